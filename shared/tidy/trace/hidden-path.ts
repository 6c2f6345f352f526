/**
 * Finds a path of few lines that takes the place of a border under cover. It picks its corners from spokes that stand
 * on the border, by a beam search that gets as far along as it can with each line. Lengths are in cells.
 */
import { distanceBetween, type Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import { PIXEL } from "./cell-map";
import { type ShapeCover, UNDERLAP, UNDERLAP_SLOPE } from "./cover";

/** A spoke stands on every so many points of the border. */
const SPOKE_SPACING = Math.round(4 * PIXEL);
/** Each corner on a spoke lies this many times as deep as the one before it. */
const DEPTH_RATIO = 2.5;
/** So many paths are followed at once. */
const BEAM_WIDTH = 4;
/** The search from a corner ends after this many spokes in a row that it cannot see. */
const MOST_UNSEEN = 8;

interface PathCorner extends Vector {
  /** The point of the border that it stands for. */
  readonly foot: number;
  readonly before?: PathCorner;
}

/** Where an edge that is seen goes under cover. */
export interface Mouth extends Vector {
  /** A little farther in the edge's direction. */
  readonly onward: Vector;
}

/** From the first mouth to the second. A closed border has none, and its path ends on its start. */
export function* hiddenPath(cover: ShapeCover, border: readonly Vector[], mouths: readonly Mouth[]): Steps<Vector[]> {
  const spokes: PathCorner[][] = [];
  const spacing = Math.min(SPOKE_SPACING, Math.ceil(border.length / 4));
  for (let foot = spacing >> 1; foot < border.length; foot += spacing) {
    spokes.push(spokeAt(cover, border, foot));
    yield;
  }
  const [first, last] =
    mouths.length > 0 ? mouths.map((mouth) => entranceAt(cover, mouth)) : [0, 1].map(() => spokes[0][0]);
  const goal: PathCorner = { x: last.x, y: last.y, foot: border.length - 1 };
  const isSeen = (from: Vector, to: Vector): boolean => cover.hidesLine(from, to, mouths);
  // A line may not pass on the far side of anything that must show.
  const isShortcut = (from: PathCorner, to: PathCorner): boolean =>
    cover.fills(border.slice(from.foot, to.foot + 1).concat([to, from]));

  let beam: PathCorner[] = [{ x: first.x, y: first.y, foot: 0 }];
  for (let next = 0; ;) {
    const arrived = beam.find((corner) => isSeen(goal, corner) && isShortcut(corner, goal));
    while (next < spokes.length && spokes[next][0].foot <= beam[0].foot) next++;
    // Where no line leads on, the path goes back down its spoke and follows the border closely.
    const shallow = next > 0 && spokes[next - 1][0];
    const retreat = shallow && distanceBetween(shallow, beam[0]) > 0 ? { ...shallow, before: beam[0] } : beam[0];
    if (arrived || next === spokes.length) {
      const path: Vector[] = [goal];
      for (let corner: PathCorner | undefined = arrived ?? retreat; corner; corner = corner.before) path.push(corner);
      return mouths.length > 0 ? [mouths[0], ...path.reverse(), mouths[1]] : path.reverse();
    }
    const [best] = beam;
    const reached: Required<PathCorner>[] = [];
    for (let spoke = next, unseen = 0; spoke < spokes.length && unseen < MOST_UNSEEN; spoke++, unseen++) {
      for (const { x, y, foot } of spokes[spoke]) {
        const before = beam.find((corner) => isSeen({ x, y }, corner));
        if (!before) continue;
        reached.push({ x, y, foot, before });
        unseen = -1;
      }
      yield;
    }
    const detourOf = (corner: Required<PathCorner>): number =>
      distanceBetween(corner.before, corner) + distanceBetween(corner, goal);
    const finishing = reached
      .filter((corner) => isSeen(goal, corner))
      .sort((a, b) => detourOf(a) - detourOf(b))
      .find((corner) => isShortcut(corner, goal) && isShortcut(corner.before, corner));
    beam = finishing ? [finishing] : [];
    for (let i = reached.length - 1; i >= 0 && !finishing && beam.length < BEAM_WIDTH; i--) {
      if (isShortcut(reached[i].before, reached[i])) beam.push(reached[i]);
      yield;
    }
    if (beam.length === 0) beam = [retreat === best ? { ...spokes[next][0], before: best } : retreat];
  }
}

/** An edge goes straight on under cover if it can, so that it has no corner where it is last seen. */
function entranceAt(cover: ShapeCover, mouth: Mouth): Vector {
  const { onward } = mouth;
  const room = UNDERLAP_SLOPE * distanceBetween(mouth, onward);
  const isHidden = [-room, room].every(
    (by) => cover.has(onward.x + by, onward.y) && cover.has(onward.x, onward.y + by),
  );
  return isHidden ? onward : mouth;
}

/** Corners on the border's outward normal, the shallowest first. */
function spokeAt(cover: ShapeCover, border: readonly Vector[], foot: number): PathCorner[] {
  const [from, to] = [
    border[Math.max(0, foot - SPOKE_SPACING)],
    border[Math.min(border.length - 1, foot + SPOKE_SPACING)],
  ];
  const length = distanceBetween(from, to) || 1;
  const [outX, outY] = [(to.y - from.y) / length, (from.x - to.x) / length];
  const { x, y } = border[foot];
  let room = 1;
  while (room < border.length + 4 * UNDERLAP && cover.has(x + room * outX, y + room * outY)) room++;
  const depths = [Math.min(1.5 * UNDERLAP, (room - 1) / 2)];
  const deepest = room - 2 * UNDERLAP;
  for (let depth = DEPTH_RATIO * depths[0]; depth > 0 && depth < deepest; depth *= DEPTH_RATIO) depths.push(depth);
  if (deepest > depths[0]) depths.push(deepest);
  return depths.map((depth) => ({ x: x + depth * outX, y: y + depth * outY, foot }));
}

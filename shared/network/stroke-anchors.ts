/**
 * A stroke magnifies what its path does at mitered joins and at flat caps. Where a merge could move the painted edge
 * by more than the tolerance, the directions there are anchored. A round join or cap moves only as far as its point.
 */
import { turnBetween } from "../geometry/cubic";
import { NEAR_ARM, SLIGHT_TURN } from "../path/corners";
import { type Anchor, type Heading, type Path } from "../path/path";
import { withoutRepeatedPoints } from "../path/tidy";
import { Track } from "../path/track";
import type { StrokeLook } from "../scene/look";
import { isTimeToYield, type Steps } from "../steps";

const DEFAULT_MITER_LIMIT = 4;
/** In tolerances: how far the tip of a join may move. That is as far as Clean may move a corner. */
const MOST_TIP_MOVE = 2;

/** `tolerance` and the stroke's width are in the path's units. */
export function* withStrokeAnchors(path: Path, stroke: StrokeLook, tolerance: number): Steps<Path> {
  const { width, align, cap, join, miterLimit = DEFAULT_MITER_LIMIT } = stroke;
  const reach = align === "center" ? width / 2 : width;
  const hasCaps = !path.closed && cap !== "round";
  if (path.cubics.length < 2 || reach * miterLimit <= tolerance || (join !== "miter" && !hasCaps)) return path;
  const track = yield* Track.of(yield* withoutRepeatedPoints(path), path.closed);
  const anchors = new Map<number, Anchor>(path.anchors);
  const sourceOf = (vertex: number): number =>
    track.isEnd(vertex) && vertex > 0 ? path.cubics.length : track.pieces[vertex % track.count].source;

  const arm = NEAR_ARM * tolerance;
  /** The direction that a merge may give a piece at its start (way 1) or its end (way -1), give or take the slack. */
  const headingOf = (piece: number, way: 1 | -1): Heading => {
    const [near, far] = way > 0 ? [piece, piece + 1] : [piece + 1, piece];
    const [length, bend, at] = [track.lengthOf(piece), Math.abs(track.turnAt(far)), track.arcLengths[near]];
    const angle = way > 0 ? track.startAngles[piece] : track.endAngles[piece];
    if (track.isEnd(far)) return { angle, slack: 0 };
    // A long piece can only lose a slight bend at its far end. A short one can go altogether.
    if (length > arm) return { angle, slack: bend < SLIGHT_TURN ? Math.min(bend, arm / length) : 0 };
    return { angle: way > 0 ? track.chordAngle(at, at + arm) : track.chordAngle(at - arm, at), slack: 0 };
  };
  const isBevelled = (turn: number): boolean => Math.cos(Math.min(turn, Math.PI) / 2) * miterLimit < 1;
  const tipOf = (turn: number): number => (isBevelled(turn) ? Math.cos(turn / 2) : 1 / Math.cos(turn / 2)) * reach;

  for (let vertex = 0; vertex < track.count + Number(!path.closed); vertex++) {
    if (isTimeToYield(vertex)) yield;
    if (track.isEnd(vertex)) {
      const { angle, slack } = vertex === 0 ? headingOf(0, 1) : headingOf(vertex - 1, -1);
      const turn =
        Math.abs(turnBetween(angle, vertex === 0 ? track.startAngles[0] : track.endAngles[vertex - 1])) + slack;
      if (hasCaps && reach * turn > tolerance) anchors.set(sourceOf(vertex), "direction");
      continue;
    }
    if (join !== "miter") continue;
    const before = track.pieceBefore(vertex);
    const [arriving, leaving] = [headingOf(before, -1), headingOf(vertex, 1)];
    const turns = [Math.abs(track.turnAt(vertex)), Math.abs(turnBetween(arriving.angle, leaving.angle))];
    const slack = arriving.slack + leaving.slack;
    const [least, most] = [Math.max(0, Math.min(...turns) - slack), Math.min(Math.PI, Math.max(...turns) + slack)];
    const mayFlip = isBevelled(least) !== isBevelled(most);
    const move = mayFlip ? reach * (miterLimit - 1) : Math.abs(tipOf(most) - tipOf(least));
    if (move <= MOST_TIP_MOVE * tolerance) continue;
    anchors.set(sourceOf(vertex), "direction");
    // The least turn could take it across the miter limit, so its two segments stay as they are.
    for (const other of mayFlip ? [before, vertex + 1] : [])
      if (!anchors.has(sourceOf(other))) anchors.set(sourceOf(other), "place");
  }
  return { ...path, anchors };
}

/**
 * A stroke magnifies what its path does at mitered joins and at flat caps. Where a merge could move the painted edge
 * by more than the tolerance, the directions there are anchored. A round join or cap moves only as far as its point.
 */
import { turnBetween } from "../geometry/cubic";
import { NEAR_ARM, SLIGHT_TURN } from "../path/corners";
import { type Anchor, type Path } from "../path/path";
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

  /** How far a merge may turn the direction in which a piece meets its vertex. `way` leads away from that vertex. */
  const swing = (piece: number, way: 1 | -1): number => {
    const [near, far] = way > 0 ? [piece, piece + 1] : [piece + 1, piece];
    if (track.isEnd(far)) return 0;
    const [length, turn] = [track.lengthOf(piece), Math.abs(track.turnAt(far))];
    const arm = NEAR_ARM * tolerance;
    // A long piece can only lose a slight bend at its far end. A short one can go altogether.
    if (length > arm) return turn < SLIGHT_TURN ? Math.min(turn, arm / length) : 0;
    const at = track.arcLengths[near];
    const own = way > 0 ? track.startAngles[piece] : track.endAngles[piece];
    const chord = way > 0 ? track.chordAngle(at, at + arm) : track.chordAngle(at - arm, at);
    return Math.abs(turnBetween(own, chord));
  };
  const isBevelled = (turn: number): boolean => Math.cos(Math.min(turn, Math.PI) / 2) * miterLimit < 1;
  const tipOf = (turn: number): number => (isBevelled(turn) ? Math.cos(turn / 2) : 1 / Math.cos(turn / 2)) * reach;

  for (let vertex = 0; vertex < track.count + Number(!path.closed); vertex++) {
    if (isTimeToYield(vertex)) yield;
    if (track.isEnd(vertex)) {
      const turn = vertex === 0 ? swing(0, 1) : swing(vertex - 1, -1);
      if (hasCaps && reach * turn > tolerance) anchors.set(sourceOf(vertex), "direction");
      continue;
    }
    if (join !== "miter") continue;
    const before = track.pieceBefore(vertex);
    const [turn, slack] = [Math.abs(track.turnAt(vertex)), swing(before, -1) + swing(vertex, 1)];
    const [least, most] = [Math.max(0, turn - slack), Math.min(Math.PI, turn + slack)];
    const mayFlip = isBevelled(least) !== isBevelled(most);
    const move = mayFlip ? reach * miterLimit : Math.abs(tipOf(most) - tipOf(least)) / 2;
    if (move <= MOST_TIP_MOVE * tolerance) continue;
    anchors.set(sourceOf(vertex), "direction");
    // The least turn could take it across the miter limit, so its two segments stay as they are.
    for (const other of mayFlip ? [before, vertex + 1] : [])
      if (!anchors.has(sourceOf(other))) anchors.set(sourceOf(other), "place");
  }
  return { ...path, anchors };
}

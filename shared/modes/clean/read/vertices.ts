/** What the two segments at a vertex say about who set it: a designer, a font tool or a tracer. Lengths are in tolerances. */
import { circleOf } from "../../../geometry/arc";
import {
  chordLength,
  type Cubic,
  endAngle,
  isLine,
  kinkBetween,
  norm,
  startAngle,
  turnBetween,
} from "../../../geometry/cubic";
import { backwards, bulgeOf, placeOn, startOf } from "../../../geometry/hull";
import { angleFrom } from "../../../geometry/point";
import { isStep, SLIGHT_TURN } from "../../../path/corners";
import { SMOOTH_TURN, VISIBLE_TURN } from "../../../path/path";
import type { Track } from "../../../path/track";
import {
  CHORD_RATIO,
  FLAT_START,
  LEAST_NOISE,
  OUT_OF_ROUND,
  PLAIN_CORNER,
  RADIUS_SHARE,
  SHARPEST_CHORD_TURN,
  STRAIGHT_SHARE,
} from "../parameters";

function cubicsAt(track: Track, vertex: number): [Cubic, Cubic] {
  return [track.cubics[track.pieceBefore(vertex)], track.cubics[vertex]];
}

function bends(cubic: Cubic): boolean {
  return bulgeOf(cubic) > STRAIGHT_SHARE * chordLength(cubic);
}

/** Whether a curve meets its neighbour at a turn that is neither smooth nor a corner. */
export function isSlightKink(track: Track, vertex: number): boolean {
  const turn = Math.abs(track.turnAt(vertex));
  return turn > VISIBLE_TURN && turn < PLAIN_CORNER && !cubicsAt(track, vertex).every(isLine);
}

/** Whether a curve passes a vertex smoothly with level or upright handles. */
export function isSmoothExtreme(track: Track, vertex: number): boolean {
  return (
    Math.abs(track.turnAt(vertex)) < VISIBLE_TURN &&
    Math.abs(Math.sin(2 * track.startAngles[vertex])) < 2 * SMOOTH_TURN &&
    cubicsAt(track, vertex).some(bends)
  );
}

/** Whether two quadratics meet smoothly, as they do in a TrueType outline or an outlined stroke. */
export function isQuadraticJoint(track: Track, vertex: number): boolean {
  return Math.abs(track.turnAt(vertex)) < VISIBLE_TURN && cubicsAt(track, vertex).every(isQuadratic);
}

/** A quadratic written as a cubic has no third difference, but for rounding. */
export function isQuadratic(c: Cubic): boolean {
  const third = norm(c[6] - c[0] + 3 * (c[2] - c[4]), c[7] - c[1] + 3 * (c[3] - c[5]));
  return !isLine(c) && third < 3 * LEAST_NOISE && third < 0.03 * chordLength(c) && third < bulgeOf(c) / 2;
}

/** Whether a vertex is a font's joint, the end of a fillet or the corner of a polygon. */
export function isDeliberate(track: Track, vertex: number): boolean {
  const [before, after] = cubicsAt(track, vertex);
  const turn = Math.abs(track.turnAt(vertex));
  if (turn >= VISIBLE_TURN)
    return turn > SHARPEST_CHORD_TURN && isLine(before) && isLine(after) && !isStep(track, vertex);
  if (isLine(before) || isLine(after)) return isBold(before) || isBold(after);
  return isQuadraticJoint(track, vertex) || ((isBoldArc(before) || isBoldArc(after)) && !isNearMiss(before, after));
}

/** Whether two curves have nearly one radius, and not exactly. A tracer draws a circle so, and a designer does not. */
function isNearMiss(a: Cubic, b: Cubic): boolean {
  const curvatureOf = (c: Cubic): number =>
    (2 * Math.sin(turnBetween(startAngle(c), endAngle(c)) / 2)) / chordLength(c);
  const gap = Math.abs(curvatureOf(a) / curvatureOf(b) - 1);
  return gap < RADIUS_SHARE && !(gap < OUT_OF_ROUND && circleOf(a) && circleOf(b));
}

/** Whether the path runs straight through a vertex, as it does in the middle of a traced edge. */
export function isOnEdge(track: Track, vertex: number): boolean {
  const [before, after] = cubicsAt(track, vertex);
  const ratio = track.lengthOf(vertex - 1) / track.lengthOf(vertex);
  // A smoothed corner starts flat too, but at the end of its edge.
  const endsEdge = isLine(before) !== isLine(after) && Math.max(ratio, 1 / ratio) > CHORD_RATIO;
  return (
    Math.abs(track.turnAt(vertex)) < VISIBLE_TURN && !endsEdge && startsFlat(after) && startsFlat(backwards(before))
  );
}

/** Whether a curve is a straight edge that turns only at its ends, into the bends beside it. */
export function isHookedEdge(cubic: Cubic): boolean {
  return !bends(cubic) && kinkBetween(cubic, cubic) > PLAIN_CORNER;
}

function startsFlat(cubic: Cubic): boolean {
  if (isLine(cubic)) return true;
  const lean = turnBetween(startAngle(cubic), angleFrom(startOf(cubic), placeOn(cubic, 1 / 4)));
  return Math.abs(lean) <= FLAT_START * kinkBetween(cubic, cubic);
}

function isBold(cubic: Cubic): boolean {
  return !isLine(cubic) && kinkBetween(cubic, cubic) > SLIGHT_TURN;
}

export function isBoldArc(cubic: Cubic): boolean {
  return isBold(cubic) && circleOf(cubic) !== undefined;
}

/** What the two segments at a vertex say about who set it: a designer, a font tool or a tracer. Lengths are in tolerances. */
import { chordLength, type Cubic, isLine, norm } from "../../../geometry/cubic";
import { bulgeOf } from "../../../geometry/hull";
import { SMOOTH_TURN, VISIBLE_TURN } from "../../../path/path";
import type { Track } from "../../../path/track";
import { LEAST_NOISE, PLAIN_CORNER, STRAIGHT_SHARE } from "../parameters";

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

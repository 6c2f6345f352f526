/** What the two segments at a vertex say about who set it: a designer, a font tool or a tracer. Lengths are in tolerances. */
import { chordLength, type Cubic, isLine, norm } from "../../../geometry/cubic";
import { bulgeOf } from "../../../geometry/hull";
import { DEGREE, SMOOTH_TURN, VISIBLE_TURN } from "../../../path/path";
import type { Track } from "../../../path/track";
import { LEAST_NOISE } from "../input";

/** A joint that turns by more looks like a corner, and not like a smooth joint gone wrong. */
export const PLAIN_CORNER = 12.5 * DEGREE;
/** A cubic whose handles are within this share of its chord from it is all but straight. */
const STRAIGHT_SHARE = 0.02;

function cubicsAt(track: Track, vertex: number): [Cubic, Cubic] {
  return [track.pieces[track.pieceBefore(vertex)].cubic, track.pieces[vertex].cubic];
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

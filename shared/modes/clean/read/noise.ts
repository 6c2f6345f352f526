/**
 * How precisely a path gives its shape, which is not how far it may move. Judged by the tolerance alone, every gentle
 * curve would be a line.
 */
import { chordLength, type Cubic, isLine, norm, turnBetween } from "../../../bezier/cubic";
import { isTimeToYield, type Steps } from "../../../steps";
import { isStep } from "../../../survey/corners";
import type { Track } from "../../../survey/track";
import { blurOf } from "./pixel-grid";

/** Exact art is no better than this: its numbers are rounded, and its arcs are cubics. */
export const LEAST_NOISE = 0.0203;
/** Noise beyond this does not fit within the tolerance, and counts as shape. */
const MOST_NOISE = 0.31;
/** Segments that are longer, more unequal or more sharply turned than this draw a shape, and do not sample one. */
const LONGEST_SAMPLING = 30.3;
const MOST_UNEQUAL = 4.1;
const SHARPEST_SAMPLING = 0.7;
/** The median fourth difference of independent errors, in their standard deviation. */
const FOURTH_DIFFERENCE = 5.6;
/** A tracer's curves change their curvature at each joint, by about this many times its error over their lengths. */
const JOLT = 6;
const NO_KINK = 0.03;
const SLENDER = 0.02;
const LOPSIDED = 6;
/** A tracer's long edges bow by up to this many times what its short curves show, though seldom by more than this. */
const BOW_SHARE = 3;
const USUAL_BOW = 0.11;
/** A stair stands off its slope by this share of a step, on average. */
const STAIR_NOISE = 0.29;
/** What is known beforehand counts for this many readings, and a median of the most is as good as one of all. */
const COMMON_READINGS = 6;
/** Art is exact until more than this many readings say otherwise. */
const EXACT_READINGS = 2;
const MOST_READINGS = 512;

/** The error that each run of five vertices shows: how far they are from a smooth change of curvature. */
export function* noiseReadings(track: Track): Steps<number[]> {
  const { count, closed, pieces } = track;
  const readings: number[] = [];
  const lengths = [0, 0, 0, 0];
  const curvatures = [0, 0, 0];
  const blur = blurOf(track);
  let [usable, angle] = [0, 0];
  for (let k = 0; k < (closed && count > 4 ? count + 3 : count); k++) {
    if (isTimeToYield(k)) yield;
    const { cubic } = pieces[k % count];
    const length = chordLength(cubic);
    if (length === 0) continue;
    if (k < count && isStep(track, k)) readings.push(STAIR_NOISE * Math.min(length, lengths[3] || length));
    const turn = turnBetween(angle, Math.atan2(cubic[7] - cubic[1], cubic[6] - cubic[0]));
    angle += turn;
    usable = length > LONGEST_SAMPLING ? 0 : Math.abs(turn) > SHARPEST_SAMPLING ? 1 : usable + 1;
    curvatures.shift();
    curvatures.push((2 * turn) / (length + lengths[3]));
    lengths.shift();
    lengths.push(length);
    const before = pieces[(k + count - 1) % count].cubic;
    const jolt = joltBetween(before, cubic);
    if (usable >= 4 && Math.max(...lengths) <= MOST_UNEQUAL * Math.min(...lengths)) {
      const spacing = (lengths[1] + lengths[2]) / 2;
      const difference = Math.abs(curvatures[0] - 2 * curvatures[1] + curvatures[2]) * spacing * spacing;
      readings.push(isQuadratic(cubic) ? 0 : Math.max(difference / FOURTH_DIFFERENCE, jolt));
    } else if (k < count && isBowedEdge(cubic)) {
      const isJoined = isBowedEdge(before) && !track.isEnd(k) && Math.abs(track.turnAt(k)) < NO_KINK;
      if (isLopsided(cubic)) readings.push(Math.max(bulgeOf(cubic) / BOW_SHARE, 2 * LEAST_NOISE));
      else if (isJoined) readings.push(Math.min(jolt, bulgeOf(cubic) / BOW_SHARE));
    }
  }
  // Most readings on a grid come from level edges, and are 0.
  return blur > 0 ? pieces.map((_, i) => Math.max(blur, readings[i] ?? 0)) : readings;
}

/** Nobody draws a straight edge as two curves, or as one with a stub of a handle. A tracer does. */
function isBowedEdge(c: Cubic): boolean {
  return !isLine(c) && bulgeOf(c) < Math.min(1, SLENDER * chordLength(c));
}

function isLopsided(c: Cubic): boolean {
  const [a, b] = [norm(c[2] - c[0], c[3] - c[1]), norm(c[6] - c[4], c[7] - c[5])];
  return a * b > 0 && Math.max(a, b) > LOPSIDED * Math.min(a, b);
}

/** About how far a cubic stands off its chord. */
function bulgeOf(c: Cubic): number {
  const off = (at: number): number => Math.abs((c[at] - c[0]) * (c[7] - c[1]) - (c[at + 1] - c[1]) * (c[6] - c[0]));
  return (0.375 * (off(2) + off(4))) / chordLength(c);
}

/** The error that shows in the change of curvature from one segment to the next. */
export function joltBetween(before: Cubic, after: Cubic): number {
  const change = Math.abs(curvatureAt(before, 1) - curvatureAt(after, 0));
  return isQuadratic(after) ? 0 : (change * chordLength(before) * chordLength(after)) / JOLT;
}

function curvatureAt(c: Cubic, end: 0 | 1): number {
  const at = 4 * end;
  const [dx, dy] = [c[at + 2] - c[at], c[at + 3] - c[at + 1]];
  const bend = (dx * (c[5] - c[3]) - dy * (c[4] - c[2])) * (end ? -1 : 1);
  return (2 / 3) * (bend / (norm(dx, dy) * (dx * dx + dy * dy))) || 0;
}

/** The standard deviation of a path from its shape. A short path leans on `common`, that of the paths around it. */
export function noiseOf(readings: readonly number[], common?: number): number {
  const known = Array<number>(common === undefined ? EXACT_READINGS : COMMON_READINGS).fill(common ?? 0);
  return median(known.concat(readings));
}

export function median(values: readonly number[]): number {
  const stride = Math.ceil(values.length / MOST_READINGS);
  const sorted = Float64Array.from(values.filter((_, i) => i % stride === 0)).sort();
  return sorted[sorted.length >> 1];
}

export function usableNoise(noise: number): number {
  if (noise < LEAST_NOISE) return LEAST_NOISE;
  return Math.min(MOST_NOISE, Math.max(noise, Math.min(USUAL_BOW, BOW_SHARE * noise)));
}

/** A quadratic written as a cubic has no third difference, but for rounding. Fonts and outlined strokes are made so. */
export function isQuadratic(c: Cubic): boolean {
  const third = norm(c[6] - c[0] + 3 * (c[2] - c[4]), c[7] - c[1] + 3 * (c[3] - c[5]));
  return !isLine(c) && third < Math.min(3 * LEAST_NOISE, 0.03 * chordLength(c)) && !isBowedEdge(c);
}

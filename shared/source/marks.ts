/**
 * Counts the marks that tracers leave on single segments and joints, and those that a bitmap would have destroyed.
 * No one mark says much. signs.ts weighs the counts.
 */
import { circleOf } from "../geometry/arc";
import {
  chordLength,
  type Cubic,
  endAngle,
  isLine,
  kinkBetween,
  norm,
  startAngle,
  turnBetween,
} from "../geometry/cubic";
import { bulgeOf, hullBox } from "../geometry/hull";
import { OUT_OF_ROUND, RADIUS_SHARE } from "../modes/clean/parameters";
import { SLIGHT_TURN } from "../path/corners";
import { DEGREE, VISIBLE_TURN } from "../path/path";
import type { Outline } from "./outlines";

export const NO_MARKS = {
  segments: 0,
  lines: 0,
  /** Lines that are level or upright. */
  levelLines: 0,
  quadratics: 0,
  /** Circular arcs that turn by more than a slight bend. */
  arcs: 0,
  /** Joints beside a line that turn like a chord's, or make a step of one pitch. */
  roughJoints: 0,
  /** Those of them that turn back against the joint before. */
  zigzags: 0,
  /** Sharp corners beside a curve, and slighter kinks between two curves. */
  curveCorners: 0,
  curveKinks: 0,
  /** Vertices half way along a straight edge between two corners. */
  midEdges: 0,
  /** Curves whose handles reach equal shares of the way to where they meet, and a share that no arc or font has. */
  balanced: 0,
  unbalanced: 0,
  /** Flat curves with both handles on one point, as a least-squares fit to three points leaves them. */
  twinHandles: 0,
  /** Curves whose handles are about a third of the chord, as a fit by chord length leaves them. */
  thirds: 0,
  /** Curves that are a level or upright edge but for a wobble too small to see. */
  wobblyEdges: 0,
};

export type Marks = typeof NO_MARKS;

/** Lengths, in the units of the art. */
export interface Fineness {
  /** The longer side of the picture. */
  readonly size: number;
  /** How far rounding may have moved a handle. */
  readonly rounding: number;
  /** Of the lattice under the vertices, or 0. */
  readonly pitch: number;
}

/** The share by which two handles' reaches may differ besides rounding, and the most that rounding may blur them. */
const BALANCE_SLACK = 0.01;
const MOST_BLUR = 0.2;
/** The reach of a quadratic's handles, of those of a quarter ellipse, and how near to these counts as the same. */
const QUADRATIC_REACH = 2 / 3;
const ELLIPSE_REACH = 0.5523;
const SAME_REACH = 0.0015;
/** Potrace gives no handle a shorter reach than this, so its gentle curves all have it. An arc's have 2/3. */
const LEAST_POTRACE_REACH = 0.55;
/** A handle between these shares of the chord is about a third of it. */
const THIRD = [0.283, 0.417];
/** A curve whose handles are within this share of its chord from it is flat. */
const FLAT_BULGE = 1 / 4;
/** A joint that turns by less may be between two chords of a curve. A chamfer's turns by 45°. */
const CHORD_TURN = 40 * DEGREE;
/** In pitches: the longest step of a pixel outline or a slow pointer, and the longest cut across a corner's pixel. */
const LONGEST_JOG = 2.5;
const CUT_CORNER = 1.5;
/** As shares of the picture: an edge is longer than the first, and wobbles by less than the second. */
const SHORTEST_WOBBLY_EDGE = 1 / 100;
const MOST_WOBBLE = 1 / 500;
/** As shares of an edge's length: it is exactly level below the first, and slanted above the second. */
const EXACT_SLOPE = 1e-4;
const MOST_SLOPE = 1 / 40;

export function addMarks(sum: Marks, more: Readonly<Marks>): Marks {
  for (const name of Object.keys(more) as (keyof Marks)[]) sum[name] += more[name];
  return sum;
}

/** Counts the marks of one segment of an outline, and of the joint at its start. */
export function countMarks(marks: Marks, { cubics, closed }: Outline, at: number, fineness: Fineness): void {
  const beside = (step: number): Cubic | undefined =>
    cubics[closed ? (at + step + 2 * cubics.length) % cubics.length : at + step];
  const [before, cubic] = [beside(-1), cubics[at]];
  marks.segments++;
  if (before) countJoint(marks, beside(-2), before, cubic, fineness);
  if (!isLine(cubic)) return countCurve(marks, before, cubic, fineness);
  marks.lines++;
  if (cubic[0] === cubic[6] || cubic[1] === cubic[7]) marks.levelLines++;
  if (!before || !isLine(before)) return;
  const [first, last] = [beside(-2), beside(1)];
  const offset = norm(before[0] + cubic[6] - 2 * cubic[0], before[1] + cubic[7] - 2 * cubic[1]);
  if (!first || !last || offset > 6 * fineness.rounding) return;
  if (Math.min(kinkBetween(first, before), kinkBetween(cubic, last)) > SLIGHT_TURN) marks.midEdges++;
}

function countJoint(marks: Marks, first: Cubic | undefined, before: Cubic, after: Cubic, fineness: Fineness): void {
  const { rounding, pitch } = fineness;
  const turnAt = (a: Cubic, b: Cubic): number => turnBetween(endAngle(a), startAngle(b));
  const turn = Math.abs(turnAt(before, after));
  if (turn < VISIBLE_TURN) return;
  const lines = Number(isLine(before)) + Number(isLine(after));
  const turnsBack = !!first && turnAt(first, before) * Math.sign(turnAt(before, after)) < -VISIBLE_TURN;
  const isStep = Math.min(chordLength(before), chordLength(after)) < (turnsBack ? LONGEST_JOG : CUT_CORNER) * pitch;
  if (lines > 0 && (turn < CHORD_TURN || isStep)) {
    marks.roughJoints++;
    if (turnsBack) marks.zigzags++;
  }
  // Rounding turns a short handle any way.
  if (lines === 2 || (turn - VISIBLE_TURN) * shortestArm(before, after) < 4 * rounding) return;
  if (turn > SLIGHT_TURN) marks.curveCorners++;
  else if (lines === 0) marks.curveKinks++;
}

/** The shorter of the two handles at a joint. A side without one counts with its chord. */
function shortestArm(a: Cubic, b: Cubic): number {
  const [arriving, leaving] = [norm(a[6] - a[4], a[7] - a[5]), norm(b[2] - b[0], b[3] - b[1])];
  return Math.min(arriving || chordLength(a), leaving || chordLength(b));
}

function countCurve(marks: Marks, before: Cubic | undefined, c: Cubic, { size, rounding }: Fineness): void {
  const chord = chordLength(c);
  const [first, second] = reachesOf(c);
  const isQuadratic = Math.abs(first - QUADRATIC_REACH) + Math.abs(second - QUADRATIC_REACH) < 2 * BALANCE_SLACK;
  if (isQuadratic) marks.quadratics++;
  const isArc = circleOf(c) !== undefined;
  if (isArc && kinkBetween(c, c) > SLIGHT_TURN) marks.arcs++;

  const isThird = (length: number): boolean => length > THIRD[0] * chord && length < THIRD[1] * chord;
  const handles = [norm(c[2] - c[0], c[3] - c[1]), norm(c[4] - c[6], c[5] - c[7])];
  if (handles.every(isThird)) marks.thirds++;
  if (c[2] === c[4] && c[3] === c[5] && bulgeOf(c) < FLAT_BULGE * chord) marks.twinHandles++;
  const { minX, minY, maxX, maxY } = hullBox(c);
  const wobble = Math.min(maxX - minX, maxY - minY);
  const isWobbly = wobble > EXACT_SLOPE * chord && wobble < Math.min(MOST_SLOPE * chord, MOST_WOBBLE * size);
  if (isWobbly && chord > SHORTEST_WOBBLY_EDGE * size) marks.wobblyEdges++;

  // With equal reaches, both handles stand equally far off the chord.
  const heightOf = (at: number): number =>
    ((c[at] - c[0]) * (c[7] - c[1]) - (c[at + 1] - c[1]) * (c[6] - c[0])) / chord;
  const blur = (2 * rounding) / Math.max(Math.abs(heightOf(2)), Math.abs(heightOf(4)));
  if (!(blur < MOST_BLUR)) {
    // The tangents of a gentle curve meet at no clear place, but its two reaches add up over the chord.
    const miss = Math.abs((handles[0] + handles[1]) / chord - LEAST_POTRACE_REACH);
    if (miss < BALANCE_SLACK) marks.balanced++;
    return;
  }
  if (!(Math.abs(heightOf(2) / heightOf(4) - 1) < blur + BALANCE_SLACK)) return void marks.unbalanced++;
  // A designer's balanced curve follows a line or an arc, or repeats the reach of the curve before it.
  const isChosen =
    !before || isLine(before) || !!circleOf(before) || Math.abs(reachesOf(before)[0] - first) < SAME_REACH;
  const isOwnReach = !isQuadratic && !isArc && !isChosen && Math.abs(first - ELLIPSE_REACH) > SAME_REACH;
  if (isOwnReach || (before && isNearMiss(before, c, blur))) marks.balanced++;
}

/** Whether two curves have nearly one radius, and not exactly. A tracer draws a circle so, and a designer does not. */
function isNearMiss(a: Cubic, b: Cubic, blur: number): boolean {
  const curvatureOf = (c: Cubic): number =>
    (2 * Math.sin(turnBetween(startAngle(c), endAngle(c)) / 2)) / chordLength(c);
  const gap = Math.abs(curvatureOf(a) / curvatureOf(b) - 1);
  return gap > OUT_OF_ROUND + blur && gap < RADIUS_SHARE && kinkBetween(a, b) < VISIBLE_TURN && !!circleOf(b);
}

/** For each handle, its share of the way from its end to where the two tangents meet. */
function reachesOf(c: Cubic): [number, number] {
  const [ax, ay, bx, by, dx, dy] = [c[2] - c[0], c[3] - c[1], c[4] - c[6], c[5] - c[7], c[6] - c[0], c[7] - c[1]];
  const cross = ax * by - ay * bx;
  return [cross / (dx * by - dy * bx), cross / (dx * ay - dy * ax)];
}

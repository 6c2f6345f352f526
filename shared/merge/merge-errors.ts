/** The paper's two measures of a merge, E₂ and E∞. Both compare P and R at equal t. */
import { type Bezier, degreeOf, elevated, evaluate, hodograph, magnitude, restricted } from "../geometry/bernstein";
import { type Separation, separation } from "../geometry/separation";
import { quadratureFor } from "../numeric/quadrature";
import type { Steps } from "../steps";
import { type Composite, isTimeToPause } from "./composite";

/** Six digits are more than anyone reads of an error, and cost ten halvings at the peak. */
const MAX_ERROR_PRECISION = 1e-6;

export interface MergeErrors {
  readonly l2Error: number;
  /** A bound, not a sample, and the t at which it is reached. */
  readonly maxError: Separation;
}

/** E₂ by a rule that is exact for residuals up to `degree`, and the largest distance at its nodes. */
export function* integratedError(
  { segments, dimension, partition }: Composite,
  curve: Bezier,
  degree = degreeOf(curve, dimension),
): Steps<{ l2Error: number; largest: number }> {
  const original: number[] = [];
  const merged: number[] = [];
  let largestSquare = 0;
  // The residual is integrated directly: the paper's formula (3.7) subtracts nearly equal numbers.
  const integrate = (segment: Bezier, from: number, interval: number): number => {
    const { nodes, weights } = quadratureFor(2 * Math.max(degree, degreeOf(segment, dimension)));
    let sum = 0;
    for (let node = 0; node < nodes.length; node++) {
      evaluate(segment, dimension, nodes[node], original);
      evaluate(curve, dimension, from + interval * nodes[node], merged);
      let square = 0;
      for (let axis = 0; axis < dimension; axis++) square += (original[axis] - merged[axis]) ** 2;
      largestSquare = Math.max(largestSquare, square);
      sum += weights[node] * square;
    }
    return sum * interval;
  };
  let integral = 0;
  for (let i = 0; i < segments.length; i++) {
    if (isTimeToPause(i)) yield;
    integral += integrate(segments[i], partition[i], partition[i + 1] - partition[i]);
  }
  return { l2Error: Math.sqrt(integral), largest: Math.sqrt(largestSquare) };
}

export function* mergeErrors(composite: Composite, curve: Bezier): Steps<MergeErrors> {
  const { segments, dimension, partition } = composite;
  const { l2Error, largest } = yield* integratedError(composite, curve);
  const roughBound = roughBoundFor(curve, dimension);
  let maxError: Separation = { distance: 0, t: 0 };
  for (let i = 0; i < segments.length; i++) {
    if (isTimeToPause(i)) yield;
    const from = partition[i];
    const to = partition[i + 1];
    const known = Math.max(largest, maxError.distance / (1 + MAX_ERROR_PRECISION));
    if (roughBound(segments[i], from, to) < (1 - MAX_ERROR_PRECISION) * known) continue;
    yield;
    const part = restricted(curve, dimension, from, to);
    const { distance, t } = separation(segments[i], part, dimension, MAX_ERROR_PRECISION, known);
    if (distance > maxError.distance) maxError = { distance, t: from + t * (to - from) };
  }
  return { l2Error, maxError };
}

/**
 * A quick bound, which spares most short segments the exact one. On an interval h the curve is within h⁴ / 384 times
 * its fourth derivative of its Hermite cubic, and two cubics are no farther apart than their control points.
 */
function roughBoundFor(curve: Bezier, dimension: number): (segment: Bezier, from: number, to: number) => number {
  const velocity = hodograph(curve, dimension);
  const fourth = hodograph(hodograph(hodograph(velocity, dimension), dimension), dimension);
  let steepest = 0;
  for (let at = 0; at < fourth.length; at += dimension) steepest = Math.max(steepest, magnitude(fourth, dimension, at));
  const point: number[] = [];
  const slope: number[] = [];
  const gapAt = (cubic: Bezier, end: number, handle: number, t: number, lead: number): number => {
    evaluate(curve, dimension, t, point);
    evaluate(velocity, dimension, t, slope);
    let atEnd = 0;
    let atHandle = 0;
    for (let axis = 0; axis < dimension; axis++) {
      atEnd += (point[axis] - cubic[end * dimension + axis]) ** 2;
      atHandle += (point[axis] + lead * slope[axis] - cubic[handle * dimension + axis]) ** 2;
    }
    return Math.sqrt(Math.max(atEnd, atHandle));
  };
  return (segment, from, to) => {
    if (degreeOf(segment, dimension) > 3) return Infinity;
    const cubic = elevated(segment, dimension, 3);
    const h = to - from;
    return Math.max(gapAt(cubic, 0, 1, from, h / 3), gapAt(cubic, 3, 2, to, -h / 3)) + (steepest * h ** 4) / 384;
  };
}

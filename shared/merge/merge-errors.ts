/** The paper's two measures of a merge, E₂ and E∞. Both compare P and R at equal t. */
import { type Bezier, degreeOf, evaluate, restricted } from "../bezier/bernstein";
import { quadratureFor } from "../bezier/quadrature";
import { type Separation, separation } from "../bezier/separation";
import type { Steps } from "../steps";
import { type Composite, isTimeToPause } from "./composite";

/** Six digits are more than anyone reads of an error, and cost ten halvings at the peak. */
const MAX_ERROR_PRECISION = 1e-6;

export interface MergeErrors {
  readonly l2Error: number;
  /** A bound, not a sample, and the t at which it is reached. */
  readonly maxError: Separation;
}

export function* mergeErrors({ segments, dimension, partition }: Composite, curve: Bezier): Steps<MergeErrors> {
  const original: number[] = [];
  const merged: number[] = [];
  let largestSquare = 0;
  // The residual is integrated directly: the paper's formula (3.7) subtracts nearly equal numbers.
  const integrate = (segment: Bezier, from: number, interval: number): number => {
    const { nodes, weights } = quadratureFor(2 * Math.max(degreeOf(curve, dimension), degreeOf(segment, dimension)));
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

  let maxError: Separation = { distance: 0, t: 0 };
  for (let i = 0; i < segments.length; i++) {
    yield;
    const from = partition[i];
    const to = partition[i + 1];
    const known = Math.max(Math.sqrt(largestSquare), maxError.distance / (1 + MAX_ERROR_PRECISION));
    const part = restricted(curve, dimension, from, to);
    const { distance, t } = separation(segments[i], part, dimension, MAX_ERROR_PRECISION, known);
    if (distance > maxError.distance) maxError = { distance, t: from + t * (to - from) };
  }
  return { l2Error: Math.sqrt(integral), maxError };
}

/**
 * The paper compares curves at equal t, with a partition fixed by arc length. This moves the partition to the feet
 * of the joints on the merged curve and merges again, which brings the curve closer as a shape.
 */
import { type Bezier, evaluate, hodograph, restricted } from "../bezier/bernstein";
import type { Steps } from "../steps";
import { type Composite, isTimeToPause } from "./composite";
import { mergeErrors, type MergeErrors } from "./merge-errors";
import { mergedCurve, type MergeProblem } from "./merged-curve";

export interface MeasuredCurve extends MergeErrors {
  readonly curve: Bezier;
}

/** Within a segment the parameter cannot shift, so a composite is cut into at least this many. */
const LEAST_PARTS = 48;
const MOST_ROUNDS = 60;
/** Rounds × segments × degree: a long composite gets fewer rounds, so that the time stays in step with its length. */
const EFFORT = 100_000;
const LEAST_ROUNDS = 4;
/** Feet alone creep to the optimum. Going on in the direction of the last move gets there many times sooner. */
const MOMENTUM = 0.85;
/** An interval keeps this share of what it had by arc length, since end derivatives are divided by it. */
const LEAST_SHARE = 0.05;
/** Rounds seldom bring the distance down by more than this after the first few. */
const MOST_GAIN = 12;
/** Up to this degree the partition is all the freedom there is, and the first rounds may gain any amount. */
export const LOW_DEGREE = 5;

/** The paper's merge. Its errors are left at infinity if a joint already lies farther off than `wanted`. */
export function* measuredMerge(composite: Composite, problem: MergeProblem, wanted = Infinity): Steps<MeasuredCurve> {
  const curve = yield* mergedCurve(composite, problem);
  const { distance } = yield* gapsAt(curve, composite, composite.partition);
  if (!(distance <= wanted)) return { curve, l2Error: Infinity, maxError: { distance: Infinity, t: 0 } };
  return { curve, ...(yield* mergeErrors(composite, curve)) };
}

/** The best merge found by moving the partition, or nothing if it cannot come within `wanted`. */
export function* refinedMerge(
  whole: Composite,
  problem: MergeProblem,
  wanted: number,
): Steps<MeasuredCurve | undefined> {
  const composite = yield* inParts(whole);
  const rounds = Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, EFFORT / (composite.segments.length * problem.degree)));
  let { partition } = composite;
  let previous = partition;
  let best: (Feet & { curve: Bezier }) | undefined;
  for (let round = 0, lastSquares = Infinity; round < rounds; round++) {
    const curve = yield* mergedCurve({ ...composite, partition }, problem);
    const feet = yield* feetOn(curve, composite, partition);
    if (!(feet.distance < Infinity)) break;
    if (!best || feet.distance < best.distance) best = { ...feet, curve };
    const hope =
      round >= 2 ? (MOST_GAIN * (rounds - round)) / rounds : problem.degree > LOW_DEGREE ? 3 * MOST_GAIN : Infinity;
    if (best.distance > wanted * (1 + hope)) return undefined;
    const momentum = feet.squares < lastSquares ? MOMENTUM : 0;
    partition = inOrder(
      feet.partition.map((t, i) => t + momentum * (t - previous[i])),
      composite.partition,
    );
    [previous, lastSquares] = [feet.partition, feet.squares];
  }
  if (!best || best.distance > wanted) return undefined;
  return { curve: best.curve, ...(yield* mergeErrors({ ...composite, partition: best.partition }, best.curve)) };
}

function* inParts({ segments, dimension, partition }: Composite): Steps<Composite> {
  const parts: Bezier[] = [];
  const cuts = [0];
  for (let i = 0; i < segments.length; i++) {
    if (isTimeToPause(i)) yield;
    const interval = partition[i + 1] - partition[i];
    const count = Math.max(1, Math.ceil(LEAST_PARTS * interval - 0.013));
    for (let part = 1; part <= count; part++) {
      parts.push(count === 1 ? segments[i] : restricted(segments[i], dimension, (part - 1) / count, part / count));
      cuts.push(part === count ? partition[i + 1] : partition[i] + (interval * part) / count);
    }
  }
  return { segments: parts, dimension, partition: cuts };
}

interface Feet {
  readonly partition: readonly number[];
  /** The largest distance from a joint to its foot, and the sum of their squares. */
  readonly distance: number;
  readonly squares: number;
}

function* feetOn(curve: Bezier, composite: Composite, guesses: readonly number[]): Steps<Feet> {
  const { segments, dimension } = composite;
  const velocity = hodograph(curve, dimension);
  const point: number[] = [];
  const slope: number[] = [];
  const moved = guesses.slice();
  for (let i = 1; i < segments.length; i++) {
    if ((i & 31) === 31) yield;
    evaluate(curve, dimension, guesses[i], point);
    evaluate(velocity, dimension, guesses[i], slope);
    let ahead = 0;
    let speedSquared = Number.MIN_VALUE;
    for (let axis = 0; axis < dimension; axis++) {
      ahead += (segments[i][axis] - point[axis]) * slope[axis];
      speedSquared += slope[axis] ** 2;
    }
    moved[i] += Math.max(-2 / LEAST_PARTS, Math.min(2 / LEAST_PARTS, ahead / speedSquared));
  }
  return yield* gapsAt(curve, composite, inOrder(moved, composite.partition));
}

function* gapsAt(curve: Bezier, { segments, dimension }: Composite, partition: readonly number[]): Steps<Feet> {
  const point: number[] = [];
  let largest = 0;
  let squares = 0;
  for (let i = 0; i < segments.length; i++) {
    if ((i & 63) === 63) yield;
    evaluate(curve, dimension, partition[i], point);
    let square = 0;
    for (let axis = 0; axis < dimension; axis++) square += (segments[i][axis] - point[axis]) ** 2;
    largest = Math.max(largest, square);
    squares += square;
  }
  return { partition, distance: Math.sqrt(largest), squares };
}

/** Makes `cuts` rise from 0 to 1, with each interval at least a share of that in `plain`. */
function inOrder(cuts: number[], plain: readonly number[]): number[] {
  for (let i = 1; i + 1 < cuts.length; i++) {
    const low = cuts[i - 1] + LEAST_SHARE * (plain[i] - plain[i - 1]);
    cuts[i] = Math.min(1 - LEAST_SHARE * (1 - plain[i]), Math.max(low, cuts[i]));
  }
  return cuts;
}

/** The paper's merge, again and again with a corrected partition. */
import { type Bezier, evaluate, hodograph } from "../geometry/bernstein";
import { clamp } from "../numeric/clamp";
import type { Steps } from "../steps";
import type { Composite } from "./composite";
import { bestOfRounds, type Feet, footStep, inOrder, MOST_CORRECTIONS, roundsAt } from "./correction";
import { mergeErrors, type MergeErrors } from "./merge-errors";
import { mergedCurve, type MergeProblem } from "./merged-curve";
import { carriedOver, type Sketched } from "./sketch";

export interface MeasuredCurve extends MergeErrors {
  readonly curve: Bezier;
}

/** The most rounds × segments × degree, for the rounds that follow those on a sketch. */
const LAST_EFFORT = 18_000;

/** The paper's merge. Its errors are left at infinity if a joint already lies farther off than `wanted`. */
export function* measuredMerge(composite: Composite, problem: MergeProblem, wanted = Infinity): Steps<MeasuredCurve> {
  const curve = yield* mergedCurve(composite, problem);
  const { distance } = yield* gapsAt(curve, composite, composite.partition);
  if (!(distance <= wanted)) return { curve, l2Error: Infinity, maxError: { distance: Infinity, t: 0 } };
  return { curve, ...(yield* mergeErrors(composite, curve)) };
}

/** The best merge found by moving the partition. Nothing, if a joint lies farther off than `wanted`. */
export function* refinedMerge(
  { fine, sketch }: Sketched,
  problem: MergeProblem,
  wanted: number,
): Steps<MeasuredCurve | undefined> {
  const lastRounds = clamp(Math.floor(LAST_EFFORT / (fine.segments.length * problem.degree)), 2, MOST_CORRECTIONS / 2);
  const first = sketch ?? fine;
  let best = yield* bestMerge(first, first.partition, problem, roundsAt(problem.degree));
  if (best && sketch) best = yield* bestMerge(fine, carriedOver(fine, sketch, best.partition), problem, lastRounds);
  if (!best || best.distance > wanted) return undefined;
  return { curve: best.curve, ...(yield* mergeErrors({ ...fine, partition: best.partition }, best.curve)) };
}

type MergeRound = Feet & { readonly curve: Bezier };

function bestMerge(
  composite: Composite,
  start: readonly number[],
  problem: MergeProblem,
  rounds: number,
): Steps<MergeRound | undefined> {
  function* roundWith(partition: readonly number[]): Steps<MergeRound> {
    const curve = yield* mergedCurve({ ...composite, partition }, problem);
    return { ...(yield* feetOn(curve, composite, partition)), curve };
  }
  return bestOfRounds(
    { plain: composite.partition, roundWith, isOver: (_, descent) => descent.length === rounds },
    start,
  );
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
    let speedSquared = 0;
    for (let axis = 0; axis < dimension; axis++) {
      ahead += (segments[i][axis] - point[axis]) * slope[axis];
      speedSquared += slope[axis] ** 2;
    }
    moved[i] += footStep(ahead, speedSquared);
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

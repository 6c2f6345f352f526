/**
 * Parameter correction (Hoschek). The paper compares curves at equal t, with a partition fixed by arc length. This
 * moves the partition to the feet of the joints on the merged curve and merges again, up to a local minimum.
 */
import { type Bezier, evaluate, hodograph } from "../geometry/bernstein";
import { clamp } from "../numeric/clamp";
import type { Steps } from "../steps";
import type { Composite } from "./composite";
import { mergeErrors, type MergeErrors } from "./merge-errors";
import { mergedCurve, type MergeProblem } from "./merged-curve";
import { carriedOver, PARTS, type Sketched } from "./sketch";

export interface MeasuredCurve extends MergeErrors {
  readonly curve: Bezier;
}

/** Up to this degree the partition is most of the freedom there is, so rounds gain much, and they are cheap. */
export const LOW_DEGREE = 5;
/** The most rounds of correction at any degree. */
const ROUNDS = 60;
/** The most rounds × degree. A high degree has freedom enough to gain little from more, and each round costs more. */
const EFFORT = 480;
/** The most rounds × segments × degree, for the rounds that follow those on a sketch. */
const LAST_EFFORT = 18_000;
/** All rounds together seldom cut the distance by more than this factor, so a merge farther off is given up. */
const LOW_DEGREE_GAIN = 200;
const HIGH_DEGREE_GAIN = 60;
/** The share of the last move that is added to the next (heavy ball). Without it, convergence is many times slower. */
const MOMENTUM = 0.85;
/** An interval keeps this share of what it had by arc length, since end derivatives are divided by it. */
const LEAST_SHARE = 0.05;

/** The paper's merge. Its errors are left at infinity if a joint already lies farther off than `wanted`. */
export function* measuredMerge(composite: Composite, problem: MergeProblem, wanted = Infinity): Steps<MeasuredCurve> {
  const curve = yield* mergedCurve(composite, problem);
  const { distance } = yield* gapsAt(curve, composite, composite.partition);
  if (!(distance <= wanted)) return { curve, l2Error: Infinity, maxError: { distance: Infinity, t: 0 } };
  return { curve, ...(yield* mergeErrors(composite, curve)) };
}

/** The best merge found by moving the partition, or nothing if it cannot come within `wanted`. */
export function* refinedMerge(
  { fine, sketch }: Sketched,
  problem: MergeProblem,
  wanted: number,
): Steps<MeasuredCurve | undefined> {
  const rounds = Math.min(ROUNDS, Math.floor(EFFORT / problem.degree));
  const lastRounds = clamp(Math.floor(LAST_EFFORT / (fine.segments.length * problem.degree)), 2, ROUNDS / 2);
  const first = sketch ?? fine;
  // Noise at the joints of a sketch does not average out, so it may seem a little worse than it is.
  let best = yield* bestOfRounds(first, first.partition, problem, rounds, sketch ? 1.25 * wanted : wanted);
  if (best && sketch)
    best = yield* bestOfRounds(fine, carriedOver(fine, sketch, best.partition), problem, lastRounds, wanted);
  return best && { curve: best.curve, ...(yield* mergeErrors({ ...fine, partition: best.partition }, best.curve)) };
}

type Round = Feet & { readonly curve: Bezier };

function* bestOfRounds(
  composite: Composite,
  start: readonly number[],
  problem: MergeProblem,
  rounds: number,
  wanted: number,
): Steps<Round | undefined> {
  let partition = start;
  let previous: Feet | undefined;
  let best: Round | undefined;
  const mostGain = problem.degree > LOW_DEGREE ? HIGH_DEGREE_GAIN : LOW_DEGREE_GAIN;
  for (let round = 1; round <= rounds; round++) {
    const curve = yield* mergedCurve({ ...composite, partition }, problem);
    const feet = yield* feetOn(curve, composite, partition);
    if (!(feet.distance < Infinity)) break;
    if (!best || feet.distance < best.distance) best = { ...feet, curve };
    if (best.distance > wanted * mostGain ** (1 - round / rounds)) return undefined;
    const before = previous && feet.squares < previous.squares ? previous.partition : feet.partition;
    partition = inOrder(
      feet.partition.map((t, i) => t + MOMENTUM * (t - before[i])),
      composite.partition,
    );
    previous = feet;
  }
  return best;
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
    moved[i] += clamp(ahead / speedSquared, -2 / PARTS, 2 / PARTS);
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

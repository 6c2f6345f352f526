/**
 * Parameter correction (Hoschek). The paper compares curves at equal t, with a partition fixed by arc length. Each
 * round here fits a curve, moves the partition to the feet of the joints on it, and so descends to a local minimum.
 */
import { clamp } from "../numeric/clamp";
import type { Steps } from "../steps";
import { conditionCount, lowestDegree } from "./continuity";
import type { MergeProblem } from "./merged-curve";

/** Within a segment the parameter cannot shift, so there must be about this many: two for each control point. */
export const PARTS = 48;
/** Up to this degree the partition is most of the freedom there is, so rounds gain much, and they are cheap. */
export const LOW_DEGREE = 5;
/** The most rounds of correction at any degree. */
export const MOST_CORRECTIONS = 60;
/** The most rounds × degree. A high degree has freedom enough to gain little from more, and each round costs more. */
const EFFORT = 480;
/** The share of the last move that is added to the next (heavy ball). Without it, convergence is many times slower. */
const MOMENTUM = 0.85;
/** An interval keeps this share of what it had by arc length, since end derivatives are divided by it. */
const LEAST_SHARE = 0.05;

export interface Feet {
  readonly partition: readonly number[];
  /** The largest distance from a joint to its foot, and the sum of their squares. */
  readonly distance: number;
  readonly squares: number;
}

export interface Correction<Round extends Feet> {
  /** The partition by arc length. */
  readonly plain: readonly number[];
  /** Fits a curve with this partition, and finds the feet on it. */
  roundWith(partition: readonly number[]): Steps<Round>;
  /** Asked after each round, with the closest round so far and the least sum of squares up to each round. */
  isOver(best: Round, descent: readonly number[]): boolean;
}

export function roundsAt(degree: number): number {
  return Math.min(MOST_CORRECTIONS, Math.floor(EFFORT / degree));
}

/** Nothing, if the first round overflows. */
export function* bestOfRounds<Round extends Feet>(
  correction: Correction<Round>,
  start: readonly number[],
): Steps<Round | undefined> {
  const descent: number[] = [];
  let best: Round | undefined;
  let partition = start;
  let previous: Feet | undefined;
  for (;;) {
    const feet = yield* correction.roundWith(partition);
    if (!(feet.distance < Infinity)) return best;
    if (!best || feet.distance < best.distance) best = feet;
    descent.push(previous ? Math.min(feet.squares, descent[descent.length - 1]) : feet.squares);
    if (correction.isOver(best, descent)) return best;
    const before = previous && feet.squares < previous.squares ? previous.partition : feet.partition;
    const ahead = feet.partition.slice();
    for (let i = 0; i < ahead.length; i++) ahead[i] += MOMENTUM * (ahead[i] - before[i]);
    partition = inOrder(ahead, correction.plain);
    previous = feet;
  }
}

/** One Gauss–Newton step of a parameter toward a foot. `ahead` is the gap to the point, times the velocity. */
export function footStep(ahead: number, speedSquared: number): number {
  return clamp(ahead / (Number.MIN_VALUE + speedSquared), -2 / PARTS, 2 / PARTS);
}

/** Makes `cuts` rise from 0 to 1, with each interval at least a share of that in `plain`. */
export function inOrder(cuts: number[], plain: readonly number[]): number[] {
  for (let i = 1; i + 1 < cuts.length; i++) {
    const low = cuts[i - 1] + LEAST_SHARE * (plain[i] - plain[i - 1]);
    cuts[i] = Math.min(1 - LEAST_SHARE * (1 - plain[i]), Math.max(low, cuts[i]));
  }
  return cuts;
}

/**
 * The problem, and stricter ones whose solutions solve it too. Correction finds only a local minimum, and with loose
 * ends often a worse one. So a free end is also tried in its place, and at a low degree with its direction.
 */
export function withStricterEnds(problem: MergeProblem): MergeProblem[] {
  const { degree } = problem;
  const problems: MergeProblem[] = [];
  for (const start of problem.start === "free" ? (["free", "C0"] as const) : [problem.start]) {
    for (const end of problem.end === "free" ? (["free", "C0"] as const) : [problem.end]) {
      problems.push({ ...problem, start, end });
    }
  }
  const [start, end] = [problem.start, problem.end].map((kept) => (conditionCount(kept) < 2 ? "G1" : kept));
  if (degree <= LOW_DEGREE && (start !== problem.start || end !== problem.end))
    problems.push({ ...problem, start, end });
  return problems.filter((stricter) => degree >= lowestDegree(stricter.start, stricter.end));
}

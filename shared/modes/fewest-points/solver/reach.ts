/**
 * How far one more cubic can go, by a bracketing search on its end. The cubic before it is fitted again with it, as a
 * joint placed as late as possible often leaves the next cubic a bad start.
 */
import { clamp } from "../../../numeric/clamp";
import type { Heading } from "../../../path/path";
import type { Steps } from "../../../steps";
import { cutBack, prolonged, stretched } from "./guess";
import type { Attempt, StretchSolver } from "./stretch-solver";
import type { TrialJoint } from "./trial-spline";

/** Fits for one cubic. This bounds the work of a round of the search. */
const MOST_TRIALS = 14;
/** The search ends once the reach is known to this share of the stretch. Closer costs time and saves next to no points. */
const PRECISION = 0.1;
/** The next trial aims at this error, supposing that length grows as this power of the error. */
const AIM = 0.95;
const POWER = 0.25;
/** Before a tight bend the error does not grow at all, so each trial goes farther by at least this factor. */
const LEAST_GROWTH = 1.35;
/** A goal within this factor of the next trial's length is tried at once. */
const GOAL_PULL = 1.25;
/** The end of a cubic that stops in mid-run may point this far, in radians, from the track's direction. */
const OPEN_SLACK = 1;
/** In limits, added to each error: an exact fit would promise an endless reach. */
const ERROR_FLOOR = 0.01;
/** The next trial keeps to these shares of the bracket, so that it shrinks: before any fit held, and after. */
const RETREAT = [0.4, 0.85];
const BRACKET = [0.3, 0.7];
/** The least and the most of its parameter that a cubic gives back to the next. */
const CUT_BACK = [0.001, 0.1];
/** A cubic that would keep more than this share is about even with the next already. */
const WORTH_EVENING = 0.8;

/** Where the next fit starts: a fixed joint, and perhaps the end of a cubic from it that may still change. */
export interface FitStart {
  readonly joints: readonly TrialJoint[];
  readonly heading: Heading;
}

export interface Goal {
  readonly vertex: number;
  readonly heading: Heading;
}

export function tipOf(joints: readonly TrialJoint[]): number {
  return joints[joints.length - 1].position;
}

/** Adds one cubic that ends on the goal, if it can. `near` is a fit from the same origin that ends close by. */
export function* land(solver: StretchSolver, origin: FitStart, goal: Goal, near?: Attempt): Steps<Attempt> {
  const { track } = solver;
  const { vertex, heading } = goal;
  // Two cubics that share the way look better than a long one and a stub.
  const even = near ? undefined : evenlyCut(solver, origin.joints, vertex);
  if (even) {
    const attempt = yield* solver.attempt(prolonged(track, even, vertex, heading.angle), origin.heading, heading, true);
    if (attempt.deviations) return attempt;
  }
  return yield* solver.attempt(guessTo(solver, origin, vertex, near, heading.angle), origin.heading, heading, true);
}

/** Adds one cubic that ends on the goal or else as far along as it can, trying `stride` chords first. */
export function* reach(
  solver: StretchSolver,
  origin: FitStart,
  goal: Goal,
  stride: number,
): Steps<Attempt | undefined> {
  const { chords } = solver;
  const start = chords.at(origin.joints[0].position);
  const tip = chords.at(tipOf(origin.joints));
  const finish = chords.at(goal.vertex);
  let best: Attempt | undefined;
  let low = tip;
  let high = Infinity;
  let highError = Infinity;
  let next = tip + stride;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    let attempt: Attempt;
    if (high === Infinity && tip + GOAL_PULL * (next - tip) >= finish) {
      next = finish;
      attempt = yield* land(solver, origin, goal, best);
      if (attempt.deviations) return attempt;
    } else {
      const position = chords.positionAt(next);
      if (!(position > tipOf(origin.joints) && position < goal.vertex)) break;
      const guess = guessTo(solver, origin, position, best);
      const end = { angle: guess[guess.length - 1].angle, slack: OPEN_SLACK };
      attempt = yield* solver.attempt(guess, origin.heading, end, false);
    }
    if (attempt.deviations) {
      best = attempt;
      low = next;
    } else {
      high = next;
      highError = attempt.error;
    }
    if (best && high - low < PRECISION * (low - start)) break;
    const wanted = start + (next - start) * (AIM / (attempt.error + ERROR_FLOOR)) ** POWER;
    if (high === Infinity) next = Math.max(wanted, tip + LEAST_GROWTH * (low - tip));
    else if (!best) next = inBracket(low, high, (wanted - low) / (high - low), RETREAT);
    else next = inBracket(low, high, Math.log(AIM / best.error) / Math.log(highError / best.error), BRACKET);
  }
  return best;
}

function inBracket(low: number, high: number, share: number, [least, most]: readonly number[]): number {
  return low + (high - low) * clamp(share || 0, least, most);
}

function guessTo(
  { track }: StretchSolver,
  { joints }: FitStart,
  position: number,
  near?: Attempt,
  endAngle?: number,
): TrialJoint[] {
  const warm = near && stretched(track, near.joints, position);
  if (warm || joints.length === 1) return warm ?? prolonged(track, joints, position, endAngle);
  // The last cubic reached as far as it could, so its end points the wrong way. A little before, it does not.
  const tip = track.arcLengthAt(tipOf(joints));
  const share = (track.arcLengthAt(position) - tip) / (tip - track.arcLengthAt(joints[0].position));
  const t = 1 - clamp(Math.abs(share) / 2, CUT_BACK[0], CUT_BACK[1]);
  return prolonged(track, cutBack(track, joints[0], joints[1], t), position, endAngle);
}

/** The last cubic, cut back to half way, in chords, to `position`, if it goes well beyond that. */
function evenlyCut(
  { track, chords }: StretchSolver,
  joints: readonly TrialJoint[],
  position: number,
): TrialJoint[] | undefined {
  if (joints.length === 1) return undefined;
  const start = track.arcLengthAt(joints[0].position);
  const middle = track.arcLengthAt(chords.positionAt((chords.at(joints[0].position) + chords.at(position)) / 2));
  const t = (middle - start) / (track.arcLengthAt(tipOf(joints)) - start);
  return t > 0 && t < WORTH_EVENING ? cutBack(track, joints[0], joints[1], t) : undefined;
}

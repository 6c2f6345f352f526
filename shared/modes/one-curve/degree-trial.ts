/** Whether a degree will do for a stand-in, found by rounds of trial fits. Lengths are in tolerances. */
import { bestOfRounds, type Feet, LOW_DEGREE, roundsAt, withStricterEnds } from "../../merge/correction";
import type { MergeProblem } from "../../merge/merged-curve";
import type { Steps } from "../../steps";
import type { StandIn } from "./stand-in";
import { TrialFit } from "./trial-fit";

/** Above degree 3, a curve may be this far from the joints. The rest of the tolerance is for writing it as cubics. */
export const CURVE_SHARE = 0.8;
/** Up to `LOW_DEGREE`, all rounds together seldom cut the distance by more than this factor. */
const LOW_DEGREE_GAIN = 200;
/** Correction does not descend steadily, so its pace is taken over this many rounds. */
const PACE_ROUNDS = 4;
/** A trial has settled when those rounds leave this share of the distance. */
const SETTLED_PACE = 0.9;

/** When a trial is given up. */
export interface Patience {
  /** If it starts more than this factor above the limit, at a degree above `LOW_DEGREE`. */
  readonly mostGain: number;
  /** If, at its pace, it would end more than this factor above the limit. */
  readonly mostMiss: number;
}

export interface TrialStart {
  readonly partition: readonly number[];
  readonly patience: Patience;
  /** Whether it goes on until it settles. Otherwise it stops as soon as it is within the limit. */
  readonly settles: boolean;
}

export interface DegreeTrial {
  /** The one that was asked, or a stricter one that did better. */
  readonly problem: MergeProblem;
  readonly partition: readonly number[];
  readonly distance: number;
  readonly isWithin: boolean;
}

export function* trialOf(standIn: StandIn, wanted: MergeProblem, given: TrialStart): Steps<DegreeTrial> {
  const { partition: start, patience, settles } = given;
  const [limit, rounds] = [wanted.degree > 3 ? CURVE_SHARE : 1, roundsAt(wanted.degree)];
  const mostGain = wanted.degree > LOW_DEGREE ? patience.mostGain : LOW_DEGREE_GAIN;
  const isOver = ({ distance }: Feet, descent: readonly number[]): boolean => {
    const left = rounds - descent.length;
    if (left === 0 || (distance <= limit && !settles) || distance > limit * mostGain ** (left / rounds)) return true;
    if (descent.length <= PACE_ROUNDS) return false;
    const pace = Math.sqrt(descent[descent.length - 1] / descent[descent.length - 1 - PACE_ROUNDS]);
    return distance <= limit
      ? !(pace < SETTLED_PACE)
      : distance * pace ** (left / PACE_ROUNDS) > patience.mostMiss * limit;
  };
  let best: DegreeTrial = { problem: wanted, partition: start, distance: Infinity, isWithin: false };
  for (const problem of withStricterEnds(wanted)) {
    const fit = new TrialFit(standIn, problem);
    const roundWith = function* (partition: readonly number[]): Steps<Feet> {
      const feet = yield* fit.roundWith(partition);
      return feet.distance <= limit ? yield* fit.gapsAt(feet.partition) : feet;
    };
    const feet = yield* bestOfRounds({ plain: standIn.plain, roundWith, isOver }, start);
    if (!feet || feet.distance >= best.distance) continue;
    best = { problem, partition: feet.partition, distance: feet.distance, isWithin: feet.distance <= limit };
    if (best.isWithin) break;
  }
  return best;
}

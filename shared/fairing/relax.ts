/**
 * Moves a stretch until curvature is continuous at its matched knots, as near to its samples as it can: a penalty
 * method with Levenberg–Marquardt steps, closed by Newton's method. The jumps weigh little at first and more with each
 * round, since closing them at once throws the stretch far off. It finds a local minimum, and proves nothing.
 */
import { norm } from "../geometry/cubic";
import type { Workspace } from "../modes/fewest-points/solver/workspace";
import type { Steps } from "../steps";
import { Energy } from "./energy";
import { measure } from "./samples";
import { isLoose, type SplineStretch } from "./stretches";
import { END, LOG_END_HANDLE, LOG_START_HANDLE } from "./jacobian";

/** Ends a relaxation that neither succeeds nor stalls. */
const MOST_RELAXING_ROUNDS = 24;
/** The penalty weight of the jumps: at first, at first if they are small, its factor per round, and at most. */
const FIRST_WEIGHT = 0.005;
const WARM_WEIGHT = 1;
const WEIGHT_GROWTH = 3;
const FULL_WEIGHT = 10;
/** In error budgets: a jump that can be closed without moving the stretch much, and one that counts as closed. */
const SMALL_JUMP = 0.2;
const CLOSED_JUMP = 1e-6;
/** While closing, the jumps weigh so much that a step is Newton's, which converges within a few rounds. */
const CLOSING_WEIGHT = 1e7;
const MOST_CLOSING_ROUNDS = 6;
/** The largest error aimed at, as a share of the limit. Between samples the error is a little larger. */
const GOOD_ERROR = 0.95;
/** A round that leaves more than this share of the energy has stalled. */
const STALLED_SHARE = 0.95;
/** After a stall below this error, as a share of the limit, the errors' power is raised, up to `MOST_SHARPNESS`. */
const NEAR_MISS = 1.25;
const MOST_SHARPNESS = 4;
/** A stretch is given up at this error, as a share of the limit, once the jumps have the weight below. */
const LOST_ERROR = 2;
const TELLING_WEIGHT = 0.3;
/** The trust region: the most that a step turns a knot, in radians, or changes the log of a handle or chord. */
const LONGEST_STRIDE = 0.5;
/** The shares of a step that the line search tries. Each failure raises the damping; a full step lowers it. */
const SHARES = [1, 0.35, 0.12, 0.04];
const MORE_DAMPING = 3;
const LESS_DAMPING = 0.5;
/** A round costs about as much for each segment as visiting this many samples. */
const WORK_PER_SEGMENT = 50;

/** Returns the largest error of the samples. Above 1, the jumps may still be open. */
export function* relax(stretch: SplineStretch, workspace: Workspace): Steps<number> {
  const relaxation = new Relaxation(stretch);
  for (let round = 1; round <= MOST_RELAXING_ROUNDS; round++) {
    if (workspace.isTiredAfter(WORK_PER_SEGMENT * stretch.length)) yield;
    if (!relaxation.goesOn(round)) break;
  }
  return relaxation.error < NEAR_MISS ? relaxation.closed() : relaxation.error;
}

class Relaxation {
  error: number;
  private readonly energy: Energy;
  private weight: number;
  private damping = 1;
  /** The unknowns before the last step, laid out as in the step. */
  private readonly before: number[] = [];

  constructor(private readonly stretch: SplineStretch) {
    this.energy = new Energy(stretch);
    this.error = measure(stretch);
    this.energy.measure();
    this.weight = this.energy.jump < SMALL_JUMP / 2 ? WARM_WEIGHT : FIRST_WEIGHT;
  }

  /** Takes one step, and says whether another is of use. */
  goesOn(round: number): boolean {
    const { energy, weight } = this;
    const step = energy.step(weight, 1, this.damping);
    const before = energy.rest + weight * energy.jumpSquares;
    const longest = this.begin(step);
    let now = Infinity;
    for (let i = 0; i < SHARES.length && !(now < before); i++) {
      this.move(step, SHARES[i] * longest);
      this.error = measure(this.stretch);
      energy.measure();
      now = energy.rest + weight * energy.jumpSquares;
      this.damping *= !(now < before) ? MORE_DAMPING : i === 0 ? LESS_DAMPING : 1;
    }
    if (round > 1 && this.error < GOOD_ERROR && energy.jump < SMALL_JUMP) return false;
    if (weight >= TELLING_WEIGHT && !(this.error < LOST_ERROR)) return false;
    this.weight = Math.min(FULL_WEIGHT, weight * WEIGHT_GROWTH);
    if (weight < FULL_WEIGHT || now < STALLED_SHARE * before) return true;
    return this.error < NEAR_MISS && energy.sharpness++ < MOST_SHARPNESS;
  }

  /** Closes what is left of the jumps by Newton's method, and returns the error. */
  closed(): number {
    const { energy } = this;
    for (let round = 0; round < MOST_CLOSING_ROUNDS && energy.jump > CLOSED_JUMP; round++) {
      const step = energy.step(CLOSING_WEIGHT, 0, 1);
      this.move(step, this.begin(step));
      energy.measure();
    }
    return measure(this.stretch);
  }

  /** Saves the unknowns, and returns the share of the step that lies within the trust region. */
  private begin(step: Float64Array): number {
    const { stretch, before } = this;
    let stride = LONGEST_STRIDE;
    before[0] = before[1] = before[2] = 0;
    for (let i = 0, at = 0; i < stretch.length; i++, at += END) {
      const { startHandle, endHandle, end, size } = stretch[i];
      before[at + LOG_START_HANDLE] = startHandle;
      before[at + LOG_END_HANDLE] = endHandle;
      before[at + END] = end.x;
      before[at + END + 1] = end.y;
      before[at + END + 2] = end.arriving;
      const chordChange = (2 * norm(step[at + END] - step[at], step[at + END + 1] - step[at + 1])) / size;
      const handles = Math.max(Math.abs(step[at + LOG_START_HANDLE]), Math.abs(step[at + LOG_END_HANDLE]));
      stride = Math.max(stride, chordChange, handles, Math.abs(step[at + END + 2]));
    }
    return LONGEST_STRIDE / stride;
  }

  private move(step: Float64Array, share: number): void {
    const { stretch, before } = this;
    for (let i = 0, at = 0; i < stretch.length; i++, at += END) {
      const segment = stretch[i];
      segment.startHandle = before[at + LOG_START_HANDLE] * Math.exp(share * step[at + LOG_START_HANDLE]);
      segment.endHandle = before[at + LOG_END_HANDLE] * Math.exp(share * step[at + LOG_END_HANDLE]);
      if (isLoose(stretch, i + 1)) {
        segment.end.x = before[at + END] + share * step[at + END];
        segment.end.y = before[at + END + 1] + share * step[at + END + 1];
        segment.end.arriving = segment.end.leaving = before[at + END + 2] + share * step[at + END + 2];
      }
      segment.update();
    }
  }
}

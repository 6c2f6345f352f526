/**
 * Fits one cubic, or two with a smooth joint that may leave the track, to a stretch of track: damped Gauss–Newton with
 * Lawson's reweighting, toward a local minimax fit. It counts only if well shaped and within the Fréchet bound.
 */
import { FrechetBound } from "../../../bound/frechet";
import { turnBetween } from "../../../geometry/cubic";
import type { Deviation, Heading } from "../../../path/path";
import type { Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import type { BumpGuard } from "./bump-guard";
import type { ChordScale } from "./chord-scale";
import { trialBound } from "./trial-bound";
import {
  ANGLE,
  cubicOfJoints,
  END_ANGLE,
  END_HANDLE,
  HANDLE_IN,
  HANDLE_OUT,
  type TrialJoint,
  START_ANGLE,
  START_HANDLE,
  X,
  Y,
} from "./trial-spline";
import type { Workspace } from "./workspace";

/** A fit that has not come within the limit in this many rounds is too near the edge to be worth more. */
const MOST_ITERATIONS = 16;
/** The share of the limit that the samples aim at, as the error between them is a little larger. */
const TARGET = 0.997;
/** Divided by a cubic's length. Less lets the joint slide until the linear model fails; more holds it in place. */
const DAMPING = 0.022;
/** The RMS error is below the largest, so a fit whose RMS stays above this share of the limit is given up. */
const HOPELESS = 0.92;
/** Handles as a share of their stretch of track. A shorter one is hard to grab and hides a kink. */
const LEAST_HANDLE_SHARE = 0.01;
const MOST_HANDLE_SHARE = 1;
/** A misshapen cubic gets its handles cut to this share, at most this often. */
const RESHAPED = 0.91;
const MOST_RESHAPES = 4;
/** In limits, the error reported for a fit that failed for its shape: a somewhat shorter one is likely to do. */
const MISSHAPEN_ERROR = 1.3;
/** Likewise for a fit whose samples lie on the wrong leg of a hairpin: only a much shorter one gets them right. */
const MISMATCHED_ERROR = 3;
/** In tolerances. Above this error, a further step may lose the fit. Below the next, no gain would show. */
const NEAR_LIMIT = 0.8;
const NEAR_EXACT = 0.02;
/** Polishing ends with a step that leaves more than this share of the error. */
const STALLED = 0.93;
/** The weight of the linear model's prediction in the reported error, from which the next trial's reach follows. */
const PREDICTION_WEIGHT = 0.4;
/** Where the bound fails and no sample can be added, the samples aim at this share of their last error. */
const RETRY_SHARE = 0.97;
/** A prediction of failure is trusted if it is above this share of the present RMS, and more near the limit. */
const TRUSTED_FAR = 0.65;
const TRUSTED_NEAR = 0.35;
/** The least error, in limits, and the most that a failed fit reports: the search steps back, by a finite amount. */
const LEAST_FAILURE = 1.03;
const WORST_FAILURE = 1e9;
/** About the ratio of the largest error to the RMS. */
const PEAK_OVER_MEAN = 1.3;
/** Reweighting alone can worsen the RMS by this factor. A worse step is shortened, and the damping multiplied. */
const SETBACK = 1.05;
const DAMPING_GROWTH = 3;
/** Solving for a step costs about as much as visiting this many samples. */
const STEP_WORK = 8;
/** A handle is kept a tolerance long, so that it can be grabbed, unless that is over this share of its stretch. */
const GRABBABLE_HANDLE = 0.25;
/** A turn of a handle moves the curve in proportion to the handle, which is about a third of its cubic. */
const LENGTHS_PER_HANDLE = 3;

export interface Attempt {
  readonly joints: readonly TrialJoint[];
  /** About how close these cubics can come, as a share of the limit. */
  readonly error: number;
  /** One for each cubic, if the fit counts. */
  readonly deviations: readonly Deviation[] | undefined;
}

export class StretchSolver {
  /** The distance to keep within: what earlier stages left of the tolerance. */
  limit = 1;
  private readonly frechet: FrechetBound;

  constructor(
    readonly track: Track,
    readonly chords: ChordScale,
    private readonly guard: BumpGuard,
    readonly workspace: Workspace,
  ) {
    this.frechet = new FrechetBound(track);
  }

  /** Improves a guess, keeping its end points. With `polish` it goes on after the limit is met, for a closer fit. */
  *attempt(guess: readonly TrialJoint[], start: Heading, end: Heading, polish: boolean): Steps<Attempt> {
    const { limit, workspace } = this;
    const { spline, samples, solver } = workspace;
    if (!guess.every((joint, i) => i === 0 || joint.position > guess[i - 1].position)) {
      return { joints: guess, error: MISSHAPEN_ERROR, deviations: undefined };
    }
    let damping = DAMPING / this.prepare(guess, start, end);
    let target = TARGET * limit;
    let least = Infinity;
    let expected = Infinity;
    let reshapes = 0;
    let unprovedIn = -Infinity;
    let hasStepped = false;
    for (let round = 0; round <= MOST_ITERATIONS; round++) {
      if (workspace.isTiredAfter(samples.count + STEP_WORK)) yield;
      const previous = hasStepped ? samples.largest : Infinity;
      damping *= this.measure(hasStepped);
      const error = samples.largest;
      if (!(error < Infinity)) break;
      least = Math.min(least, error);
      const isDone =
        error > NEAR_LIMIT ||
        error < NEAR_EXACT ||
        round === MOST_ITERATIONS ||
        (polish ? error > STALLED * previous : round > 0);
      hasStepped = false;
      if (error <= target && isDone) {
        const joints = this.jointsFound(guess);
        const misshapen = this.misshapenCubic(joints);
        if (misshapen >= 0) {
          if (reshapes++ === MOST_RESHAPES) return { joints, error: MISSHAPEN_ERROR, deviations: undefined };
          this.cutHandles(misshapen);
          continue;
        }
        const deviations = yield* trialBound(this.frechet, joints, workspace, limit);
        const likely = (1 - PREDICTION_WEIGHT) * error + PREDICTION_WEIGHT * Math.min(error, expected);
        if (deviations) return { joints, error: likely / limit, deviations };
        // A sample at the place of the last failure has changed nothing, so it is the order that fails.
        if (unprovedIn === round - 1) return { joints, error: MISMATCHED_ERROR, deviations: undefined };
        unprovedIn = round;
        if (samples.insert(this.track, this.frechet.worstPosition)) continue;
        target = RETRY_SHARE * error;
      }
      if (round > 0) samples.reweight();
      solver.step(spline, samples, damping);
      hasStepped = true;
      ({ expected } = solver);
      const isTrusted = expected > (TRUSTED_FAR + (TRUSTED_NEAR * limit) / expected) * solver.rms;
      if (round > 0 && expected > HOPELESS * limit && isTrusted) break;
    }
    return {
      joints: guess,
      error: Math.max(LEAST_FAILURE, Math.min(least, PEAK_OVER_MEAN * expected, WORST_FAILURE) / limit),
      deviations: undefined,
    };
  }

  /** Measures the spline, taking back a step that made it worse. Returns by how much to raise the damping. */
  private measure(hasStepped: boolean): number {
    const { spline, samples, solver } = this.workspace;
    for (let raise = 1; ; raise *= DAMPING_GROWTH) {
      spline.update();
      samples.measure(spline);
      if (!hasStepped || raise > DAMPING_GROWTH || samples.rms <= SETBACK * solver.rms) return raise;
      solver.shorten(spline);
    }
  }

  /** Loads the guess, bounds its unknowns and samples the track. Returns the mean length of a cubic. */
  private prepare(guess: readonly TrialJoint[], start: Heading, end: Heading): number {
    const { track } = this;
    const { spline, samples, solver } = this.workspace;
    spline.load(guess);
    const { x, y, angle, position } = guess[1];
    const first = track.arcLengthAt(position) - track.arcLengthAt(guess[0].position);
    const second = track.arcLengthAt(guess[spline.count].position) - track.arcLengthAt(position);
    const roam = spline.count > 1 ? Infinity : 0;
    solver.allow(spline, X, x - roam, x + roam, 1);
    solver.allow(spline, Y, y - roam, y + roam, 1);
    this.allowAngle(START_ANGLE, start, first * first);
    this.allowAngle(ANGLE, spline.count > 1 ? { angle, slack: Math.PI } : end, first * first + second * second);
    this.allowAngle(END_ANGLE, end, second * second);
    this.allowHandles(START_HANDLE, first);
    this.allowHandles(HANDLE_OUT, second);
    spline.update();
    samples.take(track, spline, guess);
    return (first + second) / spline.count;
  }

  private allowAngle(unknown: number, { angle, slack }: Heading, lengthSquared: number): void {
    const { spline, solver } = this.workspace;
    spline.unknowns[unknown] = angle + turnBetween(angle, spline.unknowns[unknown]);
    solver.allow(spline, unknown, angle - slack, angle + slack, lengthSquared / LENGTHS_PER_HANDLE ** 2);
  }

  /** Bounds the two handles of a cubic, which are side by side among the unknowns. */
  private allowHandles(first: number, length: number): void {
    const { spline, solver } = this.workspace;
    const shortest = Math.min(length * GRABBABLE_HANDLE, Math.max(1, LEAST_HANDLE_SHARE * length));
    solver.allow(spline, first, shortest, MOST_HANDLE_SHARE * length, 1);
    solver.allow(spline, first + 1, shortest, MOST_HANDLE_SHARE * length, 1);
  }

  private cutHandles(cubic: number): void {
    const { spline, solver } = this.workspace;
    for (const handle of cubic === 0 ? [START_HANDLE, HANDLE_IN] : [HANDLE_OUT, END_HANDLE]) {
      const shortest = solver.lows[handle];
      solver.allow(spline, handle, shortest, Math.max(shortest, RESHAPED * spline.unknowns[handle]), 1);
    }
  }

  /** The spline's joints, an inner one with the position of its foot on the track. */
  private jointsFound(guess: readonly TrialJoint[]): TrialJoint[] {
    const { track } = this;
    const { spline, samples } = this.workspace;
    if (spline.count === 1) return spline.joints(guess[1].position);
    const { feet, positions } = samples;
    let i = 1;
    while (feet[i] < 1) i++;
    const from = positions[i - 1];
    const to = positions[i];
    const between = from + ((to - from) * (1 - feet[i - 1])) / (feet[i] - feet[i - 1]);
    const piece = Math.min(track.count - 1, Math.floor(between));
    const { unknowns } = spline;
    const [low, high] = [Math.max(0, from - piece), Math.min(1, to - piece)];
    return spline.joints(piece + track.foot(piece, unknowns[X], unknowns[Y], between - piece, low, high));
  }

  private misshapenCubic(joints: readonly TrialJoint[]): number {
    for (let cubic = 0; cubic + 1 < joints.length; cubic++) {
      const a = joints[cubic];
      const b = joints[cubic + 1];
      if (!(b.position > a.position) || !this.guard.allows(cubicOfJoints(a, b), a.position, b.position)) return cubic;
    }
    return -1;
  }
}

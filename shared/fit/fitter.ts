/**
 * Fits one cubic, or two with a smooth joint that is free to leave the track, to a stretch of a track.
 * A fit counts only once it is well shaped and its distance is certified.
 */
import { turnBetween } from "../bezier/cubic";
import type { Steps } from "../steps";
import { Certificate } from "./certify";
import type { Effort } from "./effort";
import type { Deviation, Heading } from "./path";
import type { ShapeGuard } from "./shape";
import {
  ANGLE,
  cubicBetween,
  END_ANGLE,
  END_HANDLE,
  HANDLE_IN,
  HANDLE_OUT,
  type Joint,
  START_ANGLE,
  START_HANDLE,
  X,
  Y,
} from "./spline";
import type { Track } from "./track";
import type { Workspace } from "./workspace";

/** A fit that has not come within the limit in this many rounds is too near the edge to be worth more. */
const MOST_ROUNDS = 16;
/** Between samples the error is a little larger, so they aim below the limit. */
const TARGET = 0.99;
/** Less lets the joint slide so far that the linear model fails; more holds it in its first place. */
const CAUTION = 0.022;
/** The weighted mean is below the largest error, so a fit whose mean stays above this share of the limit is lost. */
const HOPELESS = 0.92;
/** Handles as a share of their stretch of track. A shorter one is hard to grab and hides a kink. */
const SHORTEST_HANDLE = 0.01;
const LONGEST_HANDLE = 1;
/** A misshapen cubic gets its handles cut to this share, at most this often. */
const RESHAPED = 0.91;
const MOST_RESHAPES = 4;
/** The error reported for a fit that failed for its shape: a somewhat shorter one is likely to do. */
const MISSHAPEN_ERROR = 1.3;

export interface Attempt {
  readonly joints: readonly Joint[];
  /** About how close these cubics can come, as a share of the limit. */
  readonly error: number;
  /** One for each cubic, if the fit counts. */
  readonly deviations: readonly Deviation[] | undefined;
}

export class Fitter {
  /** The distance to keep within: what earlier stages left of the tolerance. */
  limit = 1;
  private readonly certificate: Certificate;

  constructor(
    readonly track: Track,
    readonly effort: Effort,
    private readonly guard: ShapeGuard,
    readonly workspace: Workspace,
  ) {
    this.certificate = new Certificate(track, workspace.spline);
  }

  /** Improves a guess, keeping its end points. With `polish` it goes on after the limit is met, for a closer fit. */
  *attempt(guess: readonly Joint[], start: Heading, end: Heading, polish: boolean): Steps<Attempt> {
    const { limit, workspace } = this;
    const { spline, samples, solver } = workspace;
    if (!guess.every((joint, i) => i === 0 || joint.position > guess[i - 1].position)) {
      return { joints: guess, error: MISSHAPEN_ERROR, deviations: undefined };
    }
    let caution = CAUTION / this.prepare(guess, start, end);
    let target = TARGET * limit;
    let least = Infinity;
    let expected = Infinity;
    let reshapes = 0;
    let hasStepped = false;
    for (let round = 0; round <= MOST_ROUNDS; round++) {
      if (workspace.isTiredAfter(samples.count + 8)) yield;
      const previous = hasStepped ? samples.largest : Infinity;
      caution *= this.measure(hasStepped);
      const error = samples.largest;
      if (!(error < Infinity)) break;
      least = Math.min(least, error);
      // Near the limit, one more step is as likely to lose the fit as to better it.
      const isDone =
        error > 0.8 || error < 0.02 || round === MOST_ROUNDS || (polish ? error > 0.93 * previous : round > 0);
      hasStepped = false;
      if (error <= target && isDone) {
        const joints = this.jointsFound(guess);
        const misshapen = this.misshapenCubic(joints);
        if (misshapen >= 0) {
          if (reshapes++ === MOST_RESHAPES) return { joints, error: MISSHAPEN_ERROR, deviations: undefined };
          this.cutHandles(misshapen);
          continue;
        }
        const deviations = yield* this.certificate.of(joints, this.workspace, limit);
        if (deviations) return { joints, error: (0.6 * error + 0.4 * Math.min(error, expected)) / limit, deviations };
        if (samples.insert(this.track, this.certificate.worstPosition)) continue;
        target = 0.97 * error;
      }
      if (round > 0) samples.reweight();
      solver.step(spline, samples, caution);
      hasStepped = true;
      ({ expected } = solver);
      // The model is believed only when it promises little; far from the limit, it may promise more.
      if (round > 0 && expected > HOPELESS * limit && expected > (0.5 + (0.35 * limit) / expected) * solver.spread)
        break;
    }
    return {
      joints: guess,
      error: Math.max(1.03, Math.min(least, 1.3 * expected, 1e9) / limit),
      deviations: undefined,
    };
  }

  /** Measures the spline, taking back a step that made it worse. Returns by how much to raise the caution. */
  private measure(hasStepped: boolean): number {
    const { spline, samples, solver } = this.workspace;
    for (let raise = 1; ; raise *= 3) {
      spline.update();
      samples.measure(spline);
      if (!hasStepped || raise > 3 || samples.spread <= 1.05 * solver.spread) return raise;
      solver.shorten(spline);
    }
  }

  /** Loads the guess, bounds its unknowns and samples the track. Returns the mean length of a cubic. */
  private prepare(guess: readonly Joint[], start: Heading, end: Heading): number {
    const { track } = this;
    const { spline, samples, solver } = this.workspace;
    spline.load(guess);
    const { x, y, angle, position } = guess[1];
    const first = track.stationAt(position) - track.stationAt(guess[0].position);
    const second = track.stationAt(guess[spline.count].position) - track.stationAt(position);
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
    solver.allow(spline, unknown, angle - slack, angle + slack, lengthSquared / 9);
  }

  /** Bounds the two handles of a cubic, which are side by side among the unknowns. */
  private allowHandles(first: number, length: number): void {
    const { spline, solver } = this.workspace;
    const shortest = Math.min(length / 4, Math.max(1, SHORTEST_HANDLE * length));
    solver.allow(spline, first, shortest, LONGEST_HANDLE * length, 1);
    solver.allow(spline, first + 1, shortest, LONGEST_HANDLE * length, 1);
  }

  private cutHandles(cubic: number): void {
    const { spline, solver } = this.workspace;
    for (const handle of cubic === 0 ? [START_HANDLE, HANDLE_IN] : [HANDLE_OUT, END_HANDLE]) {
      const shortest = solver.lows[handle];
      solver.allow(spline, handle, shortest, Math.max(shortest, RESHAPED * spline.unknowns[handle]), 1);
    }
  }

  /** The spline's joints, an inner one with the position of its foot on the track. */
  private jointsFound(guess: readonly Joint[]): Joint[] {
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
    const t = track.foot(
      piece,
      unknowns[X],
      unknowns[Y],
      between - piece,
      Math.max(0, from - piece),
      Math.min(1, to - piece),
    );
    return spline.joints(piece + t);
  }

  private misshapenCubic(joints: readonly Joint[]): number {
    for (let cubic = 0; cubic + 1 < joints.length; cubic++) {
      const a = joints[cubic];
      const b = joints[cubic + 1];
      if (!(b.position > a.position) || !this.guard.allows(cubicBetween(a, b), a.position, b.position)) return cubic;
    }
    return -1;
  }
}

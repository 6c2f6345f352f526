/**
 * Fits a few smoothly joined cubics to a stretch of a track. The inner joints are free to leave the track. Lawson's
 * reweighting turns least squares toward the least largest error. A fit counts only once it is certified.
 */
import { turnBetween } from "../bezier/cubic";
import type { Steps } from "../steps";
import { Certificate } from "./certify";
import { GaussNewton } from "./gauss-newton";
import type { Deviation, Heading } from "./path";
import { Samples } from "./samples";
import type { ShapeGuard } from "./shape";
import { ANGLE, cubicBetween, HANDLE_IN, HANDLE_OUT, type Joint, PER_JOINT, Spline, X, Y } from "./spline";
import type { Track } from "./track";
import { S, T } from "./tune";

export interface Attempt {
  readonly joints: readonly Joint[];
  /** About how close these cubics can come, as a share of the limit. */
  readonly error: number;
  /** One for each cubic, if they are well shaped and within the limit. */
  readonly deviations?: readonly Deviation[];
}

/** Scratch space, too large to make for each small path. Merges may be under way together, so each borrows one. */
export class Workspace {
  private static spare: Workspace | undefined;
  readonly spline = new Spline();
  readonly samples = new Samples();
  readonly solver = new GaussNewton();

  static borrow(): Workspace {
    const workspace = Workspace.spare ?? new Workspace();
    Workspace.spare = undefined;
    return workspace;
  }

  giveBack(): void {
    Workspace.spare = this;
  }
}

export class Fitter {
  private readonly certificate: Certificate;

  constructor(
    readonly track: Track,
    private readonly guard: ShapeGuard,
    readonly limit: number,
    private readonly workspace: Workspace,
  ) {
    this.certificate = new Certificate(track, workspace.spline);
  }

  /** Improves a guess, keeping its end points. With `polish` it goes on after the limit is met, for a closer fit. */
  *attempt(guess: readonly Joint[], start: Heading, end: Heading, polish: boolean): Steps<Attempt> {
    const { spline, samples, solver } = this.workspace;
    const { limit } = this;
    samples.take(this.track, guess);
    const length = this.prepare(guess, start, end);
    S.attempts++;
    let target = T.target * limit;
    let least = Infinity;
    let expected = 0;
    let previous = Infinity;
    let caution = T.damping;
    for (let round = 0; ; round++) {
      spline.update();
      const error = samples.measure(spline);
      S.rounds++;
      S.samples += samples.count;
      const isSettled = round >= T.mostRounds || (round > 0 && error > T.settle * previous) || error < 0.02;
      if (error <= target && (polish ? isSettled : round >= T.leastRounds)) {
        const joints = this.jointsFound(guess);
        const isWellShaped = this.isWellShaped(joints);
        const deviations = isWellShaped ? yield* this.certified(joints, error) : undefined;
        if (deviations)
          return {
            joints,
            error: (T.mix * error + (1 - T.mix) * Math.min(error, expected || error)) / limit,
            deviations,
          };
        if (isWellShaped) S.certFails++;
        else S.shapeFails++;
        if (!isWellShaped) return { joints: guess, error: T.shapeError };
        target = error * Math.min(0.98, limit / this.certificate.deviation.distance);
      }
      least = Math.min(least, error);
      if (round >= T.mostRounds || !(error < Infinity)) break;
      if (error > T.worse * previous) caution *= 4;
      previous = error;
      if (round >= T.plainRounds) this.reweight(error);
      solver.gather(spline, samples);
      expected = solver.step(spline, (caution * (solver.spread + 0.01)) / length);
      if (round >= 1 && expected > limit * (round === 1 ? T.hopeless1 : round === 2 ? T.hopeless2 : T.hopeless)) break;
      yield;
    }
    return { joints: this.jointsFound(guess), error: Math.max(1.03, Math.min(least, expected * T.failMix) / limit) };
  }

  /** Loads the guess and sets the bounds of its unknowns. Returns the mean length of a segment. */
  private prepare(guess: readonly Joint[], start: Heading, end: Heading): number {
    const { track } = this;
    const { spline, solver } = this.workspace;
    const { lows, highs, levers } = solver;
    const last = guess.length - 1;
    spline.load(guess);
    const allow = (at: number, low: number, high: number, lever: number): void => {
      lows[at] = low;
      highs[at] = high;
      levers[at] = lever;
      spline.unknowns[at] = Math.max(low, Math.min(high, spline.unknowns[at]));
    };
    for (let j = 0, at = 0; j <= last; j++, at += PER_JOINT) {
      const { x, y, angle, position } = guess[j];
      const station = track.stationAt(position);
      const before = j > 0 ? station - track.stationAt(guess[j - 1].position) : 0;
      const after = j < last ? track.stationAt(guess[j + 1].position) - station : 0;
      const heading = j === 0 ? start : j === last ? end : undefined;
      const roam = heading ? 0 : Infinity;
      const middle = heading ? heading.angle : angle;
      const slack = heading ? heading.slack : Math.PI;
      spline.unknowns[at + ANGLE] = middle + turnBetween(middle, angle);
      allow(at + HANDLE_IN, T.shortest * before, T.longest * before, 1);
      allow(at + X, x - roam, x + roam, T.moveLever);
      allow(at + Y, y - roam, y + roam, T.moveLever);
      allow(at + ANGLE, middle - slack, middle + slack, (T.angleLever * (before * before + after * after)) / 9);
      allow(at + HANDLE_OUT, T.shortest * after, T.longest * after, 1);
    }
    return (track.stationAt(guess[last].position) - track.stationAt(guess[0].position)) / last;
  }

  private reweight(largest: number): void {
    const { weights, errors, count } = this.workspace.samples;
    // The floor keeps a sample that happens to lie on the fit from being forgotten.
    for (let i = 1; i < count - 1; i++) weights[i] *= T.floor + Math.abs(errors[i]) / largest;
  }

  /** The spline's joints, each inner one with the position of its foot on the track. */
  private jointsFound(guess: readonly Joint[]): Joint[] {
    const { track } = this;
    const { spline, samples } = this.workspace;
    const { feet, positions } = samples;
    const joints = [spline.joint(0, guess[0].position)];
    for (let j = 1, i = 1; j < spline.count; j++) {
      while (feet[i] < j) i++;
      const between =
        positions[i - 1] + ((positions[i] - positions[i - 1]) * (j - feet[i - 1])) / (feet[i] - feet[i - 1]);
      const piece = Math.min(track.count - 1, Math.floor(between));
      const [low, high] = [Math.max(0, positions[i - 1] - piece), Math.min(1, positions[i] - piece)];
      const [x, y] = [spline.unknowns[PER_JOINT * j + X], spline.unknowns[PER_JOINT * j + Y]];
      joints.push(spline.joint(j, piece + track.foot(piece, x, y, between - piece, low, high)));
    }
    joints.push(spline.joint(spline.count, guess[spline.count].position));
    return joints;
  }

  private isWellShaped(joints: readonly Joint[]): boolean {
    for (let k = 1; k < joints.length; k++) {
      const [a, b] = [joints[k - 1], joints[k]];
      if (!(b.position > a.position) || !this.guard.allows(cubicBetween(a, b), a.position, b.position)) return false;
    }
    return true;
  }

  private *certified(joints: readonly Joint[], estimate: number): Steps<Deviation[] | undefined> {
    const { certificate } = this;
    const { feet, positions } = this.workspace.samples;
    const deviations: Deviation[] = [];
    S.certs++;
    for (let k = 0, i = 1; k + 1 < joints.length; k++) {
      certificate.begin(k, estimate, this.limit);
      const last = joints[k + 1].position;
      for (let from = joints[k].position, start = 0; from < last;) {
        while (positions[i] <= from) i++;
        const to = Math.min(positions[i], last);
        const end = to === last ? 1 : Math.max(start, Math.min(1, feet[i] - k));
        if (!certificate.covers(from, to, start, end)) return undefined;
        if (to - from > 4) yield;
        [from, start] = [to, end];
      }
      deviations.push(certificate.deviation);
      yield;
    }
    return deviations;
  }
}

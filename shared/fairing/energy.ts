/**
 * The energy that fairing lowers, and its damped Gauss–Newton step. It sums the samples' errors, the jumps in curvature
 * at matched knots, and small penalties for the third derivative, short handles and spikes.
 *
 * A jump is the difference of the curvatures times the two handles. That is a length, and is linear in the control
 * points while the handles keep their ratio, so it can be followed even across an inflection.
 */
import { Skyline } from "../numeric/skyline";
import { peakAt } from "./bending";
import { isLoose, isRing, segmentAt, type SplineStretch } from "./stretches";
import { END, LOG_END_HANDLE, JacobianRow, LOG_START_HANDLE, SEGMENT_UNKNOWNS } from "./jacobian";
import type { SplineSegment } from "./spline";

/** The weight of an error's square, beside a high power of it that makes the largest error decide. */
const SQUARE_WEIGHT = 0.1;
/** The share of the limit from about which the high power takes over. */
const KNEE = 0.65;
/** The share of that power's second derivative that goes into the Hessian. With all of it, steps are too short. */
const HESSIAN_SHARE = 0.6;
/** The weight of |third derivative|² / size. Among curves that fit alike, it picks the smoothest. */
const JERK_WEIGHT = 3e-4;
/** A handle below this share of its segment's size hides a corner, and is penalised. */
const SHORT_HANDLE = 0.1;
/** A handle that was that short already is penalised only below this share of its first length. */
const SHORTER = 0.95;
/** A segment that had a spike is pushed down to this share of its curvature ceiling, with the weight below. */
const BELOW_CEILING = 0.85;
const SPIKE_WEIGHT = 10;
/**
 * Damping factors. The linear model of the errors holds over a move of about √(error × size), where the error counts as
 * at least `LEAST_ERROR`; that of curvature holds over a share of a handle, or of the size for a knot.
 */
const ERROR_DAMPING = 0.05;
const LEAST_ERROR = 0.05;
const HANDLE_DAMPING = 0.03;
const PLACE_DAMPING = 0.3;

export class Energy {
  /** Errors count by the power 2 + 4 × sharpness. */
  sharpness = 1;
  /** As last measured: the energy without the jumps, the sum of the jumps' squares, and the largest jump. */
  rest = 0;
  jumpSquares = 0;
  jump = 0;
  private readonly system: Skyline;
  private readonly jacobian = new JacobianRow();
  private readonly otherJacobian = new JacobianRow();
  /** By handle: the share of its segment's size below which it is penalised. */
  private readonly shortest: number[] = [];
  /** Whether the normal equations are being built; then the jumps' weight, and the factor on the other residuals. */
  private isGathering = false;
  private jumpWeight = 0;
  private pull = 0;

  constructor(private readonly stretch: SplineStretch) {
    const count = END * (stretch.length - 1) + SEGMENT_UNKNOWNS;
    const firsts: number[] = [];
    for (let unknown = 0; unknown < count; unknown++) {
      // The matrix is banded: an unknown couples with its own segments and, through a jump, with the one before.
      const segment = Math.floor((unknown - LOG_START_HANDLE) / END);
      firsts.push(isRing(stretch) && unknown >= count - SEGMENT_UNKNOWNS ? 0 : END * Math.max(0, segment - 1));
    }
    this.system = new Skyline(firsts);
    for (const { startHandle, endHandle, size } of stretch) {
      for (const handle of [startHandle, endHandle])
        this.shortest.push(Math.min(SHORT_HANDLE, (SHORTER * handle) / size));
    }
  }

  /** Updates the energy. The samples must have been projected first. */
  measure(): void {
    this.isGathering = false;
    this.visit(0);
  }

  /** The Gauss–Newton step for each unknown. With a `pull` of 0 it only closes the jumps, changing little else. */
  step(jumpWeight: number, pull: number, damping: number): Float64Array {
    this.isGathering = true;
    this.jumpWeight = jumpWeight;
    this.pull = pull;
    this.system.clear();
    this.visit(damping);
    this.system.solve();
    return this.system.values;
  }

  private visit(damping: number): void {
    const { stretch } = this;
    this.rest = this.jumpSquares = this.jump = 0;
    for (let i = 0; i < stretch.length; i++) {
      const segment = stretch[i];
      this.jacobian.allow(isLoose(stretch, i), isLoose(stretch, i + 1));
      const weight = this.addSamples(segment, END * i);
      if (this.isGathering) this.addDamping(segment, END * i, weight, damping);
      this.addJerk(segment, END * i);
      this.addShortHandle(segment, END * i, LOG_START_HANDLE, segment.startHandle, this.shortest[2 * i]);
      this.addShortHandle(segment, END * i, LOG_END_HANDLE, segment.endHandle, this.shortest[2 * i + 1]);
      if (segment.ceiling < Infinity) this.addSpike(segment, END * i);
      if (segment.start.isMatched) {
        if (i > 0 || isRing(stretch)) this.addJump((i || stretch.length) - 1, i);
        else this.addEdge(i, 0, segmentAt(stretch, -1) as SplineSegment);
      }
      if (i + 1 === stretch.length && segment.end.isMatched && !isRing(stretch))
        this.addEdge(i, 1, segmentAt(stretch, i + 1) as SplineSegment);
    }
  }

  /** Adds the errors of a segment's samples, and returns the sum of their weights. */
  private addSamples(segment: SplineSegment, at: number): number {
    const { sharpness, jacobian, system } = this;
    const { samples } = segment;
    const perLimit = 1 / (segment.origin.limit * segment.origin.limit);
    const perKnee = perLimit / (KNEE * KNEE);
    let energy = 0;
    let total = 0;
    for (let i = 0; i < samples.length; i++) {
      const { t, normalX, normalY, error, share } = samples[i];
      const square = error * error * perKnee;
      let steep = square * square;
      for (let k = 1; k < sharpness; k++) steep *= square * square;
      energy += share * error * error * (SQUARE_WEIGHT + steep / (2 * sharpness + 1));
      if (!this.isGathering) continue;
      const weight = SQUARE_WEIGHT + HESSIAN_SHARE * (4 * sharpness + 1) * steep;
      jacobian.setForPlace(segment, t, normalX, normalY);
      system.addRow(
        at,
        jacobian.values,
        (this.pull * error * (SQUARE_WEIGHT + steep)) / weight,
        share * weight * perLimit,
      );
      total += share * weight * perLimit;
    }
    this.rest += energy * perLimit;
    return total;
  }

  private addDamping(
    { size, error, startHandle, endHandle }: SplineSegment,
    at: number,
    weight: number,
    damping: number,
  ): void {
    const perLength = (ERROR_DAMPING * weight * (error + LEAST_ERROR)) / size;
    for (let unknown = 0; unknown < SEGMENT_UNKNOWNS; unknown++) {
      const handle = unknown <= LOG_START_HANDLE ? startHandle : endHandle;
      const isPlace = unknown % END < 2;
      const diagonal = isPlace
        ? perLength + PLACE_DAMPING / (size * size)
        : HANDLE_DAMPING + perLength * handle * handle;
      this.system.pull(at + unknown, 0, damping * diagonal);
    }
  }

  /** Adds a residual whose row of the Jacobian has been set. */
  private ask(at: number, error: number, weight: number): void {
    this.rest += weight * error * error;
    if (this.isGathering) this.system.addRow(at, this.jacobian.values, this.pull * error, weight);
  }

  private addJerk(segment: SplineSegment, at: number): void {
    const weight = JERK_WEIGHT / segment.size;
    if (this.isGathering) this.jacobian.set(segment, 2, 0, 3, 0, -3, 0);
    this.ask(at, segment.powers[3], weight);
    if (this.isGathering) this.jacobian.set(segment, 0, 2, 0, 3, 0, -3);
    this.ask(at, segment.powers[7], weight);
  }

  private addShortHandle(segment: SplineSegment, at: number, unknown: number, handle: number, shortest: number): void {
    const { size, start, end } = segment;
    if (handle >= shortest * size) return;
    const { values } = this.jacobian;
    const byChord = 2 / (3 * size * segment.chord + 1e-12);
    this.jacobian.set(segment, byChord * (end.x - start.x), byChord * (end.y - start.y), 0, 0, 0, 0);
    values[LOG_START_HANDLE] = -segment.startHandle / (2 * size);
    values[LOG_END_HANDLE] = -segment.endHandle / (2 * size);
    values[unknown]++;
    this.ask(at, Math.log(handle / (shortest * size)), 1);
  }

  private addSpike(segment: SplineSegment, at: number): void {
    const t = peakAt(segment);
    const curvature = segment.curvatureAt(t);
    const excess = Math.log(Math.abs(curvature) / (BELOW_CEILING * segment.ceiling));
    if (!(excess > 0)) return;
    this.jacobian.setForCurvature(segment, t, 1 / curvature);
    this.ask(at, excess, SPIKE_WEIGHT);
  }

  private counted(jump: number): boolean {
    this.jumpSquares += jump * jump;
    this.jump = Math.max(this.jump, Math.abs(jump));
    return this.isGathering;
  }

  /** The jump between two segments of the stretch. */
  private addJump(i: number, j: number): void {
    const { stretch, jacobian, otherJacobian } = this;
    const scale = stretch[i].endHandle * stretch[j].startHandle;
    const jump = scale * (stretch[j].curvatureAt(0) - stretch[i].curvatureAt(1));
    if (!this.counted(jump)) return;
    otherJacobian.allow(isLoose(stretch, i), isLoose(stretch, i + 1));
    otherJacobian.setForCurvature(stretch[i], 1, -scale);
    otherJacobian.values[LOG_END_HANDLE] += jump;
    jacobian.setForCurvature(stretch[j], 0, scale);
    jacobian.values[LOG_START_HANDLE] += jump;
    this.system.addLink(END * i, otherJacobian.values, END * j, jacobian.values, jump, this.jumpWeight);
  }

  /** The jump at an end of the stretch, at t = 0 or 1 of a segment, against the fixed segment beyond it. */
  private addEdge(i: number, t: number, beyond: SplineSegment): void {
    const segment = this.stretch[i];
    const scale = (t === 0 ? segment.startHandle : segment.endHandle) ** 2;
    const jump = scale * (segment.curvatureAt(t) - beyond.curvatureAt(1 - t));
    if (!this.counted(jump)) return;
    this.jacobian.setForCurvature(segment, t, scale);
    this.jacobian.values[LOG_START_HANDLE + t] += 2 * jump;
    this.system.addRow(END * i, this.jacobian.values, jump, this.jumpWeight);
  }
}

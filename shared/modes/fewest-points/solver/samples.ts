/** The points of a track that steer a fit, each with its foot (nearest point) on the spline. They bound nothing. */
import { norm } from "../../../geometry/cubic";
import { MOST_LANDMARKS, pickLandmarks } from "../../../path/landmarks";
import type { Track } from "../../../path/track";
import type { TrialJoint, TrialSpline } from "./trial-spline";

/** A cubic gets at least this many samples, evenly in its parameter: it bends most where it is slowest. */
const PER_CUBIC = 10;
/** Room for two cubics, and for the samples that a fit adds where it missed something. */
const CAPACITY = 2 * (MOST_LANDMARKS + PER_CUBIC) + 32;
/** In tolerances, the error allowed in a distance. Off its foot by d, it is wrong by about d² / speed. */
const FOOT_ERROR = 0.025;
/** In t. A foot that moves farther in one step may jump to another part of the curve. */
const LONGEST_STEP = 0.2;
const MOST_FOOT_STEPS = 4;
/** Floors, as shares of the largest. Pure Lawson weights vanish on all but a few samples, and the fit oscillates. */
const LEAST_FACTOR = 0.05;
const LEAST_WEIGHT = 0.03;

export class Samples {
  /** The first and the last sample are the ends, where the fit does not move. */
  count = 0;
  readonly positions = new Float64Array(CAPACITY);
  /** Positions on the spline. They never go back. */
  readonly feet = new Float64Array(CAPACITY);
  /** The signed distance from each sample to its foot, and the unit vector along which it is measured. */
  readonly errors = new Float64Array(CAPACITY);
  readonly normalXs = new Float64Array(CAPACITY);
  readonly normalYs = new Float64Array(CAPACITY);
  readonly weights = new Float64Array(CAPACITY);
  /** The largest of the errors, and their weighted root mean square. */
  largest = 0;
  rms = 0;
  private readonly xs = new Float64Array(CAPACITY);
  private readonly ys = new Float64Array(CAPACITY);
  private readonly landmarks = new Float64Array(MOST_LANDMARKS);
  /** The length of a cubic up to each even step of its parameter. */
  private readonly lengths = new Float64Array(PER_CUBIC + 1);

  /** Samples the track between the joints of a guess, with feet in proportion to length. */
  take(track: Track, spline: TrialSpline, joints: readonly TrialJoint[]): void {
    const { lengths, landmarks } = this;
    this.count = 0;
    this.add(track, joints[0].position, 0);
    for (let cubic = 0; cubic < spline.count; cubic++) {
      spline.evaluate(cubic, 0);
      for (let j = 1; j <= PER_CUBIC; j++) {
        const { x, y } = spline;
        spline.evaluate(cubic, j / PER_CUBIC);
        lengths[j] = lengths[j - 1] + norm(spline.x - x, spline.y - y) + 1e-9;
      }
      const start = track.roughArcLength(joints[cubic].position);
      const scale = lengths[PER_CUBIC] / (track.roughArcLength(joints[cubic + 1].position) - start || 1);
      const count = pickLandmarks(track, joints[cubic].position, joints[cubic + 1].position, landmarks);
      for (let i = 0, j = 1, last = 0; i < count; i++) {
        const along = Math.min(lengths[PER_CUBIC], scale * (track.roughArcLength(landmarks[i]) - start));
        while (lengths[j] < along) j++;
        const step = j - (lengths[j] - along) / (lengths[j] - lengths[j - 1]);
        const parts = Math.ceil(step - last - 0.213);
        for (let part = 1; part < parts; part++) {
          const between = last + ((step - last) * part) / parts;
          const below = between | 0;
          const length = lengths[below] + (between - below) * (lengths[below + 1] - lengths[below]);
          const position = track.roughPositionNear(start + length / scale, this.positions[this.count - 1]);
          if (position < landmarks[i]) this.add(track, position, cubic + between / PER_CUBIC);
        }
        this.add(track, landmarks[i], cubic + step / PER_CUBIC);
        last = step;
      }
    }
    this.feet[this.count - 1] = spline.count;
  }

  private add(track: Track, position: number, foot: number): void {
    if (this.count === 0 || position > this.positions[this.count - 1]) this.put(this.count, track, position, foot);
  }

  private put(at: number, track: Track, position: number, foot: number): void {
    track.moveTo(position);
    this.positions[at] = position;
    this.feet[at] = foot;
    this.weights[at] = 1;
    this.xs[at] = track.x;
    this.ys[at] = track.y;
    this.count++;
  }

  /** Adds a sample where the others missed a large error. False if there is one already, or the arrays are full. */
  insert(track: Track, position: number): boolean {
    const { positions, xs, ys, feet, weights } = this;
    let at = 1;
    while (at < this.count - 1 && positions[at] < position) at++;
    if (this.count === CAPACITY || !(position > positions[at - 1] && position < positions[at])) return false;
    for (const values of [positions, xs, ys, feet, weights]) values.copyWithin(at + 1, at, this.count);
    const share = (position - positions[at - 1]) / (positions[at] - positions[at - 1]);
    this.put(at, track, position, feet[at - 1] + share * (feet[at] - feet[at - 1]));
    return true;
  }

  /** Lawson's rule: weighting each sample by its error, again and again, leads to the least largest error. */
  reweight(): void {
    const { weights, errors } = this;
    const end = this.count - 1;
    const scale = 1 / (this.largest + 1e-12);
    let heaviest = 0;
    for (let i = 1; i < end; i++) {
      const weight = (weights[i] *= LEAST_FACTOR + scale * Math.abs(errors[i]));
      if (weight > heaviest) heaviest = weight;
    }
    for (let i = 1, lightness = 1 / heaviest; i < end; i++) {
      const weight = weights[i] * lightness;
      weights[i] = weight > LEAST_WEIGHT ? weight : LEAST_WEIGHT;
    }
  }

  /** Moves each foot to the nearest point of the spline, in order, and measures the errors. */
  measure(spline: TrialSpline): void {
    const { xs, ys, feet, errors, normalXs, normalYs, weights } = this;
    const p = spline.powers;
    const highest = spline.count;
    let largest = 0;
    let weight = 0;
    let squares = 0;
    for (let i = 1, end = this.count - 1, lowest = 0; i < end; i++) {
      let foot = feet[i] > lowest ? feet[i] : lowest;
      let error: number;
      for (let step = 0; ; step++) {
        const isSecond = highest > 1 && foot >= 1;
        const t = isSecond ? foot - 1 : foot;
        const at = isSecond ? 8 : 0;
        const x3 = t * p[at + 3];
        const y3 = t * p[at + 7];
        const x2 = p[at + 2] + x3;
        const y2 = p[at + 6] + y3;
        const x1 = p[at + 1] + t * x2;
        const y1 = p[at + 5] + t * y2;
        const dx = p[at] + t * x1 - xs[i];
        const dy = p[at + 4] + t * y1 - ys[i];
        const slopeX = x1 + t * (x2 + x3);
        const slopeY = y1 + t * (y2 + y3);
        const slowness = 1 / Math.sqrt(slopeX * slopeX + slopeY * slopeY + 1e-18);
        const ahead = (dx * slopeX + dy * slopeY) * slowness;
        const move = ahead * slowness;
        const wanted = foot - (move > LONGEST_STEP ? LONGEST_STEP : move < -LONGEST_STEP ? -LONGEST_STEP : move);
        const next = wanted < lowest ? lowest : wanted > highest ? highest : wanted;
        if (next === wanted && ahead * move < FOOT_ERROR) {
          error = (dy * slopeX - dx * slopeY) * slowness;
          normalXs[i] = -slopeY * slowness;
          normalYs[i] = slopeX * slowness;
          foot = next;
          break;
        }
        if (next === foot || step === MOST_FOOT_STEPS) {
          // The foot is held back, so the whole distance counts.
          error = Math.sqrt(dx * dx + dy * dy) + 1e-12;
          normalXs[i] = dx / error;
          normalYs[i] = dy / error;
          break;
        }
        foot = next;
      }
      feet[i] = lowest = foot;
      errors[i] = error;
      if (!(error * error <= largest)) largest = error * error;
      weight += weights[i];
      squares += weights[i] * error * error;
    }
    this.largest = Math.sqrt(largest);
    this.rms = Math.sqrt(squares / weight);
  }
}

/** The points of a track that steer a fit, each with its foot (nearest point) on the spline. They bound nothing. */
import { Projection } from "../../../geometry/projection";
import { MOST_SAMPLES, SAMPLED, sampleStretch } from "../../../path/landmarks";
import type { Track } from "../../../path/track";
import type { TrialJoint, TrialSpline } from "./trial-spline";

/** Room for two cubics, and for the samples that a fit adds where it missed something. */
const CAPACITY = 2 * MOST_SAMPLES + 32;
/** Floors, as shares of the largest. Pure Lawson weights vanish on all but a few samples, and the fit oscillates. */
const LEAST_FACTOR = 0.05;
const LEAST_WEIGHT = 0.03;

export class Samples extends Projection {
  /** The first and the last sample are the ends, where the fit does not move. */
  count = 0;
  readonly positions = new Float64Array(CAPACITY);
  readonly weights = new Float64Array(CAPACITY);
  /** The largest of the errors, and their weighted root mean square. */
  largest = 0;
  rms = 0;

  constructor() {
    super(CAPACITY);
  }

  /** Samples the track between the joints of a guess, with feet in proportion to length. */
  take(track: Track, spline: TrialSpline, joints: readonly TrialJoint[]): void {
    this.count = 0;
    this.put(0, track, joints[0].position, 0);
    for (let cubic = 0; cubic < spline.count; cubic++) {
      const count = sampleStretch(track, joints[cubic].position, joints[cubic + 1].position, spline, cubic);
      for (let i = 0; i < count; i++) this.put(this.count, track, SAMPLED.positions[i], cubic + SAMPLED.parameters[i]);
    }
    this.feet[this.count - 1] = spline.count;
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
    const { errors, weights } = this;
    this.project(spline, spline.count, 1, this.count - 1, true);
    let largest = 0;
    let weight = 0;
    let squares = 0;
    for (let i = 1, end = this.count - 1; i < end; i++) {
      const error = errors[i];
      if (!(error * error <= largest)) largest = error * error;
      weight += weights[i];
      squares += weights[i] * error * error;
    }
    this.largest = Math.sqrt(largest);
    this.rms = Math.sqrt(squares / weight);
  }
}

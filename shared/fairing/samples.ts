/**
 * Projects the guide's samples on the segments while those move, by Newton steps on each parameter, as in Hoschek's
 * parameter correction. This finds the nearest point locally, from the last one.
 */
import { norm } from "../geometry/cubic";
import { isLoose, lastOf, type SplineStretch } from "./stretches";
import type { GuideSample, SplineSegment } from "./spline";

/** A foot that is d off gives a distance that is wrong by about d² / speed. This much is allowed, in error budgets. */
const FOOT_SLIP = 0.02;
/** The longest step of a parameter. A longer one could jump to another branch of the curve. */
const LONGEST_MOVE = 0.2;
/** The most steps of one projection. The next measurement goes on from there. */
const MOST_MOVES = 5;

/** Moves each foot to the nearest point of the stretch, in order. Returns the largest error, as a share of its limit. */
export function measure(stretch: SplineStretch): number {
  for (let i = 0; i < stretch.length; i++) projectAll(stretch[i]);
  for (let i = 1; i < stretch.length; i++) if (isLoose(stretch, i)) passSamples(stretch[i - 1], stretch[i]);
  let largest = 0;
  for (const segment of stretch) {
    let error = 0;
    for (const sample of segment.samples) error = Math.max(error, Math.abs(sample.error));
    segment.error = error / segment.origin.limit;
    largest = Math.max(largest, segment.error);
  }
  return largest;
}

/** Measures twice, as the first parameters of new samples are rough. */
export function measureClosely(stretch: SplineStretch): number {
  measure(stretch);
  return measure(stretch);
}

function projectAll(segment: SplineSegment): void {
  const { samples, origin } = segment;
  for (let i = 0, lowest = 0; i < samples.length; i++) {
    const foot = project(segment, samples[i], lowest);
    // Forcing the feet into order would favour one direction of travel. The proof checks the order in any case.
    if (!origin.keepsSymmetry) lowest = foot;
  }
}

/** Hands the samples that a sliding knot has passed to the segment on its other side. */
function passSamples(a: SplineSegment, b: SplineSegment): void {
  const count = b.samples.length;
  while (a.samples.length > 0 && lastOf(a.samples).beyond > 0) {
    const sample = a.samples.pop() as GuideSample;
    sample.t = 0;
    project(b, sample, 0);
    b.samples.unshift(sample);
  }
  if (b.samples.length > count) return;
  while (b.samples.length > 0 && b.samples[0].beyond < 0) {
    const sample = b.samples.shift() as GuideSample;
    sample.t = 1;
    project(a, sample, 0);
    a.samples.push(sample);
  }
}

/** Sets a sample's foot, error and normal. Returns the foot's parameter, which is at least `lowest`. */
function project({ powers: p }: SplineSegment, sample: GuideSample, lowest: number): number {
  for (let moves = 0, t = sample.t > lowest ? sample.t : lowest; ; moves++) {
    const dx = p[0] + t * (p[1] + t * (p[2] + t * p[3])) - sample.x;
    const dy = p[4] + t * (p[5] + t * (p[6] + t * p[7])) - sample.y;
    const slopeX = p[1] + t * (2 * p[2] + 3 * t * p[3]);
    const slopeY = p[5] + t * (2 * p[6] + 3 * t * p[7]);
    const slowness = 1 / Math.sqrt(slopeX * slopeX + slopeY * slopeY + 1e-18);
    const overshoot = (dx * slopeX + dy * slopeY) * slowness;
    const back = overshoot * slowness;
    const wanted = t - (back > LONGEST_MOVE ? LONGEST_MOVE : back < -LONGEST_MOVE ? -LONGEST_MOVE : back);
    const next = wanted < lowest ? lowest : wanted > 1 ? 1 : wanted;
    if (next === wanted && overshoot * back < FOOT_SLIP) {
      sample.normalX = -slopeY * slowness;
      sample.normalY = slopeX * slowness;
      sample.error = dx * sample.normalX + dy * sample.normalY;
      sample.beyond = 0;
      return (sample.t = next);
    }
    if (next === t || moves === MOST_MOVES) {
      // Where the foot is clamped or has not converged, the error is the whole distance and not its normal part.
      sample.error = norm(dx, dy) + 1e-12;
      sample.normalX = dx / sample.error;
      sample.normalY = dy / sample.error;
      sample.beyond = t === 0 || t === 1 ? wanted - next : 0;
      return (sample.t = t);
    }
    t = next;
  }
}

/** Keeps the guide's samples projected on the segments while those move, and measures their errors. */
import { Projection } from "../geometry/projection";
import { isLoose, lastOf, type SplineStretch } from "./stretches";
import type { GuideSample, SplineSegment } from "./spline";

/** Moves each foot to the nearest point of the stretch, in order. Returns the largest error, as a share of its limit. */
export function measure(stretch: SplineStretch): number {
  for (let i = 0; i < stretch.length; i++) {
    // Forcing the feet into order would favour one direction of travel. The proof checks the order in any case.
    project(stretch[i], stretch[i].samples, !stretch[i].origin.keepsSymmetry);
  }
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

let scratch = new Projection(0);

function project(segment: SplineSegment, samples: readonly GuideSample[], keepsOrder = false): void {
  if (scratch.feet.length < samples.length) scratch = new Projection(2 * samples.length);
  const { xs, ys, feet, errors, normalXs, normalYs } = scratch;
  for (let i = 0; i < samples.length; i++) ({ x: xs[i], y: ys[i], t: feet[i] } = samples[i]);
  scratch.project(segment, 1, 0, samples.length, keepsOrder);
  samples.forEach((sample, i) => {
    sample.t = feet[i];
    sample.error = errors[i];
    sample.normalX = normalXs[i];
    sample.normalY = normalYs[i];
  });
}

/** Hands the samples that a sliding knot has passed to the segment on its other side. */
function passSamples(a: SplineSegment, b: SplineSegment): void {
  const count = b.samples.length;
  while (a.samples.length > 0 && lastOf(a.samples).t === 1) {
    const sample = a.samples.pop() as GuideSample;
    sample.t = 0;
    project(b, [sample]);
    b.samples.unshift(sample);
  }
  if (b.samples.length > count) return;
  while (b.samples.length > 0 && b.samples[0].t === 0) {
    const sample = b.samples.shift() as GuideSample;
    sample.t = 1;
    project(a, [sample]);
    a.samples.push(sample);
  }
}

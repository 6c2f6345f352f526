/**
 * Moves each sample of a noisy, symmetric contour to the mean of its images under the symmetry group. The errors of the
 * images are independent, so much of the noise cancels.
 */
import { distanceBetween } from "../../../geometry/point";
import { footOn } from "../../../path/foot";
import type { Steps } from "../../../steps";
import { MOST_POSES, RESOLUTION } from "../parameters";
import { type Sample, sampleOf } from "../read/samples";
import type { SymmetryGroup } from "./group";
import { Isometry } from "./isometry";
import type { ShapeDescriptor } from "./registration";

/** An isometry of the contour, and the arc length `offset + way × s` to which it takes the arc length s. */
interface Image {
  readonly there: Isometry;
  readonly back: Isometry;
  readonly offset: number;
  readonly way: number;
}

function imagesOf({ track }: ShapeDescriptor, { centre, order, step, mirror }: SymmetryGroup): Image[] {
  const images: Image[] = [];
  // The noise falls only with the root of their number.
  const turns = Math.min(order, MOST_POSES);
  for (let i = 0; i < turns; i++) {
    const k = Math.round((i * order) / turns);
    const offset = (k * track.length) / order;
    if (k > 0)
      images.push({ there: Isometry.turn(centre, k * step), back: Isometry.turn(centre, -k * step), offset, way: 1 });
    if (!mirror) continue;
    const flip = Isometry.mirror({ ...mirror.axis, angle: mirror.axis.angle + (k * step) / 2 });
    images.push({ there: flip, back: flip, offset: offset + 2 * mirror.arcLength, way: -1 });
  }
  return images;
}

export function* averaged(samples: readonly Sample[], shape: ShapeDescriptor, group: SymmetryGroup): Steps<Sample[]> {
  const { track, drift } = shape;
  const images = imagesOf(shape, group);
  const result: Sample[] = [];
  for (const sample of samples) {
    if ((result.length & 3) === 3) yield;
    const arcLength = track.arcLengthAt(sample.position);
    let { x, y } = sample;
    let count = 1;
    for (const { there, back, offset, way } of sample.anchor ? [] : images) {
      const near = offset + way * arcLength;
      const foot = back.point(footOn(track, there.point(sample), near - drift, near + drift));
      if (!(distanceBetween(foot, sample) < RESOLUTION)) continue;
      x += foot.x;
      y += foot.y;
      count++;
    }
    const { position, weight, vertex, anchor, isCorner } = sample;
    result.push(sampleOf(x / count, y / count, position, weight, vertex, anchor, isCorner));
  }
  return result;
}

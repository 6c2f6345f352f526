/** What a comb shows of segments: their peaks of curvature, and their inflections. */
import { isRing, segmentAt, type Stretch } from "./stretches";
import type { SplineSegment } from "./spline";

const READINGS = 16;
/** Curvature that would turn a segment by less than this over its whole length is flat, and has no side. */
const FLAT_TURN = 0.001;
/** A peak of curvature may grow by this factor. More is a spike. */
const MOST_GROWTH = 1.25;
/** A ramp in the place of a jump has to overshoot to catch up. This allows twice the curvature, up and down. */
const MOST_ADDED_SWING = 2 * Math.LN2;

/** Where a segment bends most, to either side. */
export function peakAt(segment: SplineSegment): number {
  let best = 0;
  for (let reading = 0, peak = 0; reading <= READINGS; reading++) {
    const curvature = Math.abs(segment.curvatureAt(reading / READINGS));
    if (curvature <= peak) continue;
    peak = curvature;
    best = reading / READINGS;
  }
  return best;
}

export function peakOf(segment: SplineSegment): number {
  return Math.abs(segment.curvatureAt(peakAt(segment)));
}

/** The most that a segment may bend. A peak may slide over to it from a segment that it is matched with. */
export function ceilingOf(
  segment: SplineSegment,
  before: SplineSegment | undefined,
  after: SplineSegment | undefined,
): number {
  return MOST_GROWTH * Math.max(segment.origin.peak, before?.origin.peak ?? 0, after?.origin.peak ?? 0);
}

/** Whether new segments have no more inflections than the stretch that they replace, and no more ups and downs to speak of. */
export function isAsFair(segments: Stretch, old: Stretch): boolean {
  const length = old.reduce((sum, segment) => sum + segment.size, 0) / old.length;
  const [now, before] = [combOf(segments, length), combOf(old, length)];
  return now.inflections <= before.inflections && now.swing <= before.swing + MOST_ADDED_SWING;
}

/**
 * How often a stretch changes the side to which it bends, and how far its curvature goes up and down, jumps and the stretch's
 * two ends included. That is measured in asinh(κ·length): by difference where it is flat, and by ratio in a bend.
 */
function combOf(stretch: Stretch, length: number): { inflections: number; swing: number } {
  let inflections = 0;
  let swing = 0;
  let side = 0;
  // The swing is summed from turning point to turning point, which saves most of the logarithms.
  let turned = NaN;
  let last = NaN;
  for (let i = -1; i <= stretch.length; i++) {
    const segment = segmentAt(stretch, i);
    // A ring's seam is passed once.
    if (!segment || (i < 0 && isRing(stretch))) continue;
    const end = i < stretch.length ? READINGS : 0;
    for (let reading = i < 0 ? READINGS : 0; reading <= end; reading++) {
      const bend = length * segment.curvatureAt(reading / READINGS);
      if (Number.isNaN(turned)) turned = bend;
      else if ((bend - last) * (last - turned) < 0) {
        swing += Math.abs(Math.asinh(last) - Math.asinh(turned));
        turned = last;
      }
      last = bend;
      if (Math.abs(bend) < FLAT_TURN) continue;
      if (bend * side < 0) inflections++;
      side = bend;
    }
  }
  return { inflections, swing: swing + Math.abs(Math.asinh(last) - Math.asinh(turned)) };
}

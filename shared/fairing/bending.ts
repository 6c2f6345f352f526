/**
 * Tests the fairness of segments as a curvature comb shows it: peaks, inflections, and the total variation of
 * curvature. Curvature is sampled, so a narrow peak between two readings goes unseen.
 */
import { isRing, segmentAt, type SplineStretch } from "./stretches";
import type { SplineSegment } from "./spline";

/** The intervals of a segment's parameter at whose ends curvature is read. */
const READINGS = 16;
/** In radians. Curvature that would turn a segment by less over its length has no sign, and makes no inflection. */
const FLAT_TURN = 0.001;
/** A peak of curvature may grow by this factor. More is a spike. */
const MOST_GROWTH = 1.25;
/**
 * The growth allowed in the total variation of log curvature: one doubling, up and down. A ramp that replaces a jump
 * has to overshoot to catch up.
 */
const MOST_ADDED_SWING = 2 * Math.LN2;

/** The parameter at which a segment's curvature is largest in size. */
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

export function peakCurvatureOf(segment: SplineSegment): number {
  return Math.abs(segment.curvatureAt(peakAt(segment)));
}

/**
 * The largest curvature that a segment may get. A peak may slide over to it from a neighbour that it is matched with.
 */
export function ceilingOf(
  segment: SplineSegment,
  before: SplineSegment | undefined,
  after: SplineSegment | undefined,
): number {
  return MOST_GROWTH * Math.max(segment.origin.peak, before?.origin.peak ?? 0, after?.origin.peak ?? 0);
}

/** Whether new segments have no more inflections than those that they replace, and little more variation. */
export function isAsFair(segments: SplineStretch, old: SplineStretch): boolean {
  const length = old.reduce((sum, segment) => sum + segment.size, 0) / old.length;
  const [now, before] = [combOf(segments, length), combOf(old, length)];
  return now.inflections <= before.inflections && now.swing <= before.swing + MOST_ADDED_SWING;
}

/**
 * The inflections of a stretch, and its swing: the total variation of asinh(κ·length), jumps and both ends included.
 * That measures differences where the curve is flat, and ratios in a bend.
 */
function combOf(stretch: SplineStretch, length: number): { inflections: number; swing: number } {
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

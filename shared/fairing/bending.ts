/** What a comb shows of parts: their peaks of curvature, and their inflections. */
import { isRing, partAt, type Row } from "./rows";
import type { Part } from "./spline";

const READINGS = 16;
/** Curvature that would turn a part by less than this over its whole length is flat, and has no side. */
const FLAT_TURN = 0.001;
/** A peak of curvature may grow by this factor. More is a spike. */
const MOST_GROWTH = 1.25;
/** A ramp in the place of a jump has to overshoot to catch up. This allows twice the curvature, up and down. */
const MOST_ADDED_SWING = 2 * Math.LN2;

/** Where a part bends most, to either side. */
export function peakAt(part: Part): number {
  let best = 0;
  for (let reading = 0, peak = 0; reading <= READINGS; reading++) {
    const curvature = Math.abs(part.curvatureAt(reading / READINGS));
    if (curvature <= peak) continue;
    peak = curvature;
    best = reading / READINGS;
  }
  return best;
}

export function peakOf(part: Part): number {
  return Math.abs(part.curvatureAt(peakAt(part)));
}

/** The most that a part may bend. A peak may slide over to it from a part that it is matched with. */
export function ceilingOf(part: Part, before: Part | undefined, after: Part | undefined): number {
  return MOST_GROWTH * Math.max(part.origin.peak, before?.origin.peak ?? 0, after?.origin.peak ?? 0);
}

/** Whether new parts have no more inflections than the row that they replace, and no more ups and downs to speak of. */
export function isAsFair(parts: Row, old: Row): boolean {
  const length = old.reduce((sum, part) => sum + part.size, 0) / old.length;
  const [now, before] = [combOf(parts, length), combOf(old, length)];
  return now.inflections <= before.inflections && now.swing <= before.swing + MOST_ADDED_SWING;
}

/**
 * How often a row changes the side to which it bends, and how far its curvature goes up and down, jumps and the row's
 * two ends included. That is measured in asinh(κ·length): by difference where it is flat, and by ratio in a bend.
 */
function combOf(row: Row, length: number): { inflections: number; swing: number } {
  let inflections = 0;
  let swing = 0;
  let side = 0;
  // The swing is summed from turning point to turning point, which saves most of the logarithms.
  let turned = NaN;
  let last = NaN;
  for (let i = -1; i <= row.length; i++) {
    const part = partAt(row, i);
    // A ring's seam is passed once.
    if (!part || (i < 0 && isRing(row))) continue;
    const end = i < row.length ? READINGS : 0;
    for (let reading = i < 0 ? READINGS : 0; reading <= end; reading++) {
      const bend = length * part.curvatureAt(reading / READINGS);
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

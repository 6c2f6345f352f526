/** What a comb shows of parts: their peaks of curvature, and their inflections. */
import { partAt, type Row } from "./rows";
import type { Part } from "./spline";

const READINGS = 16;
/** Curvature that would turn a row by less than this over its whole length is flat, and has no side. */
const FLAT_TURN = 0.002;
/** A peak of curvature may grow by this factor. More is a spike. */
const MOST_GROWTH = 1.25;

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

/** How often a row changes the side to which it bends, at its two ends too. */
export function inflectionsOf(row: Row, length: number): number {
  let count = 0;
  let last = 0;
  for (let i = -1; i <= row.length; i++) {
    const part = partAt(row, i);
    // A ring's seam is passed once.
    if (!part || (i < 0 && row.includes(part))) continue;
    const end = i < row.length ? READINGS : 0;
    for (let reading = i < 0 ? READINGS : 0; reading <= end; reading++) {
      const curvature = part.curvatureAt(reading / READINGS);
      if (Math.abs(curvature) * length < FLAT_TURN) continue;
      if (curvature * last < 0) count++;
      last = curvature;
    }
  }
  return count;
}

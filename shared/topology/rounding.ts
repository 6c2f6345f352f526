/** How far apart rounding may leave two copies of one point. */

/** How far apart two points may be and still count as one, for a contour with this tolerance. */
export type Rounding = (tolerance: number) => number;

/** For coordinates of unknown unit. It covers two decimals at a tolerance of 1, and is the same at any scale. */
export const RELATIVE_ROUNDING: Rounding = (tolerance) => tolerance / 63.7;

/** In pixels. SVG exporters round to two decimals, so ends that once met can be this far apart. */
export const EXPORT_ROUNDING = 0.01;
/** In pixels: how far apart an export leaves two copies of a point, a little over the diagonal of its grid. */
const EXPORTED_GAP = 1.53 * EXPORT_ROUNDING;
/** The most of the tolerance that counts as rounding. More is detail, as in tiny art or the width of a hairline. */
const MOST_ROUNDING_SHARE = 1 / 5.1;

/** The rounding of coordinates in pixels, each of which storage may have moved by `storing` as well. */
export function exportedGap(tolerance: number, storing = 0): number {
  return Math.min(EXPORTED_GAP + 2 * storing, MOST_ROUNDING_SHARE * tolerance);
}

/** Points within this share of the rounding distance differ only by float32 storage, and count as identical. */
export const EXACT_SHARE = 1 / 15.7;

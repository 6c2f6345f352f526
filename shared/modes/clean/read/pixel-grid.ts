/** Knows an outline that was traced along pixels. Its edges may be exact, but each corner is cut. */
import { type Cubic, isLine } from "../../../bezier/cubic";
import type { Track } from "../../../survey/track";

/** A grid blurs a shape like noise of this share of a pixel. */
const PIXEL_BLUR = 0.12;
/** Rounding moves a point off its grid line by less than this share of a pixel. */
const ON_GRID = 0.02;
/** A pixel is at most this many times as long as the mean line. */
const SPARSEST = 2;
/** With fewer points, a polygon may lie on a grid because it was drawn there. */
const FEWEST_POINTS = 24;
const MOST_POINTS = 500;

/** The noise of a path of lines that each lead from one line of a square grid to the next. Otherwise 0. */
export function blurOf({ pieces, length }: Track): number {
  if (pieces.length < FEWEST_POINTS || !pieces.every(({ cubic }) => isLine(cubic))) return 0;
  let pixel = 0;
  for (const { cubic: c } of pieces) pixel = Math.max(pixel, Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1]));
  // Among the long edges of a drawn polygon, a few chords would pass for points on its grid.
  if (pieces.length * pixel > SPARSEST * length) return 0;
  const stride = Math.ceil(pieces.length / MOST_POINTS);
  const points = pieces.filter((_, i) => i % stride === 0).map(({ cubic }) => cubic);
  const isOnLine = (point: Cubic, through: Cubic, axis: number): boolean => {
    const steps = (point[axis] - through[axis]) / pixel;
    return Math.abs(steps - Math.round(steps)) < ON_GRID;
  };
  // A point lies on an upright line of the grid or a level one. The first that is off that line gives the other.
  const fits = (axis: number): boolean => {
    const rest = points.filter((point) => !isOnLine(point, points[0], axis));
    return rest.every((point) => isOnLine(point, rest[0], 1 - axis));
  };
  return fits(0) || fits(1) ? PIXEL_BLUR * pixel : 0;
}

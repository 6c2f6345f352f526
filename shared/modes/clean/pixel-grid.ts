/** Knows an outline that was traced along pixels. Its edges may be exact, but each corner is cut. */
import { isLine } from "../../bezier/cubic";
import type { Track } from "../../survey/track";

/** A grid blurs a shape like noise of this share of a pixel. */
const PIXEL_BLUR = 0.12;
/** Rounding moves a point off its grid line by less than this share of a pixel. */
const ON_GRID = 0.02;
/** With fewer points, a polygon may lie on a grid because it was drawn there. */
const FEWEST_POINTS = 24;

/** The noise of a path of lines that each lead from one line of a square grid to the next. Otherwise 0. */
export function blurOf({ pieces }: Track): number {
  if (pieces.length < FEWEST_POINTS || !pieces.every(({ cubic }) => isLine(cubic))) return 0;
  const [across, down] = [0, 1].map((axis) => {
    let [step, origin] = [0, 0];
    for (const { cubic } of pieces) {
      const length = Math.abs(cubic[6 + axis] - cubic[axis]);
      if (length > step) [step, origin] = [length, cubic[axis]];
    }
    return { step, origin };
  });
  const pixel = across.step;
  const isOnLine = (offset: number): boolean => Math.abs(offset / pixel - Math.round(offset / pixel)) < ON_GRID;
  const isOnGrid = pieces.every(({ cubic }) => isOnLine(cubic[0] - across.origin) || isOnLine(cubic[1] - down.origin));
  return isOnGrid && Math.abs(down.step / pixel - 1) < ON_GRID ? PIXEL_BLUR * pixel : 0;
}

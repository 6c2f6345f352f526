/** Points out some layers: the rest of the art fades, and each gets an outline and a box, which shows a speck too. */
import { cubicBounds } from "../../shared/geometry/cubic";
import type { Painter } from "./painted-layer";
import type { Palette } from "./palette";
import { strokeCubics } from "./shapes";
import { screenX, screenY } from "./view";

/** Screen pixels between a layer and its box. */
const GAP = 4;

/** More boxes than this would hide the art, as among the hundreds of specks in a trace. */
const MOST_BOXES = 24;

/** Each layer is given by its cubics. */
export function spotlightPicture(palette: Palette, layers: readonly Float64Array[]): Painter {
  const hasBoxes = layers.length <= MOST_BOXES;
  return function* (pen, view) {
    for (const cubics of layers) {
      const { minX, minY, maxX, maxY } = cubicBounds(cubics);
      const [width, height] = [maxX - minX, maxY - minY].map((side) => side * view.zoom + 2 * GAP);
      Object.assign(pen, { strokeStyle: palette.pin, lineWidth: 0.75 });
      if (hasBoxes) pen.strokeRect(screenX(view, minX) - GAP, screenY(view, minY) - GAP, width, height);
      pen.lineWidth = hasBoxes ? 2 : 1;
      yield* strokeCubics(pen, view, cubics);
    }
  };
}

/** What Clean found, in hairlines: the axes and centres of symmetry, and the circle of one arc. */
import type { Circle } from "../../shared/geometry/arc";
import { type Bounds, lineCubic } from "../../shared/geometry/cubic";
import type { Symmetry } from "../../shared/modes/mode";
import type { Painter } from "./painted-layer";
import type { Palette } from "./palette";
import { circle, cross, drawMarks, strokeCubics } from "./shapes";
import { screenX, screenY } from "./view";

/** Screen pixels: how far an axis sticks out of its shape, and the least reach of a shape that gets any. */
const OVERSHOOT = 7;
const LEAST_REACH = 14;
/** More axes through one centre would be a web, so only their tips are drawn. */
const MOST_WHOLE_AXES = 2;

/** How far it is from a place in a box to its edge, in a direction. */
function wayOut({ minX, minY, maxX, maxY }: Bounds, x: number, y: number, dx: number, dy: number): number {
  return Math.min(Math.abs(((dx > 0 ? maxX : minX) - x) / dx), Math.abs(((dy > 0 ? maxY : minY) - y) / dy));
}

/** No axis reaches farther than the `bounds` of the art. */
export function symmetryPicture(palette: Palette, symmetries: readonly Symmetry[], bounds: Bounds): Painter {
  return function* (pen, view) {
    const lines: number[] = [];
    const centres: number[] = [];
    for (const { x, y, order, axes, reach } of symmetries) {
      if (reach * view.zoom < LEAST_REACH) continue;
      if (order > 1) centres.push(x, y);
      for (const angle of axes.flatMap((axis) => [axis, axis + Math.PI])) {
        const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
        const edge = Math.min(reach, wayOut(bounds, x, y, dx, dy));
        const [from, to] = [axes.length > MOST_WHOLE_AXES ? edge : 0, edge + OVERSHOOT / view.zoom];
        lines.push(...lineCubic(x + from * dx, y + from * dy, x + to * dx, y + to * dy));
      }
    }
    Object.assign(pen, { strokeStyle: palette.found, lineWidth: 0.75 });
    yield* strokeCubics(pen, view, Float64Array.from(lines));
    yield* drawMarks(pen, view, centres, cross(3), { stroke: palette.found });
  };
}

export function circlePicture(palette: Palette, { x, y, radius }: Circle): Painter {
  return function* (pen, view) {
    Object.assign(pen, { strokeStyle: palette.found, lineWidth: 1 });
    pen.beginPath();
    circle(radius * view.zoom)(pen, screenX(view, x), screenY(view, y));
    pen.stroke();
    yield* drawMarks(pen, view, [x, y], cross(3), { stroke: palette.found });
  };
}

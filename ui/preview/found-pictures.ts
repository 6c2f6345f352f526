/** What Clean found, in hairlines: the axes and centres of symmetry, and the circle of one arc. */
import type { Circle } from "../../shared/bezier/arc";
import { lineCubic } from "../../shared/bezier/cubic";
import type { Symmetry } from "../../shared/modes/mode";
import type { Paint } from "./painted-layer";
import type { Palette } from "./palette";
import { circle, cross, drawMarks, strokeCubics } from "./shapes";
import { screenX, screenY } from "./view";

/** Screen pixels: how far an axis sticks out of its shape, and the least reach of a shape that gets any. */
const OVERSHOOT = 7;
const LEAST_REACH = 14;
/** More axes through one centre would be a web, so only their tips are drawn. */
const MOST_WHOLE_AXES = 2;

export function symmetryPicture(palette: Palette, symmetries: readonly Symmetry[]): Paint {
  return function* (pen, view) {
    const lines: number[] = [];
    const centres: number[] = [];
    for (const { x, y, order, axes, reach } of symmetries) {
      if (reach * view.zoom < LEAST_REACH) continue;
      if (order > 1) centres.push(x, y);
      const [from, to] = [axes.length > MOST_WHOLE_AXES ? reach : 0, reach + OVERSHOOT / view.zoom];
      for (const angle of axes.flatMap((axis) => [axis, axis + Math.PI])) {
        const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
        lines.push(...lineCubic(x + from * dx, y + from * dy, x + to * dx, y + to * dy));
      }
    }
    Object.assign(pen, { strokeStyle: palette.found, lineWidth: 0.75 });
    yield* strokeCubics(pen, view, Float64Array.from(lines));
    yield* drawMarks(pen, view, centres, cross(3), { stroke: palette.found });
  };
}

export function circlePicture(palette: Palette, { x, y, radius }: Circle): Paint {
  return function* (pen, view) {
    Object.assign(pen, { strokeStyle: palette.found, lineWidth: 1 });
    pen.beginPath();
    circle(radius * view.zoom)(pen, screenX(view, x), screenY(view, y));
    pen.stroke();
    yield* drawMarks(pen, view, [x, y], cross(3), { stroke: palette.found });
  };
}

/** Draws curves and marks by the thousand: in batches, and leaving out what is out of sight or too small to see. */
import type { Steps } from "../../shared/steps";
import { isInView, screenX, screenY, type View } from "./view";

type Pen = CanvasRenderingContext2D;
export type MarkerShape = (pen: Pen, x: number, y: number) => void;

/** Painting one path costs more than in proportion to its length, so long ones are cut into batches. */
const BATCH = 128;
/** Screen pixels: detail that cannot be seen, and how far outside the view a shape can still reach into it. */
export const UNSEEN = 0.3;
const OVERHANG = 12;

/** Strokes the listed segments, or all of them, with the pen as it is set. */
export function* strokeCubics(pen: Pen, view: View, cubics: Float64Array, segments?: readonly number[]): Steps<void> {
  const count = segments ? segments.length : cubics.length / 8;
  const on = new Float64Array(8);
  let [penX, penY, batched] = [NaN, NaN, 0];
  const isAtPen = (at: number): boolean => Math.abs(on[at] - penX) < UNSEEN && Math.abs(on[at + 1] - penY) < UNSEEN;

  pen.lineCap = pen.lineJoin = "round";
  pen.beginPath();
  for (let index = 0; index < count; index++) {
    if (!project(view, cubics, segments ? segments[index] : index, on)) continue;
    if (!isAtPen(0)) pen.moveTo(on[0], on[1]);
    else if (isAtPen(2) && isAtPen(4) && isAtPen(6)) continue;
    const isLine = on[0] === on[2] && on[1] === on[3] && on[4] === on[6] && on[5] === on[7];
    if (isLine) pen.lineTo(on[6], on[7]);
    else pen.bezierCurveTo(on[2], on[3], on[4], on[5], on[6], on[7]);
    [penX, penY] = [on[6], on[7]];
    if (++batched % BATCH === 0) {
      pen.stroke();
      yield;
      pen.beginPath();
      pen.moveTo(penX, penY);
    }
  }
  pen.stroke();
  yield;
}

/** Fills, then strokes if the pen has a line width, an outline at each x, y of `places`. */
export function* drawMarks(
  pen: Pen,
  view: View,
  places: ArrayLike<number>,
  outline: MarkerShape,
  style: { fill?: string; stroke?: string; width?: number },
): Steps<void> {
  Object.assign(pen, { fillStyle: style.fill, strokeStyle: style.stroke, lineWidth: style.width ?? 1 });
  let drawn = 0;
  for (let at = 0; at < places.length; at += 2) {
    if (!isInView(view, places[at], places[at + 1], OVERHANG)) continue;
    pen.beginPath();
    outline(pen, screenX(view, places[at]), screenY(view, places[at + 1]));
    if (style.fill) pen.fill();
    if (style.stroke) pen.stroke();
    if (++drawn % BATCH === 0) yield;
  }
}

/** Puts a segment's control points on the screen, and says whether their box reaches into the view. */
export function project(view: View, cubics: Float64Array, segment: number, on: Float64Array): boolean {
  for (let at = 0; at < 8; at += 2) {
    on[at] = screenX(view, cubics[8 * segment + at]);
    on[at + 1] = screenY(view, cubics[8 * segment + at + 1]);
  }
  return (
    Math.max(on[0], on[2], on[4], on[6]) >= -OVERHANG &&
    Math.max(on[1], on[3], on[5], on[7]) >= -OVERHANG &&
    Math.min(on[0], on[2], on[4], on[6]) <= view.width + OVERHANG &&
    Math.min(on[1], on[3], on[5], on[7]) <= view.height + OVERHANG
  );
}

export function circle(radius: number): MarkerShape {
  return (pen, x, y) => pen.arc(x, y, radius, 0, 2 * Math.PI);
}

export function square(radius: number): MarkerShape {
  return (pen, x, y) => pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
}

export function cross(radius: number): MarkerShape {
  return (pen, x, y) => {
    pen.moveTo(x - radius, y);
    pen.lineTo(x + radius, y);
    pen.moveTo(x, y - radius);
    pen.lineTo(x, y + radius);
  };
}

export function diamond(radius: number): MarkerShape {
  return (pen, x, y) => {
    pen.moveTo(x, y - radius);
    pen.lineTo(x + radius, y);
    pen.lineTo(x, y + radius);
    pen.lineTo(x - radius, y);
    pen.closePath();
  };
}

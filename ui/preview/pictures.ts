/** The preview's pictures, from the bottom up: the picked stretch, the original, the result, and the marks on them. */
import { lineCubic } from "../../shared/bezier/cubic";
import type { JobResult } from "../../shared/job/types";
import type { Vector } from "../../shared/network/types";
import type { Steps } from "../../shared/steps";
import type { Artwork } from "../model/artwork";
import type { Paint } from "./painted-layer";
import type { Palette } from "./palette";
import { circle, diamond, drawMarks, roomySegments, square, strokeCubics } from "./shapes";
import type { View } from "./view";

/** Screen pixels between points, below which these would hide the path that they belong to. */
const ROOM_FOR_DOTS = 2.5;
const ROOM_FOR_POINTS = 4;
const ROOM_FOR_HANDLES = 12;

export function stretchPicture(palette: Palette, original: Artwork, segments: readonly number[]): Paint {
  return (pen, view) => {
    Object.assign(pen, { strokeStyle: palette.stretch, lineWidth: 14 });
    return strokeCubics(pen, view, original.cubics, segments);
  };
}

export function originalPicture(palette: Palette, original: Artwork | null, isAlone: boolean): Paint {
  return function* (pen, view) {
    if (!original) return;
    const color = isAlone ? palette.alone : palette.original;
    Object.assign(pen, { strokeStyle: color, lineWidth: 1 });
    yield* strokeCubics(pen, view, original.cubics);
    const dotted = yield* roomySegments(view, original.cubics, ROOM_FOR_DOTS);
    // Solid dots under the result would read as bumps in it.
    pen.globalAlpha = isAlone ? 1 : 0.4;
    yield* drawMarks(pen, view, endsOf(original, dotted), circle(isAlone ? 1.75 : 2.25), { fill: color });
  };
}

export function resultPicture(palette: Palette, result: Artwork | null, curves: JobResult["curves"]): Paint {
  return function* (pen, view) {
    if (!result) return;
    const roomy = yield* roomySegments(view, result.cubics, ROOM_FOR_HANDLES);
    // The cubics' handles would only crowd the control polygon, which is what One curve is about.
    if (curves.length > 0) yield* drawControlPolygons(pen, view, palette, curves);
    else yield* drawHandles(pen, view, palette, result.cubics, roomy);
    Object.assign(pen, { strokeStyle: palette.result, lineWidth: 1.5 });
    yield* strokeCubics(pen, view, result.cubics);
    const style = { fill: palette.paper, stroke: palette.result, width: 1.25 };
    const marked = yield* roomySegments(view, result.cubics, ROOM_FOR_POINTS);
    yield* drawMarks(pen, view, endsOf(result, marked), circle(1.75), style);
    yield* drawMarks(pen, view, endsOf(result, roomy), circle(3), style);
  };
}

export interface Marks {
  readonly original: Artwork;
  readonly result: JobResult | null;
  readonly pins: readonly number[];
  readonly stretchEnds: readonly number[];
  /** The point that a click or the space bar would pick. */
  readonly target: number | null;
}

export function marksPicture(palette: Palette, { original, result, pins, stretchEnds, target }: Marks): Paint {
  const solid = (fill: string) => ({ fill, stroke: palette.paper, width: 1.5 }) as const;
  return function* (pen, view) {
    yield* drawMarks(pen, view, flatten(result?.joins ?? []), diamond(7), { stroke: palette.join, width: 1.5 });
    if (result?.deviationAt && result.deviation > 0) {
      yield* drawMarks(pen, view, flatten([result.deviationAt]), circle(8), { stroke: palette.deviation, width: 1.5 });
    }
    yield* drawMarks(pen, view, placesOf(original, stretchEnds), circle(5), solid(palette.pin));
    yield* drawMarks(pen, view, placesOf(original, pins), square(4.25), solid(palette.pin));
    if (target !== null)
      yield* drawMarks(pen, view, placesOf(original, [target]), circle(7), { stroke: palette.pin, width: 2 });
  };
}

function* drawHandles(
  pen: CanvasRenderingContext2D,
  view: View,
  palette: Palette,
  cubics: Float64Array,
  segments: readonly number[],
): Steps<void> {
  const lines: number[] = [];
  const tips: number[] = [];
  for (const segment of segments) {
    const at = 8 * segment;
    for (const [point, tip] of [
      [at, at + 2],
      [at + 6, at + 4],
    ]) {
      if (cubics[point] === cubics[tip] && cubics[point + 1] === cubics[tip + 1]) continue;
      lines.push(...lineCubic(cubics[point], cubics[point + 1], cubics[tip], cubics[tip + 1]));
      tips.push(cubics[tip], cubics[tip + 1]);
    }
  }
  Object.assign(pen, { strokeStyle: palette.result, lineWidth: 0.75, globalAlpha: 0.55 });
  yield* strokeCubics(pen, view, Float64Array.from(lines));
  yield* drawMarks(pen, view, tips, diamond(2.5), { fill: palette.result });
  pen.globalAlpha = 1;
}

function* drawControlPolygons(
  pen: CanvasRenderingContext2D,
  view: View,
  palette: Palette,
  curves: JobResult["curves"],
): Steps<void> {
  const legs: number[] = [];
  const corners: number[] = [];
  for (const [index, { controlPoints }] of curves.entries()) {
    controlPoints.slice(1).forEach(({ x, y }, leg) => {
      legs.push(...lineCubic(controlPoints[leg].x, controlPoints[leg].y, x, y));
    });
    corners.push(...flatten(controlPoints.slice(1, -1)));
    if (index % 256 === 0) yield;
  }
  Object.assign(pen, { strokeStyle: palette.polygon, lineWidth: 0.75, globalAlpha: 0.4 });
  yield* strokeCubics(pen, view, Float64Array.from(legs));
  pen.globalAlpha = 1;
  yield* drawMarks(pen, view, corners, diamond(3), { fill: palette.polygon });
}

function flatten(places: readonly Vector[]): number[] {
  return places.flatMap(({ x, y }) => [x, y]);
}

function placesOf({ points }: Artwork, numbers: Iterable<number>): number[] {
  const places: number[] = [];
  for (const point of numbers) places.push(points[2 * point], points[2 * point + 1]);
  return places;
}

function endsOf(artwork: Artwork, segments: readonly number[]): number[] {
  const ends = new Set<number>();
  for (const segment of segments) ends.add(artwork.ends[2 * segment]).add(artwork.ends[2 * segment + 1]);
  return placesOf(artwork, ends);
}

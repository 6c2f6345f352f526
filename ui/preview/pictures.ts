/** The lines and marks over the painted art: the picked stretch, the two outlines with their points, and the rest. */
import { lineCubic } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";
import type { Steps } from "../../shared/steps";
import { type Artwork, outlineOf } from "../model/artwork";
import { type Curves, meetingPlaces } from "../model/curves";
import { crowdsOf } from "./crowds";
import type { Painter } from "./painted-layer";
import type { Palette } from "./palette";
import { circle, diamond, drawMarks, square, strokeCubics } from "./shapes";
import type { View } from "./view";

/** The largest crowd around a point in which its handles, its ring and a mere dot still leave the art readable. */
const CROWD_FOR_HANDLES = 4;
const CROWD_FOR_RINGS = 5;
const CROWD_FOR_DOTS = 40;

export function stretchPicture(palette: Palette, original: Artwork, segments: readonly number[]): Painter {
  return (pen, view) => {
    Object.assign(pen, { strokeStyle: palette.stretch, lineWidth: 14 });
    return strokeCubics(pen, view, original.cubics, segments);
  };
}

/** The original under the result, which shows where the two part. */
export function ghostPicture(palette: Palette, original: Artwork, result: Artwork): Painter {
  return function* (pen, view) {
    if (!(yield* crowdsOf(view, result)).isMostlyWithin(CROWD_FOR_DOTS)) return;
    Object.assign(pen, { strokeStyle: palette.original, lineWidth: 1 });
    yield* strokeCubics(pen, view, outlineOf(original).cubics);
  };
}

/** The original's points, to aim at while the result is shown. */
export function targetsPicture(palette: Palette, original: Artwork): Painter {
  return function* (pen, view) {
    const crowds = yield* crowdsOf(view, original);
    const style = { fill: palette.original, stroke: palette.paper, width: 0.5 };
    yield* drawMarks(pen, view, placesOf(original, crowds.pointsWithin(CROWD_FOR_DOTS)), circle(1.75), style);
  };
}

export function pointsPicture(palette: Palette, artwork: Artwork, color: string, hasHandles: boolean): Painter {
  return function* (pen, view) {
    const crowds = yield* crowdsOf(view, artwork);
    if (hasHandles) yield* drawHandles(pen, view, color, artwork, crowds.pointsWithin(CROWD_FOR_HANDLES));
    Object.assign(pen, { strokeStyle: color, lineWidth: 1 });
    if (crowds.isMostlyWithin(CROWD_FOR_DOTS)) {
      // A live corner's point lies off the outline, so faint lines lead to it.
      pen.globalAlpha = 0.35;
      if (artwork.rounded) yield* strokeCubics(pen, view, artwork.cubics);
      pen.globalAlpha = 1;
      yield* strokeCubics(pen, view, outlineOf(artwork).cubics);
    }
    const dots = placesOf(artwork, crowds.pointsWithin(CROWD_FOR_DOTS));
    yield* drawMarks(pen, view, dots, circle(1.5), { fill: color });
    const rings = placesOf(artwork, crowds.pointsWithin(CROWD_FOR_RINGS));
    yield* drawMarks(pen, view, rings, circle(2.5), { fill: palette.paper, stroke: color, width: 1.25 });
  };
}

export interface Marks {
  readonly original: Artwork;
  readonly joins?: readonly Vector[];
  readonly deviationAt: Vector | null;
  readonly pins: readonly number[];
  readonly stretchEnds: readonly number[];
  /** The point that a click or the space bar would pick. */
  readonly target: number | null;
}

export function marksPicture(
  palette: Palette,
  { original, joins = [], deviationAt, pins, stretchEnds, target }: Marks,
): Painter {
  const solid = (fill: string) => ({ fill, stroke: palette.paper, width: 1.5 }) as const;
  return function* (pen, view) {
    yield* drawMarks(pen, view, flatten(joins), diamond(7), { stroke: palette.join, width: 1.5 });
    if (deviationAt) {
      yield* drawMarks(pen, view, flatten([deviationAt]), circle(8), { stroke: palette.deviation, width: 1.5 });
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
  color: string,
  { cubics, ends }: Artwork,
  points: readonly number[],
): Steps<void> {
  const owners = new Set(points);
  const lines: number[] = [];
  const tips: number[] = [];
  for (let end = 0; end < ends.length; end++) {
    if (!owners.has(ends[end])) continue;
    const [point, tip] = end % 2 === 0 ? [4 * end, 4 * end + 2] : [4 * end + 2, 4 * end];
    if (cubics[point] === cubics[tip] && cubics[point + 1] === cubics[tip + 1]) continue;
    lines.push(...lineCubic(cubics[point], cubics[point + 1], cubics[tip], cubics[tip + 1]));
    tips.push(cubics[tip], cubics[tip + 1]);
  }
  Object.assign(pen, { strokeStyle: color, lineWidth: 0.75, globalAlpha: 0.7 });
  yield* strokeCubics(pen, view, Float64Array.from(lines));
  yield* drawMarks(pen, view, tips, diamond(2.5), { fill: color });
  pen.globalAlpha = 1;
}

export function polygonPicture(palette: Palette, curves: Curves): Painter {
  return function* (pen, view) {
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
  };
}

/** Where the curves of One curve meet, which their cubics' own points would not show. */
export function meetingsPicture(palette: Palette, curves: Curves): Painter {
  const meetings = { points: Float64Array.from(flatten(meetingPlaces(curves))) };
  return function* (pen, view) {
    const places = placesOf(meetings, (yield* crowdsOf(view, meetings)).pointsWithin(CROWD_FOR_RINGS));
    yield* drawMarks(pen, view, places, circle(4), { fill: palette.polygon, stroke: palette.paper, width: 1.5 });
  };
}

function flatten(places: readonly Vector[]): number[] {
  return places.flatMap(({ x, y }) => [x, y]);
}

function placesOf({ points }: Pick<Artwork, "points">, numbers: Iterable<number>): number[] {
  const places: number[] = [];
  for (const point of numbers) places.push(points[2 * point], points[2 * point + 1]);
  return places;
}

/** Measures what a file shows, in canvas coordinates, with the host's geometry and none of the plugin's. */
import type { Drawing, HostDocument, Network, Paint } from "../../../playground/host";
import { apply, inverse, product, scaling } from "../../../playground/host/geometry";
import { effectiveRegions } from "../../../playground/host/networks";
import type { Vector } from "../../../shared/geometry/point";
import type { Transform } from "../../../shared/geometry/transform";
import { curvesOf, distanceBetween, flatten, followLoop, type Place, rulerOf } from "../../../support/measure";

/** The measure's scale, and how far apart it samples. It reads high by under a thousandth of a pixel. */
const SCALE = 0.4;
const STEP = 2;
export const MEASURING_ERROR = 0.003;

export function gap(a: Vector, b: Vector): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

type Art = readonly { network: Network }[];

const curvesIn = (art: Art) => art.flatMap(({ network }) => curvesOf(network));

/** One drawing is often asked about point after point. */
const rulers = new WeakMap<object, ReturnType<typeof rulerOf>>();

/** How far the farthest of the points lies from the outlines. */
export function distanceFrom(points: readonly Vector[], art: Art): number {
  const key = art.length === 1 ? art[0].network : art;
  if (!rulers.has(key)) rulers.set(key, rulerOf(curvesIn(art), SCALE, STEP));
  return rulers.get(key)!.farthest(points.map(({ x, y }) => [x, y]));
}

/** The Hausdorff distance between two sets of outlines. */
export const distance = (a: Art, b: Art) => distanceBetween(curvesIn(a), curvesIn(b), SCALE, STEP);

export function networkOf(file: HostDocument, id: string): Network {
  return file.drawings().find(({ layer }) => layer.id === id)!.network;
}

/** The vertices at which this many segment ends meet. */
export function verticesOfDegree({ vertices, segments }: Network, degree: number): Network["vertices"] {
  const ends = segments.flatMap(({ start, end }) => [start, end]);
  return vertices.filter((_, index) => ends.filter((end) => end === index).length === degree);
}

export function vertexNear({ vertices }: Network, place: Vector): Network["vertices"][0] | undefined {
  return vertices.find((vertex) => gap(vertex, place) < 1e-3);
}

/** The vertices of an open path from its start, following the way that its segments point. */
export function walkForward({ vertices, segments }: Network): Network["vertices"] {
  const next = new Map(segments.map(({ start, end }) => [start, end]));
  const walked = [segments.find(({ start }) => !segments.some(({ end }) => end === start))!.start];
  while (next.has(walked.at(-1)!)) walked.push(next.get(walked.at(-1)!)!);
  return walked.map((index) => vertices[index]);
}

function windingNumber(outline: Place[], point: Vector): number {
  const angles = outline.map(([x, y]) => Math.atan2(y - point.y, x - point.x) / (2 * Math.PI));
  const turns = angles.map((angle, i) => angles[(i + 1) % angles.length] - angle);
  return Math.round(turns.reduce((sum, turn) => sum + turn - Math.round(turn), 0));
}

/** Where a point of the canvas lies in a paint's own unit square. */
function placeInPaint(file: HostDocument, { layer }: Drawing, paint: Paint, point: Vector): Vector {
  const box = product(file.scene.absoluteTransform(layer.id), scaling(layer.width, layer.height));
  const unit = apply(inverse(box), point);
  if (paint.type !== "IMAGE" || paint.scaleMode === "CROP") {
    return apply((paint.gradientTransform ?? paint.imageTransform) as Transform, unit);
  }
  const image = file.images.get(paint.imageHash as string)!;
  const ratios = [layer.width / image.width, layer.height / image.height];
  const scale = { FILL: Math.max(...ratios), FIT: Math.min(...ratios) }[paint.scaleMode as string];
  const origin = scale ? 0.5 : 0;
  return {
    x: origin + ((unit.x - origin) * ratios[0]) / (scale ?? 1),
    y: origin + ((unit.y - origin) * ratios[1]) / (scale ?? 1),
  };
}

/** A paint as it shows at a point: its colour or the place in it, and its opacity. */
export function paintAt(file: HostDocument, drawing: Drawing, paint: Paint, point: Vector): number[] {
  const look = paint.type === "SOLID" ? (paint.color as object) : placeInPaint(file, drawing, paint, point);
  return [...Object.values(look), ((paint.opacity as number) ?? 1) * (drawing.layer.opacity as number)];
}

/** Every fill of a layer that covers a point, from back to front. */
export function fillsOf(file: HostDocument, drawing: Drawing, point: Vector): number[][] {
  return effectiveRegions(drawing.network).flatMap(({ loops, windingRule, fills = drawing.layer.fills }) => {
    if (fills.length === 0) return [];
    const outlines = loops.map((loop) =>
      followLoop(drawing.network, loop)!.curves.flatMap((curve) => flatten(curve, SCALE / 100)),
    );
    const winding = outlines.reduce((sum, outline) => sum + windingNumber(outline, point), 0);
    const covers = windingRule === "NONZERO" ? winding !== 0 : winding % 2 !== 0;
    return covers ? fills.map((paint) => paintAt(file, drawing, paint, point)) : [];
  });
}

export function fillsAt(file: HostDocument, point: Vector): number[][] {
  return file.drawings().flatMap((drawing) => fillsOf(file, drawing, point));
}

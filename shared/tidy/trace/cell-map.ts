/** A picture painted into square cells, each of which knows the layer that shows at its centre. */
import { distanceBetween, type Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import { type FlatColor, inkOver, NO_INK } from "../colors";
import type { FlatLayer } from "../flat-layers";
import type { FlatPicture } from "../pictures";
import { polygonOfRing, type CubicRing } from "../rings";

/** The cells along one pixel of the bitmap. Fewer would break a slanted line that is one pixel wide. */
export const PIXEL = 1.5;
/** Empty cells around the picture, so that no walk over its cells needs to test for the map's edge. */
const EMPTY_RIM = 6;
/** How far a polygon may lie from its curves, in cells. */
const CHORD_CELLS = 0.05;
/** In cells. A layer of less than its stroke's width that is this long is a line, which only the stroke shows. */
const SHORTEST_STROKED_LINE = 8 * PIXEL;

/** Cell `y * width + x` has its centre at (x, y). */
export interface CellGrid {
  readonly width: number;
  readonly height: number;
  /** Where the first cell's centre lies on the canvas, and a cell's side there. */
  readonly origin: Vector;
  readonly side: number;
}

export interface CellMap extends CellGrid {
  /** For each cell, 1 + the index of its layer in the picture, or 0 if it is empty. */
  readonly tops: Int32Array;
  /** What each of those values shows. */
  readonly inks: readonly FlatColor[];
}

export function onCanvas({ origin, side }: CellGrid, { x, y }: Vector): Vector {
  return { x: origin.x + side * x, y: origin.y + side * y };
}

export function inCells({ origin, side }: CellGrid, { x, y }: Vector): Vector {
  return { x: (x - origin.x) / side, y: (y - origin.y) / side };
}

export function polygonInCells(grid: CellGrid, ring: CubicRing): Vector[] {
  return polygonOfRing(ring, CHORD_CELLS * grid.side).map((point) => inCells(grid, point));
}

export function* cellMapOf({ layers, bounds, pixel }: FlatPicture): Steps<CellMap> {
  const side = pixel / PIXEL;
  // An irrational offset keeps the cells' centres off the edges that lie on the bitmap's grid.
  const rim = (EMPTY_RIM + Math.SQRT1_2) * side;
  const [width, height] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY].map((length) =>
    Math.ceil((length + 2 * rim) / side),
  );
  const [tops, inks] = [new Int32Array(width * height), [NO_INK]];
  const map = { width, height, origin: { x: bounds.minX - rim, y: bounds.minY - rim }, side, tops, inks };
  for (const layer of layers) inks.push(yield* paintLayer(map, layer, inks.length));
  return map;
}

/** Returns what the layer shows, which for a translucent one depends on what most of it lies on. */
function* paintLayer(map: CellMap, layer: FlatLayer, top: number): Steps<FlatColor> {
  const { tops, inks, side } = map;
  const { ink, strokeWidth, meanWidth, perimeter } = layer;
  const beneath = new Map<number, number>();
  const cover = (from: number, to: number): void => {
    for (let cell = from; cell < to && ink.alpha < 1; cell++)
      beneath.set(tops[cell], (beneath.get(tops[cell]) ?? 0) + 1);
    tops.fill(top, from, to);
  };
  // A tracer's stroke is there to close gaps, and the fill has the true edge.
  const fillGaps = (from: number, to: number): void => {
    for (let cell = from; cell < to; cell++) tops[cell] ||= top;
  };
  const isStrokedLine = meanWidth < strokeWidth && perimeter / 2 > SHORTEST_STROKED_LINE * side;
  for (const { rings, isEvenOdd } of layer.fills) {
    const polygons = rings.map((ring) => polygonInCells(map, ring));
    yield* scanPolygons(map, polygons, isEvenOdd, cover);
    if (strokeWidth === 0) continue;
    yield* scanPolygons(map, strokeQuads(polygons, strokeWidth / side), false, isStrokedLine ? cover : fillGaps);
  }
  beneath.delete(top);
  const [commonest] = Array.from(beneath).sort((a, b) => b[1] - a[1]);
  return commonest && inks[commonest[0]].alpha === 1 ? inkOver(ink, inks[commonest[0]]) : ink;
}

/** A rectangle along each edge, all running the same way round. */
function strokeQuads(polygons: readonly Vector[][], width: number): Vector[][] {
  const quads: Vector[][] = [];
  for (const polygon of polygons) {
    polygon.slice(1).forEach((to, i) => {
      const from = polygon[i];
      const scale = width / 2 / distanceBetween(from, to);
      if (scale === Infinity) return;
      const beside = ({ x, y }: Vector, sign: number): Vector => ({
        x: x + sign * scale * (from.y - to.y),
        y: y + sign * scale * (to.x - from.x),
      });
      quads.push([beside(from, 1), beside(to, 1), beside(to, -1), beside(from, -1), beside(from, 1)]);
    });
  }
  return quads;
}

/** Calls `paint` for each run of cells in a row whose centres lie inside the polygons. */
function* scanPolygons(
  { width }: CellGrid,
  polygons: readonly Vector[][],
  isEvenOdd: boolean,
  paint: (from: number, to: number) => void,
): Steps<void> {
  // Each is twice the first cell past an edge, plus 1 if the edge runs down.
  const entered: number[] = [];
  for (const polygon of polygons) {
    for (let i = 1; i < polygon.length; i++) {
      const [from, to] = [polygon[i - 1], polygon[i]];
      for (let y = Math.ceil(Math.min(from.y, to.y)); y < Math.max(from.y, to.y); y++) {
        const x = Math.ceil(from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y));
        entered.push(2 * (y * width + x) + Number(to.y > from.y));
      }
    }
  }
  yield;
  let [winding, start] = [0, 0];
  for (const code of Int32Array.from(entered).sort()) {
    if (isEvenOdd ? winding & 1 : winding) paint(start, code >> 1);
    winding += code & 1 ? 1 : -1;
    start = code >> 1;
  }
}

/** Calls `visit` with the first cell of each row, and pauses between rows. */
export function* eachRow({ width, height }: CellGrid, visit: (first: number) => void): Steps<void> {
  for (let y = 0; y < height; y++) {
    visit(y * width);
    yield;
  }
}

/** Remembers which curve of which layer made each crack, so that a border that stays gets its own curves back. */
import { distanceBetween, type Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import type { FlatLayer } from "../flat-layers";
import type { CubicRing, RingPoint } from "../rings";
import { type CellMap, polygonInCells } from "./cell-map";

/** Where a ring passes between the centres of two cells. Lengths are in cells. */
export interface EdgeMark extends RingPoint {
  readonly edge: { readonly ring: CubicRing; length: number };
  /** The length of the ring up to here. */
  readonly along: number;
}

/** By the plain crack. */
export function* edgeMarksOf(map: CellMap, layers: readonly FlatLayer[]): Steps<Map<number, EdgeMark>> {
  const marks = new Map<number, EdgeMark>();
  for (const [index, { fills }] of layers.entries()) {
    for (const { rings } of fills) {
      for (const ring of rings) {
        markRing(map, ring, index + 1, marks);
        yield;
      }
    }
  }
  return marks;
}

function markRing(map: CellMap, ring: CubicRing, top: number, marks: Map<number, EdgeMark>): void {
  const { tops, width } = map;
  const polygon = polygonInCells(map, ring);
  const edge = { ring, length: 0 };
  for (let i = 1; i < polygon.length; i++) {
    const [from, to] = [polygon[i - 1], polygon[i]];
    const length = distanceBetween(from, to);
    const crossLines = (axis: keyof Vector): void => {
      for (let line = Math.ceil(Math.min(from[axis], to[axis])); line < Math.max(from[axis], to[axis]); line++) {
        const share = (line - from[axis]) / (to[axis] - from[axis]);
        const [x, y] = [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
        const cell = axis === "y" ? line * width + Math.ceil(x) - 1 : (Math.ceil(y) - 1) * width + line;
        const next = cell + (axis === "y" ? 1 : width);
        // The edge that shows between two layers is that of the upper.
        if (tops[cell] === tops[next] || Math.max(tops[cell], tops[next]) !== top) continue;
        const position = from.position + share * (to.position - from.position);
        marks.set(4 * cell + Number(axis === "x"), { x, y, position, edge, along: edge.length + share * length });
      }
    };
    crossLines("x");
    crossLines("y");
    edge.length += length;
  }
}

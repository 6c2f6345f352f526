/** Remembers where exactly a layer's edge passes each crack, which is finer than the cells. */
import { distanceBetween, type Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import type { FlatLayer } from "../flat-layers";
import type { CubicRing } from "../rings";
import { type CellMap, polygonInCells } from "./cell-map";

/** Where a ring passes between the centres of two cells. Lengths are in cells. */
export interface EdgeMark extends Vector {
  readonly edge: { readonly ring: CubicRing; length: number };
  /** The length of the ring up to here. */
  readonly along: number;
  /** The unit vector in which the ring runs here. */
  readonly heading: Vector;
}

export interface SourceEdges {
  /** By the plain crack. */
  readonly marks: Map<number, EdgeMark>;
  /** How often the edge of a lower layer passes such a crack as well. */
  doubled: number;
}

export function* sourceEdgesOf(map: CellMap, layers: readonly FlatLayer[]): Steps<SourceEdges> {
  const edges = { marks: new Map<number, EdgeMark>(), doubled: 0 };
  for (const [index, { fills }] of layers.entries()) {
    for (const { rings } of fills) {
      for (const ring of rings) {
        markRing(map, ring, index + 1, edges);
        yield;
      }
    }
  }
  return edges;
}

function markRing(map: CellMap, ring: CubicRing, top: number, edges: SourceEdges): void {
  const { tops, width } = map;
  const polygon = polygonInCells(map, ring);
  const edge = { ring, length: 0 };
  for (let i = 1; i < polygon.length; i++) {
    const [from, to] = [polygon[i - 1], polygon[i]];
    const length = distanceBetween(from, to);
    const heading = { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
    const crossLines = (axis: keyof Vector): void => {
      for (let line = Math.ceil(Math.min(from[axis], to[axis])); line < Math.max(from[axis], to[axis]); line++) {
        const share = (line - from[axis]) / (to[axis] - from[axis]);
        const [x, y] = [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
        const cell = axis === "y" ? line * width + Math.ceil(x) - 1 : (Math.ceil(y) - 1) * width + line;
        const next = cell + (axis === "y" ? 1 : width);
        if (tops[cell] === tops[next]) continue;
        // The edge that shows between two layers is that of the upper.
        if (Math.max(tops[cell], tops[next]) !== top) edges.doubled++;
        else
          edges.marks.set(4 * cell + Number(axis === "x"), {
            x,
            y,
            edge,
            heading,
            along: edge.length + share * length,
          });
      }
    };
    crossLines("x");
    crossLines("y");
    edge.length += length;
  }
}

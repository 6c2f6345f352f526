/** The room in which a shape may run on unseen: the cells of the opaque shapes above it. Lengths are in cells. */
import { BoxIndex } from "../../geometry/box-index";
import { boxAround } from "../../geometry/hull";
import { distanceBetween, type Vector } from "../../geometry/point";
import { NO_BOUNDS, unite } from "../../graph/bounds";
import type { Steps } from "../../steps";
import { type CellGrid, PIXEL } from "./cell-map";
import { centreOfCell } from "./cracks";
import type { Patches } from "./patches";

/** A hidden edge keeps this far from every edge that is seen, so that it stays hidden when both are fitted. */
export const UNDERLAP = 2 * PIXEL;
/** Near the place where an edge goes under cover, it need only keep this share of its distance from there. */
export const UNDERLAP_SLOPE = 0.25;

/** What the covers of all shapes have in common. */
export interface CoverMap {
  readonly grid: CellGrid;
  readonly at: Int32Array;
  /** For each patch, its place in the stack if it is opaque, or else -1. */
  readonly heights: readonly number[];
  /** One point of each patch, and their index. */
  readonly samples: readonly Vector[];
  readonly index: BoxIndex;
}

export function* coverMapOf(grid: CellGrid, { at, firsts }: Patches, heights: readonly number[]): Steps<CoverMap> {
  const samples = firsts.map((cell) => centreOfCell(grid, cell));
  return { grid, at, heights, samples, index: yield* BoxIndex.of(samples.length, (i) => boxAround(samples[i], 0)) };
}

export class ShapeCover {
  constructor(
    private readonly map: CoverMap,
    private readonly height: number,
  ) {}

  hasCell(cell: number): boolean {
    return this.map.heights[this.map.at[cell]] > this.height;
  }

  has(x: number, y: number): boolean {
    return this.hasCell(Math.round(y) * this.map.grid.width + Math.round(x));
  }

  /** Whether a line is hidden, with room on both sides. `mouths` are the places where its path goes under cover. */
  hidesLine(from: Vector, to: Vector, mouths: readonly Vector[]): boolean {
    const length = distanceBetween(from, to);
    const [alongX, alongY] = [(to.x - from.x) / length, (to.y - from.y) / length];
    for (let way = 0; way < length; way++) {
      const point = { x: from.x + way * alongX, y: from.y + way * alongY };
      let nearest = Infinity;
      for (const mouth of mouths) nearest = Math.min(nearest, distanceBetween(point, mouth));
      // The cells are too coarse to tell on which side of a mouth the first steps lie.
      if (nearest < UNDERLAP) continue;
      const { x, y } = point;
      const room = Math.min(UNDERLAP, UNDERLAP_SLOPE * nearest);
      const [asideX, asideY] = [-room * alongY, room * alongX];
      if (!this.has(x, y) || !this.has(x + asideX, y + asideY) || !this.has(x - asideX, y - asideY)) return false;
    }
    return true;
  }

  /** Whether a polygon holds nothing but cover, given that its edges cross nothing else. */
  fills(polygon: readonly Vector[]): boolean {
    const { heights, samples, index } = this.map;
    const box = polygon.reduce((bounds, point) => unite(bounds, boxAround(point, 0)), NO_BOUNDS);
    return !index.some(box, (patch) => heights[patch] <= this.height && windingAround(samples[patch], polygon) !== 0);
  }
}

function windingAround({ x, y }: Vector, polygon: readonly Vector[]): number {
  let winding = 0;
  for (let i = 0, from = polygon[polygon.length - 1]; i < polygon.length; from = polygon[i++]) {
    const to = polygon[i];
    if (from.y <= y === to.y <= y) continue;
    if (from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y) > x) winding += to.y > from.y ? 1 : -1;
  }
  return winding;
}

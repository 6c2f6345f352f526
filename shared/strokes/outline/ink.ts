/** One blot, with the questions that the search for its centre lines asks of it. Lengths are in half-weights. */
import type { Vector } from "../../geometry/point";
import { EdgeGrid } from "../edge-grid";
import type { Grain } from "../parameters";
import { outlineLength, type Ring } from "../polygons";

export class Ink {
  readonly length: number;
  readonly grid: EdgeGrid;

  constructor(
    readonly rings: readonly Ring[],
    readonly grain: Grain,
  ) {
    this.length = outlineLength(rings);
    this.grid = EdgeGrid.around(rings, this.length);
  }

  /** How far the ink reaches from a point inside it, in a unit direction, up to `most`. */
  depth({ x, y }: Vector, wayX: number, wayY: number, most: number): number {
    return this.grid.exit(x, y, wayX, wayY, most);
  }

  /** Half the width of the widest stroke that the ink holds through a point, in a unit direction, up to 1. */
  roomAcross(point: Vector, wayX: number, wayY: number): number {
    return this.depth(point, wayY, -wayX, this.depth(point, -wayY, wayX, 1));
  }
}

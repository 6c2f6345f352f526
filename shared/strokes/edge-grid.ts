/**
 * Straight edges in a spatial hash, for the nearest point and for short rays. Unlike `BoxIndex` it can grow, and a
 * query allocates nothing: it leaves what it found in fields. Lengths are in half-weights, or about that.
 */
import type { Vector } from "../geometry/point";
import type { Ring } from "./polygons";

/** Most queries reach about a half-weight each way, and so meet four cells. */
const CELL_SIDE = 2;

export class EdgeGrid {
  /** The edge that the last query found, or -1, and the place on it, also as a share of its length. */
  edge = -1;
  share = 0;
  x = 0;
  y = 0;
  /** For each edge, its start and the step to its end. */
  private readonly edges: number[] = [];
  /** The entries of each bucket are a linked list of pairs: an edge, and the next entry or 0. */
  private readonly buckets: Int32Array;
  private readonly entries: number[] = [0, 0];

  /** `length` is about that of all the edges to come. */
  constructor(length: number) {
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(2 * length + 16)));
  }

  /** The edges are numbered ring after ring. Edge i of a ring starts at its vertex i. */
  static around(rings: readonly Ring[], length: number): EdgeGrid {
    const grid = new EdgeGrid(length);
    for (const ring of rings) ring.forEach((point, i) => grid.add(point, ring[(i + 1) % ring.length]));
    return grid;
  }

  get count(): number {
    return this.edges.length / 4;
  }

  add({ x, y }: Vector, end: Vector): void {
    const { buckets, entries, count } = this;
    const dx = end.x - x;
    const dy = end.y - y;
    this.edges.push(x, y, dx, dy);
    const parts = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) / CELL_SIDE) || 1;
    for (let part = 0; part < parts; part++) {
      const left = x + (dx * (dx < 0 ? part + 1 : part)) / parts;
      const top = y + (dy * (dy < 0 ? part + 1 : part)) / parts;
      const lastColumn = cellAt(left + Math.abs(dx) / parts);
      const lastRow = cellAt(top + Math.abs(dy) / parts);
      for (let column = cellAt(left); column <= lastColumn; column++) {
        for (let row = cellAt(top); row <= lastRow; row++) {
          const bucket = this.bucketOf(column, row);
          if (buckets[bucket] === 0 || entries[buckets[bucket]] !== count)
            buckets[bucket] = entries.push(count, buckets[bucket]) - 2;
        }
      }
    }
  }

  /** The distance to the nearest edge that `counts`, or `reach` if none is nearer. */
  nearest(x: number, y: number, reach: number, counts?: (edge: number) => boolean): number {
    const { buckets, entries, edges } = this;
    const lastColumn = cellAt(x + reach);
    const lastRow = cellAt(y + reach);
    let least = reach * reach;
    this.edge = -1;
    for (let column = cellAt(x - reach); column <= lastColumn; column++) {
      for (let row = cellAt(y - reach); row <= lastRow; row++) {
        for (let entry = buckets[this.bucketOf(column, row)]; entry > 0; entry = entries[entry + 1]) {
          const at = 4 * entries[entry];
          const px = x - edges[at];
          const py = y - edges[at + 1];
          const dx = edges[at + 2];
          const dy = edges[at + 3];
          const along = px * dx + py * dy;
          const lengthSquared = dx * dx + dy * dy;
          const share = along <= 0 ? 0 : along >= lengthSquared ? 1 : along / lengthSquared;
          const offX = px - share * dx;
          const offY = py - share * dy;
          const squared = offX * offX + offY * offY;
          if (squared >= least || (counts && !counts(entries[entry]))) continue;
          least = squared;
          this.edge = entries[entry];
          this.share = share;
          this.x = x - offX;
          this.y = y - offY;
        }
      }
    }
    return this.edge < 0 ? reach : Math.sqrt(least);
  }

  /** How far a ray runs until it leaves the ink, or `reach` if that is less. Its direction is a unit vector. */
  exit(x: number, y: number, wayX: number, wayY: number, reach: number): number {
    return this.cast(x, y, wayX, wayY, reach, 1);
  }

  /** How far a ray runs until it enters the ink. */
  entry(x: number, y: number, wayX: number, wayY: number, reach: number): number {
    return this.cast(x, y, wayX, wayY, reach, -1);
  }

  /** The unit direction of an edge. */
  directionOf(edge: number): Vector {
    const x = this.edges[4 * edge + 2];
    const y = this.edges[4 * edge + 3];
    const length = Math.sqrt(x * x + y * y);
    return { x: x / length, y: y / length };
  }

  /** The distance from a point to one edge. */
  distanceTo(edge: number, x: number, y: number): number {
    const { edges } = this;
    const px = x - edges[4 * edge];
    const py = y - edges[4 * edge + 1];
    const dx = edges[4 * edge + 2];
    const dy = edges[4 * edge + 3];
    const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    return Math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2);
  }

  private cast(x: number, y: number, wayX: number, wayY: number, reach: number, side: number): number {
    const { buckets, entries, edges } = this;
    const lastColumn = cellAt(x + Math.max(0, reach * wayX));
    const lastRow = cellAt(y + Math.max(0, reach * wayY));
    const firstRow = cellAt(y + Math.min(0, reach * wayY));
    let least = reach;
    this.edge = -1;
    for (let column = cellAt(x + Math.min(0, reach * wayX)); column <= lastColumn; column++) {
      for (let row = firstRow; row <= lastRow; row++) {
        for (let entry = buckets[this.bucketOf(column, row)]; entry > 0; entry = entries[entry + 1]) {
          const at = 4 * entries[entry];
          const across = side * (wayX * edges[at + 3] - wayY * edges[at + 2]);
          if (across <= 0) continue;
          const px = edges[at] - x;
          const py = edges[at + 1] - y;
          const along = side * (px * wayY - py * wayX);
          // A ray through a vertex must not slip between its two edges.
          if (along < -1e-9 || along > across + 1e-9) continue;
          const distance = (side * (px * edges[at + 3] - py * edges[at + 2])) / across;
          if (distance < 0 || distance >= least) continue;
          least = distance;
          this.edge = entries[entry];
          this.share = Math.max(0, Math.min(1, along / across));
        }
      }
    }
    return least;
  }

  private bucketOf(column: number, row: number): number {
    return (Math.imul(column, 92821) + row) & (this.buckets.length - 1);
  }
}

function cellAt(coordinate: number): number {
  return Math.floor(coordinate / CELL_SIDE);
}

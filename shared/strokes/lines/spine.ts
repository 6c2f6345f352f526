/** A spine is a stretch of centre line while it is being put together: close points, each with its direction. */
import { distanceBetween, type Vector } from "../../geometry/point";
import { thinnedPolyline } from "../../geometry/polyline";
import { rotated } from "../../path/path";
import { EdgeGrid } from "../edge-grid";

export interface SpinePoint extends Vector {
  /** The unit direction of travel. Both are 0 at a corner. */
  readonly wayX: number;
  readonly wayY: number;
}

export type LineCap = "NONE" | "ROUND" | "SQUARE";

export interface Spine {
  readonly points: readonly SpinePoint[];
  readonly closed: boolean;
  /** At its start and its end, once they are known. An end that lies in another stroke shows none. */
  readonly caps?: readonly (LineCap | undefined)[];
}

export function spinePoint({ x, y }: Vector, wayX: number, wayY: number): SpinePoint {
  return { x, y, wayX, wayY };
}

export function isSpineCorner({ wayX, wayY }: SpinePoint): boolean {
  return wayX === 0 && wayY === 0;
}

export function walkedBack(points: readonly SpinePoint[]): SpinePoint[] {
  return points.map((point) => spinePoint(point, -point.wayX, -point.wayY)).reverse();
}

export function polylineLength(points: readonly Vector[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) length += distanceBetween(points[i - 1], points[i]);
  return length;
}

/** The unbroken stretches of a list with gaps. If the list is closed, one may run over its end. */
export function unbrokenStretches<Item>(items: readonly (Item | undefined)[], closed: boolean): Item[][] {
  const stretches: Item[][] = [];
  let current: Item[] | undefined;
  for (const item of closed ? rotated(items, Math.max(0, items.indexOf(undefined))) : items) {
    if (item === undefined) current = undefined;
    else if (current) current.push(item);
    else stretches.push((current = [item]));
  }
  return stretches;
}

export function addSpineEdges(grid: EdgeGrid, points: readonly Vector[], closed = false): void {
  for (let i = closed ? 0 : 1; i < points.length; i++) grid.add(points[(i || points.length) - 1], points[i]);
}

/** The edges of spines, to be searched by place. */
export function gridOfSpines(spines: readonly Spine[], length: number): EdgeGrid {
  const grid = new EdgeGrid(length);
  for (const { points, closed } of spines) addSpineEdges(grid, points, closed);
  return grid;
}

/** The points that keep a spine within `flatness`. A closed one ends on its first again. */
export function tellingPoints(spine: Spine, flatness: number): SpinePoint[] {
  return thinnedPolyline(spine.closed ? spine.points.concat(spine.points[0]) : spine.points, flatness);
}

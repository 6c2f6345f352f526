import { norm } from "../../bezier/cubic";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function distanceBetween(a: Point, b: Point): number {
  return norm(b.x - a.x, b.y - a.y);
}

export function angleFrom(a: Point, b: Point): number {
  return Math.atan2(b.y - a.y, b.x - a.x);
}

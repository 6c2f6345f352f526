/** The one type for a point or a direction in the plane. It has the shape and the name of Figma's. */
import { norm } from "./cubic";

export interface Vector {
  readonly x: number;
  readonly y: number;
}

/** A unit vector at 1 radian. Art lines up along the axes and diagonals, so sweeps and tie-breaks go this way. */
export const OBLIQUE: Vector = { x: Math.cos(1), y: Math.sin(1) };

export function distanceBetween(a: Vector, b: Vector): number {
  return norm(b.x - a.x, b.y - a.y);
}

export function angleFrom(a: Vector, b: Vector): number {
  return Math.atan2(b.y - a.y, b.x - a.x);
}

/** The job's affine maps, in SVG's order of values. */
import { norm } from "../geometry/cubic";
import type { Transform } from "../job/protocol/types";

export { compose, determinant, invert, transformBounds, transformPoint } from "../job/transform";
export type { Transform };

export function matrix(a: number, b: number, c: number, d: number, e = 0, f = 0): Transform {
  return [
    [a, c, e],
    [b, d, f],
  ];
}

export function translation(x: number, y: number): Transform {
  return matrix(1, 0, 0, 1, x, y);
}

export const IDENTITY = translation(0, 0);

/** The most that a length can grow: the larger singular value. */
export function largestScale([[a, c], [b, d]]: Transform): number {
  return (norm(a + d, b - c) + norm(a - d, b + c)) / 2;
}

/** Affine maps of the plane, as 2 × 3 matrices in Figma's layout. A singular one has no finite inverse. */
import { type Bounds, norm } from "./cubic";
import type { Vector } from "./point";

/** x′ = a·x + c·y + e and y′ = b·x + d·y + f for [[a, c, e], [b, d, f]]. */
export type Transform = readonly [readonly [number, number, number], readonly [number, number, number]];

/** Takes its values in SVG's order. */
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

/** Takes the unit square to the box with this corner and these sides. */
export function boxTransform(x: number, y: number, width: number, height: number): Transform {
  return matrix(width, 0, 0, height, x, y);
}

export function transformPoint([[a, c, e], [b, d, f]]: Transform, { x, y }: Vector): Vector {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** The upright box around a box that is taken through a transform. */
export function transformBounds(transform: Transform, { minX, minY, maxX, maxY }: Bounds): Bounds {
  const corners = [0, 1, 2, 3].map((at) =>
    transformPoint(transform, { x: at & 1 ? minX : maxX, y: at & 2 ? minY : maxY }),
  );
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  return { minX: Math.min(...xs), minY: Math.min(...ys), maxX: Math.max(...xs), maxY: Math.max(...ys) };
}

/** `inner` first, then `outer`. */
export function compose(outer: Transform, [[a, c, e], [b, d, f]]: Transform): Transform {
  const row = ([u, v, w]: Transform[0]): Transform[0] => [u * a + v * b, u * c + v * d, u * e + v * f + w];
  return [row(outer[0]), row(outer[1])];
}

export function determinant([[a, c], [b, d]]: Transform): number {
  return a * d - b * c;
}

export function invert(transform: Transform): Transform {
  const [[a, c, e], [b, d, f]] = transform;
  const area = determinant(transform);
  return matrix(d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area);
}

export function withoutShift([[a, c], [b, d]]: Transform): Transform {
  return matrix(a, b, c, d);
}

/** From the coordinates of one layer to those of another, given where each lies on the canvas. */
export function changeOfFrame(from: Transform, to: Transform): Transform {
  return String(from) === String(to) ? IDENTITY : compose(invert(to), from);
}

/** The most that a length can grow: the larger singular value. */
export function largestScale([[a, c], [b, d]]: Transform): number {
  return (norm(a + d, b - c) + norm(a - d, b + c)) / 2;
}

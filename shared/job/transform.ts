/** Affine maps in Figma's layout, and networks taken through them. */
import type { Bounds } from "../geometry/cubic";
import type { Vector } from "../geometry/point";
import type { VectorNetwork, VectorSegment, VectorVertex } from "../graph/types";
import { isTimeToYield, type Steps } from "../steps";
import type { Transform } from "./protocol/types";

export const NO_TANGENT: Vector = { x: 0, y: 0 };

/** Scales along the axes, then shifts. Takes the unit square to the box with this corner and these sides. */
export function boxTransform(x: number, y: number, width = 1, height = 1): Transform {
  return [
    [width, 0, x],
    [0, height, y],
  ];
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
  return [
    [d / area, -c / area, (c * f - d * e) / area],
    [-b / area, a / area, (b * e - a * f) / area],
  ];
}

export function withoutShift([[a, c], [b, d]]: Transform): Transform {
  return [
    [a, c, 0],
    [b, d, 0],
  ];
}

/** From the coordinates of one layer to those of another, given where each lies on the canvas. */
export function between(from: Transform, to: Transform): Transform {
  return String(from) === String(to) ? boxTransform(0, 0) : compose(invert(to), from);
}

export function* transformNetwork<Network extends VectorNetwork>(
  network: Network,
  transform: Transform,
): Steps<Network> {
  const [[a, c, e], [b, d, f]] = transform;
  if (a === 1 && b === 0 && c === 0 && d === 1 && e === 0 && f === 0) return network;
  const turn = ({ x, y }: Vector = NO_TANGENT): Vector => ({ x: a * x + c * y + 0, y: b * x + d * y + 0 });
  const vertices: VectorVertex[] = [];
  for (const vertex of network.vertices) {
    const place = { x: a * vertex.x + c * vertex.y + e, y: b * vertex.x + d * vertex.y + f };
    if (isTimeToYield(vertices.push(Object.assign({}, vertex, place)))) yield;
  }
  const segments: VectorSegment[] = [];
  for (const { start, end, tangentStart, tangentEnd } of network.segments) {
    segments.push({ start, end, tangentStart: turn(tangentStart), tangentEnd: turn(tangentEnd) });
    if (isTimeToYield(segments.length)) yield;
  }
  return { ...network, vertices, segments };
}

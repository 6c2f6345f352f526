/** The host's own geometry. It shares no code with the plugin, so that one mistake cannot hide in both. */
import type { Vector } from "../../shared/geometry/point";
import type { Transform } from "../../shared/geometry/transform";
import type { VectorNetwork, VectorSegment } from "../../shared/graph/types";

export type ControlPoints = [Vector, Vector, Vector, Vector];
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const ZERO: Vector = { x: 0, y: 0 };

export function matrix(a: number, b: number, c: number, d: number, e: number, f: number): Transform {
  return [
    [a, c, e],
    [b, d, f],
  ];
}

export const translation = (x: number, y: number) => matrix(1, 0, 0, 1, x, y);
export const scaling = (x: number, y: number) => matrix(x, 0, 0, y, 0, 0);
export const IDENTITY = translation(0, 0);

export function turn([[a, c], [b, d]]: Transform, { x, y }: Vector): Vector {
  return { x: a * x + c * y, y: b * x + d * y };
}

export function apply(transform: Transform, point: Vector): Vector {
  const { x, y } = turn(transform, point);
  return { x: x + transform[0][2], y: y + transform[1][2] };
}

/** The last transform is applied first. */
export function product(...transforms: Transform[]): Transform {
  return transforms.reduce((left, [[a, c, e], [b, d, f]]) => {
    const [u, v, origin] = [turn(left, { x: a, y: b }), turn(left, { x: c, y: d }), apply(left, { x: e, y: f })];
    return matrix(u.x, u.y, v.x, v.y, origin.x, origin.y);
  });
}

export function inverse([[a, c, e], [b, d, f]]: Transform): Transform {
  const det = a * d - b * c;
  return product(matrix(d / det, -b / det, -c / det, a / det, 0, 0), translation(-e, -f));
}

export function toFloat32([[a, c, e], [b, d, f]]: Transform): Transform {
  const round = Math.fround;
  return matrix(round(a), round(b), round(c), round(d), round(e), round(f));
}

export function transformNetwork<Network extends VectorNetwork>(network: Network, transform: Transform): Network {
  return {
    ...network,
    vertices: network.vertices.map((vertex) => ({ ...vertex, ...apply(transform, vertex) })),
    segments: network.segments.map((segment) => ({
      ...segment,
      tangentStart: turn(transform, segment.tangentStart ?? ZERO),
      tangentEnd: turn(transform, segment.tangentEnd ?? ZERO),
    })),
  };
}

export function cubicOf({ vertices }: VectorNetwork, segment: VectorSegment): ControlPoints {
  const offset = (vertex: Vector, by = ZERO) => ({ x: vertex.x + by.x, y: vertex.y + by.y });
  const [start, end] = [vertices[segment.start], vertices[segment.end]];
  return [offset(start), offset(start, segment.tangentStart), offset(end, segment.tangentEnd), offset(end)];
}

export function pointAt([p, q, r, s]: ControlPoints, t: number): Vector {
  const u = 1 - t;
  const blend = (axis: "x" | "y") => u ** 3 * p[axis] + 3 * u * t * (u * q[axis] + t * r[axis]) + t ** 3 * s[axis];
  return { x: blend("x"), y: blend("y") };
}

export function boxOfPoints(points: readonly Vector[]): Box {
  if (points.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The ends of a cubic, and the points where it turns back along an axis. */
function extremesOf(cubic: ControlPoints): Vector[] {
  const turns = (["x", "y"] as const).flatMap((axis) => {
    const [p, q, r, s] = cubic.map((point) => point[axis]);
    const [a, b, c] = [s - 3 * r + 3 * q - p, 2 * (r - 2 * q + p), q - p];
    const half = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
    return [half / a, c / half].filter((t) => t > 0 && t < 1);
  });
  return [cubic[0], cubic[3], ...turns.map((t) => pointAt(cubic, t))];
}

export function tightBox(network: VectorNetwork, withIsolatedVertices = false): Box {
  const extremes = network.segments.flatMap((segment) => extremesOf(cubicOf(network, segment)));
  return boxOfPoints(withIsolatedVertices ? [...extremes, ...network.vertices] : extremes);
}

/** Path data in Figma's dialect: absolute M, L, C and Z. */
export function pathData(cubics: readonly ControlPoints[], close = false): string {
  const same = (a: Vector, b: Vector) => a.x === b.x && a.y === b.y;
  const text = (...points: Vector[]) => points.map(({ x, y }) => `${x} ${y}`).join(" ");
  const commands = cubics.map(([p, q, r, s], i) => {
    const move = i > 0 && same(cubics[i - 1][3], p) ? "" : `M ${text(p)} `;
    return move + (same(p, q) && same(r, s) ? `L ${text(s)}` : `C ${text(q, r, s)}`);
  });
  return commands.join(" ") + (close ? " Z" : "");
}

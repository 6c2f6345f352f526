/** Networks whose shape is known from a formula, and the paints and transforms that tests put on them. */
import type { HostDocument, LayerSpec, Network, Paint } from "../../../playground/host";
import { inverse, matrix, product, transformNetwork } from "../../../playground/host/geometry";
import type { Vector } from "../../../shared/geometry/point";
import type { Transform } from "../../../shared/geometry/transform";

export function polyline(points: readonly Vector[], closed = false): Network {
  const count = points.length - Number(!closed);
  const segments = Array.from({ length: count }, (_, start) => ({ start, end: (start + 1) % points.length }));
  return { vertices: points, segments };
}

/** A polyline through x, y, x, y, … */
export function through(...numbers: number[]): Network {
  return polyline(numbers.filter((_, i) => i % 2 === 0).map((x, i) => ({ x, y: numbers[2 * i + 1] })));
}

export function sampled(curve: (t: number) => Vector, from: number, to: number, segments: number): Network {
  return polyline(Array.from({ length: segments + 1 }, (_, i) => curve(from + ((to - from) * i) / segments)));
}

/** The stretch of y = 30 sin(x / 40) between two values of x. */
export function wave(from = 0, to = 240, segments = Math.ceil(Math.abs(to - from) / 4)): Network {
  return sampled((x) => ({ x, y: 30 * Math.sin(x / 40) }), from, to, segments);
}

/** An open arc, with its angles in turns. */
export function arc(from: number, to: number, radius = 50, centre = { x: 0, y: 0 }): Network {
  const at = (turn: number) => ({
    x: centre.x + radius * Math.cos(2 * Math.PI * turn),
    y: centre.y + radius * Math.sin(2 * Math.PI * turn),
  });
  return sampled(at, from, to, Math.ceil(Math.abs(to - from) * 64));
}

/** A circle as a closed polygon without regions. No point is at an extreme, so a merge changes its box. */
export function ring(x = 0, radius = 50, direction = 1): Network {
  return polyline(arc(0.03, 0.03 + direction, radius, { x, y: 0 }).vertices.slice(0, -1), true);
}

export function together(...networks: Network[]): Network {
  return networks.reduce((whole, { vertices, segments, regions = [] }) => {
    const [first, firstSegment] = [whole.vertices.length, whole.segments.length];
    return {
      vertices: [...whole.vertices, ...vertices],
      segments: [...whole.segments, ...segments.map((s) => ({ ...s, start: s.start + first, end: s.end + first }))],
      regions: [
        ...(whole.regions ?? []),
        ...regions.map((r) => ({ ...r, loops: r.loops.map((loop) => loop.map((s) => s + firstSegment)) })),
      ],
    };
  });
}

/** One region, with a loop for each network. */
export function region(contours: Network[], fields: Partial<NonNullable<Network["regions"]>[0]> = {}): Network {
  let next = 0;
  const loops = contours.map(({ segments }) => segments.map(() => next++));
  return { ...together(...contours), regions: [{ windingRule: "NONZERO", loops, ...fields }] };
}

export function withVertex(network: Network, index: number, fields: Partial<Network["vertices"][0]>): Network {
  const at = index < 0 ? network.vertices.length + index : index;
  return { ...network, vertices: network.vertices.map((vertex, i) => (i === at ? { ...vertex, ...fields } : vertex)) };
}

/** Axes of unit length at these angles, in degrees, as Figma has them. */
export function axes(xAngle: number, yAngle: number, x = 0, y = 0): Transform {
  const [a, b] = [xAngle, yAngle].map((angle) => (angle * Math.PI) / 180);
  return matrix(Math.cos(a), Math.sin(a), Math.cos(b), Math.sin(b), x, y);
}

export const PLACEMENTS = [
  ["upright", axes(0, 90, 10, 20)],
  ["rotated", axes(37, 127, 300, -80)],
  ["flipped", axes(180, 90, -40, 15)],
  ["skewed", axes(10, 35, 5000, 7000)],
] as const;

/** Adds a layer whose art lies at `network` on the canvas, whatever its transform and its frame's. */
export function addOnCanvas(file: HostDocument, network: Network, spec: LayerSpec = {}): string {
  const frame = file.scene.absoluteTransform(spec.parent ?? file.currentPage);
  const toLayer = inverse(product(frame, spec.transform ?? axes(0, 90)));
  return file.add({ ...spec, network: transformNetwork(network, toLayer) });
}

export const GRADIENT: Paint = {
  type: "GRADIENT_LINEAR",
  gradientTransform: matrix(0.8, -0.3, 0.4, 0.9, 0.1, 0.2),
  gradientStops: [0, 1].map((position) => ({ position, color: { r: position, g: 0, b: 0, a: 1 } })),
};

export const LINK = { trigger: { type: "ON_CLICK" } };

/** Tight boxes of networks, as Figma fits a layer to them. */
import { type Bounds, type Cubic, cubicBounds } from "../bezier/cubic";
import type { VectorNetwork, VectorSegment } from "../network/types";
import type { Steps } from "../steps";
import { NO_TANGENT } from "./transform";

export const NO_BOUNDS: Bounds = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };

/** Segments measured between two pauses. */
const BATCH = 64;

export function segmentCubic({ vertices }: VectorNetwork, segment: VectorSegment): Cubic {
  const { tangentStart = NO_TANGENT, tangentEnd = NO_TANGENT } = segment;
  const { x: x0, y: y0 } = vertices[segment.start];
  const { x: x1, y: y1 } = vertices[segment.end];
  return [x0, y0, x0 + tangentStart.x, y0 + tangentStart.y, x1 + tangentEnd.x, y1 + tangentEnd.y, x1, y1];
}

export function* networkBounds(network: VectorNetwork, segments = network.segments): Steps<Bounds> {
  let bounds = NO_BOUNDS;
  for (let first = 0; first < segments.length; first += BATCH) {
    const cubics: number[] = [];
    for (const segment of segments.slice(first, first + BATCH)) cubics.push(...segmentCubic(network, segment));
    bounds = unite(bounds, cubicBounds(cubics));
    yield;
  }
  return bounds;
}

export function unite(a: Bounds, b: Bounds): Bounds {
  return {
    minX: Math.min(a.minX, b.minX),
    minY: Math.min(a.minY, b.minY),
    maxX: Math.max(a.maxX, b.maxX),
    maxY: Math.max(a.maxY, b.maxY),
  };
}

export function intersect(a: Bounds, b: Bounds): Bounds {
  return {
    minX: Math.max(a.minX, b.minX),
    minY: Math.max(a.minY, b.minY),
    maxX: Math.min(a.maxX, b.maxX),
    maxY: Math.min(a.maxY, b.maxY),
  };
}

export function overlap(a: Bounds, b: Bounds): boolean {
  return a.minX < b.maxX && b.minX < a.maxX && a.minY < b.maxY && b.minY < a.maxY;
}

export function longerSide({ minX, minY, maxX, maxY }: Bounds): number {
  return Math.max(0, maxX - minX, maxY - minY);
}

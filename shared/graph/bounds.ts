/** Tight bounding boxes of networks, to which Figma fits a layer, and set operations on boxes. */
import { type Bounds, cubicBounds } from "../geometry/cubic";
import type { Steps } from "../steps";
import { cubicFrom } from "./graph";
import type { VectorNetwork } from "./types";

export const NO_BOUNDS: Readonly<Bounds> = cubicBounds([]);

/** Of the whole network, or of the segments with these ends. */
export function* networkBounds(network: VectorNetwork, ends?: readonly number[]): Steps<Bounds> {
  const bounds = { ...NO_BOUNDS };
  for (let i = 0; i < (ends ?? network.segments).length; i++) {
    cubicBounds(cubicFrom(network, ends ? ends[i] : 2 * i), bounds);
    if ((i & 31) === 31) yield;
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

export function grown({ minX, minY, maxX, maxY }: Bounds, by: number): Bounds {
  return { minX: minX - by, minY: minY - by, maxX: maxX + by, maxY: maxY + by };
}

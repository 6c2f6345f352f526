/** What the samples, and the tests' shapes, are drawn with. */

export type Place = readonly number[];

export const TURN = 2 * Math.PI;

/** From -1 to 1, the same on every machine (Park and Miller's generator). */
export function noise(seed: number): () => number {
  return () => (2 * (seed = (seed * 16807) % 2147483647)) / 2147483647 - 1;
}

/** `count` + 1 places of a formula, for t from 0 to 1. */
export function sample(count: number, at: (t: number) => Place): Place[] {
  return Array.from({ length: count + 1 }, (_, i) => at(i / count));
}

/** The cubics of a smooth spline through every place (Catmull and Rom). */
export function splineThrough(places: readonly Place[]): Place[][] {
  const at = (i: number): Place => places[Math.max(0, Math.min(places.length - 1, i))];
  const handle = (i: number, sign: number): Place =>
    at(i).map((value, axis) => value + (sign * (at(i + 1)[axis] - at(i - 1)[axis])) / 6);
  return places.slice(1).map((place, i) => [places[i], handle(i, 1), handle(i + 1, -1), place]);
}

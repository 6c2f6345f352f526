/** Closed outlines as curves and as polygons, and the network that fills them. */
import { type Cubic, isLine, lineCubic, roughLength } from "../geometry/cubic";
import { backwards, endOf, lineBetween, partOf, placeOn, startOf, withEnds } from "../geometry/hull";
import { distanceBetween, type Vector } from "../geometry/point";
import { chordsFor } from "../geometry/polyline";
import { segmentFrom } from "../graph/graph";
import type { VectorNetwork, VectorSegment } from "../graph/types";

/** Each cubic starts where the one before it ends, and the first where the last ends. */
export type CubicRing = readonly Cubic[];

/** A point of a ring. Its position is a cubic's index plus the parameter on it. */
export interface RingPoint extends Vector {
  readonly position: number;
}

/** Adds a line wherever one cubic does not end on the start of the next, as a fill does. */
export function ringThrough(cubics: readonly Cubic[]): CubicRing {
  const ring: Cubic[] = [];
  cubics.forEach((cubic, i) => {
    const [end, next] = [endOf(cubic), startOf(cubics[(i + 1) % cubics.length])];
    ring.push(cubic);
    if (distanceBetween(end, next) > 0) ring.push(lineBetween(end, next));
  });
  return ring;
}

/** A polygon within `error` of the ring. Its last point is its first again. */
export function polygonOfRing(ring: CubicRing, error: number): RingPoint[] {
  const points: RingPoint[] = [];
  ring.forEach((c, index) => {
    const count = chordsFor(c, error);
    for (let i = 0; i < count; i++) {
      const { x, y } = placeOn(c, i / count);
      points.push({ x, y, position: index + i / count });
    }
  });
  points.push({ x: ring[0][0], y: ring[0][1], position: ring.length });
  return points;
}

/** The curves from one position to another, backwards if that is less. Positions go on round the ring both ways. */
export function curvesBetween(ring: CubicRing, from: number, to: number): Cubic[] {
  if (to < from) return curvesBetween(ring, to, from).map(backwards).reverse();
  const curves: Cubic[] = [];
  for (let index = Math.floor(from); index < to && from < to; index++) {
    const cubic = ring[((index % ring.length) + ring.length) % ring.length];
    const [start, end] = [Math.max(0, from - index), Math.min(1, to - index)];
    curves.push(end - start === 1 ? cubic : partOf(cubic, start, end));
  }
  return curves;
}

export function linesThrough(points: readonly Vector[]): Cubic[] {
  return points.slice(1).map(({ x, y }, i) => lineCubic(points[i].x, points[i].y, x, y));
}

/**
 * Drops the curves up to a length, and makes each of the others end where the next starts. Undefined if none is
 * left.
 */
export function welded(shortest: number, curves: readonly Cubic[]): CubicRing | undefined {
  const kept = curves.filter((cubic) => roughLength(cubic) > shortest);
  if (kept.length < (kept.every(isLine) ? 3 : 1)) return undefined;
  return kept.map((cubic, i) => withEnds(cubic, startOf(cubic), startOf(kept[(i + 1) % kept.length])));
}

export function networkOfRings(rings: readonly CubicRing[]): VectorNetwork {
  const vertices: Vector[] = [];
  const segments: VectorSegment[] = [];
  const loops = rings.map((ring) => {
    const first = vertices.length;
    return ring.map((cubic, i) => {
      vertices.push(startOf(cubic));
      return segments.push(segmentFrom(cubic, first + i, first + ((i + 1) % ring.length))) - 1;
    });
  });
  return { vertices, segments, regions: [{ windingRule: "NONZERO", loops }] };
}

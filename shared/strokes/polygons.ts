/** Polygons and their union, by Clipper, which works on whole numbers. */
import { FillRule, union } from "clipper2-ts";
import { type Cubic, norm } from "../geometry/cubic";
import { endOf, placeOn, startOf } from "../geometry/hull";
import type { Vector } from "../geometry/point";
import { chordsFor } from "../geometry/polyline";
import type { VectorRegion } from "../graph/types";
import { clamp } from "../numeric/clamp";
import { POLYGON_ERROR, POLYGON_SHARE, POLYGON_STEP } from "./parameters";

/** A closed polygon. After a union the ink is on its left: a quarter turn from its direction, toward larger angles. */
export type Ring = readonly Vector[];

export type WindingRule = VectorRegion["windingRule"];

/** Rings that are painted together by one rule. */
export interface RingGroup {
  readonly rings: readonly Ring[];
  readonly windingRule: WindingRule;
}

/** How far polygons may lie from their curves at a tolerance. Both are in half-weights. */
export function polygonErrorAt(tolerance: number): number {
  return clamp(POLYGON_SHARE * tolerance, POLYGON_STEP, POLYGON_ERROR);
}

/** The polygon of a loop. A gap between two cubics is closed by a line. */
export function ringAlong(cubics: readonly Cubic[], error: number): Ring {
  const ring: Vector[] = [];
  for (const cubic of cubics) {
    const last = ring[ring.length - 1];
    if (last?.x !== cubic[0] || last.y !== cubic[1]) ring.push(startOf(cubic));
    const chords = chordsFor(cubic, error);
    for (let i = 1; i < chords; i++) ring.push(placeOn(cubic, i / chords));
    ring.push(endOf(cubic));
  }
  return ring;
}

/** The rings as whole numbers of `step`. */
export function ringsInSteps(rings: readonly Ring[], step: number): Vector[][] {
  return rings.map((ring) => ring.map(({ x, y }) => ({ x: Math.round(x / step), y: Math.round(y / step) })));
}

export function scaledRings(rings: readonly Ring[], factor: number): Ring[] {
  return rings.map((ring) => ring.map(({ x, y }) => ({ x: x * factor, y: y * factor })));
}

/** The boundary of all that the groups paint, with its vertices rounded to multiples of `step`. */
export function unitedRings(groups: readonly RingGroup[], step: number): Ring[] {
  const parts = groups.map(({ rings, windingRule }) =>
    union(ringsInSteps(rings, step), windingRule === "EVENODD" ? FillRule.EvenOdd : FillRule.NonZero),
  );
  if (parts.length === 1) return scaledRings(parts[0], step);
  const all: Vector[][] = [];
  for (const part of parts) for (const ring of part) all.push(ring);
  return scaledRings(union(all, FillRule.NonZero), step);
}

export function perimeterOf(ring: Ring): number {
  let length = 0;
  for (let i = 0, before = ring[ring.length - 1]; i < ring.length; before = ring[i++]) {
    length += norm(ring[i].x - before.x, ring[i].y - before.y);
  }
  return length;
}

export function outlineLength(rings: readonly Ring[]): number {
  return rings.reduce((sum, ring) => sum + perimeterOf(ring), 0);
}

/** The test of whether a point is inside some rings, by the even-odd rule. It is quick for one outside their box. */
export function insideTest(rings: readonly Ring[]): (point: Vector) => boolean {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (const { x, y } of ring) {
      minX = Math.min(minX, x);
      minY = Math.min(minY, y);
      maxX = Math.max(maxX, x);
      maxY = Math.max(maxY, y);
    }
  }
  return ({ x, y }) => {
    if (x < minX || x > maxX || y < minY || y > maxY) return false;
    let isInside = false;
    for (const ring of rings) {
      for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
        const b = ring[i];
        if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) isInside = !isInside;
      }
    }
    return isInside;
  };
}

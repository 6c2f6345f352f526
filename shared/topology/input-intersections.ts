/**
 * Looks up where two arcs crossed or touched in the input, near a place where their fits intersect. Only that
 * neighbourhood is searched, so the input's intersections are never all computed.
 */
import type { Bounds } from "../geometry/cubic";
import { boxAround, boxesMeet, endOf, hullBox, startOf } from "../geometry/hull";
import {
  type Intersection,
  intersectionsOf,
  selfIntersectionsOf,
  type IntersectionOptions,
} from "../geometry/intersections";
import { distanceBetween, type Vector } from "../geometry/point";
import { intersect } from "../graph/bounds";
import type { Steps } from "../steps";
import type { TopoArc } from "./topo-arc";

/** In tolerances: how far a crossing may slide and still count as the same. Shallow ones slide far. */
const SAME_CROSSING = 3.9;
/** In tolerances: input paths that are closer count as touching, so their fits need not keep clear of each other. */
export const CONTACT = 1 / 32;
/** In tolerances: the gap that fits must keep. Rounding in storage or drawing could close a smaller one. */
const CLEARANCE = 1 / 256;
/** Curves are subdivided until they are flat to this share of the distance that is being tested. */
const FLAT_SHARE = 1 / 8;
/** The flatness at the clearance, in tolerances. */
export const FLATNESS = FLAT_SHARE * CLEARANCE;

export function clearanceOf({ contour }: TopoArc): number {
  return CLEARANCE * contour.tolerance;
}

export function precisionFor(a: TopoArc, b: TopoArc): IntersectionOptions {
  const near = Math.min(clearanceOf(a), clearanceOf(b));
  return { near, flat: FLAT_SHARE * near, areJoined: true };
}

/** How far an intersection of two arcs may move. */
export function slideOf(a: TopoArc, b: TopoArc): number {
  return SAME_CROSSING * Math.max(a.contour.tolerance, b.contour.tolerance);
}

export function freeEndsOf({ path: { cubics, closed } }: TopoArc): Vector[] {
  return closed ? [] : [startOf(cubics[0]), endOf(cubics[cubics.length - 1])];
}

export interface InputIntersection extends Intersection {
  /** The index of the cubic in each arc. */
  readonly sources: readonly [number, number];
}

/**
 * Whether the input has a crossing near a place that `take` accepts; the nearest is offered first. Two crossings at one
 * point are a touch and not a crossing, and so is one at a free end or at a vertex that two arcs have in common.
 */
export function* hadCrossingNear(
  a: TopoArc,
  b: TopoArc,
  place: Vector,
  take: (crossing: InputIntersection) => boolean = () => true,
): Steps<boolean> {
  const { flat } = precisionFor(a, b);
  const reach = slideOf(a, b);
  const ends = freeEndsOf(a).concat(freeEndsOf(b));
  // Most crossings have hardly moved, and a small box is quicker to search.
  for (let radius = reach / 8; radius <= reach; radius *= 2) {
    const crossings: InputIntersection[] = [];
    const intersections = yield* intersectionsIn(boxAround(place, radius), a, b, 0, flat);
    for (const intersection of intersections) {
      const isHere = (other: Vector): boolean => distanceBetween(other, intersection) <= flat;
      if (distanceBetween(intersection, place) > reach || ends.some(isHere)) continue;
      const isOnVertex = ({ path }: TopoArc, side: number): boolean =>
        [startOf, endOf].some((end) => isHere(end(path.cubics[intersection.sources[side]])));
      if (a !== b && [a, b].every(isOnVertex)) continue;
      const twin = crossings.findIndex(isHere);
      if (twin < 0) crossings.push(intersection);
      else crossings.splice(twin, 1);
    }
    if (crossings.sort((p, q) => distanceBetween(p, place) - distanceBetween(q, place)).some(take)) return true;
  }
  return false;
}

/** Where the two arcs touch in the input, near a place. */
export function contactsNear(a: TopoArc, b: TopoArc, place: Vector): Steps<InputIntersection[]> {
  const near = CONTACT * Math.min(a.contour.tolerance, b.contour.tolerance);
  return intersectionsIn(boxAround(place, slideOf(a, b)), a, b, near, FLAT_SHARE * near);
}

function* intersectionsIn(box: Bounds, a: TopoArc, b: TopoArc, near: number, flat: number): Steps<InputIntersection[]> {
  const [mine, theirs] = [(yield* a.input()).boxes.all(box), (yield* b.input()).boxes];
  const { cubics, closed } = a.path;
  const found: InputIntersection[] = [];
  for (const i of mine) {
    yield;
    for (const j of theirs.all(intersect(hullBox(cubics[i], near), box))) {
      if (a === b && j < i) continue;
      const options = {
        near,
        flat,
        region: box,
        areJoined: a === b && (j === i + 1 || (closed && j - i === cubics.length - 1)),
      };
      const isSame = a === b && i === j;
      const intersections = isSame
        ? selfIntersectionsOf(cubics[i], options)
        : intersectionsOf(cubics[i], b.path.cubics[j], options);
      for (const { x, y, crosses } of intersections) {
        if (boxesMeet(boxAround({ x, y }, 0), box)) found.push({ x, y, crosses, sources: [i, j] });
      }
    }
  }
  return found;
}

/** Where shapes share a border, the user sees one line and one point, so a pick there is a pick in each of them. */
import { BoxIndex } from "../../shared/geometry/box-index";
import type { Cubic } from "../../shared/geometry/cubic";
import { boxAround, footOnCubic, hullBox, placeOn } from "../../shared/geometry/hull";
import { distanceBetween, type Vector } from "../../shared/geometry/point";
import { runToEnd } from "../../shared/steps";
import { type Artwork, pointOf } from "./artwork";
import { type PathGraph, type PickedStretch, routesFrom } from "./path-graph";

/** The parameters at which a segment is compared with the picked ones. Four places fix a cubic. */
const COMPARED_AT = [0, 1 / 3, 2 / 3, 1];

export interface StretchesFrom {
  /** Whether a point is on one of the paths that pass through the first end. */
  canEndAt(point: number): boolean;
  /** The shortest way along any one path that passes through both ends, or null if there is none. */
  to(point: number): PickedStretch | null;
}

/** Points within `touch` of each other count as one place. */
export function stretchesFrom(graph: PathGraph, start: number, touch: number): StretchesFrom {
  const starts = pointsAt(graph, start, touch);
  const routes = routesFrom(graph, [...starts.values()]);
  const lengthOf = ({ segments }: PickedStretch): number => segments.reduce((sum, at) => sum + graph.lengths[at], 0);
  return {
    canEndAt: (point) => starts.has(graph.pathOf[point]),
    to(end) {
      let shortest: PickedStretch | null = null;
      for (const [path, to] of pointsAt(graph, end, touch)) {
        const [from, segments] = [starts.get(path), routes(to)];
        if (from === undefined || !segments) continue;
        const stretch = { from, to, segments };
        if (!shortest || lengthOf(stretch) < lengthOf(shortest)) shortest = stretch;
      }
      return shortest;
    },
  };
}

/** For each path that has a point within `touch` of this one, its nearest. */
function pointsAt({ artwork, pathOf }: PathGraph, point: number, touch: number): Map<number, number> {
  const place = pointOf(artwork, point);
  const gapTo = (other: number): number => distanceBetween(pointOf(artwork, other), place);
  const nearest = new Map([[pathOf[point], point]]);
  for (let other = 0; other < pathOf.length; other++) {
    if (gapTo(other) > touch) continue;
    const known = nearest.get(pathOf[other]);
    if (known === undefined || gapTo(other) < gapTo(known)) nearest.set(pathOf[other], other);
  }
  return nearest;
}

/**
 * The picked segments, and those of other paths that run within `touch` of them from end to end. One curve needs this,
 * since it fits each path alone. The other modes also find the borders that are shared but for noise.
 */
export function withSharedSegments(graph: PathGraph, picked: readonly number[], touch: number): number[] {
  const { artwork, pathOf } = graph;
  const cubics = picked.map((segment) => cubicOfSegment(artwork, segment));
  const index = runToEnd(BoxIndex.of(cubics.length, (at) => hullBox(cubics[at])));
  const isOnPicked = (place: Vector): boolean =>
    index.some(boxAround(place, touch), (at) => footOnCubic(cubics[at], place, touch) !== undefined);

  const ownPaths = new Set(picked.map((segment) => pathOf[artwork.ends[2 * segment]]));
  const segments = [...picked];
  for (let segment = 0; 2 * segment < artwork.ends.length; segment++) {
    const start = artwork.ends[2 * segment];
    if (ownPaths.has(pathOf[start]) || !isOnPicked(pointOf(artwork, start))) continue;
    const cubic = cubicOfSegment(artwork, segment);
    if (COMPARED_AT.every((t) => isOnPicked(placeOn(cubic, t)))) segments.push(segment);
  }
  return segments;
}

function cubicOfSegment({ cubics }: Artwork, segment: number): Cubic {
  return Array.from(cubics.subarray(8 * segment, 8 * segment + 8));
}

/**
 * Snaps the vertices of all contours to nodes: places at which vertices coincide, exactly or but for rounding. This is
 * greedy clustering with a range search for each node. It moves nothing; contours are snapped when they are copied.
 */
import { BoxIndex } from "../geometry/box-index";
import { boxAround, endOf, startOf } from "../geometry/hull";
import { distanceBetween, type Vector } from "../geometry/point";
import type { Contour } from "../modes/mode";
import { isTimeToYield, type Steps } from "../steps";

/** How far apart two points may be and still count as one, for a contour with this tolerance. */
export type Rounding = (tolerance: number) => number;

/** For coordinates of unknown unit. It covers two decimals at a tolerance of 1, and is the same at any scale. */
export const RELATIVE_ROUNDING: Rounding = (tolerance) => tolerance / 63.7;

/** In pixels. SVG exporters round to two decimals, so ends that once met can be this far apart. */
export const EXPORT_ROUNDING = 0.01;
/** In pixels: how far apart an export leaves two copies of a point, a little over the diagonal of its grid. */
const EXPORTED_GAP = 1.53 * EXPORT_ROUNDING;
/** The most of the tolerance that counts as rounding. More is detail, as in tiny art or the width of a hairline. */
const MOST_ROUNDING_SHARE = 1 / 5.1;

/** The rounding of coordinates in pixels, each of which storage may have moved by `storing` as well. */
export function exportedGap(tolerance: number, storing = 0): number {
  return Math.min(EXPORTED_GAP + 2 * storing, MOST_ROUNDING_SHARE * tolerance);
}

/** Points within this share of the rounding distance differ only by float32 storage, and count as identical. */
export const EXACT_SHARE = 1 / 15.7;

/** Vertices are numbered through all contours, and a node has the number of its first vertex. */
export interface Nodes {
  readonly places: readonly Vector[];
  readonly roundings: readonly number[];
  /** Whether any two vertices are at one node. */
  readonly isAnyShared: boolean;
  /** The node of a vertex. On a closed contour, the vertex after the last cubic is the first. */
  at(contour: number, vertex: number): number;
}

export function* nodesOf(contours: readonly Contour[], rounding: Rounding): Steps<Nodes> {
  const places: Vector[] = [];
  const roundings: number[] = [];
  const firsts: number[] = [];
  for (const { path, tolerance } of contours) {
    firsts.push(places.length);
    for (const cubic of path.cubics) if (isTimeToYield(places.push(startOf(cubic)))) yield;
    if (!path.closed) places.push(endOf(path.cubics[path.cubics.length - 1]));
    while (roundings.length < places.length) roundings.push(rounding(tolerance));
  }
  firsts.push(places.length);

  // A vertex must be near its node's first vertex. Chaining near neighbours would melt a dense path into one node.
  const index = yield* BoxIndex.of(places.length, (i) => boxAround(places[i], 0));
  const nodes = new Int32Array(places.length).fill(-1);
  let isAnyShared = false;
  let [node, nextContour] = [0, 0];
  const headsAlike = (a: number, b: number): boolean => {
    const [p, q] = [places[a + 1], places[b + 1 < firsts[nextContour] ? b + 1 : b]];
    const along = (p.x - places[a].x) * (q.x - places[b].x) + (p.y - places[a].y) * (q.y - places[b].y);
    return b > a + 1 && along > 0;
  };
  const gather = (other: number): boolean => {
    if (other <= node) return false;
    const gap = distanceBetween(places[node], places[other]);
    // Where a contour runs back along itself it draws a hairline, whose two sides must not be snapped together.
    const isHairline = other < firsts[nextContour] && !headsAlike(node, other);
    const share = isHairline ? EXACT_SHARE : 1;
    if (gap > share * Math.min(roundings[node], roundings[other])) return false;
    if (nodes[other] < 0 || gap < distanceBetween(places[nodes[other]], places[other])) nodes[other] = node;
    isAnyShared = true;
    return false;
  };
  for (; node < places.length; node++) {
    if ((node & 31) === 31) yield;
    if (node === firsts[nextContour]) nextContour++;
    if (nodes[node] >= 0) continue;
    nodes[node] = node;
    index.some(boxAround(places[node], roundings[node]), gather);
  }
  const at = (contour: number, vertex: number): number =>
    nodes[firsts[contour] + (vertex % (firsts[contour + 1] - firsts[contour]))];
  return { places, roundings, isAnyShared, at };
}

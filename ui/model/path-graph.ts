/** Which points of a drawing lead to which: for walking it by keyboard and for finding the stretch between two. */
import TinyQueue from "tinyqueue";
import { roughLength } from "../../shared/bezier/cubic";
import type { Vector } from "../../shared/network/types";
import type { Artwork } from "./artwork";

/**
 * Edge e has the two sides 2e and 2e + 1, each at a point. The first edges are the drawing's segments, under their own
 * numbers; the rest bridge the open ends that will be joined.
 */
export interface PathGraph {
  readonly artwork: Artwork;
  readonly pointAt: Uint32Array;
  /** The sides at a point form a list: its first side, then each side's next, until NONE. */
  readonly firstSide: Int32Array;
  readonly nextSide: Int32Array;
}

export interface Topology {
  readonly openEnds: number;
  readonly hasClosedPath: boolean;
}

const NONE = -1;

/** `joins` are the places where the merge joins open ends, each of which lies within `joinDistance` of its place. */
export function pathGraph(artwork: Artwork, joins: readonly Vector[] = [], joinDistance = 0): PathGraph {
  const plain = link(artwork, artwork.ends);
  if (joins.length === 0) return plain;

  const { points } = artwork;
  const openEnds = pointsWhere(plain, (sides) => sides === 1).sort((a, b) => points[2 * a] - points[2 * b]);
  const bridges: number[] = [];
  let first = 0;
  for (const { x, y } of [...joins].sort((a, b) => a.x - b.x)) {
    while (first < openEnds.length && points[2 * openEnds[first]] < x - joinDistance) first++;
    let hub = NONE;
    for (let index = first; index < openEnds.length && points[2 * openEnds[index]] <= x + joinDistance; index++) {
      const end = openEnds[index];
      if (Math.hypot(points[2 * end] - x, points[2 * end + 1] - y) > joinDistance) continue;
      if (hub === NONE) hub = end;
      else bridges.push(hub, end);
    }
  }
  const pointAt = new Uint32Array(artwork.ends.length + bridges.length);
  pointAt.set(artwork.ends);
  pointAt.set(bridges, artwork.ends.length);
  return link(artwork, pointAt);
}

function link(artwork: Artwork, pointAt: Uint32Array): PathGraph {
  const firstSide = new Int32Array(artwork.points.length / 2).fill(NONE);
  const nextSide = new Int32Array(pointAt.length);
  pointAt.forEach((point, side) => {
    nextSide[side] = firstSide[point];
    firstSide[point] = side;
  });
  return { artwork, pointAt, firstSide, nextSide };
}

function pointsWhere({ firstSide, nextSide }: PathGraph, test: (sides: number) => boolean): number[] {
  const found: number[] = [];
  firstSide.forEach((first, point) => {
    let sides = 0;
    for (let side = first; side !== NONE; side = nextSide[side]) sides++;
    if (test(sides)) found.push(point);
  });
  return found;
}

/** The points of each connected path in the order of a walk along it, from an open end where it has one. */
export function walkPaths(graph: PathGraph): number[][] {
  const { pointAt, firstSide, nextSide } = graph;
  const seen = new Uint8Array(firstSide.length);
  const paths: number[][] = [];
  for (const start of pointsWhere(graph, (sides) => sides === 1).concat(pointsWhere(graph, (sides) => sides > 1))) {
    if (seen[start]) continue;
    const path: number[] = [];
    const waiting = [start];
    for (let point = waiting.pop(); point !== undefined; point = waiting.pop()) {
      if (seen[point]) continue;
      seen[point] = 1;
      path.push(point);
      for (let side = firstSide[point]; side !== NONE; side = nextSide[side]) waiting.push(pointAt[side ^ 1]);
    }
    paths.push(path);
  }
  return paths;
}

export function topologyOf(graph: PathGraph): Topology {
  const paths = walkPaths(graph);
  const pointCount = paths.reduce((count, path) => count + path.length, 0);
  return {
    openEnds: pointsWhere(graph, (sides) => sides === 1).length,
    // Without a loop, each connected path has one edge fewer than it has points.
    hasClosedPath: graph.pointAt.length / 2 > pointCount - paths.length,
  };
}

/** Gives the segments of the shortest way to a point, or null if there is no way or it has no segment. */
export type Routes = (to: number) => number[] | null;

/** Dijkstra's search, once for all targets, so that the stretch can follow the pointer. */
export function routesFrom(graph: PathGraph, from: number, avoided: ReadonlySet<number> = new Set()): Routes {
  const { artwork, pointAt, firstSide, nextSide } = graph;
  const segmentCount = artwork.ends.length / 2;
  const distances = new Float64Array(firstSide.length).fill(Infinity);
  const cameBy = new Int32Array(firstSide.length).fill(NONE);
  const queue = new TinyQueue([{ point: from, distance: 0 }], (a, b) => a.distance - b.distance);
  const lengthOf = (segment: number): number => roughLength([...artwork.cubics.subarray(8 * segment, 8 * segment + 8)]);
  distances[from] = 0;

  for (let nearest = queue.pop(); nearest; nearest = queue.pop()) {
    for (let side = firstSide[nearest.point]; side !== NONE; side = nextSide[side]) {
      const edge = side >> 1;
      const point = pointAt[side ^ 1];
      if (avoided.has(edge) || distances[point] <= nearest.distance) continue;
      const distance = nearest.distance + (edge < segmentCount ? lengthOf(edge) : 0);
      if (!(distance < distances[point])) continue;
      distances[point] = distance;
      cameBy[point] = side;
      queue.push({ point, distance });
    }
  }

  return (to) => {
    const segments: number[] = [];
    for (let side = cameBy[to]; side !== NONE; side = cameBy[pointAt[side]]) {
      if (side >> 1 < segmentCount) segments.push(side >> 1);
    }
    return segments.length > 0 ? segments.reverse() : null;
  };
}

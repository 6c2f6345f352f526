/** Which points of a drawing lead to which: for walking it by keyboard and for finding the stretch between two. */
import TinyQueue from "tinyqueue";
import type { Vector } from "../../shared/geometry/point";
import { type Artwork, segmentLengths } from "./artwork";

/**
 * Edge e has the two sides 2e and 2e + 1, each at a point. The first edges are the drawing's segments, under their own
 * numbers; the rest bridge the open ends that will be joined.
 */
interface Links {
  readonly pointAt: Uint32Array;
  /** The sides at a point form a list: its first side, then each side's next, until NONE. */
  readonly firstSide: Int32Array;
  readonly nextSide: Int32Array;
  /** The points that have only one side. */
  readonly openEnds: readonly number[];
}

export interface PathGraph extends Links {
  readonly artwork: Artwork;
  /** Of each segment. */
  readonly lengths: Float64Array;
  /** The points of one path after another, each in the order of a walk along it, from an open end where it has one. */
  readonly walk: Uint32Array;
  /** For each point, the number of the connected path that it is on. It is 0 for a point with no segment. */
  readonly pathOf: Uint32Array;
  readonly hasClosedPath: boolean;
}

export interface PickedStretch {
  readonly from: number;
  readonly to: number;
  readonly segments: readonly number[];
}

const NONE = -1;
/** Of the size of the art. */
const CLOSABLE_SHARE = 1 / 4;

/** A contour that ends within `touch` of its own start is closed, as it is to a designer. */
export function pathGraph(artwork: Artwork, lengths = segmentLengths(artwork), touch = 0): PathGraph {
  const open = link(artwork, lengths, artwork.ends);
  const { points } = artwork;
  const bridges: number[] = [];
  for (const start of open.openEnds) {
    const end = farEnd(open, start);
    const gap = Math.hypot(points[2 * start] - points[2 * end], points[2 * start + 1] - points[2 * end + 1]);
    if (start < end && gap <= touch) bridges.push(start, end);
  }
  return withBridges(open, bridges);
}

/** The other open end of a path, or NONE if it runs into a junction. */
function farEnd({ pointAt, firstSide, nextSide }: Links, start: number): number {
  for (let side = firstSide[start]; ;) {
    const point = pointAt[side ^ 1];
    const [one, other] = [firstSide[point], nextSide[firstSide[point]]];
    if (other === NONE) return point;
    if (nextSide[other] !== NONE) return NONE;
    side = one === (side ^ 1) ? other : one;
  }
}

function withBridges(graph: PathGraph, bridges: readonly number[]): PathGraph {
  if (bridges.length === 0) return graph;
  const pointAt = new Uint32Array(graph.pointAt.length + bridges.length);
  pointAt.set(graph.pointAt);
  pointAt.set(bridges, graph.pointAt.length);
  return link(graph.artwork, graph.lengths, pointAt);
}

/** False for closed paths, and for a lone open one whose ends are farther apart than anyone would want joined. */
export function hasEndsToJoin({ artwork: { points }, openEnds }: PathGraph, size: number): boolean {
  if (openEnds.length !== 2) return openEnds.length > 2;
  const [a, b] = openEnds;
  return Math.hypot(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]) <= size * CLOSABLE_SHARE;
}

/** `joins` are the places where the merge joins open ends, each of which lies within `joinDistance` of its place. */
export function withJoins(unjoined: PathGraph, joins: readonly Vector[], joinDistance: number): PathGraph {
  const { points } = unjoined.artwork;
  const openEnds = [...unjoined.openEnds].sort((a, b) => points[2 * a] - points[2 * b]);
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
  return withBridges(unjoined, bridges);
}

function link(artwork: Artwork, lengths: Float64Array, pointAt: Uint32Array): PathGraph {
  const firstSide = new Int32Array(artwork.points.length / 2).fill(NONE);
  const nextSide = new Int32Array(pointAt.length);
  for (let side = 0; side < pointAt.length; side++) {
    nextSide[side] = firstSide[pointAt[side]];
    firstSide[pointAt[side]] = side;
  }
  const openEnds: number[] = [];
  for (let point = 0; point < firstSide.length; point++) {
    if (firstSide[point] !== NONE && nextSide[firstSide[point]] === NONE) openEnds.push(point);
  }
  const links = { pointAt, firstSide, nextSide, openEnds };
  return { artwork, lengths, ...links, ...walkPaths(links) };
}

function walkPaths(links: Links): Pick<PathGraph, "walk" | "pathOf" | "hasClosedPath"> {
  const { pointAt, firstSide, nextSide, openEnds } = links;
  const walk = new Uint32Array(firstSide.length);
  const pathOf = new Uint32Array(firstSide.length);
  let walked = 0;
  let pathCount = 0;
  for (let turn = 0; turn < openEnds.length + firstSide.length; turn++) {
    const start = turn < openEnds.length ? openEnds[turn] : turn - openEnds.length;
    if (pathOf[start] || firstSide[start] === NONE) continue;
    pathCount++;
    const waiting = [start];
    for (let point = waiting.pop(); point !== undefined; point = waiting.pop()) {
      if (pathOf[point]) continue;
      pathOf[point] = pathCount;
      walk[walked++] = point;
      for (let side = firstSide[point]; side !== NONE; side = nextSide[side]) {
        if (!pathOf[pointAt[side ^ 1]]) waiting.push(pointAt[side ^ 1]);
      }
    }
  }
  // Without a loop, each connected path has one edge fewer than it has points.
  const hasClosedPath = pointAt.length / 2 > walked - pathCount;
  return { hasClosedPath, pathOf, walk: walk.subarray(0, walked) };
}

/** Gives the segments of the shortest way to a point, or null if there is no way or it has no segment. */
export type Routes = (to: number) => number[] | null;

/** Dijkstra's search from the nearest start, once for all targets, so that the stretch can follow the pointer. */
export function routesFrom(
  graph: PathGraph,
  starts: readonly number[],
  avoided: ReadonlySet<number> = new Set(),
): Routes {
  const { lengths, pointAt, firstSide, nextSide } = graph;
  const segmentCount = lengths.length;
  const distances = new Float64Array(firstSide.length).fill(Infinity);
  const cameBy = new Int32Array(firstSide.length).fill(NONE);
  const queue = new TinyQueue(
    starts.map((point) => ({ point, distance: 0 })),
    (a, b) => a.distance - b.distance,
  );
  for (const start of starts) distances[start] = 0;

  for (let nearest = queue.pop(); nearest; nearest = queue.pop()) {
    for (let side = firstSide[nearest.point]; side !== NONE; side = nextSide[side]) {
      const edge = side >> 1;
      const point = pointAt[side ^ 1];
      if (avoided.has(edge) || distances[point] <= nearest.distance) continue;
      const distance = nearest.distance + (edge < segmentCount ? lengths[edge] : 0);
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

/** Decides which open ends become one vertex, by agglomerative clustering. Gaps that are part of the drawing stay. */
import { type Bounds, longerSide, norm } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";
import { unite } from "../../graph/bounds";
import { DisjointSets } from "../../numeric/disjoint-sets";
import { isTimeToYield, type Steps } from "../../steps";
import type { OpenEnd } from "../parts";
import { findNearPairs } from "./near-pairs";

/** Its place is on the canvas. Three or more ends make a junction. */
export interface JoinPoint extends Vector {
  readonly ends: readonly OpenEnd[];
  /** Whether it closes a path. */
  readonly closes: boolean;
  /** It only closes a contour that ends on its own start, which is no join to a designer. */
  readonly isSeam: boolean;
}

export interface JoinRule {
  /** At 0 nothing is joined, not even ends that coincide. */
  readonly distance: number;
  /** Ends this close touch. It is at most the distance. */
  readonly touch: number;
  /** The user did not set the distance, so only ends that touch are joined. */
  readonly isAuto: boolean;
  /** Layers that look different are joined too, and take the style of their survivor. */
  readonly joinsUnlike?: boolean;
}

export interface JoinedEnds {
  readonly joints: readonly JoinPoint[];
  readonly refused: readonly Refusal[];
}

/** Two ends that are near enough to be joined, and are not. The cause lies with `end`, or with both. */
export interface Refusal {
  readonly end: OpenEnd;
  readonly other: OpenEnd;
  readonly cause: "enclosure" | "stretched" | "copy" | "arrowhead" | "look";
}

interface Cluster {
  readonly ends: OpenEnd[];
  readonly bounds: Bounds;
  readonly pin: OpenEnd | undefined;
  readonly shortestChain: number;
  readonly closes: boolean;
}

/** The least ratio of a path's length to a gap that Auto closes. A wider gap shows at any zoom that shows the path. */
const AUTO_LENGTH_PER_GAP = 20;
/** The same with a distance that was set: three sides of a square may be closed, but not a line or a half circle. */
const LEAST_LENGTH_PER_GAP = 2.5;

/** Copies of a path differ only by rounding, which is far below this share of its length. */
const COPY_SHARE = 1e-3;

function loneCluster(end: OpenEnd): Cluster {
  const bounds = { minX: end.x, minY: end.y, maxX: end.x, maxY: end.y };
  return { ends: [end], bounds, pin: end.isPinned ? end : undefined, shortestChain: end.chainLength, closes: false };
}

/** Whether two neighbours in the list of ends are those of one contour that ends on its own start. */
function isSeam(a: OpenEnd, b: OpenEnd, touch: number): boolean {
  const gap = norm(a.x - b.x, a.y - b.y);
  return gap <= touch && a.chainLength > gap * AUTO_LENGTH_PER_GAP;
}

/** A path that lies on its copy does not go on into it. */
function isCopy(a: OpenEnd, b: OpenEnd, touch: number): boolean {
  const slack = Math.min(touch, a.chainLength * COPY_SHARE);
  const isNear = (value: number, at: number): boolean => Math.abs(value - b.cubic[at]) <= slack;
  return a.part !== b.part && Math.abs(a.chainLength - b.chainLength) <= slack && a.cubic.every(isNear);
}

/** `enclosures` and `looks` each have a key for each part. Only parts with the same two keys are joined. */
export function* findJoints(
  ends: readonly OpenEnd[],
  rule: JoinRule,
  enclosures: readonly string[],
  looks: readonly string[],
): Steps<JoinedEnds> {
  if (rule.distance === 0) return { joints: [], refused: [] };
  const clusters = new Map<number, Cluster>();
  const joined = new DisjointSets(ends.length);
  const paths = new DisjointSets(ends.length);
  const pathLengths = ends.map((end) => end.chainLength);
  /** For each end of a seam, the other. The contour is closed, and so joins nothing else. */
  const seams = new Map<OpenEnd, OpenEnd>();
  for (let i = 1; i < ends.length; i++) {
    if (isTimeToYield(i)) yield;
    const [start, end] = [ends[i - 1], ends[i]];
    if (start.part !== end.part || start.chain !== end.chain) continue;
    paths.unite(i - 1, i);
    if (isSeam(start, end, rule.touch)) seams.set(start, end).set(end, start);
  }

  function causeToRefuse(end: OpenEnd, others: readonly OpenEnd[]): Refusal["cause"] | null {
    if (end.isStretched) return "stretched";
    if (enclosures[end.part] !== enclosures[others[0].part]) return "enclosure";
    if (end.hasArrowhead) return "arrowhead";
    return others.some((other) => isCopy(end, other, rule.touch)) ? "copy" : null;
  }

  const refused: Refusal[] = [];
  const pairs = yield* findNearPairs(ends, rule.distance);
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    yield;
    const [a, b] = [joined.find(pair.a), joined.find(pair.b)];
    if (a === b || ((seams.has(ends[a]) || seams.has(ends[b])) && seams.get(ends[a]) !== ends[b])) continue;
    const [one, other] = [a, b].map((root) => clusters.get(root) ?? loneCluster(ends[root]));
    const [path, otherPath] = [paths.find(a), paths.find(b)];
    const bounds = unite(one.bounds, other.bounds);
    const shortestChain = Math.min(one.shortestChain, other.shortestChain);
    const leastLength = pair.gap * (rule.isAuto ? AUTO_LENGTH_PER_GAP : LEAST_LENGTH_PER_GAP);
    const isJunction = one.ends.length + other.ends.length > 2;
    if (longerSide(bounds) > rule.distance || (one.pin && other.pin && longerSide(bounds) > 0)) continue;
    if (path === otherPath && pathLengths[path] <= leastLength) continue;
    if ((rule.isAuto || isJunction) && shortestChain <= leastLength) continue;
    const refusedBefore = refused.length;
    for (const [end, { ends: others }] of [
      [ends[pair.a], other],
      [ends[pair.b], one],
    ] as const) {
      const cause = causeToRefuse(end, others);
      if (cause) refused.push({ end, other: others[0], cause });
    }
    if (refused.length > refusedBefore) continue;
    // It comes last, so that the offer to join them anyway is made only where nothing else is in the way.
    const [end, otherEnd] = [ends[pair.a], ends[pair.b]];
    if (looks[end.part] !== looks[otherEnd.part]) {
      refused.push({ end, other: otherEnd, cause: "look" }, { end: otherEnd, other: end, cause: "look" });
      continue;
    }
    const closes = one.closes || other.closes || path === otherPath;
    if (path !== otherPath) pathLengths[paths.unite(a, b)] = pathLengths[path] + pathLengths[otherPath];
    const pin = one.pin ?? other.pin;
    clusters.delete(Math.max(a, b));
    clusters.set(joined.unite(a, b), { ends: one.ends.concat(other.ends), bounds, pin, shortestChain, closes });
  }

  const joints: JoinPoint[] = [];
  for (const { ends, bounds, pin, closes } of clusters.values()) {
    const { x, y } = pin ?? { x: (bounds.minX + bounds.maxX) / 2, y: (bounds.minY + bounds.maxY) / 2 };
    if (isTimeToYield(joints.push({ x, y, ends, closes, isSeam: seams.has(ends[0]) }))) yield;
  }
  return { joints, refused };
}

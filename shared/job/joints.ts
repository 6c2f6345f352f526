/** Decides which open ends become one vertex: the nearest first, and never across a gap that is part of the drawing. */
import { type Bounds, longerSide } from "../bezier/cubic";
import type { Vector } from "../network/types";
import { isTimeToYield, type Steps } from "../steps";
import { unite } from "../network/bounds";
import { DisjointSets } from "./disjoint-sets";
import { findNearPairs } from "./near-pairs";
import type { OpenEnd } from "./parts";

/** Its place is on the canvas. Three or more ends make a junction. */
export interface Joint extends Vector {
  readonly ends: readonly OpenEnd[];
  /** Whether it closes a path. */
  readonly closes: boolean;
}

export interface JoinRule {
  readonly distance: number;
  /** The user did not set the distance, so only ends that touch are meant. */
  readonly isAuto: boolean;
}

export interface Joints {
  readonly joints: readonly Joint[];
  /** Pairs of parts whose ends touch, but which may not become one. */
  readonly refused: readonly (readonly [number, number])[];
}

interface Cluster {
  readonly ends: OpenEnd[];
  readonly bounds: Bounds;
  readonly pin: OpenEnd | undefined;
  readonly shortestChain: number;
  readonly closes: boolean;
}

/** A gap of a twentieth of a path's length can be seen at any zoom that shows the path. */
const AUTO_LENGTH_PER_GAP = 20;
/** Lets three sides of a square be closed on request, but not a line or a half circle. */
const LEAST_LENGTH_PER_GAP = 2.5;

function loneCluster(end: OpenEnd): Cluster {
  const bounds = { minX: end.x, minY: end.y, maxX: end.x, maxY: end.y };
  return { ends: [end], bounds, pin: end.isPinned ? end : undefined, shortestChain: end.chainLength, closes: false };
}

/** `enclosures` has a key for each part. Only parts with the same key are joined. */
export function* findJoints(ends: readonly OpenEnd[], rule: JoinRule, enclosures: readonly string[]): Steps<Joints> {
  const clusters = new Map<number, Cluster>();
  const meeting = new DisjointSets(ends.length);
  const paths = new DisjointSets(ends.length);
  const pathLengths = ends.map((end) => end.chainLength);
  for (let i = 1; i < ends.length; i++) {
    if (ends[i].part === ends[i - 1].part && ends[i].chain === ends[i - 1].chain) paths.unite(i - 1, i);
    if (isTimeToYield(i)) yield;
  }

  const refused: [number, number][] = [];
  const pairs = yield* findNearPairs(ends, rule.distance);
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    yield;
    const [a, b] = [meeting.find(pair.a), meeting.find(pair.b)];
    if (a === b) continue;
    const [one, other] = [a, b].map((root) => clusters.get(root) ?? loneCluster(ends[root]));
    const [path, otherPath] = [paths.find(a), paths.find(b)];
    const bounds = unite(one.bounds, other.bounds);
    const shortestChain = Math.min(one.shortestChain, other.shortestChain);
    const leastLength = pair.gap * (rule.isAuto ? AUTO_LENGTH_PER_GAP : LEAST_LENGTH_PER_GAP);
    const isJunction = one.ends.length + other.ends.length > 2;
    if (longerSide(bounds) > rule.distance || (one.pin && other.pin && longerSide(bounds) > 0)) continue;
    if (path === otherPath && pathLengths[path] <= leastLength) continue;
    if ((rule.isAuto || isJunction) && shortestChain <= leastLength) continue;
    if (enclosures[ends[a].part] !== enclosures[ends[b].part] || ends[a].isStretched || ends[b].isStretched) {
      refused.push([ends[a].part, ends[b].part]);
      continue;
    }
    const closes = one.closes || other.closes || path === otherPath;
    if (path !== otherPath) pathLengths[paths.unite(a, b)] = pathLengths[path] + pathLengths[otherPath];
    const pin = one.pin ?? other.pin;
    clusters.delete(Math.max(a, b));
    clusters.set(meeting.unite(a, b), { ends: one.ends.concat(other.ends), bounds, pin, shortestChain, closes });
  }

  const joints: Joint[] = [];
  for (const { ends, bounds, pin, closes } of clusters.values()) {
    const { x, y } = pin ?? { x: (bounds.minX + bounds.maxX) / 2, y: (bounds.minY + bounds.maxY) / 2 };
    if (isTimeToYield(joints.push({ x, y, ends, closes }))) yield;
  }
  return { joints, refused };
}

/**
 * Makes a graph of the contours that have borders. Its nodes are where they meet and part. Each edge is a stretch of
 * the contour that leads there, and each contour is a walk along edges. The ends of edge e are numbered 2e and 2e + 1.
 */
import { distanceBetween, type Vector } from "../geometry/point";
import type { Anchor } from "../path/path";
import type { Steps } from "../steps";
import type { Overlap } from "./rivals";
import { lengthAlong, placeAlong, POSITION_STEP, stretchBetween, wrapped } from "./stretches";
import { isHeld, type Junction, type LayerContour } from "./topo-arc";

export interface Edge {
  /** The contour that it is a stretch of, and its positions on that. */
  readonly guide: number;
  readonly from: number;
  readonly to: number;
}

export interface HalfEdge {
  /** The end by which the walk enters its edge. */
  readonly entry: number;
  /** Where it starts on the contour, unless that is inside an overlap or a stretch that the contour leads. */
  readonly position: number | undefined;
  readonly isFrozen: boolean;
  /** The overlap that it is part of, if the contour follows another here. */
  readonly overlap: Overlap | undefined;
}

export interface Borders {
  readonly edges: readonly Edge[];
  /** By end. */
  readonly nodes: readonly Junction[];
  /** By contour. Absent where it shares nothing. */
  readonly walks: readonly (readonly HalfEdge[] | undefined)[];
}

/** A node on a contour that leads there, with the edges before and after it. */
interface EdgeStop {
  readonly position: number;
  readonly node: number;
  before?: number;
  after?: number;
}

/** A part of a walk, along one guide. */
interface Leg {
  readonly guide: number;
  readonly start: EdgeStop;
  readonly end: EdgeStop;
  /** In positions of the guide: negative against it. */
  readonly length: number;
  readonly position: number;
  readonly overlap?: Overlap;
}

class NodeSet {
  readonly nodes: Junction[] = [];
  /** By contour, in order along it. */
  readonly stops: EdgeStop[][];
  /** By node, the one that it has been united with. */
  private readonly heirs: number[] = [];

  constructor(private readonly contours: readonly LayerContour[]) {
    this.stops = contours.map(() => []);
  }

  find(node: number): number {
    let at = node;
    while (this.heirs[at] !== at) at = this.heirs[at] = this.heirs[this.heirs[at]];
    return at;
  }

  placeOf(node: number): Vector {
    return this.nodes[this.find(node)].place;
  }

  unite(a: number, b: number): void {
    this.heirs[Math.max(this.find(a), this.find(b))] = Math.min(this.find(a), this.find(b));
  }

  /** Puts a node on a contour: the given one, or else a new one. */
  stopAt(contour: number, given: number, node?: number): EdgeStop {
    const { cubics, closed } = this.contours[contour].path;
    const position = closed ? wrapped(given, cubics.length) : given;
    const [stops, index] = [this.stops[contour], this.indexFrom(contour, position)];
    if (stops[index]?.position !== position) {
      const place = placeAlong(cubics, position);
      if (node === undefined) this.heirs.push(this.nodes.push({ place, now: place, isExact: true, guests: [] }) - 1);
      stops.splice(index, 0, { position, node: node ?? this.nodes.length - 1 });
    } else if (node !== undefined) this.unite(stops[index].node, node);
    return stops[index];
  }

  /** The position of the nearest node or else vertex on a contour, if that is within `slack` of the given one. */
  snapped(contour: number, position: number, slack: number): number {
    const { cubics, closed } = this.contours[contour].path;
    const lap = closed ? position - wrapped(position, cubics.length) : 0;
    const [stops, index] = [this.stops[contour], this.indexFrom(contour, position - lap)];
    const beside = [index - 1, index]
      .filter((i) => stops[i] || (closed && stops.length > 0))
      .map((i) => lap + stops[wrapped(i, stops.length)].position + cubics.length * Math.floor(i / stops.length));
    const way = (to: number): number =>
      Math.abs(to - position) > MOST_PASSED ? Infinity : lengthAlong(stretchBetween(cubics, position, to));
    const nearest = (some: number[], most: number): number | undefined =>
      some.filter((to) => way(to) <= most).sort((a, b) => way(a) - way(b))[0];
    return nearest(beside, slack) ?? nearest([Math.floor(position), Math.ceil(position)], slack / 2) ?? position;
  }

  /** The index of the first stop that is not before a position. */
  private indexFrom(contour: number, position: number): number {
    let [low, high] = [0, this.stops[contour].length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.stops[contour][middle].position < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** The most cubics over which the end of a border is moved to a node. */
const MOST_PASSED = 8;

export function* bordersOf(
  contours: readonly LayerContour[],
  overlaps: readonly (readonly Overlap[])[],
): Steps<Borders> {
  const set = new NodeSet(contours);
  const legs: Leg[][] = [];
  for (const [own, some] of overlaps.entries())
    legs.push(some.length > 0 ? yield* legsOf(contours, own, some, set) : []);

  const edges: Edge[] = [];
  const nodes: number[] = [];
  const walks: (HalfEdge[] | undefined)[] = [];
  for (const [own, { path, isFrozen }] of contours.entries()) {
    const [stops, count] = [set.stops[own], path.cubics.length];
    if (stops.length > 0 && legs[own].length === 0) {
      const position = path.closed ? stops[0].position : 0;
      const [start, end] = [position, position + count].map((at) => set.stopAt(own, at));
      legs[own].push({ guide: own, start, end, length: count, position });
    }
    const indices = new Map(stops.map((stop, i) => [stop, i]));
    for (const { start, end } of legs[own].filter(({ overlap }) => !overlap)) {
      yield;
      for (let i = indices.get(start) ?? 0, next; next !== end; i++) {
        const stop = stops[i % stops.length];
        next = stops[(i + 1) % stops.length];
        const to = next.position + (next.position > stop.position ? 0 : count);
        stop.after = next.before = edges.push({ guide: own, from: stop.position, to }) - 1;
        nodes.push(stop.node, next.node);
      }
    }
    const walk: HalfEdge[] = [];
    for (const { guide, start, length, position, overlap } of legs[own]) {
      yield;
      const isAgainst = length < 0;
      let edge = isAgainst ? start.before : start.after;
      for (let done = 0; done < Math.abs(length) && edge !== undefined;) {
        const { from, to } = edges[edge];
        const isLeft = !!overlap && isFrozen(Math.floor(position));
        walk.push({
          entry: 2 * edge + Number(isAgainst),
          position: done > 0 ? undefined : position,
          isFrozen: isLeft,
          overlap,
        });
        done += to - from;
        edge = isAgainst ? set.stopAt(guide, from).before : set.stopAt(guide, to).after;
      }
    }
    walks.push(walk.length > 0 ? walk : undefined);
  }
  return { edges, nodes: nodes.map((node) => set.nodes[set.find(node)]), walks };
}

/** The overlaps of a contour, and between them the stretches that it leads. */
function* legsOf(
  contours: readonly LayerContour[],
  own: number,
  overlaps: readonly Overlap[],
  set: NodeSet,
): Steps<Leg[]> {
  const { path } = contours[own];
  const count = path.cubics.length;
  const followed: Leg[] = [];
  for (const overlap of overlaps) {
    yield;
    const { leader, first, last, gap, closeness } = overlap;
    const [from, to] = [first, last].map(({ at, on }) => {
      const isExact = gap <= closeness.rounding || anchorAlong(contours[own], at);
      return leader === own ? on : set.snapped(leader, on, isExact ? closeness.rounding : closeness.reach);
    });
    const [start, end] = [set.stopAt(leader, from), set.stopAt(leader, to)];
    // Where only the follower has a vertex, that says best where the node is.
    for (const [i, { at }] of gap <= closeness.rounding ? [first, last].entries() : []) {
      const { node, position } = i === 0 ? start : end;
      if (at % 1 === 0 && position % 1 > 0) set.nodes[node].place = set.nodes[node].now = placeAlong(path.cubics, at);
    }
    followed.push({ guide: leader, start, end, length: to - from, position: wrapped(first.at, count), overlap });
  }
  const legs: Leg[] = [];
  function lead(from: number, to: number, before?: Leg, after?: Leg): void {
    const [one, other] = [before?.end.node, after?.start.node];
    if (one !== undefined && other !== undefined) {
      const reach = Math.max(before?.overlap?.closeness.reach ?? 0, after?.overlap?.closeness.reach ?? 0);
      const rest = stretchBetween(path.cubics, from, to);
      const isNear = rest.every((c) =>
        [0, 2, 4, 6].every((k) => distanceBetween({ x: c[k], y: c[k + 1] }, set.placeOf(one)) <= reach),
      );
      if (isNear && distanceBetween(set.placeOf(one), set.placeOf(other)) <= reach) return set.unite(one, other);
    } else if (from === to) return;
    // Two borders that end apart at one position are joined by a short line.
    const [start, end] = [set.stopAt(own, from, one), set.stopAt(own, Math.max(to, from + POSITION_STEP), other)];
    legs.push({ guide: own, start, end, length: Math.max(to - from, POSITION_STEP), position: wrapped(from, count) });
  }
  if (!path.closed) lead(0, followed[0].position, undefined, followed[0]);
  for (const [i, leg] of followed.entries()) {
    yield;
    const next = i + 1 < followed.length ? followed[i + 1] : path.closed ? followed[0] : undefined;
    const to = i + 1 < followed.length ? followed[i + 1].position : count + (next?.position ?? 0);
    legs.push(leg);
    lead(leg.position + overlaps[i].last.at - overlaps[i].first.at, to, leg, next);
  }
  return legs;
}

/** The anchor of a contour at a position. The ends of an open one are anchors too. */
export function anchorAlong({ path }: LayerContour, position: number): Anchor | undefined {
  if (position % 1 !== 0 || !isHeld(path, position)) return undefined;
  return path.anchors.get(path.closed ? position % path.cubics.length : position) ?? "place";
}

/**
 * Stores each cubic between two nodes once, as an edge, however many contours draw it. Cubics are compared by their
 * control points. As with segments, the ends of edge e are numbered 2e and 2e + 1.
 */
import { type Cubic, norm } from "../geometry/cubic";
import { backwards, bulgeOf, withEnds } from "../geometry/hull";
import { isBackward, segmentOf } from "../graph/graph";
import type { Nodes } from "./nodes";

/** A cubic is compared with at most this many edges between the same two nodes, so that the work stays linear. */
const MOST_COMPARED = 32;

/** A bound on the Fréchet distance of two cubics. It allows for a line that has handles in one and not the other. */
export function controlDistance(a: Cubic, b: Cubic): number {
  if (a === b) return 0;
  const gap = (at: number): number => norm(a[at] - b[at], a[at + 1] - b[at + 1]);
  const handles = Math.max(gap(2), gap(4));
  const ends = Math.max(gap(0), gap(6));
  return handles <= ends ? ends : Math.min(handles, ends + bulgeOf(a) + bulgeOf(b));
}

export class Edges {
  readonly cubics: Cubic[] = [];
  /** The node at each end. */
  readonly nodeAt: number[] = [];
  /** A linked list of the edges between each pair of nodes: its head by pair, and the next link by edge. */
  private readonly latest = new Map<number, number>();
  private readonly earlier: number[] = [];

  constructor(readonly nodes: Nodes) {}

  cubicFrom(end: number): Cubic {
    const cubic = this.cubics[segmentOf(end)];
    return isBackward(end) ? backwards(cubic) : cubic;
  }

  /** Finds or adds the edge that a cubic draws, and returns the end by which the cubic enters it. */
  enter(cubic: Cubic, from: number, to: number): number {
    const { places, roundings } = this.nodes;
    const key = Math.min(from, to) * places.length + Math.max(from, to);
    const placed = withEnds(cubic, places[from], places[to]);
    const latest = this.latest.get(key) ?? -1;
    // A handle carries two roundings: its own, and that of the vertex that it is measured from.
    const slack = 2 * Math.min(roundings[from], roundings[to]);
    for (let edge = latest, left = MOST_COMPARED; edge >= 0 && left > 0; edge = this.earlier[edge], left--) {
      for (let end = 2 * edge; end <= 2 * edge + 1; end++) {
        if (this.nodeAt[end] === from && controlDistance(placed, this.cubicFrom(end)) <= slack) return end;
      }
    }
    this.latest.set(key, this.cubics.length);
    return this.add(placed, from, to, latest);
  }

  /** Adds an edge without searching for it. Called directly, this makes an edge that nothing will share. */
  add(cubic: Cubic, from: number, to: number, earlier = -1): number {
    this.earlier.push(earlier);
    this.nodeAt.push(from, to);
    return 2 * (this.cubics.push(cubic) - 1);
  }
}

/**
 * An edge is a cubic between two nodes, however many contours draw it. Its ends are numbered as those of a segment:
 * 2 × the edge at its start, and one more at its end.
 */
import { type Cubic, norm } from "../geometry/cubic";
import { backwards, bulgeOf, withEnds } from "../geometry/hull";
import { isBackward, segmentOf } from "../graph/graph";
import type { Nodes } from "./nodes";

/** Of many different cubics between the same two nodes, a new one is compared with only the latest. */
const MOST_COMPARED = 32;

/** A bound on the distance between two cubics, both ways and in order. A line may have handles in one and not the other. */
export function controlDistance(a: Cubic, b: Cubic): number {
  if (a === b) return 0;
  const gap = (at: number): number => norm(a[at] - b[at], a[at + 1] - b[at + 1]);
  const handles = Math.max(gap(2), gap(4));
  const ends = Math.max(gap(0), gap(6));
  return handles <= ends ? ends : Math.min(handles, ends + bulgeOf(a) + bulgeOf(b));
}

export class Edges {
  readonly cubics: Cubic[] = [];
  /** By end. */
  readonly nodeAt: number[] = [];
  /** By pair of nodes, the latest edge between them; and by edge, the one before it. */
  private readonly latest = new Map<number, number>();
  private readonly earlier: number[] = [];

  constructor(readonly nodes: Nodes) {}

  cubicFrom(end: number): Cubic {
    const cubic = this.cubics[segmentOf(end)];
    return isBackward(end) ? backwards(cubic) : cubic;
  }

  /** The end by which a cubic enters its edge, which is added if it is the first to draw it. */
  enter(cubic: Cubic, from: number, to: number): number {
    const { places, roundings } = this.nodes;
    const key = Math.min(from, to) * places.length + Math.max(from, to);
    const placed = withEnds(cubic, places[from], places[to]);
    const latest = this.latest.get(key) ?? -1;
    // A handle is rounded, and so is the vertex that it is measured from.
    const slack = 2 * Math.min(roundings[from], roundings[to]);
    for (let edge = latest, left = MOST_COMPARED; edge >= 0 && left > 0; edge = this.earlier[edge], left--) {
      for (let end = 2 * edge; end <= 2 * edge + 1; end++) {
        if (this.nodeAt[end] === from && controlDistance(placed, this.cubicFrom(end)) <= slack) return end;
      }
    }
    this.latest.set(key, this.cubics.length);
    return this.add(placed, from, to, latest);
  }

  /** An edge that nothing else will be taken to draw, unless `enter` files it. */
  add(cubic: Cubic, from: number, to: number, earlier = -1): number {
    this.earlier.push(earlier);
    this.nodeAt.push(from, to);
    return 2 * (this.cubics.push(cubic) - 1);
  }
}

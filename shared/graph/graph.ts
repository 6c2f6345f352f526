/**
 * The adjacency of a vector network: which segment ends meet at each vertex. Segment s has the ends 2s, at its start,
 * and 2s + 1. As with half-edges, the end by which a walk enters a segment also gives its direction.
 */
import { type Cubic, kinkBetween } from "../geometry/cubic";
import { isTimeToYield, type Steps } from "../steps";
import type { VectorNetwork, VectorSegment } from "./types";

export function segmentOf(end: number): number {
  return end >> 1;
}

export function otherEnd(end: number): number {
  return end ^ 1;
}

/** Whether a walk that enters a segment by this end goes against the way it points. */
export function isBackward(end: number): boolean {
  return (end & 1) === 1;
}

export function vertexAt({ segments }: VectorNetwork, end: number): number {
  return isBackward(end) ? segments[segmentOf(end)].end : segments[segmentOf(end)].start;
}

/** A segment's cubic, entered by `end`. */
export function cubicFrom({ vertices, segments }: VectorNetwork, end: number): Cubic {
  const segment = segments[segmentOf(end)];
  const backward = isBackward(end);
  const from = vertices[backward ? segment.end : segment.start];
  const to = vertices[backward ? segment.start : segment.end];
  const out = backward ? segment.tangentEnd : segment.tangentStart;
  const back = backward ? segment.tangentStart : segment.tangentEnd;
  const { x, y } = from;
  return [x, y, x + (out?.x ?? 0), y + (out?.y ?? 0), to.x + (back?.x ?? 0), to.y + (back?.y ?? 0), to.x, to.y];
}

/** The segment that draws a cubic between two vertices: the inverse of `cubicFrom`. */
export function segmentFrom(c: Cubic, start: number, end: number): VectorSegment {
  const tangentStart = { x: c[2] - c[0], y: c[3] - c[1] };
  return { start, end, tangentStart, tangentEnd: { x: c[4] - c[6], y: c[5] - c[7] } };
}

/** How sharply a walk turns that comes to a vertex by one end and leaves by another. */
export function turnThrough(network: VectorNetwork, arriving: number, leaving: number): number {
  return kinkBetween(cubicFrom(network, otherEnd(arriving)), cubicFrom(network, leaving));
}

/** The same curve, pointing the other way. */
export function reversedSegment(segment: VectorSegment): VectorSegment {
  const { start, end, tangentStart = { x: 0, y: 0 }, tangentEnd = { x: 0, y: 0 } } = segment;
  return { start: end, end: start, tangentStart: tangentEnd, tangentEnd: tangentStart };
}

export class Graph<Paint = unknown> {
  private constructor(
    readonly network: VectorNetwork<Paint>,
    /** The ends at each vertex are a linked list, closed by -1. */
    private readonly firsts: Int32Array,
    private readonly nexts: Int32Array,
    readonly valences: Int32Array,
  ) {}

  static *of<Paint>(network: VectorNetwork<Paint>): Steps<Graph<Paint>> {
    const firsts = new Int32Array(network.vertices.length).fill(-1);
    const nexts = new Int32Array(2 * network.segments.length);
    const valences = new Int32Array(firsts.length);
    for (let end = nexts.length - 1; end >= 0; end--) {
      if (isTimeToYield(end >> 1)) yield;
      const vertex = vertexAt(network, end);
      nexts[end] = firsts[vertex];
      firsts[vertex] = end;
      valences[vertex]++;
    }
    return new Graph(network, firsts, nexts, valences);
  }

  endsAt(vertex: number): number[] {
    const ends: number[] = [];
    for (let end = this.firsts[vertex]; end >= 0; end = this.nexts[end]) ends.push(end);
    return ends;
  }

  /** The one other end at the same vertex, or -1 at a free end or a junction. */
  partnerOf(end: number): number {
    const vertex = vertexAt(this.network, end);
    if (this.valences[vertex] !== 2) return -1;
    return this.firsts[vertex] === end ? this.nexts[end] : this.firsts[vertex];
  }
}

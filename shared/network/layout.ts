/**
 * Indexes a result by the input: each piece by the old segment on which it starts, and each vertex by an old vertex.
 */
import { type Chain, chainVertex } from "../graph/chains";
import { type Graph, isBackward, segmentOf } from "../graph/graph";
import type { VectorVertex } from "../graph/types";
import { type Piece, rotated } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";

export interface MergedChain {
  readonly chain: Chain;
  readonly pieces: readonly Piece[];
  /** Whether the last piece ends away from the chain's last vertex, which then moves. */
  readonly movesEnd?: boolean;
}

/** A slot stands for a vertex of the result: an old one by its index, and a new one by a number above those. */
export class Layout {
  /** All pieces, with the slots at which each starts and ends. */
  readonly pieces: Piece[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** By old segment: its first piece, how many it has, and whether its chain goes against it. */
  readonly firsts: Int32Array;
  readonly counts: Int32Array;
  readonly isTurned: Uint8Array;
  /** By old vertex: whether it stays, and the slots of the new ones that follow it. */
  readonly stays: Uint8Array;
  readonly followers = new Map<number, number[]>();
  /** By slot, the vertices that are new or have moved. */
  readonly changed = new Map<number, VectorVertex>();
  slotCount: number;

  constructor(private readonly graph: Graph) {
    const { vertices, segments } = graph.network;
    this.firsts = new Int32Array(segments.length);
    this.counts = new Int32Array(segments.length);
    this.isTurned = new Uint8Array(segments.length);
    this.stays = new Uint8Array(vertices.length);
    this.slotCount = vertices.length;
  }

  *add({ chain, pieces: given, movesEnd }: MergedChain): Steps<void> {
    // The pieces on one old segment must be side by side, so a closed chain starts where that segment changes.
    const last = given[given.length - 1];
    const seam = chain.closed ? given.findIndex((piece) => piece.source !== last.source) : 0;
    const pieces = seam > 0 ? rotated(given, seam) : given;
    const first = this.pieces.length;
    for (let i = 0; i < pieces.length; i++) {
      if (isTimeToYield(first + i)) yield;
      const entry = chain.entries[pieces[i].source];
      if (this.counts[segmentOf(entry)]++ === 0) this.firsts[segmentOf(entry)] = first + i;
      this.isTurned[segmentOf(entry)] = isBackward(entry) ? 1 : 0;
      const slot = this.slotFor(chain, pieces[i], i === 0 && !chain.closed);
      this.pieces.push(pieces[i]);
      this.starts.push(slot);
      if (i > 0) this.ends.push(slot);
    }
    const end = chainVertex(this.graph, chain, chain.entries.length);
    this.ends.push(chain.closed ? this.starts[first] : this.keep(end));
    if (movesEnd) this.changed.set(end, { ...this.graph.network.vertices[end], x: last.cubic[6], y: last.cubic[7] });
  }

  private keep(old: number): number {
    this.stays[old] = 1;
    return old;
  }

  private slotFor(chain: Chain, piece: Piece, isEnd: boolean): number {
    const { vertices } = this.graph.network;
    const old = chainVertex(this.graph, chain, piece.source);
    if (piece.startsOnVertex) return this.keep(old);
    const [x, y] = piece.cubic;
    if (isEnd) {
      this.changed.set(old, { ...vertices[old], x, y });
      return this.keep(old);
    }
    // A new vertex takes the style of one that it replaces: this one, or the next if this one stays.
    const like = vertices[this.stays[old] ? chainVertex(this.graph, chain, piece.source + 1) : old];
    const vertex: VectorVertex = { ...like, x, y, handleMirroring: "ANGLE" };
    this.changed.set(this.slotCount, like.cornerRadius ? { ...vertex, cornerRadius: 0 } : vertex);
    if (!this.followers.get(old)?.push(this.slotCount)) this.followers.set(old, [this.slotCount]);
    return this.slotCount++;
  }
}

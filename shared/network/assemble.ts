/**
 * Builds the merged network. Whatever is new takes the place of the old segment or vertex on which it starts, so
 * that the order of vertices, segments and loops stays.
 */
import { type Piece, rotated } from "../fit/path";
import { isTimeToYield, type Steps } from "../steps";
import type { Anchors } from "./anchors";
import { type Chain, chainVertex } from "./chains";
import { type Graph, isBackward, otherEnd, segmentOf } from "./graph";
import type { Walk } from "./loops";
import { withMirroring } from "./mirroring";
import { pointAlongLoops } from "./loop-direction";
import type { VectorNetwork, VectorSegment, VectorVertex } from "./types";

export interface MergedChain {
  readonly chain: Chain;
  readonly pieces: readonly Piece[];
  /** Whether the last piece ends away from the chain's last vertex, which then moves. */
  readonly movesEnd?: boolean;
}

export interface Assembly<Paint> {
  readonly network: VectorNetwork<Paint>;
  readonly vertexOrigins: number[];
  readonly segmentOrigins: number[];
  /** For each old loop, the ends by which its new segments are entered. */
  readonly loops: readonly (readonly number[])[];
  /** The loops that Figma would read the wrong way round. */
  readonly misdirected: ReadonlySet<number>;
}

/** A vertex of the result before it has an index. */
interface Slot {
  vertex: VectorVertex;
  origin: number;
  index: number;
}

interface Link {
  readonly piece: Piece;
  readonly from: Slot;
  readonly to: Slot;
}

export function* assemble<Paint>(
  graph: Graph<Paint>,
  anchors: Anchors,
  walks: readonly Walk[],
  merged: readonly MergedChain[],
): Steps<Assembly<Paint>> {
  const { network } = graph;
  const layout = new Layout(graph);
  for (const chain of merged) yield* layout.add(chain);

  const vertices: VectorVertex[] = [];
  const vertexOrigins: number[] = [];
  for (let old = 0; old < network.vertices.length; old++) {
    if (isTimeToYield(old)) yield;
    for (const slot of layout.slotsAt(old)) {
      slot.index = vertices.push(slot.vertex) - 1;
      vertexOrigins.push(slot.origin);
    }
  }

  const segments: VectorSegment[] = [];
  const segmentOrigins: number[] = [];
  // For each old segment, the ends by which its successors are entered on a walk along it.
  const successors: (number[] | undefined)[] = new Array<undefined>(network.segments.length);
  for (let old = 0; old < network.segments.length; old++) {
    if (isTimeToYield(old)) yield;
    const links = layout.links[old];
    if (!links) continue;
    const isTurned = layout.isEnteredBackward[old] === 1;
    const entries = links.map(({ piece, from, to }) => {
      segmentOrigins.push(piece.isOriginal ? old : -1);
      const [first, last] = piece.isOriginal && isTurned ? [to, from] : [from, to];
      const shape = piece.isOriginal ? network.segments[old] : tangentsOf(piece);
      return 2 * (segments.push({ ...shape, start: first.index, end: last.index }) - 1) + (first === from ? 0 : 1);
    });
    successors[old] = isTurned ? entries.map(otherEnd).reverse() : entries;
  }

  const loops: number[][] = [];
  for (const walk of walks) {
    const loop: number[] = [];
    for (let i = 0; i < walk.entries.length; i++) {
      if (isTimeToYield(i + loops.length)) yield;
      const along = successors[segmentOf(walk.entries[i])];
      if (along) loop.push(...(isBackward(walk.entries[i]) ? along.map(otherEnd).reverse() : along));
    }
    loops.push(loop);
  }
  const misdirected = pointAlongLoops(segments, segmentOrigins, loops);
  let next = 0;
  const regions = network.regions?.map((region) => ({
    ...region,
    loops: region.loops.map(() => loops[next++].map(segmentOf)),
  }));
  const plain = regions ? { vertices, segments, regions } : { vertices, segments };
  const marked = yield* withMirroring(graph, anchors, { network: plain, vertexOrigins, segmentOrigins });
  return { network: { ...plain, vertices: marked }, vertexOrigins, segmentOrigins, loops, misdirected };
}

function tangentsOf({ cubic: c }: Piece): Pick<VectorSegment, "tangentStart" | "tangentEnd"> {
  return { tangentStart: { x: c[2] - c[0], y: c[3] - c[1] }, tangentEnd: { x: c[4] - c[6], y: c[5] - c[7] } };
}

/** Files each piece under its old segment, and each of its vertices under an old vertex. */
class Layout {
  readonly links: (Link[] | undefined)[];
  readonly isEnteredBackward: Uint8Array;
  private readonly kept: (Slot | undefined)[];
  private readonly added = new Map<number, Slot[]>();
  private turn = 0;

  constructor(private readonly graph: Graph) {
    const { vertices, segments } = graph.network;
    this.links = new Array<undefined>(segments.length);
    this.isEnteredBackward = new Uint8Array(segments.length);
    this.kept = new Array<undefined>(vertices.length);
  }

  slotsAt(old: number): Slot[] {
    const own = this.graph.valences[old] === 0 ? this.keep(old) : this.kept[old];
    const added = this.added.get(old) ?? [];
    return own ? [own, ...added] : added;
  }

  *add({ chain, pieces: given, movesEnd }: MergedChain): Steps<void> {
    // The pieces on one old segment must come in their order, so a closed chain starts where that segment changes.
    const last = given[given.length - 1];
    const pieces = chain.closed
      ? rotated(
          given,
          Math.max(
            0,
            given.findIndex((p) => p.source !== last.source),
          ),
        )
      : given;
    const first = this.slotFor(chain, pieces[0], !chain.closed);
    let from = first;
    for (let i = 0; i < pieces.length; i++) {
      if (isTimeToYield(this.turn++)) yield;
      const piece = pieces[i];
      let to = i + 1 < pieces.length ? this.slotFor(chain, pieces[i + 1], false) : first;
      if (i + 1 === pieces.length && !chain.closed) {
        to = this.keep(chainVertex(this.graph, chain, chain.entries.length));
        if (movesEnd) move(to, piece.cubic[6], piece.cubic[7]);
      }
      const entry = chain.entries[piece.source];
      this.isEnteredBackward[segmentOf(entry)] = isBackward(entry) ? 1 : 0;
      const links = this.links[segmentOf(entry)];
      if (links) links.push({ piece, from, to });
      else this.links[segmentOf(entry)] = [{ piece, from, to }];
      from = to;
    }
  }

  private keep(old: number): Slot {
    return (this.kept[old] ??= { vertex: this.graph.network.vertices[old], origin: old, index: -1 });
  }

  private slotFor(chain: Chain, piece: Piece, isEnd: boolean): Slot {
    const old = chainVertex(this.graph, chain, piece.source);
    const [x, y] = piece.cubic;
    if (piece.startsOnVertex) return this.keep(old);
    if (isEnd) return move(this.keep(old), x, y);
    // A new vertex looks like those it replaces, which the next one is if this one stays.
    const like = this.graph.network.vertices[this.kept[old] ? chainVertex(this.graph, chain, piece.source + 1) : old];
    const slot = {
      vertex: { ...like, x, y, ...(like.cornerRadius ? { cornerRadius: 0 } : {}) },
      origin: -1,
      index: -1,
    };
    const added = this.added.get(old);
    if (added) added.push(slot);
    else this.added.set(old, [slot]);
    return slot;
  }
}

function move(slot: Slot, x: number, y: number): Slot {
  slot.vertex = { ...slot.vertex, x, y };
  slot.origin = -1;
  return slot;
}

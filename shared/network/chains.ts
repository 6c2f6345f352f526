/** Cuts a network into chains: the longest stretches without a free end or a junction inside. */
import type { Cubic } from "../bezier/cubic";
import type { Anchor, Path } from "../fit/path";
import { isTimeToYield, type Steps } from "../steps";
import type { Anchors } from "./anchors";
import { cubicFrom, type Graph, isBackward, otherEnd, segmentOf, vertexAt } from "./graph";

export interface Chain {
  /** The end by which each segment is entered. A chain goes the way that most of its segments point. */
  readonly entries: readonly number[];
  readonly closed: boolean;
}

export function* chainsOf(graph: Graph): Steps<Chain[]> {
  const isTaken = new Uint8Array(graph.network.segments.length);
  const chains: Chain[] = [];
  let taken = 0;
  function* follow(first: number): Steps<number[]> {
    const entries: number[] = [];
    for (let entry = first; entry >= 0 && !isTaken[segmentOf(entry)]; entry = graph.partnerOf(otherEnd(entry))) {
      if (isTimeToYield(taken++)) yield;
      isTaken[segmentOf(entry)] = 1;
      entries.push(entry);
    }
    return entries;
  }
  const turnedRound = (entries: readonly number[]): number[] => entries.map(otherEnd).reverse();
  for (let segment = 0; segment < isTaken.length; segment++) {
    if (isTaken[segment]) continue;
    const ahead = yield* follow(2 * segment);
    const closed = graph.partnerOf(otherEnd(ahead[ahead.length - 1])) === 2 * segment;
    const entries = turnedRound(yield* follow(graph.partnerOf(2 * segment))).concat(ahead);
    const isMostlyBackward = 2 * entries.filter(isBackward).length > entries.length;
    chains.push({ entries: isMostlyBackward ? turnedRound(entries) : entries, closed });
  }
  return chains;
}

/** The network's index of a chain's vertex. The one after the last segment is the chain's end. */
export function chainVertex(graph: Graph, { entries }: Chain, index: number): number {
  return vertexAt(graph.network, index < entries.length ? entries[index] : otherEnd(entries[index - 1]));
}

export function* pathOf(graph: Graph, chain: Chain, all: Anchors): Steps<Path> {
  const { entries, closed } = chain;
  const cubics: Cubic[] = [];
  const anchors = new Map<number, Anchor>();
  for (let i = 0; i <= entries.length; i++) {
    if (isTimeToYield(i)) yield;
    const anchor = all.vertices.get(chainVertex(graph, chain, i));
    if (anchor) anchors.set(i, anchor);
    if (i < entries.length) cubics.push(cubicFrom(graph.network, entries[i]));
  }
  if (all.heldEnds.has(entries[0])) anchors.set(0, "direction");
  if (all.heldEnds.has(otherEnd(entries[entries.length - 1]))) anchors.set(entries.length, "direction");
  return { cubics, closed, anchors };
}

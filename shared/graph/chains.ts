/** Cuts a network into chains: the longest sequences of segments that have no free end or junction inside. */
import { isTimeToYield, type Steps } from "../steps";
import { type Graph, isBackward, otherEnd, segmentOf, vertexAt } from "./graph";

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

/** A network cut at its free ends and junctions into chains of segments. Every segment is in exactly one. */
import type { VectorNetwork } from "../network/types";
import { isTimeToYield, type Steps } from "../steps";

export interface Chain {
  readonly from: number;
  readonly to: number;
  /** In order from `from` to `to`, whichever way each points. */
  readonly segments: readonly number[];
  /** A closed path with no junction. It starts where its first segment in the network does. */
  readonly isRing: boolean;
}

export interface Chains {
  readonly chains: readonly Chain[];
  /** How many segment ends meet at each vertex. */
  readonly degrees: Uint32Array;
}

export function* findChains({ vertices, segments }: VectorNetwork): Steps<Chains> {
  const degrees = new Uint32Array(vertices.length);
  // Where two segments meet, the sum of their indices less the one gives the other.
  const indexSums = new Float64Array(vertices.length);
  for (let i = 0; i < segments.length; i++) {
    const { start, end } = segments[i];
    degrees[start]++;
    degrees[end]++;
    indexSums[start] += i;
    indexSums[end] += i;
    if (isTimeToYield(i)) yield;
  }

  const chains: Chain[] = [];
  const taken = new Uint8Array(segments.length);
  for (const isRing of [false, true]) {
    for (let first = 0; first < segments.length; first++) {
      if (isTimeToYield(first)) yield;
      const { start, end } = segments[first];
      const from = isRing || degrees[start] !== 2 ? start : end;
      if (taken[first] || (!isRing && degrees[from] === 2)) continue;
      const walked: number[] = [];
      let to = from;
      for (let next = first; !taken[next]; next = indexSums[to] - next) {
        taken[next] = 1;
        to = segments[next].start === to ? segments[next].end : segments[next].start;
        if (isTimeToYield(walked.push(next))) yield;
        if (degrees[to] !== 2) break;
      }
      chains.push({ from, to, segments: walked, isRing });
    }
  }
  return { chains, degrees };
}

/**
 * Turns the loops of regions into walks. As in Figma, a loop runs in the order of its list; where that allows both
 * directions, it runs the way its first segment points. A loop with gaps is read the way that has the fewest.
 */
import { isTimeToYield, type Steps } from "../steps";
import type { Chain } from "./chains";
import { otherEnd, segmentOf, vertexAt } from "./graph";
import type { VectorNetwork } from "./types";

export interface Walk {
  /** The end by which each segment is entered. */
  readonly entries: readonly number[];
  /** The index of its region, or -1 for a closed path that is in none. */
  readonly region: number;
}

interface LoopReading extends Omit<Walk, "region"> {
  readonly gaps: number;
  readonly closed: boolean;
}

/** A walk for every loop of every region, in their order, and then for every other closed chain. */
export function* walksOf(network: VectorNetwork, chains: readonly Chain[]): Steps<Walk[]> {
  const walks: Walk[] = [];
  for (const [region, { loops }] of (network.regions ?? []).entries()) {
    for (const loop of loops) {
      const forward = yield* walkFrom(network, loop, 0);
      const backward = forward.closed ? forward : yield* walkFrom(network, loop, 1);
      const { entries } = backward.closed || backward.gaps < forward.gaps ? backward : forward;
      walks.push({ entries, region });
      if ((walks.length & 15) === 15) yield;
    }
  }
  const isInLoop = new Uint8Array(network.segments.length);
  for (const { entries } of walks) for (const entry of entries) isInLoop[segmentOf(entry)] = 1;
  for (const { entries, closed } of chains) {
    if (closed && !isInLoop[segmentOf(entries[0])]) walks.push({ entries, region: -1 });
  }
  return walks;
}

function* walkFrom(network: VectorNetwork, loop: readonly number[], firstEnd: 0 | 1): Steps<LoopReading> {
  const entries: number[] = [];
  let gaps = 0;
  let at = -1;
  for (const segment of loop) {
    if (isTimeToYield(entries.length)) yield;
    const { start, end } = network.segments[segment];
    const entry = 2 * segment + (entries.length === 0 ? firstEnd : start !== at && end === at ? 1 : 0);
    if (entries.length > 0 && vertexAt(network, entry) !== at) gaps++;
    entries.push(entry);
    at = vertexAt(network, otherEnd(entry));
  }
  return { entries, gaps, closed: gaps === 0 && entries.length > 0 && at === vertexAt(network, entries[0]) };
}

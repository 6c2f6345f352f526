/** Reads a region's loops as Figma does: in the order of the list, or if that says nothing, as the first points. */
import { isTimeToYield, type Steps } from "../steps";
import { otherEnd, vertexAt } from "./graph";
import type { VectorNetwork } from "./types";

export interface Walk {
  /** The end by which each segment is entered. */
  readonly entries: readonly number[];
  readonly gaps: number;
  readonly closed: boolean;
}

/** A walk for every loop of every region, in their order. */
export function* walksOf(network: VectorNetwork): Steps<Walk[]> {
  const walks: Walk[] = [];
  for (const { loops } of network.regions ?? []) {
    for (const loop of loops) {
      const forward = yield* walkFrom(network, loop, 0);
      const backward = forward.closed ? forward : yield* walkFrom(network, loop, 1);
      walks.push(backward.closed || backward.gaps < forward.gaps ? backward : forward);
      if ((walks.length & 15) === 15) yield;
    }
  }
  return walks;
}

function* walkFrom(network: VectorNetwork, loop: readonly number[], firstEnd: 0 | 1): Steps<Walk> {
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

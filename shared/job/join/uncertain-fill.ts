import type { Bounds } from "../../geometry/cubic";
import { networkBounds, overlap } from "../../graph/bounds";
import { type Chain, chainVertex } from "../../graph/chains";
import type { Graph } from "../../graph/graph";
import { isTimeToYield, type Steps } from "../../steps";

/** Whether a network without regions has nested or branching contours. It is not known how Figma fills those. */
export function* hasUncertainFill(graph: Graph, chains: readonly Chain[]): Steps<boolean> {
  if (graph.network.regions?.length) return false;
  const boxes: Bounds[] = [];
  let turn = 0;
  for (const chain of chains) {
    if (isTimeToYield(turn++)) yield;
    if ([0, chain.entries.length].every((end) => graph.valences[chainVertex(graph, chain, end)] > 2)) return true;
    if (!chain.closed) continue;
    const box = yield* networkBounds(graph.network, chain.entries);
    for (const other of boxes) {
      if (overlap(box, other)) return true;
      if (isTimeToYield(turn++)) yield;
    }
    boxes.push(box);
    yield;
  }
  return false;
}

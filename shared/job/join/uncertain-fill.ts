import type { Bounds } from "../../geometry/cubic";
import { networkBounds, overlap } from "../../graph/bounds";
import { type Chain, chainVertex } from "../../graph/chains";
import type { Graph } from "../../graph/graph";
import { isTimeToYield, type Steps } from "../../steps";

/** Whether regions cannot be built for a network that has none: it is not known how Figma fills nests and branches. */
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

/** Tells the core, through pins and frozen segments, what holds a network's box. */
import { type Bounds, cubicBounds } from "../../geometry/cubic";
import { cubicFrom, Graph, turnThrough } from "../../graph/graph";
import { isTimeToYield, type Steps } from "../../steps";
import type { JoinedNetwork } from "../join/assemble";
import { farthestPeak, liesOn, type Side, sidesOf } from "./box-sides";
import { splitSegment } from "./split-segment";

/** Of the vertices on a side, the one most likely to stay in any case: a pin, an end, or else the sharpest corner. */
function* vertexOn(side: Side, box: Bounds, { network, pinned }: JoinedNetwork): Steps<number | null> {
  const graph = yield* Graph.of(network);
  const pins = new Set(pinned);
  let [best, bestTurn]: [number | null, number] = [null, -1];
  for (const [index, vertex] of network.vertices.entries()) {
    if (isTimeToYield(index)) yield;
    if (graph.valences[index] === 0 || !liesOn(side, vertex, box)) continue;
    const ends = graph.endsAt(index);
    const turn = pins.has(index) || ends.length !== 2 ? Infinity : turnThrough(network, ends[0], ends[1]);
    if (turn > bestTurn) [best, bestTurn] = [index, turn];
  }
  return best;
}

function* anchoredOn(side: Side, box: Bounds, assembly: JoinedNetwork): Steps<JoinedNetwork> {
  const { network, pinned, only } = assembly;
  const vertex = yield* vertexOn(side, box, assembly);
  if (vertex !== null) return { ...assembly, pinned: [...pinned, vertex] };
  const { segment, t } = yield* farthestPeak(network, side);
  if (only && !only.includes(segment)) return assembly;
  return {
    ...assembly,
    network: yield* splitSegment(network, segment, t),
    pinned: [...pinned, network.vertices.length],
    only: only && [...only, network.segments.length],
  };
}

/** `box` is that of the assembly's network. A curve that touches a side between its ends is split there. */
export function* withBoxAnchors(assembly: JoinedNetwork, box: Bounds): Steps<JoinedNetwork> {
  let anchored = assembly;
  for (const side of sidesOf(box)) anchored = yield* anchoredOn(side, box, anchored);
  return anchored;
}

/** Freezes each segment that comes within `reach` of a side. No merge of the rest within `reach` can change the box. */
export function* withFrozenRim(assembly: JoinedNetwork, box: Bounds, reach: number): Steps<JoinedNetwork> {
  const { network } = assembly;
  const only: number[] = [];
  for (const segment of assembly.only ?? network.segments.keys()) {
    const { minX, minY, maxX, maxY } = cubicBounds(cubicFrom(network, 2 * segment));
    if (Math.min(minX - box.minX, minY - box.minY, box.maxX - maxX, box.maxY - maxY) > reach) only.push(segment);
    if (isTimeToYield(4 * segment + 3)) yield;
  }
  return { ...assembly, only };
}

/** The one ladder by which a layer is held to its box. Each hold tells the core, by pins or frozen segments, to keep more. */
import { type Bounds, cubicBounds } from "../../geometry/cubic";
import { invert, largestScale, type Transform } from "../../geometry/transform";
import { networkBounds } from "../../graph/bounds";
import { cubicFrom, Graph, turnThrough } from "../../graph/graph";
import { isTimeToYield, type Steps } from "../../steps";
import type { JoinedNetwork } from "../join/assemble";
import { farthestPeak, liesOn, type Side, sidesOf } from "./box-sides";
import { splitSegment } from "./split-segment";

/** From the lightest. Frozen at its rim, any layer keeps its box; a shape that is not worth making a vector is frozen. */
export const HOLDS = ["free", "pinned to its box", "frozen at its rim", "frozen"] as const;
export type Hold = (typeof HOLDS)[number];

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

/** Freezes each segment that comes within `reach` of a side. No merge of the rest within `reach` can change the box. */
function* withFrozenRim(assembly: JoinedNetwork, box: Bounds, reach: number): Steps<JoinedNetwork> {
  const { network } = assembly;
  const only: number[] = [];
  for (const segment of assembly.only ?? network.segments.keys()) {
    const { minX, minY, maxX, maxY } = cubicBounds(cubicFrom(network, 2 * segment));
    if (Math.min(minX - box.minX, minY - box.minY, box.maxX - maxX, box.maxY - maxY) > reach) only.push(segment);
    if (isTimeToYield(4 * segment + 3)) yield;
  }
  return { ...assembly, only };
}

/** `tolerance` is on the canvas. Pinning splits a curve that touches a side between its ends. */
export function* underHold(
  hold: Hold,
  free: JoinedNetwork,
  toCanvas: Transform,
  tolerance: number,
): Steps<JoinedNetwork> {
  if (hold === "free") return free;
  if (hold === "frozen") return { ...free, only: [] };
  const box = yield* networkBounds(free.network);
  if (hold === "frozen at its rim") return yield* withFrozenRim(free, box, tolerance * largestScale(invert(toCanvas)));
  let pinned = free;
  for (const side of sidesOf(box)) pinned = yield* anchoredOn(side, box, pinned);
  return pinned;
}

/** The conditions that hold a layer to its box during a fit: pins, a test for each new curve, and frozen segments. */
import { type Bounds, type Cubic, cubicBounds } from "../../geometry/cubic";
import { invert, type Transform } from "../../geometry/transform";
import { transformCubic } from "../../geometry/transform-cubic";
import { grown } from "../../graph/bounds";
import { cubicFrom, Graph, turnThrough } from "../../graph/graph";
import { isTimeToYield, type Steps } from "../../steps";
import type { OwnNetwork } from "../job-layer";
import { farthestPeak, liesOn, type Side, sidesOf, slackOf } from "./box-sides";
import { splitSegment } from "./split-segment";

/** Of the vertices on a side, the one most likely to stay in any case: a pin, an end, or else the sharpest corner. */
function* vertexOn(side: Side, box: Bounds, { network, pinned }: OwnNetwork): Steps<number | null> {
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

function* anchoredOn(side: Side, box: Bounds, own: OwnNetwork): Steps<OwnNetwork> {
  const { network, pinned, only } = own;
  const vertex = yield* vertexOn(side, box, own);
  if (vertex !== null) return { ...own, pinned: [...pinned, vertex] };
  const { segment, t } = yield* farthestPeak(network, side);
  if (only && !only.includes(segment)) return own;
  return {
    ...own,
    network: yield* splitSegment(network, segment, t),
    pinned: [...pinned, network.vertices.length],
    only: only && [...only, network.segments.length],
  };
}

/** Pins a point on each side of the box. A curve that touches a side between its ends is split there. */
export function* pinnedToBox(own: OwnNetwork, box: Bounds): Steps<OwnNetwork> {
  let pinned = own;
  for (const side of sidesOf(box)) pinned = yield* anchoredOn(side, box, pinned);
  return pinned;
}

/** Whether a curve on the canvas stays in the box of a layer. */
export function staysInBox(box: Bounds, toCanvas: Transform): (cubic: Cubic) => boolean {
  const [most, toLayer] = [grown(box, slackOf(box) / 2), invert(toCanvas)];
  return (cubic) => {
    const own = cubicBounds(transformCubic(toLayer, cubic));
    return own.minX >= most.minX && own.minY >= most.minY && own.maxX <= most.maxX && own.maxY <= most.maxY;
  };
}

/** Freezes each segment that comes within `reach` of a side. No merge of the rest within `reach` can change the box. */
export function* withFrozenRim(own: OwnNetwork, box: Bounds, reach: number): Steps<OwnNetwork> {
  const { network } = own;
  const only: number[] = [];
  for (const segment of own.only ?? network.segments.keys()) {
    const { minX, minY, maxX, maxY } = cubicBounds(cubicFrom(network, 2 * segment));
    if (Math.min(minX - box.minX, minY - box.minY, box.maxX - maxX, box.maxY - maxY) > reach) only.push(segment);
    if (isTimeToYield(4 * segment + 3)) yield;
  }
  return { ...own, only };
}

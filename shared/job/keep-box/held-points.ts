/** The points of a merged network that fitting it to its box must respect. A merge renumbers, so they go by place. */
import { type Bounds, norm } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";
import { Graph, segmentOf, turnThrough } from "../../graph/graph";
import type { VectorVertex } from "../../graph/types";
import { isTimeToYield, type Steps } from "../../steps";
import type { OwnNetwork } from "../job-layer";
import { hasArrowhead } from "../parts";
import { slackOf } from "./box-sides";

export interface Held {
  /** An end, a junction, a pin, a corner, a rounded point, or one that is not within a picked stretch. */
  readonly keepsPlace: (vertex: VectorVertex) => boolean;
  readonly keepsDirection: (vertex: VectorVertex) => boolean;
}

/** `cornerAngle` is in degrees. */
export function* heldPoints({ network, pinned, only }: OwnNetwork, box: Bounds, cornerAngle: number): Steps<Held> {
  const graph = yield* Graph.of(network);
  const picked = only && new Set(only);
  const pins = new Set(pinned);
  const [placed, directed]: Vector[][] = [[], []];
  for (const [index, vertex] of network.vertices.entries()) {
    if (isTimeToYield(4 * index + 3)) yield;
    const ends = graph.endsAt(index);
    const pickedEnds = picked ? ends.filter((end) => picked.has(segmentOf(end))).length : ends.length;
    const isPlain = ends.length === 2 && pickedEnds === 2 && !pins.has(index) && !vertex.cornerRadius;
    if (!isPlain || turnThrough(network, ends[0], ends[1]) > (cornerAngle * Math.PI) / 180) placed.push(vertex);
    if (pickedEnds > 0 && pickedEnds < ends.length) directed.push(vertex);
  }
  const isAmong = (places: readonly Vector[], vertex: Vector): boolean =>
    places.some(({ x, y }) => norm(x - vertex.x, y - vertex.y) <= slackOf(box));
  return {
    keepsPlace: (vertex) => isAmong(placed, vertex),
    keepsDirection: (vertex) => isAmong(directed, vertex) || hasArrowhead(vertex) || (vertex.cornerRadius ?? 0) > 0,
  };
}

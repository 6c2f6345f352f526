/** Puts a vertex into a segment, without changing the outline or its regions. */
import { restricted } from "../../geometry/bernstein";
import type { Cubic } from "../../geometry/cubic";
import { cubicFrom, isBackward, segmentOf } from "../../graph/graph";
import { walksOf } from "../../graph/loops";
import type { VectorSegment } from "../../graph/types";
import { mostCommonJoin } from "../../network/anchors";
import type { Steps } from "../../steps";
import type { JobNetwork } from "../protocol/types";

function segmentLike(c: Cubic, start: number, end: number): VectorSegment {
  return {
    start,
    end,
    tangentStart: { x: c[2] - c[0], y: c[3] - c[1] },
    tangentEnd: { x: c[4] - c[6], y: c[5] - c[7] },
  };
}

/** The new vertex and the segment after it come last, so that all indices stay. */
export function* splitSegment(network: JobNetwork, index: number, t: number): Steps<Required<JobNetwork>> {
  const { start, end } = network.segments[index];
  const [head, tail] = [
    restricted(cubicFrom(network, 2 * index), 2, 0, t),
    restricted(cubicFrom(network, 2 * index), 2, t, 1),
  ];
  const [vertex, added] = [network.vertices.length, network.segments.length];
  const strokeJoin = yield* mostCommonJoin(network);
  const vertices = network.vertices.concat({
    x: tail[0],
    y: tail[1],
    ...(strokeJoin && { strokeJoin }),
    cornerRadius: 0,
    handleMirroring: "NONE",
  });
  const segments = network.segments.concat(segmentLike(tail, vertex, end));
  segments[index] = segmentLike(head, start, vertex);

  const regions = (network.regions ?? []).map((region) => ({ ...region, loops: [] as number[][] }));
  const walks = yield* walksOf(network, []);
  for (const { entries, region } of walks) {
    const loop: number[] = [];
    for (const entry of entries) {
      if (segmentOf(entry) !== index) loop.push(segmentOf(entry));
      else loop.push(...(isBackward(entry) ? [added, index] : [index, added]));
    }
    regions[region].loops.push(loop);
    yield;
  }
  return { vertices, segments, regions };
}

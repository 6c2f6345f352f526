/** Puts a vertex into a segment, without changing the outline or its regions. */
import { restricted } from "../../geometry/bernstein";
import { cubicFrom, isBackward, segmentFrom, segmentOf } from "../../graph/graph";
import { walksOf } from "../../graph/loops";
import { mostCommonJoin } from "../../network/anchors";
import type { Steps } from "../../steps";
import type { JobNetwork } from "../protocol/types";

/** The new vertex and the segment after it come last, so that all indices stay. */
export function* splitSegment(network: JobNetwork, index: number, t: number): Steps<Required<JobNetwork>> {
  const { start, end } = network.segments[index];
  const cubic = cubicFrom(network, 2 * index);
  const [head, tail] = [restricted(cubic, 2, 0, t), restricted(cubic, 2, t, 1)];
  const [vertex, added] = [network.vertices.length, network.segments.length];
  const strokeJoin = yield* mostCommonJoin(network);
  const vertices = network.vertices.concat({
    x: tail[0],
    y: tail[1],
    ...(strokeJoin && { strokeJoin }),
    cornerRadius: 0,
    handleMirroring: "NONE",
  });
  const segments = network.segments.concat(segmentFrom(tail, vertex, end));
  segments[index] = segmentFrom(head, start, vertex);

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

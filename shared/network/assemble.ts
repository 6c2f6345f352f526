/**
 * Builds the merged network from the pieces of its chains. Each new segment or vertex takes the place of the old one on
 * which it starts, so that the order of vertices, segments and loops stays.
 */
import { type Graph, isBackward, segmentFrom, segmentOf } from "../graph/graph";
import type { Walk } from "../graph/loops";
import type { VectorNetwork, VectorSegment, VectorVertex } from "../graph/types";
import { isTimeToYield, type Steps } from "../steps";
import type { Anchors } from "./anchors";
import { Layout, type MergedChain } from "./layout";
import { pointAlongLoops } from "./loop-direction";
import { withMirroring } from "./mirroring";

export interface NetworkAssembly<Paint> {
  readonly network: VectorNetwork<Paint>;
  /** For each old loop, the ends by which its new segments are entered. */
  readonly loops: readonly (readonly number[])[];
  /** The loops that Figma would read the wrong way round. */
  readonly misdirected: ReadonlySet<number>;
}

export function* assemble<Paint>(
  graph: Graph<Paint>,
  anchors: Anchors,
  walks: readonly Walk[],
  merged: readonly MergedChain[],
): Steps<NetworkAssembly<Paint>> {
  const { network } = graph;
  const layout = new Layout(graph);
  for (const chain of merged) yield* layout.add(chain);

  const vertices: VectorVertex[] = [];
  const vertexOrigins: number[] = [];
  const indices = new Int32Array(layout.slotCount);
  const place = (slot: number): void => {
    const changed = layout.changed.get(slot);
    indices[slot] = vertices.push(changed ?? network.vertices[slot]) - 1;
    vertexOrigins.push(changed ? -1 : slot);
  };
  for (let old = 0; old < network.vertices.length; old++) {
    if (isTimeToYield(old)) yield;
    if (layout.stays[old] || graph.valences[old] === 0) place(old);
    layout.followers.get(old)?.forEach(place);
  }

  const { pieces, starts, ends, firsts, counts, isTurned } = layout;
  const segments: VectorSegment[] = [];
  const segmentOrigins: number[] = [];
  const firstSuccessors = new Int32Array(network.segments.length);
  for (let old = 0; old < network.segments.length; old++) {
    if (isTimeToYield(old)) yield;
    firstSuccessors[old] = segments.length;
    for (let k = firsts[old]; k < firsts[old] + counts[old]; k++) {
      const own = network.segments[old];
      const { isOriginal } = pieces[k];
      segmentOrigins.push(isOriginal ? old : -1);
      if (isOriginal) segments.push({ ...own, start: indices[own.start], end: indices[own.end] });
      else segments.push(segmentFrom(pieces[k].cubic, indices[starts[k]], indices[ends[k]]));
    }
  }

  const loops: number[][] = [];
  for (const { entries } of walks) {
    const loop: number[] = [];
    for (let i = 0; i < entries.length; i++) {
      if (isTimeToYield(i + loops.length)) yield;
      const old = segmentOf(entries[i]);
      const first = firstSuccessors[old];
      // A segment that stays points as it did, and new ones point along their chain.
      const isAgainst = isBackward(entries[i]) !== (isTurned[old] === 1 && segmentOrigins[first] < 0);
      for (let k = 0; k < counts[old]; k++)
        loop.push(isAgainst ? 2 * (first + counts[old] - 1 - k) + 1 : 2 * (first + k));
    }
    loops.push(loop);
  }
  const misdirected = pointAlongLoops(segments, segmentOrigins, loops);
  let next = 0;
  const regions = network.regions?.map((region) => ({
    ...region,
    loops: region.loops.map(() => loops[next++].map(segmentOf)),
  }));
  const plain = regions ? { vertices, segments, regions } : { vertices, segments };
  const marked = yield* withMirroring(graph, anchors, { network: plain, vertexOrigins, segmentOrigins });
  return { network: { ...plain, vertices: marked }, loops, misdirected };
}

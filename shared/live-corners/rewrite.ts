/** Puts corners in the place of arcs. All else keeps its order: vertices, segments, and the segments of each loop. */
import { isBackward, otherEnd, segmentOf, vertexAt } from "../graph/graph";
import { NO_TANGENT } from "../graph/transform-network";
import type { VectorNetwork, VectorSegment, VectorVertex } from "../graph/types";
import { isTimeToYield, type Steps } from "../steps";
import type { Fillet } from "./fillets";

export function* withCorners<Network extends VectorNetwork>(
  network: Network,
  fillets: readonly Pick<Fillet, "entries" | "corners" | "radius">[],
): Steps<Network> {
  const vertices: (VectorVertex | null)[] = network.vertices.slice();
  const segments: (VectorSegment | null)[] = network.segments.slice();
  /** For the end of an arc that has become one corner, the vertex at its start. */
  const standIns = new Map<number, number>();
  for (const [turn, { entries, corners, radius }] of fillets.entries()) {
    if ((turn & 31) === 31) yield;
    const arcs = entries.slice(1, -1);
    const ends = [arcs[0], otherEnd(arcs[arcs.length - 1])].map((end) => vertexAt(network, end));
    for (const arc of arcs) segments[segmentOf(arc)] = vertices[vertexAt(network, otherEnd(arc))] = null;
    corners.forEach((corner, i) => {
      const style = { cornerRadius: radius, handleMirroring: "NONE" } as const;
      vertices[ends[i]] = Object.assign({}, network.vertices[ends[i]], corner, style);
    });
    const [start, end] = isBackward(arcs[0]) ? [ends[1], ends[0]] : ends;
    if (corners.length === 1) standIns.set(ends[1], ends[0]);
    else segments[segmentOf(arcs[0])] = { start, end, tangentStart: NO_TANGENT, tangentEnd: NO_TANGENT };
  }

  const [keptVertices, keptSegments] = [yield* compacted(vertices), yield* compacted(segments)];
  const vertexFor = (old: number): number => keptVertices.indices[standIns.get(old) ?? old];
  for (const [i, segment] of keptSegments.items.entries()) {
    if (isTimeToYield(i)) yield;
    keptSegments.items[i] = { ...segment, start: vertexFor(segment.start), end: vertexFor(segment.end) };
  }
  const regions = network.regions?.map((region) => ({
    ...region,
    loops: region.loops.map((loop) => loop.filter((old) => segments[old]).map((old) => keptSegments.indices[old])),
  }));
  return { ...network, vertices: keptVertices.items, segments: keptSegments.items, ...(regions && { regions }) };
}

function* compacted<Item>(all: readonly (Item | null)[]): Steps<{ items: Item[]; indices: Int32Array }> {
  const [items, indices] = [[] as Item[], new Int32Array(all.length)];
  for (const [old, item] of all.entries()) {
    if (isTimeToYield(old)) yield;
    if (item) indices[old] = items.push(item) - 1;
  }
  return { items, indices };
}

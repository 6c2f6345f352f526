/**
 * Finds the anchors that follow from the network and the options: pins, ends of frozen segments, changes of region, and
 * vertices with a style of their own. Corners depend on the tolerance, and are found by the modes.
 */
import { chordLength } from "../geometry/cubic";
import { cubicFrom, type Graph, otherEnd, segmentOf, turnThrough, vertexAt } from "../graph/graph";
import type { Walk } from "../graph/loops";
import type { VectorNetwork, VectorVertex } from "../graph/types";
import { type Anchor, VISIBLE_TURN } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import type { MergeNetworkOptions } from "./options";

/** The most ends at a junction whose tangents are kept. Among more, two that line up do so by chance. */
const BUSIEST_JUNCTION = 8;

export interface Anchors {
  /** By vertex. Free ends and junctions stay whether or not they are listed. */
  readonly vertices: ReadonlyMap<number, Anchor>;
  /** Segment ends at junctions that must keep their direction, as another segment goes on from them smoothly. */
  readonly heldEnds: ReadonlySet<number>;
  /** Segments that may not change. Their ends are anchors. */
  readonly frozen: ReadonlySet<number>;
}

export function* findAnchors(graph: Graph, walks: readonly Walk[], options: MergeNetworkOptions): Steps<Anchors> {
  const { network, valences } = graph;
  const vertices = new Map<number, Anchor>();
  const heldEnds = new Set<number>();
  const frozen = new Set<number>();
  const keepPlace = (vertex: number): void => void vertices.set(vertex, vertices.get(vertex) ?? "place");
  const freeze = (segment: number): void => {
    frozen.add(segment);
    keepPlace(network.segments[segment].start);
    keepPlace(network.segments[segment].end);
  };

  options.pinned?.forEach(keepPlace);
  const only = options.only && new Set(options.only);
  for (let segment = 0; only && segment < network.segments.length; segment++) {
    if (isTimeToYield(segment)) yield;
    if (!only.has(segment)) freeze(segment);
  }
  // Where a loop begins, ends or turns back, the set of regions changes.
  for (const { entries } of walks) {
    for (let i = 0; i < entries.length; i++) {
      if (isTimeToYield(i)) yield;
      const exit = otherEnd(entries[(i || entries.length) - 1]);
      if (graph.partnerOf(exit) === entries[i]) continue;
      keepPlace(vertexAt(network, exit));
      keepPlace(vertexAt(network, entries[i]));
    }
  }
  const usualJoin = yield* mostCommonJoin(network);
  for (let index = 0; index < valences.length; index++) {
    if ((index & 31) === 31) yield;
    const { cornerRadius = 0, strokeJoin, strokeCap } = network.vertices[index];
    const valence = valences[index];
    if (cornerRadius > 0 || (valence === 1 && pointsSomewhere(strokeCap))) vertices.set(index, "direction");
    if (valence > BUSIEST_JUNCTION || (valence === 2 && cornerRadius <= 0 && strokeJoin === usualJoin)) continue;
    const ends = graph.endsAt(index);
    for (const end of ends) {
      for (const other of ends) {
        if (other === end) continue;
        const turn = turnThrough(network, other, end);
        if (valence > 2 && turn < VISIBLE_TURN) heldEnds.add(end);
        if (turn < VISIBLE_TURN) continue;
        if (strokeJoin !== usualJoin) keepPlace(index);
        // Figma limits a corner radius to half an edge. Where that limit applies, a longer edge would enlarge the
        // fillet.
        if (2 * cornerRadius * Math.tan(turn / 2) > chordLength(cubicFrom(network, end))) freeze(segmentOf(end));
      }
    }
  }
  return { vertices, heldEnds, frozen };
}

/** Whether a cap shows the direction of its end. */
function pointsSomewhere(cap: VectorVertex["strokeCap"]): boolean {
  return cap === "ARROW_LINES" || cap === "ARROW_EQUILATERAL" || cap === "TRIANGLE_FILLED" || cap === "DIAMOND_FILLED";
}

/** Figma spells out the layer's join on every vertex, so a join is a vertex's own only if it is not the usual one. */
export function* mostCommonJoin({ vertices }: VectorNetwork): Steps<VectorVertex["strokeJoin"]> {
  const counts = new Map<VectorVertex["strokeJoin"], number>();
  for (let index = 0; index < vertices.length; index++) {
    if (isTimeToYield(index)) yield;
    const { strokeJoin } = vertices[index];
    counts.set(strokeJoin, (counts.get(strokeJoin) ?? 0) + 1);
  }
  return Array.from(counts).reduce((most, next) => (next[1] > most[1] ? next : most), [undefined, 0])[0];
}

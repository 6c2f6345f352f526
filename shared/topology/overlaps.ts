/**
 * Splits edges at T-junctions. Two contours may draw one border with different vertices, as where two bricks lie on a
 * third. Each edge is cut at the nodes of the edges that run along it, after which both contours have the same edges.
 * An edge that merely crosses or touches another does not cut it.
 */
import { BoxIndex } from "../geometry/box-index";
import { boxAround, type CubicFoot, footOnCubic, hullBox, partOf, placeOn } from "../geometry/hull";
import { distanceBetween } from "../geometry/point";
import { otherEnd, segmentOf } from "../graph/graph";
import { isTimeToYield, type Steps } from "../steps";
import { controlDistance, type Edges } from "./edges";
import { EXACT_SHARE } from "./nodes";

/** At most this many edges are searched at a node, so that a pile of paths does not take quadratic time. */
const MOST_BOXES = 24;
/** In rounding distances: the shortest overlap that is not exact. A tangent curve stays that near for a shorter way. */
const LEAST_OVERLAP = 256;

export interface CutEdge {
  /** The entries of the edges that replace it. */
  readonly entries: readonly number[];
  /** How far those edges are from the original one. */
  readonly snapDistance: number;
}

/** By edge and node: the projection of each node that lies on the edge between its ends. */
type NodeFeet = Map<number, Map<number, CubicFoot>>;

export function* cutAtOverlaps(edges: Edges): Steps<Map<number, CutEdge>> {
  const endsAt: (number[] | undefined)[] = new Array(edges.nodes.places.length);
  for (const [end, node] of edges.nodeAt.entries()) {
    if (isTimeToYield(end)) yield;
    (endsAt[node] ??= []).push(end);
  }
  const feet = yield* feetOn(edges, endsAt);
  const cutEdges = new Map<number, CutEdge>();
  for (const [edge, onEdge] of feet) {
    const cuts: { node: number; t: number }[] = [];
    const rounding = edges.nodes.roundings[edges.nodeAt[2 * edge]];
    let [length, farthest] = [0, 0];
    for (const [node, { t, distance }] of onEdge) {
      yield;
      const ends = (endsAt[node] ?? []).slice(0, MOST_BOXES);
      const overlap = Math.max(...ends.map((end) => overlapFrom(edges, feet, end, edge)));
      if (overlap === 0) continue;
      cuts.push({ node, t });
      length += overlap;
      farthest = Math.max(farthest, distance);
    }
    if (cuts.length === 0 || (length < LEAST_OVERLAP * rounding && farthest > EXACT_SHARE * rounding)) continue;
    cuts.sort((a, b) => a.t - b.t);
    cutEdges.set(edge, yield* cut(edges, edge, cuts));
  }
  return cutEdges;
}

function* feetOn({ cubics, nodeAt, nodes }: Edges, endsAt: readonly (number[] | undefined)[]): Steps<NodeFeet> {
  const index = yield* BoxIndex.of(cubics.length, (edge) => hullBox(cubics[edge]));
  const feet: NodeFeet = new Map();
  let [node, boxes] = [0, 0];
  const look = (edge: number): boolean => {
    const [from, to] = [nodeAt[2 * edge], nodeAt[2 * edge + 1]];
    if (from === node || to === node) return ++boxes > MOST_BOXES;
    const reach = Math.min(nodes.roundings[node], nodes.roundings[from], nodes.roundings[to]);
    const foot = footOnCubic(cubics[edge], nodes.places[node], reach);
    if (foot && foot.t > 0 && foot.t < 1) feet.set(edge, (feet.get(edge) ?? new Map()).set(node, foot));
    return ++boxes > MOST_BOXES;
  };
  for (; node < endsAt.length; node++) {
    if ((node & 15) === 15) yield;
    boxes = 0;
    if (endsAt[node]) index.some(boxAround(nodes.places[node], nodes.roundings[node]), look);
  }
  return feet;
}

/** How far the edge that leaves a node by `end` runs along `edge`: to its own other end, or to an end of that edge. */
function overlapFrom({ cubics, nodeAt, nodes }: Edges, feet: NodeFeet, end: number, edge: number): number {
  const [own, node, far] = [segmentOf(end), nodeAt[end], nodeAt[otherEnd(end)]];
  const edgeEnds = [nodeAt[2 * edge], nodeAt[2 * edge + 1]];
  const stops = edgeEnds.map((stop) => ({ stop, t: feet.get(own)?.get(stop)?.t }));
  if (edgeEnds.includes(far) || feet.get(edge)?.has(far)) stops.push({ stop: far, t: otherEnd(end) & 1 });
  let longest = 0;
  for (const { stop, t } of stops) {
    if (t === undefined || !footOnCubic(cubics[edge], placeOn(cubics[own], (t + (end & 1)) / 2), nodes.roundings[node]))
      continue;
    longest = Math.max(longest, distanceBetween(nodes.places[node], nodes.places[stop]));
  }
  return longest;
}

function* cut(edges: Edges, edge: number, cuts: readonly { node: number; t: number }[]): Steps<CutEdge> {
  const stops = [{ node: edges.nodeAt[2 * edge], t: 0 }, ...cuts, { node: edges.nodeAt[2 * edge + 1], t: 1 }];
  const entries: number[] = [];
  let snapDistance = 0;
  for (let i = 1; i < stops.length; i++) {
    if ((i & 15) === 15) yield;
    const part = partOf(edges.cubics[edge], stops[i - 1].t, stops[i].t);
    entries.push(edges.enter(part, stops[i - 1].node, stops[i].node));
    snapDistance = Math.max(snapDistance, controlDistance(part, edges.cubicFrom(entries[i - 1])));
  }
  return { entries, snapDistance };
}

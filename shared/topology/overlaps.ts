/**
 * Two contours may draw one stretch with different vertices, as where two bricks lie on a third. Each edge is cut at
 * the sites of those that run along it, after which both have the same edges.
 */
import { BoxIndex } from "../geometry/box-index";
import { boxAround, type Foot, footOn, hullBox, partOf, placeOn } from "../geometry/hull";
import { distanceBetween } from "../geometry/point";
import { otherEnd, segmentOf } from "../graph/graph";
import { isTimeToYield, type Steps } from "../steps";
import { controlDistance, type Edges } from "./edges";
import { EXACT_SHARE } from "./sites";

/** Where more boxes than this cover a site, paths lie in a heap, and are not searched for overlaps. */
const MOST_BOXES = 24;
/** A curve that only touches another is within rounding of it for a short way. An overlap is exact, or this many roundings long. */
const LEAST_OVERLAP = 256;

export interface CutEdge {
  /** The ends by which its parts are entered. */
  readonly entries: readonly number[];
  /** How far those are from it. */
  readonly slip: number;
}

/** By edge, the sites that lie on it between its ends. */
type Feet = Map<number, Map<number, Foot>>;

export function* cutAtOverlaps(edges: Edges): Steps<Map<number, CutEdge>> {
  const endsAt: (number[] | undefined)[] = new Array(edges.sites.places.length);
  for (const [end, site] of edges.siteAt.entries()) {
    if (isTimeToYield(end)) yield;
    (endsAt[site] ??= []).push(end);
  }
  const feet = yield* feetOn(edges, endsAt);
  const cutEdges = new Map<number, CutEdge>();
  for (const [edge, onEdge] of feet) {
    const cuts: { site: number; t: number }[] = [];
    const rounding = edges.sites.roundings[edges.siteAt[2 * edge]];
    let [length, farthest] = [0, 0];
    for (const [site, { t, distance }] of onEdge) {
      yield;
      const ends = (endsAt[site] ?? []).slice(0, MOST_BOXES);
      const overlap = Math.max(...ends.map((end) => overlapFrom(edges, feet, end, edge)));
      if (overlap === 0) continue;
      cuts.push({ site, t });
      length += overlap;
      farthest = Math.max(farthest, distance);
    }
    if (cuts.length === 0 || (length < LEAST_OVERLAP * rounding && farthest > EXACT_SHARE * rounding)) continue;
    cuts.sort((a, b) => a.t - b.t);
    cutEdges.set(edge, yield* cut(edges, edge, cuts));
  }
  return cutEdges;
}

function* feetOn({ cubics, siteAt, sites }: Edges, endsAt: readonly (number[] | undefined)[]): Steps<Feet> {
  const index = yield* BoxIndex.of(cubics.length, (edge) => hullBox(cubics[edge]));
  const feet: Feet = new Map();
  let [site, boxes] = [0, 0];
  const look = (edge: number): boolean => {
    const [from, to] = [siteAt[2 * edge], siteAt[2 * edge + 1]];
    if (from === site || to === site) return ++boxes > MOST_BOXES;
    const reach = Math.min(sites.roundings[site], sites.roundings[from], sites.roundings[to]);
    const foot = footOn(cubics[edge], sites.places[site], reach);
    if (foot && foot.t > 0 && foot.t < 1) feet.set(edge, (feet.get(edge) ?? new Map()).set(site, foot));
    return ++boxes > MOST_BOXES;
  };
  for (; site < endsAt.length; site++) {
    if ((site & 15) === 15) yield;
    boxes = 0;
    if (endsAt[site]) index.some(boxAround(sites.places[site], sites.roundings[site]), look);
  }
  return feet;
}

/** How far the edge that leaves a site by `end` runs along `edge`: to its own other end, or to an end of that edge. */
function overlapFrom({ cubics, siteAt, sites }: Edges, feet: Feet, end: number, edge: number): number {
  const [own, site, far] = [segmentOf(end), siteAt[end], siteAt[otherEnd(end)]];
  const edgeEnds = [siteAt[2 * edge], siteAt[2 * edge + 1]];
  const stops = edgeEnds.map((stop) => ({ stop, t: feet.get(own)?.get(stop)?.t }));
  if (edgeEnds.includes(far) || feet.get(edge)?.has(far)) stops.push({ stop: far, t: otherEnd(end) & 1 });
  let longest = 0;
  for (const { stop, t } of stops) {
    if (t === undefined || !footOn(cubics[edge], placeOn(cubics[own], (t + (end & 1)) / 2), sites.roundings[site]))
      continue;
    longest = Math.max(longest, distanceBetween(sites.places[site], sites.places[stop]));
  }
  return longest;
}

function* cut(edges: Edges, edge: number, cuts: readonly { site: number; t: number }[]): Steps<CutEdge> {
  const stops = [{ site: edges.siteAt[2 * edge], t: 0 }, ...cuts, { site: edges.siteAt[2 * edge + 1], t: 1 }];
  const entries: number[] = [];
  let slip = 0;
  for (let i = 1; i < stops.length; i++) {
    if ((i & 15) === 15) yield;
    const part = partOf(edges.cubics[edge], stops[i - 1].t, stops[i].t);
    entries.push(edges.enter(part, stops[i - 1].site, stops[i].site));
    slip = Math.max(slip, controlDistance(part, edges.cubicFrom(entries[i - 1])));
  }
  return { entries, slip };
}

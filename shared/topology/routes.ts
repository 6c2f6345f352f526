/** A route is a contour told as the edges that it draws. Only contours that share a border have one. */
import { chordLength, type Cubic, kinkBetween, lineCubic, roughLength } from "../geometry/cubic";
import { startOf, endOf } from "../geometry/hull";
import { distanceBetween } from "../geometry/point";
import { isBackward, otherEnd, segmentOf } from "../graph/graph";
import type { Contour } from "../modes/mode";
import { FAR } from "../path/corners";
import { DEGREE, type Path } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import { controlDistance, Edges } from "./edges";
import { type CutEdge, cutAtOverlaps } from "./overlaps";
import { type Rounding, sitesOf } from "./sites";

/** A turn above this between two long segments is a corner in any case, and no corner moves for a neighbour. */
const PLAIN_TURN = 44 * DEGREE;

export interface Leg {
  /** The end by which it enters its edge. */
  readonly entry: number;
  /** The cubic of the contour on which it starts, and whether on that cubic's vertex or at a cut. */
  readonly source: number;
  readonly startsOnVertex: boolean;
}

export interface Route {
  readonly legs: readonly Leg[];
  /** How far the edges are from the contour. */
  readonly slip: number;
  /** How far a vertex that must stay is from its site. */
  readonly heldSlip: number;
}

export interface Borders {
  readonly edges: Edges;
  /** By contour. */
  readonly routes: readonly (Route | undefined)[];
}

/** Whether a vertex is an anchor or an end. */
export function isHeld({ cubics, closed, anchors }: Path, vertex: number): boolean {
  return closed ? anchors.has(vertex % cubics.length) : vertex % cubics.length === 0 || anchors.has(vertex);
}

/** Whether a vertex stays where it is, even if its site is beside it. */
export function staysOffSite({ path, tolerance }: Contour, vertex: number): boolean {
  if (isHeld(path, vertex)) return true;
  const { cubics } = path;
  const [before, after] = [cubics[(vertex || cubics.length) - 1], cubics[vertex % cubics.length]];
  return (
    Math.min(chordLength(before), chordLength(after)) >= FAR * tolerance && kinkBetween(before, after) > PLAIN_TURN
  );
}

export function* bordersOf(contours: readonly Contour[], rounding: Rounding, leastRetrace: number): Steps<Borders> {
  const edges = new Edges(yield* sitesOf(contours, rounding));
  if (contours.length === 1 && !edges.sites.isAnyShared) return { edges, routes: [] };
  let routes: Route[] = [];
  for (const [index, contour] of contours.entries()) {
    routes.push(yield* routeOf(contour, edges, (vertex) => edges.sites.at(index, vertex)));
    if ((index & 7) === 7) yield;
  }
  const cutEdges = contours.length > 1 ? yield* cutAtOverlaps(edges) : new Map<number, CutEdge>();
  if (cutEdges.size > 0) routes = yield* withCuts(routes, cutEdges);
  const shares = yield* whichShare(contours, routes, edges, leastRetrace);
  // Roundings on top of each other, as in a heap of near copies, must leave most of the tolerance to the fit.
  const isUsable = ({ slip, heldSlip }: Route, i: number): boolean => slip + heldSlip <= 0.75 * contours[i].tolerance;
  return { edges, routes: routes.map((route, i) => (shares[i] && isUsable(route, i) ? route : undefined)) };
}

function* routeOf(contour: Contour, edges: Edges, siteAt: (vertex: number) => number): Steps<Route> {
  const { places, roundings } = edges.sites;
  const { path } = contour;
  const { cubics } = path;
  const legs: Leg[] = [];
  let [slip, heldSlip] = [0, 0];
  // A cubic that stays within one site is a repeated point, and goes. The next leg then starts on the vertex that is held.
  let source = 0;
  for (let i = 0; i < cubics.length; i++) {
    if ((i & 31) === 31) yield;
    const [cubic, from, to] = [cubics[i], siteAt(i), siteAt(i + 1)];
    const [startGap, endGap] = [
      distanceBetween(startOf(cubic), places[from]),
      distanceBetween(endOf(cubic), places[to]),
    ];
    if (startGap > heldSlip && staysOffSite(contour, i)) heldSlip = startGap;
    if (endGap > heldSlip && staysOffSite(contour, i + 1)) heldSlip = endGap;
    const dot: Cubic | false = from === to && lineCubic(places[to].x, places[to].y, places[to].x, places[to].y);
    const isRepeat = dot && controlDistance(cubic, dot) <= roundings[to];
    if (isRepeat) slip = Math.max(slip, controlDistance(cubic, dot));
    if (isRepeat && !isHeld(path, source)) source = i + 1;
    else if (!isRepeat || isHeld(path, i + 1) || i === cubics.length - 1) {
      const entry = isRepeat ? edges.add(dot, from, to) : edges.enter(cubic, from, to);
      slip = Math.max(slip, controlDistance(cubic, edges.cubicFrom(entry)));
      legs.push({ entry, source, startsOnVertex: true });
      source = i + 1;
    }
  }
  return { legs, slip, heldSlip };
}

function* withCuts(routes: readonly Route[], cutEdges: ReadonlyMap<number, CutEdge>): Steps<Route[]> {
  const result: Route[] = [];
  let turn = 0;
  for (const route of routes) {
    const legs: Leg[] = [];
    let slip = 0;
    for (const leg of route.legs) {
      if (isTimeToYield(turn++)) yield;
      const cut = cutEdges.get(segmentOf(leg.entry));
      slip = Math.max(slip, cut?.slip ?? 0);
      const entries = !cut ? [leg.entry] : isBackward(leg.entry) ? cut.entries.map(otherEnd).reverse() : cut.entries;
      entries.forEach((entry, i) => legs.push({ entry, source: leg.source, startsOnVertex: i === 0 }));
    }
    result.push({ ...route, legs, slip: route.slip + slip });
  }
  return result;
}

function* whichShare(
  contours: readonly Contour[],
  routes: readonly Route[],
  edges: Edges,
  leastRetrace: number,
): Steps<Uint8Array> {
  const shares = new Uint8Array(routes.length);
  const drawers = new Int32Array(edges.cubics.length).fill(-1);
  const isRetraced = new Uint8Array(edges.cubics.length);
  let turn = 0;
  for (const [index, { legs }] of routes.entries()) {
    for (const { entry } of legs) {
      if (isTimeToYield(turn++)) yield;
      const drawer = drawers[segmentOf(entry)];
      if (drawer === index) isRetraced[segmentOf(entry)] = 1;
      else if (drawer >= 0) shares[index] = shares[drawer] = 1;
      drawers[segmentOf(entry)] = index;
    }
    for (let i = 0, length = 0; i < legs.length && !shares[index]; i++) {
      if (isTimeToYield(turn++)) yield;
      const edge = segmentOf(legs[i].entry);
      length = isRetraced[edge] ? length + roughLength(edges.cubics[edge]) : 0;
      if (length > leastRetrace * contours[index].tolerance) shares[index] = 1;
    }
  }
  return shares;
}

/**
 * Strings the edges of the routes into strands. Where routes part, the site is an anchor, and one strand may go on
 * through it: that of a route that is smooth there, or else that of the first to pass.
 */
import { kinkBetween } from "../geometry/cubic";
import { otherEnd, segmentOf } from "../graph/graph";
import type { Contour, Noise } from "../modes/mode";
import type { Anchor } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import type { Edges } from "./edges";
import { type Borders, isHeld, type Route, staysOffSite } from "./routes";
import { Strand } from "./strand";

export interface Strands {
  readonly all: readonly Strand[];
  /** By contour, if it shares nothing. */
  readonly own: readonly (Strand | undefined)[];
  /** By edge: its strand, its index in that, and the end by which the strand enters it. */
  readonly strandOf: Int32Array;
  readonly indexOf: Int32Array;
  readonly entryOf: Int32Array;
}

/** What the routes ask of the edges and sites. */
class Demands {
  /** By edge: the finest tolerance of those who draw it, and the least that their slips leave. */
  readonly tolerances: Float64Array;
  readonly usable: Float64Array;
  readonly isFrozen: Uint8Array;
  /** By site. */
  readonly valences: Int32Array;
  readonly isAnchor: Uint8Array;
  /** By end: whether its direction stays, and the end by which its strand goes on, or -1. */
  readonly keepsDirection: Uint8Array;
  readonly partners: Int32Array;
  /** The ends by which a route comes to a site and leaves it, side by side. */
  readonly passes: number[] = [];

  constructor(readonly edges: Edges) {
    const [count, sites] = [edges.cubics.length, edges.sites.places.length];
    this.tolerances = new Float64Array(count).fill(Infinity);
    this.usable = new Float64Array(count).fill(Infinity);
    this.isFrozen = new Uint8Array(count);
    this.valences = new Int32Array(sites);
    this.isAnchor = new Uint8Array(sites);
    this.keepsDirection = new Uint8Array(2 * count);
    this.partners = new Int32Array(2 * count).fill(-1);
  }

  *add(contour: Contour, { legs, slip, heldSlip }: Route): Steps<void> {
    const { path, tolerance, isFrozen } = contour;
    const { siteAt } = this.edges;
    const exitOf = (leg: number): number => otherEnd(legs[(leg + legs.length) % legs.length].entry);
    for (const [i, { entry, source, startsOnVertex }] of legs.entries()) {
      if ((i & 63) === 0) yield;
      const [edge, site, far] = [segmentOf(entry), siteAt[entry], siteAt[otherEnd(entry)]];
      if (this.tolerances[edge] === Infinity) for (const end of [site, far]) this.valences[end]++;
      this.tolerances[edge] = Math.min(this.tolerances[edge], tolerance);
      this.usable[edge] = Math.min(this.usable[edge], tolerance - slip - heldSlip);
      if (isFrozen(source)) this.isFrozen[edge] = this.isAnchor[site] = this.isAnchor[far] = 1;
      const passes = i > 0 || path.closed;
      if (passes) this.passes.push(exitOf(i - 1), entry);
      // A cut shortens the arm of a corner, which the mode might then take for jitter.
      const isBesideCut = [i + 1, i - 1 + legs.length].some((leg) => !legs[leg % legs.length].startsOnVertex);
      const stays = startsOnVertex && (isBesideCut ? staysOffSite(contour, source) : isHeld(path, source));
      if (stays || exitOf(i - 1) === entry) this.isAnchor[site] = 1;
      if (!startsOnVertex || path.anchors.get(source) !== "direction") continue;
      this.keepsDirection[entry] = 1;
      if (passes) this.keepsDirection[exitOf(i - 1)] = 1;
    }
    if (path.closed) return;
    this.isAnchor[siteAt[exitOf(-1)]] = 1;
    if (path.anchors.get(path.cubics.length) === "direction") this.keepsDirection[exitOf(-1)] = 1;
  }

  *pairEnds(cornerAngle: number): Steps<void> {
    const { passes, partners, tolerances, edges } = this;
    for (const takesCorners of [false, true]) {
      for (let i = 0; i < passes.length; i += 2) {
        if (isTimeToYield(i >> 1)) yield;
        const [a, b] = [passes[i], passes[i + 1]];
        if (a === b || partners[a] === b) continue;
        const isPlain = !this.anchorAt(a);
        const isSmooth = !isPlain && kinkBetween(edges.cubicFrom(otherEnd(a)), edges.cubicFrom(b)) <= cornerAngle;
        if (!isPlain && !isSmooth && !takesCorners) continue;
        const [first, second] = [tolerances[segmentOf(a)], tolerances[segmentOf(b)]];
        const isAlike = Math.abs(first - second) <= LIKE_TOLERANCES * Math.min(first, second);
        if (partners[a] < 0 && partners[b] < 0 && (isPlain || isAlike)) [partners[a], partners[b]] = [b, a];
        // Two fits that know nothing of each other would leave a kink.
        else if (isSmooth) this.keepsDirection[a] = this.keepsDirection[b] = 1;
      }
    }
  }

  anchorAt(end: number): Anchor | undefined {
    const site = this.edges.siteAt[end];
    if (this.keepsDirection[end] || this.keepsDirection[this.partners[end]]) return "direction";
    return this.isAnchor[site] || this.valences[site] !== 2 ? "place" : undefined;
  }
}

/** A strand has one tolerance, its finest. It ends where that would take more than this share from the next edge. */
const LIKE_TOLERANCES = 0.1;

export function* strandsOf(
  contours: readonly Contour[],
  { edges, routes }: Borders,
  cornerAngle: number,
): Steps<Strands> {
  const demands = new Demands(edges);
  for (const [index, route] of routes.entries()) if (route) yield* demands.add(contours[index], route);
  yield* demands.pairEnds(cornerAngle);

  const all: Strand[] = [];
  const own: (Strand | undefined)[] = [];
  const [strandOf, indexOf, entryOf] = [0, 1, 2].map(() => new Int32Array(edges.cubics.length).fill(-1));
  let turn = 0;
  for (const [index, contour] of contours.entries()) {
    if (isTimeToYield(turn++)) yield;
    const route = routes[index];
    own.push(route ? undefined : all[all.push(new Strand(all.length, contour, index)) - 1]);
    for (const { entry } of route?.legs ?? []) {
      if (isTimeToYield(turn++)) yield;
      if (strandOf[segmentOf(entry)] < 0) {
        const { entries, closed } = yield* follow(demands.partners, entry);
        entries.forEach((end, i) => {
          [strandOf[segmentOf(end)], indexOf[segmentOf(end)], entryOf[segmentOf(end)]] = [all.length, i, end];
        });
        all.push(new Strand(all.length, yield* contourOf(demands, entries, closed, contour.noise), index));
      }
      const { drawers } = all[strandOf[segmentOf(entry)]];
      if (drawers[drawers.length - 1] !== index) drawers.push(index);
    }
  }
  return { all, own, strandOf, indexOf, entryOf };
}

function* follow(partners: Int32Array, first: number): Steps<{ entries: number[]; closed: boolean }> {
  const ahead = [first];
  let next = partners[otherEnd(first)];
  for (; next >= 0 && next !== first; next = partners[otherEnd(next)]) if (isTimeToYield(ahead.push(next))) yield;
  if (next === first) return { entries: ahead, closed: true };
  const behind: number[] = [];
  for (let exit = partners[first]; exit >= 0; exit = partners[otherEnd(exit)]) {
    if (isTimeToYield(behind.push(otherEnd(exit)))) yield;
  }
  return { entries: behind.reverse().concat(ahead), closed: false };
}

function* contourOf(demands: Demands, entries: readonly number[], closed: boolean, noise: Noise): Steps<Contour> {
  const anchors = new Map<number, Anchor>();
  const cubics = [];
  let tolerance = Infinity;
  for (const [i, entry] of entries.entries()) {
    if (isTimeToYield(i)) yield;
    const anchor = demands.anchorAt(entry);
    if (anchor) anchors.set(i, anchor);
    cubics.push(demands.edges.cubicFrom(entry));
    tolerance = Math.min(tolerance, demands.usable[segmentOf(entry)]);
  }
  if (!closed) anchors.set(entries.length, demands.anchorAt(otherEnd(entries[entries.length - 1])) ?? "place");
  return {
    path: { cubics, closed, anchors },
    tolerance,
    noise,
    isLoose: () => false,
    isFrozen: (cubic) => demands.isFrozen[segmentOf(entries[cubic])] === 1,
  };
}

/**
 * Strings edges into arcs, so that each border is fitted once. Unlike in TopoJSON, an arc goes on through a node: along
 * the first walk that is smooth there, or else along the first to pass. So a whole shape is often one arc.
 */
import { type Cubic, kinkBetween, roughLength, turnBetween } from "../geometry/cubic";
import { lineBetween, placeOn, startOf } from "../geometry/hull";
import { angleFrom } from "../geometry/point";
import { isBackward, otherEnd, segmentOf } from "../graph/graph";
import { NEAR_ARM } from "../path/corners";
import type { Anchor } from "../path/path";
import type { Steps } from "../steps";
import { anchorAlong, type Borders } from "./borders";
import { placeAlong, POSITION_STEP, stretchBetween, stretchWithEnds, wrapped } from "./stretches";
import { type Junction, isSureCorner, type LayerContour, type ArcStation, TopoArc } from "./topo-arc";

export interface TopoArcs {
  readonly all: readonly TopoArc[];
  /** By contour: the arc that is just this contour, if there is one. */
  readonly own: readonly (TopoArc | undefined)[];
  /** By edge: its arc, its index in that, and the end by which the arc enters it. */
  readonly ofEdge: readonly { readonly arc: TopoArc; readonly index: number; readonly entry: number }[];
}

export interface ArcRules {
  /** In radians. */
  readonly cornerAngle: number;
  /** Whether a node may move onto the fit of the arc that passes it. Otherwise each junction is an anchor. */
  readonly movesJunctions: boolean;
}

/** At an anchor, an arc ends if the tolerances on its two sides differ by more than this share. */
const LIKE_TOLERANCES = 0.1;

/** What the walks ask of edges and nodes, and the pairing of edge ends that follows from it. */
class EndPairing {
  /** By edge. */
  readonly tolerances: number[];
  readonly isFrozen: boolean[] = [];
  readonly drawers: LayerContour[][] = [];
  /** By edge, as its guide has it. */
  readonly cubics: Cubic[][] = [];
  readonly pinned = new Set<Junction>();
  /** By end: whether its direction stays, and the end by which its arc goes on. */
  readonly keepsDirection = new Set<number>();
  readonly partners: (number | undefined)[] = [];
  /** The ends by which a walk comes to a node and leaves it. */
  private readonly passes: (readonly [number, number])[] = [];

  constructor(
    readonly contours: readonly LayerContour[],
    readonly borders: Borders,
  ) {
    this.tolerances = borders.edges.map(() => Infinity);
  }

  *read(): Steps<void> {
    const { edges, nodes, walks } = this.borders;
    for (const [edge, { guide, from, to }] of edges.entries()) {
      yield;
      const contour = this.contours[guide];
      const ends = [nodes[2 * edge].place, nodes[2 * edge + 1].place];
      this.cubics.push(
        to - from > POSITION_STEP ? stretchBetween(contour.path.cubics, from, to) : [lineBetween(ends[0], ends[1])],
      );
      this.hold(anchorAlong(contour, from), 2 * edge);
      this.hold(anchorAlong(contour, to), 2 * edge + 1);
    }
    for (const [index, contour] of this.contours.entries()) {
      const [walk, { cubics, closed }] = [walks[index] ?? [], contour.path];
      for (const [i, { entry, position, isFrozen, overlap }] of walk.entries()) {
        if ((i & 15) === 0) yield;
        const [edge, exit] = [segmentOf(entry), otherEnd(walk[wrapped(i - 1, walk.length)].entry)];
        const isExact = !overlap || overlap.gap <= overlap.closeness.rounding;
        // The follower of an exact border is off it by the gap, and its anchors by as much again.
        this.tolerances[edge] = Math.min(
          this.tolerances[edge],
          contour.tolerance - (isExact ? 2 * (overlap?.gap ?? 0) : 0),
        );
        this.isFrozen[edge] ||= isFrozen;
        (this.drawers[edge] ??= []).push(contour);
        if (!isExact) nodes[entry].isExact = nodes[otherEnd(entry)].isExact = false;
        const anchor = position === undefined ? undefined : anchorAlong(contour, position);
        this.hold(anchor ?? (exit === entry || isFrozen ? "place" : undefined), entry);
        this.hold(i > 0 || closed ? anchor : anchorAlong(contour, cubics.length), exit);
        if (i > 0 || closed) this.passes.push([exit, entry]);
      }
    }
  }

  private hold(anchor: Anchor | undefined, end: number): void {
    if (anchor) this.pinned.add(this.borders.nodes[end]);
    if (anchor === "direction") this.keepsDirection.add(end);
  }

  /** The first cubic of an edge, as it leaves the node at this end. */
  private cubicFrom(end: number): Cubic {
    const cubics = this.cubics[segmentOf(end)];
    return (isBackward(end) ? stretchBetween(cubics, cubics.length, cubics.length - 1) : cubics)[0];
  }

  /** The direction in which an edge leaves a node, over a length that is clear of the noise. */
  private headingFrom(end: number): number {
    const cubics = this.cubics[segmentOf(end)];
    let way = NEAR_ARM * this.tolerances[segmentOf(end)];
    for (let i = 0; ; i++) {
      const cubic = cubics[isBackward(end) ? cubics.length - 1 - i : i];
      const share = Math.min(1, way / roughLength(cubic));
      way -= roughLength(cubic);
      if (way > 0 && i + 1 < cubics.length) continue;
      return angleFrom(startOf(this.cubicFrom(end)), placeOn(cubic, isBackward(end) ? 1 - share : share));
    }
  }

  *pair({ cornerAngle, movesJunctions }: ArcRules): Steps<void> {
    const { partners, pinned, tolerances } = this;
    const { nodes } = this.borders;
    const valences = new Map<Junction, number>();
    for (const node of nodes) valences.set(node, (valences.get(node) ?? 0) + 1);
    const ranked: { a: number; b: number; isCorner: boolean }[] = [];
    for (const [a, b] of this.passes) {
      yield;
      const turn = Math.abs(turnBetween(this.headingFrom(a) + Math.PI, this.headingFrom(b)));
      ranked.push({ a, b, isCorner: turn > cornerAngle });
      if (!movesJunctions && valences.get(nodes[a]) !== 2) pinned.add(nodes[a]);
    }
    const passed = new Set<Junction>();
    for (const { a, b, isCorner } of [
      ...ranked.filter((pass) => !pass.isCorner),
      ...ranked.filter((pass) => pass.isCorner),
    ]) {
      if (a === b || partners[a] === b) continue;
      yield;
      const node = nodes[a];
      const isFree = partners[a] === undefined && partners[b] === undefined;
      const isSmooth =
        node.isExact &&
        Math.PI - kinkBetween(stretchBetween([this.cubicFrom(a)], 1, 0)[0], this.cubicFrom(b)) >= Math.PI - cornerAngle;
      // Two arcs that pass through one node must both keep it.
      if (passed.has(node) && (isSmooth || (isFree && !isCorner))) pinned.add(node);
      const [one, other] = [tolerances[segmentOf(a)], tolerances[segmentOf(b)]];
      const isAlike = Math.abs(one - other) <= LIKE_TOLERANCES * Math.min(one, other);
      if (isFree && (pinned.has(node) ? isAlike : !passed.has(node))) {
        [partners[a], partners[b]] = [b, a];
        passed.add(node);
      } else if (isSmooth) {
        // The two sides are fitted apart, and would meet at a kink unless both keep their tangent.
        for (const end of [a, b]) this.hold("direction", end);
      }
    }
    for (const [end, node] of nodes.entries()) {
      if (!passed.has(node)) pinned.add(node);
      // Two nodes that were united lie apart. The arc that passes is not bent to the other.
      if (pinned.has(node) || node.isExact || partners[end] === undefined) continue;
      const { guide, from, to } = this.borders.edges[segmentOf(end)];
      node.place = node.now = placeAlong(this.contours[guide].path.cubics, isBackward(end) ? to : from);
    }
  }

  anchorAt(end: number): Anchor | undefined {
    if (this.keepsDirection.has(end) || this.keepsDirection.has(this.partners[end] ?? -1)) return "direction";
    return this.pinned.has(this.borders.nodes[end]) ? "place" : undefined;
  }
}

export function* arcsOf(contours: readonly LayerContour[], borders: Borders, rules: ArcRules): Steps<TopoArcs> {
  const pairing = new EndPairing(contours, borders);
  yield* pairing.read();
  yield* pairing.pair(rules);
  const all: TopoArc[] = [];
  const own: (TopoArc | undefined)[] = [];
  const ofEdge: TopoArcs["ofEdge"][number][] = new Array(borders.edges.length);
  for (const [index, contour] of contours.entries()) {
    const walk = borders.walks[index];
    own.push(walk ? undefined : all[all.push(new TopoArc(all.length, contour)) - 1]);
    own[index]?.owners.add(index);
    for (const { entry } of walk ?? []) {
      if (!ofEdge[segmentOf(entry)]) {
        const { arc, entries } = yield* arcThrough(pairing, entry, all.length);
        entries.forEach((end, i) => (ofEdge[segmentOf(end)] = { arc, index: i, entry: end }));
        all.push(arc);
      }
      ofEdge[segmentOf(entry)].arc.owners.add(index);
    }
    const arc = walk && ofEdge[segmentOf(walk[0].entry)].arc;
    if (arc?.path.cubics === contour.path.cubics && !walk?.some(({ overlap }) => overlap)) own[index] = arc;
    if ((index & 15) === 15) yield;
  }
  return { all, own, ofEdge };
}

/** The arc that an edge is in. Edges that follow each other on one guide are taken from it in one stretch. */
function* arcThrough(pairing: EndPairing, first: number, id: number): Steps<{ arc: TopoArc; entries: number[] }> {
  const { partners, contours, borders } = pairing;
  const follow = (from: number): number[] => {
    const ends = [from];
    for (let next = partners[otherEnd(from)]; next !== undefined && next !== from; next = partners[otherEnd(next)])
      ends.push(next);
    return ends;
  };
  const ahead = follow(first);
  const closed = partners[otherEnd(ahead[ahead.length - 1])] === first;
  const positionAt = (end: number): number => borders.edges[segmentOf(end)][isBackward(end) ? "to" : "from"];
  const guideAt = (end: number): LayerContour => contours[borders.edges[segmentOf(end)].guide];
  const goesOn = (entry: number): boolean => {
    const exit = partners[entry];
    if (exit === undefined || guideAt(exit) !== guideAt(entry) || isBackward(exit) === isBackward(entry)) return false;
    const isPlain =
      !pairing.anchorAt(entry) &&
      [entry, exit].every((end) => Math.abs(positionAt(end) - positionAt(otherEnd(end))) > POSITION_STEP);
    return isPlain && (positionAt(entry) - positionAt(exit)) % guideAt(entry).path.cubics.length === 0;
  };
  const seam = closed ? ahead.findIndex((entry) => !goesOn(entry)) : 0;
  const isWhole = seam < 0;
  const entries = isWhole
    ? ahead.map((end) => end & ~1).sort((a, b) => positionAt(a) - positionAt(b))
    : closed
      ? ahead.slice(seam).concat(ahead.slice(0, seam))
      : follow(otherEnd(first)).slice(1).map(otherEnd).reverse().concat(ahead);

  const [cubics, frozen, stations] = [[] as Cubic[], new Set<number>(), [] as ArcStation[]];
  const [anchors, drawers] = [new Map<number, Anchor>(), [] as LayerContour[][]];
  for (let i = 0; i < entries.length;) {
    const [head, guide, offset] = [entries[i], guideAt(entries[i]), cubics.length];
    const sign = isBackward(head) ? -1 : 1;
    // Positions are negated on the way back, so that they always rise.
    const from = isWhole ? 0 : sign * positionAt(head);
    let to = sign * positionAt(head);
    const sourceAt = (position: number): number => offset + Math.floor(position) - Math.floor(from);
    do {
      yield;
      const { from: low, to: high } = borders.edges[segmentOf(entries[i])];
      stations.push({ node: borders.nodes[entries[i]], source: sourceAt(to), isOnVertex: to === from || to % 1 === 0 });
      for (let at = Math.floor(to); at < to + high - low; at++) {
        const source = wrapped(sign > 0 ? at : -at - 1, guide.path.cubics.length);
        const index = isWhole ? source : sourceAt(at);
        if (pairing.isFrozen[segmentOf(entries[i])] || guide.isFrozen(source)) frozen.add(index);
        const own = pairing.drawers[segmentOf(entries[i])];
        drawers[index] = drawers[index]?.concat(own) ?? own;
        // An anchor in the arm of a corner shortens it, and the mode might then take the corner for noise.
        const vertex = wrapped(sign * at, guide.path.cubics.length);
        const isCut =
          (at - to < 1 || to + high - low - at < 1) &&
          pairing.anchorAt(at - to < 1 ? entries[i] : otherEnd(entries[i]));
        const anchor = at > to && (guide.path.anchors.get(vertex) ?? (isCut && isSureCorner(guide, vertex) && "place"));
        if (anchor) anchors.set(index, anchor);
      }
      to += high - low;
    } while (++i < entries.length && goesOn(entries[i]));
    if (isWhole) break;
    const [start, end] = [borders.nodes[head].place, borders.nodes[otherEnd(entries[i - 1])].place];
    const parts =
      to - from > POSITION_STEP ? stretchBetween(guide.path.cubics, sign * from, sign * to) : [lineBetween(start, end)];
    for (const part of stretchWithEnds(parts, start, end)) cubics.push(part);
    const anchor = pairing.anchorAt(head) ?? (offset === 0 && !closed ? "place" : undefined);
    if (anchor) anchors.set(offset, anchor);
  }
  const last = otherEnd(entries[entries.length - 1]);
  if (!closed) {
    anchors.set(cubics.length, pairing.anchorAt(last) ?? "place");
    stations.push({ node: borders.nodes[last], source: cubics.length, isOnVertex: true });
  }
  // A neighbour with a finer tolerance gets it by mending, just where it needs it.
  const tolerance = entries.reduce((most, entry) => Math.max(most, pairing.tolerances[segmentOf(entry)]), 0);
  const path = { cubics: isWhole ? guideAt(first).path.cubics : cubics, closed, anchors };
  const isFrozen = (cubic: number): boolean => frozen.has(cubic);
  const arc = new TopoArc(
    id,
    { ...guideAt(first), path, tolerance, isLoose: () => false, isFrozen },
    (cubic) => drawers[cubic],
    stations,
  );
  for (const [at, end] of closed ? [] : [entries[0], last].entries()) {
    if (!pairing.pinned.has(borders.nodes[end])) borders.nodes[end].guests.push({ arc, isStart: at === 0 });
  }
  return { arc, entries };
}

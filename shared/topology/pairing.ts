/**
 * Decides by which edge an arc goes on at each node: along the first walk that is smooth there, or else along the first
 * to pass. A node is pinned where it cannot move onto the fit of that one arc.
 */
import { type Cubic, kinkBetween, roughLength, turnBetween } from "../geometry/cubic";
import { backwards, lineBetween, placeOn, startOf } from "../geometry/hull";
import { angleFrom } from "../geometry/point";
import { isBackward, otherEnd, segmentOf } from "../graph/graph";
import { NEAR_ARM } from "../path/corners";
import type { Anchor } from "../path/path";
import type { Steps } from "../steps";
import { anchorAlong, type Borders } from "./borders";
import { placeAlong, POSITION_STEP, stretchBetween, wrapped } from "./stretches";
import type { Junction, LayerContour } from "./topo-arc";

export interface ArcRules {
  /** In radians. */
  readonly cornerAngle: number;
  /** Whether a node may move onto the fit of the arc that passes it. Otherwise each junction is an anchor. */
  readonly movesJunctions: boolean;
}

/** At an anchor, an arc ends if the tolerances on its two sides differ by more than this share. */
const LIKE_TOLERANCES = 0.1;

/** The ends by which a walk comes to a node and leaves it. */
type Pass = readonly [number, number];

/** What the walks ask of edges and nodes, and the pairing of edge ends that follows from it. */
export class EndPairing {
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
  private readonly passes: Pass[] = [];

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
    return isBackward(end) ? backwards(cubics[cubics.length - 1]) : cubics[0];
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
    const [smooth, corners] = [[] as Pass[], [] as Pass[]];
    for (const [a, b] of this.passes) {
      yield;
      const turn = Math.abs(turnBetween(this.headingFrom(a) + Math.PI, this.headingFrom(b)));
      (turn > cornerAngle ? corners : smooth).push([a, b]);
      if (!movesJunctions && valences.get(nodes[a]) !== 2) pinned.add(nodes[a]);
    }
    const passed = new Set<Junction>();
    for (const [rank, [a, b]] of smooth.concat(corners).entries()) {
      if (a === b || partners[a] === b) continue;
      yield;
      const node = nodes[a];
      const isFree = partners[a] === undefined && partners[b] === undefined;
      const isSmooth = node.isExact && kinkBetween(backwards(this.cubicFrom(a)), this.cubicFrom(b)) <= cornerAngle;
      // Two arcs that pass through one node must both keep it.
      if (passed.has(node) && (isSmooth || (isFree && rank < smooth.length))) pinned.add(node);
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

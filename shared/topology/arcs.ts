/**
 * Strings edges into arcs, so that each border is fitted once. A node at which walks part is an anchor. Unlike in
 * TopoJSON, an arc may go on through it: along a walk that is smooth there, or else along the first to pass.
 */
import { kinkBetween } from "../geometry/cubic";
import { otherEnd, segmentOf } from "../graph/graph";
import type { Contour, Noise } from "../modes/mode";
import type { Anchor } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import type { Edges } from "./edges";
import { type Borders, type EdgeWalk, resistsSnapping } from "./borders";
import { isHeld, TopoArc } from "./topo-arc";

export interface TopoArcs {
  readonly all: readonly TopoArc[];
  /** By contour: its own arc, if it shares nothing. */
  readonly own: readonly (TopoArc | undefined)[];
  /** By edge: its arc, its index in that, and the end by which the arc enters it. */
  readonly arcOf: Int32Array;
  readonly indexOf: Int32Array;
  readonly entryOf: Int32Array;
}

/** The constraints that the contours put on edges and nodes, and the pairing of edge ends that follows from them. */
class Constraints {
  /** By edge: the finest tolerance of the contours that draw it, and the least that is left after snapping. */
  readonly tolerances: Float64Array;
  readonly usable: Float64Array;
  readonly isFrozen: Uint8Array;
  /** By node. */
  readonly valences: Int32Array;
  readonly isAnchor: Uint8Array;
  /** By end: whether its direction stays, and the end by which its arc goes on, or -1. */
  readonly keepsDirection: Uint8Array;
  readonly partners: Int32Array;
  /** The ends by which a walk comes to a node and leaves it, side by side. */
  readonly passes: number[] = [];

  constructor(readonly edges: Edges) {
    const [count, nodes] = [edges.cubics.length, edges.nodes.places.length];
    this.tolerances = new Float64Array(count).fill(Infinity);
    this.usable = new Float64Array(count).fill(Infinity);
    this.isFrozen = new Uint8Array(count);
    this.valences = new Int32Array(nodes);
    this.isAnchor = new Uint8Array(nodes);
    this.keepsDirection = new Uint8Array(2 * count);
    this.partners = new Int32Array(2 * count).fill(-1);
  }

  *add(contour: Contour, { halfEdges, snapDistance, anchorSnap }: EdgeWalk): Steps<void> {
    const { path, tolerance, isFrozen } = contour;
    const { nodeAt } = this.edges;
    const exitOf = (halfEdge: number): number =>
      otherEnd(halfEdges[(halfEdge + halfEdges.length) % halfEdges.length].entry);
    for (const [i, { entry, source, startsOnVertex }] of halfEdges.entries()) {
      if ((i & 63) === 0) yield;
      const [edge, node, far] = [segmentOf(entry), nodeAt[entry], nodeAt[otherEnd(entry)]];
      if (this.tolerances[edge] === Infinity) for (const end of [node, far]) this.valences[end]++;
      this.tolerances[edge] = Math.min(this.tolerances[edge], tolerance);
      this.usable[edge] = Math.min(this.usable[edge], tolerance - snapDistance - anchorSnap);
      if (isFrozen(source)) this.isFrozen[edge] = this.isAnchor[node] = this.isAnchor[far] = 1;
      const passes = i > 0 || path.closed;
      if (passes) this.passes.push(exitOf(i - 1), entry);
      // A T-junction shortens the arm of a corner, which the mode might then take for noise.
      const isBesideCut = [i + 1, i - 1 + halfEdges.length].some(
        (halfEdge) => !halfEdges[halfEdge % halfEdges.length].startsOnVertex,
      );
      const stays = startsOnVertex && (isBesideCut ? resistsSnapping(contour, source) : isHeld(path, source));
      if (stays || exitOf(i - 1) === entry) this.isAnchor[node] = 1;
      if (!startsOnVertex || path.anchors.get(source) !== "direction") continue;
      this.keepsDirection[entry] = 1;
      if (passes) this.keepsDirection[exitOf(i - 1)] = 1;
    }
    if (path.closed) return;
    this.isAnchor[nodeAt[exitOf(-1)]] = 1;
    if (path.anchors.get(path.cubics.length) === "direction") this.keepsDirection[exitOf(-1)] = 1;
  }

  /** Chooses the edge by which each arc goes on: first at smooth passes, and then at corners. */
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
        // The two sides are fitted apart, and would meet at a kink unless both keep their tangent.
        else if (isSmooth) this.keepsDirection[a] = this.keepsDirection[b] = 1;
      }
    }
  }

  anchorAt(end: number): Anchor | undefined {
    const node = this.edges.nodeAt[end];
    if (this.keepsDirection[end] || this.keepsDirection[this.partners[end]]) return "direction";
    return this.isAnchor[node] || this.valences[node] !== 2 ? "place" : undefined;
  }
}

/**
 * An arc is fitted at its finest tolerance. So it ends at an anchor where tolerances differ by more than this share.
 */
const LIKE_TOLERANCES = 0.1;

export function* arcsOf(contours: readonly Contour[], { edges, walks }: Borders, cornerAngle: number): Steps<TopoArcs> {
  const constraints = new Constraints(edges);
  for (const [index, walk] of walks.entries()) if (walk) yield* constraints.add(contours[index], walk);
  yield* constraints.pairEnds(cornerAngle);

  const all: TopoArc[] = [];
  const own: (TopoArc | undefined)[] = [];
  const [arcOf, indexOf, entryOf] = [0, 1, 2].map(() => new Int32Array(edges.cubics.length).fill(-1));
  let turn = 0;
  for (const [index, contour] of contours.entries()) {
    if (isTimeToYield(turn++)) yield;
    const walk = walks[index];
    own.push(walk ? undefined : all[all.push(new TopoArc(all.length, contour, index)) - 1]);
    for (const { entry } of walk?.halfEdges ?? []) {
      if (isTimeToYield(turn++)) yield;
      if (arcOf[segmentOf(entry)] < 0) {
        const { entries, closed } = yield* follow(constraints.partners, entry);
        entries.forEach((end, i) => {
          [arcOf[segmentOf(end)], indexOf[segmentOf(end)], entryOf[segmentOf(end)]] = [all.length, i, end];
        });
        all.push(new TopoArc(all.length, yield* contourOfEdges(constraints, entries, closed, contour.noise), index));
      }
      const { owners } = all[arcOf[segmentOf(entry)]];
      if (owners[owners.length - 1] !== index) owners.push(index);
    }
  }
  return { all, own, arcOf, indexOf, entryOf };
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

function* contourOfEdges(
  constraints: Constraints,
  entries: readonly number[],
  closed: boolean,
  noise: Noise,
): Steps<Contour> {
  const anchors = new Map<number, Anchor>();
  const cubics = [];
  let tolerance = Infinity;
  for (const [i, entry] of entries.entries()) {
    if (isTimeToYield(i)) yield;
    const anchor = constraints.anchorAt(entry);
    if (anchor) anchors.set(i, anchor);
    cubics.push(constraints.edges.cubicFrom(entry));
    tolerance = Math.min(tolerance, constraints.usable[segmentOf(entry)]);
  }
  if (!closed) anchors.set(entries.length, constraints.anchorAt(otherEnd(entries[entries.length - 1])) ?? "place");
  return {
    path: { cubics, closed, anchors },
    tolerance,
    noise,
    isLoose: () => false,
    isFrozen: (cubic) => constraints.isFrozen[segmentOf(entries[cubic])] === 1,
  };
}

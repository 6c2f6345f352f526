/**
 * Finds the borders: what two contours both draw, or one draws twice. Each contour is snapped to nodes and rewritten as
 * a walk along edges. Only a contour that shares an edge keeps its walk; the others are fitted as they are.
 */
import { chordLength, type Cubic, kinkBetween, roughLength } from "../geometry/cubic";
import { endOf, lineBetween, startOf } from "../geometry/hull";
import { distanceBetween } from "../geometry/point";
import { isBackward, otherEnd, segmentOf } from "../graph/graph";
import type { Contour } from "../modes/mode";
import { FAR_ARM, SURE_CORNER_TURN } from "../path/corners";
import { isTimeToYield, type Steps } from "../steps";
import { controlDistance, Edges } from "./edges";
import { type CutEdge, cutAtOverlaps } from "./overlaps";
import { type Rounding, nodesOf } from "./nodes";
import { isHeld } from "./topo-arc";

/** The share of the tolerance that snapping may use. A contour that needs more, among near copies, shares nothing. */
const MOST_SNAPPED_SHARE = 0.75;

export interface HalfEdge {
  /** The end by which it enters its edge. */
  readonly entry: number;
  /** The contour's cubic on which it starts, and whether at that cubic's vertex or at a T-junction inside it. */
  readonly source: number;
  readonly startsOnVertex: boolean;
}

export interface EdgeWalk {
  readonly halfEdges: readonly HalfEdge[];
  /** How far snapping has moved the edges from the contour. */
  readonly snapDistance: number;
  /** The largest distance from its node of a vertex that resists snapping. */
  readonly anchorSnap: number;
}

export interface Borders {
  readonly edges: Edges;
  /** By contour. Absent where it shares nothing. */
  readonly walks: readonly (EdgeWalk | undefined)[];
}

/** Whether a vertex keeps its own place when its node is elsewhere: an anchor, an end, or a sure corner. */
export function resistsSnapping({ path, tolerance }: Contour, vertex: number): boolean {
  if (isHeld(path, vertex)) return true;
  const { cubics } = path;
  const [before, after] = [cubics[(vertex || cubics.length) - 1], cubics[vertex % cubics.length]];
  return (
    Math.min(chordLength(before), chordLength(after)) >= FAR_ARM * tolerance &&
    kinkBetween(before, after) > SURE_CORNER_TURN
  );
}

/** `leastRetrace` is in tolerances: what a contour draws twice is a border only if it is longer. */
export function* bordersOf(contours: readonly Contour[], rounding: Rounding, leastRetrace: number): Steps<Borders> {
  const edges = new Edges(yield* nodesOf(contours, rounding));
  if (contours.length === 1 && !edges.nodes.isAnyShared) return { edges, walks: [] };
  let walks: EdgeWalk[] = [];
  for (const [index, contour] of contours.entries()) {
    walks.push(yield* walkOf(contour, edges, (vertex) => edges.nodes.at(index, vertex)));
    if ((index & 7) === 7) yield;
  }
  const cutEdges = contours.length > 1 ? yield* cutAtOverlaps(edges) : new Map<number, CutEdge>();
  if (cutEdges.size > 0) walks = yield* withCuts(walks, cutEdges);
  const shares = yield* whichShare(contours, walks, edges, leastRetrace);
  const isUsable = ({ snapDistance, anchorSnap }: EdgeWalk, i: number): boolean =>
    snapDistance + anchorSnap <= MOST_SNAPPED_SHARE * contours[i].tolerance;
  return { edges, walks: walks.map((walk, i) => (shares[i] && isUsable(walk, i) ? walk : undefined)) };
}

function* walkOf(contour: Contour, edges: Edges, nodeAt: (vertex: number) => number): Steps<EdgeWalk> {
  const { places, roundings } = edges.nodes;
  const { path } = contour;
  const { cubics } = path;
  const halfEdges: HalfEdge[] = [];
  let [snapDistance, anchorSnap] = [0, 0];
  // A cubic within one node is a repeated point, and is dropped. The next half-edge starts at its anchor, if any.
  let source = 0;
  for (let i = 0; i < cubics.length; i++) {
    if ((i & 31) === 31) yield;
    const [cubic, from, to] = [cubics[i], nodeAt(i), nodeAt(i + 1)];
    const startGap = distanceBetween(startOf(cubic), places[from]);
    const endGap = distanceBetween(endOf(cubic), places[to]);
    if (startGap > anchorSnap && resistsSnapping(contour, i)) anchorSnap = startGap;
    if (endGap > anchorSnap && resistsSnapping(contour, i + 1)) anchorSnap = endGap;
    const dot: Cubic | false = from === to && lineBetween(places[to], places[to]);
    const isRepeat = dot && controlDistance(cubic, dot) <= roundings[to];
    if (isRepeat) snapDistance = Math.max(snapDistance, controlDistance(cubic, dot));
    if (isRepeat && !isHeld(path, source)) source = i + 1;
    else if (!isRepeat || isHeld(path, i + 1) || i === cubics.length - 1) {
      const entry = isRepeat ? edges.add(dot, from, to) : edges.enter(cubic, from, to);
      snapDistance = Math.max(snapDistance, controlDistance(cubic, edges.cubicFrom(entry)));
      halfEdges.push({ entry, source, startsOnVertex: true });
      source = i + 1;
    }
  }
  return { halfEdges, snapDistance, anchorSnap };
}

function* withCuts(walks: readonly EdgeWalk[], cutEdges: ReadonlyMap<number, CutEdge>): Steps<EdgeWalk[]> {
  const result: EdgeWalk[] = [];
  let turn = 0;
  for (const walk of walks) {
    const halfEdges: HalfEdge[] = [];
    let snapDistance = 0;
    for (const halfEdge of walk.halfEdges) {
      if (isTimeToYield(turn++)) yield;
      const cut = cutEdges.get(segmentOf(halfEdge.entry));
      snapDistance = Math.max(snapDistance, cut?.snapDistance ?? 0);
      const entries = !cut
        ? [halfEdge.entry]
        : isBackward(halfEdge.entry)
          ? cut.entries.map(otherEnd).reverse()
          : cut.entries;
      entries.forEach((entry, i) => halfEdges.push({ entry, source: halfEdge.source, startsOnVertex: i === 0 }));
    }
    result.push({ ...walk, halfEdges, snapDistance: walk.snapDistance + snapDistance });
  }
  return result;
}

/** By contour, 1 if it has a border. */
function* whichShare(
  contours: readonly Contour[],
  walks: readonly EdgeWalk[],
  edges: Edges,
  leastRetrace: number,
): Steps<Uint8Array> {
  const shares = new Uint8Array(walks.length);
  const owners = new Int32Array(edges.cubics.length).fill(-1);
  const isRetraced = new Uint8Array(edges.cubics.length);
  let turn = 0;
  for (const [index, { halfEdges }] of walks.entries()) {
    for (const { entry } of halfEdges) {
      if (isTimeToYield(turn++)) yield;
      const owner = owners[segmentOf(entry)];
      if (owner === index) isRetraced[segmentOf(entry)] = 1;
      else if (owner >= 0) shares[index] = shares[owner] = 1;
      owners[segmentOf(entry)] = index;
    }
    for (let i = 0, length = 0; i < halfEdges.length && !shares[index]; i++) {
      if (isTimeToYield(turn++)) yield;
      const edge = segmentOf(halfEdges[i].entry);
      length = isRetraced[edge] ? length + roughLength(edges.cubics[edge]) : 0;
      if (length > leastRetrace * contours[index].tolerance) shares[index] = 1;
    }
  }
  return shares;
}

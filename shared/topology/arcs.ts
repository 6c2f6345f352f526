/**
 * Strings edges into arcs, so that each border is fitted once. Unlike in TopoJSON, an arc may go on through a node, so
 * a whole shape is often one arc, and is fitted as if it stood alone.
 */
import type { Cubic } from "../geometry/cubic";
import { lineBetween } from "../geometry/hull";
import { isBackward, otherEnd, segmentOf } from "../graph/graph";
import type { Anchor } from "../path/path";
import type { Steps } from "../steps";
import type { Borders } from "./borders";
import { type ArcRules, EndPairing } from "./pairing";
import { POSITION_STEP, stretchBetween, stretchWithEnds, wrapped } from "./stretches";
import { type ArcStation, isSureCorner, type LayerContour, TopoArc } from "./topo-arc";

export interface TopoArcs {
  readonly all: readonly TopoArc[];
  /** By contour: the arc that is just this contour, if there is one. */
  readonly own: readonly (TopoArc | undefined)[];
  /** By edge: its arc, its index in that, and the end by which the arc enters it. */
  readonly ofEdge: readonly { readonly arc: TopoArc; readonly index: number; readonly entry: number }[];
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

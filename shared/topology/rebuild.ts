/**
 * Rebuilds a contour that has borders from the fits of its arcs, cut at the nodes, so that neighbours get the same
 * curves. They were fitted to the leaders, so their distance from this contour is proved anew.
 */
import { chordLength, type Cubic, isLine } from "../geometry/cubic";
import { bulgeOf, distanceToChord, endOf, lineBetween, startOf, withEnds } from "../geometry/hull";
import { distanceBetween, type Vector } from "../geometry/point";
import { otherEnd, segmentOf } from "../graph/graph";
import { centreOf, NO_DEVIATION, originalPiece, type Piece, rotated } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import type { TopoArcs } from "./arcs";
import type { Borders, HalfEdge } from "./borders";
import { controlDistance } from "./courses";
import { locate, type Located } from "./junctions";
import { matchAlong } from "./proof";
import { lengthAlong, stretchBetween, stretchWithEnds, wrapped } from "./stretches";
import { isHeld, isSureCorner, type LayerContour, type Span, type ArcStation, type TopoArc } from "./topo-arc";

/** A span, or a part of one, as a walk meets it. */
export interface SpanPart {
  readonly span: Span;
  readonly cubic: Cubic;
}

/** A length below this share of the tolerance is floating-point rounding. */
const UNMOVED_SHARE = 1e-5;
/** How many vertices to each side of a joint's foot are compared with the joint. */
const MOST_VERTICES_BESIDE = 4;

/** Exact copies all get a point where one of them turns off, so that they have the same segments. */
export function keepsPoint({ node }: ArcStation): boolean {
  return node.isExact && node.guests.length > 0;
}

export class SpanCutter {
  private readonly located = new Map<TopoArc, Located>();

  constructor(
    private readonly borders: Borders,
    private readonly arcs: TopoArcs,
  ) {}

  /** The parts along a walk, and the position on the contour at which they start, if that is known. */
  *partsAlong(walk: readonly HalfEdge[], closed: boolean): Steps<{ parts: SpanPart[]; start: number | undefined }> {
    const steps = walk.map(({ entry, position }) => {
      const { arc, index, entry: forward } = this.arcs.ofEdge[segmentOf(entry)];
      const way = entry === forward ? 1 : -1;
      return { arc, entry, position, way, from: index + Number(way < 0), to: index + Number(way > 0) };
    });
    const goesOn = (i: number): boolean => {
      const [{ arc, way, from }, before] = [steps[i], steps[wrapped(i - 1, steps.length)]];
      const count = arc.stations.length;
      const isNext =
        before.arc === arc && before.way === way && wrapped(from - before.to, count + Number(!arc.path.closed)) === 0;
      return isNext && (closed || i > 0) && !keepsPoint(arc.stations[from % count]);
    };
    const seam = steps.findIndex((_, i) => !goesOn(i));
    const order = rotated(Array.from(steps.keys()), Math.max(0, seam));
    const parts: SpanPart[] = [];
    for (let i = 0; i < order.length;) {
      yield;
      const first = steps[order[i]];
      const fit = this.located.get(first.arc) ?? locate(first.arc, ({ now }) => now);
      this.located.set(first.arc, fit);
      const { spans, cubics, positions } = fit;
      const from = seam < 0 ? 0 : positions[first.from];
      let to = from;
      do to += positions[steps[order[i]].to] - positions[steps[order[i]].from];
      while (++i < order.length && goesOn(order[i]));
      const ends = [first.entry, otherEnd(steps[order[i - 1]].entry)].map((end) => this.borders.nodes[end].now);
      const stretch = stretchBetween(cubics, from, to);
      for (const [k, part] of (seam < 0 ? stretch : stretchWithEnds(stretch, ends[0], ends[1])).entries()) {
        const span = spans[wrapped(to > from ? Math.floor(from) + k : Math.ceil(from) - 1 - k, spans.length)];
        const least = UNMOVED_SHARE * span.arc.contour.tolerance;
        // A straight cubic loses its handles, so that it is a line in every contour that draws it.
        const cubic = !span.isExact && bulgeOf(part) <= least ? lineBetween(startOf(part), endOf(part)) : part;
        if (chordLength(cubic) + bulgeOf(cubic) > least || chordLength(span.piece.cubic) <= least)
          parts.push({ span, cubic });
      }
    }
    return { parts, start: seam < 0 ? undefined : steps[seam].position };
  }
}

export interface Rebuilt {
  /** Missing if there are strays, or if the pieces would not keep the contour's anchors. */
  readonly pieces?: readonly Piece[];
  /** The spans that are too far from the contour. */
  readonly strays: readonly Span[];
}

/** Within `slack` of an anchor, a joint is that anchor. With `keepsCorners`, the same holds for a sure corner. */
export function* rebuild(
  contour: LayerContour,
  { parts: given, start }: { parts: readonly SpanPart[]; start: number | undefined },
  slack: number,
  keepsCorners: boolean,
): Steps<Rebuilt> {
  const { path, tolerance } = contour;
  const count = path.cubics.length;
  if (given.length === 0) return { strays: [] };
  let parts = given;
  let proved = yield* matchAlong(
    contour,
    parts.map(({ cubic }) => cubic),
    start,
  );
  // A contour may draw its start twice, and the proof may have begun at the wrong pass. It then begins where it held.
  if (path.closed && start === undefined && !proved[proved.length - 1].deviation) {
    const held = proved.map(({ deviation }) => !!deviation).lastIndexOf(true);
    if (held > 0) {
      const again = { parts: rotated(given, held), start: wrapped(proved[held].position, count) };
      return yield* rebuild(contour, again, slack, keepsCorners);
    }
  }
  // No finer fit mends a leader's own input. Where that is too far, the contour keeps its own.
  const isLost = (i: number): boolean => !proved[i].deviation && given[i].span.isExact;
  if (given.some((_, i) => isLost(i))) {
    const patched: SpanPart[] = [];
    for (const [i, { span, cubic }] of given.entries()) {
      const own = isLost(i)
        ? stretchBetween(path.cubics, proved[i].position, proved[i + 1]?.position ?? proved[0].position + count)
        : [];
      for (const part of own.length > 0 ? stretchWithEnds(own, startOf(cubic), endOf(cubic)) : [cubic])
        patched.push({ span, cubic: part });
    }
    parts = patched;
    proved = yield* matchAlong(
      contour,
      parts.map(({ cubic }) => cubic),
      start,
    );
  }
  const strays = parts.filter((_, i) => !proved[i].deviation).map(({ span }) => span);
  if (strays.length > 0) return { strays };

  const vertexAt = (vertex: number): Vector => startOf(path.cubics[wrapped(vertex, count)]);
  const joints: { source: number; isNear: boolean; stays: boolean; place: Vector }[] = [];
  for (let i = 0; i < parts.length; i++) {
    if (isTimeToYield(i)) yield;
    const [place, under] = [startOf(parts[i].cubic), Math.floor(proved[i].position)];
    const least = i > 0 ? joints[i - 1].source : path.closed ? -Infinity : -1;
    const most = !path.closed
      ? i > 0
        ? count - 1
        : 0
      : i > 0
        ? joints[0].source + count - Number(joints[0].isNear)
        : Infinity;
    const priceOf = (vertex: number): number =>
      distanceBetween(vertexAt(vertex), place) - (isHeld(path, wrapped(vertex, count)) ? slack : 0);
    let near: number | undefined;
    for (
      let at = Math.max(least + 1, under - MOST_VERTICES_BESIDE);
      at <= Math.min(most, under + MOST_VERTICES_BESIDE);
      at++
    ) {
      const isHere =
        distanceBetween(vertexAt(at), place) <= slack &&
        lengthAlong(stretchBetween(path.cubics, at, proved[i].position)) <= tolerance;
      if (isHere && (near === undefined || priceOf(at) < priceOf(near))) near = at;
    }
    const source = near ?? Math.max(least, Math.min(most, under));
    const isFirm = isHeld(path, wrapped(source, count)) || (keepsCorners && isSureCorner(contour, source));
    const stays = near !== undefined && (isFirm || distanceBetween(vertexAt(near), place) <= UNMOVED_SHARE * tolerance);
    joints.push({ source, isNear: near !== undefined, stays, place: stays ? vertexAt(source) : place });
  }
  const finish = { source: count, isNear: true, stays: true, place: endOf(path.cubics[count - 1]) };
  joints.push(path.closed ? { ...joints[0], source: joints[0].source + count } : finish);

  const pieces: Piece[] = [];
  for (let from = 0, to = 1; from < parts.length; from = to++) {
    if (isTimeToYield(from)) yield;
    const source = wrapped(joints[from].source, count);
    const own = path.cubics[source];
    while (to < parts.length && joints[to].source === joints[from].source) to++;
    // Where the parts are together still one cubic of the contour, that cubic takes their place.
    const isAsDrawn = ({ span, cubic }: SpanPart, i: number): boolean =>
      (proved[from + i].deviation?.distance ?? 0) <= slack &&
      (span.isExact || (isLine(own) && isLine(cubic) && distanceToChord(own, cubic[0], cubic[1]) <= slack / 2));
    const isWhole = joints[from].isNear && joints[to].isNear && joints[to].source === joints[from].source + 1;
    const isOwn = isWhole && parts.slice(from, to).every(isAsDrawn);
    for (let i = from; i < (isOwn ? from + 1 : to); i++) {
      const [head, tail] = [joints[i], joints[isOwn ? to : i + 1]];
      const drawn = isOwn && (to > from + 1 || isLine(own)) ? own : parts[i].cubic;
      const cubic = withEnds(drawn, head.place, tail.place);
      const { deviation = NO_DEVIATION } = proved[i];
      const proof = isOwn ? controlDistance(drawn, own) : deviation.distance;
      const distance = proof + controlDistance(cubic, drawn);
      if (distance >= tolerance) return { strays: [parts[i].span] };
      const { piece } = parts[i].span;
      if (isOwn && head.stays && tail.stays && (contour.isFrozen(source) || distance <= UNMOVED_SHARE * tolerance))
        pieces.push(originalPiece(path, source));
      else
        pieces.push({
          ...piece,
          cubic,
          source,
          startsOnVertex: head.stays,
          isOriginal: false,
          centre: centreOf(piece),
          deviation: { ...deviation, distance },
        });
    }
  }
  const staying = new Map(pieces.filter(({ startsOnVertex }) => startsOnVertex).map((piece) => [piece.source, piece]));
  const isKept = (vertex: number): boolean =>
    vertex === count || (staying.has(vertex) && (!contour.isFrozen(vertex) || !!staying.get(vertex)?.isOriginal));
  return Array.from(path.anchors.keys()).every(isKept) && (path.closed || isKept(0)) ? { pieces, strays } : { strays };
}

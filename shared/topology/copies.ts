/**
 * Rebuilds each contour that has a border from the fitted arcs, forward or backward, so that neighbours get identical
 * curves. A cubic that the fit has left alone comes back as the contour's own.
 */
import { isLine, lineCubic } from "../geometry/cubic";
import { backwards, bulgeOf, distanceToChord, endOf, startOf, withEnds } from "../geometry/hull";
import { distanceBetween } from "../geometry/point";
import { otherEnd, segmentOf } from "../graph/graph";
import type { Contour } from "../modes/mode";
import { centreOf, originalPiece, originalPieces, type Piece, rotated } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import { controlDistance } from "./edges";
import { type HalfEdge, type EdgeWalk, resistsSnapping } from "./borders";
import type { Span, TopoArc } from "./topo-arc";
import type { TopoArcs } from "./arcs";

/** A span as it is met along an arc, in either direction. */
interface Step {
  readonly span: Span;
  readonly startsOnNode: boolean;
}

/** The steps that start on each cubic of an arc: at twice its index going forward, and one more going back. */
type StepIndex = (Step[] | undefined)[];

export interface ContourCopy {
  readonly pieces: readonly Piece[];
  /** The spans that it is made of. */
  readonly spans: readonly Span[];
  /** Whether the points added at T-junctions are as many as the fit saved. */
  readonly isNoGain: boolean;
}

/** A move below this share of the tolerance is floating-point rounding, and does not count as a change. */
const UNMOVED_SHARE = 1e-5;

export class Copier {
  private readonly stepIndices = new WeakMap<readonly Span[], StepIndex>();

  constructor(private readonly arcs: TopoArcs) {}

  *copy(contour: Contour, walk: EdgeWalk): Steps<ContourCopy> {
    const { all, arcOf, indexOf, entryOf } = this.arcs;
    const { path } = contour;
    const spans: Span[] = [];
    const pieces: Piece[] = [];
    const atCuts = new Set<Piece>();
    for (const [i, halfEdge] of walk.halfEdges.entries()) {
      if ((i & 31) === 0) yield;
      const edge = segmentOf(halfEdge.entry);
      const arc = all[arcOf[edge]];
      const isAgainst = entryOf[edge] === otherEnd(halfEdge.entry);
      const stepIndex = this.stepIndices.get(arc.spans) ?? (yield* this.file(arc));
      for (const step of stepIndex[2 * indexOf[edge] + Number(isAgainst)] ?? []) {
        spans.push(step.span);
        pieces.push(pieceOfStep(walk, halfEdge, step, isAgainst));
        if (step.startsOnNode && !halfEdge.startsOnVertex) atCuts.add(pieces[pieces.length - 1]);
      }
    }
    const kept = yield* withOwnCubics(contour, walk, pieces, spans);
    const isAsItWas = kept.length === path.cubics.length && kept.every(({ isOriginal }) => isOriginal);
    if (isAsItWas) return { pieces: originalPieces(path), spans, isNoGain: false };
    const isNoGain = kept.length >= path.cubics.length && kept.some((piece) => atCuts.has(piece));
    return { pieces: yield* snappedToNodes(contour, kept), spans, isNoGain };
  }

  private *file({ path, spans }: TopoArc): Steps<StepIndex> {
    const count = path.cubics.length;
    const stepIndex: StepIndex = new Array(2 * count);
    // The spans on one cubic must be in order, so a closed arc starts where the cubic changes.
    const seam = spans.findIndex(({ piece }) => piece.source !== spans[spans.length - 1].piece.source);
    const inOrder = path.closed && seam > 0 ? rotated(spans, seam) : spans;
    for (const [i, span] of inOrder.entries()) {
      if (isTimeToYield(i)) yield;
      const { source, startsOnVertex } = span.piece;
      (stepIndex[2 * source] ??= []).push({ span, startsOnNode: startsOnVertex });
      // Going back, the span before this one starts where this one does.
      if (i === 0 && !path.closed) continue;
      const back = 2 * ((source - Number(startsOnVertex) + count) % count) + 1;
      const step = { span: inOrder[(i || inOrder.length) - 1], startsOnNode: startsOnVertex };
      if (startsOnVertex && i === 0) (stepIndex[back] ??= []).unshift(step);
      else (stepIndex[back] ??= []).splice(stepIndex[back][0]?.startsOnNode ? 1 : 0, 0, step);
    }
    if (!path.closed) (stepIndex[2 * count - 1] ??= []).unshift({ span: spans[spans.length - 1], startsOnNode: true });
    this.stepIndices.set(spans, stepIndex);
    return stepIndex;
  }
}

/**
 * A step as a piece of the contour. Until it is snapped, `startsOnVertex` means that it starts at that vertex's node.
 */
function pieceOfStep(
  { snapDistance, anchorSnap }: EdgeWalk,
  halfEdge: HalfEdge,
  step: Step,
  isAgainst: boolean,
): Piece {
  const piece = step.span.isExact ? step.span.piece : asLineIfStraight(step.span);
  return {
    ...piece,
    cubic: isAgainst ? backwards(piece.cubic) : piece.cubic,
    source: halfEdge.source,
    startsOnVertex: step.startsOnNode && halfEdge.startsOnVertex,
    isOriginal: false,
    centre: centreOf(piece),
    deviation: { ...piece.deviation, distance: piece.deviation.distance + snapDistance + anchorSnap },
  };
}

/** Drops the handles of a straight cubic, so that it is a line in every contour that draws it. */
function asLineIfStraight({ piece, arc }: Span): Piece {
  const { cubic: c, deviation } = piece;
  const bulge = bulgeOf(c);
  if (bulge > UNMOVED_SHARE * arc.contour.tolerance) return piece;
  const distance = deviation.distance + bulge;
  return { ...piece, cubic: lineCubic(c[0], c[1], c[6], c[7]), deviation: { ...deviation, distance } };
}

/** Where some pieces together are still one cubic of the contour, puts that cubic in their place. */
function* withOwnCubics(
  { path, tolerance }: Contour,
  { snapDistance }: EdgeWalk,
  pieces: readonly Piece[],
  spans: readonly Span[],
): Steps<Piece[]> {
  const isOnVertex = ({ cubic, source, startsOnVertex }: Piece): boolean =>
    startsOnVertex || distanceBetween(startOf(cubic), startOf(path.cubics[source])) <= UNMOVED_SHARE * tolerance;
  const result: Piece[] = [];
  for (let from = 0, to = 1; from < pieces.length; from = to++) {
    if (isTimeToYield(from)) yield;
    const { source } = pieces[from];
    while (pieces[to]?.source === source) to++;
    const next = pieces[path.closed ? to % pieces.length : to] as Piece | undefined;
    const endsOnVertex = (next?.source ?? 0) === (source + 1) % path.cubics.length && (!next || isOnVertex(next));
    const isWhole = isOnVertex(pieces[from]) && endsOnVertex;
    const own = path.cubics[source];
    const isStraight = ({ cubic }: Piece): boolean =>
      isLine(own) &&
      isLine(cubic) &&
      distanceToChord(own, cubic[0], cubic[1]) <= snapDistance + UNMOVED_SHARE * tolerance;
    if (isWhole && pieces.slice(from, to).every((piece, i) => spans[from + i].isExact || isStraight(piece))) {
      const ends = [startOf(pieces[from].cubic), endOf(pieces[to - 1].cubic)];
      const cubic = to - from === 1 && !isLine(own) ? pieces[from].cubic : withEnds(own, ends[0], ends[1]);
      result.push({ ...pieces[from], cubic, isOriginal: true });
    } else for (let i = from; i < to; i++) result.push(pieces[i]);
  }
  return result;
}

/** Snaps a changed contour to its nodes, so that its borders equal its neighbours' to the last digit. */
function* snappedToNodes(contour: Contour, pieces: readonly Piece[]): Steps<Piece[]> {
  const { path, isFrozen } = contour;
  const result: Piece[] = [];
  for (const piece of pieces) {
    if (isTimeToYield(result.length)) yield;
    const { cubic, source } = piece;
    const own = path.cubics[source];
    const stays =
      (cubic[0] === own[0] && cubic[1] === own[1]) || (piece.startsOnVertex && resistsSnapping(contour, source));
    if (piece.isOriginal && (isFrozen(source) || controlDistance(cubic, own) === 0)) {
      result.push(originalPiece(path, source));
    } else result.push({ ...piece, startsOnVertex: stays, isOriginal: false });
  }
  return result;
}

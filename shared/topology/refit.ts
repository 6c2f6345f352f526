/** Applies a plan: cuts each window out of its arc as a contour for the mode, and splices the result into the spans. */
import type { Cubic } from "../geometry/cubic";
import { endOf, halvesOf, startOf, withEnds } from "../geometry/hull";
import type { Vector } from "../geometry/point";
import type { Contour, Outcome } from "../modes/mode";
import { type Anchor, originalPiece, type Path, type Piece } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import type { Span, TopoArc } from "./topo-arc";
import type { RefitPlan, Window } from "./windows";

export function isWindow(entry: Span | Window): entry is Window {
  return !("piece" in entry);
}

export function* contourOfWindow({ path, contour }: TopoArc, { stops, tolerance }: Window): Steps<Contour> {
  if (!stops) return { ...contour, path, tolerance };
  const count = path.cubics.length;
  const [from, end] = stops.map(({ position }) => position);
  const to = end > from ? end : end + count;
  const first = Math.floor(from);
  const cubics: Cubic[] = [];
  const anchors = new Map<number, Anchor>();
  for (let i = first; i < to; i++) {
    if (isTimeToYield(i)) yield;
    const [cubic, anchor] = [path.cubics[i % count], i === first ? stops[0].anchor : path.anchors.get(i % count)];
    if (anchor) anchors.set(cubics.length, anchor);
    cubics.push(i < from ? halvesOf(cubic)[1] : i + 1 > to ? halvesOf(cubic)[0] : cubic);
  }
  if (stops[1].anchor) anchors.set(cubics.length, stops[1].anchor);
  return {
    ...contour,
    path: { cubics, closed: false, anchors },
    tolerance,
    isLoose: () => false,
    isFrozen: (cubic) => contour.isFrozen((first + cubic) % count),
  };
}

/**
 * Makes each piece end exactly where the next starts. Scaling back from a mode's units parts them in the last digit.
 */
export function* withExactJoints({ cubics, closed }: Path, outcome: Outcome): Steps<Outcome> {
  const { pieces, movesEnd } = outcome;
  const startAt = ({ cubic, source, startsOnVertex }: Piece): Vector =>
    startOf(startsOnVertex ? cubics[source] : cubic);
  const last = closed
    ? startAt(pieces[0])
    : endOf(movesEnd ? pieces[pieces.length - 1].cubic : cubics[cubics.length - 1]);
  const joined: Piece[] = [];
  for (const [i, piece] of pieces.entries()) {
    if (isTimeToYield(i)) yield;
    const end = i + 1 < pieces.length ? startAt(pieces[i + 1]) : last;
    joined.push(piece.isOriginal ? piece : { ...piece, cubic: withEnds(piece.cubic, startAt(piece), end) });
  }
  return { ...outcome, pieces: joined };
}

export function* applyPlan(arc: TopoArc, plan: RefitPlan, outcomes: ReadonlyMap<Window, Outcome>): Steps<void> {
  const { cubics, closed } = arc.path;
  // At first an exact span needs no check of its own: any fault involves an inexact one, and all of those are new.
  // Later it may cross a span that has already been checked.
  const isFirstFit = arc.spans.length === 0;
  const spans: Span[] = [];
  arc.extras = {};
  for (const entry of plan) {
    if (!isWindow(entry)) {
      if (isTimeToYield(spans.push(entry))) yield;
      continue;
    }
    const { pieces, ...extras } = outcomes.get(entry) ?? { pieces: [] };
    const { stops, tolerance, hindrance } = entry;
    if (!stops) arc.extras = extras;
    const from = stops?.[0].position ?? 0;
    for (const [i, given] of pieces.entries()) {
      const source = (Math.floor(from) + given.source) % cubics.length;
      const startsAtCut = i === 0 && from % 1 > 0;
      const isOriginal = given.isOriginal && given.cubic === cubics[source];
      const startsOnVertex = given.startsOnVertex && !startsAtCut;
      const piece = stops ? { ...given, source, startsOnVertex, isOriginal } : given;
      const isExact = given.isOriginal;
      const state = isExact && isFirstFit ? "checked" : "new";
      if (isTimeToYield(spans.push({ arc, piece, tolerance, isExact, startsAtCut, hindrance, state }))) yield;
    }
  }
  const result = isFirstFit ? spans : yield* withHalvesJoined(spans, closed);
  const staying = new Set(isFirstFit ? [] : result);
  for (const span of arc.spans) if (!staying.has(span)) span.state = "replaced";
  arc.spans = result;
}

/** Where both sides of a cut have been restored, puts the whole cubic in the place of its halves. */
function* withHalvesJoined(spans: readonly Span[], closed: boolean): Steps<Span[]> {
  const after = (at: number): Span | undefined => spans[closed ? (at + 1) % spans.length : at + 1];
  const joinsNext = (at: number): boolean => spans[at].isExact && !!after(at)?.isExact && !!after(at)?.startsAtCut;
  const result: Span[] = [];
  for (const [at, span] of spans.entries()) {
    if (isTimeToYield(at)) yield;
    if (joinsNext(at)) result.push({ ...span, piece: originalPiece(span.arc.path, span.piece.source), state: "new" });
    else if (!joinsNext((at || spans.length) - 1)) result.push(span);
  }
  return result;
}

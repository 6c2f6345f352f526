/**
 * Runs fairing (G2) on the arcs that have been fitted anew. It follows the fit rather than being part of it: a window
 * can be joined to the rest at a common tangent, but the modes cannot be given a curvature to end on.
 */
import type { Draft, FairedPiece } from "../fairing/draft";
import { isTimeToYield, type Steps } from "../steps";
import type { Span, TopoArc } from "./topo-arc";

export type Fairer = (drafts: readonly Draft[]) => Steps<(readonly FairedPiece[] | undefined)[]>;

/** Where the input was restored, fairing may still use this share of the tolerance, or its joints would all stay G1. */
const RESTORED_SHARE = 1 / 128;
/** That holds for this many passes. Later ones leave restored spans alone, so that mending ends. */
const LENIENT_RUNS = 4;

export class FairingPass {
  private runs = 0;
  /** The spans of earlier passes. A joint between two of them is not tried again. */
  private readonly seen = new WeakSet<Span>();

  constructor(private readonly fair: Fairer) {}

  *run(given: Iterable<TopoArc>): Steps<void> {
    const arcs = Array.from(given);
    const least = this.runs++ < LENIENT_RUNS ? RESTORED_SHARE : 0;
    const drafts: Draft[] = [];
    for (const { contour, path, extras, spans } of arcs) {
      if ((drafts.length & 15) === 15) yield;
      drafts.push({
        contour: { ...contour, path },
        outcome: { ...extras, pieces: spans.map(({ piece }) => piece) },
        toleranceOf: (piece) => spans[piece].tolerance || least * contour.tolerance,
        isNew: (piece) => !this.seen.has(spans[piece]),
      });
    }
    const results = yield* this.fair(drafts);
    for (const [i, arc] of arcs.entries()) {
      const faired = results[i];
      if (faired) arc.spans = yield* spansOf(arc.spans, faired);
      for (const span of arc.spans) this.seen.add(span);
      if ((i & 15) === 15) yield;
    }
  }
}

function* spansOf(old: readonly Span[], faired: readonly FairedPiece[]): Steps<Span[]> {
  const spans: Span[] = [];
  const staying = new Set<Span>();
  for (const { piece, origin, keepsStart } of faired) {
    if (isTimeToYield(spans.length)) yield;
    const span = old[origin];
    if (piece === span.piece) staying.add(span);
    const isExact = span.isExact && piece.cubic === span.piece.cubic;
    const startsAtCut = span.startsAtCut && keepsStart;
    spans.push(staying.has(span) ? span : { ...span, piece, isExact, startsAtCut, state: "new" });
  }
  for (const span of old) if (!staying.has(span)) span.state = "replaced";
  return spans;
}

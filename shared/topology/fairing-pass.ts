/**
 * Runs G2 on the arcs that have been fitted anew. It comes after the fit and not within it, because two fits can
 * agree on a direction but not on a curvature: this way a fault is still mended in a window.
 */
import type { Draft, FairedPiece } from "../fairing/draft";
import { isTimeToYield, type Steps } from "../steps";
import type { Span, TopoArc } from "./topo-arc";

export type Fairer = (drafts: readonly Draft[]) => Steps<(readonly FairedPiece[] | undefined)[]>;

/** Where the original was given back, G2 may still use this share of the tolerance, in so many runs. */
const RESTORED_SHARE = 1 / 128;
const LENIENT_RUNS = 4;

export class FairingPass {
  private runs = 0;
  /** The joints between these spans have been tried. */
  private readonly seen = new WeakSet<Span>();

  constructor(private readonly fair: Fairer) {}

  *run(given: Iterable<TopoArc>): Steps<void> {
    const arcs = Array.from(given);
    const least = this.runs++ < LENIENT_RUNS ? RESTORED_SHARE : 0;
    const drafts: Draft[] = [];
    for (const { contour, path, outcome, spans } of arcs) {
      if ((drafts.length & 15) === 15) yield;
      drafts.push({
        contour: { ...contour, path },
        outcome,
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

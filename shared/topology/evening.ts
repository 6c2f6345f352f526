/**
 * Runs G2 on the strands that have been fitted anew. It comes after the fit and not within it, because two fits can
 * agree on a direction but not on a curvature: this way a fault is still mended in a window.
 */
import type { Draft, Evened } from "../fairing/draft";
import { isTimeToYield, type Steps } from "../steps";
import type { Span, Strand } from "./strand";

export type Evener = (drafts: readonly Draft[]) => Steps<(readonly Evened[] | undefined)[]>;

/** Where the original was given back, G2 may still use this share of the tolerance, in so many runs. */
const RESTORED_SHARE = 1 / 128;
const LENIENT_RUNS = 4;

export class Evening {
  private runs = 0;
  /** The joints between these spans have been tried. */
  private readonly seen = new WeakSet<Span>();

  constructor(private readonly even: Evener) {}

  *run(given: Iterable<Strand>): Steps<void> {
    const strands = Array.from(given);
    const least = this.runs++ < LENIENT_RUNS ? RESTORED_SHARE : 0;
    const drafts: Draft[] = [];
    for (const { contour, path, extras, spans } of strands) {
      if ((drafts.length & 15) === 15) yield;
      drafts.push({
        contour: { ...contour, path },
        outcome: { ...extras, pieces: spans.map(({ piece }) => piece) },
        toleranceOf: (piece) => spans[piece].tolerance || least * contour.tolerance,
        isNew: (piece) => !this.seen.has(spans[piece]),
      });
    }
    const results = yield* this.even(drafts);
    for (const [i, strand] of strands.entries()) {
      const evened = results[i];
      if (evened) strand.spans = yield* spansOf(strand.spans, evened);
      for (const span of strand.spans) this.seen.add(span);
      if ((i & 15) === 15) yield;
    }
  }
}

function* spansOf(old: readonly Span[], evened: readonly Evened[]): Steps<Span[]> {
  const spans: Span[] = [];
  const staying = new Set<Span>();
  for (const { piece, origin, keepsStart } of evened) {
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

/**
 * An arc, as in TopoJSON and mapshaper, is the unit of fitting: a sequence of edges, or a contour that shares nothing.
 * No edge is in two arcs. It has nothing to do with circular arcs.
 */
import { chordLength, kinkBetween } from "../geometry/cubic";
import type { Vector } from "../geometry/point";
import type { Contour, Outcome } from "../modes/mode";
import { FAR_ARM, SURE_CORNER_TURN } from "../path/corners";
import type { Anchor, Path, Piece } from "../path/path";
import type { Hindrance } from "../scene/hindrance";
import type { Steps } from "../steps";
import { IndexedCurves } from "./indexed-curves";
import { wrapped } from "./stretches";

/** A contour with what the eye can tell of its layer. */
export interface LayerContour extends Contour {
  /** The index of its layer, from back to front. */
  readonly layer: number;
  /** A length: an edge of another layer that keeps this close cannot be told from it. */
  readonly blur: number;
  /** A length: how far its stroke paints to each side. */
  readonly ink: number;
  /** Whether nothing shows of it where it is covered: no stroke, shadow or other copy. */
  readonly mayBeHidden: boolean;
  readonly isTraced: boolean;
}

/** A node: a place where contours meet or part. */
export interface Junction {
  /** In the input, and on the fit of the arc that passes it. */
  place: Vector;
  now: Vector;
  /** Whether all borders that end here are exact. */
  isExact: boolean;
  /** The arcs that end here and move with it. There are none if it is an anchor. */
  readonly guests: { readonly arc: TopoArc; readonly isStart: boolean }[];
}

/** Where an arc meets a node: on which of its cubics, and whether at the start of that. */
export interface ArcStation {
  readonly node: Junction;
  readonly source: number;
  readonly isOnVertex: boolean;
}

/** One cubic of an arc's fit. */
export interface Span {
  readonly arc: TopoArc;
  readonly piece: Piece;
  /** The tolerance with which it was fitted. */
  readonly tolerance: number;
  /** Whether it is a cubic of the input, or half of one. Such a span is never at fault. */
  readonly isExact: boolean;
  /** Whether it starts at the middle of its source cubic, on the tangent there. */
  readonly startsAtCut: boolean;
  /** What it was fitted again for. */
  readonly hindrance?: Hindrance;
  /** If an end has moved with its node: the span as it was fitted, and the spans that the move is due to. */
  readonly unmoved?: Span;
  hosts?: readonly Span[];
  /** "new" until it has been searched for crossings, and "replaced" once it is no longer in the fit. */
  state: "new" | "checked" | "replaced";
}

export class TopoArc {
  spans: readonly Span[] = [];
  /** The rest of the mode's outcome, such as symmetries. It is dropped once a window has been fitted again. */
  extras: Omit<Outcome, "pieces"> = {};
  /** The indices of the contours that draw some of it. */
  readonly owners = new Set<number>();
  /** The input, with more anchors where it must not come to cross what it touches. */
  path: Path;
  private pins?: Map<number, Anchor>;
  private drawing?: IndexedCurves;

  constructor(
    readonly id: number,
    readonly contour: LayerContour,
    /** The contours that draw one of its cubics. */
    readonly drawersOf: (cubic: number) => readonly LayerContour[] = () => [contour],
    /** One for the start of each edge, and one for the end of an open arc. */
    readonly stations: readonly ArcStation[] = [],
  ) {
    this.path = contour.path;
  }

  /** Makes a vertex an anchor. Returns false if it already was one. */
  pin(vertex: number): boolean {
    const { cubics, closed, anchors } = this.path;
    if (isHeld(this.path, vertex)) return false;
    this.pins = (this.pins ?? new Map(anchors)).set(vertex % cubics.length, "place");
    this.path = { cubics, closed, anchors: this.pins };
    return true;
  }

  /** The arc as it was before the fit. */
  *input(): Steps<IndexedCurves> {
    return (this.drawing ??= yield* IndexedCurves.of(this.path.cubics));
  }
}

/** A point of an arc's input, on one of its cubics. */
export interface ArcPoint extends Vector {
  readonly arc: TopoArc;
  readonly source: number;
}

/** A span as it is now in its arc, where an end of it may have moved since. */
export function currentOf(span: Span): Span {
  return span.arc.spans.find((other) => (other.unmoved ?? other).piece === (span.unmoved ?? span).piece) ?? span;
}

/** Whether a vertex is an anchor or an end. */
export function isHeld({ cubics, closed, anchors }: Path, vertex: number): boolean {
  return closed ? anchors.has(vertex % cubics.length) : vertex % cubics.length === 0 || anchors.has(vertex);
}

/** The cubics of its arc that a span stands for, wholly or in part. */
export function sourcesOf({ path, spans }: TopoArc, at: number): number[] {
  const count = path.cubics.length;
  const { source } = spans[at].piece;
  const next = spans[path.closed ? (at + 1) % spans.length : at + 1]?.piece;
  const last = next ? next.source - Number(next.startsOnVertex) : count - 1;
  const length = spans.length === 1 ? count : ((last - source + count) % count) + 1;
  const sources: number[] = [];
  for (let i = 0; i < length; i++) sources.push((source + i) % count);
  return sources;
}

/** Whether a vertex is a corner that Fewest points promises to keep. */
export function isSureCorner({ path: { cubics }, tolerance }: LayerContour, vertex: number): boolean {
  const [before, after] = [vertex - 1, vertex].map((at) => cubics[wrapped(at, cubics.length)]);
  return (
    Math.min(chordLength(before), chordLength(after)) >= FAR_ARM * tolerance &&
    kinkBetween(before, after) > SURE_CORNER_TURN
  );
}

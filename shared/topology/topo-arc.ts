/**
 * An arc, as in TopoJSON and mapshaper, is the unit of fitting: a sequence of edges, or a contour that shares nothing.
 * No edge is in two arcs. It has nothing to do with circular arcs.
 */
import type { Contour, Outcome } from "../modes/mode";
import type { Anchor, Path, Piece } from "../path/path";
import type { Steps } from "../steps";
import { IndexedCurves } from "./indexed-curves";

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
  /** "new" until it has been searched for crossings, and "replaced" once it is no longer in the fit. */
  state: "new" | "checked" | "replaced";
}

export class TopoArc {
  spans: readonly Span[] = [];
  /** The rest of the mode's outcome, such as symmetries. It is dropped once a window has been fitted again. */
  extras: Omit<Outcome, "pieces"> = {};
  /** The indices of the contours that draw some of it. */
  readonly owners: number[];
  /** The input, with more anchors where it must not come to cross what it touches. */
  path: Path;
  private pins?: Map<number, Anchor>;
  private drawing?: IndexedCurves;

  constructor(
    readonly id: number,
    readonly contour: Contour,
    owner: number,
  ) {
    this.path = contour.path;
    this.owners = [owner];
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

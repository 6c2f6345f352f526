/** An arc is what gets fitted: a contour that shares nothing, or a row of edges. No two arcs draw the same edge. */
import type { Contour, Outcome } from "../modes/mode";
import type { Anchor, Path, Piece } from "../path/path";
import type { Steps } from "../steps";
import { Drawing } from "./drawing";

/** A piece of an arc's fit. */
export interface Span {
  readonly arc: TopoArc;
  readonly piece: Piece;
  /** That with which it was fitted. */
  readonly tolerance: number;
  /** Whether it is the arc's own cubic, or half of one, and so can do no wrong. */
  readonly isExact: boolean;
  /** Whether it starts in the middle of its source, in the direction that this has there. */
  readonly startsAtCut: boolean;
  state: "new" | "checked" | "replaced";
}

export class TopoArc {
  spans: readonly Span[] = [];
  /** What the mode said of it beside the pieces, as long as those are from one fit of the whole. */
  extras: Omit<Outcome, "pieces"> = {};
  /** The contours that draw some of it. */
  readonly owners: number[];
  /** Its own anchors, and those that keep it from crossing what it touches. */
  path: Path;
  private pins?: Map<number, Anchor>;
  private drawing?: Drawing;

  constructor(
    readonly id: number,
    readonly contour: Contour,
    owner: number,
  ) {
    this.path = contour.path;
    this.owners = [owner];
  }

  /** Makes a vertex an anchor, and tells whether it was none. */
  pin(vertex: number): boolean {
    const { cubics, closed, anchors } = this.path;
    if (isHeld(this.path, vertex)) return false;
    this.pins = (this.pins ?? new Map(anchors)).set(vertex % cubics.length, "place");
    this.path = { cubics, closed, anchors: this.pins };
    return true;
  }

  /** The arc as it was before the fit. */
  *input(): Steps<Drawing> {
    return (this.drawing ??= yield* Drawing.of(this.path.cubics));
  }

  get outcome(): Outcome {
    return { ...this.extras, pieces: this.spans.map(({ piece }) => piece) };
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

/** What fairing takes and gives. */
import type { Contour, Outcome } from "../modes/mode";
import type { Piece } from "../path/path";

/** A contour as a mode has fitted it. */
export interface Draft {
  readonly contour: Contour;
  readonly outcome: Outcome;
  /** The tolerance of a piece: finer than the contour's where it must keep clear of another, and 0 if it must stay. */
  toleranceOf(piece: number): number;
  /** A joint between two pieces that are not new has been tried before. */
  isNew(piece: number): boolean;
}

export interface FairedPiece {
  readonly piece: Piece;
  /** The piece of the draft that it comes from, and whether it starts where that did. */
  readonly origin: number;
  readonly keepsStart: boolean;
}

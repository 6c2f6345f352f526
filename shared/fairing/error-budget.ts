/**
 * How far fairing may move a result of Clean. It stays near to that result and not to the input, whose noise is not
 * symmetric, so its budget is what the result has left of the tolerance. All copies of a shape get the same budget.
 */
import { roughLength } from "../geometry/cubic";
import type { Piece } from "../path/path";
import type { Steps } from "../steps";
import type { Draft } from "./draft";

/** The largest budget, as a share of the tolerance. */
const USUAL_BUDGET = 0.5;
/** Shapes with as many pieces, whose lengths agree in this many digits, are taken for copies. */
const SAME_DIGITS = 5;

export function worstOf(pieces: readonly Piece[]): number {
  return pieces.reduce((worst, { deviation }) => Math.max(worst, deviation.distance), 0);
}

export interface ErrorBudget {
  /** How far the contour may move from its pieces. */
  readonly size: number;
  /** Whether the contour has less than the largest budget left. */
  readonly isTight: boolean;
  readonly hasCopy: boolean;
}

export function* errorBudgetsOf(drafts: readonly Draft[]): Steps<ErrorBudget[]> {
  const shapes = new Map<string, ErrorBudget>();
  const keys: string[] = [];
  for (const [i, { contour, outcome }] of drafts.entries()) {
    const { pieces } = outcome;
    if ((i & 15) === 15) yield;
    const length = pieces.reduce((sum, { cubic }) => sum + roughLength(cubic), 0);
    const key = `${pieces.length} ${length.toPrecision(SAME_DIGITS)}`;
    const usual = USUAL_BUDGET * contour.tolerance;
    const copy = shapes.get(key);
    const size = Math.min(usual, contour.tolerance - worstOf(pieces), copy?.size ?? Infinity);
    shapes.set(key, { size, isTight: size < usual, hasCopy: copy !== undefined });
    keys.push(key);
  }
  return keys.map((key) => shapes.get(key) as ErrorBudget);
}

/** Counts the lines, arcs and symmetries that the outcomes carry, for the report. The cubics of a circle are one arc. */
import { type Cubic, isLine, norm } from "../../geometry/cubic";
import { distanceBetween } from "../../geometry/point";
import { centreOf, type Piece } from "../../path/path";
import { isTimeToYield, type Steps } from "../../steps";
import type { Findings, Outcome, Symmetry } from "../mode";
import { RADIUS_SHARE } from "./parameters";
import { isImplied, symmetryIn } from "./symmetry/exact";

/** The outcome of a contour that was not drawn from a sector, with any symmetry that it has all the same. */
export function* outcomeOf(pieces: readonly Piece[]): Steps<Outcome> {
  // That of a circle is not worth reporting.
  const isCircle = pieces.every((piece) => areOneArc(pieces[0], piece));
  const symmetry = isCircle ? undefined : yield* symmetryIn(pieces.map(({ cubic }) => cubic));
  return { pieces, symmetries: symmetry && [symmetry] };
}

export function* findingsOf(outcomes: readonly Outcome[]): Steps<Findings> {
  let [lines, arcs, seen] = [0, 0, 0];
  const symmetries: Symmetry[] = [];
  const all: Cubic[] = [];
  for (const { pieces, symmetries: own = [] } of outcomes) {
    const before = arcs;
    let previous: Piece | undefined;
    for (const piece of pieces) {
      if (isTimeToYield(seen++)) yield;
      all.push(piece.cubic);
      if (isLine(piece.cubic)) lines++;
      else if (centreOf(piece) && !(previous && areOneArc(previous, piece))) arcs++;
      previous = piece;
    }
    symmetries.push(...own);
    if (arcs - before < 2) continue;
    const [first, last] = [pieces[0].cubic, pieces[pieces.length - 1].cubic];
    if (first[0] === last[6] && first[1] === last[7] && previous && areOneArc(previous, pieces[0])) arcs--;
  }
  const whole = outcomes.length > 1 ? yield* symmetryIn(all) : undefined;
  return {
    lines,
    arcs,
    symmetries: whole ? [whole, ...symmetries.filter((own) => !isImplied(own, whole))] : symmetries,
  };
}

function areOneArc(a: Piece, b: Piece): boolean {
  const first = centreOf(a);
  const second = first && centreOf(b);
  return !!second && distanceBetween(first, second) <= RADIUS_SHARE * norm(a.cubic[0] - first.x, a.cubic[1] - first.y);
}

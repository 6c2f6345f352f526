/** Counts the lines, arcs and symmetries that the outcomes carry, for the report. The cubics of a circle are one arc. */
import type { Circle } from "../../geometry/arc";
import { type Cubic, isLine } from "../../geometry/cubic";
import { startOf } from "../../geometry/hull";
import { distanceBetween } from "../../geometry/point";
import { centreOf, type Piece } from "../../path/path";
import { isTimeToYield, type Steps } from "../../steps";
import type { Findings, Outcome, Symmetry } from "../mode";
import { RADIUS_SHARE } from "./parameters";
import { isImplied, symmetryIn } from "./symmetry/exact";

/** The outcome of a contour that was not drawn from a sector, with any symmetry that it has all the same. */
export function* outcomeOf(pieces: readonly Piece[]): Steps<Outcome> {
  // That of a circle is not worth reporting.
  const first = pieces[0] && circleUnder(pieces[0]);
  const isCircle = pieces.every((piece) => first && isSameCircle(first, circleUnder(piece)));
  const symmetry = isCircle ? undefined : yield* symmetryIn(pieces.map(({ cubic }) => cubic));
  return { pieces, symmetries: symmetry && [symmetry] };
}

export function* findingsOf(outcomes: readonly Outcome[]): Steps<Findings> {
  let [lines, arcs, seen] = [0, 0, 0];
  const symmetries: Symmetry[] = [];
  const all: Cubic[] = [];
  for (const { pieces, symmetries: own = [] } of outcomes) {
    const before = arcs;
    let previous: Circle | undefined;
    for (const piece of pieces) {
      if (isTimeToYield(seen++)) yield;
      all.push(piece.cubic);
      const circle = circleUnder(piece);
      if (isLine(piece.cubic)) lines++;
      else if (circle && !isSameCircle(previous, circle)) arcs++;
      previous = circle;
    }
    symmetries.push(...own);
    if (arcs - before < 2) continue;
    const [first, last] = [pieces[0].cubic, pieces[pieces.length - 1].cubic];
    if (first[0] === last[6] && first[1] === last[7] && isSameCircle(previous, circleUnder(pieces[0]))) arcs--;
  }
  const whole = outcomes.length > 1 ? yield* symmetryIn(all) : undefined;
  return {
    lines,
    arcs,
    symmetries: whole ? [whole, ...symmetries.filter((own) => !isImplied(own, whole))] : symmetries,
  };
}

function circleUnder(piece: Piece): Circle | undefined {
  const centre = centreOf(piece);
  return centre && { x: centre.x, y: centre.y, radius: distanceBetween(centre, startOf(piece.cubic)) };
}

function isSameCircle(a: Circle | undefined, b: Circle | undefined): boolean {
  return !!a && !!b && distanceBetween(a, b) <= RADIUS_SHARE * a.radius;
}

/**
 * Counts the lines, arcs and symmetries of a result for its report. They are read from the final cubics, since
 * untouched contours count too and later stages may refit a part. The four cubics of a circle are one arc.
 */
import { type Circle, circleOf } from "../../geometry/arc";
import { type Cubic, isLine, norm } from "../../geometry/cubic";
import type { Piece } from "../../path/path";
import { isTimeToYield, type Steps } from "../../steps";
import type { Findings, Outcome, Symmetry } from "../mode";
import { isImplied, symmetryIn } from "./symmetry/exact";

/** Centres of neighbouring arcs that differ by less than this share of the radius differ by rounding. */
const SAME_CENTRE = 0.02;

/** A contour's pieces with their symmetry, which later stages keep. A circle's is not worth reporting. */
export function* outcomeOf(pieces: readonly Piece[]): Steps<Outcome> {
  const cubics = pieces.map(({ cubic }) => cubic);
  const isCircle = cubics.every((cubic, i) => isSameCircle(circleOf(cubic), circleOf(cubics[Math.max(0, i - 1)])));
  const symmetry = isCircle ? undefined : yield* symmetryIn(cubics);
  return { pieces, symmetries: symmetry && [symmetry] };
}

export function* findingsOf(outcomes: readonly Outcome[]): Steps<Findings> {
  let [lines, arcs, seen] = [0, 0, 0];
  const symmetries: Symmetry[] = [];
  const all: Cubic[] = [];
  for (const { pieces, symmetries: own = [] } of outcomes) {
    const before = arcs;
    let previous: Circle | undefined;
    for (const { cubic } of pieces) {
      if (isTimeToYield(seen++)) yield;
      all.push(cubic);
      const circle = circleOf(cubic);
      if (isLine(cubic)) lines++;
      else if (circle && !isSameCircle(circle, previous)) arcs++;
      previous = circle;
    }
    symmetries.push(...own);
    if (arcs - before < 2) continue;
    const [first, last] = [pieces[0].cubic, pieces[pieces.length - 1].cubic];
    if (first[0] === last[6] && first[1] === last[7] && isSameCircle(circleOf(first), previous)) arcs--;
  }
  const whole = outcomes.length > 1 ? yield* symmetryIn(all) : undefined;
  return {
    lines,
    arcs,
    symmetries: whole ? [whole, ...symmetries.filter((own) => !isImplied(own, whole))] : symmetries,
  };
}

function isSameCircle(a: Circle | undefined, b: Circle | undefined): boolean {
  return !!a && !!b && norm(a.x - b.x, a.y - b.y) <= SAME_CENTRE * a.radius;
}

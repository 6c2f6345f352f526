/** Counts the structure in a result, as a designer would: the four curves of a circle are one arc. */
import { type Circle, circleOf } from "../../geometry/arc";
import { type Cubic, isLine, norm } from "../../geometry/cubic";
import { isTimeToYield, type Steps } from "../../steps";
import type { Findings, Outcome, Symmetry } from "../mode";
import { isImplied, symmetryIn } from "./symmetry/exact";

/** Centres of neighbouring arcs that differ by less than this share of the radius differ by rounding. */
const SAME_CENTRE = 0.02;

export function* findingsOf(outcomes: readonly Outcome[]): Steps<Findings> {
  let [lines, arcs, seen] = [0, 0, 0];
  const symmetries: Symmetry[] = [];
  const all: Cubic[] = [];
  for (const { pieces, symmetries: own = [] } of outcomes) {
    const before = arcs;
    let isCircle = true;
    let previous: Circle | undefined;
    for (const { cubic } of pieces) {
      if (isTimeToYield(seen++)) yield;
      all.push(cubic);
      const circle = circleOf(cubic);
      if (isLine(cubic)) lines++;
      else if (circle && !isSameCircle(circle, previous)) arcs++;
      isCircle &&= arcs === before + 1 && !!circle;
      previous = circle;
    }
    if (!isCircle) for (const symmetry of own) symmetries.push(symmetry);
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

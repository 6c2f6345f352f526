/**
 * An order of work that does not depend on where a path starts or which way it runs, so that a symmetric drawing stays
 * symmetric: the largest jump first. Equal jumps are a tie, and those of a tie whose rows meet are matched together.
 */
import { isTimeToYield, type Steps } from "../steps";
import { freeAfter } from "./rows";
import type { Knot, Part } from "./spline";

/** The parts that move on each side of a knot. */
export const TIED_MARGIN = 2;
/** Jumps that differ by less than this share differ by the rounding of a stored drawing. */
const SAME_JUMP = 1e-3;
/** A longer row would hold up the sandbox for one step. */
const MOST_TOGETHER = 64;

/** Each tie is a list of groups of knots. A tie's groups are found when its turn comes, as bridges change the rows. */
export function* tiesOf(knots: readonly Knot[]): Steps<Iterable<Knot[][]>> {
  const jumps = new Map<Knot, number>();
  for (const knot of knots) {
    if (isTimeToYield(jumps.size)) yield;
    const [a, b] = [knot.before as Part, knot.after as Part];
    jumps.set(knot, Math.abs(a.curvatureAt(1) - b.curvatureAt(0)) * a.size * b.size);
  }
  const sorted = Array.from(jumps).sort((a, b) => b[1] - a[1]);
  return (function* () {
    for (let from = 0, to = 1; to <= sorted.length; to++) {
      if (to < sorted.length && sorted[to][1] >= (1 - SAME_JUMP) * sorted[to - 1][1]) continue;
      yield groupsOf(sorted.slice(from, to).map(([knot]) => knot));
      from = to;
    }
  })();
}

function groupsOf(tie: readonly Knot[]): Knot[][] {
  const waiting = new Set(tie);
  const nexts = new Map(tie.map((knot) => [knot, nextNear(knot, waiting)]));
  const followers = new Set(nexts.values());
  const groups: Knot[][] = [];
  // The knots that follow another are left only where they make a whole ring, or their group was full.
  for (const first of [...tie.filter((knot) => !followers.has(knot)), ...tie]) {
    const group: Knot[] = [];
    let knot: Knot | undefined = first;
    for (; knot && group.length < MOST_TOGETHER && waiting.delete(knot); knot = nexts.get(knot)) group.push(knot);
    if (group.length > 0) groups.push(group);
  }
  return groups;
}

function nextNear(knot: Knot, tie: ReadonlySet<Knot>): Knot | undefined {
  for (let i = 0, part = freeAfter(knot); part && i < 2 * TIED_MARGIN; i++, part = freeAfter(part.end)) {
    if (tie.has(part.end)) return part.end;
  }
  return undefined;
}

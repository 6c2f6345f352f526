/**
 * Orders the knots so that a symmetric drawing stays symmetric, wherever its path starts and whichever way it runs: the
 * largest jump comes first. Equal jumps form a batch, and those whose stretches overlap are matched together.
 */
import { isTimeToYield, type Steps } from "../steps";
import { freeAfter } from "./stretches";
import type { FairingKnot, SplineSegment } from "./spline";

/** How many segments move on each side of a knot. It is the same for all knots, so that equal ones fare alike. */
export const SYMMETRIC_MARGIN = 2;
/** Jumps that differ by less than this share differ by the rounding of a stored drawing. */
const SAME_JUMP = 1e-3;
/** The most knots that are matched together. One step on a longer stretch would block the sandbox. */
const MOST_TOGETHER = 64;

/**
 * The batches, each as groups of knots. A batch is grouped only when its turn comes, as bridges change the stretches.
 */
export function* byEqualJumps(knots: readonly FairingKnot[]): Steps<Iterable<FairingKnot[][]>> {
  const jumps = new Map<FairingKnot, number>();
  for (const knot of knots) {
    if (isTimeToYield(jumps.size)) yield;
    const [a, b] = [knot.before as SplineSegment, knot.after as SplineSegment];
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

function groupsOf(batch: readonly FairingKnot[]): FairingKnot[][] {
  const waiting = new Set(batch);
  const nexts = new Map(batch.map((knot) => [knot, nextNear(knot, waiting)]));
  const followers = new Set(nexts.values());
  const groups: FairingKnot[][] = [];
  // The knots that follow another are left only where they make a whole ring, or their group was full.
  for (const first of [...batch.filter((knot) => !followers.has(knot)), ...batch]) {
    const group: FairingKnot[] = [];
    let knot: FairingKnot | undefined = first;
    for (; knot && group.length < MOST_TOGETHER && waiting.delete(knot); knot = nexts.get(knot)) group.push(knot);
    if (group.length > 0) groups.push(group);
  }
  return groups;
}

function nextNear(knot: FairingKnot, batch: ReadonlySet<FairingKnot>): FairingKnot | undefined {
  for (
    let i = 0, segment = freeAfter(knot);
    segment && i < 2 * SYMMETRIC_MARGIN;
    i++, segment = freeAfter(segment.end)
  ) {
    if (batch.has(segment.end)) return segment.end;
  }
  return undefined;
}

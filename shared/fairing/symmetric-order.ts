/**
 * Orders the knots so that a symmetric drawing stays symmetric, wherever its path starts and whichever way it runs: the
 * largest jump comes first. Equal jumps form a batch, and those whose stretches overlap are matched together.
 */
import { isTimeToYield, type Steps } from "../steps";
import { freeAfter, lastOf } from "./stretches";
import type { FairingKnot, SplineSegment } from "./spline";

/** How many segments move on each side of a knot. It is the same for all knots, so that equal ones fare alike. */
export const SYMMETRIC_MARGIN = 2;
/** Jumps that differ by less than this share differ by the rounding of a stored drawing. */
const SAME_JUMP = 1e-3;
/** The most knots that are matched together. One step on a longer stretch would block the sandbox. */
const MOST_TOGETHER = 64;

export function* byEqualJumps(knots: readonly FairingKnot[]): Steps<FairingKnot[][]> {
  const jumps = new Map<FairingKnot, number>();
  for (const knot of knots) {
    if (isTimeToYield(jumps.size)) yield;
    const [a, b] = [knot.before as SplineSegment, knot.after as SplineSegment];
    jumps.set(knot, Math.abs(a.curvatureAt(1) - b.curvatureAt(0)) * a.size * b.size);
  }
  const sorted = Array.from(jumps).sort((a, b) => b[1] - a[1]);
  const batches: FairingKnot[][] = [];
  sorted.forEach(([knot, jump], i) => {
    if (i > 0 && jump >= (1 - SAME_JUMP) * sorted[i - 1][1]) lastOf(batches).push(knot);
    else batches.push([knot]);
  });
  return batches;
}

/** A batch is grouped only when its turn comes, as bridges change the stretches. */
export function groupsOf(batch: readonly FairingKnot[]): FairingKnot[][] {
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

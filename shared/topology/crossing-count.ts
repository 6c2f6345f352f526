/**
 * Judges a change that was made outside the fit, by counting crossings before and after. There are no spans to say
 * which curve became which, so the change can only be accepted or refused as a whole.
 */
import { type PaddedCubic, visitClosePairs } from "../geometry/close-pairs";
import type { Cubic } from "../geometry/cubic";
import { backwards } from "../geometry/hull";
import { intersectionsOf } from "../geometry/intersections";
import type { Steps } from "../steps";
import { FLATNESS } from "./input-intersections";

/** Whether there are no more crossings than before, and no fewer cubics that are drawn twice. */
export function* keepsCrossingCount(
  before: readonly Cubic[],
  after: readonly Cubic[],
  tolerance: number,
): Steps<boolean> {
  const [old, now] = [yield* countCrossings(before, tolerance), yield* countCrossings(after, tolerance)];
  return now.crossings <= old.crossings && now.doubles >= old.doubles;
}

function* countCrossings(cubics: readonly Cubic[], tolerance: number): Steps<{ crossings: number; doubles: number }> {
  const flat = FLATNESS * tolerance;
  const distinct = new Map<string, PaddedCubic>();
  for (const [i, cubic] of cubics.entries()) {
    if ((i & 15) === 15) yield;
    const [key] = [cubic, backwards(cubic)].map((way) => way.map((value) => Math.round(value / flat)).join()).sort();
    distinct.set(key, { cubic, margin: 0, grain: tolerance, isNew: true });
  }
  let crossings = 0;
  yield* visitClosePairs(Array.from(distinct.values()), {
    pair: (a, b) => void (crossings += intersectionsOf(a.cubic, b.cubic, { near: 0, flat, areJoined: true }).length),
    // Too crowded to count. NaN fails every comparison, so the change is refused.
    overwhelmed(item) {
      crossings = NaN;
      item.isNew = false;
    },
  });
  return { crossings, doubles: cubics.length - distinct.size };
}

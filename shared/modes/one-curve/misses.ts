/**
 * A cache for the automatic degree, over the last few runs. A degree that missed one distance misses every smaller one,
 * so while a slider moves, most degrees need not be tried again. This saves time and changes no result.
 */
import type { Cubic } from "../../geometry/cubic";

/** By degree, the largest distance that it is known to miss. */
export type Misses = number[];

/** The most runs cached, and segments in each: a few letters, and a megabyte or two. */
const MOST_RUNS = 16;
const MOST_CACHED_SEGMENTS = 1000;

const recent: { cubics: readonly Cubic[]; ends: string; misses: Misses }[] = [];

/** The caller adds to what it gets. `ends` stands for all that the fit depends on besides the run. */
export function missesOf(cubics: readonly Cubic[], ends: string): Misses {
  if (cubics.length > MOST_CACHED_SEGMENTS) return [];
  const known = recent.find((run) => run.ends === ends && areEqual(run.cubics, cubics));
  if (known) return known.misses;
  const misses: Misses = [];
  if (recent.push({ cubics, ends, misses }) > MOST_RUNS) recent.shift();
  return misses;
}

function areEqual(a: readonly Cubic[], b: readonly Cubic[]): boolean {
  return a.length === b.length && a.every((cubic, i) => cubic.every((value, at) => value === b[i][at]));
}

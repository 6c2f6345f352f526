/** Chooses which of the courses along a contour become its borders. Where they compete, the long and close ones win. */
import { clamp } from "../numeric/clamp";
import type { Steps } from "../steps";
import type { Closeness, CourseLink } from "./courses";
import type { Fills } from "./fills";
import { EXACT_SHARE } from "./rounding";
import { lengthAlong, nearestAlong, placeAlong, stretchBetween, type TakenParts, wrapped } from "./stretches";
import { isHeld, type LayerContour } from "./topo-arc";

export interface RivalCourse {
  readonly leader: number;
  readonly closeness: Closeness;
  readonly row: readonly CourseLink[];
}

/** A stretch of a follower, from the first link to the last, with no anchor of its own between them. */
export interface Overlap extends Omit<RivalCourse, "row"> {
  readonly first: CourseLink;
  readonly last: CourseLink;
  /** The largest distance between the two copies. */
  readonly gap: number;
}

/** A contour is thin if its tolerance is below this many times its blur. That of a whole trace is 2.2 times or more. */
const THIN = 2;

/** In order along the contour `own`. They are added to `borrowed`. */
export function* chosenAmong(
  courses: readonly RivalCourse[],
  contours: readonly LayerContour[],
  own: number,
  borrowed: TakenParts,
  fills: Fills,
): Steps<Overlap[]> {
  const follower = contours[own];
  const { cubics } = follower.path;
  const lengthOf = (from: number, to: number): number => lengthAlong(stretchBetween(cubics, from, to));
  // One long retrace shows that the short ones are no chance either.
  const isRetraced = courses.some(
    ({ leader, row, closeness }) => leader === own && lengthOf(row[0].at, row[row.length - 1].at) > closeness.length,
  );

  function linkAt({ leader, row, closeness }: RivalCourse, at: number): CourseLink {
    const next = row.findIndex((link) => link.at >= at);
    if (row[next].at === at) return row[next];
    const ends = [row[next - 1].on, row[next].on];
    const foot = nearestAlong(contours[leader].path.cubics, ends, placeAlong(cubics, at), 2 * closeness.reach);
    return { at, on: clamp(foot?.position ?? ends[0], Math.min(...ends), Math.max(...ends)), gap: row[next].gap };
  }

  function isBorder({ leader, first, last, gap, closeness }: Overlap, links: readonly CourseLink[]): boolean {
    const [length, other] = [lengthOf(first.at, last.at), contours[leader]];
    const [low, high] = [Math.min(first.on, last.on), Math.max(first.on, last.on)];
    const isTight = gap <= EXACT_SHARE * closeness.rounding;
    if (low === high || length <= 2 * closeness.rounding) return false;
    if (leader === own) {
      // Where a contour runs back along itself it draws a hairline, whose two sides must not become one.
      const isEarlier = high <= first.at && low >= last.at - cubics.length && borrowed.isFree(low, high);
      return isRetraced && isEarlier && (first.on < last.on || isTight);
    }
    if (isTight || last.at - first.at === cubics.length) return true;
    if (gap <= closeness.rounding)
      return length > closeness.length || [first.at, last.at, low, high].every(Number.isInteger);
    // A thin shape cannot move by the noise, so it would leave and rejoin the fill under it at every turn.
    const isThin = Math.min(follower.tolerance, other.tolerance) < THIN * Math.min(follower.blur, other.blur);
    const isStacked = ({ at, on }: CourseLink): boolean =>
      fills.areStacked([follower], placeAlong(cubics, at), [other], placeAlong(other.path.cubics, on));
    const widest = links.reduce((most, link) => (link.gap > most.gap ? link : most));
    return length > closeness.length && !(isThin && [widest, links[links.length >> 1]].some(isStacked));
  }

  const ranked: (RivalCourse & { rank: number })[] = [];
  for (const course of courses) {
    yield;
    const { leader, row, closeness } = course;
    const worth = (sum: number, { at, gap }: CourseLink, i: number): number =>
      i > 0 ? sum + lengthOf(row[i - 1].at, at) * (1 - gap / closeness.reach) : 0;
    // A contour follows itself last, from its start on.
    ranked.push({ ...course, rank: leader === own ? -1 - row[0].at : row.reduce(worth, 0) });
  }
  const overlaps: Overlap[] = [];
  for (const course of ranked.sort((a, b) => b.rank - a.rank)) {
    const { leader, row, closeness } = course;
    for (const [from, to] of borrowed.freeBetween(row[0].at, row[row.length - 1].at)) {
      yield;
      const [first, last] = [linkAt(course, from), linkAt(course, to)];
      const inner = row.filter(({ at }) => at > from && at < to);
      const gap = inner.reduce((most, link) => Math.max(most, link.gap), last.gap);
      const overlap = { leader, first, last, gap, closeness };
      if (!isBorder(overlap, [first, ...inner, last])) continue;
      borrowed.add(from, to);
      const stops = [first, ...inner.filter(({ at }) => at % 1 === 0 && isHeld(follower.path, at)), last];
      for (let i = 1; i < stops.length; i++) overlaps.push({ ...overlap, first: stops[i - 1], last: stops[i] });
    }
  }
  return overlaps.sort((a, b) => wrapped(a.first.at, cubics.length) - wrapped(b.first.at, cubics.length));
}

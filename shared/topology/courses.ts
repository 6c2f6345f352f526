/**
 * Finds where one contour, the follower, runs along another, the leader. A link joins a vertex of either to the nearest
 * point of the other. A course is a row of links that advance together, with the two paths close between them.
 */
import { type Cubic, norm } from "../geometry/cubic";
import { bulgeOf, placeOn } from "../geometry/hull";
import { distanceBetween, type Vector } from "../geometry/point";
import type { Path } from "../path/path";
import type { Steps } from "../steps";
import { lengthAlong, nearestAlong, placeAlong, stretchBetween, type TakenParts, wrapped } from "./stretches";
import { isHeld } from "./topo-arc";

export interface CourseLink {
  /** The positions on the follower and on the leader. */
  readonly at: number;
  readonly on: number;
  /** The distance between the two. In a course, the largest since the link before. */
  readonly gap: number;
}

/** How close two contours must be to run along each other. All are lengths. */
export interface Closeness {
  /** Copies that are this close are exact. */
  readonly rounding: number;
  /** They keep within this, */
  readonly usual: number;
  /** but for seams and short stretches, which keep within this. */
  readonly reach: number;
  /** A border is at least this long, unless it is exact. */
  readonly length: number;
  /** Whether nothing that was meant lies at a place between them. */
  isSeamAt(place: Vector): boolean;
}

interface Course {
  /** Their positions go on beyond the ends of closed paths. */
  readonly links: CourseLink[];
  /** 1 along the leader, -1 against it, and 0 until that shows. */
  direction: number;
  /** The area by which the gap has exceeded the usual one of late: a cumulative sum, as in a control chart. */
  excess: number;
}

/** The most cubics from one link of a course to the next. Vertices between them are those that turn back or crowd. */
const MOST_SKIPPED = 32;

/** A bound on the Fréchet distance of two cubics. It allows for a line that has handles in one and not the other. */
export function controlDistance(a: Cubic, b: Cubic): number {
  if (a === b) return 0;
  const gap = (at: number): number => norm(a[at] - b[at], a[at + 1] - b[at + 1]);
  const handles = Math.max(gap(2), gap(4));
  const ends = Math.max(gap(0), gap(6));
  return handles <= ends ? ends : Math.min(handles, ends + bulgeOf(a) + bulgeOf(b));
}

/** The links of each course. `borrowed` is where the leader itself follows another. */
export function* coursesAlong(
  follower: Path,
  leader: Path,
  borrowed: TakenParts,
  links: CourseLink[],
  closeness: Closeness,
): Steps<CourseLink[][]> {
  const { rounding, usual, reach } = closeness;
  const count = follower.cubics.length;

  const gapAt = ({ at, on }: CourseLink): number =>
    distanceBetween(placeAlong(follower.cubics, at), placeAlong(leader.cubics, on));

  function isSeam(own: readonly Cubic[], other: readonly Cubic[]): boolean {
    const place = placeOn(own[own.length >> 1], 0.5);
    const across = placeAlong(other, nearestAlong(other, [0, other.length], place, reach)?.position ?? 0);
    return closeness.isSeamAt({ x: (place.x + across.x) / 2, y: (place.y + across.y) / 2 });
  }

  function extend(course: Course, link: CourseLink): boolean {
    const last = course.links[course.links.length - 1];
    if (link.at - last.at > MOST_SKIPPED || link.at > course.links[0].at + count) return false;
    // An anchor stays where it is, so a border passes it only by an exact link.
    for (let vertex = Math.floor(last.at) + 1; vertex < link.at; vertex++) if (isHeld(follower, vertex)) return false;
    const lap = leader.cubics.length;
    const ahead = last.on + wrapped(link.on - last.on, lap);
    for (const on of !leader.closed
      ? [link.on]
      : ahead - last.on < lap / 2
        ? [ahead, ahead - lap]
        : [ahead - lap, ahead]) {
      if (Math.abs(on - last.on) > MOST_SKIPPED || !borrowed.isFree(last.on, on)) continue;
      const [own, other] = [
        stretchBetween(follower.cubics, last.at, link.at),
        stretchBetween(leader.cubics, last.on, on),
      ];
      const [length, direction] = [lengthAlong(own), Math.sign(on - last.on)];
      // Around a corner, the nearest points of two noisy copies stand still or go back a little.
      const isIdle = direction !== course.direction || own.length === 0;
      if (isIdle && Math.max(length, lengthAlong(other)) <= 2 * reach) {
        const before = course.links[course.links.length - 2];
        const isCloser = link.gap < gapAt(last) && (!before || Math.sign(on - before.on) === course.direction);
        if (isCloser) course.links[course.links.length - 1] = { at: link.at, on, gap: before ? last.gap : link.gap };
        return true;
      }
      if (direction === 0 || direction === -course.direction || own.length === 0) continue;
      const gap = Math.max(link.gap, gapBetween(own, other, closeness));
      if (gap > reach) continue;
      const excess = gap > usual && isSeam(own, other) ? 0 : Math.max(0, course.excess + (gap - usual) * length);
      if (excess > usual * closeness.length) continue;
      Object.assign(course, { direction, excess }).links.push({ at: link.at, on, gap });
      return true;
    }
    return false;
  }

  const usable = links.filter(({ at, gap }) => gap <= rounding || at % 1 > 0 || !isHeld(follower, at));
  usable.sort((a, b) => a.at - b.at);
  const courses: Course[] = [];
  // Two stay open, as both sides of a thin leader may be within reach.
  let open: Course[] = [];
  for (const [i, link] of usable.entries()) {
    if ((i & 7) === 7) yield;
    const course = open.find((other) => extend(other, link)) ?? { links: [link], direction: 0, excess: 0 };
    if (!open.includes(course)) courses.push(course);
    open = [course, ...open.filter((other) => other !== course).slice(0, 1)];
  }
  for (let i = 0, misses = 0; follower.closed && i < usable.length && misses < 2; i++) {
    if ((i & 7) === 7) yield;
    misses = open.some((course) => extend(course, { ...usable[i], at: usable[i].at + count })) ? 0 : misses + 1;
  }
  for (const { links: row } of courses) {
    // Where the two part, the last links are still within reach.
    const isLap = row[row.length - 1].at === row[0].at + count;
    while (!isLap && row.length > 1 && gapAt(row[row.length - 1]) > usual) row.pop();
    while (!isLap && row.length > 1 && gapAt(row[0]) > usual) row.shift();
  }
  return courses.map((course) => course.links).filter(({ length }) => length > 1);
}

/** The largest distance between two short stretches, from a few points of each. Infinity if it is beyond reach. */
function gapBetween(own: readonly Cubic[], other: readonly Cubic[], { rounding, reach }: Closeness): number {
  // A handle carries two roundings: its own, and that of the vertex that it is measured from.
  const bound = own.length + other.length === 2 ? controlDistance(own[0], other[0]) : Infinity;
  if (bound <= 2 * rounding) return Math.min(bound, rounding);
  const farthest = (from: readonly Cubic[], to: readonly Cubic[], shares: readonly number[]): number => {
    let most = 0;
    for (let i = 0; i < from.length && most < Infinity; i++) {
      for (const t of i > 0 ? [0, 0.5] : shares)
        most = Math.max(most, nearestAlong(to, [0, to.length], placeOn(from[i], t), reach)?.distance ?? Infinity);
    }
    return most;
  };
  return Math.max(farthest(own, other, [0.25, 0.75]), farthest(other, own, [0.5]));
}

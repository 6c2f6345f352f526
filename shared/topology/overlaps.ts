/**
 * Finds the borders, by map matching. The contours take turns. Each follows those before it wherever it runs along
 * them, and leads those after it on the rest. The two copies of a border need not have the same vertices.
 */
import { BoxIndex } from "../geometry/box-index";
import { boxAround, hullBox } from "../geometry/hull";
import { distanceBetween, type Vector } from "../geometry/point";
import { clamp } from "../numeric/clamp";
import { isTimeToYield, type Steps } from "../steps";
import { type Closeness, coursesAlong, type CourseLink } from "./courses";
import type { Fills } from "./fills";
import { EXACT_SHARE, type Rounding } from "./nodes";
import { lengthAlong, nearestAlong, placeAlong, stretchBetween, TakenParts, wrapped } from "./stretches";
import { isHeld, type LayerContour } from "./topo-arc";

/** A stretch of a follower, from the first link to the last, with no anchor of its own between them. */
export interface Overlap {
  readonly leader: number;
  readonly first: CourseLink;
  readonly last: CourseLink;
  /** The largest distance between the two copies. */
  readonly gap: number;
  readonly closeness: Closeness;
}

/** In tolerances: the shortest border that is not exact. Curves that only touch or cross are close for a shorter way. */
const LEAST_OVERLAP = 4.03;
/** In tolerances: the farthest that a follower is ever from its leader. It must be able to take the leader's input. */
const MOST_GAP = 0.97;
/** Each copy of a traced border has errors of its own, and a tracer bows long edges by more than the noise. */
const REACH_PER_BLUR = 2.5;
/** A contour is thin if its tolerance is below this many times its blur. That of a whole trace is 2.2 times or more. */
const THIN = 2;
/** At most this many cubics are looked at near a vertex, so that a pile of paths does not take quadratic time. */
const MOST_BOXES = 128;

/** By contour, in order along it. `leastRetrace` is in tolerances: what a contour draws twice must be longer. */
export function* overlapsOf(
  contours: readonly LayerContour[],
  fills: Fills,
  rounding: Rounding,
  leastRetrace: number,
): Steps<Overlap[][]> {
  const { index, owners, sources } = yield* cubicIndexOf(contours);
  const borrowed = contours.map(({ path }) => new TakenParts(path.cubics.length));
  /** By follower and leader. */
  const links: (Map<number, CourseLink[]> | undefined)[] = [];
  const roundings = contours.map(({ tolerance }) => rounding(tolerance));

  function closenessOf(a: number, b: number): Closeness {
    const [one, other, exact] = [contours[a], contours[b], Math.min(roundings[a], roundings[b])];
    const most = MOST_GAP * Math.min(one.tolerance, other.tolerance);
    const blur =
      one.layer === other.layer || !one.isTraced || !other.isTraced ? 0 : Math.min(one.blur, other.blur, most / 2);
    const length = (a === b ? leastRetrace : LEAST_OVERLAP) * Math.max(one.tolerance, other.tolerance);
    const isSeamAt = (place: Vector): boolean => fills.isSeam(one, other, place);
    return {
      rounding: exact,
      usual: Math.max(exact, blur),
      reach: Math.max(exact, Math.min(most, REACH_PER_BLUR * blur)),
      length,
      isSeamAt,
    };
  }

  /** Links a point of a contour to the nearest point of each contour from `low` to `high` that is within reach. */
  function linkFrom(own: number, position: number, low: number, high: number): void {
    const { path, tolerance, blur, isTraced } = contours[own];
    const place = placeAlong(path.cubics, position);
    const nearest = new Map<number, { position: number; distance: number }>();
    let boxes = 0;
    index.some(
      boxAround(place, Math.max(roundings[own], isTraced ? Math.min(tolerance, REACH_PER_BLUR * blur) : 0)),
      (id) => {
        const [other, source] = [owners[id], sources[id]];
        const isBeside = other === own && (source === position || wrapped(position - 1, path.cubics.length) === source);
        if (other < low || other > high || isBeside) return ++boxes > MOST_BOXES;
        const { cubics } = contours[other].path;
        const { reach, rounding: exact } = closenessOf(own, other);
        const foot = nearestAlong(cubics, [source, source + 1], place, reach);
        if (!foot || foot.distance >= (nearest.get(other)?.distance ?? Infinity)) return ++boxes > MOST_BOXES;
        const vertex = [source, source + 1].find((at) => distanceBetween(placeAlong(cubics, at), place) <= exact);
        const found = { position: vertex ?? foot.position, distance: foot.distance };
        // A contour repeats itself vertex for vertex. Otherwise it merely crosses itself at a shallow angle.
        const isRepeat = other !== own || vertex !== undefined;
        if (isRepeat && borrowed[other].touchesFree(found.position)) nearest.set(other, found);
        return ++boxes > MOST_BOXES;
      },
    );
    for (const [other, foot] of nearest) {
      const follows = (own - other || position - foot.position) > 0;
      const [follower, leader] = follows ? [own, other] : [other, own];
      const [at, on] = follows ? [position, foot.position] : [foot.position, position];
      const { cubics, closed } = contours[follower].path;
      const link = { at: closed ? wrapped(at, cubics.length) : at, on, gap: foot.distance };
      const byLeader = (links[follower] ??= new Map());
      if (!byLeader.get(leader)?.push(link)) byLeader.set(leader, [link]);
    }
  }

  const all: Overlap[][] = [];
  for (const [own, { path }] of contours.entries()) {
    const vertices = path.cubics.length + Number(!path.closed);
    for (let vertex = 0; vertex < vertices; vertex++) {
      if ((vertex & 15) === 0) yield;
      linkFrom(own, vertex, 0, own);
    }
    const courses: RivalCourse[] = [];
    for (const [leader, some] of links[own] ?? []) {
      const closeness = closenessOf(own, leader);
      const rows =
        some.length > 1 ? yield* coursesAlong(path, contours[leader].path, borrowed[leader], some, closeness) : [];
      for (const row of rows) courses.push({ leader, row, closeness });
    }
    links[own] = undefined;
    all.push(yield* chosenAmong(courses, contours, own, borrowed[own], fills));
    if (own + 1 === contours.length) break;
    for (let vertex = 0; vertex < vertices; vertex++) {
      if ((vertex & 15) === 15) yield;
      if (borrowed[own].touchesFree(vertex)) linkFrom(own, vertex, own + 1, Infinity);
    }
    // A later contour may change from one leader to the other where these two part.
    for (const { leader, first, last } of all[own]) {
      yield;
      for (const { at, on } of [first, last]) {
        if (at % 1 > 0 && borrowed[own].touchesFree(at)) linkFrom(own, at, own + 1, Infinity);
        if (on % 1 !== 0) linkFrom(leader, on, own + 1, Infinity);
      }
    }
  }
  return all;
}

/** An exact copy of an earlier contour is left out. It finds its leaders all the same, and a heap is searched as one. */
function* cubicIndexOf(
  contours: readonly LayerContour[],
): Steps<{ index: BoxIndex; owners: number[]; sources: number[] }> {
  const [owners, sources, seen] = [[] as number[], [] as number[], new Set<string>()];
  for (const [owner, { path }] of contours.entries()) {
    const checksum = path.cubics.reduce((sum, c) => sum + c[2] + Math.SQRT2 * c[5], 0);
    if (seen.size === seen.add(`${path.cubics.length} ${path.cubics[0]} ${checksum}`).size) continue;
    for (let source = 0; source < path.cubics.length; source++) {
      if (isTimeToYield(owners.push(owner))) yield;
      sources.push(source);
    }
  }
  const index = yield* BoxIndex.of(owners.length, (id) => hullBox(contours[owners[id]].path.cubics[sources[id]]));
  return { index, owners, sources };
}

interface RivalCourse extends Pick<Overlap, "leader" | "closeness"> {
  readonly row: readonly CourseLink[];
}

/** Where courses compete, the long and close ones win. A contour follows itself last, and only its earlier parts. */
function* chosenAmong(
  courses: readonly RivalCourse[],
  contours: readonly LayerContour[],
  own: number,
  borrowed: TakenParts,
  fills: Fills,
): Steps<Overlap[]> {
  const { cubics } = contours[own].path;
  const lengthOf = (from: number, to: number): number => lengthAlong(stretchBetween(cubics, from, to));
  const ranked = courses.map((course) => {
    const { leader, row, closeness } = course;
    const worth = (sum: number, { at, gap }: CourseLink, i: number): number =>
      i > 0 ? sum + lengthOf(row[i - 1].at, at) * (1 - gap / closeness.reach) : 0;
    return { ...course, rank: leader === own ? -1 - row[0].at : row.reduce(worth, 0) };
  });
  const overlaps: Overlap[] = [];
  for (const { leader, row, closeness } of ranked.sort((a, b) => b.rank - a.rank)) {
    const linkAt = (at: number): CourseLink => {
      const next = row.findIndex((link) => link.at >= at);
      if (row[next].at === at) return row[next];
      const ends = [row[next - 1].on, row[next].on];
      const foot = nearestAlong(contours[leader].path.cubics, ends, placeAlong(cubics, at), 2 * closeness.reach);
      return { at, on: clamp(foot?.position ?? ends[0], Math.min(...ends), Math.max(...ends)), gap: row[next].gap };
    };
    for (const [from, to] of borrowed.freeBetween(row[0].at, row[row.length - 1].at)) {
      yield;
      const [first, last] = [linkAt(from), linkAt(to)];
      const part = [first, ...row.filter(({ at }) => at > from && at < to), last];
      const gap = part.slice(1).reduce((most, link) => Math.max(most, link.gap), 0);
      const { rounding, length } = closeness;
      const isTight = gap <= EXACT_SHARE * rounding;
      const isOnVertices = [first.at, first.on, last.at, last.on].every(Number.isInteger);
      const isSure = leader !== own && (to - from === cubics.length || isTight || (gap <= rounding && isOnVertices));
      if (first.on === last.on || lengthOf(from, to) <= (isSure ? 2 * rounding : length)) continue;
      // A thin shape cannot move by the noise, so it would leave and rejoin the fill under it at every turn.
      const [one, other] = [contours[own], contours[leader]];
      const isThin = Math.min(one.tolerance, other.tolerance) < THIN * Math.min(one.blur, other.blur);
      if (gap > rounding && isThin && to - from < cubics.length) {
        const isStacked = ({ at, on }: CourseLink): boolean =>
          fills.areStacked([one], placeAlong(cubics, at), [other], placeAlong(other.path.cubics, on));
        if (
          isStacked(part.reduce((most, link) => (link.gap > most.gap ? link : most))) ||
          isStacked(part[part.length >> 1])
        )
          continue;
      }
      if (leader === own) {
        // Where a contour runs back along itself it draws a hairline, whose two sides must not become one.
        const [low, high] = [Math.min(first.on, last.on), Math.max(first.on, last.on)];
        if ((last.on < first.on && !isTight) || high > from || low < to - cubics.length) continue;
        if (!borrowed.isFree(low, high)) continue;
      }
      borrowed.add(from, to);
      const stops = part.filter(
        (link) => link === first || link === last || (link.at % 1 === 0 && isHeld(contours[own].path, link.at)),
      );
      for (let i = 1; i < stops.length; i++)
        overlaps.push({ leader, first: stops[i - 1], last: stops[i], gap, closeness });
    }
  }
  return overlaps.sort((a, b) => wrapped(a.first.at, cubics.length) - wrapped(b.first.at, cubics.length));
}

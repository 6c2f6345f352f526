/**
 * Finds the borders, by map matching. The contours take turns. Each follows those before it wherever it runs along
 * them, and leads those after it on the rest. The two copies of a border need not have the same vertices.
 */
import { BoxIndex } from "../geometry/box-index";
import type { Cubic } from "../geometry/cubic";
import { boxAround, hullBox } from "../geometry/hull";
import { distanceBetween, type Vector } from "../geometry/point";
import { isTimeToYield, type Steps } from "../steps";
import { type Closeness, coursesAlong, type CourseLink } from "./courses";
import type { Fills } from "./fills";
import type { Rounding } from "./rounding";
import { chosenAmong, type Overlap, type RivalCourse } from "./rivals";
import { type Nearest, nearestAlong, placeAlong, TakenParts, wrapped } from "./stretches";
import type { LayerContour } from "./topo-arc";

/** In tolerances: the shortest border that is not exact. Curves that only touch or cross are close for a shorter way. */
const LEAST_OVERLAP = 4.03;
/** In tolerances: the farthest that a follower is ever from its leader. It must be able to take the leader's input. */
const MOST_GAP = 0.97;
/** Each copy of a traced border has errors of its own, and a tracer bows long edges by more than the noise. */
const REACH_PER_BLUR = 2.5;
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
    const gapTo = (cubics: readonly Cubic[], at: number): number => distanceBetween(placeAlong(cubics, at), place);
    const nearest = new Map<number, Nearest>();
    function look(other: number, source: number): void {
      const { cubics } = contours[other].path;
      const known = nearest.get(other);
      if (other === own) {
        // A contour repeats itself vertex for vertex, and follows its first pass.
        const isRepeat = (at: number): boolean =>
          at < (known?.position ?? position - 1) && gapTo(cubics, at) <= roundings[own];
        const vertex = [source, source + 1].find((at) => isRepeat(at) && borrowed[own].touchesFree(at));
        if (vertex !== undefined) nearest.set(own, { position: vertex, distance: gapTo(cubics, vertex) });
        return;
      }
      const { reach, rounding: exact } = closenessOf(own, other);
      const foot = nearestAlong(cubics, [source, source + 1], place, reach);
      if (!foot || (known && known.distance <= foot.distance)) return;
      const at = [source, source + 1].find((vertex) => gapTo(cubics, vertex) <= exact) ?? foot.position;
      if (borrowed[other].touchesFree(at)) nearest.set(other, { position: at, distance: foot.distance });
    }
    const radius = Math.max(roundings[own], isTraced ? Math.min(tolerance, REACH_PER_BLUR * blur) : 0);
    let boxes = 0;
    index.some(boxAround(place, radius), (id) => {
      if (owners[id] >= low && owners[id] <= high) look(owners[id], sources[id]);
      return ++boxes > MOST_BOXES;
    });
    for (const [other, foot] of nearest) {
      const follows = own >= other;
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

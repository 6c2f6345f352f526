/** Generated networks with everything that real files hold, in small. fast-check shrinks one that fails. */
import fc from "fast-check";
import type { VectorNetwork, VectorRegion, VectorSegment, VectorVertex } from "../../shared/graph/types";
import { backward, type Curve, cutAt, gap, mix, type Place } from "../../support/measure";
import { randomOf } from "../../support/random";
import { lines, polar, sample, segmentOf, splineThrough, staircase, TURN } from "../fixtures/shapes";

type ValueOf<Source> = Source extends fc.Arbitrary<infer Value> ? Value : never;

/** Evenly spread, which `fc.double` is not. It shrinks toward zero. */
const between = (low: number, high: number) =>
  fc.integer({ min: Math.ceil(1e6 * low), max: Math.floor(1e6 * high) }).map((millionths) => millionths / 1e6);
const signed = (size: number) => between(-size, size);
const places = (size: number) => fc.tuple(signed(size), signed(size));
/** Only for what is noise by nature: the jitter of each point, and which segments are turned round. */
const noiseSeeds = fc.noShrink(fc.nat());

/** Each is a merge, and without a limit a failure takes minutes to report. */
const MOST_SHRINKS = 400;

/** Checks a property on this many cases, or on as many as CASES says. They are the same on every run. */
export function forAll<Case>(
  cases: number,
  parts: { [Name in keyof Case]: fc.Arbitrary<Case[Name]> },
  check: (given: Case) => unknown,
) {
  const property = fc.property(fc.limitShrink(fc.record(parts), MOST_SHRINKS), (given) => void check(given as Case));
  fc.assert(property, { seed: 1, unbiased: true, numRuns: Number(process.env.CASES ?? cases) });
}

export const tolerances = fc.constantFrom(1, 0.1, 0.3, 0.7, 1.6, 5);

/** The styles in which paths come, from the plainest. */
const STYLES = [
  "collinear",
  "cut curve",
  "chords",
  "spline",
  "shaken chords",
  "shaken spline",
  "staircase",
  "doubling back",
  "doubled points",
] as const;

/** How a path runs between two places. Lengths are shares of their distance, but for the shake. */
const courses = fc.record({
  style: fc.constantFrom(...STYLES),
  count: fc.integer({ min: 2, max: 30 }),
  cuts: fc.uniqueArray(between(0.02, 0.98), { maxLength: 5 }),
  bulge: signed(1 / 2),
  heading: between(0, TURN),
  ripple: signed(1 / 8),
  waves: between(1, 5),
  shake: fc.constantFrom(0.2, 0.3, 1, 3, 4),
  handles: fc.tuple(fc.option(places(1)), places(1)),
  noise: noiseSeeds,
});
type Course = ValueOf<typeof courses>;

function curvesAlong(course: Course, from: Place, to: Place): Curve[] {
  const { bulge, heading, ripple, waves, shake } = course;
  const size = gap(from, to) || 40;
  const random = randomOf(course.noise);
  const shape = (t: number) => {
    const swell = size * Math.sin(Math.PI * t);
    const place = polar(swell * bulge, heading + (gap(from, to) ? 0 : 3 * t), mix(from, to, t));
    return polar(swell * ripple * Math.sin(waves * TURN * t), heading + 1, place);
  };
  const held = (places: Place[]) => [from, ...places.slice(1, -1), to];
  const shaken = (size: number, places: Place[]) =>
    places.map(([x, y]) => [x + random.signed(size), y + random.signed(size)]);
  const places = sample(course.count, shape);
  const cuts = [...course.cuts].sort();
  const handles = course.handles.map((offset) =>
    offset ? mix(from, to, 0.5).map((value, axis) => value + size * offset[axis]) : from,
  );
  const doubled = (place: Place, i: number) =>
    i > 0 && random.chance(0.3) ? [...shaken(random.pick([0, 1e-3]), [place]), place] : [place];
  return {
    collinear: () => lines([from, ...cuts.map((t) => mix(from, to, t)), to]),
    "cut curve": () => cutAt([from, ...handles, to], cuts),
    chords: () => lines(held(places)),
    spline: () => splineThrough(held(places)),
    "shaken chords": () => lines(held(shaken(shake, places))),
    "shaken spline": () => splineThrough(held(shaken(shake, places))),
    staircase: () => lines([from, ...staircase(sample(40, shape)), to]),
    "doubling back": () => lines([from, ...course.cuts.map((t) => mix(from, to, 1.4 * t - 0.2)), to]),
    "doubled points": () => lines(held(places).flatMap(doubled)),
  }[course.style]();
}

/** One open path, with its segments in order. */
export const strokes = fc
  .tuple(places(50), fc.array(fc.tuple(courses, places(50)), { minLength: 1, maxLength: 4 }))
  .map(([start, legs]) => legs.flatMap(([course, to], i) => curvesAlong(course, legs[i - 1]?.[1] ?? start, to)));

const KINDS = [
  "open",
  "branched",
  "closed",
  "filled",
  "with a hole",
  "one loop",
  "filled but open",
  "shared border",
  "with a spur",
] as const;

/** Up to four paths between three vertices on a circle. */
const shapes = fc.record({
  kind: fc.constantFrom(...KINDS),
  radius: fc.constantFrom(50, 50, 50, 4, 0.5),
  centre: places(100),
  shifts: fc.tuple(signed(0.5), signed(0.5), signed(0.5)),
  courses: fc.tuple(courses, courses, courses, courses),
  windingRule: fc.constantFrom("NONZERO", "EVENODD"),
  /** Where its loops start, as a share of their segments. */
  seam: between(0, 0.999),
});

const plans = fc.record({
  shapes: fc.array(shapes, { minLength: 1, maxLength: 2 }),
  backwardShare: fc.constantFrom(0, 0, 0.3, 1),
  noise: noiseSeeds,
});

export const networks = plans.map(({ shapes, backwardShare, noise }): VectorNetwork => {
  const random = randomOf(noise);
  const vertices: VectorVertex[] = [];
  const segments: VectorSegment[] = [];
  const regions: VectorRegion[] = [];
  const place = (index: number) => [vertices[index].x, vertices[index].y];
  const vertex = ([x, y]: Place) => vertices.push({ x, y, ...(random.chance(0.004) && { cornerRadius: 2 }) }) - 1;
  const reversed = (loop: number[]) => [...loop].reverse();

  for (const { kind, radius, centre, shifts, courses, windingRule, seam } of shapes) {
    const unused = [...courses];
    const edge = (from: number, to: number) => {
      let start = from;
      return curvesAlong(unused.shift()!, place(from), place(to)).map((curve, i, all) => {
        const [a, b] = [start, (start = i + 1 < all.length ? vertex(curve[3]) : to)];
        const segment = random.chance(backwardShare) ? segmentOf(backward(curve), b, a) : segmentOf(curve, a, b);
        return segments.push(segment) - 1;
      });
    };
    const region = (...loops: number[][]) =>
      regions.push({ windingRule, loops, fills: [regions.length], fillStyleId: "" });
    const turned = (loop: number[]) => {
      const first = Math.floor(seam * loop.length);
      return [...loop.slice(first), ...loop.slice(0, first)];
    };
    const [a, b, c] = shifts.map((shift, i) => vertex(polar(radius, 2 * i + shift, centre)));
    const around = () => [...edge(a, b), ...edge(b, c), ...edge(c, a)];
    const build = {
      open: () => [edge(a, b), edge(b, c)],
      branched: () => [edge(a, b), edge(a, c), edge(a, a)],
      closed: around,
      filled: () => region(turned(around())),
      "with a hole": () => region(turned(reversed(around())), turned(edge(c, c))),
      "one loop": () => region(turned(edge(a, a))),
      "filled but open": () => region([...edge(a, b), ...edge(b, c)].slice(Math.round(seam))),
      "shared border": (middle = edge(a, b)) => [
        region(turned([...middle, ...edge(b, a)])),
        region(turned([...reversed(middle), ...edge(a, c), ...edge(c, b)])),
      ],
      "with a spur": (spur = edge(a, b)) => region(turned([...spur, ...reversed(spur), ...edge(a, c), ...edge(c, a)])),
    };
    build[kind]();
  }
  return { vertices, segments, regions };
});

/** A network, and about this share of the indices of its vertices or segments. */
export const networksWithSome = (list: "vertices" | "segments", share: number) =>
  fc.tuple(networks, fc.array(between(0, 1), { minLength: 64, maxLength: 64 })).map(([network, draws]) => ({
    network,
    some: [...network[list].keys()].filter((i) => draws[i % draws.length] > 1 - share),
  }));

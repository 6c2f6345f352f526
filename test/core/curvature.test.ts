/** With `joints: "G2"`, curvature runs on through smooth joints, fairly, and every other promise holds. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeNetwork, type VectorNetwork } from "../../shared";
import {
  areInOrderWithin,
  type Curve,
  curvesOf,
  cutAt,
  gap,
  isLine,
  jointsOf,
  type Place,
} from "../../support/measure";
import { type Random, randomOf } from "../../support/random";
import { filled, lines, openPath, polar, sample, splineThrough, TURN, wave } from "../fixtures/shapes";
import { forAll, networksWithSome, strokes, tolerances } from "./generated";
import { mergeKeepingPromises, mergeKeepingStructure } from "./promises";

const G2 = { joints: "G2" } as const;
const MODES = ["fewest-points", "clean"] as const;
/** Seeds tried for each one that is checked. */
const MOST_TRIES = 5;

/** Checks this many seeds. One whose art does not suit the test returns "skipped", and another takes its place. */
function forSuitableSeeds(count: number, check: (seed: number) => "skipped" | void): void {
  const wanted = Number(process.env.CASES ?? count);
  let checked = 0;
  for (let seed = 0; checked < wanted && seed < MOST_TRIES * wanted; seed++) if (check(seed) !== "skipped") checked++;
  expect(checked, "seeds that suit the test").toBe(wanted);
}

/** κ = (P′ × P″) / |P′|³. */
function curvatureAt([a, b, c, d]: Curve, t: number) {
  const u = 1 - t;
  const [dx, dy] = [0, 1].map((k) => 3 * (u * u * (b[k] - a[k]) + 2 * u * t * (c[k] - b[k]) + t * t * (d[k] - c[k])));
  const [ex, ey] = [0, 1].map((k) => 6 * (u * (a[k] - 2 * b[k] + c[k]) + t * (b[k] - 2 * c[k] + d[k])));
  return (dx * ey - dy * ex) / Math.hypot(dx, dy) ** 3;
}

const smoothJoints = (network: VectorNetwork) =>
  jointsOf(network).filter(({ turn, curves }) => turn < 1 && !curves.some(isLine));

/** Both curves leave the joint, so equal curvatures have opposite signs. */
function unevenJoints(network: VectorNetwork) {
  return smoothJoints(network).filter(({ curves }) => {
    const [a, b] = curves.map((curve) => curvatureAt(curve, 0));
    return !(Math.abs(a + b) <= 1e-6 + 0.003 * Math.abs(a));
  });
}

/** Of a smooth path whose segments are in order. */
function combOf(network: VectorNetwork) {
  const teeth = curvesOf(network).flatMap((curve) => sample(64, (t) => [curvatureAt(curve, t)]).flat());
  const bent = teeth.filter((tooth) => Math.abs(tooth) > 1e-4);
  const inflections = bent.filter((tooth, i) => tooth * bent.at(i - 1)! < 0).length;
  return { inflections, peak: Math.max(...teeth.map(Math.abs)) };
}

/** A closed curve of a few harmonics. With `order`, only multiples of it; with `isMirrored`, only cosines. */
function blobOf(random: Random, order = 1, isMirrored = false) {
  const harmonics = (order > 1 ? [order, 2 * order] : [2, 3, 4, 5]).map((n) => ({
    n,
    size: random.between(20, 60) / n ** 1.3,
    phase: isMirrored ? random.pick([0, Math.PI]) : random.between(0, TURN),
  }));
  const radius = (angle: number) =>
    harmonics.reduce((sum, { n, size, phase }) => sum + size * Math.cos(n * angle + phase), 100);
  return (t: number) => polar(radius(TURN * t), TURN * t);
}

test("every promise holds on any network, with any options", () => {
  const parts = {
    art: networksWithSome("vertices", 0.02),
    tolerance: tolerances,
    cornerAngle: fc.constantFrom(30, 30, 0, 180),
    keepExtremes: fc.boolean(),
  };
  forAll(60, parts, ({ art, ...options }) => {
    const { report, network: merged } = mergeKeepingPromises(art.network, { ...options, pinned: art.some, ...G2 });
    // A cubic that is straight counts as a line in the report, and not here.
    expect(report.unevenJoints).toBeLessThanOrEqual(unevenJoints(merged).length);
  });
});

test.each(MODES)("the bound holds in order along the path, in %s", (mode) => {
  forAll(15, { stroke: strokes }, ({ stroke }) => {
    const { network, report } = mergeNetwork(openPath(stroke), { mode, tolerance: 1, ...G2 });
    expect(report.deviation).toBeLessThan(1);
    expect(report.segmentsAfter).toBeLessThanOrEqual(stroke.length);
    expect(areInOrderWithin(stroke, curvesOf(network), Math.max(report.deviation, 0.5))).toBe(true);
  });
});

test.each(MODES)("a closed outline is G2 all round, with no new inflection or spike, in %s", (mode) => {
  forSuitableSeeds(20, (seed) => {
    const random = randomOf(seed);
    const network = filled(lines(sample(300, blobOf(random))));
    const options = { mode, tolerance: random.pick([0.2, 0.5, 1]) };
    const { network: merged, report } = mergeKeepingStructure(network, { ...options, ...G2 });
    expect(report.deviation).toBeLessThan(options.tolerance);
    expect(report.unevenJoints, `seed ${seed}`).toBe(0);
    if (mode === "clean" && (report.lines || report.arcs)) return "skipped";
    expect(smoothJoints(merged)).toHaveLength(merged.segments.length);
    expect(unevenJoints(merged), `seed ${seed}`).toEqual([]);
    const [before, after] = [combOf(mergeNetwork(network, options).network), combOf(merged)];
    expect(after.inflections, `seed ${seed}`).toBeLessThanOrEqual(before.inflections);
    expect(after.peak, `seed ${seed}`).toBeLessThan(1.3 * before.peak);
  });
});

test("a convex outline stays convex", () => {
  forSuitableSeeds(15, (seed) => {
    const random = randomOf(seed);
    const [power, width, taper] = [random.between(2.2, 3.5), random.between(60, 150), random.signed(0.1)];
    const egg = (t: number) => {
      const [x, y] = polar(1, TURN * t);
      const radius = (Math.abs(x) ** power + Math.abs(y) ** power) ** (-1 / power);
      return [x, y].map((value, axis) => ((axis ? 100 : width) * radius * value) / (1 + taper * radius * x));
    };
    const network = filled(lines(sample(200, egg)));
    if (combOf(mergeNetwork(network, { tolerance: 0.5 }).network).inflections > 0) return "skipped";
    expect(combOf(mergeNetwork(network, { tolerance: 0.5, ...G2 }).network).inflections).toBe(0);
  });
});

test("lines, corners, pins and extremes stay what they are", () => {
  const curve = wave(120);
  const [first, last] = [curve[0][0], curve.at(-1)![3]];
  const network = filled([...curve, ...lines([last, [last[0], 200], [0, 200], first])]);
  const options = { tolerance: 0.5, pinned: [50], keepExtremes: true };
  const [before, after] = [options, { ...options, ...G2 }].map((given) => mergeKeepingPromises(network, given));
  expect(unevenJoints(before.network).length).toBeGreaterThan(3);
  expect(unevenJoints(after.network)).toEqual([]);
  expect(after.curves.filter(isLine)).toEqual(before.curves.filter(isLine));
  const extremes = (curves: Curve[]) => curves.filter(([a, b]) => a[0] !== b[0] && Math.abs(a[1] - b[1]) < 1e-9);
  expect(extremes(before.curves).length).toBeGreaterThan(3);
  expect(extremes(after.curves).map(([a]) => a)).toEqual(extremes(before.curves).map(([a]) => a));
});

test("segments outside `only` stay, and the curve beside them takes their curvature", () => {
  const curves = splineThrough(sample(60, (t) => [300 * t, 40 * Math.sin(7 * t)]));
  const only = [...curves.keys()].slice(10, 50);
  const { network, report } = mergeKeepingPromises(openPath(curves), { tolerance: 0.5, only, ...G2 });
  const given = curvesOf(openPath(curves));
  expect(curvesOf(network).slice(0, 10)).toEqual(given.slice(0, 10));
  expect(curvesOf(network).slice(-10)).toEqual(given.slice(-10));
  expect(unevenJoints(network).filter(({ vertex }) => vertex.x >= 50 && vertex.x <= 250)).toEqual([]);
  expect(report.unevenJoints).toBe(0);
});

/** An arc of a quarter turn from the origin, heading along x, as one cubic. `side` is 1 or -1. */
// prettier-ignore
const quarter = (r: number, side: number): Curve => [[0, 0], [0.5523 * r, 0], [r, side * 0.4477 * r], [r, side * r]];
const into = (curve: Curve) => curve.map(([x, y]) => [-x, y]).reverse();

test("a joint that would need more segments than the input has stays G1, and is counted", () => {
  const curves = [into(quarter(100, 1)), quarter(30, -1)];
  const network = openPath(curves);
  const tight = mergeNetwork(network, { tolerance: 0.05, ...G2 });
  expect(tight.network).toBe(network);
  expect(tight.report.unevenJoints).toBe(1);
  const cutUp = openPath(curves.flatMap((curve) => cutAt(curve, [0.3, 0.6])));
  const roomy = mergeKeepingPromises(cutUp, { tolerance: 0.05, ...G2 });
  expect([roomy.report.unevenJoints, unevenJoints(roomy.network)]).toEqual([0, []]);
});

test("Clean leaves true arcs as they are, and does not count their joints with each other", () => {
  const network = openPath([into(quarter(100, 1)), quarter(60, 1)].flatMap((curve) => cutAt(curve, [0.3, 0.6])));
  const options = { mode: "clean", tolerance: 1 } as const;
  const { network: merged, report } = mergeNetwork(network, { ...options, ...G2 });
  expect(merged).toEqual(mergeNetwork(network, options).network);
  expect(report).toMatchObject({ arcs: 2, unevenJoints: 0 });
});

function isMappedOntoItself(network: VectorNetwork, map: (place: Place) => Place) {
  const points = curvesOf(network).flat();
  return points.every((point) => points.some((other) => gap(map(point), other) < 0.01));
}

test.each([1, 2, 3, 5])("Clean's symmetry of order %i stays exact, and its points stay", (order) => {
  const mirrored = ([x, y]: Place) => [x, -y];
  const turned = ([x, y]: Place) => polar(Math.hypot(x, y), Math.atan2(y, x) + TURN / order);
  let evened = 0;
  forSuitableSeeds(6, (seed) => {
    const isMirrored = order === 1 || seed % 2 === 0;
    const network = filled(lines(sample(360, blobOf(randomOf(seed), order, isMirrored))));
    const options = { mode: "clean", tolerance: 1 } as const;
    const [before, after] = [options, { ...options, ...G2 }].map((given) => mergeNetwork(network, given));
    if (!before.report.symmetries) return "skipped";
    for (const map of [mirrored, turned].filter((map) => isMappedOntoItself(before.network, map))) {
      expect(isMappedOntoItself(after.network, map), `seed ${seed}`).toBe(true);
    }
    for (const { x, y } of before.network.vertices) {
      expect(after.network.vertices).toContainEqual(expect.objectContaining({ x, y }));
    }
    expect(after.report.unevenJoints, `seed ${seed}`).toBe(0);
    evened += unevenJoints(before.network).length - unevenJoints(after.network).length;
  });
  expect(evened).toBeGreaterThan(0);
});

test("G1 is the default, and only G2 adds its count to the report", () => {
  const network = openPath(wave(100));
  expect(mergeNetwork(network, { joints: "G1" })).toEqual(mergeNetwork(network));
  expect(Object.keys(mergeNetwork(network).report)).toEqual([
    "segmentsBefore",
    "segmentsAfter",
    "deviation",
    "tolerance",
  ]);
  expect(mergeNetwork(network, { mode: "one-curve", ...G2 })).toEqual(mergeNetwork(network, { mode: "one-curve" }));
  expect(() => mergeNetwork(network, { joints: "C2" as never })).toThrow(/joints.*G1.*G2/);
});

import { expect, test } from "vitest";
import { type Continuity, mergeSegments, type MergeNetworkOptions, type VectorNetwork } from "../../shared";
import { CURVE_SHARE } from "../../shared/modes/one-curve/degree-trial";
import { closestCurve } from "../../shared/modes/one-curve/closest-curve";
import { standInFor } from "../../shared/modes/one-curve/stand-in";
import { TrialFit } from "../../shared/modes/one-curve/trial-fit";
import { mergeNetworkInSteps } from "../../shared/network/merge-network";
import { originalPieces } from "../../shared/path/path";
import { Track } from "../../shared/path/track";
import { runToEnd } from "../../shared/steps";
import {
  backward,
  type Curve,
  curvesOf,
  cutAt,
  degreesBetween,
  distanceBetween,
  gap,
  isLine,
  leaving,
  mix,
  pointAt,
} from "../../support/measure";
import { AMPERSAND, PENGUIN_LEFT } from "../../playground/art/paper-curves";
import { filled, lines, openPath, polar, ring, sample, splineThrough } from "../fixtures/shapes";
import { pencil } from "../../playground/samples";
import { mergeKeepingStructure } from "./promises";

function merge(network: VectorNetwork, given: MergeNetworkOptions) {
  const options = { tolerance: 0.5, ...given, mode: "one-curve" } as const;
  const { curves } = runToEnd(mergeNetworkInSteps(network, options));
  const exact = curves.map(({ controlPoints }) => controlPoints.map(({ x, y }) => [x, y]));
  return { ...mergeKeepingStructure(network, options), exact };
}

const near = (curves: readonly (readonly (readonly number[])[])[], digits: number) =>
  curves.flat(2).map((value) => expect.closeTo(value, digits));
const LOOP = [
  [0, 0],
  [190, 120],
  [-70, 120],
  [120, 0],
];
const PENGUIN = PENGUIN_LEFT.map((curve) => curve.map(([x, y]) => [400 * x, 400 * y]));
const ROOF = openPath(
  lines([
    [0, 0],
    [40, 40],
    [80, 80],
    [120, 40],
    [160, 0],
  ]),
);

test.each(["free", "C0", "C1", "G1"] as const)("a cubic that was cut into pieces comes back, with %s ends", (end) => {
  for (const degree of [3, "auto"] as const) {
    const { curves, report } = merge(openPath(cutAt(LOOP, [0.1, 0.15, 0.5, 0.93])), { degree, start: end, end });
    expect(curves.flat(2)).toEqual(near([LOOP], 6));
    expect(report.deviation).toBeLessThan(1e-6);
  }
});

test("refining the partition finds the cubic that a polyline samples", () => {
  const cubic = [
    [0, 0],
    [10, 90],
    [40, 80],
    [240, 0],
  ];
  const polyline = lines(sample(200, (t) => pointAt(cubic, t)));
  expect(mergeSegments(polyline, { degree: 3 }).maxError).toBeGreaterThan(3);
  expect(merge(openPath(polyline), { degree: 3 }).report.deviation).toBeLessThan(0.25);
});

test("degree 1 is a line with zero handles, and degree 2 is written exactly", () => {
  expect(merge(ROOF, { degree: 1 }).curves).toEqual(
    lines([
      [0, 0],
      [160, 0],
    ]),
  );
  const { curves, exact } = merge(ROOF, { degree: 2 });
  expect([[pointAt(curves[0], 0.3)]].flat(2)).toEqual(near([[pointAt(exact[0], 0.3)]], 9));
});

test("a high degree is written as smooth cubics within the tolerance, with its ends and their directions", () => {
  const { curves, exact, joints } = merge(openPath(PENGUIN), { degree: 14, start: "G1", end: "G2" });
  expect(exact.map((curve) => curve.length)).toEqual([15]);
  expect(distanceBetween(exact, curves, 0.5)).toBeLessThanOrEqual(0.5);
  expect(joints.filter(({ turn }) => turn > 0.01)).toEqual([]);
  expect(degreesBetween(leaving(curves[0])!, leaving(PENGUIN[0])!)).toBeCloseTo(0, 3);
  expect(degreesBetween(leaving(backward(curves.at(-1)!))!, leaving(backward(PENGUIN[3]))!)).toBeCloseTo(0, 3);
});

test("Auto takes the lowest degree that meets the tolerance", () => {
  expect(
    merge(
      openPath(
        lines([
          [0, 0],
          [50, 0.2],
          [100, 0],
        ]),
      ),
      {},
    ).curves.map(isLine),
  ).toEqual([true]);
  expect(merge(openPath(lines(sample(60, (t) => [100 * t, 100 * t * t]))), {}).exact[0]).toHaveLength(3);
  const spiral = openPath(lines(sample(150, (t) => polar(20 + 80 * t, 9 * t))));
  const { exact, report } = merge(spiral, {});
  expect(report.deviation).toBeLessThanOrEqual(0.5);
  expect(merge(spiral, { degree: exact[0].length - 2 }).report.deviation).toBeGreaterThan(0.5);
});

test.each([1, 2, 4])(
  "no degree below Auto's comes within a tolerance of %d, though refining starts far off",
  (tolerance) => {
    const { network } = pencil(80)[0];
    const auto = merge(network, { tolerance }).exact.map((curve) => curve.length - 1);
    expect(auto).toHaveLength(1);
    const cubics = curvesOf(network).map((curve) => curve.flat());
    for (let degree = 1; degree < auto[0]; degree++) {
      const problem = { degree, start: "C0", end: "C0", derivatives: "curve" } as const;
      const { maxError } = runToEnd(closestCurve(cubics, problem, tolerance));
      expect(maxError.distance).toBeGreaterThan(0.99 * CURVE_SHARE * tolerance);
    }
  },
);

test.each(["free", "C0", "G1"] as const)("a trial fit on a polyline is the paper's merge, with %s ends", (end) => {
  const places = sample(300, (t) => polar(60 + 30 * Math.sin(9 * t), 4 * t));
  const polyline = lines(places);
  const pieces = originalPieces({ cubics: polyline.map((line) => line.flat()), closed: false, anchors: new Map() });
  const standIn = runToEnd(standInFor(runToEnd(Track.of(pieces, false)), 1));
  for (const degree of [7, 24]) {
    const fit = new TrialFit(standIn, { degree, start: end, end, derivatives: "curve" });
    runToEnd(fit.roundWith(standIn.plain));
    const { controlPoints } = mergeSegments(polyline, { degree, start: end, end, partition: standIn.plain });
    const gaps = places.map((place, i) => gap(place, pointAt(controlPoints, standIn.plain[i])));
    expect(runToEnd(fit.gapsAt(standIn.plain)).distance).toBeCloseTo(Math.max(...gaps), 5);
  }
});

/** Sixteen waves have 32 extremes, and a curve of degree 24 has at most 23. */
const WAVES = lines(sample(640, (t) => [1600 * t, 20 * Math.sin(32 * Math.PI * t)]));
const headingAt = (curve: Curve) => leaving(curve)!;
const kinksBetween = (curves: readonly Curve[]) =>
  curves.slice(1).map((curve, i) => 180 - degreesBetween(headingAt(backward(curves[i])), headingAt(curve)));

test("where no one curve will do, Auto takes a few that meet smoothly", () => {
  const { exact, report, joints, curves } = merge(openPath(WAVES), {});
  expect(report.deviation).toBeLessThanOrEqual(0.5);
  // A polynomial needs at least π control points for each wave, and some more for its ends.
  expect(exact.length).toBeGreaterThan(1);
  expect(exact.length).toBeLessThanOrEqual(4);
  expect(distanceBetween(exact, WAVES, 0.5)).toBeLessThanOrEqual(0.5);
  expect(exact.slice(1).map((curve) => curve[0])).toEqual(exact.slice(0, -1).map((curve) => curve.at(-1)));
  expect(Math.max(...kinksBetween(exact))).toBeLessThan(1e-3);
  expect(joints.filter(({ turn }) => turn > 0.01)).toEqual([]);
  expect(curves.length).toBeLessThan(WAVES.length / 8);
});

test.each(["G1", "C1", "G2", "C2", "C3"] as const)("a divided run keeps %s at its two ends", (kept) => {
  const waves = splineThrough(sample(160, (t) => [1600 * t, 20 * Math.sin(32 * Math.PI * t + 1)]));
  const { exact, report } = merge(openPath(waves), { start: kept, end: kept });
  expect(report.deviation).toBeLessThanOrEqual(0.5);
  expect(exact.length).toBeLessThanOrEqual(6);
  const bendOf = (curve: Curve) => {
    const [[x0, y0], [x1, y1], [x2, y2]] = curve;
    return (
      ((1 - 1 / (curve.length - 1)) * ((x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0))) / gap(curve[0], curve[1]) ** 3
    );
  };
  for (const [own, merged] of [
    [waves[0], exact[0]],
    [backward(waves.at(-1)!), backward(exact.at(-1)!)],
  ]) {
    expect(degreesBetween(headingAt(own), headingAt(merged))).toBeCloseTo(0, 3);
    if (!kept.endsWith("1")) expect(bendOf(merged)).toBeCloseTo(bendOf(own), 5);
  }
});

test("it divides at corners first, wherever a closed path starts", () => {
  const corners = sample(10, (t) => polar(Math.round(10 * t) % 2 ? 80 : 200, 2 * Math.PI * t));
  const places = lines(corners).flatMap(([from, , , to]) => sample(8, (t) => mix(from, to, t)).slice(0, -1));
  const star = filled(lines([...places.slice(3), ...places.slice(0, 4)]));
  const { exact, curves } = merge(star, {});
  expect(exact.map((curve) => curve.length - 1)).toEqual(Array(10).fill(1));
  expect(curves.map(isLine)).toEqual(Array(10).fill(true));
});

test("a closed path without corners is smooth all round once it is divided", () => {
  const flower = lines(sample(900, (t) => polar(200 + 12 * Math.sin(36 * Math.PI * t), 2 * Math.PI * t)));
  const { exact, joints } = merge(filled(flower), {});
  expect(exact.length).toBeGreaterThan(1);
  expect(joints.filter(({ turn }) => turn > 0.01)).toEqual([]);
});

test("so is one that becomes a single curve, though only the place of its ends is asked for", () => {
  const egg = lines(sample(90, (t) => polar(60 + 9 * Math.sin(2 * Math.PI * t + 1), 2 * Math.PI * t)));
  const { exact, joints } = merge(filled(egg), {});
  expect(exact).toHaveLength(1);
  expect(joints.filter(({ turn }) => turn > 0.01)).toEqual([]);
});

test("a path gains no points: a designer's circle stays, and has one curve to copy", () => {
  const quarter = [
    [50, 0],
    [50, 27.614],
    [27.614, 50],
    [0, 50],
  ];
  const circle = filled(
    [0, 1, 2, 3].map((turns) =>
      quarter.map(
        ([x, y]) =>
          [
            [x, y],
            [-y, x],
            [-x, -y],
            [y, -x],
          ][turns],
      ),
    ),
  );
  const { network, exact } = merge(circle, { tolerance: 0.05 });
  expect(network).toEqual(circle);
  expect(exact).toHaveLength(1);
});

test.each([3, 4, 5, 6, 7])("at degree %d a free end is no worse than a held one", (degree) => {
  const cubics = lines(AMPERSAND.flatMap((curve) => sample(16, (t) => pointAt(curve, t).map((v) => 400 * v)).slice(1)));
  const distance = (start: Continuity, end: Continuity) =>
    runToEnd(
      closestCurve(
        cubics.map((curve) => curve.flat()),
        { degree, start, end, derivatives: "curve" },
        1,
      ),
    ).maxError.distance;
  const oneFree = [distance("free", "C0"), distance("C0", "free")];
  expect(Math.max(...oneFree)).toBeLessThanOrEqual(distance("C0", "C0"));
  expect(distance("free", "free")).toBeLessThanOrEqual(Math.min(...oneFree));
});

test("a free end moves, unless it is shared or pinned", () => {
  const options = { degree: 1, start: "free", end: "free" } as const;
  expect(merge(ROOF, options).curves[0][0][1]).toBeGreaterThan(20);
  expect(merge(ROOF, { ...options, pinned: [0] }).curves[0][0]).toEqual([0, 0]);
  expect(merge(filled(ring(50, 30)), { ...options, degree: 7 }).curves[0][0]).toEqual([50, 0]);
});

test("corners end a run only when asked to", () => {
  expect(merge(ROOF, { degree: 3 }).curves).toHaveLength(1);
  expect(merge(ROOF, { keepCorners: true }).curves).toEqual(
    lines([
      [0, 0],
      [80, 80],
      [160, 0],
    ]),
  );
});

test("a closed path is left alone at a degree that would flatten it", () => {
  const circle = filled(ring(50, 30));
  expect(merge(circle, { degree: 2 }).network).toEqual(circle);
});

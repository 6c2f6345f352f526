import { expect, test } from "vitest";
import { mergeSegments, type MergeNetworkOptions, type VectorNetwork } from "../../shared";
import { closestCurve, CURVE_SHARE } from "../../shared/modes/one-curve/closest-curve";
import { mergeNetworkInSteps } from "../../shared/network/merge-network";
import { runToEnd } from "../../shared/steps";
import {
  backward,
  curvesOf,
  cutAt,
  degreesBetween,
  distanceBetween,
  isLine,
  leaving,
  pointAt,
} from "../../support/measure";
import { PENGUIN_LEFT } from "../../playground/art/paper-curves";
import { filled, lines, openPath, polar, ring, sample } from "../fixtures/shapes";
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
    const cubics = curvesOf(pencil(80)[0].network).map((curve) => curve.flat());
    const at = (degree: number | "auto") =>
      runToEnd(closestCurve(cubics, { degree, lowest: 1, start: "C0", end: "C0", tolerance }));
    const auto = at("auto").curve.length / 2 - 1;
    const distances = Array.from({ length: auto }, (_, i) => at(i + 1).maxError.distance);
    expect(distances.findIndex((distance) => distance <= CURVE_SHARE * tolerance) + 1).toBe(auto);
  },
);

test("Auto's result does not depend on the tolerances and ends that were tried before", () => {
  const cubics = curvesOf(pencil(60)[0].network).map((curve) => curve.flat());
  const auto = (tolerance, start = "C0") =>
    runToEnd(closestCurve(cubics, { degree: "auto", lowest: 1, start, end: "C0", tolerance })).curve;
  // Rising, no tolerance can use what the ones before it found.
  const tolerances = [1, 2, 8, 90];
  const rising = tolerances.map((tolerance) => auto(tolerance));
  auto(90, "C3");
  expect(tolerances.toReversed().map((tolerance) => auto(tolerance))).toEqual(rising.toReversed());
  expect(rising[3].length).toBeLessThan(rising[0].length);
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

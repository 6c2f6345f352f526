/** Each promise, on generated networks. A failure is shrunk and printed; CASES=2000 runs more of them. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Continuity, mergeNetwork, mergeSegments, type VectorNetwork } from "../../shared";
import { areInOrderWithin, curvesOf, distanceBetween, isLine, jointsOf } from "../../support/measure";
import { openPath, transformed } from "../fixtures/shapes";
import { forAll, networks, networksWithSome, strokes, tolerances } from "./generated";
import { mergeKeepingPromises, mergeKeepingStructure } from "./promises";

/**
 * The path turns exactly back along itself. There the last bit of a coordinate can decide whether a point goes, and a
 * kink of a degree or two can appear beside the turn.
 */
const retraces = (network: VectorNetwork) => jointsOf(network).some(({ turn }) => turn > 180 - 1e-6);

test("fewest points keeps its promises on any network", () => {
  forAll(80, { network: networks, tolerance: tolerances }, ({ network, tolerance }) =>
    mergeKeepingPromises(network, { tolerance }),
  );
});

test("and with any options", () => {
  const parts = {
    art: fc.oneof(networksWithSome("vertices", 0), networksWithSome("vertices", 0.05)),
    tolerance: tolerances,
    cornerAngle: fc.constantFrom(30, 0, 10, 75, 180),
    keepExtremes: fc.boolean(),
  };
  forAll(60, parts, ({ art: { network, some: pinned }, ...options }) => {
    const check = retraces(network) ? mergeKeepingStructure : mergeKeepingPromises;
    expect(check(network, { ...options, pinned }).report.deviation).toBeLessThan(options.tolerance);
  });
});

test("the bound holds in order along the path", () => {
  forAll(30, { stroke: strokes, tolerance: tolerances }, ({ stroke, tolerance }) => {
    const { network, report } = mergeNetwork(openPath(stroke), { tolerance });
    expect(areInOrderWithin(stroke, curvesOf(network), Math.max(report.deviation, tolerance / 2))).toBe(true);
  });
});

test("the bound holds once the result is rounded to float32, far from the origin too", () => {
  forAll(15, { stroke: strokes, tolerance: tolerances }, ({ stroke, tolerance }) => {
    const far = transformed(openPath(stroke), 1, [1e6 * tolerance, -4e5 * tolerance]);
    const stored = JSON.parse(JSON.stringify(mergeNetwork(far, { tolerance }).network), (_, value) =>
      typeof value === "number" ? Math.fround(value) : value,
    );
    expect(distanceBetween(curvesOf(far), curvesOf(stored), tolerance)).toBeLessThanOrEqual(tolerance);
  });
});

test("segments outside `only` stay exactly as they were, in both modes", () => {
  const parts = {
    art: networksWithSome("segments", 0.9),
    tolerance: tolerances,
    isFewest: fc.constantFrom(true, true, false),
  };
  forAll(30, parts, ({ art: { network, some: only }, tolerance, isFewest }) => {
    const { curves } = isFewest
      ? mergeKeepingPromises(network, { tolerance, only })
      : mergeKeepingStructure(network, { tolerance, only, mode: "one-curve", degree: 3 });
    const kept = new Set(curves.map(String));
    expect(curvesOf(network).filter((curve, i) => !only.includes(i) && !kept.has(String(curve)))).toEqual([]);
  });
});

test("the same input gives the same result, at any scale and place", () => {
  const parts = { network: networks, tolerance: tolerances, scale: fc.constantFrom(1, 1e-5, 0.37, 1e4) };
  forAll(40, parts, ({ network, tolerance, scale }) => {
    const merged = mergeNetwork(network, { tolerance });
    expect(mergeNetwork(network, { tolerance })).toEqual(merged);
    fc.pre(!retraces(network));
    const offset = [300 * scale, -170 * scale];
    const moved = mergeNetwork(transformed(network, scale, offset), { tolerance: scale * tolerance }).network;
    const expected = curvesOf(transformed(merged.network, scale, offset)).flat(2);
    const found = curvesOf(moved).flat(2);
    expect(found.length).toBe(expected.length);
    expect(Math.max(...found.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(0.01 * scale * tolerance);
  });
});

const ENDS: Continuity[] = ["free", "C0", "C0", "C1", "G1", "G2", "C2"];

/** A degree, with ends that it has enough control points for. */
function curvesOfDegree(degree: number) {
  const ends = fc.constantFrom(...ENDS.slice(0, degree < 3 ? 3 : degree < 5 ? 5 : 7));
  return fc.record({ degree: fc.constant(degree), start: ends, end: ends });
}

test("one curve keeps anchors and regions on any network, and reports a true bound", () => {
  const curve = fc.oneof(...[1, 2, 3, 5, 9].map(curvesOfDegree));
  const parts = { network: networks, curve, tolerance: tolerances, keepCorners: fc.boolean() };
  forAll(30, parts, ({ network, curve, ...options }) =>
    mergeKeepingStructure(network, { mode: "one-curve", ...curve, ...options }),
  );
});

test("at the automatic degree it keeps the tolerance and adds no segment, with any ends", () => {
  const ends = fc.constantFrom(...ENDS, "C3");
  const parts = { network: networks, start: ends, end: ends, tolerance: tolerances, keepCorners: fc.boolean() };
  forAll(40, parts, ({ network, ...options }) => {
    const { report } = mergeKeepingStructure(network, { mode: "one-curve", ...options });
    expect(report.deviation).toBeLessThan(options.tolerance);
    expect(report.segmentsAfter).toBeLessThanOrEqual(report.segmentsBefore);
  });
});

test("one curve is never farther off than the paper's merge", () => {
  forAll(30, { stroke: strokes, options: curvesOfDegree(3) }, ({ stroke, options }) => {
    const paper = mergeSegments(
      stroke.map((curve) => (isLine(curve) ? curve.slice(1, 3) : curve)),
      options,
    );
    const { report } = mergeNetwork(openPath(stroke), { ...options, mode: "one-curve" });
    expect(report.deviation).toBeLessThanOrEqual(paper.maxError * (1 + 1e-5) + 1e-9);
  });
});

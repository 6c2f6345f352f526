/** Each promise, on generated networks. A failure is shrunk and printed; CASES=2000 runs more of them. */
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  type Continuity,
  mergeNetwork,
  type MergeNetworkOptions,
  mergeSegments,
  type VectorNetwork,
} from "../../shared";
import { areInOrderWithin, curvesOf, distanceBetween, isLine } from "../../support/measure";
import { openPath, transformed } from "../fixtures/shapes";
import { forAll, networks, networksWithSome, strokes, tolerances } from "./generated";
import { mergeKeepingPromises, mergeKeepingStructure, retraces } from "./promises";

/** Each way to merge that keeps the tolerance. Clean treats drawn and traced art differently. */
const WAYS = [
  { name: "Fewest points", way: { mode: "fewest-points" } },
  { name: "Clean, of a drawing", way: { mode: "clean", source: "drawn" } },
  { name: "Clean, of a trace", way: { mode: "clean", source: "traced" } },
  { name: "One curve", way: { mode: "one-curve" } },
] as const;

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
  forAll(60, parts, ({ art: { network, some: pinned }, ...options }) =>
    mergeKeepingPromises(network, { ...options, pinned }),
  );
});

test.each(WAYS)("the bound holds in order along the path: $name", ({ way }) => {
  forAll(15, { stroke: strokes, tolerance: tolerances }, ({ stroke, tolerance }) => {
    const { network, report } = mergeNetwork(openPath(stroke), { ...way, tolerance });
    expect(areInOrderWithin(stroke, curvesOf(network), Math.max(report.deviation, tolerance / 2))).toBe(true);
  });
});

test.each(WAYS)("the bound holds in float32, far from the origin too: $name", ({ way }) => {
  forAll(10, { stroke: strokes, tolerance: tolerances }, ({ stroke, tolerance }) => {
    const far = transformed(openPath(stroke), 1, [1e6 * tolerance, -4e5 * tolerance]);
    const stored = JSON.parse(JSON.stringify(mergeNetwork(far, { ...way, tolerance }).network), (_, value) =>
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

/** The largest difference between the result for a moved network and the moved result, in tolerances. */
function changeWhenMoved(
  network: VectorNetwork,
  options: MergeNetworkOptions & { tolerance: number },
  scale: number,
  offset: number[],
) {
  const tolerance = scale * options.tolerance;
  const expected = curvesOf(transformed(mergeNetwork(network, options).network, scale, offset)).flat(2);
  const found = curvesOf(mergeNetwork(transformed(network, scale, offset), { ...options, tolerance }).network).flat(2);
  if (found.length !== expected.length) return Infinity;
  return Math.max(...found.map((value, i) => Math.abs(value - expected[i]))) / tolerance;
}

// Scaling by a power of two rounds nothing, so any difference comes from a length that is not relative.
test.each(["fewest-points", "one-curve"] as const)(
  "the same input gives the same result at an exact scale: %s",
  (mode) => {
    const parts = { network: networks, tolerance: tolerances, scale: fc.constantFrom(1, 2 ** -16, 2 ** 14) };
    forAll(12, parts, ({ network, tolerance, scale }) =>
      expect(changeWhenMoved(network, { mode, tolerance }, scale, [0, 0])).toBeLessThan(1e-9),
    );
  },
);

test("and in Fewest points at any scale and place, unless the path retraces itself", () => {
  const parts = { network: networks, tolerance: tolerances, scale: fc.constantFrom(1, 1e-5, 0.37, 1e4) };
  forAll(30, parts, ({ network, tolerance, scale }) => {
    // Whether two stretches on top of each other cross is decided by the last bit of a coordinate.
    fc.pre(!retraces(network));
    expect(changeWhenMoved(network, { tolerance }, scale, [300 * scale, -170 * scale])).toBeLessThan(0.01);
  });
});

// Clean rounds its automatic tolerance to two digits, so only powers of ten leave its reading of the noise as it is.
// Rounding still decides a close choice in about one of these networks in fifty.
test.each(["drawn", "traced"] as const)(
  "Clean nearly always does so at a decimal scale and any place: %s",
  (source) => {
    const parts = { network: networks, tolerance: tolerances, scale: fc.constantFrom(1, 1e-5, 0.1, 1e4) };
    const changes: number[] = [];
    forAll(20, parts, ({ network, tolerance, scale }) => {
      const options = { mode: "clean", source, tolerance } as const;
      expect(mergeNetwork(network, options)).toEqual(mergeNetwork(network, options));
      changes.push(changeWhenMoved(network, options, scale, [300 * scale, -170 * scale]));
    });
    expect(changes.filter((change) => change > 0.01).length).toBeLessThanOrEqual(changes.length / 10);
  },
);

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

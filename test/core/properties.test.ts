/** Each promise, on generated networks. A failure names its seed; CASES=2000 runs more of them. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Continuity, mergeNetwork, mergeSegments } from "../../shared";
import { areInOrderWithin, curvesOf, distanceBetween, isLine } from "../fixtures/measure";
import { type Random, randomOf } from "../fixtures/random";
import { openPath, transformed } from "../fixtures/shapes";
import { generatedNetwork, generatedStroke } from "./generated";
import { mergeKeepingPromises, mergeKeepingStructure } from "./promises";

function forSeeds(cases: number, check: (seed: number, random: Random, tolerance: number) => void) {
  const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
    const random = randomOf(seed + 1);
    check(seed, random, random.pick([0.1, 0.3, 0.7, 1, 1.6, 5]));
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.CASES ?? cases) });
}

const some = (random: Random, items: readonly unknown[], share: number) =>
  [...items.keys()].filter(() => random.chance(share));

test("fewest points keeps its promises on any network", () => {
  forSeeds(80, (seed, _, tolerance) => void mergeKeepingPromises(generatedNetwork(seed), { tolerance }));
});

test("and with any options", () => {
  forSeeds(60, (seed, random, tolerance) => {
    const network = generatedNetwork(seed);
    const pinned = some(random, network.vertices, random.pick([0, 0.05]));
    const cornerAngle = random.pick([0, 10, 30, 75, 180]);
    mergeKeepingPromises(network, { tolerance, pinned, cornerAngle, keepExtremes: random.chance(0.6) });
  });
});

test("the bound holds in order along the path", () => {
  forSeeds(30, (seed, _, tolerance) => {
    const stroke = generatedStroke(seed);
    const { network, report } = mergeNetwork(openPath(stroke), { tolerance });
    expect(areInOrderWithin(stroke, curvesOf(network), Math.max(report.deviation, tolerance / 2))).toBe(true);
  });
});

test("the bound holds once the result is rounded to float32, far from the origin too", () => {
  forSeeds(15, (seed, _, tolerance) => {
    const far = transformed(openPath(generatedStroke(seed)), 1, [1e6 * tolerance, -4e5 * tolerance]);
    const stored = JSON.parse(JSON.stringify(mergeNetwork(far, { tolerance }).network), (_, value) =>
      typeof value === "number" ? Math.fround(value) : value,
    );
    expect(distanceBetween(curvesOf(far), curvesOf(stored), tolerance)).toBeLessThanOrEqual(tolerance);
  });
});

test("segments outside `only` stay exactly as they were, in both modes", () => {
  forSeeds(30, (seed, random, tolerance) => {
    const network = generatedNetwork(seed);
    const only = some(random, network.segments, 0.9);
    const { curves } = random.chance(0.7)
      ? mergeKeepingPromises(network, { tolerance, only })
      : mergeKeepingStructure(network, { tolerance, only, mode: "one-curve", degree: 3 });
    const kept = new Set(curves.map(String));
    expect(curvesOf(network).filter((curve, i) => !only.includes(i) && !kept.has(String(curve)))).toEqual([]);
  });
});

test("the same input gives the same result, at any scale and place", () => {
  forSeeds(40, (seed, random, tolerance) => {
    const network = generatedNetwork(seed);
    const merged = mergeNetwork(network, { tolerance });
    expect(mergeNetwork(network, { tolerance })).toEqual(merged);
    const scale = random.pick([1e-5, 0.37, 1, 1e4]);
    const offset = [300 * scale, -170 * scale];
    const moved = mergeNetwork(transformed(network, scale, offset), { tolerance: scale * tolerance }).network;
    const expected = curvesOf(transformed(merged.network, scale, offset)).flat(2);
    const found = curvesOf(moved).flat(2);
    expect(found.length).toBe(expected.length);
    expect(Math.max(...found.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(0.01 * scale * tolerance);
  });
});

const ENDS: Continuity[] = ["free", "C0", "C0", "C1", "G1", "G2", "C2"];

test("one curve keeps anchors and regions on any network, and reports a true bound", () => {
  forSeeds(30, (seed, random, tolerance) => {
    const degree = random.pick([1, 2, 3, 5, 9] as const);
    const [start, end] = [0, 1].map(() => random.pick(ENDS.slice(0, degree < 3 ? 3 : degree < 5 ? 5 : 7)));
    const options = { tolerance, mode: "one-curve", degree, start, end, keepCorners: random.chance(0.3) } as const;
    mergeKeepingStructure(generatedNetwork(seed), options);
  });
});

test("one curve is never farther off than the paper's merge", () => {
  forSeeds(30, (seed, random) => {
    const stroke = generatedStroke(seed);
    const options = { degree: 3, start: random.pick(ENDS.slice(0, 5)), end: random.pick(ENDS.slice(0, 5)) };
    const paper = mergeSegments(
      stroke.map((curve) => (isLine(curve) ? curve.slice(1, 3) : curve)),
      options,
    );
    const { report } = mergeNetwork(openPath(stroke), { ...options, mode: "one-curve" });
    expect(report.deviation).toBeLessThanOrEqual(paper.maxError * (1 + 1e-5) + 1e-9);
  });
});

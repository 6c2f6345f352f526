import { describe, expect, test } from "vitest";
import { type Continuity, mergeSegments } from "../../shared";
import { backward, type Curve, cutAt, gap, leaving, type Place, pointAt } from "../../support/measure";
import { AMPERSAND, PENGUIN_LEFT } from "../../playground/art/paper-curves";
import { type Random, randomOf } from "../../support/random";

const randomCurve = (random: Random, degree: number, dimension: number): Place[] =>
  Array.from({ length: degree + 1 }, () => Array.from({ length: dimension }, () => random.signed(1)));

function randomChain(seed: number, dimension = 2): Curve[] {
  const random = randomOf(seed);
  const chain = [randomCurve(random, random.whole(1, 5), dimension)];
  for (let more = random.whole(1, 4); more > 0; more--) {
    chain.push([chain.at(-1)!.at(-1)!, ...randomCurve(random, random.whole(0, 4), dimension)]);
  }
  return chain;
}

function derivative(curve: Curve, order: number): Curve {
  if (order === 0) return curve;
  const steps = curve
    .slice(1)
    .map((point, i) => point.map((value, axis) => (curve.length - 1) * (value - curve[i][axis])));
  return derivative(steps.length > 0 ? steps : [curve[0].map(() => 0)], order - 1);
}

function curvatureAtStart(curve: Curve): number {
  const [[dx, dy], [ddx, ddy]] = [derivative(curve, 1)[0], derivative(curve, 2)[0]];
  return (dx * ddy - dy * ddx) / Math.hypot(dx, dy) ** 3;
}

const SEEDS = [...Array(25).keys()];

test("the closest constant-speed line to a roof is level at half its height, with E₂ = 1/√12", () => {
  const roof = [
    [
      [0, 0],
      [1, 1],
    ],
    [
      [1, 1],
      [2, 0],
    ],
  ];
  const merged = mergeSegments(roof, { degree: 1, start: "free", end: "free" });
  expect(merged.controlPoints.flat()).toEqual([0, 0.5, 2, 0.5].map((value) => expect.closeTo(value, 12)));
  expect(merged.l2Error).toBeCloseTo(1 / Math.sqrt(12), 12);
  expect(merged.maxError).toBeCloseTo(0.5, 5);
});

test.each([
  [1, 1],
  [3, 2],
  [7, 3],
  [12, 5],
  [18, 2],
  [24, 2],
])("a curve of degree %i in %i dimensions comes back from 40 pieces", (degree, dimension) => {
  const curve = randomCurve(randomOf(degree), degree, dimension);
  const partition = Array.from({ length: 41 }, (_, i) => (i / 40) ** 1.2);
  const merged = mergeSegments(cutAt(curve, partition.slice(1, -1)), { degree, partition, start: "free", end: "C1" });
  expect(merged.maxError).toBeLessThan(1e-11);
  expect(Math.max(...curve.map((point, j) => gap(point, merged.controlPoints[j])))).toBeLessThan(1e-6);
});

test("moving any free control point raises the L2 error, which is the one reported", () => {
  const { controlPoints, partition, l2Error, maxError } = mergeSegments(PENGUIN_LEFT, { degree: 6 });
  const gaps = (curve: Curve) =>
    Array.from({ length: 2000 }, (_, step) => {
      const t = (step + 0.5) / 2000;
      const i = partition.findIndex((end) => end > t) - 1;
      return gap(pointAt(curve, t), pointAt(PENGUIN_LEFT[i], (t - partition[i]) / (partition[i + 1] - partition[i])));
    });
  const rootMeanSquare = (curve: Curve) => Math.hypot(...gaps(curve)) / Math.sqrt(2000);
  expect(rootMeanSquare(controlPoints)).toBeCloseTo(l2Error, 6);
  expect(maxError).toBeGreaterThanOrEqual(Math.max(...gaps(controlPoints)));
  for (const j of [1, 3, 5]) {
    for (const move of [-0.01, 0.01]) {
      const moved = controlPoints.map(([x, y], i) => (i === j ? [x + move, y - move] : [x, y]));
      expect(rootMeanSquare(moved)).toBeGreaterThan(rootMeanSquare(controlPoints));
    }
  }
});

test.each([0, 1, 2, 3])("C%i keeps the derivatives in the parameter of the whole curve", (order) => {
  const continuity = `C${order}` as Continuity;
  // The lowest degree leaves nothing to solve, and must work too.
  for (const degree of [2 * order + 1, 10]) {
    const { controlPoints, partition } = mergeSegments(AMPERSAND, { degree, start: continuity, end: continuity });
    for (let j = 0; j <= order; j++) {
      const atStart = derivative(AMPERSAND[0], j)[0].map((value) => value / partition[1] ** j);
      const atEnd = derivative(AMPERSAND[2], j)
        .at(-1)!
        .map((value) => value / (1 - partition[2]) ** j);
      expect(gap(derivative(controlPoints, j)[0], atStart)).toBeLessThan(1e-8);
      expect(gap(derivative(controlPoints, j).at(-1)!, atEnd)).toBeLessThan(1e-8);
    }
  }
});

describe.each([
  ["G1", "C1", 3],
  ["G2", "C2", 5],
] as const)("%s", (geometric, parametric, lowest) => {
  test(`is no worse than ${parametric}, at one end or both`, () => {
    for (const seed of SEEDS) {
      const chain = randomChain(seed, 2 + (seed % 2));
      const degree = lowest + (seed % 7) * (seed % 3);
      const errorOf = (start: Continuity, end: Continuity) => mergeSegments(chain, { degree, start, end }).l2Error;
      expect(errorOf(geometric, geometric)).toBeLessThanOrEqual(errorOf(parametric, parametric) * (1 + 1e-9));
      expect(errorOf("free", geometric)).toBeLessThanOrEqual(errorOf("free", parametric) * (1 + 1e-9));
    }
  });

  test("keeps the direction at both ends", () => {
    for (const seed of SEEDS) {
      const chain = randomChain(seed);
      const { controlPoints } = mergeSegments(chain, { degree: lowest + (seed % 4), start: geometric, end: geometric });
      expect(gap(leaving(controlPoints)!, leaving(chain[0])!)).toBeLessThan(1e-9);
      expect(gap(leaving(backward(controlPoints))!, leaving(backward(chain.at(-1)!))!)).toBeLessThan(1e-9);
    }
  });
});

test("G2 keeps the curvature", () => {
  for (const seed of SEEDS) {
    const chain = randomChain(seed);
    const { controlPoints } = mergeSegments(chain, { degree: 6, start: "G2" });
    expect(curvatureAtStart(controlPoints) - curvatureAtStart(chain[0])).toBeCloseTo(0, 5);
  }
});

test("zero-length segments change nothing, and a zero handle still has a direction", () => {
  const [hooked, line] = [
    [
      [0, 0],
      [0, 0],
      [3, 4],
      [9, 4],
    ],
    [
      [9, 4],
      [9, 4],
      [15, 1],
      [15, 1],
    ],
  ];
  const options = { degree: 4, start: "G1", end: "C1" } as const;
  const plain = mergeSegments([hooked, line], options).controlPoints;
  const padded = mergeSegments([[hooked[0], hooked[0]], hooked, [line[0], line[0]], line, [line[3], line[3]]], options);
  expect(padded.controlPoints.flat()).toEqual(plain.flat().map((value) => expect.closeTo(value, 9)));
  expect(gap(leaving(plain)!, [0.6, 0.8])).toBeLessThan(1e-9);
  expect(gap(leaving(backward(plain))!, leaving(backward(line))!)).toBeLessThan(1e-9);
});

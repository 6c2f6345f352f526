import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mergeNetwork } from "../../shared";
import { freeCurves } from "../../shared/modes/clean/draw/free-curves";
import { sampleOf } from "../../shared/modes/clean/read/samples";
import { runToEnd } from "../../shared/steps";
import { type Curve, flatten, gap, isLine, leaving, type Place } from "../../support/measure";
import { randomOf } from "../../support/random";
import { filled, lines, openPath, polar, sample, staircase, TURN } from "../fixtures/shapes";
import { arc, asymmetry, circleThrough, CONSTRUCTIONS, placed, SPOILERS } from "./constructions";
import { forAll, networksWithSome } from "./generated";
import { mergeKeepingPromises } from "./promises";

const SEEDS = Number(process.env.SEEDS ?? 4);
const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
const cleaned = (loops: Curve[][], tolerance = 1) =>
  mergeKeepingPromises(filled(...loops), { mode: "clean", tolerance });
const closed = (places: Place[]) => lines([...places, places[0]]);
const outline = (count: number, at: (angle: number) => Place) => closed(sample(count, (t) => at(TURN * t)).slice(1));
const noisy = (loop: Curve[], seed = 1) => SPOILERS.noisy(loop, randomOf(seed));
const mirrored = ([x, y]: Place) => [-x, y];
const box = (x: number, y: number, width: number, height: number) =>
  closed([
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]);

describe.each(Object.entries(CONSTRUCTIONS))("%s", (_, construct) => {
  describe.each(Object.entries(SPOILERS))("%s", (_, spoil) => {
    it.each(seeds(SEEDS))("comes back as its lines and arcs, and then stays (seed %i)", (seed) => {
      const random = randomOf(seed);
      const { loops, lines: lineCount, radii, order } = construct(random);
      const scale = 10 ** random.signed(2);
      const spoiled = placed(
        loops.map((loop) => spoil(loop, random)),
        random,
        scale,
      );
      const { curves, network, report } = cleaned(spoiled, scale);

      expect(curves.filter(isLine)).toHaveLength(lineCount);
      expect(report.lines).toBe(lineCount);
      for (const curve of curves.filter((curve) => !isLine(curve))) {
        const radius = (circleThrough(curve)?.radius ?? NaN) / scale;
        // Noise leaves the radius of a short arc open, but not its place.
        const slack = 0.03 + (2 * radius * scale ** 2) / gap(curve[0], curve[3]) ** 2;
        expect(Math.min(...radii.map((wanted) => Math.abs(radius / wanted - 1)))).toBeLessThan(slack);
      }
      const turned = ([x, y]: Place) => polar(Math.hypot(x, y), Math.atan2(y, x) + TURN / order);
      expect(asymmetry(curves, turned) / scale).toBeLessThan(1e-6);
      expect(mergeNetwork(network, { mode: "clean", tolerance: scale }).network).toEqual(network);
    });
  });
});

describe("what Clean finds", () => {
  it("makes a circle four curves that start on its extremes", () => {
    const { curves, report } = cleaned([outline(64, (angle) => polar(50, angle + 0.3, [7, 9]))]);
    const starts = curves.map(([[x, y]]) => [x - 7, y - 9].map((value) => Math.round(value * 1e3) / 1e3 + 0));
    expect(starts).toEqual(
      expect.arrayContaining([
        [50, 0],
        [0, 50],
        [-50, 0],
        [0, -50],
      ]),
    );
    expect(report).toMatchObject({ segmentsAfter: 4, lines: 0, arcs: 1, symmetries: 0 });
  });

  it.each([0, 0.5])("makes an ellipse turned by %f four true quarters", (tilt) => {
    const at = (angle: number) => polar(60 * Math.sin(angle), tilt + TURN / 4, polar(150 * Math.cos(angle), tilt));
    const { curves } = cleaned([outline(90, (angle) => at(angle + 0.1))]);
    expect(curves).toHaveLength(4);
    for (const [x, y] of curves.flatMap((curve) => flatten(curve, 0.01))) {
      const [along, across] = polar(Math.hypot(x, y), Math.atan2(y, x) - tilt);
      expect(Math.abs(Math.hypot(along / 150, across / 60) - 1)).toBeLessThan(0.001);
    }
  });

  it("levels the sides of a noisy box exactly, and sharpens its corners", () => {
    const blunt = closed([
      [1, 0],
      [199, 0],
      [200, 1],
      [200, 89],
      [199, 90],
      [1, 90],
      [0, 89],
      [0, 1],
    ]);
    const { curves } = cleaned([noisy(blunt)]);
    expect(curves).toHaveLength(4);
    for (const [a, , , b] of curves) expect(Math.min(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]))).toBeLessThan(1e-9);
  });

  it("takes a stray point off a straight edge", () => {
    const [top, ...rest] = box(0, 0, 200, 90);
    expect(cleaned([[...lines([top[0], [70, 0], top[3]]), ...rest]]).curves).toHaveLength(4);
  });

  it("makes a triangle of pixels three lines", () => {
    const steps = staircase(sample(300, (t) => (t < 0.5 ? [120 * t, 80 - 160 * t] : [120 * t, 160 * t - 80])));
    expect(cleaned([closed(steps)], 1.5).curves.map(isLine)).toEqual([true, true, true]);
  });

  it("gives a noisy heart one exact axis, and points on its extremes", () => {
    const heart = outline(160, (t) => [
      128 * Math.sin(t) ** 3,
      -8 * (13 * Math.cos(t) - 5 * Math.cos(2 * t) - 2 * Math.cos(3 * t) - Math.cos(4 * t)),
    ]);
    const { curves, report } = cleaned([noisy(heart)]);
    expect(asymmetry(curves, mirrored)).toBeLessThan(1e-6);
    expect(report.symmetries).toBe(1);
    const widest = curves.reduce((best, curve) => (curve[0][0] > best[0][0] ? curve : best));
    expect(widest[0][0]).toBeCloseTo(128, 0);
    expect(leaving(widest)![0]).toBeCloseTo(0, 9);
  });

  it("mirrors the parts of a drawing in one axis, and makes equal parts equal", () => {
    const leaf = outline(50, (t) => polar(30 + 8 * Math.sin(2 * t) + 5 * Math.cos(3 * t + 1), t, [70, 0]));
    const other = leaf.map((curve) => curve.map(mirrored));
    const { curves } = cleaned([box(-150, -80, 300, 160), leaf, other].map(noisy));
    expect(asymmetry(curves, mirrored)).toBeLessThan(1e-6);
  });

  it.each(seeds(SEEDS))("gives every dot of a die its points on its extremes (seed %i)", (seed) => {
    const dots = [0, 1, 2, 3, 4, 5].map((i) => outline(40, (t) => polar(30, t + i, [i & 1 ? 70 : -70, 85 * (i >> 1)])));
    const { curves } = cleaned(dots.map((dot, i) => noisy(dot, 10 * seed + i)));
    expect(curves).toHaveLength(24);
    for (const [start, handle] of curves)
      expect(Math.min(Math.abs(handle[0] - start[0]), Math.abs(handle[1] - start[1]))).toBeLessThan(1e-6);
  });

  it.each([11, 13])("does not take noisy points for exact because any few of them lie on a curve (seed %i)", (seed) => {
    const random = randomOf(seed);
    const { loops, lines: lineCount } = CONSTRUCTIONS["an uneven rounded polygon"](random);
    const scale = 10 ** random.signed(2);
    const spoiled = placed([SPOILERS.noisy(loops[0], random)], random, scale);
    expect(cleaned(spoiled, scale).curves.filter(isLine)).toHaveLength(lineCount);
  });

  it("keeps the two sides of an outlined arc on one centre", () => {
    const [outer, inner] = [arc([0, 0], 104, 0.3, 2), arc([0, 0], 96, 2.3, -2)];
    const loop = [...outer, ...arc(polar(100, 2.3), 4, 2.3, TURN / 2), ...inner, ...lines([inner[1][3], outer[0][0]])];
    const circles = cleaned([SPOILERS.flattened(loop, randomOf(0))]).curves.map(circleThrough);
    const sides = circles.filter((circle) => circle && circle.radius > 50);
    expect(sides.length).toBeGreaterThan(1);
    for (const side of sides) expect(gap(side!.centre, [0, 0])).toBeLessThan(0.1);
  });

  it("mirrors an open path between its ends, which stay", () => {
    const path = openPath(
      lines(sample(80, (t) => [300 * t - 150, 70 * Math.cos(9 * (t - 0.5)) * (1.2 - (t - 0.5) ** 2)])),
    );
    expect(asymmetry(mergeKeepingPromises(path, { mode: "clean", tolerance: 1 }).curves, mirrored)).toBeLessThan(1e-6);
  });
});

describe("what Clean does not invent", () => {
  it.each([120, 1500])("leaves a superellipse of %i chords without lines or arcs", (count) => {
    const radius = (angle: number) => 150 / Math.cbrt(Math.abs(Math.cos(angle)) ** 3 + Math.abs(Math.sin(angle)) ** 3);
    const { curves } = cleaned([outline(count, (angle) => polar(radius(angle), angle))]);
    expect(curves.filter(isLine)).toEqual([]);
    expect(curves.length).toBeLessThanOrEqual(8);
  });

  it("leaves a spiral without lines or arcs", () => {
    const spiral = openPath(lines(sample(400, (t) => polar(20 * Math.exp(2.5 * t), 2 * TURN * t))));
    const { report, joints } = mergeKeepingPromises(spiral, { mode: "clean", tolerance: 1 });
    expect(report).toMatchObject({ lines: 0, arcs: 0 });
    expect(joints.filter(({ turn }) => turn > 0.01)).toEqual([]);
  });

  it("keeps a slant of 3°", () => {
    const lean = 100 * Math.tan(TURN / 120);
    const { curves } = cleaned([
      noisy(
        closed([
          [lean, 0],
          [200 + lean, 0],
          [200, 100],
          [0, 100],
        ]),
      ),
    ]);
    const slants = curves.map(([a, , , b]) => (360 / TURN) * Math.atan(Math.abs((b[0] - a[0]) / (b[1] - a[1]))));
    expect(slants.map(Math.round).sort()).toEqual([3, 3, 90, 90]);
  });

  it("keeps the one eye of a face that is larger", () => {
    const eyes = [
      [-50, 20],
      [50, 20.7],
    ].map(([x, radius]) => outline(40, (t) => polar(radius, t, [x, -30])));
    const radii = cleaned([outline(90, (t) => polar(150, t)), ...eyes]).curves.map(
      (curve) => circleThrough(curve)!.radius,
    );
    expect([...new Set(radii.map((radius) => radius.toFixed(1)))]).toEqual(["150.0", "20.0", "20.7"]);
  });

  it("leaves a finished shape with small fillets as it is", () => {
    const arcs = seeds(8).map((i) => arc(polar(150, (TURN * (i + 0.5)) / 8), 12, (TURN * i) / 8, TURN / 8)[0]);
    const finished = filled(arcs.flatMap((curve, i) => [curve, ...lines([curve[3], arcs[(i + 1) % 8][0]])]));
    expect(mergeNetwork(finished, { mode: "clean", tolerance: 1 }).network).toEqual(finished);
  });
});

describe("Clean's promises", () => {
  it("hold on any network", () => {
    const parts = {
      art: networksWithSome("vertices", 0.02),
      tolerance: fc.constantFrom(1, 0.05, 0.3, 4),
      cornerAngle: fc.constantFrom(30, 30, 10, 80),
    };
    forAll(15 * SEEDS, parts, ({ art, ...options }) =>
      mergeKeepingPromises(art.network, { ...options, mode: "clean", pinned: art.some }),
    );
  });

  it("leave what `only` does not name as it is, and meet it smoothly", () => {
    const network = filled(outline(64, (angle) => polar(100, angle)));
    const only = seeds(40);
    const { network: after, curves } = mergeKeepingPromises(network, { mode: "clean", tolerance: 1, only });
    expect(curves.filter(isLine)).toHaveLength(24);
    expect(after.vertices).toEqual(
      expect.arrayContaining(network.vertices.slice(40).map(({ x, y }) => expect.objectContaining({ x, y }))),
    );
    expect(curves.length).toBeLessThanOrEqual(24 + 6);
  });
});

it("draws a gentle curve as one cubic, though its given end stands off its samples by more than their limit", () => {
  const samples = sample(40, (t) => [40 * t, 8 * t * (1 - t)]).map(([x, y]) =>
    sampleOf(x, y, x, 1, -1, undefined, false),
  );
  const [start, end] = [
    { x: 0.5, y: 0.7, angle: undefined },
    { x: 40, y: 0, angle: undefined },
  ];
  expect(runToEnd(freeCurves(samples, start, end, { limit: 0.6, noise: 0.1, hasExtremes: false }))).toHaveLength(1);
});

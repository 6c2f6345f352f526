/** Nothing comes apart and nothing crosses. Each case is generated from a seed; CASES=500 tries more of them. */
import { describe, expect, test } from "vitest";
import { mergeNetwork, type MergeNetworkOptions, type VectorNetwork } from "../../shared";
import { type Curve, curvesOf, cutAt, distanceBetween, rulerOf, gap, jointsOf, loopsOf } from "../../support/measure";
import {
  around,
  crossingsOf,
  isInside,
  lobes,
  nestedRings,
  polygon,
  singlesAndDoubles,
  slit,
  spiral,
  tiling,
} from "../fixtures/neighbours";
import { type Random, randomOf } from "../../support/random";
import { filled, lines, openPath, polar, ring, sample, splineThrough, TURN } from "../fixtures/shapes";
import { together } from "../plugin/drivers/art";
import { mergeKeepingStructure } from "./promises";

const CASES = Number(process.env.CASES ?? 6);
const FLATNESS = 2e-4;

/** One region for each loop. */
const shapes = (loops: readonly Curve[][]): VectorNetwork => together(...loops.map((loop) => filled(loop)));

describe.each([
  { mode: "fewest-points", joints: "G1" },
  { mode: "fewest-points", joints: "G2" },
  { mode: "clean", joints: "G1" },
] as const)("$mode with $joints joints", (settings) => {
  function merge(before: VectorNetwork, tolerance: number, options: MergeNetworkOptions = {}) {
    const { network, report } = mergeKeepingStructure(before, { ...settings, ...options, tolerance });
    expect(report.deviation).toBeLessThan(tolerance);
    expect(report.segmentsAfter).toBeLessThanOrEqual(report.segmentsBefore);
    return network;
  }
  const crossingsIn = (network: VectorNetwork) => crossingsOf([network], FLATNESS);
  const forSeeds = (name: string, check: (random: Random, tolerance: number) => void) =>
    test.each(Array.from({ length: CASES }, (_, seed) => seed))(`${name}, seed %i`, (seed) => {
      const random = randomOf(seed);
      check(random, random.pick([0.5, 1, 2, 4]));
    });

  forSeeds("both sides of each border of a tiling stay the same curves", (random, tolerance) => {
    const before = shapes(tiling(random, { columns: 3, rows: 2, steps: 24, isSmooth: random.chance(0.5) }));
    const after = merge(before, tolerance);
    const [old, now] = [before, after].map((network) => singlesAndDoubles(curvesOf(network)));
    expect(distanceBetween(old.doubles, now.doubles, tolerance)).toBeLessThan(tolerance);
    expect(distanceBetween(old.singles, now.singles, tolerance)).toBeLessThan(tolerance);
    expect(now.doubles.length).toBeLessThan(0.7 * old.doubles.length);
    expect(crossingsIn(after)).toEqual([]);
    // Nothing is welded.
    expect(jointsOf(after).map(({ curves }) => curves.length)).toEqual(after.segments.map(() => 2));
  });

  forSeeds("a border stays when its copies are cut at different places", (random, tolerance) => {
    const [first, second] = tiling(random, { columns: 2, rows: 1, steps: 24, isSmooth: true });
    const recut = second.flatMap((curve) => (random.chance(0.3) ? cutAt(curve, [random.between(0.3, 0.7)]) : [curve]));
    const now = singlesAndDoubles(curvesOf(merge(shapes([first, recut]), tolerance)));
    expect(distanceBetween(singlesAndDoubles([...first, ...second]).doubles, now.doubles, tolerance)).toBeLessThan(
      tolerance,
    );
    expect(now.doubles.length).toBeLessThan(18);
  });

  forSeeds("a spiral does not cross itself", (random, tolerance) => {
    const before = openPath(spiral(random, tolerance * random.between(0.15, 1)));
    const after = merge(before, tolerance);
    expect(crossingsIn(after)).toEqual([]);
    expect(after.segments.length).toBeLessThan(0.8 * before.segments.length);
  });

  forSeeds("the sides of a hairline slit stay apart", (random, tolerance) => {
    expect(crossingsIn(merge(filled(slit(random, tolerance * random.pick([0.01, 0.05, 0.3]))), tolerance))).toEqual([]);
  });

  forSeeds("nested rings stay nested", (random, tolerance) => {
    const after = merge(shapes(nestedRings(random, tolerance * random.pick([0.05, 0.2, 0.6]))), tolerance);
    const loops = loopsOf(after);
    expect(crossingsIn(after)).toEqual([]);
    loops.slice(1).forEach((outer, i) => expect(isInside(loops[i][0][0], outer, FLATNESS)).toBe(true));
  });

  forSeeds("rings that are less than a tolerance apart get simpler all the same", (random, tolerance) => {
    const radiusAt = lobes(random, 40 * tolerance);
    const before = shapes([0, 0.6, 1.2].map((apart) => around((angle) => radiusAt(angle) + apart * tolerance, 160)));
    const after = merge(before, tolerance);
    expect(crossingsIn(after)).toEqual([]);
    expect(after.segments.length).toBeLessThan(0.4 * before.segments.length);
  });

  forSeeds("specks along an outline stay on their side of it", (random, tolerance) => {
    const radiusAt = lobes(random, 60);
    const specks = Array.from({ length: 16 }, (_, i) => {
      const [angle, offset] = [(TURN * i) / 16, (i % 2 ? 1 : -1) * tolerance * random.between(0.15, 0.4)];
      return ring(0.03 * tolerance, 4, polar(radiusAt(angle) + offset, angle));
    });
    const [outline, ...rest] = loopsOf(merge(shapes([around(radiusAt, 160), ...specks]), tolerance));
    expect(rest.map((speck) => isInside(speck[0][0], outline, FLATNESS))).toEqual(specks.map((_, i) => i % 2 === 0));
  });

  forSeeds("scribbles keep their crossings about where they were, and get no more", (random, tolerance) => {
    const scribble = () => {
      const [a, b, c] = [random.between(1, 3), random.between(1, 3), random.signed(3)];
      return openPath(
        lines(sample(150, (t) => [50 * Math.sin(a * TURN * t + c), 50 * Math.cos(b * TURN * t) + 9 * c])),
      );
    };
    const before = together(scribble(), scribble());
    const [old, now] = [before, merge(before, tolerance)].map(crossingsIn);
    const strays = now.filter((place) => old.every((was) => gap(place, was) > 4 * tolerance));
    expect(now.length).toBeLessThanOrEqual(old.length);
    expect(strays).toEqual([]);
    expect(now.length).toBeGreaterThan(old.length / 2);
  });

  forSeeds("a turn that one path takes twice, but for rounding, is fitted once", (random, tolerance) => {
    const turn = sample(30, (t) => polar(80, 3 * t));
    // The corners at its ends would not move.
    const again = turn.map((place, i) => place.map((value) => value + (i % 30 && random.signed(tolerance / 200))));
    const before = openPath(lines([[60, -90], ...turn, [0, -40], ...again, [-90, -90]])); // prettier-ignore
    const { doubles } = singlesAndDoubles(curvesOf(merge(before, tolerance)));
    expect(distanceBetween(lines(turn), doubles, tolerance)).toBeLessThan(tolerance);
    expect(doubles.length).toBeLessThan(10);
  });

  test("a shape and the hole that it fills stay the same curves", () => {
    const radiusAt = lobes(randomOf(3), 40);
    const plug = around(radiusAt, 90);
    const hole = [...plug.slice(31), ...plug.slice(0, 31)].map((curve) => [...curve].reverse()).reverse();
    const { doubles } = singlesAndDoubles(curvesOf(merge(together(filled(ring(90, 4), hole), filled(plug)), 1)));
    expect(distanceBetween(plug, doubles, 1)).toBeLessThan(1);
    expect(doubles.length).toBeLessThan(30);
  });

  test("a wall gets no points from the bricks on it", () => {
    const wall = polygon([[0, 0], [100, 0], [100, 30], [0, 30]]); // prettier-ignore
    const brick = (left: number) => polygon([...sample(20, (t) => [left + 30 * t, 0]), [left + 30, -20], [left, -20]]); // prettier-ignore
    const loops = loopsOf(merge(shapes([wall, brick(10), brick(40)]), 1));
    expect(loops[0]).toEqual(wall);
    expect(loops.map((loop) => loop.length)).toEqual([4, 4, 4]);
  });

  test("a pin on one side of a border holds for both, and so does a segment that is left out", () => {
    const cells = tiling(randomOf(5), { columns: 2, rows: 1, steps: 30 });
    const before = shapes(cells);
    const shared = rulerOf(singlesAndDoubles(cells.flat()).doubles, 1);
    const onBorder = [...cells[0].keys()].filter((i) => shared.farthest(cells[0][i]) < 1e-9);
    const [pin, left] = [onBorder[8], onBorder[20]];
    const only = [...before.segments.keys()].filter((segment) => segment !== left);
    const [, other] = loopsOf(merge(before, 1, { pinned: [pin], only }));
    for (const place of [cells[0][pin][0], cells[0][left][0], cells[0][left][3]]) {
      expect(other.some(([start]) => gap(start, place) === 0)).toBe(true);
    }
  });

  test("a stroke that ends on an outline does not poke through it", () => {
    const outline = around(lobes(randomOf(2), 60), 120);
    const spokes = [7, 31, 58, 90].map((i) => openPath(lines([[i / 10, 0], outline[i][0]]))); // prettier-ignore
    const before = together(filled(outline), ...spokes);
    const after = merge(before, 1);
    expect(crossingsIn(after).length).toBe(crossingsIn(before).length);
    expect(after.segments.length).toBeLessThan(50);
  });

  test("a heap of copies is merged as one is", () => {
    const loop = around(lobes(randomOf(4), 50), 80);
    const copies = loopsOf(merge(shapes(Array(40).fill(loop)), 1));
    expect(copies).toEqual(copies.map(() => copies[0]));
    expect(copies[0].length).toBe(merge(filled(loop), 1).segments.length);
  });

  test("rings that lie too thick to be checked stay apart, and cost a shape beside them nothing", () => {
    const radiusAt = lobes(randomOf(6), 20);
    const rings = Array.from({ length: 60 }, (_, i) => around((angle) => radiusAt(angle) + 0.04 * i, 24));
    const beside = around(radiusAt, 60, 0, [60, 0]);
    const after = merge(shapes([...rings, beside]), 1);
    expect(crossingsOf([after], 2e-3)).toEqual([]);
    expect(loopsOf(after)[60].length).toBe(merge(filled(beside), 1).segments.length);
    expect(loopsOf(after)[60].length).toBeLessThan(30);
  });

  test.skipIf(settings.joints === "G2")("only the stretch at fault pays, and it has no kink", () => {
    const heightAt = (x: number) => 30 * Math.sin(x / 23) + 12 * Math.sin(x / 9.7);
    const wave = openPath(splineThrough(sample(600, (t) => [1800 * t, heightAt(1800 * t)])));
    const guards = [0.1, -0.1].map((offset) => {
      const rail = openPath(splineThrough(sample(20, (t) => [900 + 60 * t, heightAt(900 + 60 * t) + offset])));
      return rail;
    });
    const after = merge(together(wave, ...guards), 1);
    const farFromGuards = (network: VectorNetwork) =>
      network.vertices.filter(({ x }) => Math.abs(x - 930) > 200).length;
    expect(crossingsIn(after)).toEqual([]);
    expect(farFromGuards(after)).toBeLessThanOrEqual(1.1 * farFromGuards(merge(wave, 1)) + 2);
    expect(jointsOf(after).filter(({ turn }) => turn > 1)).toEqual([]);
  });
});

test("a contour that draws one bend twice is simplified, wherever it starts", () => {
  const bend = sample(40, (t) => polar(30, TURN * (0.5 + t / 2), [0, 0]));
  const loop = sample(60, (t) => [30 * Math.cos((TURN * t) / 2), 80 * Math.sin((TURN * t) / 2)]).slice(1, -1);
  const tail = sample(90, (t) => [30 * Math.cos((TURN * t) / 2), 200 * Math.sin((TURN * t) / 2)]).slice(1, -1);
  const places = [...bend, ...loop, ...bend, ...tail];
  for (const first of [0, 20, 41, 70, 100, 120, 180]) {
    const turned = [...places.slice(first), ...places.slice(0, first + 1)];
    const { report } = mergeNetwork(filled(lines(turned)), { mode: "clean", tolerance: 1 });
    expect(report.segmentsAfter).toBeLessThan(20);
  }
});

/** Borders and crossings across the layers of a selection. */
import { describe, expect, test } from "vitest";
import { tightBox } from "../../playground/host/geometry";
import type { Transform } from "../../shared/geometry/transform";
import { backward, type Curve, curvesOf, distanceBetween, rulerOf, gap, pointAt } from "../../support/measure";
import { around, crossingsOf, isInside, lobes, nestedRings, singlesAndDoubles, tiling } from "../fixtures/neighbours";
import { type Random, randomOf } from "../../support/random";
import { filled, ring } from "../fixtures/shapes";
import { type Art, onCanvas, resultOf } from "../../support/jobs";

const SEEDS = Array.from({ length: Number(process.env.CASES ?? 4) }, (_, seed) => seed);
/** What float32 makes of coordinates of a few hundred. */
const STORING = 2e-4;

function anyTransform(random: Random): Transform {
  const [angle, wide, high] = [random.signed(Math.PI), random.between(0.5, 2), random.pick([-1.5, 0.7, 1])];
  return [
    [wide * Math.cos(angle), -high * Math.sin(angle), random.signed(200)],
    [wide * Math.sin(angle), high * Math.cos(angle), random.signed(200)],
  ];
}

const layersOf = (loops: readonly Curve[][], random?: Random): Art[] =>
  loops.map((loop) => ({ network: filled(loop), transform: random && anyTransform(random) }));

/** How far the curves of each layer that follow `border` are from those of any other layer. */
function widestGap(layers: readonly Curve[][], border: readonly Curve[], tolerance: number): number {
  const toBorder = rulerOf(border, tolerance);
  const placesOn = (curve: Curve) => [0, 0.2, 0.4, 0.6, 0.8, 1].map((t) => pointAt(curve, t));
  const follows = (curve: Curve) =>
    gap(curve[0], curve[3]) > 3 * tolerance && toBorder.farthest(placesOn(curve)) < tolerance;
  const gaps = layers.flatMap((own) => {
    const toOthers = rulerOf(layers.filter((other) => other !== own).flat(), 0.02, 1);
    return own.filter(follows).map((curve) => toOthers.farthest(placesOn(curve)));
  });
  expect(gaps.length).toBeGreaterThan(0);
  return Math.max(...gaps);
}

describe.each(["fewest-points", "clean"] as const)("%s", (mode) => {
  function merged(art: readonly Art[], tolerance: number | "auto", picks = {}) {
    const result = resultOf(art, { mode, tolerance }, picks);
    expect(result.layers.map(({ absorbedIds }) => absorbedIds)).toEqual(art.map(() => []));
    expect(result.deviation).toBeLessThanOrEqual(result.tolerance);
    const networks = onCanvas(result).map(({ network }) => network);
    const layers = networks.map(curvesOf);
    art.forEach(({ network }, i) => {
      expect(distanceBetween(curvesOf(network), layers[i], 0.5)).toBeLessThan(result.deviation + 1e-3);
    });
    return { result, networks, layers };
  }

  test.each(SEEDS)("layers keep their borders whatever their transforms, seed %i", (seed) => {
    const random = randomOf(seed);
    const cells = tiling(random, { columns: 2, rows: 2, steps: 24, isSmooth: random.chance(0.5) });
    const { result, layers } = merged(layersOf(cells, random), 1);
    expect(widestGap(layers, singlesAndDoubles(cells.flat()).doubles, 1)).toBeLessThan(STORING);
    expect(result.pointsAfter).toBeLessThan(result.pointsBefore / 2);
  });

  test.each(SEEDS)("copies of a border that differ by rounding become the same, seed %i", (seed) => {
    const random = randomOf(seed);
    const cells = tiling(random, { columns: 2, rows: 2, steps: 24 });
    const exported = cells.map((cell) => {
      const origin = [random.signed(1), random.signed(1)];
      const rounded = (value: number, axis: number) => origin[axis] + Math.round(100 * (value - origin[axis])) / 100;
      return cell.map((curve) => curve.map((place) => place.map(rounded)));
    });
    const { result, layers } = merged(layersOf(exported, random), 1);
    expect(widestGap(layers, singlesAndDoubles(cells.flat()).doubles, 1)).toBeLessThan(STORING);
    expect(result.pointsAfter).toBeLessThan(result.pointsBefore / 2);
  });

  test.each(SEEDS)("layers within each other do not cross, seed %i", (seed) => {
    const random = randomOf(seed);
    const { networks, layers } = merged(layersOf(nestedRings(random, 0.2), random), 1);
    expect(crossingsOf(networks, STORING)).toEqual([]);
    layers.slice(1).forEach((outer, i) => expect(isInside(layers[i][0][0], outer, STORING)).toBe(true));
  });

  test.each(SEEDS)("neighbours that must keep their boxes keep their borders too, seed %i", (seed) => {
    const cells = tiling(randomOf(seed), { columns: 2, rows: 2, steps: 30 });
    const { result, layers } = merged(
      layersOf(cells).map((art) => ({ ...art, traits: { keepsBox: true } })),
      1,
    );
    expect(widestGap(layers, singlesAndDoubles(cells.flat()).doubles, 1)).toBeLessThan(STORING);
    cells.forEach((cell, i) => {
      const [before, after] = [cell, layers[i]].map((curves) => Object.values(tightBox(filled(curves))));
      before.forEach((side, k) => expect(after[k]).toBeCloseTo(side, 3));
    });
    expect(result.pointsAfter).toBeLessThan(0.75 * result.pointsBefore);
  });

  test("a hole stays inside when its layer is put back on its box", () => {
    for (const seed of SEEDS) {
      const radiusAt = lobes(randomOf(seed), 50);
      const network = filled(
        around(radiusAt, 100),
        around((angle) => radiusAt(angle) - 0.3, 100),
      );
      expect(crossingsOf(merged([{ network, traits: { keepsBox: true } }], 2).networks, STORING)).toEqual([]);
    }
  });

  test.each(SEEDS)("a layer that keeps its box does not cross one that lies close around it, seed %i", (seed) => {
    const art = layersOf(nestedRings(randomOf(seed), 0.5)).map((layer, i) => ({
      ...layer,
      traits: { keepsBox: i !== 1 },
    }));
    expect(crossingsOf(merged(art, 1).networks, STORING)).toEqual([]);
  });

  test("between a small layer and a large one, the border takes the finer tolerance, and only the border", () => {
    const small = around(lobes(randomOf(1), 10), 60);
    const large = around(lobes(randomOf(2), 400), 400);
    const art = [{ network: filled(large, [...small].reverse().map(backward)) }, { network: filled(small) }];
    const { result, layers } = merged(art, "auto");
    const coarse = merged([art[0]], "auto");
    const isHole = ([start]: Curve) => gap(start, [0, 0]) < 100;
    expect(result.finestTolerance).toBeLessThan(result.tolerance / 4);
    expect(distanceBetween(layers[0].filter(isHole), layers[1], 0.02)).toBeLessThan(STORING);
    expect(distanceBetween(layers[1], small, 0.02)).toBeLessThan(result.finestTolerance);
    expect(layers[0].length - layers[1].length).toBe(coarse.layers[0].filter((curve) => !isHole(curve)).length);
  });

  test("a border that is picked in one layer merges in both, and the rest of each stays", () => {
    const cells = tiling(randomOf(1), { columns: 2, rows: 1, steps: 24 });
    const toSecond = rulerOf(cells[1], 1);
    const isOnBorder = (curve: Curve) => toSecond.farthest([pointAt(curve, 0.5)]) < STORING;
    const picked = [...cells[0].keys()].filter((i) => isOnBorder(cells[0][i]));
    const { layers } = merged(layersOf(cells), 1, { only: { 0: picked } });
    expect(picked).toHaveLength(24);
    expect(widestGap(layers, cells[0].filter(isOnBorder), 1)).toBeLessThan(STORING);
    const saved = cells.map((cell, i) => cell.length - layers[i].length);
    expect(saved[0]).toBeGreaterThan(picked.length / 2);
    expect(saved[1]).toBe(saved[0]);
    const unpicked = singlesAndDoubles(cells.flat()).singles.map(([start]) => start);
    expect(unpicked.filter((place) => !layers.flat().some(([start]) => gap(start, place) < STORING))).toEqual([]);
  });

  test("a layer that is far from the others comes out the same whether they merge or not", () => {
    const art = layersOf([...tiling(randomOf(2), { columns: 2, rows: 1, steps: 24 }), ring(30, 64, [400, 0])]);
    const onlyRing = { only: { 2: [...art[2].network.segments.keys()] } };
    expect(merged(art, 1).layers[2]).toEqual(merged(art, 1, onlyRing).layers[2]);
  });
});

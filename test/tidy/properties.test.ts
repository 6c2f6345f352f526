/** Seeded stacks of known shapes, spoiled as a tracer would, and finished art that must keep its look. */
import { formatHex, interpolate } from "culori";
import { expect, test } from "vitest";
import type { SceneLayer } from "../../shared/scene/scene";
import { type Random, randomOf } from "../../support/random";
import { box, disc, ground, layer, pixelsOf, strayPixels, tidied, tidiedAsTrace } from "./scenes";

const GROUND = "#f4efe1";
const COLORS = ["#d9482b", "#1f5673", "#f2b632", "#2e9e5b", "#7b3fa0", "#202020"];
const SEEDS = [1, 2, 39];

const mix = (a: string, b: string, share: number) => formatHex(interpolate([a, b])(share));

/** A disc or a square, and the same grown by some width. */
function shapeAt(random: Random, x: number, y: number, r: number): (by: number) => string {
  return random.chance(0.5)
    ? (by) => disc(x, y, r + by)
    : (by) => box(x - r - by, y - r - by, 2 * (r + by), 2 * (r + by));
}

/**
 * In each quarter a shape with a smaller one on it. The spoiled form has halos round them, and specks of near
 * shades.
 */
function stackOf(seed: number): { design: SceneLayer[]; spoiled: SceneLayer[] } {
  const random = randomOf(seed);
  const [design, spoiled] = [[ground(GROUND)], [ground(GROUND)]];
  for (let quarter = 0; quarter < 4; quarter++) {
    const [x, y] = [quarter % 2, quarter >> 1].map((cell) => 100 + 200 * cell + random.signed(10));
    const first = random.whole(0, COLORS.length - 1);
    let under = GROUND;
    for (const [level, r] of [random.between(60, 80), random.between(12, 25)].entries()) {
      const [fill, shape] = [COLORS[(first + level) % COLORS.length], shapeAt(random, x, y, r)];
      const width = random.between(0.3, 0.9);
      design.push(layer(shape(0), fill));
      spoiled.push(layer(shape(width) + shape(-width), mix(under, fill, 0.5)), layer(shape(-width), fill));
      for (let speck = 0; speck < 3; speck++) {
        const [angle, far] = [random.between(0, 7), 0.7 * r];
        const data = disc(x + far * Math.cos(angle), y + far * Math.sin(angle), random.between(0.5, 2));
        spoiled.push(layer(data, mix(fill, under, random.between(0.01, 0.03))));
      }
      under = fill;
    }
  }
  return { design, spoiled };
}

test.each(SEEDS)("a spoiled stack comes back, and a second run changes nothing (seed %i)", (seed) => {
  const { design, spoiled } = stackOf(seed);
  const { layers, counts } = tidied(spoiled);
  expect(layers.map(({ look }) => look.fill)).toEqual(design.map(({ look }) => look.fill));
  expect(layers.map(({ network }) => network.regions![0].loops.length)).toEqual(design.map(() => 1));
  expect(counts).toMatchObject({ layersBefore: spoiled.length, layersAfter: design.length });
  expect(strayPixels(layers, design, 1)).toBe(0);
  expect(tidied(layers).edits).toEqual([]);
  expect(tidiedAsTrace(layers).edits).toEqual([]);
});

/** Shapes of a few colours, thrown on each other. */
function heapOf(seed: number, count: number): SceneLayer[] {
  const random = randomOf(seed);
  const place = () => random.between(90, 310);
  const shape = () => shapeAt(random, place(), place(), random.between(10, 80))(0);
  return Array.from({ length: count }, () => layer(shape(), random.pick(COLORS.slice(0, 3))));
}

test.each(SEEDS)("finished art keeps its look in fewer layers, and gains no segment (seed %i)", (seed) => {
  const heap = heapOf(seed, 24);
  const segmentsOf = (all: SceneLayer[]) => all.reduce((sum, { network }) => sum + network.segments.length, 0);
  const { layers, redrawn } = tidied(heap);
  expect(redrawn.size).toBe(0);
  expect(layers.length).toBeLessThan(heap.length);
  expect(segmentsOf(layers)).toBeLessThanOrEqual(segmentsOf(heap));
  expect(strayPixels(layers, heap, 1)).toBe(0);
  expect(tidied(layers).edits).toEqual([]);
});

test.each(SEEDS)(
  "any heap that is restacked as a trace keeps its look, and its ground stays hidden (seed %i)",
  (seed) => {
    const heap = [ground(GROUND), ...heapOf(seed, 12)];
    const { layers } = tidiedAsTrace(heap);
    // A sliver that two shapes happen to leave may go.
    expect(strayPixels(layers, heap, 2)).toBeLessThan(20);
    expect(pixelsOf(layers).filter((alpha, at) => at % 4 === 3 && alpha < 255)).toHaveLength(0);
  },
);

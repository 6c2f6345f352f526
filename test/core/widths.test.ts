/** Thin parts and narrow gaps keep their width. The shapes are graphs over x, so a width is a difference of heights. */
import { describe, expect, test } from "vitest";
import type { VectorNetwork } from "../../shared";
import { mergeNetworkInSteps } from "../../shared/network/merge-network";
import { runToEnd } from "../../shared/steps";
import { curvesOf, flatten, type Place } from "../../support/measure";
import { randomOf } from "../../support/random";
import { filled, lines, sample } from "../fixtures/shapes";
import { together } from "../plugin/drivers/art";
import { type Art, onCanvas, resultOf } from "../../support/jobs";

const WIDTH = 1.5;
/** The rule's quarter, and what a change that is soon over may add to it. */
const MOST_CHANGE = 0.3;

const middleAt = (x: number) => 200 + 9 * Math.sin(x / 31) + 3 * Math.sin(x / 13);
const edge = (offset: number, from = 100) =>
  sample(200, (t) => [from + t * (400 - from), middleAt(from + t * (400 - from)) + offset]);
const polygon = (...places: Place[]) => filled(lines([...places, places[0]]));

/** A twig on a trunk, whose typical width is far above the tolerance. */
const TWIG = polygon([0, 0], [100, 0], ...edge(0), ...edge(WIDTH).reverse(), [100, 400], [0, 400]);
/** Two blocks with a gap between them. They start at different places, so their fits do not happen to agree. */
const BLOCKS = [polygon([100, 0], ...edge(0), [400, 0]), polygon([400, 400], ...edge(WIDTH, 0).reverse(), [0, 400])];

/** The largest share by which the width differs from the true one, away from the ends. */
function worstChange(network: VectorNetwork, width = WIDTH): number {
  const rows = curvesOf(network).map((curve) => flatten(curve, 0.002));
  const heightsAt = (x: number) =>
    rows.flatMap((row) =>
      row.slice(1).flatMap(([toX, toY], i) => {
        const [fromX, fromY] = row[i];
        const y = fromY + ((toY - fromY) * (x - fromX)) / (toX - fromX);
        return fromX < x !== toX < x && Math.abs(y - 200) < 50 ? [y] : [];
      }),
    );
  const heights = Array.from({ length: 140 }, (_, i) => heightsAt(110.1 + 2 * i));
  return Math.max(...heights.map(([a, b]) => Math.abs(Math.abs(a - b) / width - 1)));
}

describe.each([
  { mode: "clean", joints: "G1" },
  { mode: "fewest-points", joints: "G1" },
  { mode: "fewest-points", joints: "G2" },
] as const)("$mode with $joints joints", (settings) => {
  const merged = (network: VectorNetwork, keepsWidths = true) =>
    runToEnd(mergeNetworkInSteps(network, { ...settings, tolerance: 1, keepsWidths })).network;

  test.each([
    ["a twig on a thick shape", TWIG],
    ["a gap between two shapes", together(...BLOCKS)],
  ])("%s keeps its width, and still loses most points", (_, before) => {
    const after = merged(before);
    expect(worstChange(after)).toBeLessThan(MOST_CHANGE);
    expect(after.segments.length).toBeLessThan(before.segments.length / 6);
  });

  test("a wide gap costs nothing", () => {
    const before = together(BLOCKS[0], polygon([400, 400], ...edge(12).reverse(), [100, 400]));
    expect(merged(before)).toEqual(merged(before, false));
  });

  test("noise in a width is removed, and not kept", () => {
    const random = randomOf(1);
    const rough = (y: number) => sample(200, (t) => [100 + 300 * t, y + random.signed(0.4)]);
    const before = polygon([0, 0], [100, 0], ...rough(200), ...rough(204).reverse(), [100, 400], [0, 400]);
    expect(merged(before).segments.length).toBeLessThanOrEqual(merged(before, false).segments.length);
  });

  test("at Auto, a gap between two layers keeps its width", () => {
    const art = BLOCKS.map((network) => ({ network }) as Art);
    const layers = onCanvas(resultOf(art, { ...settings, tolerance: "auto" }));
    expect(worstChange(together(...layers.map(({ network }) => network)))).toBeLessThan(MOST_CHANGE);
  });
});

test("a tolerance above Auto is spent, also on a twig", () => {
  const [{ network }] = onCanvas(resultOf([{ network: TWIG } as Art], { tolerance: 1.1 }));
  expect(worstChange(network)).toBeGreaterThan(MOST_CHANGE);
});

test.each(["clean", "fewest-points"] as const)("a second merge leaves a mended twig alone, in %s", (mode) => {
  const merged = (network: VectorNetwork) =>
    runToEnd(mergeNetworkInSteps(network, { mode, tolerance: 1, keepsWidths: true })).network;
  const once = merged(TWIG);
  expect(merged(once)).toEqual(once);
});

test.each([36, 44, 56])("a second Clean leaves a thin wavy ring that had %i curves a side", (count) => {
  const side = (radius: number, phase: number) => {
    const at = (angle: number): Place => {
      const reach = radius + 18 * Math.sin(3 * angle) + 6 * Math.sin(5 * angle + 1);
      return [reach * Math.cos(angle), reach * Math.sin(angle)];
    };
    const step = (2 * Math.PI) / count;
    const handle = (angle: number, way: number) =>
      at(angle).map((value, k) => value + (way * step * (at(angle + 1e-4)[k] - at(angle - 1e-4)[k])) / 6e-4);
    return Array.from({ length: count }, (_, i) => {
      const [from, to] = [phase + i * step, phase + ((i + 1) % count) * step];
      return [at(from), handle(from, 1), handle(to, -1), at(to)];
    });
  };
  const cleaned = (network: VectorNetwork) =>
    runToEnd(mergeNetworkInSteps(network, { mode: "clean", tolerance: "auto" })).network;
  const once = cleaned(filled(side(180, 0), side(180.6, 0.1)));
  expect(once.segments.length).toBeLessThan(count);
  expect(cleaned(once).segments.length).toBe(once.segments.length);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { transformNetwork, translation } from "../../playground/host/geometry";
import { arc, axes, polyline, region, ring, through, wave } from "../plugin/drivers/art";
import { distance, gap, MEASURING_ERROR, vertexNear, verticesOfDegree, walkForward } from "../plugin/drivers/measure";
import { onCanvas, resultOf } from "../../support/jobs";

const SEEDED = { seed: 4, numRuns: 25 };

const transforms = fc
  .tuple(fc.nat(359), fc.constantFrom(90, -90, 30, 140), fc.integer({ min: -900, max: 900 }))
  .map(([angle, between, shift]) => axes(angle, angle + between, shift, -shift));

/** A wave cut into pieces, each with its own direction and transform and a slip of up to 0.1 px, in any order. */
const scatteredWaves = fc
  .array(fc.tuple(fc.boolean(), transforms, fc.nat(10), fc.nat()), { minLength: 2, maxLength: 6 })
  .map((pieces) =>
    pieces
      .map(([isReversed, transform, slip, rank], i) => {
        const network = isReversed ? wave(40 * i + 40, 40 * i) : wave(40 * i, 40 * i + 40);
        return { network: transformNetwork(network, translation(0, slip / 100)), transform, rank };
      })
      .sort((a, b) => a.rank - b.rank),
  );

test("the pieces of a path become one path of one direction, within the deviation and the tolerance", () => {
  const property = fc.property(scatteredWaves, fc.constantFrom(0.1, 0.5, 2), (art, tolerance) => {
    const result = resultOf(art, { tolerance, joinDistance: 0.11 });
    const merged = onCanvas(result);
    expect([merged.length, result.joins.length]).toEqual([1, art.length - 1]);
    expect([result.layers[0].id, ...result.layers[0].absorbedIds].sort()).toEqual(art.map((_, i) => String(i)));
    expect(walkForward(merged[0].network)).toHaveLength(result.pointsAfter);
    expect(distance(art, merged)).toBeLessThan(result.deviation + MEASURING_ERROR);
    expect(result.deviation).toBeLessThanOrEqual(tolerance);
  });
  fc.assert(property, SEEDED);
});

test("extremes are those on the canvas, also in a turned layer", () => {
  const result = resultOf([{ network: ring(), transform: axes(30, 120) }], { keepExtremes: true, tolerance: 0.5 });
  const { vertices } = onCanvas(result)[0].network;
  for (const extreme of through(50, 0, 0, 50, -50, 0, 0, -50).vertices) {
    // The ring's own points are 4.9 px apart.
    expect(Math.min(...vertices.map((vertex) => gap(vertex, extreme)))).toBeLessThan(4.9);
  }
});

test("a join that nobody asked for never takes the deviation past the tolerance", () => {
  const art = [through(0, 0, 1000, 0), through(1000, 0.08, 1000, 900)].map((network) => ({ network }));
  expect(resultOf(art).joins).toHaveLength(1);
  expect(resultOf(art, { tolerance: 0.02 }).joins).toEqual([]);
});

test("a wide join distance joins pieces shorter than itself end to end, and closes no line", () => {
  const art = Array.from({ length: 30 }, (_, i) => ({ network: through(i, 0, i + 1, 0) }));
  const result = resultOf(art, { joinDistance: 50 });
  expect([result.joins.length, result.pointsAfter]).toEqual([29, 2]);
});

test("a small ring with a gap is closed only on request", () => {
  const art = [{ network: wave(0, 2000, 50) }, { network: arc(0, 0.9, 0.1, { x: 0, y: 90 }) }];
  expect([resultOf(art), resultOf(art, { joinDistance: 0.1 })].map(({ joins }) => joins.length)).toEqual([0, 1]);
});

test("any number of ends at one place make one junction", () => {
  const art = ring().vertices.map((tip) => ({ network: polyline([{ x: 0, y: 0 }, tip]) }));
  expect(verticesOfDegree(onCanvas(resultOf(art))[0].network, art.length)).toHaveLength(1);
});

test("a pinned end stays where it is when joined, and two pinned ends are not pulled together", () => {
  const art = [through(0, 0, 50, 0), through(52, 0, 100, 0)].map((network) => ({ network }));
  const joined = resultOf(art, { joinDistance: 3 }, { pinned: { 1: [0] } });
  expect(vertexNear(onCanvas(joined)[0].network, { x: 52, y: 0 })).toBeDefined();
  expect(joined.deviation).toBeGreaterThanOrEqual(2);
  expect(resultOf(art, { joinDistance: 3 }, { pinned: { 0: [1], 1: [0] } }).changed).toBe(false);
});

test("a picked stretch may cross a joint, and nothing outside it is joined", () => {
  const art = [0, 20, 40].map((x) => ({ network: through(x, 0, x + 10, 0, x + 20, 0) }));
  const result = resultOf(art, {}, { only: { 0: [1], 1: [0] } });
  const places = onCanvas(result).map(({ network }) => walkForward(network).map(({ x }) => x));
  expect(places).toEqual([
    [0, 10, 30, 40],
    [40, 50, 60],
  ]);
});

test("a layer with a broken network is named and left, and the others are merged", () => {
  const broken = { ...ring(), regions: [{ windingRule: "NONZERO" as const, loops: [[0, 999]] }] };
  const result = resultOf([{ network: broken }, { network: region([ring(200)]) }]);
  expect(result.layers.map(({ changed }) => changed)).toEqual([false, true]);
  expect(result.notes).toEqual([expect.stringMatching(/^“0” is left as it is\. .*999/)]);
});

test.each([
  [{ tolerance: 0 }, /tolerance is 0/],
  [{ tolerance: NaN }, /tolerance is NaN/],
  [{ joinDistance: -1 }, /join distance is -1/],
])("the setting %o is refused by name", (changes, message) => {
  expect(() => resultOf([{ network: wave() }], changes)).toThrow(message);
});

test("a layer too far off for the tolerance is refused, but neither with the advised one nor with Auto", () => {
  const art = [{ network: wave(), traits: { offset: 1e6 } }];
  let advised = NaN;
  try {
    resultOf(art, { tolerance: 0.01 });
  } catch (error) {
    advised = Number(/at least ([\d.]+) px/.exec((error as Error).message)![1]);
  }
  // Float32 has steps of 1/16 at a million.
  for (const tolerance of [advised, "auto"] as const)
    expect(resultOf(art, { tolerance }).deviation).toBeGreaterThan(1 / 32);
});

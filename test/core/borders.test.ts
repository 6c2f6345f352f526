/** Layers are merged as the eye sees them. Each trace is made from a known drawing, with seeded noise for each layer. */
import { describe, expect, test } from "vitest";
import type { VectorNetwork } from "../../shared";
import type { Auto } from "../../shared/network/auto";
import { mergeSheets, type Review } from "../../shared/network/merge-network";
import { type MergeOptions, sheetOf } from "../../shared/network/sheet";
import type { Look } from "../../shared/scene/look";
import { runToEnd } from "../../shared/steps";
import {
  type Curve,
  curvesOf,
  distanceBetween,
  gap,
  isLine,
  loopsOf,
  mix,
  type Place,
  pointAt,
  rulerOf,
} from "../../support/measure";
import { type Random, randomOf } from "../../support/random";
import { around, crossingsOf, lobes, polygon, tiling } from "../fixtures/neighbours";
import { filled, polar, sample, TURN } from "../fixtures/shapes";

const SEEDS = Array.from({ length: Number(process.env.CASES ?? 3) }, (_, seed) => seed);
const TOLERANCE = 2;
const TRACED: Auto = { source: "traced", tolerance: TOLERANCE, unseen: 0.5, noise: 0.3, reserve: 0, coarse: 4 };
const DRAWN: Auto = { ...TRACED, source: "drawn", unseen: TOLERANCE, noise: 0 };
const OPAQUE: Look = { fill: "#336699ff", regionFills: {}, stroke: null, opacity: 1, isPlain: true };
/** Curves this close are the same, but for floating point and the flattening that measures them. */
const SAME = 0.01;

interface Layer extends Pick<MergeOptions, "look" | "only"> {
  readonly network: VectorNetwork;
}

/** From back to front. Checks what holds for each layer by itself. */
function merge(layers: readonly Layer[], given: MergeOptions = {}, review?: Review) {
  const options: MergeOptions = { mode: "clean", tolerance: TOLERANCE, auto: TRACED, keepsWidths: true, ...given };
  const sheets = layers.map(({ network, look = OPAQUE, only }) => ({
    ...runToEnd(sheetOf(network, { ...options, look, only })),
    followsBorders: only !== undefined,
  }));
  const merges = runToEnd(mergeSheets(sheets, options, undefined, review));
  merges.forEach(({ network, report }, i) => {
    const moved = distanceBetween(curvesOf(layers[i].network), curvesOf(network), TOLERANCE);
    expect(moved).toBeLessThanOrEqual(report.deviation + SAME);
    expect(report.deviation).toBeLessThan(TOLERANCE);
    expect(report.segmentsAfter).toBeLessThanOrEqual(report.segmentsBefore);
  });
  return { merges, curves: merges.map(({ network }) => curvesOf(network)) };
}

const layerOf = (...loops: Curve[][]): Layer => ({ network: filled(...loops) });
const along = (from: Place, to: Place) => sample(Math.round(gap(from, to) / 6), (t) => mix(from, to, t)).slice(0, -1);
const arc = (from: number, to: number) =>
  sample(Math.round(Math.abs(to - from) * 13), (t) => polar(80, from + t * (to - from))).slice(0, -1);
const through = (corners: readonly Place[]) => corners.slice(1).flatMap((to, i) => along(corners[i], to));
const traceOf = (random: Random, places: readonly Place[]) =>
  polygon(places.map((place) => place.map((value) => value + random.signed(0.3))));
const placesOn = (curves: readonly Curve[]) => curves.flatMap((curve) => sample(8, (t) => pointAt(curve, t)));
const FRAME = polygon([[-150, -150], [150, -150], [150, 150], [-150, 150]]); // prettier-ignore

/** How far the places of one layer that `isOnBorder` accepts are from another layer. */
function seamOf(one: readonly Curve[], other: readonly Curve[], isOnBorder: (place: Place) => boolean): number {
  const places = placesOn(one).filter(isOnBorder);
  expect(places.length).toBeGreaterThan(0);
  return rulerOf(other, SAME, 1).farthest(places);
}

describe.each(SEEDS)("a trace, seed %i", (seed) => {
  test("a disc and the hole that it fills become one circle", () => {
    const random = randomOf(seed);
    const [hole, disc] = [traceOf(random, arc(TURN + 0.3, 0.3)), traceOf(random, arc(0, TURN))];
    const { merges, curves } = merge([layerOf(FRAME, hole), layerOf(disc)]);
    expect(curves.map(({ length }) => length)).toEqual([8, 4]);
    expect(distanceBetween(loopsOf(merges[0].network)[1], curves[1], SAME, 1)).toBeLessThan(SAME);
  });

  test.each(["behind", "in front of"])("a circle runs on through the junctions of two halves %s it", (order) => {
    const random = randomOf(seed);
    const half = (from: number): Layer => {
      const rim = [from, from + 1, from + 2, from + Math.PI].map((angle) => polar(170, angle));
      const outside = through([polar(80, from), ...rim, polar(80, from + Math.PI)]);
      return layerOf(traceOf(random, [...outside, ...arc(from + Math.PI, from)]));
    };
    const layers = [half(0.6), half(0.6 + Math.PI), layerOf(traceOf(random, arc(0, TURN)))];
    const { curves } = order === "behind" ? merge(layers) : { curves: merge(layers.reverse()).curves.reverse() };
    const disc = curves[2];
    const centre = mix(disc[0][0], disc[2][0], 0.5);
    const radii = placesOn(disc).map((place) => gap(place, centre));
    expect(disc.length).toBe(4);
    // Four cubics follow a circle to 0.03 % of its radius.
    expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(0.0003 * 80 + SAME);
    for (const side of curves.slice(0, 2))
      expect(seamOf(side, disc, (place) => gap(place, centre) < 81)).toBeLessThan(SAME);
  });

  test("a level edge runs on above two shapes that meet on it", () => {
    const random = randomOf(seed);
    const box = (left: number, top: number, right: number, bottom: number) =>
      layerOf(traceOf(random, through([[left, top], [right, top], [right, bottom], [left, bottom], [left, top]]))); // prettier-ignore
    const { curves } = merge([box(0, 0, 300, 100), box(30, 100, 150, 200), box(150, 100, 270, 220)]);
    const edges = curves[0].filter(([start, , , end]) => Math.min(start[1], end[1]) > 90);
    expect(edges.map((edge) => [isLine(edge), Math.abs(edge[0][1] - edge[3][1]) < 1e-9])).toEqual([[true, true]]);
    expect(curves.map(({ length }) => length)).toEqual([4, 4, 4]);
    for (const lower of curves.slice(1)) expect(seamOf(lower, edges, ([, y]) => y < 101)).toBeLessThan(SAME);
  });

  test.each(["clean", "fewest-points"] as const)("in %s, the cells of a tiling get simpler and meet", (mode) => {
    const random = randomOf(seed);
    const cells = tiling(random, { columns: 3, rows: 2, steps: 24, cell: 120 });
    const traces = cells.map((cell) =>
      layerOf(
        traceOf(
          random,
          cell.map(([start]) => start),
        ),
      ),
    );
    const { curves } = merge(traces, { mode });
    expect(curves.flat().length).toBeLessThan(0.4 * cells.flat().length);
    // The two middle cells share one whole side, which is sampled away from its junctions.
    const [toUpper, toLower] = [cells[1], cells[4]].map((cell) => rulerOf(cell, 1));
    const toOthers = rulerOf(
      [0, 2, 3, 5].flatMap((i) => cells[i]),
      1,
    );
    const isBetween = (place: Place) =>
      Math.max(toUpper.farthest([place]), toLower.farthest([place])) < TOLERANCE && toOthers.farthest([place]) > 15;
    expect(seamOf(curves[1], curves[4], isBetween)).toBeLessThan(SAME);
  });
});

describe("what cannot be seen", () => {
  const radiusAt = lobes(randomOf(1), 60);
  /** Two outlines that a fit of either alone would cross. */
  const [inner, outer] = [0, 0.15].map((offset) =>
    layerOf(around((angle) => radiusAt(angle) + offset, 90 + 200 * offset)),
  );
  const options: MergeOptions = { mode: "fewest-points", auto: undefined, keepsWidths: false };
  const countsOf = (layers: readonly Layer[]) => merge(layers, options).curves.map(({ length }) => length);
  const alone = [outer, inner].map((layer) => countsOf([layer])[0]);

  test("edges under an opaque layer are fitted as if alone", () => {
    expect(countsOf([outer, inner, layerOf(FRAME)])).toEqual([...alone, 4]);
  });

  test.each([
    ["is see-through", { ...OPAQUE, fill: "#33669980" }],
    ["is not plain", { ...OPAQUE, isPlain: false }],
  ])("a layer that %s hides nothing", (_, look) => {
    const { merges } = merge([outer, inner, { ...layerOf(FRAME), look }], options);
    expect(
      crossingsOf(
        merges.map(({ network }) => network),
        2e-4,
      ),
    ).toEqual([]);
    expect(merges[0].report.segmentsAfter).toBeGreaterThan(alone[0]);
  });

  test("an edge just under the rim of an opaque layer does not come out", () => {
    const { merges } = merge([inner, outer], options);
    expect(
      crossingsOf(
        merges.map(({ network }) => network),
        2e-4,
      ),
    ).toEqual([]);
    expect(merges[0].report.segmentsAfter).toBeLessThan(90);
  });

  test("a path with no paint constrains nothing", () => {
    expect(countsOf([{ ...outer, look: { ...OPAQUE, fill: null } }, inner])).toEqual(alone);
  });
});

test("a rim that is wider than the noise stays a rim", () => {
  const random = randomOf(1);
  const ring = (radius: number) => layerOf(traceOf(random, sample(84, (t) => polar(radius, TURN * t)).slice(1)));
  const { curves } = merge([ring(81.7), ring(80)]);
  const widths = placesOn(curves[1]).map((place) => rulerOf(curves[0], SAME, 1).farthest([place]));
  expect(Math.min(...widths)).toBeGreaterThan(0.75 * 1.7);
  expect(curves.flat().length).toBeLessThan(0.2 * 2 * 84);
});

test("finished shapes that touch come back untouched", () => {
  const square = (left: number, top: number) =>
    layerOf(polygon([[left, top], [left + 100, top], [left + 100, top + 100], [left, top + 100]])); // prettier-ignore
  const { merges } = merge([square(0, 0), square(60, 100), square(160.3, 100), square(100, -30)], { auto: DRAWN });
  expect(merges.map(({ changed }) => changed)).toEqual([false, false, false, false]);
});

test("a part that is picked on a border merges in both shapes, and nothing else does", () => {
  const top = sample(20, (t) => [100 * t, 0]);
  const upper = polygon([...top, ...sample(5, (t) => [100, -10 - 40 * t]), [0, -50]]);
  const lower = polygon([...top, [100, 50], [0, 50]]);
  const picked = Array.from({ length: 10 }, (_, i) => 5 + i);
  const { curves } = merge(
    [
      { ...layerOf(upper), only: picked },
      { ...layerOf(lower), only: [] },
    ],
    { auto: DRAWN },
  );
  expect(curves.map(({ length }) => length)).toEqual([upper.length - 9, lower.length - 9]);
});

test("a layer that is refused stays, its neighbour keeps to it, and the rest is merged", () => {
  const cells = tiling(randomOf(2), { columns: 3, rows: 1, steps: 24, cell: 120 });
  const review: Review = function* (merges) {
    yield;
    return new Map(merges[0].changed ? [[0, "text"]] : []);
  };
  const { merges, curves } = merge(
    cells.map((cell) => layerOf(cell)),
    { mode: "fewest-points", auto: undefined },
    review,
  );
  expect(merges.map(({ changed }) => changed)).toEqual([false, true, true]);
  expect(merges.map(({ unsimplified }) => unsimplified)).toEqual([{ text: 96 }, { text: 24 }, {}]);
  const isOnFirst = (place: Place) => rulerOf(cells[0], SAME).farthest([place]) < SAME;
  expect(curves[1].filter((curve) => curve.every(isOnFirst)).length).toBe(24);
  expect(curves[2].length).toBeLessThan(40);
});

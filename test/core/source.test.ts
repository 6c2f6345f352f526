/** Art is drawn until it is shown to be traced, and what was drawn looks as it did. */
import { optimize } from "svgo";
import { describe, expect, test } from "vitest";
import { mergeNetwork, type VectorNetwork } from "../../shared";
import { bezierMerge } from "../../shared/svg/svgo";
import { drawingsOf } from "../../support/artwork/drawings";
import { flattened, scaleFor, traced, TRACES } from "../../support/artwork/forms";
import { picturesOf, scriptWords } from "../../support/artwork/published";
import { type Art, onCanvas, resultOf } from "../../support/jobs";
import { curvesOf, distanceBetween, isLine, jointsOf, type Place } from "../../support/measure";
import { randomOf } from "../../support/random";
import { visibleChange } from "../bench/visible-change";
import { filled, lines, openPath, polar, sample, splineThrough, transformed, TURN } from "../fixtures/shapes";
import { arc } from "./constructions";

const AUTO = { mode: "clean", tolerance: "auto" } as const;
const polygon = (places: Place[]) => filled(lines([...places, places[0]]));
const sourceOf = (network: VectorNetwork) => mergeNetwork(network, AUTO).report.source;
const cleaned = (svg: string, options = {}) => optimize(svg, { plugins: [bezierMerge(options)] }).data;
const file = (body: string) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 400">${body}</svg>`;
const placesOf = ({ vertices }: VectorNetwork) => vertices.map(({ x, y }) => [x, y]);

describe("the source", () => {
  const designs = [...drawingsOf("bootstrap", 3), ...drawingsOf("glyphs", 2)].map(({ network }) => network);

  test("is drawn for designs, also when they are flattened", () => {
    expect([...designs, ...designs.map(flattened)].map(sourceOf)).toEqual(Array(10).fill("drawn"));
  });

  test.each(Object.keys(TRACES))("is traced for %s", (form) => {
    expect(designs.map((design, i) => sourceOf(TRACES[form](design, scaleFor(i))))).toEqual(Array(5).fill("traced"));
  });

  test.each(["clean", "fewest-points", "one-curve"] as const)("is what the user says, in %s", (mode) => {
    const trace = traced(filled(arc([200, 200], 200, 0, TURN)), 1, "vtracer-polygons");
    const [drawn, told] = (["drawn", "traced"] as const).map(
      (source) => mergeNetwork(trace, { mode, tolerance: "auto", source }).report,
    );
    expect([drawn.source, told.source]).toEqual(["drawn", "traced"]);
    expect(drawn.deviation).toBeLessThanOrEqual(400 / 400);
    expect(told.tolerance).toBeGreaterThan(1.5);
  });

  test("is one for a trace's layers, with one tolerance, and another for a drawn word beside it", () => {
    const parts = [arc([100, 100], 100, 0, TURN), arc([240, 60], 25, 0, TURN), arc([240, 130], 8, 0, TURN)];
    const trace = parts.map((loop) => ({ network: traced(filled(loop), 1, "vtracer") }) as Art);
    const together = resultOf(trace, AUTO);
    expect([together.source, together.pointsAfter]).toEqual(["traced", 12]);
    expect(together.finestTolerance).toBe(together.tolerance);

    const blob = filled(splineThrough(sample(9, (t) => polar(40 + 9 * Math.sin(17 * t), TURN * t, [320, 100]))));
    const beside = onCanvas(resultOf([...trace, { network: blob } as Art], AUTO));
    expect(distanceBetween(curvesOf(blob), curvesOf(beside[3].network), 1)).toBeLessThan(360 / 800);
  });
});

describe("drawn art", () => {
  test.each([
    ["hand-drawn icons", picturesOf("streamline-freehand", 8, 1)],
    ["emoji", picturesOf("fxemoji", 8, 1)],
    ["script words", scriptWords(1).filter((_, i) => i % 4 === 0)],
  ])("looks as it did: %s", (_, pictures) => {
    expect(pictures.filter(({ svg }) => visibleChange(svg, cleaned(svg)).shows).map(({ name }) => name)).toEqual([]);
  });

  test.each(["clean", "fewest-points"] as const)("keeps every data point of a chart, in %s", (mode) => {
    const random = randomOf(1);
    const chart = openPath(lines(sample(200, (t) => [400 * t, 30 * Math.sin(5 * t) + random.signed(0.4)])));
    const { network, report } = mergeNetwork(chart, { mode, tolerance: "auto" });
    expect(curvesOf(network).every(isLine)).toBe(true);
    expect(report.deviation).toBeLessThan(0.01);
    const bends = jointsOf(chart).flatMap(({ vertex, turn }) => (turn > 1 ? [[vertex.x, vertex.y]] : []));
    expect(placesOf(network)).toEqual(expect.arrayContaining(bends));
  });

  test("keeps pixel art whose cells are over a 200th of it, and smooths finer stairs", () => {
    const stairs = (radius: number) =>
      polygon(
        sample(40 * radius, (t) => polar(radius, TURN * t).map(Math.round))
          .flatMap(([x, y], i, all) =>
            i > 0
              ? [
                  [x, all[i - 1][1]],
                  [x, y],
                ]
              : [],
          )
          .filter((place, i, all) => String(place) !== String(all.at(i - 1))),
      );
    const coarse = mergeNetwork(stairs(40), AUTO).report;
    expect([coarse.source, coarse.deviation]).toEqual(["drawn", expect.closeTo(0, 5)]);
    expect(mergeNetwork(stairs(150), AUTO).report.segmentsAfter).toBe(4);
  });

  test("keeps small chamfers, and a polygon on a designer's grid", () => {
    const bar = (x: number) => [
      [x + 1, 0],
      [x + 9, 0],
      [x + 10, 1],
      [x + 10, 99],
      [x + 9, 100],
      [x + 1, 100],
      [x, 99],
      [x, 1],
    ];
    const bars = filled(...[0, 23.1, 47.7, 71.9].map((x) => lines([...bar(x), bar(x)[0]])));
    const onGrid = polygon(sample(16, (t) => polar(48, TURN * t).map(Math.round)).slice(1));
    for (const art of [transformed(bars, 1.37), onGrid])
      expect(placesOf(mergeNetwork(art, AUTO).network)).toEqual(placesOf(art));
  });

  test("goes by the box that is shown, and not by a line that runs off it", () => {
    const wave = sample(2000, (t) => [40_000 * t, 200 + 12 * Math.sin(900 * t)]);
    const svg = file(
      `<path fill="none" stroke="#000" d="M${wave.map((place) => place.map((v) => v.toFixed(2))).join("L")}"/>`,
    );
    expect(visibleChange(svg, cleaned(svg)).move).toBeLessThanOrEqual(1);
  });
});

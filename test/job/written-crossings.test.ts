/** No new crossing holds for what a file gets: after rounding, and beside a path whose result is not written. */
import { optimize } from "svgo";
import { expect, test } from "vitest";
import { lineCubic } from "../../shared/geometry/cubic";
import { newlyCrossing } from "../../shared/geometry/new-crossings";
import { IDENTITY } from "../../shared/geometry/transform";
import { runToEnd } from "../../shared/steps";
import { subpathFrom } from "../../shared/svg/path/network";
import { roundPaths } from "../../shared/svg/path/round";
import { writePathData } from "../../shared/svg/path/write";
import { bezierMerge } from "../../shared/svg/svgo";
import type { Place } from "../../support/measure";
import { randomOf } from "../../support/random";
import { crossingsIn } from "../fixtures/crossings";
import { curvesIn, dataIn, places, points, svg } from "../svg/art";

const SEEDS = Array.from({ length: Number(process.env.CASES ?? 4) }, (_, seed) => seed);
const FLATNESS = 1e-3;

function mergedLines(lines: readonly string[], options) {
  const text = svg(lines.map((d) => `<path fill="none" stroke="#000" d="${d}"/>`).join(""), 'viewBox="0 0 400 200"');
  const data = dataIn(optimize(text, { plugins: [bezierMerge(options)] }).data);
  const [before, after] = [lines, data].map((all) =>
    crossingsIn(
      all.flatMap((d) => curvesIn(d)),
      FLATNESS,
    ),
  );
  return { data, before, after };
}

test("a line keeps clear of a neighbour that stays because its result would be longer", () => {
  let stayed = 0;
  for (const seed of SEEDS) {
    const random = randomOf(seed);
    const phase = random.between(0, 6);
    const corners = places(11, (t): Place => [Math.round(396 * t), Math.round(100 + 30 * Math.sin(phase + 8 * t))]);
    const compact = `M${corners[0].join(" ")}l${corners
      .slice(1)
      .map(([x, y], i) => `${x - corners[i][0]} ${y - corners[i][1]}`)
      .join(" ")}`.replaceAll(" -", "-");
    const beside = corners
      .slice(1)
      .flatMap(([x, y], i) =>
        places(10, (t): Place => [
          corners[i][0] + t * (x - corners[i][0]),
          corners[i][1] + t * (y - corners[i][1]) - 1 + random.signed(0.3),
        ]).slice(1),
      );
    const { data, before, after } = mergedLines([compact, `M${points(beside)}`], { tolerance: 3, source: "traced" });
    expect([before, after], `seed ${seed}`).toEqual([0, 0]);
    expect(curvesIn(data[1]).length).toBeLessThan(beside.length / 2);
    stayed += Number(data[0] === compact);
  }
  expect(stayed).toBeGreaterThan(SEEDS.length / 2);
});

test("lines that run closer than the rounding of their numbers get more decimals, and others do not", () => {
  // The second runs 0.02 beside the first. With whole numbers, both would rise from 10 to 11, and cross at x = 50.
  const lines = [
    [0, 10.40001, 100, 10.60001],
    [30, 10.48001, 70, 10.56001],
    [0, 50.40001, 100, 50.60001],
  ];
  const paths = lines.map(([x0, y0, x1, y1]) => {
    const subpaths = [subpathFrom([lineCubic(x0, y0, x1, y1)], false)];
    return { source: [], subpaths, transform: IDENTITY, tolerance: 15, deviation: 0, keepsBox: false };
  });
  const data = roundPaths(paths).map(({ subpaths }) => writePathData(subpaths!));
  expect(crossingsIn(curvesIn(data.join("")), FLATNESS)).toBe(0);
  expect(curvesIn(data[2]).map((curve) => [curve[0], curve[3]])).toEqual([
    [
      [0, 50],
      [100, 51],
    ],
  ]);
});

test("two curves whose common end is rounded in two frames do not count as crossing", () => {
  const [a, b] = [lineCubic(0, 0, 10, 0), lineCubic(10, 0, 10, 10)];
  const crossingWith = (overshoot: number) => {
    const moved = [lineCubic(0, 0, 10 + overshoot, 0), lineCubic(10, -overshoot, 10, 10)];
    return runToEnd(newlyCrossing([a, b].map((before, i) => ({ before, after: moved[i], contact: 1e-3 })))).size;
  };
  expect([crossingWith(1e-9), crossingWith(0.1)]).toEqual([0, 2]);
});

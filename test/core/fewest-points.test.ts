/** Shapes whose right answer is known. Each is also held to every promise. */
import { describe, expect, test } from "vitest";
import { mergeNetwork, type MergeNetworkOptions, type VectorNetwork } from "../../shared";
import {
  areaOf,
  backward,
  type Curve,
  curvesOf,
  cutAt,
  degreesBetween,
  flatten,
  followLoop,
  gap,
  isLine,
  leaving,
  mix,
  type Place,
} from "../../support/measure";
import { randomOf } from "../../support/random";
import { filled, lines, openPath, polar, ring, sample, splineThrough, staircase, TURN, wave } from "../fixtures/shapes";
import { withVertex } from "../plugin/drivers/art";
import { mergeKeepingPromises } from "./promises";

function merge(network: VectorNetwork, tolerance: number, options: MergeNetworkOptions = {}) {
  const merged = mergeKeepingPromises(network, { ...options, tolerance });
  const corners = merged.joints.filter(({ turn }) => turn > 1).map(({ vertex }) => [vertex.x, vertex.y]);
  return { ...merged, corners, count: merged.curves.length, lines: merged.curves.filter(isLine) };
}

const along = (corners: Place[], count: number) =>
  corners.slice(1).flatMap((corner, i) => lines(sample(count, (t) => mix(corners[i], corner, t))));
const rectangle = (width: number, height: number) => [
  [0, 0],
  [width, 0],
  [width, height],
  [0, height],
  [0, 0],
];
const arc = (radius: number, from: number, to: number, count: number, centre?: Place) =>
  lines(sample(count, (t) => polar(radius, TURN * (from + t * (to - from)), centre)));
const inReverse = (curves: Curve[]) => curves.map(backward).reverse();

describe("curves", () => {
  test.each([
    [
      "an arch",
      [
        [0, 0],
        [20, 90],
        [130, 70],
        [140, 0],
      ],
    ],
    [
      "a loop",
      [
        [0, 0],
        [190, 120],
        [-70, 120],
        [120, 0],
      ],
    ],
    [
      "a zero handle",
      [
        [0, 0],
        [0, 0],
        [60, 80],
        [150, 10],
      ],
    ],
  ])("%s that was cut into pieces comes back", (_, cubic) => {
    const { curves } = merge(openPath(cutAt(cubic, [0.07, 0.3, 0.34, 0.61, 0.9])), 0.01);
    expect(curves.flat(2)).toEqual(cubic.flat().map((value) => expect.closeTo(value, 6)));
  });

  test("a polygon that samples a circle becomes the few cubics that a circle needs", () => {
    // One cubic follows a third of a circle to 0.15% of its radius.
    expect(merge(filled(ring(200, 150)), 0.4)).toMatchObject({
      count: expect.toBeOneOf([2, 3]),
      corners: [],
      lines: [],
    });
  });

  test.each([7, 12, 60, 200])("the steps of a pixel circle of radius %i are neither corners nor edges", (radius) => {
    const traced = lines(staircase(sample(20 * radius, (t) => polar(radius, TURN * t))));
    expect(merge(filled(traced), 1.2)).toMatchObject({ count: expect.toBeOneOf([2, 3, 4]), corners: [], lines: [] });
  });

  test("an ellipse of four curves is as clean as it gets", () => {
    const quarter = [
      [1, 0],
      [1, 0.5523],
      [0.5523, 1],
      [0, 1],
    ];
    const ellipse = filled(
      [0, 1, 2, 3].map((i) =>
        quarter
          .map(([x, y]) => polar(Math.hypot(x, y), Math.atan2(y, x) + (i * TURN) / 4))
          .map(([x, y]) => [80 * x + 9 * y, 50 * y]),
      ),
    );
    expect(merge(ellipse, 2).network).toEqual(ellipse);
  });

  test("a shallow arc stays an arc", () => {
    expect(merge(openPath(arc(2000, 0, 0.008, 12)), 1)).toMatchObject({ count: 1, lines: [] });
  });

  test("a convex outline gets no dent, and no handle points backward", () => {
    const egg = sample(200, (t) => [160 * Math.cos(TURN * t), (90 + 25 * Math.cos(TURN * t)) * Math.sin(TURN * t)]);
    for (const curve of merge(filled(lines(egg)), 1).curves) {
      const ways = lines(flatten(curve, 0.001)).map((chord) => leaving(chord)!);
      const turns = ways.slice(1).map(([x, y], i) => ways[i][0] * y - ways[i][1] * x);
      expect(turns.filter((turn) => turn < 0).reduce((sum, turn) => sum - turn, 0)).toBeLessThan(0.11);
      expect(degreesBetween(leaving(curve)!, ways[0])).toBeLessThan(5);
    }
  });
});

describe("corners and straight edges", () => {
  test("a rectangle that starts in the middle of a side has four lines", () => {
    const sides = along(rectangle(90, 40), 6);
    const merged = merge(filled([...sides.slice(2), ...sides.slice(0, 2)]), 0.5);
    expect(merged.lines).toHaveLength(4);
    expect(merged.corners.sort()).toEqual(rectangle(90, 40).slice(1).sort());
  });

  test("a rounded rectangle keeps its four sides, exactly level", () => {
    const centres = [
      [300, 16],
      [0, 16],
      [0, 0],
      [300, 0],
    ];
    const arcs = centres.map((centre, i) => arc(12, i / 4, (i + 1) / 4, 10, centre));
    const merged = merge(
      filled(arcs.flatMap((one, i) => [...one, ...along([one[9][3], arcs[(i + 1) % 4][0][0]], 3)])),
      0.5,
    );
    expect(merged).toMatchObject({ count: 8, corners: [] });
    expect(merged.lines.map(([a, , , b]) => gap(a, b)).sort()).toEqual(
      [16, 16, 300, 300].map((side) => expect.closeTo(side, 9)),
    );
  });

  test("two long edges with a slight bend stay two lines", () => {
    expect(
      merge(
        openPath(
          along(
            [
              [0, 0],
              [150, 0],
              [300, 30],
            ],
            5,
          ),
        ),
        1,
      ),
    ).toMatchObject({ count: 2, corners: [[150, 0]] });
  });

  test("a corner among many short segments stays sharp, unless the corner angle is above it", () => {
    const gable = openPath([...arc(100, 0, 1 / 6, 60, [-50, 0]), ...arc(100, 1 / 3, 1 / 2, 60, [50, 0])]);
    expect(merge(gable, 0.5)).toMatchObject({
      count: 2,
      corners: [[expect.closeTo(0), expect.closeTo(50 * Math.sqrt(3))]],
    });
    expect(merge(gable, 0.5, { cornerAngle: 70 }).corners).toEqual([]);
  });

  test("a line that turns back keeps its turning points", () => {
    expect(
      merge(
        openPath(
          along(
            [
              [0, 0],
              [100, 0],
              [30, 0],
              [80, 0],
            ],
            4,
          ),
        ),
        1,
      ).corners,
    ).toEqual([
      [100, 0],
      [30, 0],
    ]);
  });

  test("repeated points and a gap left by rounding go", () => {
    const square = [
      [0, 0],
      [50, 0],
      [50, 0],
      [50, 50],
      [0, 50],
      [0.001, 0.002],
      [0, 0],
    ];
    expect(merge(filled(lines(square)), 0.2).lines).toHaveLength(4);
  });

  test("noise that cannot be merged comes back as it was", () => {
    const random = randomOf(3);
    const noise = openPath(lines(sample(300, (t) => [3000 * t, (Math.round(300 * t) % 2) * random.between(20, 60)])));
    expect(mergeNetwork(noise, { tolerance: 0.5 })).toEqual({
      network: noise,
      report: { segmentsBefore: 300, segmentsAfter: 300, deviation: 0, tolerance: 0.5 },
    });
  });
});

describe("thin and tiny shapes", () => {
  test.each([
    ["a hairline", along(rectangle(80, 0.3), 5)],
    ["a dot", ring(0.01, 24)],
  ])("%s keeps its area", (_, outline) => {
    expect(areaOf(merge(filled(outline), 1).curves, 1e-6) / areaOf(outline, 1e-6)).toBeCloseTo(1, 0.5);
  });

  test.each([5, 1e12])("an open curl far smaller than the tolerance %d stays a curl", (tolerance) => {
    const curves = curvesOf(mergeNetwork(openPath(arc(1, 0, 0.95, 30)), { tolerance }).network);
    expect(curves.length).toBeLessThanOrEqual(2);
    expect(areaOf(curves, 1e-3)).toBeGreaterThan(Math.PI / 2);
  });

  test("the two sides of an outlined stroke do not cross", () => {
    const { network } = merge(filled(ring(50.3, 90), inReverse(ring(50, 70))), 2);
    const [outer, inner] = network.regions![0].loops.map((loop) =>
      followLoop(network, loop)!
        .curves.flatMap((curve) => flatten(curve, 1e-3))
        .map((place) => gap(place, [0, 0])),
    );
    expect(Math.min(...outer)).toBeGreaterThan(Math.max(...inner));
    expect(network.segments.length).toBeLessThanOrEqual(10);
  });

  test("a figure eight, whose lobes cancel, is not taken for thin", () => {
    const eight = sample(160, (t) => [
      100 * Math.sin(TURN * t),
      (50 + 0.1 * Math.sin(TURN * t)) * Math.sin(2 * TURN * t),
    ]);
    // A cubic for each quarter of a lobe is plenty at this tolerance.
    expect(merge(filled(lines(eight)), 1).count).toBeLessThanOrEqual(8);
  });
});

describe("anchors", () => {
  const arch = openPath(arc(100, 0, 0.3, 40));

  test("a pinned vertex stays, and the path is smooth through it", () => {
    expect(merge(arch, 0.5, { pinned: [13] })).toMatchObject({ count: 2, corners: [] });
  });

  test("a fitted run meets an untouched one smoothly", () => {
    const { joints } = merge(arch, 0.5, { only: [...Array(30).keys()] });
    expect(joints.find(({ vertex }) => vertex.x === arch.vertices[30].x)!.turn).toBeCloseTo(0, 3);
  });

  test("a join of its own keeps a vertex; one that every vertex has does not", () => {
    const spelled = {
      ...arch,
      vertices: arch.vertices.map((vertex) => ({ ...vertex, strokeJoin: "ROUND" as const, cornerRadius: 0 })),
    };
    expect(merge(spelled, 0.5).count).toBe(1);
    const { network } = merge(withVertex(spelled, 20, { strokeJoin: "BEVEL" }), 0.5);
    expect(network.vertices.map(({ strokeJoin }) => strokeJoin)).toEqual(["ROUND", "BEVEL", "ROUND"]);
  });

  test("an arrowhead keeps its direction", () => {
    const { curves } = merge(withVertex(arch, 0, { strokeCap: "ARROW_LINES" }), 2);
    expect(degreesBetween(leaving(curves[0])!, leaving(curvesOf(arch)[0])!)).toBeCloseTo(0, 3);
  });

  test("edges whose length limits a rounding stay as short", () => {
    const corner = openPath(
      along(
        [
          [0, 0],
          [100, 0],
          [100, 100],
        ],
        10,
      ),
    );
    expect(merge(withVertex(corner, 10, { cornerRadius: 4 }), 0.5).count).toBe(2);
    const limited = merge(withVertex(corner, 10, { cornerRadius: 30 }), 0.5);
    expect(limited.curves.map(([a, , , b]) => Math.round(gap(a, b)))).toEqual([90, 10, 10, 90]);
  });

  test("a mark that the handles are of equal length goes when they no longer are", () => {
    const smooth = openPath(splineThrough(sample(40, (t) => polar(100, 2 * t))));
    const { network } = mergeNetwork(withVertex(smooth, 8, { handleMirroring: "ANGLE_AND_LENGTH" }), { pinned: [8] });
    expect(network.vertices[1].handleMirroring).toBe("ANGLE");
  });
});

describe("regions", () => {
  test("two regions that share an edge still share it", () => {
    const circle = filled(ring(80, 60));
    const chord = sample(20, (t) => [80 - 160 * t, 10 * Math.sin(Math.PI * t)]).slice(1, -1);
    const across = [0, ...chord.map((_, i) => 60 + i), 30];
    const range = (from: number, count: number) => [...Array(count).keys()].map((i) => from + i);
    const { network } = merge(
      {
        vertices: [...circle.vertices, ...chord.map(([x, y]) => ({ x, y }))],
        segments: [...circle.segments, ...across.slice(1).map((end, i) => ({ start: across[i], end }))],
        regions: [
          { windingRule: "NONZERO", loops: [[...range(0, 30), ...range(60, 20).reverse()]], fills: ["red"] },
          { windingRule: "EVENODD", loops: [[...range(30, 30), ...range(60, 20)]], fills: ["blue"] },
        ],
      },
      2,
    );
    const [first, second] = network.regions!.map(({ loops }) => loops[0]);
    expect(first.filter((segment) => second.includes(segment))).toHaveLength(1);
  });

  test("a hole that shrinks to two segments still goes round the other way", () => {
    const both = filled(ring(100, 40), ring(30, 40));
    const loops = [both.regions![0].loops[0], [...both.regions![0].loops[1]].reverse()];
    const { network } = merge({ ...both, regions: [{ windingRule: "NONZERO", loops }] }, 1.5);
    const hole = network.regions![0].loops[1];
    expect(hole).toHaveLength(2);
    expect(areaOf(followLoop(network, hole)!.curves, 0.01)).toBeLessThan(0);
  });
});

describe("keep extremes", () => {
  test("a tilted ellipse gets a point at each extreme, with level handles", () => {
    const tilted = sample(120, (t) => [
      100 * Math.cos(TURN * t + 1) + 30 * Math.sin(TURN * t + 1),
      60 * Math.sin(TURN * t + 1),
    ]);
    const { joints, count } = merge(filled(lines(tilted)), 0.6, { keepExtremes: true });
    const level = (axis: number) =>
      joints.filter(({ curves }) => curves.every((curve) => Math.abs(leaving(curve)![axis]) < 1e-9));
    const near = (size: number) => [-size, size].map((value) => expect.closeTo(value, 1));
    expect(
      level(0)
        .map(({ vertex }) => vertex.x)
        .sort(),
    ).toEqual(near(Math.hypot(100, 30)));
    expect(
      level(1)
        .map(({ vertex }) => vertex.y)
        .sort(),
    ).toEqual(near(60));
    expect(count).toBe(4);
  });

  test("a run that would gain points is left alone", () => {
    const arch = [
      [0, 0],
      [20, -90],
      [130, -70],
      [140, 0],
    ];
    const { curves } = merge(
      openPath([
        arch,
        ...along(
          [
            [140, 0],
            [0, 10],
          ],
          9,
        ),
      ]),
      0.5,
      { keepExtremes: true },
    );
    expect(curves).toEqual([
      arch,
      ...lines([
        [140, 0],
        [0, 10],
      ]),
    ]);
  });
});

test("one long run is merged all along its length", () => {
  const { count } = merge(openPath(wave(2000)), 0.5);
  // The faster of its two waves has 87 half periods, and a cubic can follow one of those.
  expect(count).toBeLessThanOrEqual(87);
});

describe("a run of many thousands", () => {
  test("is searched in full where its curves are large, however much they bend", () => {
    // Each curve turns by 10°, and one cubic follows 45° of a circle to 4e-6 of its radius.
    const places = sample(4200, (t) => polar(1000 + 2000 * t, (4200 * t * TURN) / 36));
    const { report } = mergeNetwork(openPath(splineThrough(places)), { tolerance: 0.25 });
    expect(report.segmentsAfter).toBeLessThan(4200 / 4);
  });

  test.each(["fewest-points", "clean"] as const)("loses the idle points between its noise, in %s", (mode) => {
    const random = randomOf(1);
    const heightAt = (i: number) => (i < 4100 ? random.signed(30) : 20 * Math.sin(i / 80));
    const places = Array.from({ length: 6100 }, (_, i) => [i < 4100 ? 30 * i : 118900 + i, heightAt(i)]);
    const { network, report } = mergeNetwork(openPath(splineThrough(places)), { mode, tolerance: 0.5 });
    expect(report.deviation).toBeLessThan(0.5);
    // The wave has 8 half periods.
    expect(network.vertices.filter(({ x }) => x > 123_100).length).toBeLessThan(24);
  });

  test("of smooth noise loses as large a share as a short one does", () => {
    const shareLeft = (count: number) => {
      const random = randomOf(1);
      const noise = openPath(splineThrough(sample(count, (t) => [3 * count * t, random.signed(30)])));
      return mergeNetwork(noise, { tolerance: 0.5 }).report.segmentsAfter / count;
    };
    expect(shareLeft(4200)).toBeLessThan(shareLeft(500) + 0.03);
  });
});

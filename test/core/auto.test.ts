/** What Clean does when no setting is touched: what it mends, what it leaves, and that it settles. */
import { describe, expect, test } from "vitest";
import { mergeNetwork, type VectorNetwork } from "../../shared";
import { drawingsOf, lettering } from "../../support/artwork/drawings";
import { contoured, traced } from "../../support/artwork/forms";
import { type Curve, curvesOf, distanceBetween, gap, isLine, jointsOf, mix, type Place } from "../../support/measure";
import { randomOf } from "../../support/random";
import { filled, lines, polar, sample, splineThrough, transformed, TURN } from "../fixtures/shapes";
import { type Art, onCanvas, resultOf } from "../../support/jobs";
import { arc, asymmetry, circleThrough } from "./constructions";

const AUTO = { mode: "clean", tolerance: "auto" } as const;
const polygon = (places: Place[]) => lines([...places, places[0]]);
const linked = (...rows: Curve[][]) =>
  rows.flatMap((row, i) => [...row, ...lines([row.at(-1)![3], rows[(i + 1) % rows.length][0][0]])]);
const roundedBox = (width: number, height: number, radius: number, corner = arc) =>
  linked(
    ...[
      [1, 1],
      [-1, 1],
      [-1, -1],
      [1, -1],
    ].map(([x, y], i) =>
      corner([x * (width / 2 - radius), y * (height / 2 - radius)], radius, (i * TURN) / 4, TURN / 4),
    ),
  );
const chords = (count: number) => (centre: Place, radius: number, from: number, turn: number) =>
  lines(sample(count, (t) => polar(radius, from + t * turn, centre)));
const largestKink = (network: VectorNetwork) =>
  Math.max(0, ...jointsOf(network).flatMap(({ turn }) => (turn < 20 ? [turn] : [])));

function cleaned(network: VectorNetwork) {
  const result = mergeNetwork(network, AUTO);
  const curves = curvesOf(result.network);
  const { tolerance, deviation } = result.report;
  expect(deviation).toBeLessThan(tolerance);
  expect(distanceBetween(curvesOf(network), curves, tolerance)).toBeLessThan(deviation + tolerance / 100);
  expect(mergeNetwork(result.network, AUTO).network).toEqual(result.network);
  return { ...result, curves };
}

describe("the tolerance", () => {
  const design = filled(roundedBox(300, 200, 60), arc([0, 0], 50, 0, -TURN));

  test("is reported as it was given, and left out it is a 400th of the size", () => {
    expect([0.3, undefined].map((tolerance) => mergeNetwork(design, { tolerance }).report.tolerance)).toEqual([
      0.3, 0.75,
    ]);
  });

  test.each([0.7, 1, 2])("at Auto is a few pixels at most of a trace from a picture %f times as large", (scale) => {
    const { report, curves } = cleaned(traced(design, scale, "vtracer-polygons"));
    expect(report.tolerance * scale).toBeGreaterThan(0.5);
    expect(report.tolerance * scale).toBeLessThan(4);
    expect(curves).toHaveLength(12);
  });

  test("at Auto is the plugin's, in every mode, and grows with the art", () => {
    const trace = traced(design, 1, "vtracer");
    const { tolerance } = resultOf([{ network: trace } as Art]);
    for (const mode of ["clean", "fewest-points", "one-curve"] as const) {
      expect(mergeNetwork(trace, { mode, tolerance: "auto" }).report.tolerance).toBe(tolerance);
    }
    expect(mergeNetwork(transformed(trace, 100), AUTO).report.tolerance).toBeCloseTo(100 * tolerance);
  });

  test("at Auto does not take spines of every size for noise", () => {
    const random = randomOf(1);
    const places = sample(240, (t) => polar(180 + random.signed(1) * 16 ** random.between(0, 1), TURN * t));
    const spiny = filled(splineThrough([...places.slice(1), places[1]]));
    expect(mergeNetwork(spiny, AUTO).report.tolerance).toBeLessThanOrEqual(1);
  });

  test.each([
    ["potrace", 1.1],
    ["vtracer-polygons", 1.5],
  ] as const)("at Auto clears the noise of a picture of small parts, from %s", (tracer, scale) => {
    const square = (angle: number) =>
      polygon([1, 3, 5, 7].map((eighth) => polar(18, angle + (eighth * TURN) / 8, polar(180, angle))));
    const dotted = filled(...Array.from({ length: 20 }, (_, i) => square((i * TURN) / 20)));
    expect(cleaned(traced(dotted, scale, tracer)).curves.map(isLine)).toEqual(Array(80).fill(true));
  });

  test("at Auto restores the corners that sampling has cut", () => {
    const star = filled(polygon(sample(10, (t) => polar(Math.round(10 * t) % 2 ? 90 : 150, TURN * t + 0.1)).slice(1)));
    expect(cleaned(contoured(star)).curves.map(isLine)).toEqual(Array(10).fill(true));
  });
});

describe("flaws", () => {
  test("a round shape loses its small kinks", () => {
    const random = randomOf(2);
    const kinked = Array.from({ length: 8 }, (_, i) => {
      const [[a, b, c, d]] = arc([0, 0], 90, (i * TURN) / 8, TURN / 8);
      return [a, b.map((value) => value + random.signed(2.5)), c.map((value) => value + random.signed(2.5)), d];
    });
    expect(largestKink(filled(kinked))).toBeGreaterThan(5);
    expect(largestKink(cleaned(filled(kinked)).network)).toBeLessThan(1);
  });

  test("one kink in a finished shape goes, and nothing else moves", () => {
    const blob = splineThrough(sample(8, (t) => polar(150 + 40 * Math.sin(3 * TURN * t), 0.8 * TURN * t)));
    const loop = [...blob, ...lines([blob.at(-1)![3], blob[0][0]])];
    loop[4] = [loop[4][0], loop[4][1].map((value) => value + 1), loop[4][2], loop[4][3]];
    const { network, curves } = cleaned(filled(loop));
    expect(largestKink(filled(loop))).toBeGreaterThan(1);
    expect(largestKink(network)).toBeLessThan(0.01);
    expect(curves.filter((curve) => !loop.some((own) => own.every((p, k) => gap(p, curve[k]) < 1e-9)))).toHaveLength(2);
  });

  test("a stub goes, but not a small fillet or a small step", () => {
    const [fillet, side, ...rest] = roundedBox(300, 200, 40);
    const [near, far] = [0.001, 0.002].map((t) => mix(side[0], side[3], t));
    const stubbed = [fillet, [side[0], near, [far[0], far[1] + 0.2], far], ...lines([far, side[3]]), ...rest];
    expect(cleaned(filled(stubbed)).curves).toHaveLength(8);
    const stepped = [
      [0, 0],
      [200, 0],
      [200, 0.5],
      [400, 0.5],
      [400, 100],
      [0, 100],
    ];
    for (const loop of [roundedBox(400, 300, 0.4), polygon(stepped)])
      expect(cleaned(filled(loop)).network).toEqual(filled(loop));
  });

  test("lines that are nearly one become one", () => {
    const bent = polygon([
      [0, 0],
      [90, 60.2],
      [210, 140.25],
      [300, 200],
      [0, 200],
    ]);
    expect(cleaned(filled(bent)).curves.map(isLine)).toEqual([true, true, true]);
  });

  describe("straight edges that are written as cubics", () => {
    const frame = polygon([
      [0, 0],
      [120, 30],
      [400, 100],
      [400, 300],
      [0, 300],
    ]).map(([a, , , d]) => [a, mix(a, d, 0.33), mix(a, d, 0.66), d]);

    test("become lines, and lose the points along them", () => {
      expect(cleaned(filled(frame)).curves.map(isLine)).toEqual([true, true, true, true]);
    });

    test("keep their handles where they may not change", () => {
      const { network } = mergeNetwork(filled(frame), { ...AUTO, only: [0, 1] });
      expect(curvesOf(network).filter((curve) => !isLine(curve))).toHaveLength(3);
    });

    test("are not taken for an edge that bows by a tenth of the tolerance", () => {
      const bowed = filled(
        linked(
          [
            [
              [0, 0],
              [100, 0.13],
              [300, 0.13],
              [400, 0],
            ],
          ],
          lines([
            [400, 300],
            [0, 300],
          ]),
        ),
      );
      expect(cleaned(bowed).network).toBe(bowed);
    });
  });

  test.each([1.1, 1.7, 2.5])(
    "potrace's 7, which is exactly straight in parts, is a trace at %f times its size",
    (scale) => {
      const seven = polygon([
        [20, 0],
        [280, 0],
        [275, 30],
        [70, 400],
        [10, 400],
        [220, 55],
        [10, 55],
      ]);
      expect(cleaned(traced(filled(seven), scale)).curves).toHaveLength(7);
    },
  );

  test.each([
    ["potrace", 0.7],
    ["potrace", 0.9],
    ["vtracer-polygons", 0.7],
    ["vtracer-polygons", 0.9],
  ] as const)("a star whose tips %s has cut unevenly keeps a mirror, at %f times its size", (tracer, scale) => {
    const star = polygon(sample(10, (t) => polar(Math.round(10 * t) % 2 ? 60 : 170, TURN * (t - 1 / 4))).slice(1));
    const { curves } = cleaned(traced(filled(star), scale, tracer));
    expect(curves.map(isLine)).toEqual(Array(10).fill(true));
    // About the axis through a point, the sides that are as many steps away are equally long.
    const lengthAt = (i: number) => gap(curves[(i + 10) % 10][0], curves[(i + 10) % 10][3]);
    const isAxis = (i: number) => [0, 1, 2, 3, 4].every((k) => Math.abs(lengthAt(i + k) - lengthAt(i - 1 - k)) < 1e-6);
    expect([0, 1, 2, 3, 4].some(isAxis)).toBe(true);
  });

  test("the level top of a traced R is a line, though its bowl leaves it gently", () => {
    const { curves } = cleaned(traced(lettering("R")));
    const top = Math.min(...curves.map(([[, y]]) => y));
    expect(curves.filter((c) => isLine(c) && c[0][1] === top && c[3][1] === top)).toHaveLength(1);
  });

  test.each([3, 4, 6])("a fillet of %i equal chords becomes an arc", (count) => {
    const { curves } = cleaned(filled(roundedBox(300, 200, 25, chords(count))));
    expect(curves.map((curve) => circleThrough(curve)?.radius.toFixed(0)).sort()).toEqual([
      ...Array(4).fill("25"),
      ...Array(4),
    ]);
  });

  test("only the flattened corner of a finished shape is drawn anew", () => {
    const corner = (centre: Place, radius: number, from: number, turn: number) =>
      (from === 0 ? chords(8) : arc)(centre, radius + from / 10, from, turn);
    const blob = splineThrough(sample(10, (t) => [300 - 600 * t, -200 - 60 * Math.sin(2.5 * TURN * t) - 20 * t]));
    const loop = linked(
      corner([250, 60], 40, 0, TURN / 4),
      arc([-250, 60], 40, TURN / 4, TURN / 4),
      blob.map((c) => c.map(([x, y]) => [-x, y])),
    );
    const { curves } = cleaned(filled(loop));
    expect(curves).toHaveLength(loop.length - 7);
    const isKept = (own: Curve) => curves.some((curve) => own.every((p, k) => gap(p, curve[k]) < 1e-9));
    expect(loop.filter((curve) => !isLine(curve)).every(isKept)).toBe(true);
  });

  test.each(["potrace", "vtracer", "imagetracer"] as const)(
    "a flat foot between small fillets stays flat, from %s",
    (tracer) => {
      const foot = linked(
        arc([8, 296], 4, 0, TURN / 4),
        arc([-8, 296], 4, TURN / 4, TURN / 4),
        arc([0, 0], 60, 0.3 * TURN, 0.9 * TURN),
      );
      const { curves } = cleaned(traced(filled(foot, arc([150, 100], 70, 0, TURN)), 2, tracer));
      expect(curves.filter((c) => isLine(c) && c[0][1] > 299 && c[0][1] === c[3][1])).toHaveLength(1);
    },
  );

  describe.each([
    ["a circle", arc([0, 0], 200, 0, TURN), 0],
    ["a rounded box", roundedBox(400, 300, 60), 4],
  ] as const)("potrace's few curves of %s", (_, loop, sides) => {
    test.each([0.9, 1.3, 1.6, 2, 2.4])("become its lines and arcs again, from a picture %f times as large", (scale) => {
      const { curves } = cleaned(traced(filled(loop), scale));
      expect([curves.filter(isLine).length, curves.length]).toEqual([sides, sides + 4]);
    });
  });

  test.each([40, 60, 90])("corners of radius %i that start flat, as smoothed ones do, are no trace", (radius) => {
    const smoothed = (centre: Place, size: number, from: number, turn: number): Curve[] => {
      const [start, tip, end] = [0, 1, 2].map((k) =>
        polar(k === 1 ? size * Math.SQRT2 : size, from + (k * turn) / 2, centre),
      );
      return [[start, mix(start, tip, 0.95), mix(end, tip, 0.95), end]];
    };
    const design = filled(roundedBox(400, 300, radius, smoothed));
    expect(cleaned(design).network).toBe(design);
  });

  test("a designer's gentle waves are no trace", () => {
    const waves = splineThrough(sample(10, (t) => [400 * t, 3 * Math.sin(17 * t) + 2 * Math.sin(29 * t)]));
    const design = filled(
      linked(
        waves,
        lines([
          [400, 40],
          [0, 40],
        ]),
      ),
    );
    expect(cleaned(design).network).toBe(design);
  });

  test.each([0.8, 1.2, 2])("a step of %f tolerances between two edges stays when the rest is redrawn", (height) => {
    const top = lines([
      [-100, 0],
      [0, 0],
      [0, height],
      [100, height],
    ]);
    const shape = filled(linked(top, chords(40)([0, 60], 100, 0, TURN / 2)));
    const curves = curvesOf(mergeNetwork(shape, { mode: "clean", tolerance: 1 }).network);
    expect(curves.filter(isLine)).toHaveLength(5);
    expect(curves).toHaveLength(7);
  });

  test("an edge with jogs of one pixel does not wave", () => {
    const top = [0, 40, 95, 130, 210, 250].flatMap((x, i) =>
      i
        ? [
            [x, (i + 1) % 2],
            [x, i % 2],
          ]
        : [[0, 0]],
    );
    const jogged = filled(polygon([...top, [300, 1], [300, 120], [0, 120]]));
    for (const tolerance of ["auto", 1.5, 3] as const) {
      expect(curvesOf(mergeNetwork(jogged, { mode: "clean", tolerance }).network).every(isLine)).toBe(true);
    }
    expect(mergeNetwork(jogged, { mode: "clean", tolerance: 1.5 }).report.segmentsAfter).toBe(4);
  });

  test("nine finished icons in ten keep their points, but for a stub or two", () => {
    const icons = [...drawingsOf("material", 20), ...drawingsOf("bootstrap", 20)].map(({ network }) => network);
    const isRedrawn = (icon: VectorNetwork) => {
      const { vertices } = mergeNetwork(icon, AUTO).network;
      return (
        icon.vertices.filter(({ x, y }) => !vertices.some((vertex) => vertex.x === x && vertex.y === y)).length > 2
      );
    };
    expect(icons.filter(isRedrawn).length).toBeLessThanOrEqual(icons.length / 10);
  });
});

describe("a selection", () => {
  const petal = (at: (place: Place) => Place, seed: number) => {
    const random = randomOf(seed);
    const radius = (t: number) =>
      60 + 18 * Math.sin(2 * TURN * t) + 11 * Math.cos(3 * TURN * t + 1) + random.signed(0.15);
    return { network: filled(polygon(sample(150, (t) => at(polar(radius(t), TURN * t, [120, 0]))).slice(1))) } as Art;
  };

  test("keeps mirrored layers mirrored", () => {
    const layers = onCanvas(resultOf([petal((p) => p, 1), petal(([x, y]) => [-x, y], 2)], AUTO));
    const curves = layers.flatMap(({ network }) => curvesOf(network));
    expect(curves.length).toBeLessThan(30);
    expect(asymmetry(curves, ([x, y]) => [-x, y])).toBeLessThan(1e-3);
  });

  test("keeps a layer equal to its copy, however that is turned", () => {
    const turned = ([x, y]: Place) => polar(Math.hypot(x, y), Math.atan2(y, x) + 2, [40, 300]);
    const [a, b] = onCanvas(resultOf([petal((p) => p, 1), petal(turned, 2)], AUTO)).map(({ network }) =>
      curvesOf(network)
        .map((curve) => gap(curve[0], curve[3]))
        .sort((p, q) => p - q),
    );
    expect(b).toEqual(a.map((length) => expect.closeTo(length, 3)));
  });

  test("makes no layer coarser on a step down from Auto", () => {
    const art = [petal(([x, y]) => [x / 5, y / 5], 1), petal(([x, y]) => [4 * x, 4 * y], 2)];
    const auto = resultOf(art, AUTO);
    const finer = resultOf(art, { mode: "clean", tolerance: 0.8 * auto.tolerance });
    expect(finer.layers[0].network).toEqual(auto.layers[0].network);
    expect(finer.deviation).toBeLessThan(0.8 * auto.tolerance);
  });
});

test("above Auto, finished art gets simpler and stays symmetric", () => {
  const teeth = sample(40, (t) => polar(150 + 3 * (Math.round(40 * t) % 2), TURN * t)).slice(1);
  const network = filled(
    polygon(teeth),
    roundedBox(120, 80, 4)
      .reverse()
      .map((curve) => [...curve].reverse()),
  );
  const results = [1, 4, 12].map((tolerance) => curvesOf(mergeNetwork(network, { mode: "clean", tolerance }).network));
  expect(results[0]).toHaveLength(48);
  expect(results[2]).toHaveLength(8);
  for (const curves of results) expect(asymmetry(curves, ([x, y]) => [-x, y])).toBeLessThan(1e-6);
});

import { describe, expect, test } from "vitest";
import { mergePath } from "../../shared";
import { readPathData } from "../../shared/svg/path/read";
import {
  areaOf,
  backward,
  degreesBetween,
  distanceBetween,
  flatten,
  gap,
  isLine,
  leaving,
} from "../../support/measure";
import { randomOf } from "../../support/random";
import { contoursOf, curvesIn, places, points, ring, RING, WAVE } from "./art";

describe("spelling", () => {
  test.each([
    "M10 0L15 0L20 0L20 5",
    "m10,0 5,0 5,0 0,5",
    "M10 0H15H20V5",
    "M10 0h5 5v5",
    "M1e1-0l.5e1.0+5.-0V50E-1",
    "\tM 010 00\r\nL 15 , 0\n20 0 20 05 ",
    "M10 0C10 0 15 0 15 0S20 0 20 0V5",
    "M10 0a0 0 0 005 0H20V5",
  ])("%j is a line with an idle point, and another line", (d) => {
    expect(mergePath(d).d).toBe("M10 0h10v5");
  });

  test.each(["", "M5 5", "M 0,0 L 10.000,0 L 10,10 z", "M0 0a5 5 0 1010 0 5 5 0 10-10 0", "M0 0Q5 9 10 0T20 0"])(
    "%j needs no change, and is the same string",
    (d) => {
      expect(mergePath(d, { tolerance: 0.001 })).toMatchObject({ d, report: { deviation: 0 } });
    },
  );

  test("arcs and quadratics that stay are written as they were", () => {
    const { d } = mergePath("M0 0a5 5 0 0110 0h5h5q5 9 10 0t10 0", { mode: "clean", tolerance: 0.01 });
    expect(d).toBe("M0 0a5 5 0 0 1 10 0h10q5 9 10 0t10 0");
  });

  test("arcs are not traded for as many cubics", () => {
    const d = "M0 0A5 5 0 0 1 10 0";
    expect(mergePath(d, { tolerance: 1 })).toMatchObject({ d, report: { segmentsAfter: 2, deviation: 0 } });
  });

  test.each([1, 2, 3])("an arc of a little over %d quarters is as many cubics on its ellipse", (quarters) => {
    const angle = (quarters * Math.PI) / 2 + 0.01;
    const d = `M20 0A20 10 0 ${Number(quarters > 1)} 1 ${20 * Math.cos(angle)} ${10 * Math.sin(angle)}`;
    const [{ cubics, error }] = readPathData(d)[0].commands;
    const along = cubics.flatMap((c) =>
      flatten(
        [0, 2, 4, 6].map((at) => [c[at], 2 * c[at + 1]]),
        1e-6,
      ),
    );
    expect(cubics).toHaveLength(quarters);
    expect(Math.max(...along.map((place) => Math.abs(Math.hypot(...place) - 20)))).toBeCloseTo(error, 5);
  });

  test("subpaths of no length stay, since their caps draw dots", () => {
    expect(mergePath("M1 1h0M0 0h5h5M3 3zm1 1").d).toBe("M1 1h0M0 0h10M3 3zM4 4");
  });

  test("a subpath that stays keeps a shorter spelling, unless its start counts from one that moved", () => {
    expect(mergePath("M100 100h5h5m1 1v5").d).toBe("M100 100h10m1 1v5");
    expect(mergePath("M105 100h5v9h-9v-9zm1 1v5").d).toMatch(/zM106 101v5$/);
  });

  test("a curve without a first handle is an S", () => {
    expect(mergePath("M0 0h5h5c0 0 9 20 20 0", { mode: "fewest-points", tolerance: 1e-4 }).d).toBe("M0 0h10s9 20 20 0");
  });

  test("a subpath may go on after Z", () => {
    expect(mergePath("M2 2h4h4v4zv3v3").d).toBe("M2 2h8v4zM2 2v6");
  });

  test("a command may repeat thousands of times without its letter", () => {
    expect(mergePath(`m0,0${", 1,0".repeat(4000)}`).d).toBe("M0 0h4000");
  });
});

test.each([
  ["L0 0", /character 1 .*start with M/],
  ["M0 0 L10", /its end: a number is expected/],
  ["M0 0 L1 1 X2 2", /character 11 \("X2 2"\)/],
  ["M0 0R1 1 2 2", /character 5 /],
  ["M0 0L1 .", /character 8 /],
  ["M00 0a5 5 0 2 1 3 3", /character 13 .*flag/],
  [null, /no text/],
])("%j is refused with its place", (d, message) => {
  expect(() => mergePath(d)).toThrow(
    expect.objectContaining({ code: "invalid-path", message: expect.stringMatching(message) }),
  );
});

test.each([{ tolerance: -1 }, { mode: "tidy" }, { pinned: [0] }])(
  "%j is refused even with nothing to merge",
  (options) => {
    expect(() => mergePath("", options)).toThrow(expect.objectContaining({ code: "invalid-option" }));
  },
);

describe.each(["clean", "fewest-points"])("%s", (mode) => {
  test("subpaths keep their order, direction and closing, and none is joined", () => {
    const loop = ring(20, 300, 0);
    const source = `M${points(ring(50))}Z M${points(ring(30, 0, 0, -1))}Z ${WAVE} l9 9 m0 0h5h5 M${points([...loop, loop[0]])}`;
    const { d } = mergePath(source, { mode, tolerance: 0.2 });
    expect(d.replace(/[^Mz]/g, "")).toBe("MzMzMMM");
    const [before, after] = [source, d].map((data) => contoursOf(data));
    after.forEach((curves, i) => {
      expect(curves.length).toBeLessThan(before[i].length);
      expect(distanceBetween(curves, before[i], 0.2)).toBeLessThan(0.2);
      if (i < 2) expect(areaOf(curves, 0.01) / areaOf(before[i], 0.01)).toBeCloseTo(1, 1);
      else expect(gap(curves[0][0], before[i][0][0])).toBeLessThan(0.01);
    });
  });

  test.each([1, 2, 3, 4, 5, 6])(
    "rounding keeps the bound, smooth joints and level edges at any scale (seed %d)",
    (seed) => {
      const random = randomOf(seed);
      const [scale, phase, base] = [10 ** (seed - 3), random.signed(3), random.signed(1)];
      const crest = places(150, (t) => [t, 1.6 + 0.2 * Math.sin(9 * t + phase)]);
      const outline = [...crest, [1, base], [0.5, base], [0, base]].map((place) => place.map((value) => scale * value));
      const [source, tolerance] = [`M${outline.join(" ")}Z`, scale / 300];
      const { d, report } = mergePath(source, { mode, tolerance });
      const curves = curvesIn(d);

      expect(report).toMatchObject({ segmentsBefore: 154, segmentsAfter: curves.length });
      expect(report.deviation).toBeLessThanOrEqual(tolerance);
      expect(distanceBetween(curves, curvesIn(source), tolerance / 10)).toBeLessThanOrEqual(
        report.deviation + tolerance / 100,
      );
      expect(d.length).toBeLessThan(65 * curves.length);
      expect(curves.filter((curve) => isLine(curve) && curve[0][1] === curve[3][1])).toHaveLength(1);
      const smooth = curves
        .slice(1)
        .flatMap((curve, i) => (isLine(curve) || isLine(curves[i]) ? [] : [[curves[i], curve]]));
      expect(smooth.length).toBeGreaterThan(0);
      for (const [a, b] of smooth) expect(degreesBetween(leaving(backward(a)), leaving(b))).toBeGreaterThan(179.79);
    },
  );

  test.each([0.5, 0.05, 0.005])("the deviation at %d counts from the true arc, not from cubics for it", (tolerance) => {
    const { d, report } = mergePath("M100 0A100 100 0 0 1 60 80A100 100 0 0 1-60 80A100 100 0 0 1-100 0v-5v-5", {
      mode,
      tolerance,
    });
    expect(report.deviation).toBeLessThanOrEqual(tolerance);
    // Arcs that are left are exact, so they become moves.
    const written = d.replace(/a[^a-z]+/gi, (arcs) =>
      arcs
        .slice(1)
        .match(/-?(\d+\.?\d*|\.\d+)/g)
        .map((value, at) => ["", "", "", "", "", (arcs[0] === "a" ? "m" : "M") + value, ` ${value}`][at % 7])
        .join(""),
    );
    const arc = curvesIn(written)
      .filter((curve) => !isLine(curve))
      .flatMap((curve) => flatten(curve, 1e-4))
      .filter(([, y]) => y > 1);
    for (const place of arc) expect(Math.abs(Math.hypot(...place) - 100)).toBeLessThanOrEqual(report.deviation);
  });
});

test.each([
  [undefined, 0.5],
  [0.3, 0.3],
])("the tolerance %s of a path 200 wide is reported as %d", (tolerance, expected) => {
  expect(mergePath(WAVE, { tolerance }).report.tolerance).toBeCloseTo(expected, 9);
});

test("Clean at Auto gives a flattened circle back within the tolerance that it reports", () => {
  const { d, report } = mergePath(RING, { mode: "clean", tolerance: "auto" });
  expect(curvesIn(d)).toHaveLength(4);
  expect(distanceBetween(curvesIn(d), curvesIn(RING), 0.01, 1)).toBeLessThanOrEqual(report.deviation);
  expect(report.deviation).toBeLessThanOrEqual(report.tolerance);
});

describe("true arcs", () => {
  const lettersIn = (d) =>
    readPathData(d)[0]
      .commands.map(({ letter }) => letter)
      .join("");

  test.each([1, 2, 3, 4, 5, 6])("a flattened circle is four arcs, which a reader keeps as four (seed %d)", (seed) => {
    const random = randomOf(seed);
    const [radius, x, y] = [2 ** seed + random.signed(1), random.signed(99), random.signed(99)];
    const { d, report } = mergePath(`M${points(ring(radius, x, y, seed & 1 ? 1 : -1), 6)}Z`, { mode: "clean" });
    expect(lettersIn(d)).toBe("AAAA");
    expect(curvesIn(d)).toHaveLength(4);
    expect(report.deviation).toBeLessThanOrEqual(report.tolerance);
    for (const place of curvesIn(d).flatMap((curve) => flatten(curve, 1e-4)))
      expect(Math.abs(gap(place, [x, y]) - radius)).toBeLessThan(radius / 1000);
  });

  test("a fillet in whole numbers has its whole radius", () => {
    expect(mergePath("M0 0h5h5c5.5228 0 10 4.4772 10 10v9", { mode: "clean" }).d).toBe("M0 0h10a10 10 0 0 1 10 10v9");
  });

  test("a squircle's corner is no arc", () => {
    expect(lettersIn(mergePath("M0 0h5h5c6.1228 0 10 3.8772 10 10v9", { tolerance: 0.01 }).d)).toBe("LCL");
  });
});

test("art far from the origin is merged as finely as any", () => {
  expect(mergePath("M500000.123 4000000.5h1h1v2z", { tolerance: 0.001 }).d).toBe("M500000.123 4000000.5h2v2z");
});

test("live corners are ignored, as path data cannot hold a radius", () => {
  const d = "M20 0H80A20 20 0 0 1 100 20V100H0V20A20 20 0 0 1 20 0Z";
  expect(mergePath(d, { mode: "clean", liveCorners: true } as never).d).toBe(d);
});

import { describe, expect, test } from "vitest";
import { networkOfPath } from "../../playground/svg/path-network";
import { MergeError, type VectorNetwork } from "../../shared";
import { runToEnd } from "../../shared/steps";
import { looksOutlined } from "../../shared/strokes/looks-outlined";
import { recoverStroke } from "../../shared/strokes/recover-stroke";
import { recoverStrokes } from "../../shared/strokes/recover-strokes";
import { drawingsOf, lettering } from "../../support/artwork/drawings";
import { traced } from "../../support/artwork/forms";
import { curvesOfData, lineIcons, outlinedStroke, type Pen } from "../../support/artwork/line-icons";
import { curvesOf, distanceBetween, isLine, loopsOf } from "../../support/measure";
import { randomOf } from "../../support/random";

const HOOK = "M5 4A1 1 0 0 1 7 4V13A5 5 0 0 0 17 13V9A1 1 0 0 1 19 9V13A7 7 0 0 1 5 13Z";
const ROUND_PEN: Pen = { weight: 2, cap: "round", join: "round" };

const filled = (data: string) => networkOfPath(data, "NONZERO");
const disc = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 0 1 ${2 * r} 0a${r} ${r} 0 0 1 ${-2 * r} 0Z`;
const bar = (y: number, width: number, length = 20) => `M0 ${y}h${length}v${width}H0Z`;
const places = ({ vertices }: VectorNetwork) => vertices.map(({ x, y }) => `${+x.toFixed(9)} ${+y.toFixed(9)}`).sort();
const strayFrom = (data: string, network: VectorNetwork, scale = 1) =>
  distanceBetween(curvesOfData(data), curvesOf(network), scale, scale / 4);

describe("the line", () => {
  test("of a hook is two upright lines and a half circle, on the grid", () => {
    const { network, weight, cap } = recoverStroke(filled(HOOK))!;
    expect([weight, cap]).toEqual([2, "ROUND"]);
    expect(places(network)).toEqual(["12 19", "18 13", "18 9", "6 13", "6 4"]);
    expect(curvesOf(network).filter(isLine)).toHaveLength(2);
    expect(strayFrom("M6 4V13A6 6 0 0 0 18 13V9", network)).toBeLessThan(0.005);
  });

  test("runs straight through a crossing whose outline is united", () => {
    const { network, cap } = recoverStroke(filled("M9 0h2v9h9v2h-9v9h-2v-9h-9v-2h9Z"))!;
    expect([places(network), network.segments.length, cap]).toEqual([["0 10", "10 0", "10 20", "20 10"], 2, "NONE"]);
  });

  test("of square frames is found where a normal meets a corner of the far side", () => {
    const [{ network: icon }] = drawingsOf("material", 1, /^view-grid-outline$/);
    expect(recoverStroke(icon)?.network.segments).toHaveLength(16);
  });

  test("of a ring is found under either winding rule, and without regions", () => {
    const rings = disc(0, 0, 9) + disc(0, 0, 7);
    expect(strayFrom(disc(0, 0, 8), recoverStroke(networkOfPath(rings, "EVENODD"))!.network)).toBeLessThan(0.02);
    expect(recoverStroke(filled(rings))).toBeUndefined();
    expect(recoverStroke({ ...filled(HOOK), regions: [] })?.weight).toBe(2);
  });

  test.each([
    ["ROUND", disc(5, 9, 1)],
    ["SQUARE", "M4 8h2v2h-2Z"],
  ])("of a %s dot has next to no length", (cap, dot) => {
    const ends = recoverStroke(filled(bar(0, 2) + dot))!.network.vertices.filter(({ y }) => y > 5);
    expect(ends.map(({ strokeCap }) => strokeCap)).toEqual([cap, cap]);
    const [a, b] = ends;
    expect(Math.hypot(a.x - 5, a.y - 9)).toBeLessThan(0.02);
    expect(Math.hypot(a.x - b.x, a.y - b.y)).toBeCloseTo(0.02, 6);
  });

  test("around a solid part bounds a region, which keeps its paint", () => {
    const { regions, ...rest } = filled(`${bar(4, 2, 40)}M40 0h10v10h-10Z`);
    const { network } = recoverStroke({ ...rest, regions: [{ ...regions![0], fillStyleId: "ink" }] })!;
    expect(network.regions).toMatchObject([{ fillStyleId: "ink" }]);
    expect(distanceBetween(loopsOf(network).flat(), curvesOfData("M41 1h8v8h-8Z"), 1)).toBeLessThan(0.02);
  });

  test("gets corner radii with live corners", () => {
    const outline = outlinedStroke("M0 0H12A4 4 0 0 1 16 4V16", ROUND_PEN);
    const { network } = recoverStroke(outline, { liveCorners: true })!;
    expect(places(network)).toEqual(["0 0", "16 0", "16 16"]);
    expect(network.vertices.map(({ cornerRadius }) => cornerRadius ?? 0)).toEqual([0, 4, 0]);
  });

  test.each(lineIcons(5, /^(anchor|bell|globe|key|umbrella)$/))("of $name comes back from a trace", ({ data, pen }) => {
    const { network, weight } = recoverStroke(traced(outlinedStroke(data, pen), 1.3))!;
    expect(Math.abs(weight / pen.weight - 1)).toBeLessThan(0.03);
    expect(strayFrom(data, network, pen.weight / 2)).toBeLessThan(pen.weight / 8);
  });

  test("is the same at any scale", () => {
    for (const scale of [1e-3, 1e4]) {
      const data = `M0 0H${20 * scale}V${20 * scale}`;
      const { network, weight } = recoverStroke(outlinedStroke(data, { ...ROUND_PEN, weight: 2 * scale }))!;
      expect(weight).toBe(2 * scale);
      expect(strayFrom(data, network, scale)).toBeLessThan(0.02 * scale);
    }
  });
});

describe("caps and joins", () => {
  test("are each vertex's own, unless the layer must have one of each", () => {
    const network = filled(`${bar(0, 2)}${bar(4, 2)}M1 8H19a1 1 0 0 1 0 2H1a1 1 0 0 1 0-2Z`);
    const capsOf = (isUniform: boolean) =>
      runToEnd(recoverStrokes([{ network, options: { isUniform, tolerance: 0.1 } }]))[0]?.network.vertices.map(
        ({ strokeCap }) => strokeCap,
      );
    expect(capsOf(false)).toEqual(["NONE", "NONE", "NONE", "NONE", "ROUND", "ROUND"]);
    expect(capsOf(true)).toBeUndefined();
  });

  test("raise the miter limit for a sharp tip", () => {
    // The arms are 2 wide and meet at twice atan(1/5), so the miter is √26 weights long.
    const tip = Math.sqrt(26);
    const [x, y] = [1 / tip, 5 / tip];
    const corners = [
      [-tip, 0],
      [30 - x, -6 - y],
      [30 + x, -6 + y],
      [tip, 0],
      [30 + x, 6 - y],
      [30 - x, 6 + y],
    ];
    expect(recoverStroke(filled(`M${corners.join("L")}Z`))).toMatchObject({ weight: 2, join: "MITER", miterLimit: 6 });
  });
});

describe("the weight", () => {
  const weightsOf = (...widths: number[]) =>
    runToEnd(recoverStrokes(widths.map((width) => ({ network: filled(bar(0, width)), options: {} })))).map(
      (stroke) => stroke?.weight,
    );

  test("is a round number only where noise explains the difference", () => {
    expect([1.503, 1.249, 1.83].flatMap((width) => weightsOf(width))).toEqual([1.5, 1.25, 1.83]);
  });

  test("of a trace is the nearest with two digits", () => {
    expect(recoverStroke(filled(bar(0, 32.9, 400)), { source: "traced" })?.weight).toBe(33);
  });

  test("is equal in layers that are alike, and not in others", () => {
    expect(weightsOf(1.828, 2, 1.832)).toEqual([1.83, 2, 1.83]);
  });
});

describe("the picture", () => {
  test("has moved by no more than the deviation", () => {
    // One bar is a tenth wider than the weight, so each of its sides moves by half of that.
    const { report } = recoverStroke(filled(bar(0, 2) + bar(4, 2) + bar(8, 2.2)))!;
    expect(report.deviation).toBeGreaterThanOrEqual(0.1);
    expect(report.deviation).toBeLessThan(0.14);
    expect(report.tolerance).toBe(0.5);
  });

  test("keeps a tolerance that is given, however fine", () => {
    expect(recoverStroke(filled(bar(0, 2) + bar(4, 2) + bar(8, 2.2)), { tolerance: 0.09 })).toBeUndefined();
    expect(recoverStroke(filled(HOOK), { tolerance: 0.01 })!.report.deviation).toBeLessThanOrEqual(0.01);
    expect(recoverStroke(filled(HOOK), { tolerance: 5 })!.report.tolerance).toBe(0.5);
  });

  test("moves by at most a 40th of its size at Auto, however bold the line", () => {
    expect(recoverStroke(filled(bar(0, 6, 20) + bar(10, 6, 20)))!.report.tolerance).toBe(0.5);
  });

  test.each([
    ["a spike", `${bar(0, 2, 60)}M30 1h.2l-.1 3Z`],
    ["a speck", bar(0, 2, 60) + disc(5, 9, 0.1)],
    ["an end that is cut at 45°", "M0 0H40L42 2H0Z"],
  ])("is not changed by losing %s", (_, data) => {
    expect(recoverStroke(filled(data))).toBeUndefined();
  });
});

describe("no stroke of one weight", () => {
  const random = randomOf(1);
  const scribble = Array.from({ length: 3000 }, () => [random.between(0, 100), random.between(0, 100)]);
  test.each([
    ["a disc", filled(disc(0, 0, 5))],
    ["a stout rectangle", filled(bar(0, 10))],
    ["a wedge", filled("M0 0L40 -2V2Z")],
    ["lines of two weights", filled(bar(0, 2) + bar(4, 2) + bar(8, 1.4))],
    ["a letter with thick and thin", lettering("O")],
    ["a letter with serifs and a bold stem", lettering("N", 400, "400-normal")],
    ["a grid of squares", filled("M0 0h6v6H0ZM8 0h6v6H8ZM0 8h6v6H0ZM8 8h6v6H8Z")],
    ["an open path", networkOfPath("M0 0H20V20")],
    ["a loop of no area", filled("M0 0H20Z")],
    ["a hairline of 100,000 widths", filled(bar(0, 0.01, 1000))],
    ["a scribble with a million crossings", filled(`M${scribble.join("L")}Z`)],
  ])("is in %s, as the quick test says too", (_, network) => {
    expect(recoverStroke(network)).toBeUndefined();
    expect(runToEnd(looksOutlined(network))).toBe(false);
  });

  test("is not said of an outlined stroke", () => {
    expect(runToEnd(looksOutlined(filled(HOOK)))).toBe(true);
  });
});

test("bad input gets an error that names the cause", () => {
  expect(() => recoverStroke({ vertices: [], segments: [] })).toThrow(MergeError);
  expect(() => recoverStroke(filled(HOOK), { tolerance: -1 })).toThrow(/tolerance is -1/);
  expect(() => recoverStroke(filled(HOOK), { source: "scan" as "traced" })).toThrow(/source/);
});

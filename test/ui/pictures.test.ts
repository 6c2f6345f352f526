import { expect, test } from "vitest";
import { packNetwork } from "../../shared/job/protocol/packed-network";
import { runToEnd } from "../../shared/steps";
import { backdropFor } from "../../ui/model/backdrop";
import { describeCurves, meetingPlaces } from "../../ui/model/curves";
import { figureOf } from "../../ui/model/figures";
import { bendAt, usualCurvature } from "../../ui/preview/comb";
import { crowdsOf } from "../../ui/preview/crowds";
import { arc, polyline, selectionOf } from "./drawings";

const ring = arc(4, 0, 360);
const filledWith = (fill, regionFills = {}) => ({
  ...selectionOf([ring]).layers[0],
  look: { fill, regionFills, stroke: null, opacity: 1 },
});

test("the comb measures the curvature of the parabola y = x², 2 / (1 + 4x²)^1.5, toward its inside", () => {
  const parabola = [-1, 1, -1 / 3, -1 / 3, 1 / 3, -1 / 3, 1, 1];
  for (const x of [-1, 0, 0.5]) {
    const { towardX, towardY } = bendAt(parabola, (x + 1) / 2)!;
    expect(Math.hypot(towardX, towardY)).toBeCloseTo(2 / (1 + 4 * x * x) ** 1.5, 12);
    expect(towardY).toBeGreaterThan(0);
  }
});

test("the comb is scaled by the bends alone, and lines have none", () => {
  const handle = 10 * 0.5523;
  const line = [0.1, 0.2, 0.1, 0.2, 900.7, 300.3, 900.7, 300.3];
  expect(usualCurvature(Float64Array.of(...line, 10, 0, 10, handle, handle, 10, 0, 10))).toBeCloseTo(1 / 10, 2);
  expect(usualCurvature(Float64Array.from(line))).toBe(Infinity);
});

test("points that crowd give up their marks, and get them back when zoomed in on", () => {
  const points = Float64Array.of(-3, 0, 0, 0, 3, 0, 90, 0);
  const alone = (zoom) => runToEnd(crowdsOf({ x: 0, y: 0, zoom, width: 300, height: 300 }, { points })).pointsWithin(1);
  expect(alone(1)).toEqual([3]);
  expect(alone(20)).toEqual([0, 1, 2]);
});

test.each([
  [["#000000ff"], "dark", "light"],
  [["#ffffffff"], "light", "dark"],
  [["#ff8000ff"], "dark", "dark"],
  [["#000000ff", "#ffffffff"], "light", "light"],
] as const)("art in %s has, in the %s theme, a %s backdrop", (colors, theme, backdrop) => {
  expect(
    backdropFor(
      colors.map((color) => filledWith(color)),
      theme,
    ),
  ).toBe(backdrop);
});

test("a combined layer's regions are painted as in the layers that they came from", () => {
  const sources = [filledWith("#ff0000ff"), filledWith("#00ff00ff", { 1: "#0000ffff", 2: null })];
  const origins = [{ layer: 0 }, { layer: 1, source: 0 }, { layer: 1, source: 1 }, { layer: 1, source: 2 }];
  const regions = origins.map((origin) => ({ windingRule: "NONZERO", loops: [[0, 1, 2, 3]], ...origin }));
  const merged = { ...sources[0], network: packNetwork({ ...ring, regions }) };
  const { areas } = runToEnd(figureOf(merged, sources[0], sources));
  expect(areas.map(({ color }) => color)).toEqual(["#ff0000ff", "#00ff00ff", "#0000ffff", null]);
});

test("a stroke is painted with each vertex's own cap and join", () => {
  const { vertices, segments } = polyline([0, 1, 2, 3].map((at) => [at, at % 2]));
  const styles = [{ strokeCap: "ROUND" }, { strokeJoin: "BEVEL" }, {}, { strokeCap: "NONE" }];
  const network = { vertices: vertices.map((vertex, at) => ({ ...vertex, ...styles[at] })), segments };
  const stroke = { color: "#000000ff", width: 1, align: "center", cap: "square", join: "miter" };
  const layer = { ...selectionOf([network]).layers[0], look: { fill: null, regionFills: {}, stroke, opacity: 1 } };
  expect(runToEnd(figureOf(layer, layer, [layer])).paths).toMatchObject([
    { entries: [0, 2], cap: "butt", join: "bevel" },
    { entries: [2, 4], cap: "butt", join: "miter" },
    { entries: [0], cap: "round", isCapAlone: true },
  ]);
});

test("several curves are told by their degrees, and marked where they meet", () => {
  const along = (...xs) => ({ controlPoints: xs.map((x) => ({ x, y: 0 })), l2Error: 0 });
  const [line, cubic, loop] = [along(0, 1), along(1, 2, 3, 4), along(7, 8, 9, 7)];
  expect(describeCurves([line, cubic, loop])).toBe("3 curves, of degree 1 to 3");
  expect(describeCurves([cubic, loop])).toBe("2 curves of degree 3");
  expect(meetingPlaces([line, cubic, loop])).toEqual([{ x: 1, y: 0 }]);
  expect(meetingPlaces([cubic, along(4 + 1e-12, 1)]).map(({ x }) => x)).toEqual([4, 1]);
});

test.each([
  [{ kind: "fill", color: "#00ff00ff" }, "#00ff00ff", undefined],
  [{ kind: "stroke", width: 3, cap: "butt", join: "round", miterLimit: 4 }, null, "#ff0000ff"],
])("a red ring that is repainted as %o is drawn so", (repaint, fill, stroke) => {
  const source = filledWith("#ff0000ff");
  const figure = runToEnd(figureOf({ ...source, absorbedIds: [], changed: true, repaint }, source, [source]));
  expect([figure.areas[0].color, figure.stroke?.color]).toEqual([fill, stroke]);
});

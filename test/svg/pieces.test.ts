/** Networks and changes of paint, written as elements. */
import { expect, test } from "vitest";
import type { VectorNetwork, VectorVertex } from "../../shared/graph/types";
import type { Repaint } from "../../shared/scene/edits";
import { elementPiecesOf } from "../../shared/svg/document/pieces";
import { tagsFor } from "../../shared/svg/document/rewrite";
import { svg } from "./art";
import { figuresOf } from "./figures-of";

const STROKE: Repaint = { kind: "stroke", width: 8, cap: "round", join: "miter", miterLimit: 4 };
const lines = (vertices: VectorVertex[], ...pairs: number[][]) => ({
  vertices,
  segments: pairs.map(([start, end]) => ({ start, end })),
});
const at = (x: number, y: number, own?: Partial<VectorVertex>) => ({ x, y, ...own });

function written(attributes: string, network: VectorNetwork, repaint?: Repaint) {
  const [figure] = figuresOf(svg(`<path ${attributes} d="M0 0h9v9z"/><path fill="Lime" d="M0 0h9v9z"/>`));
  return tagsFor(figure, elementPiecesOf(network, figure.mayBeStroked, repaint)).map((tag) => tag.attributes);
}

test("the fill's paint moves to the stroke, also in a style", () => {
  expect(
    written('style="fill: currentColor;opacity:.5" fill-opacity=".3"', lines([at(0, 0), at(9, 0)], [0, 1]), STROKE),
  ).toEqual([
    {
      style: "fill: none;opacity:.5",
      "fill-opacity": ".3",
      d: "M0 0h9",
      stroke: "currentColor",
      "stroke-opacity": ".3",
      "stroke-width": "8",
      "stroke-linecap": "round",
    },
  ]);
});

test.each([
  ["a crossing", [at(20, 0), at(0, 20), at(-20, 0), at(0, -20)], "M-20 0H0h20M0-20V0v20"],
  ["an arrow's head", [at(20, 20), at(20, 0), at(20, -20)], "M20-20 0 0l20 20M0 0h20"],
])("lines run on through %s", (_, arms, d) => {
  const network = lines([at(0, 0), ...arms], ...arms.map((_, i) => [0, i + 1]));
  expect(written("", network, STROKE)).toMatchObject([{ d }]);
});

test("a cap or a join that is larger than the line's others gets a stub", () => {
  const vertices = [at(0, 0, { strokeCap: "NONE" }), at(20, 0, { strokeJoin: "ROUND" }), at(20, 20), at(40, 20)];
  expect(
    written('id="a"', lines(vertices, [0, 1], [1, 2], [2, 3]), STROKE).map((tag) => [
      tag.id,
      tag.d,
      tag["stroke-linecap"],
      tag["stroke-linejoin"],
    ]),
  ).toEqual([
    ["a", "M0 0h20v20h20", undefined, "round"],
    [undefined, "M39 20h1", "round", undefined],
    [undefined, "M20 19v1h1", undefined, undefined],
  ]);
});

const TRIANGLE = {
  ...lines([at(0, 0), at(9, 0), at(9, 9), at(20, 20)], [0, 1], [1, 2], [2, 0]),
  regions: [{ windingRule: "EVENODD" as const, loops: [[0, 1, 2]] }],
};

test("a solid part keeps its fill under the stroke", () => {
  expect(written('fill="red"', TRIANGLE, STROKE)).toMatchObject([
    { fill: "red", "fill-rule": "evenodd" },
    { fill: "none", stroke: "red" },
  ]);
});

test("a colour that the file has keeps its spelling", () => {
  expect(written("", TRIANGLE, { kind: "fill", color: "#00ff00ff" })).toMatchObject([{ fill: "Lime" }]);
});

test("a new colour takes the hairline away", () => {
  expect(written('fill="red" fill-opacity=".5" stroke="red"', TRIANGLE, { kind: "fill", color: "#0000ffff" })).toEqual([
    { fill: "#0000ff", "fill-opacity": "1", stroke: "none", d: "M0 0h9v9z", "fill-rule": "evenodd" },
  ]);
});

import { describe, expect, test } from "vitest";
import { runToEnd } from "../../shared/steps";
import { artworkOf, nearestPoint } from "../../ui/model/artwork";
import { hasEndsToJoin, pathGraph, routesFrom, withJoins } from "../../ui/model/path-graph";
import { carriedOver, NOTHING_PICKED, picksOf, togglePin } from "../../ui/model/picking";
import { stretchesFrom } from "../../ui/model/shared-borders";
import { sourceOf } from "../../ui/model/source";
import { arc, polyline, selectionOf } from "./drawings";

const drawn = (...networks) => artworkOf(selectionOf(networks).layers);
const sourceFor = (...networks) => runToEnd(sourceOf(selectionOf(networks)));
const along = (...xs) => polyline(xs.map((x) => [x, 0]));

describe("the stretch between two points", () => {
  test("on a closed path is the shorter way, and the other way is the rest", () => {
    const graph = pathGraph(drawn(arc(12, 0, 360)));
    expect(routesFrom(graph, [1])(10)).toEqual([0, 11, 10]);
    expect(routesFrom(graph, [1], new Set([0, 11, 10]))(10)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });

  test("is shorter by length, not by its number of segments", () => {
    const roof = polyline([...[0, 1, 2, 3].map((x) => [x, 0] as const), [1.5, 50]], true);
    expect(routesFrom(pathGraph(drawn(roof)), [0])(3)).toEqual([0, 1, 2]);
  });

  test("crosses from one layer to another only where they will be joined", () => {
    const artwork = drawn(along(0, 1, 2), along(4, 3, 2.1));
    expect(routesFrom(pathGraph(artwork), [1])(4)).toBeNull();
    expect(routesFrom(withJoins(pathGraph(artwork), [{ x: 2.05, y: 0 }], 0.1), [1])(4)).toEqual([1, 3]);
  });

  test("does not exist from a point to itself", () => {
    expect(routesFrom(pathGraph(drawn(arc(4, 0, 360))), [2])(2)).toBeNull();
  });
});

test("a walk starts at an open end and visits each point of each path once", () => {
  const walk = [...pathGraph(drawn(arc(3, 0, 360), along(0, 1, 2))).walk];
  expect(walk.slice(0, 3)).toEqual([3, 4, 5]);
  expect(walk.slice(3).sort()).toEqual([0, 1, 2]);
});

test.each([
  ["two lines", [along(0, 1), along(2, 3)], { openEnds: [0, 1, 2, 3], hasClosedPath: false }],
  ["a ring and a line", [arc(5, 0, 360), along(0, 1)], { openEnds: [5, 6], hasClosedPath: true }],
])("the ends and loops of %s", (_, networks, expected) => {
  expect(pathGraph(drawn(...networks))).toMatchObject(expected);
});

test.each([
  ["a ring", [arc(36, 0, 360)], false],
  ["a half circle", [arc(18)], false],
  ["a ring with a gap", [arc(35, 0, 350)], true],
  ["two arcs", [arc(9, 0, 90), arc(9, 180, 270)], true],
])("whether %s has ends to join", (_, networks, expected) => {
  expect(hasEndsToJoin(pathGraph(drawn(...networks)), 200)).toBe(expected);
});

test("contours that end where they begin are closed, and have no ends to join", () => {
  const triangle = (x) =>
    polyline([
      [x, 0],
      [x + 9, 0],
      [x, 9],
      [x, 0.001],
    ]);
  const graph = pathGraph(drawn(triangle(0), triangle(20)), undefined, 0.01);
  expect(hasEndsToJoin(graph, 29)).toBe(false);
  expect(routesFrom(graph, [1], new Set([1]))(2)).toEqual([0, 2]);
});

test("the nearest point is taken only within reach", () => {
  const artwork = drawn(along(0, 10, 20));
  expect(nearestPoint(artwork, { x: 13, y: 4 }, 9)).toBe(1);
  expect(nearestPoint(artwork, { x: 13, y: 4 }, 4.9)).toBeNull();
});

test("picks are handed over in each layer's own numbers", () => {
  const source = sourceFor(along(0, 1, 2), along(5, 6, 7, 8));
  const { pins } = [4, 1, 6, 6].reduce(togglePin, NOTHING_PICKED);
  expect(picksOf({ pins, stretch: { from: 3, to: 5, segments: [3, 2] } }, source)).toEqual({
    pinned: { "layer-0": [1], "layer-1": [1] },
    only: { "layer-1": [0, 1] },
  });
});

describe("on a shared border", () => {
  // Two triangles under a roof. Their common side, x = 0, has the points 3 to 7 of one and 9 to 12 of the other.
  const side = (x, ...heights) => polyline([...heights.map((y) => [0, y] as const), [x, 0]], true);
  const roof = polyline(
    [
      [-50, 0],
      [0, 0],
      [0, -50],
    ],
    true,
  );
  const source = sourceFor(roof, side(-50, 0, 10, 20, 30, 40), side(50, 40, 30, 10, 0));

  test.each([6, 10])(
    "a part that ends at point %d is picked in both shapes, whichever point each click falls on",
    (end) => {
      const stretch = stretchesFrom(source.graph, 1, source.touch).to(end);
      expect(picksOf({ pins: [], stretch }, source).only).toEqual({ "layer-1": [0, 1, 2], "layer-2": [1, 2] });
    },
  );

  test("a part cannot run from one shape into another", () => {
    expect(stretchesFrom(source.graph, 2, source.touch).to(6)).toBeNull();
  });
});

test("pins stay at their places when points around them go, and the part does not", () => {
  const picking = { pins: [2, 5], stretch: { from: 0, to: 3, segments: [0, 1, 2] }, begunAt: null };
  const [before, after] = [along(0, 10, 20, 30, 40, 50, 60), along(0, 30, 40, 50, 60)].map((path) => sourceFor(path));
  expect(carriedOver(picking, before, after)).toEqual({ ...NOTHING_PICKED, pins: [3] });
});

import { expect, test } from "vitest";
import { MergeError, mergeNetwork, mergeSegments } from "../../shared";
import { lines, openPath, transformed } from "../fixtures/shapes";

const LINE = [
  [0, 0],
  [1, 0],
];
const PATH = openPath(
  lines([
    [0, 0],
    [10, 1],
    [20, 0],
  ]),
);
const segments =
  (list: unknown, options: object = {}) =>
  () =>
    mergeSegments(list as never, { degree: 3, ...options });
const network =
  (changes: object, options: object = {}) =>
  () =>
    mergeNetwork({ ...PATH, ...changes }, options);

// prettier-ignore
test.each([
  ["no-segments", /no segments/, segments([])],
  ["invalid-segment", /Segment 1 is not a list of two/, segments([LINE, [[1, 0]]])],
  ["invalid-segment", /same number of coordinates/, segments([LINE, [[1, 0], [2, 0, 0]]])],
  ["not-finite", /Point 1 of segment 0 has the coordinate NaN/, segments([[[0, 0], [NaN, 0]]])],
  ["segments-apart", /Segment 1 starts 4 away/, segments([LINE, [[5, 0], [6, 0]]])],
  ["degree-too-low", /Raise the degree to 5/, segments([LINE], { start: "C2", end: "G2" })],
  ["invalid-option", /1 to 24/, segments([LINE], { degree: 25 })],
  ["invalid-option", /"start" is G3/, segments([LINE], { start: "G3" })],
  ["invalid-option", /partition does not run from 0 to 1/, segments([LINE], { partition: [0, 2] })],
  ["invalid-option", /partition does not have 2 numbers/, segments([LINE], { partition: [0, 0.5, 1] })],
  ["invalid-option", /partition does not rise across segment 1/, segments([LINE, [[1, 0], [2, 0]]], { partition: [0, 1, 1] })],
  ["invalid-network", /lists vertices and segments/, () => mergeNetwork(null as never)],
  ["invalid-network", /Vertex 1 has the wrong form/, network({ vertices: [{ x: 0, y: 0 }, null] })],
  ["invalid-network", /Region 0/, network({ regions: [{ loops: [0] }] })],
  ["no-segments", /no segments/, network({ segments: [] })],
  ["not-finite", /Vertex 0 has the coordinate Infinity/, network({ vertices: [{ x: Infinity, y: 0 }] })],
  ["not-finite", /end tangent of segment 0/, network({ segments: [{ start: 0, end: 1, tangentEnd: { x: NaN, y: 0 } }] })],
  ["index-out-of-range", /Segment 0 names vertex 3.*0 to 2/, network({ segments: [{ start: 0, end: 3 }] })],
  ["index-out-of-range", /region 0 names segment 2/, network({ regions: [{ windingRule: "NONZERO", loops: [[2]] }] })],
  ["index-out-of-range", /"pinned" names vertex -1/, network({}, { pinned: [-1] })],
  ["index-out-of-range", /"only" names segment 0.5/, network({}, { only: [0.5] })],
  ["invalid-option", /tolerance is 0/, network({}, { tolerance: 0 })],
  ["invalid-option", /corner angle is NaN/, network({}, { cornerAngle: NaN })],
  ["invalid-option", /"mode" is fast/, network({}, { mode: "fast" })],
  ["invalid-option", /"source" is scanned. Use one of: auto, drawn, traced/, network({}, { source: "scanned" })],
  ["degree-too-low", /Raise the degree to 3/, network({}, { mode: "one-curve", degree: 2, start: "C1", end: "C1" })],
  ["degree-too-low", /cannot be free/, network({}, { mode: "one-curve", degree: 1, start: "free", end: "C1", pinned: [1] })],
  ["too-many-segments", /more than 300000 segments/, network({ segments: new Array(300_001) })],
  ["tolerance-too-fine", /Use at least/, network(transformed(PATH, 1, [1e7, 0]), { tolerance: 0.1 })],
])("%s: %s", (code, message, merge) => {
  expect(merge).toThrow(MergeError);
  expect(merge).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});

test("the tolerance that a refusal suggests is taken", () => {
  const far = transformed(PATH, 1, [3e6, 0]);
  let advice = "";
  try {
    mergeNetwork(far, { tolerance: 1e-3 });
  } catch (error) {
    advice = (error as Error).message;
  }
  const tolerance = Number(/at least ([\d.]+)/.exec(advice)![1]);
  expect(mergeNetwork(far, { tolerance }).report.deviation).toBeLessThan(tolerance);
});

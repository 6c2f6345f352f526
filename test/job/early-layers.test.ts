/** A job tells of layers as they are finished, and the panel draws them among the rest. */
import { expect, test } from "vitest";
import type { MergedLayer, Settings } from "../../shared/job/protocol/types";
import { runJob } from "../../shared/job/run-job";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { runToEnd } from "../../shared/steps";
import { earlyLayersOf } from "../../ui/model/early-layers";
import { filled, lines, transformed } from "../fixtures/shapes";
import { arc, selectionOf } from "../ui/drawings";

/** Two arcs that cross, two that are joined, and one by itself. */
const selection = selectionOf([
  arc(40),
  transformed(arc(40), 1, [30, 0]),
  ...[arc(40, 0, 90), arc(40, 90, 180)].map((half) => transformed(half, 1, [500, 0])),
  transformed(arc(40), 1, [1000, 0]),
]);

function run(changes: Partial<Settings>) {
  const job = { selection, settings: { ...DEFAULT_SETTINGS, ...changes }, picks: { pinned: {}, only: null } };
  const early: MergedLayer[] = [];
  return { early, result: runToEnd(runJob(job, (layer) => early.push(layer))), unwatched: runToEnd(runJob(job)) };
}

test.each(["clean", "fewest-points"] as const)(
  "in %s, layers are told as they end up, but for the last neighbourhood",
  (mode) => {
    const { early, result, unwatched } = run({ mode });
    expect(result).toEqual(unwatched);
    // The smallest go first: the lone arc has 40 segments, and each pair 80.
    expect(early.map(({ absorbedIds }) => absorbedIds.length)).toEqual([0, 0, 0]);
    expect(early).toEqual([result.layers[3], ...result.layers.slice(0, 2)]);
    expect(earlyLayersOf(selection.layers, early).layers).toEqual([...early, ...selection.layers.slice(2, 4)]);
  },
);

test("in Clean, shapes of one length finish together only if they have one area too", () => {
  const box = (x: number, width: number) => {
    const corners = [0, 1, 2, 3, 0].map((k) => [x + (k === 1 || k === 2 ? width : 0), k > 1 ? 100 - width : 0]);
    return filled(lines(corners));
  };
  const toldEarly = (...networks) => {
    const early: MergedLayer[] = [];
    const job = { selection: selectionOf(networks), settings: DEFAULT_SETTINGS, picks: { pinned: {}, only: null } };
    runToEnd(runJob(job, (layer) => early.push(layer)));
    return early.length;
  };
  expect(toldEarly(box(0, 20), box(200, 35), box(400, 50))).toBe(2);
  expect(toldEarly(box(0, 20), box(200, 80), box(400, 20))).toBe(0);
});

test("a job on layers that were read before gives what it gives on new ones", () => {
  const job = { settings: { ...DEFAULT_SETTINGS, tolerance: 0.3 }, picks: { pinned: {}, only: null } };
  run({ joinDistance: 0 });
  const again = runToEnd(runJob({ ...job, selection }));
  expect(again).toEqual(runToEnd(runJob({ ...job, selection: structuredClone(selection) })));
});

test("with live corners, no layer is final before the end", () => {
  expect(run({ mode: "clean", liveCorners: true }).early).toEqual([]);
});

/** A job tells of layers as they are finished, and the panel draws them among the rest. */
import { expect, test } from "vitest";
import type { MergedLayer, Settings } from "../../shared/job/protocol/types";
import { runJob } from "../../shared/job/run-job";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { runToEnd } from "../../shared/steps";
import { earlyLayersOf } from "../../ui/model/early-layers";
import { transformed } from "../fixtures/shapes";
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

test.each(["clean", "fewest-points"] as const)("in %s, layers that stand alone are told as they end up", (mode) => {
  const { early, result, unwatched } = run({ mode });
  expect(result).toEqual(unwatched);
  expect(early.map(({ absorbedIds }) => absorbedIds.length)).toEqual([1, 0]);
  expect(early).toEqual(result.layers.slice(2));
  expect(earlyLayersOf(selection.layers, early).layers).toEqual([...early, ...selection.layers.slice(0, 2)]);
});

test("with live corners, no layer is final before the end", () => {
  expect(run({ mode: "clean", liveCorners: true }).early).toEqual([]);
});

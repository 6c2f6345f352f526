import { expect, test } from "vitest";
import { runJob } from "../../shared/job/run-job";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { runToEnd } from "../../shared/steps";
import { budgetNotices } from "../../ui/model/notices";
import { lengthStops } from "../../ui/model/stops";
import { parseCount } from "../../ui/words";
import { runPreviewJob } from "../../ui/work/point-budget";
import { coast } from "../../playground/samples";
import { arc, selectionOf } from "./drawings";

const jobOf = (network, mode, pinned = {}) => ({
  selection: selectionOf([network]),
  settings: { ...DEFAULT_SETTINGS, mode },
  picks: { pinned, only: null },
});

test.each([
  ["fewest-points", 10],
  ["fewest-points", 150],
  ["clean", 60],
])("%s leaves at most %d points, which the next finer stop does not", (mode, mostPoints) => {
  const job = jobOf(coast(400)[0].network, mode);
  const result = runToEnd(runPreviewJob({ ...job, mostPoints }));
  expect(result.pointsAfter).toBeLessThanOrEqual(mostPoints);
  expect(result.deviation).toBeLessThanOrEqual(result.tolerance);
  const tolerance = lengthStops(job.selection.size).findLast((stop) => stop < result.tolerance);
  expect(runToEnd(runJob({ ...job, settings: { ...job.settings, tolerance } })).pointsAfter).toBeGreaterThan(
    mostPoints,
  );
});

test("a budget that any tolerance meets gets the finest", () => {
  const job = jobOf(arc(180), "fewest-points");
  expect(runToEnd(runPreviewJob({ ...job, mostPoints: 1000 })).tolerance).toBe(0.02);
});

test("two ends and three pins cannot be fewer than five points, and the panel says so", () => {
  const job = jobOf(arc(180), "fewest-points", { "layer-0": [45, 90, 135] });
  const result = runToEnd(runPreviewJob({ ...job, mostPoints: 3 }));
  expect(result.pointsAfter).toBe(5);
  expect(result.tolerance).toBeLessThan(2);
  expect(budgetNotices(result, 3, DEFAULT_SETTINGS, false)[0].text).toContain("5 points");
  expect(budgetNotices(result, 5, DEFAULT_SETTINGS, false)).toEqual([]);
});

test.each(["1200", "1,200", "1.200", "1 200", "1’200 pts", " 1200 Points", "１２００"])("“%s” counts 1200", (text) => {
  expect(parseCount(text)).toBe(1200);
});

test.each([
  ["a picked part", DEFAULT_SETTINGS, true, /outside the picked part/],
  ["One curve", { ...DEFAULT_SETTINGS, mode: "one-curve" }, false, /limit of 9 points does not apply/],
])("a number of points that is missed because of %s says so", (_, settings, hasPart, words) => {
  expect(budgetNotices({ pointsAfter: 50 }, 9, settings, hasPart)[0].text).toMatch(words);
});

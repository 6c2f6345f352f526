import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { unsimplifiedSentence } from "../../shared/job/unsimplified";
import { offerNotices, previewNotices } from "../../ui/model/notices";
import { formatChange } from "../../ui/words";
import { arc, selectionOf } from "./drawings";

/** 200 px wide, so a deviation above 4 px strays. */
const SELECTION = selectionOf([arc(8)]);

function remedies(changes, tolerance, deviation) {
  const inForce = { settings: { ...DEFAULT_SETTINGS, ...changes }, setAside: [] };
  const result = { tolerance, deviation, notes: [], noteLayers: [] };
  const notices = previewNotices(SELECTION, inForce, false, result);
  return notices.map(({ remedy }) => remedy.changes);
}

const mode = "one-curve";
test.each([
  ["a close result", {}, 0.5, 0.4, []],
  ["a coarse tolerance", { tolerance: 10 }, 10, 9, [{ tolerance: "auto" }]],
  ["a wide join", { joinDistance: 30 }, 0.5, 9, [{ joinDistance: "auto" }]],
  ["a low degree", { mode, degree: 3 }, 0.5, 9, [{ degree: "auto" }]],
  ["the highest degree", { mode, degree: 24 }, 0.5, 9, [{ degree: "auto" }]],
  ["a coarse tolerance at Auto degree", { mode, tolerance: 10 }, 10, 9, [{ tolerance: "auto" }]],
])("the remedy for %s", (_, changes, tolerance, deviation, expected) => {
  expect(remedies(changes, tolerance, deviation)).toEqual(expected);
});

test.each([
  [1, /^1 smooth point stays G1/],
  [1200, /^1,200 smooth points stay G1/],
])("%d joints that stay G1 are told", (unevenJoints, words) => {
  const inForce = { settings: { ...DEFAULT_SETTINGS, joints: "G2" }, setAside: [] };
  const notices = previewNotices(SELECTION, inForce, false, { tolerance: 1, deviation: 1, notes: [], unevenJoints });
  expect(notices).toEqual([{ tone: "info", text: expect.stringMatching(words) }]);
});

test.each([
  [1000, 2, "−99%"],
  [10, 15, "+50%"],
  [1000, 999, ""],
])("from %d to %d points is written as '%s'", (before, after, written) => {
  expect(formatChange(before, after)).toBe(written);
});

const counts = (colorsAfter) => ({ layersBefore: 621, layersAfter: 74, colorsBefore: 603, colorsAfter });

test.each([
  ["outlined strokes", { liveStrokes: 3 }, null, [{ liveStrokes: true }]],
  ["a colour trace with halos", { tidyLayers: counts(14), liveStrokes: 3 }, null, [{ tidyLayers: true }]],
  ["the same, once tidied", { liveStrokes: 3 }, { tidied: counts(14) }, []],
  [
    "outlined strokes that overlap",
    { tidyLayers: counts(603), liveStrokes: 3 },
    null,
    [{ tidyLayers: true }, { liveStrokes: true }],
  ],
])("what is offered for %s", (_, offers, result, expected) => {
  expect(offerNotices(offers, result).map(({ remedy }) => remedy.changes)).toEqual(expected);
});

test.each([
  [{ crossing: 600 }, { text: expect.stringMatching(/600 segments.*cross/) }],
  [
    { crossing: 600, width: 450 },
    { text: expect.stringMatching(/^1,050 segments/), details: [expect.stringMatching(/cross.*width/)] },
  ],
])("the panel says how much was left, and why, for %o", (unsimplified, expected) => {
  const result = {
    tolerance: 1,
    deviation: 1,
    unsimplified,
    notes: [unsimplifiedSentence(unsimplified)],
    noteLayers: [["layer-0"]],
  };
  const notices = previewNotices(SELECTION, { settings: DEFAULT_SETTINGS, setAside: [] }, false, result);
  expect(notices).toEqual([{ tone: "info", layerIds: ["layer-0"], ...expected }]);
});

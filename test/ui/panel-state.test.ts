import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { runToEnd } from "../../shared/steps";
import { NOTHING_PICKED } from "../../ui/model/picking";
import {
  canUnpick,
  initialState,
  nextState,
  type PanelAction,
  selectionChoices,
  shownSource,
} from "../../ui/model/panel-state";
import { sourceOf } from "../../ui/model/source";
import { arc, selectionOf } from "./drawings";

function selected(id: string, network, revision: number): PanelAction {
  const selection = selectionOf([network], revision);
  return { type: "source", source: runToEnd(sourceOf({ ...selection, layers: [{ ...selection.layers[0], id }] })) };
}

const merged: PanelAction = { type: "merged", summary: "" };
const failed: PanelAction = { type: "failed", message: "" };
const result = selected("arc", arc(1), 2);
const otherArt = selected("other", arc(9, 180, 270), 3);

test.each<[string, PanelAction[], string]>([
  ["the merged layer arrives", [merged, result], "merged"],
  ["it arrives with a new id", [merged, selected("vector", arc(8), 2)], "merged"],
  ["it is edited afterwards", [merged, result, selected("arc", arc(2), 3)], "none"],
  ["a setting changes afterwards", [merged, result, { type: "change", changes: { tolerance: 1 } }], "again"],
  ["other art was selected during the write", [merged, otherArt], "none"],
  ["other art arrives before the answer", [otherArt], "writing"],
  ["it failed, and the layer is read again", [failed, result], "failed"],
  ["it failed, and other art is selected", [failed, otherArt], "none"],
])("what the panel says of a merge when %s", (_, actions, phase) => {
  const all: PanelAction[] = [selected("arc", arc(90), 1), { type: "merge-sent" }, ...actions];
  expect(all.reduce(nextState, initialState(DEFAULT_SETTINGS)).merge.phase).toBe(phase);
});

const after = (actions: PanelAction[], settings = DEFAULT_SETTINGS) =>
  actions.reduce(nextState, initialState(settings));
const original = selected("arc", arc(90), 1);
const sent: PanelAction = { type: "merge-sent" };
const left: PanelAction = { type: "left" };
const offer: PanelAction = { type: "can-undo", canUndo: true };

test.each<[string, PanelAction[], boolean]>([
  ["the window keeps the focus", [sent, merged, offer], true],
  ["it lost the focus before Merge", [left, sent, merged, offer], true],
  ["it loses the focus after the offer", [sent, merged, offer, left], false],
  ["it loses the focus before the offer arrives", [sent, left, merged, offer], false],
])("whether Undo is offered when %s", (_, actions, canUndo) => {
  expect(after([original, ...actions]).canUndo).toBe(canUndo);
});

const slide: PanelAction = { type: "change", changes: { tolerance: 1 } };
const pinned: PanelAction = { type: "pick", picking: { ...NOTHING_PICKED, pins: [0] } };
const mergedAgain = [slide, sent, merged, selected("arc", arc(2), 3), offer];

test.each<[string, PanelAction[], number | null]>([
  ["the mode changes", [{ type: "change", changes: { mode: "fewest-points" } }], 9],
  ["the art is merged", [sent, merged, result], 9],
  ["the slider moves", [slide], null],
  ["other art is selected", [otherArt], null],
])("what is left of a typed number of points when %s", (_, actions, mostPoints) => {
  expect(after([original, { type: "limit-points", mostPoints: 9 }, ...actions]).mostPoints).toBe(mostPoints);
});

test.each<[string, PanelAction[], number]>([
  ["nothing is changed", [], 2],
  ["a setting changes", [slide], 1],
  ["a setting changes, and then a point is pinned", [slide, pinned], 1],
  ["a point of the merged path is pinned, and then a setting changes", [pinned, slide], 2],
  ["a setting changes, and the window loses the focus", [slide, left], 2],
  ["the merge is replaced, and a setting changes again", [...mergedAgain, slide], 1],
])("which revision is shown after a merge when %s", (_, actions, revision) => {
  expect(shownSource(after([original, sent, merged, result, offer, ...actions]))!.selection.revision).toBe(revision);
});

const tick: PanelAction = { type: "change", changes: { combine: true } };
const combined = [original, tick, sent, merged, selected("vector", arc(8), 2)];

test.each<[string, boolean, PanelAction[], boolean]>([
  ["it was stored, on the first selection", true, [original], true],
  ["it was stored, on the second selection", true, [original, otherArt], false],
  ["the same layers are edited", false, [original, tick, result], true],
  ["other layers are selected in the same place", false, [original, tick, selected("twin", arc(90), 2)], false],
  ["the layers are selected again later", false, [original, tick, otherArt, original], false],
  ["the layers are merged", false, combined, false],
  ["that merge is undone", false, [...combined, { type: "undo-sent" }, original], true],
])("whether Combine is ticked when %s", (_, combine, actions, expected) => {
  expect(after(actions, { ...DEFAULT_SETTINGS, combine }).chosen.combine).toBe(expected);
});

test("Ctrl Z goes to a pick only if it was made on this art since the last merge", () => {
  const pin: PanelAction = { type: "pick", picking: { ...NOTHING_PICKED, pins: [3] } };
  expect(canUnpick(after([original, pin]))).toBe(true);
  expect(canUnpick(after([original, pin, { type: "unpick" }]))).toBe(false);
  expect(canUnpick(after([original, pin, otherArt]))).toBe(false);
  expect(canUnpick(after([original, pin, sent, merged, original]))).toBe(false);
});

const enter: PanelAction = { type: "early-enter", earlyEnter: "waiting" };

test.each<[string, PanelAction[], string | null]>([
  ["the selection that was being read arrives", [enter, { type: "reading" }, original], "waiting"],
  ["another selection arrives", [original, enter, otherArt], null],
  ["another selection is read", [original, enter, { type: "reading" }, otherArt], null],
  ["a setting changes", [original, enter, slide], null],
  ["the window loses the focus", [original, enter, left], null],
])("what is left of an Enter that came before the preview when %s", (_, actions, earlyEnter) => {
  expect(after(actions).earlyEnter).toBe(earlyEnter);
});

const choices = { source: "traced", joinUnlike: true } as const;
const choose = Object.entries(choices).map(([name, value]): PanelAction => ({
  type: "change",
  changes: { [name]: value },
}));
const asVector = [sent, merged, selected("vector", arc(8), 2), offer];

test.each<[string, PanelAction[], boolean]>([
  ["the mode changes", [{ type: "change", changes: { mode: "one-curve" } }], true],
  ["other layers are selected in the same place", [selected("twin", arc(90), 2)], false],
  ["other art is selected, and then this again", [otherArt, original], false],
  ["the merge is revised", [...asVector, slide], true],
  ["the merge is undone", [...asVector, { type: "undo-sent" }, original], true],
])("whether Traced and Join unlike layers, which are never stored, hold when %s", (_, actions, hold) => {
  const state = after([original, ...choose, ...actions]);
  expect(selectionChoices(state)).toEqual(hold ? choices : {});
  expect(Object.keys(state.chosen)).toEqual(Object.keys(DEFAULT_SETTINGS));
});

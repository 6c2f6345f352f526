import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { runToEnd } from "../../shared/steps";
import { initialState, nextState, type PanelAction } from "../../ui/model/panel-state";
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

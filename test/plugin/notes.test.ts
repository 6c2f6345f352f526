import { expect, test } from "vitest";
import { type LayerSpec, solid } from "../../playground/host";
import { notesBeforeMerge } from "../../shared/job/notes/notes";
import type { Settings } from "../../shared/job/protocol/types";
import { LINK, ring, through, wave } from "./drivers/art";
import { newFile, openOn } from "./drivers/session";

/** Each note with the indices of its layers. */
async function notesOn(specs: LayerSpec[], changes: Partial<Settings> = {}) {
  const file = newFile();
  const ids = specs.map((spec) => file.add({ name: "path", ...spec }));
  const session = await openOn(file, ids);
  const { settings, result } = session.preview(changes);
  const notes = notesBeforeMerge(session.selection, settings, result);
  return notes.map(({ text, layerIds }) => [text, layerIds.map((id) => ids.indexOf(id))]);
}

test("layers of one name are told apart by their place, and each note has its layers", async () => {
  const specs = [
    { network: through(0, 0, 100, 0) },
    { network: through(20, -9, 20, 9), strokes: [solid(1, 0, 0)] },
    { network: through(100, 0, 100, 400, 500, 400), strokeWeight: 3 },
  ];
  expect(await notesOn(specs, { joinUnlike: true })).toEqual([
    ["“path” at the top left would come in front of another layer of that name, so it is kept apart.", [0, 1]],
  ]);
  expect(await notesOn([specs[0], { ...specs[1], reactions: [LINK] }, specs[2]], { combine: true })).toEqual([
    ["3 layers become one, “path”: 2 layers go.", [0, 1, 2]],
    ["The style of “path” (1st in the layer list) stays. It replaces the stroke of 2 layers named “path”.", [2, 0, 1]],
    ["“path” has a prototype link, which will be lost.", [1]],
  ]);
});

test("a note that counts the rest has all of their layers", async () => {
  const tails = [0, 1, 2, 3].map((i) => ({ name: `${i}`, network: wave(40 * i, 40 * i + 40), reactions: [LINK] }));
  const notes = await notesOn([...tails, { network: ring(900) }]);
  expect(
    notes
      .map(([, layers]) => layers)
      .flat()
      .sort(),
  ).toEqual([0, 1, 2, 3]);
  expect(notes[2][0]).toBe("2 more layers are kept apart.");
});

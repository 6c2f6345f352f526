import { describe, expect, test } from "vitest";
import { CONTRARY, LIKELY, solid } from "../../playground/host";
import { axes } from "./drivers/art";
import { type BusyFile, busyFile } from "./drivers/busy-file";
import { HOSTS, Session } from "./drivers/session";

const LATER_STEPS: [string, (busy: BusyFile) => void][] = [
  ["edits another layer", ({ file, bystander }) => file.edit(bystander, { opacity: 0.5 })],
  ["moves the merged layer", ({ file, blob }) => file.edit(blob, { transform: axes(0, 90) })],
  ["recolours the merged layer", ({ file, blob }) => file.edit(blob, { fills: [solid(0, 1, 0)] })],
  ["renames the merged layer", ({ file, blob }) => file.edit(blob, { name: "Clean" })],
  [
    "adds a width profile",
    ({ file, blob }) => file.edit(blob, { variableWidthStrokeProperties: { widthProfile: "EYE" } }),
  ],
  ["draws a layer", ({ file }) => void file.add({ type: "LINE" })],
  ["edits a style", ({ file }) => file.editStyle()],
  ["selects something else", ({ file, bystander }) => file.select([bystander])],
  ["goes to another page", ({ file }) => file.goToPage(file.addPage())],
  ["undoes on the canvas", ({ file }) => file.undo()],
];

describe.each([...HOSTS, ["silent", { ...LIKELY, nodeChangeReportsOwnEdits: false }] as const])(
  "on the %s host, the panel's Undo",
  (_, behaviour) => {
    test("takes back the merge and nothing else, once", async () => {
      const { file } = busyFile(behaviour);
      const [before, selected] = [file.snapshot(), file.selection];
      const session = await Session.run(file);
      const { pointsBefore } = await session.merge();
      expect(session.canUndo).toBe(true);
      session.send({ type: "undo" });
      await session.ask({ type: "undo" });
      expect([file.snapshot(), file.selection, session.canUndo]).toEqual([before, selected, false]);
      expect(session.preview().result.pointsBefore).toBe(pointsBefore);
    });
  },
);

describe.each(["at once", "later"])("Undo does nothing if the user, %s,", (when) => {
  test.each(LATER_STEPS)("%s", async (_, step) => {
    const busy = busyFile(CONTRARY);
    const session = await Session.run(busy.file);
    session.send(session.preview());
    await session.clock.run(() => when === "at once" && session.plugin.toasts.length > 0);
    step(busy);
    const after = busy.file.snapshot();
    await session.ask({ type: "undo" });
    expect([busy.file.snapshot(), session.canUndo]).toEqual([after, false]);
    expect(session.answers.at(-1)).toMatchObject({
      type: "failed",
      message: expect.stringContaining("no longer the last change"),
    });
  });
});

test("Undo is withdrawn by the user's edit, and by a collaborator's only on a merged layer", async () => {
  for (const last of ["user", "collaborator"]) {
    const { file, blob, bystander } = busyFile(LIKELY);
    const session = await Session.run(file);
    await session.merge();
    file.asCollaborator(() => file.edit(bystander, { opacity: 0.5 }));
    await session.clock.run();
    expect(session.canUndo).toBe(true);
    if (last === "user") file.edit(bystander, { opacity: 0.2 });
    else file.asCollaborator(() => file.edit(blob, { opacity: 0.2 }));
    await session.clock.run();
    expect(session.canUndo).toBe(false);
  }
});

test("after two merges, Undo takes back the second", async () => {
  const { file } = busyFile(CONTRARY);
  const session = await Session.run(file);
  await session.merge({ tolerance: 0.1 });
  const afterFirst = file.snapshot();
  expect((await session.merge({ tolerance: 4 })).changed).toBe(true);
  await session.ask({ type: "undo" });
  expect([file.snapshot(), session.canUndo]).toEqual([afterFirst, false]);
});

test("where a plugin cannot undo a finished step, the panel is told", async () => {
  const { file } = busyFile({ triggerUndo: "uncommitted" });
  const session = await Session.run(file);
  await session.merge();
  await session.ask({ type: "undo" });
  const message = expect.stringMatching(/^The merge was not undone/);
  expect(session.answers.at(-1)).toEqual({ type: "failed", message });
});

test.each(HOSTS)("on the %s host, an Undo that hits an unreported edit says so", async (_, behaviour) => {
  const { file } = busyFile(behaviour);
  const session = await Session.run(file);
  await session.merge();
  file.editVariable();
  await session.ask({ type: "undo" });
  const message = expect.stringContaining("not undone, but another change may have been");
  expect([session.answers.at(-1), session.canUndo]).toEqual([{ type: "failed", message }, false]);
});

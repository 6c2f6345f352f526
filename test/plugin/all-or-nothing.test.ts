import { describe, expect, test } from "vitest";
import { type Behaviour, CONTRARY, LIKELY } from "../host";
import { arc, region, ring, through, wave } from "./drivers/art";
import { busyFile } from "./drivers/busy-file";
import { distance } from "./drivers/measure";
import { newFile, openOn, Session } from "./drivers/session";

const UNDOING_HOSTS: [string, Behaviour][] = [
  ["likely", LIKELY],
  ["contrary", CONTRARY],
  ["narrowly documented", { ...LIKELY, triggerUndo: "uncommitted", asyncWrites: "early" }],
];

describe.each(UNDOING_HOSTS)("on the %s host,", (_, behaviour) => {
  test("a merge of many layers is one undo step, apart from the user's step before it", async () => {
    const { file } = busyFile(behaviour);
    const [before, steps] = [file.snapshot(), file.scene.stepCount];
    await (await Session.run(file)).merge();
    expect(file.scene.stepCount).toBe(steps + 1);
    file.undo();
    expect(file.snapshot()).toEqual(before);
  });

  test("if any one write fails, the file, its history and the selection are as before", async () => {
    const { file } = busyFile(behaviour);
    const [before, steps, selected] = [file.snapshot(), file.scene.stepCount, file.selection];
    const session = await Session.run(file);
    const failed = new Set<string>();
    for (let write = 0; ; write++) {
      session.plugin.failingWrite = session.plugin.writes.length + write;
      await session.ask(session.preview());
      if (session.answers.at(-1)!.type === "merged") break;
      failed.add(session.plugin.writes[session.plugin.failingWrite]);
      expect(session.answers.at(-1)).toEqual({
        type: "failed",
        message: "Nothing was changed. The write was refused.",
      });
      expect([file.snapshot(), file.selection]).toEqual([before, selected]);
      // Where selecting is a step, restoring the selection is one too.
      if (!behaviour.selectionIsUndoStep) expect(file.scene.stepCount).toBe(steps);
    }
    const kinds = ["setVectorNetworkAsync", "set_fills", "flatten", "remove", "setRelaunchData"];
    expect([...failed]).toEqual(expect.arrayContaining(kinds));
  });

  test("closing the plugin at any moment leaves all of the merge or none", async () => {
    const outcomes = new Set<string>();
    for (let tasks = 0, isMerged = false; !isMerged; tasks++) {
      const { file } = busyFile({ ...behaviour, asyncWrites: behaviour === CONTRARY ? "late" : "early" });
      const before = file.snapshot();
      const session = await Session.run(file);
      session.send(session.preview());
      // How many slices come first depends on the machine, so the count starts at the first write.
      if (tasks > 0) await session.clock.run(() => session.plugin.writes.length > 0);
      for (let task = 1; task < tasks; task++) await session.clock.step();
      isMerged = session.plugin.toasts.length > 0;
      outcomes.add(isMerged ? "merged" : session.plugin.writes.length > 0 ? "taken back" : "not begun");
      session.plugin.close();
      await session.clock.run();
      if (isMerged) file.undo();
      expect(file.snapshot()).toEqual(before);
    }
    expect([...outcomes]).toEqual(["not begun", "taken back", "merged"]);
  });

  test("a double click merges once", async () => {
    const { file } = busyFile(behaviour);
    const steps = file.scene.stepCount;
    const session = await Session.run(file);
    const request = session.preview();
    session.send(request);
    await session.ask(request);
    expect(session.answers.map(({ type }) => type)).toEqual(["merged", "merged"]);
    expect([file.scene.stepCount, session.plugin.toasts.length, session.canUndo]).toEqual([steps + 1, 1, true]);
  });
});

describe.each([0, 80])("with changes reported after %i ms, a result is not written", (nodeChangeDelay) => {
  const changes: [string, (busy: ReturnType<typeof busyFile>) => void][] = [
    ["a layer was reshaped", ({ file, blob }) => file.edit(blob, { network: ring(400, 60) })],
    [
      "a layer was moved",
      ({ file, absorbed }) =>
        file.edit(absorbed, {
          transform: [
            [1, 0, 9],
            [0, 1, 9],
          ],
        }),
    ],
    ["a layer was restyled", ({ file, absorbed }) => file.edit(absorbed, { strokeWeight: 9 })],
    ["a layer was locked", ({ file, survivor }) => file.edit(survivor, { locked: true })],
    [
      "a layer got a brush",
      ({ file, survivor }) => file.edit(survivor, { complexStrokeProperties: { type: "BRUSH" } }),
    ],
    ["a collaborator removed a layer", ({ file, absorbed }) => file.asCollaborator(() => file.remove(absorbed))],
    ["a layer was undone", ({ file }) => [1, 2, 3].forEach(() => file.undo())],
    ["the selection changed", ({ file, blob }) => file.select([blob])],
    ["the page changed", ({ file }) => file.goToPage(file.addPage())],
  ];
  test.each(changes)("once %s: the preview is redone", async (_, change) => {
    const busy = busyFile({ nodeChangeDelay });
    const session = await Session.run(busy.file);
    const request = session.preview();
    session.send(request);
    change(busy);
    await session.clock.run();
    expect([session.answers, session.plugin.writes]).toEqual([[{ type: "stale" }], []]);
    expect(session.selection.revision).toBeGreaterThan(request.revision);
    expect(session.received.at(-1)!.type).toBe("selection");
  });
});

describe.each(["user", "collaborator"])("an edit by a %s in the middle of the writing", (author) => {
  async function interrupt(edit: (busy: ReturnType<typeof busyFile>) => void, failsLater = false) {
    const [busy, twin] = [0, 1].map(() => busyFile({ asyncWrites: "early" }, { withShape: false }));
    edit(twin);
    const session = await Session.run(busy.file);
    session.send(session.preview());
    await session.clock.run(() => session.plugin.writes.length > 0);
    if (author === "user") edit(busy);
    else busy.file.asCollaborator(() => edit(busy));
    if (failsLater) {
      await session.clock.run(() => session.plugin.writes.filter((name) => name.includes("Network")).length > 1);
      session.plugin.failingWrite = session.plugin.writes.length;
    }
    await session.clock.run();
    const facts = ({ file }) => file.drawings().map(({ layer, network }) => [layer.name, network.vertices.length]);
    expect(facts(busy)).toEqual(facts(twin));
    expect(distance(busy.file.drawings(), twin.file.drawings())).toBeLessThan(1e-3);
    return session.answers.map(({ type }) => type);
  }

  test.each(["survivor", "absorbed"])("of the %s layer is kept, and the merge taken back", async (role) => {
    expect(await interrupt((busy) => busy.file.edit(busy[role], { network: wave(0, 50) }))).toEqual(["stale"]);
  });

  test("of another layer is kept when the merge then fails", async () => {
    expect(await interrupt(({ file, bystander }) => file.edit(bystander, { name: "Kept" }), true)).toEqual(["failed"]);
  });
});

test("a weld that moves no point is taken back too", async () => {
  const file = newFile({ triggerUndo: "committed" });
  const id = file.add({ network: through(0, 0, 50, 0, 50, 50, 0, 0) });
  const before = file.snapshot();
  const session = await openOn(file, [id]);
  session.plugin.failingWrite = 1;
  await session.ask(session.preview());
  expect([session.answers[0].type, file.snapshot()]).toEqual(["failed", before]);
});

test("if Figma refuses open loops, the message says so and nothing is lost", async () => {
  const file = newFile({ writeAcceptsOpenLoops: false });
  const ids = [ring(200), region([arc(0, 0.7)])].map((network) => file.add({ network }));
  const before = file.snapshot();
  const session = await openOn(file, ids);
  await session.ask(session.preview());
  expect(session.answers).toEqual([{ type: "failed", message: "Nothing was changed. A loop must be closed." }]);
  expect(file.snapshot()).toEqual(before);
});

import { describe, expect, test } from "vitest";
import { type Behaviour, CONTRARY, LIKELY } from "../../playground/host";
import { arc, region, ring, through, wave } from "./drivers/art";
import { busyFile } from "./drivers/busy-file";
import { distance } from "./drivers/measure";
import { remember } from "./drivers/same-file";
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

  test("if any one write fails, the merge is complete, or taken back, or says how far it is", async () => {
    const failed = new Set<string>();
    for (let write = 0, hasFailed = true; hasFailed; write++) {
      const { file } = busyFile(behaviour);
      const [before, art, expectAsBefore] = [file.snapshot(), file.drawings(), remember(file)];
      const session = await Session.run(file);
      session.plugin.failingWrite = write;
      await session.ask(session.preview());
      hasFailed = write < session.plugin.writes.length;
      failed.add(session.plugin.writes[write]);
      expect(distance(art, file.drawings())).toBeLessThan(0.5);
      const [answer] = session.answers;
      if (answer.type === "merged") expect(file.drawings()).toHaveLength(3 + 1);
      else expect(answer.message).toMatch(/^The write was refused\. (Nothing was|\d of 5 layers merged)/);
      if (answer.message?.includes("Nothing was")) expectAsBefore();
      if (!answer.message?.includes("Nothing was changed")) file.undo();
      expect(file.snapshot()).toEqual(before);
    }
    const kinds = ["setVectorNetworkAsync", "set_fills", "flatten", "remove", "setRelaunchData"];
    expect([...failed]).toEqual(expect.arrayContaining(kinds));
  });

  test("closing the plugin at any moment leaves each layer whole, and one undo takes back what was merged", async () => {
    const outcomes = new Set<string>();
    for (let tasks = 0; !outcomes.has("merged"); tasks++) {
      const { file } = busyFile({ ...behaviour, asyncWrites: behaviour === CONTRARY ? "late" : "early" });
      const [before, art] = [file.snapshot(), file.drawings()];
      const session = await Session.run(file);
      session.send(session.preview());
      // How many slices come first depends on the machine, so the count starts at the first write.
      if (tasks > 0) await session.clock.run(() => session.plugin.writes.length > 0);
      for (let task = 1; task < tasks; task++) await session.clock.step();
      session.plugin.close();
      await session.clock.run();
      outcomes.add(!session.toast ? "not begun" : session.toast.startsWith("Closed") ? "partly merged" : "merged");
      expect(distance(art, file.drawings())).toBeLessThan(0.5);
      expect(file.layers().filter(({ visible }) => !visible)).toEqual([]);
      if (session.toast) file.undo();
      expect(file.snapshot()).toEqual(before);
    }
    expect([...outcomes]).toEqual(["not begun", "partly merged", "merged"]);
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
  const file = newFile();
  const ids = [through(0, 0, 50, 0, 50, 50, 0, 0), ring(200)].map((network) => file.add({ network }));
  const session = await openOn(file, ids);
  session.plugin.failingWrite = 1;
  await session.ask(session.preview());
  expect([session.answers[0].type, file.get(ids[0]).vectorNetwork!.vertices.length]).toEqual(["failed", 4]);
});

test("if Figma refuses open loops, the message says so and nothing is lost", async () => {
  const file = newFile({ writeAcceptsOpenLoops: false });
  const ids = [ring(200), region([arc(0, 0.7)])].map((network) => file.add({ network }));
  const expectAsBefore = remember(file);
  const session = await openOn(file, ids);
  await session.ask(session.preview());
  expect(session.answers).toEqual([{ type: "failed", message: "A loop must be closed. Nothing was merged." }]);
  expectAsBefore();
});

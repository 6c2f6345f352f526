/** Edits, Cancel and closing in the middle of the writing. */
import { describe, expect, test } from "vitest";
import { type Behaviour, CONTRARY, solid } from "../../playground/host";
import { LINK, ring, wave } from "./drivers/art";
import { busyFile } from "./drivers/busy-file";
import { distance } from "./drivers/measure";
import { remember } from "./drivers/same-file";
import { HOSTS, newFile, openOn, Session } from "./drivers/session";

const GREEN = [solid(0, 1, 0)];
const COMMAND = { command: "merge-with-tolerance", parameters: { tolerance: "0.5" } };

describe.each(HOSTS)("on the %s host,", (_, host) => {
  // A write that is over at once leaves nobody a turn.
  const behaviour: Behaviour = { ...host, asyncWrites: host === CONTRARY ? "late" : "early" };

  async function afterFirstWrite(options = { command: "open" }, withShape = false) {
    const busy = busyFile(behaviour, { withShape });
    const art = busy.file.drawings();
    const session = await (options.command === "open" ? Session.run : Session.launch)(busy.file, options);
    if (options.command === "open") session.send(session.preview());
    await session.clock.run(() => session.plugin.writes.length > 0);
    const points = (id: string) => busy.file.get(id).vectorNetwork!.vertices.length;
    return { ...busy, art, session, points };
  }

  test("closing after a collaborator's edit keeps that edit, and the user's step before the merge", async () => {
    const { file, blob, bystander, art, session } = await afterFirstWrite();
    file.asCollaborator(() => file.edit(blob, { fills: GREEN }));
    session.plugin.close();
    expect([file.get(bystander).name, file.get(blob).fills]).toEqual(["Renamed", GREEN]);
    expect(distance(art, file.drawings())).toBeLessThan(0.5);
    expect(session.toast).toBe("Closed during the merge. 1 of 4 layers merged: undo on the canvas.");
  });

  test.each([false, true])("closing after the user's edit keeps it (with a shape: %s)", async (withShape) => {
    const { file, survivor, art, session, points } = await afterFirstWrite(undefined, withShape);
    file.edit(survivor, { opacity: 0.3 });
    session.plugin.close();
    expect([file.get(survivor).opacity, points(survivor)]).toEqual([0.3, 31]);
    expect(file.layers().filter(({ type }) => type === "TEXT")).toHaveLength(Number(withShape));
    expect(distance(art, file.drawings())).toBeLessThan(0.5);
    expect(session.toast).toContain(`1 of ${withShape ? 5 : 4} layers merged`);
  });

  test("recolouring a layer that is written already neither stops the merge nor is lost", async () => {
    const { file, blob, session, points } = await afterFirstWrite();
    file.edit(blob, { fills: GREEN });
    await session.clock.run();
    expect([session.answers[0].type, file.get(blob).fills, session.canUndo]).toEqual(["merged", GREEN, false]);
    expect(points(blob)).toBeLessThan(10);
  });

  test.each([{ command: "open" }, COMMAND])(
    "a layer that stays merged is never called stale, nor merged again by $command",
    async (options) => {
      const { file, blob, survivor, absorbed, session, points } = await afterFirstWrite(options);
      const merged = file.get(blob).vectorNetwork;
      for (const id of [blob, absorbed]) file.edit(id, { strokes: GREEN });
      await session.clock.run();
      const message = options === COMMAND ? session.toast : session.answers[0].message;
      expect(message).toBe("A layer was edited. 1 of 4 layers merged: undo on the canvas.");
      expect([file.get(blob).vectorNetwork, points(survivor)]).toEqual([merged, 31]);
    },
  );

  test.each([{ strokes: GREEN }, { visible: false }])("no art is moved into a layer that gets %j", async (edit) => {
    const { file, survivor, absorbed, session, points } = await afterFirstWrite();
    file.edit(survivor, edit);
    await session.clock.run();
    expect([session.answers, file.get(survivor), points(survivor)]).toMatchObject([[{ type: "stale" }], edit, 31]);
    expect(file.scene.find(absorbed)).toBeDefined();
  });

  test("no layer is removed once a collaborator has replaced the path that was to hold its art", async () => {
    const { file, survivor, absorbed, session, points } = await afterFirstWrite(undefined, true);
    await session.clock.run(() => points(survivor) < 31);
    file.asCollaborator(() => file.edit(survivor, { network: wave(0, 100) }));
    await session.clock.run();
    expect([file.scene.find(absorbed)?.id, points(survivor)]).toEqual([absorbed, 26]);
  });

  test.each([{ reactions: [LINK] }, { name: "Kept" }, { visible: false }])(
    "a group that gets %j does not go with its layers",
    async (edit) => {
      const { file, absorbed, session } = await afterFirstWrite();
      const group = file.get(absorbed).parent!;
      file.edit(group, edit);
      await session.clock.run();
      expect([session.answers, file.scene.find(group)]).toMatchObject([[{ type: "stale" }], edit]);
    },
  );

  test("Cancel writes the originals back, and does not claim that nothing was changed", async () => {
    const { file } = busyFile(behaviour, { withShape: false });
    const expectAsBefore = remember(file);
    const session = await Session.launch(file, COMMAND);
    session.holdsJobs = true;
    await session.clock.run(() => session.toast !== undefined);
    const cancel = session.plugin.toasts[0].button!.action;
    session.answerHeldJob();
    await session.clock.run(() => session.plugin.writes.length > 0);
    cancel();
    await session.clock.run();
    expect(session.toast).toBe("Cancelled. Nothing was merged.");
    expectAsBefore();
  });

  test("a long cause is cut short of the state, in a toast of 100 characters", async () => {
    const { file } = busyFile(behaviour, { withShape: false });
    const session = await Session.launch(file, COMMAND);
    Object.assign(session.plugin, { failingWrite: 0, failure: `Out of memory${", and so on".repeat(20)}` });
    await session.clock.run();
    expect(session.toast).toMatch(/^Out of memory.*… Nothing was changed\.$/);
  });
});

test("a write that lands after the plugin has closed leaves the art in place", async () => {
  const file = newFile({ asyncWrites: "late", writesOutliveClose: true });
  const ids = [ring(400), wave(0, 40), wave(40, 240)].map((network) => file.add({ network }));
  const art = file.drawings();
  const session = await openOn(file, ids);
  const before = file.get(ids[2]);
  session.send(session.preview());
  await session.clock.run(() => session.plugin.pendingWrites > 0 && session.plugin.writes.length > 0);
  session.plugin.close();
  await session.clock.run();
  expect(file.get(ids[2])).not.toBe(before);
  expect(distance(art, file.drawings())).toBeLessThan(0.5);
});

import { describe, expect, test } from "vitest";
import { busyFile } from "./drivers/busy-file";
import { distance } from "./drivers/measure";
import { remember } from "./drivers/same-file";
import { HOSTS, Session } from "./drivers/session";

describe.each(HOSTS)("on the %s host, a merge from the original", (_, behaviour) => {
  async function mergedCoarsely() {
    const busy = busyFile(behaviour);
    const [before, art, expectOriginal] = [busy.file.snapshot(), busy.file.drawings(), remember(busy.file)];
    const session = await Session.run(busy.file);
    const original = session.selection;
    await session.merge({ tolerance: 8 });
    const request = (tolerance: number) => session.preview({ tolerance }, {}, original);
    return { ...busy, before, art, expectOriginal, session, request };
  }

  test("replaces the last, however often, so that errors do not add up and one undo takes all back", async () => {
    const { file, before, art, session, request } = await mergedCoarsely();
    expect(distance(art, file.drawings())).toBeGreaterThan(0.2);
    for (const tolerance of [2, 0.2]) {
      const doubleClick = request(tolerance);
      session.send(doubleClick);
      await session.ask(doubleClick);
      expect(distance(art, file.drawings())).toBeLessThan(tolerance);
      expect(session.canUndo).toBe(true);
    }
    expect(session.answers.map(({ type }) => type)).toEqual(Array(5).fill("merged"));
    file.undo();
    expect(file.snapshot()).toEqual(before);
  });

  test("is refused if the user has edited anything since, however late that is reported", async () => {
    const { file, bystander, session, request } = await mergedCoarsely();
    session.send(request(0.2));
    file.edit(bystander, { name: "Kept" });
    const edited = file.snapshot();
    await session.clock.run();
    expect(session.answers.at(-1)).toMatchObject({ message: expect.stringContaining("no longer the last change") });
    expect(file.snapshot()).toEqual(edited);
  });

  test("says that the earlier one is undone if it then fails", async () => {
    const { expectOriginal, session, request } = await mergedCoarsely();
    // The first write brings the selection back.
    session.plugin.failingWrite = session.plugin.writes.length + 1;
    await session.ask(request(0.2));
    expect(session.answers.at(-1)).toMatchObject({ message: "The write was refused. The earlier merge was undone." });
    expectOriginal();
  });
});

import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { ring, through, wave } from "./drivers/art";
import { distance } from "./drivers/measure";
import { HOSTS, newFile, Session } from "./drivers/session";

const MANIFEST = JSON.parse(readFileSync(new URL("../../manifest.json", import.meta.url), "utf8"));
const SUMMARY = /^\d+ → \d+ points, within [\d.]+ px$/;

function fileWithWave(segments: number, behaviour = {}) {
  const file = newFile(behaviour);
  const id = file.add({ network: wave(0, 240, segments) });
  file.select([id]);
  return { file, id, before: file.snapshot(), art: file.drawings() };
}

test("the manifest asks for no network and for pages on demand, and each of its commands works", async () => {
  expect(MANIFEST).toMatchObject({ documentAccess: "dynamic-page", networkAccess: { allowedDomains: ["none"] } });
  const relaunched = MANIFEST.relaunchButtons.map(({ command }) => command);
  for (const { command } of MANIFEST.menu.filter((item) => item.command)) {
    const { file, id } = fileWithWave(40);
    const session = await Session.run(file, { command, parameters: { tolerance: "1" }, compilesAnew: true });
    expect(session.plugin.closed).toBe(command !== "open");
    if (command === "open") await session.merge();
    expect(session.toast).toMatch(SUMMARY);
    expect(Object.keys(file.get(id).relaunchData)).toEqual(relaunched);
  }
});

describe.each(HOSTS)("on the %s host, without the panel,", (_, behaviour) => {
  test.each([
    ["a small job runs in the sandbox", 60, true, 0],
    ["a large job runs in a hidden window", 400, true, 1],
    ["a large job runs in the sandbox if no window starts", 400, false, 0],
  ])("%s", async (_, segments, windowWorks, handedOver) => {
    const { file, before, art } = fileWithWave(segments, behaviour);
    const session = await Session.launch(file, { command: "merge", windowWorks });
    await session.clock.run(() => session.plugin.window !== null);
    expect(session.plugin.window?.visible).toBe(segments > 100 ? false : undefined);
    await session.clock.run();
    expect(session.all("run-job")).toHaveLength(handedOver);
    expect(session.plugin.toasts.filter(({ cancelled }) => !cancelled)).toMatchObject([
      { message: expect.stringMatching(SUMMARY) },
    ]);
    expect(distance(art, file.drawings())).toBeLessThan(0.5);
    expect(file.drawings()[0].network.vertices.length).toBeLessThan(15);
    file.undo();
    expect(file.snapshot()).toEqual(before);
  });
});

describe("while a hidden window works,", () => {
  async function working() {
    const made = fileWithWave(400);
    const session = await Session.launch(made.file, { command: "merge" });
    session.holdsJobs = true;
    await session.clock.run(() => session.all("run-job").length > 0);
    const finish = () => {
      session.answerHeldJob();
      return session.clock.run();
    };
    return { ...made, session, finish };
  }

  test("a toast shows the progress, and its Cancel changes nothing", async () => {
    const { file, before, session, finish } = await working();
    session.send({ type: "job-progress", done: 0.4 });
    await session.clock.run(() => session.toast === "Merging… 40%");
    const toast = session.plugin.toasts.at(-1)!;
    expect(toast.button!.text).toBe("Cancel");
    toast.button!.action();
    await finish();
    expect([toast.cancelled, session.plugin.closed, session.toast]).toEqual([
      true,
      true,
      "Cancelled. Nothing was changed.",
    ]);
    expect(file.snapshot()).toEqual(before);
  });

  test("an edit of the layer has the job done again", async () => {
    const { file, id, session, finish } = await working();
    file.edit(id, { network: wave(0, 500, 300) });
    const art = file.drawings();
    await finish();
    expect(session.toast).toMatch(/^301 → /);
    expect(distance(art, file.drawings())).toBeLessThan(1);
  });

  test("selecting something else does not change what is merged", async () => {
    const { file, session, finish } = await working();
    const other = file.add({ network: ring() });
    file.select([other]);
    await finish();
    expect([session.toast, file.selection]).toEqual([expect.stringMatching(/^401 → /), [other]]);
  });

  test("leaving the page merges nothing", async () => {
    const { file, session, finish } = await working();
    file.goToPage(file.addPage());
    await finish();
    expect([session.toast, session.plugin.writes]).toEqual([expect.stringContaining("Nothing was merged"), []]);
  });

  test("its failure is passed on", async () => {
    const { session } = await working();
    await session.ask({ type: "job-failed", message: "Too fine." });
    expect([session.plugin.toasts.at(-1), session.plugin.closed]).toMatchObject([
      { message: "Too fine.", error: true },
      true,
    ]);
  });
});

describe("a typed tolerance", () => {
  const typed = (file, tolerance) => Session.run(file, { command: "merge-with-tolerance", parameters: { tolerance } });

  test.each(["0,2", ".2", " 0.2 px"])(
    "is read from “%s”, holds whatever the last mode, and is remembered",
    async (text) => {
      const { file, art } = fileWithWave(60);
      file.storage.set("settings", { version: 1, value: { mode: "one-curve", degree: 1 } });
      expect((await typed(file, text)).toast).toMatch(SUMMARY);
      expect(distance(art, file.drawings())).toBeLessThan(0.2);
      expect(file.storage.get("settings")).toMatchObject({ value: { tolerance: 0.2 } });
    },
  );

  test.each([
    ["wide", "Type a tolerance above 0"],
    ["-1", "Type a tolerance above 0"],
    ["1e-9", "Use at least"],
  ])("of “%s” is refused with the way out", async (text, advice) => {
    const session = await typed(fileWithWave(60).file, text);
    expect(session.plugin.toasts).toMatchObject([{ message: expect.stringContaining(advice), error: true }]);
    expect([session.plugin.writes, session.plugin.closed]).toEqual([[], true]);
  });

  test("is suggested and checked while it is typed", async () => {
    const session = await Session.run(newFile(), { command: "merge-with-tolerance", awaitsParameters: true });
    const result = { setSuggestions: vi.fn(), setError: vi.fn() };
    for (const query of ["", "0,75", "x"]) session.plugin.typeParameter("tolerance", query, result);
    await session.clock.run();
    expect(result.setSuggestions.mock.calls).toEqual([[expect.arrayContaining(["0.5 px"])], [["0.75 px"]]]);
    expect(result.setError).toHaveBeenCalledOnce();
  });
});

test.each([
  ["nothing is selected", [], /^Select a path/],
  ["all is skipped", [{ name: "A", locked: true }, { visible: false }], /^2 skipped: “A” is locked, …$/],
  ["some is skipped", [{}, { name: "B", visible: false }], /^41 → .* px\. 1 skipped: “B” is hidden$/],
  ["no point can go", [{ network: through(0, 0, 9, 9) }], /^Already clean/],
])("the toast says when %s", async (_, specs, toast) => {
  const file = newFile();
  file.select(specs.map((spec) => file.add({ network: wave(0, 160), ...spec })));
  const session = await Session.run(file, { command: "merge" });
  expect([session.toast, session.plugin.closed]).toEqual([expect.stringMatching(toast), true]);
});

test("the last settings are those of the panel, with a degree raised to what its ends need", async () => {
  const { file } = fileWithWave(30);
  const settings = { ...DEFAULT_SETTINGS, mode: "one-curve", degree: 1, start: "G1", end: "G1" } as const;
  await (await Session.run(file)).ask({ type: "save-settings", settings });
  expect((await Session.run(file, { command: "merge" })).toast).toMatch(/^31 → 2 points/);
});

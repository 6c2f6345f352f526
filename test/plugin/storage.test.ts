import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { wave } from "./drivers/art";
import { newFile, openOn, Session } from "./drivers/session";

/** As version 1 stored them. Every later release must read these whole, so they are never edited. */
const SETTINGS_1 = {
  version: 1,
  value: {
    mode: "one-curve",
    tolerance: 0.25,
    cornerAngle: 45,
    keepExtremes: true,
    degree: 7,
    start: "G1",
    end: "C2",
    keepCorners: true,
    joinDistance: 0,
    combine: true,
  },
};
const WINDOW_1 = { version: 1, value: { width: 500, height: 700 } };

async function openWith(entries: object) {
  const file = newFile();
  for (const [key, entry] of Object.entries(entries)) file.storage.set(key, entry);
  const session = await Session.run(file);
  return { settings: session.all("open-panel")[0].settings, window: session.plugin.window };
}

test("the first run has the defaults, in a window of 360 by 600 with Figma's colours", async () => {
  const window = { width: 360, height: 600, themeColors: true, visible: true };
  expect(await openWith({})).toEqual({ settings: DEFAULT_SETTINGS, window });
});

test("what version 1 stored opens whole", async () => {
  const opened = await openWith({ settings: SETTINGS_1, window: WINDOW_1 });
  expect(opened).toMatchObject({
    settings: { ...SETTINGS_1.value, joints: "G1", liveCorners: false, keepCopy: false },
    window: WINDOW_1.value,
  });
});

test("settings and the window's size are stored with their version", async () => {
  const file = newFile();
  const session = await Session.run(file);
  const added = { joints: "G2", liveCorners: true, keepCopy: true, tidyLayers: true, liveStrokes: true };
  const settings = { version: 1, value: { ...SETTINGS_1.value, ...added } };
  session.send({ type: "save-settings", settings: settings.value as never });
  await session.ask({ type: "resize", width: 500.2, height: 700 });
  expect(session.plugin.window).toMatchObject(WINDOW_1.value);
  expect(Object.fromEntries(file.storage)).toEqual({ settings, window: WINDOW_1 });
});

test("Tidy layers and Live strokes are stored, and what holds for one selection is not", async () => {
  const file = newFile();
  const kept = { ...DEFAULT_SETTINGS, tidyLayers: true, liveStrokes: true };
  const settings = { ...kept, source: "traced", joinUnlike: true } as const;
  await (await Session.run(file)).ask({ type: "save-settings", settings });
  expect(file.storage.get("settings")).toEqual({ version: 1, value: kept });
});

test.each([null, "text", [1], { version: 1 }, { version: 1, value: 7 }, { ...SETTINGS_1, version: 99 }])(
  "the damaged entry %j gives the defaults",
  async (entry) => {
    const opened = await openWith({ settings: entry, window: entry });
    expect(opened).toMatchObject({ settings: DEFAULT_SETTINGS, window: { width: 360, height: 600 } });
  },
);

test("a damaged field takes its default, and the others are kept", async () => {
  const damage = {
    joints: "G3",
    tolerance: NaN,
    degree: 2.5,
    start: "G9",
    cornerAngle: 999,
    combine: "yes",
    liveCorners: "on",
    keepCopy: 1,
    joinDistance: -1,
  };
  const { settings } = await openWith({ settings: { version: 1, value: { ...SETTINGS_1.value, ...damage } } });
  const repaired = Object.fromEntries(Object.keys(damage).map((name) => [name, DEFAULT_SETTINGS[name]]));
  expect(settings).toEqual({ ...DEFAULT_SETTINGS, ...SETTINGS_1.value, ...repaired });
});

test("without storage the panel opens with the defaults, and merges", async () => {
  const file = newFile({ storageWorks: false });
  const session = await openOn(file, [file.add({ network: wave() })]);
  expect(session.all("open-panel")).toEqual([{ type: "open-panel", settings: DEFAULT_SETTINGS }]);
  expect((await session.merge()).changed).toBe(true);
  await session.ask({ type: "close" });
  expect(session.plugin.closed).toBe(true);
});

/** Work off the event loop, in a worker and without one: progress, cancelling, failure and the hidden window. */
import { describe, expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { transformed } from "../fixtures/shapes";
import { arc, longJob, selectionOf } from "../ui/drawings";
import { forbidWorkers } from "../../support/drivers/panel";
import { browserSession } from "./drivers/session";

const session = browserSession();
const picks = { pinned: {}, only: null };

/** A worker that starts, and dies when it is given work. */
function breakWorkers(): void {
  const script = 'postMessage("started"); onmessage = () => { throw new Error("Out of memory"); };';
  const Real = Worker;
  window.Worker = class extends Real {
    constructor() {
      super(URL.createObjectURL(new Blob([script])));
    }
  };
}

describe.each([
  ["in a worker", undefined],
  ["where no worker can start", forbidWorkers],
])("%s", (_, prepare) => {
  test("long work shows progress, can be cancelled, and gives way to a newer job", async () => {
    const panel = await session.lonePanel({ prepare });
    await panel.send({ type: "selection", selection: selectionOf([arc(9)], 0) });
    await panel.toggle("One curve");
    await panel.send({ type: "selection", selection: longJob() });
    await panel.frame.getByRole("progressbar", { name: "Preview" }).waitFor();
    expect(panel.page.workers()).toHaveLength(prepare ? 0 : 1);
    await panel.button("Cancel").click();
    await panel.shows("Preview cancelled");
    expect(await panel.button("Merge").isDisabled()).toBe(true);

    await panel.button("Start again").click();
    await panel.button("Cancel").waitFor();
    await panel.send({ type: "selection", selection: selectionOf([arc(50)], 2) });
    await panel.button("Merge").click();
    expect(await panel.next("merge")).toMatchObject({ revision: 2, result: { pointsBefore: 51 } });
  });

  test("a layer that is finished shows at once, among faint ones, and cannot be merged yet", async () => {
    const panel = await session.lonePanel({ prepare });
    await panel.send({ type: "selection", selection: selectionOf([arc(9)], 0) });
    await panel.toggle("One curve");
    const look = (color: string) =>
      ({
        fill: null,
        regionFills: {},
        opacity: 1,
        stroke: { color, width: 30, align: "center", cap: "round", join: "round" },
      }) as const;
    const rows = longJob(1000);
    // The smallest layers go first, so the last has more segments than a row.
    // It is still short enough to be stroked in one go: faint strokes that overlap would pass for a strong one.
    const [first, last] = selectionOf(
      [arc(50), arc(1000)].map((one, i) => transformed(one, 1, [500 * i, -300])),
    ).layers;
    const layers = [
      { ...first, look: look("#ff0000ff") },
      ...rows.layers.slice(0, 60),
      { ...last, look: look("#00ff00ff") },
    ];
    await panel.send({ type: "selection", selection: { ...rows, layers } });
    const isStrong = () => Promise.all(["#ff0000", "#00ff00"].map(async (color) => !!(await panel.paintedNow(color))));
    await expect.poll(isStrong, { interval: 200 }).toEqual([true, false]);
    expect(await panel.button("Merge").isDisabled()).toBe(true);
    await panel.button("Cancel").click();
    await expect.poll(isStrong).toEqual([true, true]);
  });

  test("Merge sends the result of the last of many quick changes", async () => {
    const panel = await session.lonePanel({ prepare });
    await panel.send({ type: "selection", selection: selectionOf([arc(2000)]) });
    await panel.field("Tolerance").clear();
    await panel.field("Tolerance").pressSequentially("0.12345");
    await panel.button("Merge").click();
    expect((await panel.next("merge")).result.tolerance).toBe(0.12345);
  });

  test("the hidden window shows nothing, and answers a job with its result or why it failed", async () => {
    const hidden = await session.hiddenWindow({ prepare });
    const job = { selection: selectionOf([arc(180)]), settings: DEFAULT_SETTINGS, picks };
    await hidden.send({ type: "run-job", job });
    expect((await hidden.next("job-done")).result).toMatchObject({ changed: true, pointsBefore: 181 });
    await hidden.send({ type: "run-job", job: { ...job, settings: { ...DEFAULT_SETTINGS, tolerance: 1e-12 } } });
    expect((await hidden.next("job-failed")).message).toMatch(/at least [\d.]+ px/);
    await hidden.send({
      type: "run-job",
      job: { picks, selection: longJob(), settings: { ...DEFAULT_SETTINGS, mode: "one-curve" } },
    });
    expect((await hidden.next("job-progress")).done).toBeLessThan(1);
    expect(await hidden.frame.getByRole("main").count()).toBe(0);
  });
});

test("the window takes over the work of a worker that dies", async () => {
  const panel = await session.lonePanel({ prepare: breakWorkers });
  await panel.send({ type: "selection", selection: selectionOf([arc(180)]) });
  expect((await panel.promised()).before).toBe(181);
});

test("Merge waits while the selection is read, and after a stale answer sends the new revision", async () => {
  const panel = await session.lonePanel();
  await panel.send({ type: "selection", selection: selectionOf([arc(180)]) });
  await panel.button("Merge").click();
  await panel.next("merge");
  await panel.send({ type: "stale" });
  await panel.shows("Reading the selection…");
  expect(await panel.button("Merge").isDisabled()).toBe(true);

  await panel.send({ type: "selection", selection: selectionOf([arc(90)], 2) });
  await panel.shows("nothing was merged");
  await panel.button("Merge").click();
  expect(await panel.next("merge")).toMatchObject({ revision: 2, result: { pointsBefore: 91 } });
});

test("an Enter before the preview merges when it is ready, unless it comes with a warning", async () => {
  const panel = await session.lonePanel();
  const main = panel.frame.getByRole("main");
  await main.click();
  await panel.page.keyboard.press("Enter");
  await panel.send({ type: "selection", selection: selectionOf([arc(180)]) });
  expect(await panel.next("merge")).toMatchObject({ revision: 1, result: { pointsBefore: 181 } });

  await panel.send({ type: "failed", message: "Figma refused the change." });
  await panel.toggle("One curve");
  await panel.type("Degree", "1");
  await panel.send({ type: "reading" });
  await panel.shows("Reading the selection…");
  await panel.surface.press("Enter");
  await panel.send({ type: "selection", selection: selectionOf([arc(90)], 2) });
  await panel.shows("Not merged yet");
  expect(await panel.untaken()).not.toContain("merge");
  await panel.surface.press("Enter");
  expect(await panel.next("merge")).toMatchObject({ revision: 2 });
});

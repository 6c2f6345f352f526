/** What the panel takes art for and what it offers, from the one click to the layers and back by undo. */
import { expect, test } from "vitest";
import type { Editor } from "../../playground/editor";
import { solid } from "../../playground/host";
import { networkOfPath } from "../../playground/svg/path-network";
import { arc } from "../ui/drawings";
import { browserSession } from "./drivers/session";

declare const editor: Editor;

const session = browserSession();

test("a trace is taken as traced, and one click takes it as drawn, in every mode and for this selection only", async () => {
  const playground = await session.playground();
  const { panel } = playground;
  const isTakenAs = (name: string) => panel.frame.getByRole("radio", { name }).isChecked();
  await playground.openSample("Traced logo");
  const traced = await panel.promised();
  expect(await isTakenAs("Traced")).toBe(true);
  await panel.toggle("Drawn");
  expect((await panel.promised()).after).toBeGreaterThan(traced.after);
  await panel.toggle("Fewest points");
  expect(await isTakenAs("Drawn")).toBe(true);

  await playground.draw({ network: arc(180) });
  await playground.openSample("Traced logo");
  expect(await isTakenAs("Traced")).toBe(true);
});

test("an outlined stroke is offered as a live stroke, which is previewed, written and remembered", async () => {
  const playground = await session.playground();
  const { panel, page } = playground;
  // The line from (0, 0) by (100, 0) to (100, 100), 20 wide, with round caps and a miter join.
  const outline = "M0 -10H110V100A10 10 0 0 1 90 100V10H0A10 10 0 0 1 0 -10Z";
  await playground.draw({ network: networkOfPath(outline, "NONZERO"), fills: [solid(1, 0, 0)], strokes: [] });
  const original = await playground.snapshot();
  await panel.shows("1 layer looks like an outlined stroke");
  await panel.button("Live strokes").click();
  expect((await panel.promised()).after).toBe(3);
  expect(await panel.notices.innerText()).toContain("keeps its weight");
  const painted = await panel.painted("#ff0000");
  await panel.button("Before").click();
  for (const [side, at] of Object.entries(await panel.painted("#ff0000"))) {
    expect(Math.abs(painted[side] - at)).toBeLessThanOrEqual(2);
  }

  await panel.merge();
  expect(await page.evaluate(() => editor.file.layers()[0].strokeWeight)).toBe(20);
  await panel.button("Undo").click();
  await expect.poll(() => playground.snapshot()).toBe(original);
  await page.evaluate(() => editor.launch("open"));
  await panel.button("More settings Live strokes").waitFor();
});

test("a colour trace is offered Tidy layers, whose preview can show what goes", async () => {
  const playground = await session.playground();
  const { panel } = playground;
  const patch = (path: string, red: number) => ({
    network: networkOfPath(path, "NONZERO"),
    fills: [solid(red / 255, 0, 0)],
    strokes: [],
  });
  const specks = Array.from({ length: 12 }, (_, at) => patch(`M${20 + 12 * at} 50h2v2h-2Z`, 254 - (at % 2)));
  await playground.draw(patch("M0 0H200V200H0Z", 255), ...specks);
  const original = await playground.snapshot();
  await panel.toggle("Traced");
  await panel.shows("13 → 1 layer, 3 → 1 colour");
  await panel.button("Tidy layers").click();
  await panel.settled();
  expect(await panel.summary.innerText()).toContain("13 → 1 layer, 3 → 1 colour");
  expect(await panel.painted("pin")).toBeNull();
  await panel.switchView("Layers that go");
  expect(await panel.painted("pin")).not.toBeNull();

  await panel.merge();
  expect(await playground.networks()).toHaveLength(1);
  await panel.button("Undo").click();
  await expect.poll(() => playground.snapshot()).toBe(original);
});

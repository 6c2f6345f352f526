/** The panel under what Figma's window does differently from an ordinary page. */
import { expect, test } from "vitest";
import { arc } from "../ui/drawings";
import { browserSession } from "./drivers/session";

const session = browserSession();

test("the playground and the tests frame the panel as Figma does, and it is whole there", async () => {
  const playground = await session.playground();
  for (const panel of [playground.panel, await session.lonePanel()]) {
    const page = await panel.frame.getByRole("main").evaluate(async () => ({
      protocol: location.protocol,
      mode: document.compatMode,
      origin,
      hasClipboard: "clipboard" in navigator,
      fonts: (await document.fonts.load("11px Inter")).length,
    }));
    expect(page).toEqual({ protocol: "data:", mode: "BackCompat", origin: "null", hasClipboard: false, fonts: 1 });
    const [frame, merge] = [
      await panel.page.locator("iframe").boundingBox(),
      await panel.button("Merge").boundingBox(),
    ];
    expect(frame.y + frame.height - (merge.y + merge.height)).toBe(8);
  }
});

test("Ctrl Z takes back the merge, and not what was typed before it", async () => {
  const playground = await session.playground();
  const { panel, page } = playground;
  await playground.draw({ network: arc(180) });
  const original = await playground.snapshot();
  for (const tolerance of ["1 px", "2 px"]) {
    await panel.field("Tolerance").click();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type(tolerance);
    await panel.merge();
  }
  await panel.button("Undo").waitFor();
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => playground.snapshot()).toBe(original);
  await panel.settled();
  expect(await panel.field("Tolerance").inputValue()).toBe("2 px");
  expect(await panel.surface.evaluate((surface) => surface === document.activeElement)).toBe(true);
});

test("Ctrl A outside a field highlights nothing", async () => {
  const { panel, page } = await session.playground();
  await panel.frame.getByText("Select a path").click();
  await page.keyboard.press("ControlOrMeta+a");
  expect(await panel.frame.getByRole("main").evaluate(() => String(getSelection()))).toBe("");
});

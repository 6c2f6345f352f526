/** The panel with no pointer at all. */
import type { Locator } from "playwright-core";
import { expect, test } from "vitest";
import { arc } from "../ui/drawings";
import { anglesBetween, anglesKept } from "./circle";
import { browserSession } from "./drivers/session";

const session = browserSession();
/** More than the panel has controls. */
const MOST_TABS = 40;

async function halfCircle() {
  const playground = await session.playground();
  const { panel, page } = playground;
  await playground.draw({ network: arc(180) });
  await panel.settled();

  async function press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await page.keyboard.press(key);
      await panel.settled();
    }
  }
  async function tabTo(target: Locator): Promise<void> {
    for (let tabs = 0; tabs < MOST_TABS; tabs++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await press("Tab");
    }
    throw new Error(`Tab does not reach ${target}.`);
  }
  return { playground, panel, keyboard: page.keyboard, press, tabTo };
}

test("Enter merges, Ctrl Z undoes and Esc closes, as soon as the panel is open", async () => {
  const { playground, panel, keyboard, press } = await halfCircle();
  const original = await playground.snapshot();
  await press("Enter");
  await panel.button("Undo").waitFor();
  expect(await playground.snapshot()).not.toBe(original);
  await press("ControlOrMeta+z");
  await expect.poll(() => playground.snapshot()).toBe(original);
  // Not awaited: the frame may be gone before it confirms the key.
  keyboard.down("Escape").catch(() => {});
  await playground.closed();
});

test("points are pinned and a part is picked by walking the path", async () => {
  const { playground, panel, press, tabTo } = await halfCircle();
  const ten = "Shift+ArrowRight";
  await tabTo(panel.surface);
  await press("Home", ten, "s", " ", ten, ten, ten, " ");
  await panel.shows("Only 30 segments");
  await press("p", "ArrowLeft", "ArrowLeft", "ArrowLeft", " ");
  await panel.shows("Point 38 of 181, pinned");
  await press("Enter");
  await panel.shows(/^Merged$/);
  const kept = anglesKept((await playground.networks())[0]);
  expect(kept).toEqual(expect.arrayContaining([...anglesBetween(0, 10), 37, ...anglesBetween(40, 180)]));
  expect(kept.length).toBeLessThan(153 + 5);
});

test("Esc drops a half-picked part or half-typed text before it closes anything", async () => {
  const { panel, keyboard, press, tabTo } = await halfCircle();
  await tabTo(panel.surface);
  await press("s", "Home", " ", "Escape", "End", " ", "ArrowLeft", "ArrowLeft", " ");
  await panel.shows("Only 2 segments");

  await tabTo(panel.field("Tolerance"));
  await keyboard.type("3");
  await press("Escape");
  expect(await panel.field("Tolerance").inputValue()).toBe("0.25 px");
  expect(await panel.button("Auto tolerance").getAttribute("aria-pressed")).toBe("true");
});

test("Ctrl Z takes back picks one by one, and Esc asks before it closes on them", async () => {
  const { playground, panel, keyboard, press, tabTo } = await halfCircle();
  await tabTo(panel.surface);
  await press("Home", "ArrowRight", " ", "ArrowRight", " ", "s", " ", "End", " ");
  await panel.shows("Only 178 segments");
  await press("ControlOrMeta+z", "ControlOrMeta+z");
  await panel.shows("1 pin");
  expect(await panel.button("Merge the whole path").count()).toBe(0);

  await press("Escape");
  await panel.shows("Press Esc again");
  keyboard.down("Escape").catch(() => {});
  await playground.closed();
});

test("with one end of a part picked, neither Merge nor Enter merges, and the panel says why", async () => {
  const { playground, panel, press, tabTo } = await halfCircle();
  const original = await playground.snapshot();
  await tabTo(panel.surface);
  await press("s", "Home", " ", "Enter");
  expect(await panel.summary.innerText()).toContain("Pick the other end");
  expect(await panel.button("Merge").isDisabled()).toBe(true);
  await press("Escape");
  expect((await panel.promised()).before).toBe(181);
  expect(await playground.snapshot()).toBe(original);
});

test("the folded settings and the view's switches are within reach", async () => {
  const { panel, press, tabTo } = await halfCircle();
  await tabTo(panel.button("View options"));
  await press("Enter", "Tab", "Tab", " ", "Escape");
  expect(await panel.frame.getByRole("switch").count()).toBe(0);
  expect(await panel.painted("comb")).not.toBeNull();
  await tabTo(panel.button("More settings"));
  await press("Enter");
  await tabTo(panel.slider("Corner angle"));
  await press("ArrowRight", "Shift+Tab", "Shift+Tab", "Shift+Tab", "Enter");
  await panel.shows("Corners 31°");
});

test("Enter in a field confirms a number and refuses other text, and merges in neither case", async () => {
  const { playground, panel, keyboard, press, tabTo } = await halfCircle();
  const original = await playground.snapshot();
  await tabTo(panel.field("Tolerance"));
  await keyboard.type("wide");
  await press("Enter");
  expect(await panel.frame.getByRole("alert").innerText()).toContain("above 0");
  await press("ControlOrMeta+a");
  await keyboard.type(",2");
  await press("Enter");
  expect(await panel.field("Tolerance").inputValue()).toBe("0.2 px");
  expect(await playground.snapshot()).toBe(original);
});

test("Enter flips a checkbox that Tab has reached, and merges once Space has set it", async () => {
  const { playground, panel, press, tabTo } = await halfCircle();
  const original = await playground.snapshot();
  const box = panel.frame.getByLabel("Keep a copy");
  await panel.unfold();
  await tabTo(box);
  await press("Enter");
  expect(await box.isChecked()).toBe(true);
  expect(await playground.snapshot()).toBe(original);
  await press("Enter", " ", "Enter");
  await panel.shows("1 hidden copy kept");
});

test("Esc asks before it closes on a number of points", async () => {
  const { panel, press } = await halfCircle();
  await panel.type("Points", "3");
  await press("Escape");
  await panel.shows("Closing drops your limit of 3 points");
});

test("the arrow keys move a slider and change the mode", async () => {
  const { panel, press, tabTo } = await halfCircle();
  await tabTo(panel.frame.getByLabel("Clean"));
  await press("ArrowRight", "ArrowRight");
  await panel.shows("1 curve");
  await press("ArrowLeft");
  await tabTo(panel.slider("Tolerance"));
  await press("ArrowLeft");
  expect(await panel.field("Tolerance").inputValue()).toBe("0.22 px");
  expect((await panel.promised()).deviation).toBeLessThanOrEqual(0.22);
});

test("O shows the original alone for as long as it is held", async () => {
  const { panel, keyboard } = await halfCircle();
  await keyboard.down("o");
  await expect.poll(() => panel.painted("result")).toBeNull();
  await keyboard.up("o");
  await expect.poll(() => panel.painted("result")).not.toBeNull();
});

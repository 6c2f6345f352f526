/** From a selection through Merge to undo, with the built panel in Chromium and the built plugin behind it. */
import { describe, expect, test } from "vitest";
import { solid } from "../../playground/host";
import type { Editor } from "../../playground/editor";
import { translation } from "../../playground/host/geometry";
import { arc, polyline } from "../ui/drawings";
import { distanceFromCircle, sagitta } from "./circle";
import { browserSession } from "./drivers/session";

declare const editor: Editor;

const session = browserSession();

async function halfCircle() {
  const playground = await session.playground();
  const [id] = await playground.draw({ name: "Arc", network: arc(180) });
  return { playground, panel: playground.panel, id, original: await playground.snapshot() };
}

describe("one path", () => {
  test("is untouched by the preview, merged as promised, and brought back by one undo", async () => {
    const { playground, panel, original } = await halfCircle();
    await panel.type("Tolerance", "0,25 px");
    const promised = await panel.promised();
    expect(promised.before).toBe(181);
    expect(promised.deviation).toBeLessThanOrEqual(0.25);
    expect(await playground.snapshot()).toBe(original);

    await panel.merge();
    const [merged] = await playground.networks();
    expect(merged.vertices).toHaveLength(promised.after);
    // Two cubics are within 0.03 px of this half circle, which leaves the fitter room.
    expect(promised.after).toBeLessThanOrEqual(5);
    expect(distanceFromCircle(merged)).toBeLessThanOrEqual(promised.deviation + sagitta(1));

    await playground.press("Undo");
    expect(await playground.snapshot()).toBe(original);
    await panel.shows(/^181 →/);
  });

  test("is merged once by a double click, and brought back by the panel's Undo", async () => {
    const { playground, panel, original } = await halfCircle();
    await panel.settled();
    await panel.button("Merge").dblclick();
    await panel.button("Undo").waitFor();
    expect(await playground.page.evaluate(() => editor.file.scene.stepCount)).toBe(1);

    await panel.button("Undo").click();
    await panel.shows(/^181 →/);
    expect(await playground.snapshot()).toBe(original);
    expect(await panel.button("Undo").count()).toBe(0);
  });

  test("offers Undo only until the user makes another edit", async () => {
    const { playground, panel, id } = await halfCircle();
    await panel.merge();
    await panel.button("Undo").waitFor();
    await playground.page.evaluate((layer) => editor.file.edit(layer, { strokeWeight: 9 }), id);
    await expect.poll(() => panel.button("Undo").count()).toBe(0);
  });

  test("withdraws Undo, button and key, once the window has lost the focus", async () => {
    const { playground, panel } = await halfCircle();
    await panel.merge();
    await panel.button("Undo").waitFor();
    const merged = await playground.snapshot();
    await playground.page.getByLabel("Path data or SVG").click();
    await panel.button("Undo").waitFor({ state: "detached" });
    await panel.surface.press("ControlOrMeta+z");
    await panel.type("Tolerance", "2");
    expect(await playground.snapshot()).toBe(merged);
  });

  test("is previewed from the original after Merge, and the next Merge replaces the result", async () => {
    const { playground, panel, original } = await halfCircle();
    for (const tolerance of [5, 0.01]) {
      await panel.type("Tolerance", String(tolerance));
      await panel.shows(/^181 →/);
      await panel.merge();
      await panel.button("Undo").waitFor();
      expect(distanceFromCircle((await playground.networks())[0])).toBeLessThanOrEqual(tolerance + sagitta(1));
    }
    await playground.press("Undo");
    expect(await playground.snapshot()).toBe(original);
  });

  test("is previewed from the merged path once the merge cannot be undone, and the panel says so", async () => {
    const { playground, panel } = await halfCircle();
    await panel.merge();
    await playground.page.getByLabel("Path data or SVG").click();
    await panel.type("Tolerance", "2");
    expect(await panel.notices.innerText()).toContain("starts from the merged path");
  });

  test("is previewed anew when it is edited", async () => {
    const { playground, panel, id } = await halfCircle();
    const edit = { network: arc(90), transform: translation(0, 0) };
    await playground.page.evaluate(([layer, changes]) => editor.file.edit(layer, changes), [id, edit] as const);
    await panel.shows(/^91 →/);
    await panel.merge();
    expect(distanceFromCircle((await playground.networks())[0])).toBeLessThanOrEqual(0.5 + sagitta(2));
  });

  test("is left as it was when a write fails, with the reason shown, and can be merged afterwards", async () => {
    const { playground, panel, original } = await halfCircle();
    await playground.page.evaluate(() => (editor.plugin!.failingWrite = 0));
    await panel.button("Merge").click();
    expect(await panel.frame.getByRole("alert").innerText()).toContain("refused");
    expect(await playground.snapshot()).toBe(original);
    await panel.merge();
    expect(await playground.snapshot()).not.toBe(original);
  });

  test("with no point to spare cannot be merged, and the panel says what to try", async () => {
    const playground = await session.playground();
    const corners = [0, 1, 2].map((index) => [100 * index, 100 * (index % 2)] as const);
    await playground.draw({ network: polyline(corners) });
    await playground.panel.toggle("Fewest points");
    expect(await playground.panel.summary.innerText()).toMatch(/Nothing to merge.*higher/s);
    expect(await playground.panel.button("Merge").isDisabled()).toBe(true);
  });
});

describe("several layers", () => {
  test("that look different are joined only on a click, with the join marked and the style that stays named", async () => {
    const playground = await session.playground();
    const { panel } = playground;
    await playground.draw(
      { name: "Black", network: arc(120, 0, 120) },
      { name: "Red", network: arc(60, 180, 120), strokes: [solid(1, 0, 0)] },
    );
    const original = await playground.snapshot();
    expect(await panel.painted("join")).toBeNull();
    await panel.button("Join anyway").click();
    const mark = (await panel.painted("join"))!;
    const joint = await panel.positionOf(arc(180).vertices[120], await playground.bounds());
    expect(Math.hypot((mark.minX + mark.maxX) / 2 - joint.x, (mark.minY + mark.maxY) / 2 - joint.y)).toBeLessThan(2);
    expect(await panel.summary.innerText()).toContain("1 join");
    const notice = await panel.notices.innerText();

    await panel.merge();
    const names = await playground.page.evaluate(() => editor.file.layers().map(({ name }) => name));
    expect(names).toHaveLength(1);
    expect(notice).toContain(`“${names[0]}”`);
    await panel.button("Undo").click();
    await expect.poll(() => playground.snapshot()).toBe(original);
  });

  test("with a gap are joined only once the join distance spans it", async () => {
    const playground = await session.playground();
    // One degree of this circle is 1.75 px.
    await playground.draw({ network: arc(90, 0, 90) }, { network: arc(89, 91, 180) });
    expect(await playground.panel.painted("join")).toBeNull();
    await playground.panel.type("Join distance", "2");
    await playground.panel.merge();
    expect(await playground.networks()).toHaveLength(1);
  });

  test.each([
    [false, 2],
    [true, 1],
  ])("that lie apart, with Combine %s, end as %d", async (combine, layers) => {
    const playground = await session.playground();
    await playground.draw({ network: arc(60, 0, 60) }, { network: arc(60, 120, 180) });
    if (combine) await playground.panel.toggle("Combine into one layer");
    await playground.panel.merge();
    expect(await playground.networks()).toHaveLength(layers);
  });

  test("are combined only in the selection that Combine was ticked for", async () => {
    const playground = await session.playground();
    const { panel } = playground;
    const apart = [{ network: arc(60, 0, 60) }, { network: arc(60, 120, 180) }];
    await playground.draw(...apart);
    await panel.toggle("Combine into one layer");
    expect(await panel.summary.innerText()).toContain("2 → 1 layer");
    await playground.draw(...apart);
    expect(await panel.frame.getByRole("checkbox", { name: "Combine" }).isChecked()).toBe(false);
    await panel.merge();
    expect(await playground.networks()).toHaveLength(2);
  });

  test("name a shape that will become a vector, and a layer that is skipped, as plain text", async () => {
    const playground = await session.playground();
    const name = "<b>Bold</b>";
    await playground.draw(
      { network: arc(180) },
      // A line's stroke lies above its box, so its middle is half a weight higher.
      { type: "LINE", name: "Rule", transform: translation(100, 0.5), width: 50 },
      { name, network: arc(9), locked: true },
    );
    await playground.panel.settled();
    const notices = await playground.panel.notices.innerText();
    expect(notices).toMatch(/“Rule”.*vector/);
    expect(notices).toContain(`“${name}” is locked`);
  });
});

test("settings come back when the panel is opened again", async () => {
  const { playground, panel } = await halfCircle();
  await panel.toggle("Fewest points");
  await panel.type("Corner angle", "45°");
  await panel.toggle("Keep extremes");
  await panel.frame.getByLabel("Continuity").selectOption("G2");
  await expect.poll(() => playground.page.evaluate(() => JSON.stringify([...editor.file.storage]))).toContain("G2");
  await playground.press("Close the plugin");
  await playground.press("Open Bezier Merge");
  await panel.shows("Corners 45° · G2 · Keep extremes");
  await panel.unfold();
  expect(await panel.field("Corner angle").inputValue()).toBe("45°");
  expect(await panel.frame.getByLabel("Continuity").inputValue()).toBe("G2");
  expect(await panel.frame.getByRole("checkbox", { name: "Keep extremes" }).isChecked()).toBe(true);
});

test("a command without the panel merges a large path in the hidden window", async () => {
  const playground = await session.playground();
  await playground.draw({ network: arc(6000) });
  await playground.press("Merge with tolerance…");
  await playground.page.locator("iframe:not(:visible)").waitFor({ state: "attached" });
  await playground.page.getByText(/^6,?001 → \d+ points, within/).waitFor();
  expect(distanceFromCircle((await playground.networks())[0])).toBeLessThanOrEqual(1 + sagitta(180 / 6000));
});

test("a command that would replace a stroke opens the panel on its own tolerance, and writes nothing", async () => {
  const playground = await session.playground();
  // So small that the panel would not take the typed tolerance for a remembered one.
  const tiny = (from: number) => polyline(Array.from({ length: 80 }, (_, i) => [(from + i) / 100, 0] as const));
  await playground.draw({ network: tiny(0) }, { network: tiny(79), strokeWeight: 9 });
  await playground.panel.toggle("Combine into one layer");
  await expect
    .poll(() => playground.page.evaluate(() => JSON.stringify([...editor.file.storage])))
    .toContain('"combine":true');
  const original = await playground.snapshot();
  await playground.press("Merge with tolerance…");
  await playground.page.getByText("This merge would also change: stroke").waitFor();
  await playground.panel.shows("It replaces the stroke");
  expect(await playground.panel.notices.innerText()).not.toContain("does not suit");
  expect(await playground.snapshot()).toBe(original);
});

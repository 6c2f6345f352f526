/** Keep a copy, from the panel's switch to the layers. */
import { expect, test } from "vitest";
import type { Editor } from "../../playground/editor";
import { arc } from "../ui/drawings";
import { browserSession } from "./drivers/session";

declare const editor: Editor;

const session = browserSession();

test("it is off at first, leaves the original hidden in the same undo step, and is remembered", async () => {
  const playground = await session.playground();
  const { panel, page } = playground;
  const layers = () =>
    page.evaluate(() =>
      editor.file.layers().map(({ visible, vectorNetwork }) => [visible, vectorNetwork.vertices.length]),
    );
  await playground.draw({ network: arc(180) });
  const original = await playground.snapshot();
  await panel.unfold();
  expect(await panel.frame.getByLabel("Keep a copy").isChecked()).toBe(false);

  await panel.toggle("Keep a copy");
  const { after } = await panel.promised();
  await panel.merge();
  expect((await layers()).sort()).toEqual([
    [false, 181],
    [true, after],
  ]);
  await panel.button("Undo").click();
  await expect.poll(() => playground.snapshot()).toBe(original);

  await page.evaluate(() => editor.launch("open"));
  await panel.frame.getByRole("button", { name: "More settings Keep a copy", expanded: false }).waitFor();
});

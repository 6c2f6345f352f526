/** axe-core on every state of the panel and on the playground, in both themes. */
import axe from "axe-core";
import type { Locator } from "playwright-core";
import { describe, expect, test } from "vitest";
import { networkOfPath } from "../../playground/svg/path-network";
import { arc, longJob, selectionOf } from "../ui/drawings";
import { browserSession } from "./drivers/session";

const session = browserSession();
const BLACK_FILL = { fill: "#000000ff", regionFills: {}, stroke: null, opacity: 1 };

async function addAxeTo(root: Locator): Promise<void> {
  await root.evaluate(
    (_, text) => document.head.append(Object.assign(document.createElement("script"), { text })),
    axe.source,
  );
}

function violationsIn(root: Locator): Promise<string[]> {
  return root.evaluate(async () => {
    const scope = window as unknown as { axe: typeof axe };
    // All rules run, but what passes is not described.
    const { violations } = await scope.axe.run(document, { iframes: false, resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  });
}

describe.each(["light", "dark"] as const)("in the %s theme", (theme) => {
  test("every state of the panel passes", async () => {
    const panel = await session.lonePanel({ theme });
    const skipped = ["Logo", "Grid"].map((name) => ({ name, reason: "is locked" }));
    const select = (selection) => panel.send({ type: "selection", selection });
    const outlined = selectionOf([networkOfPath("M0 -10H110V100H90V10H0Z", "NONZERO")]);
    const halves = [arc(90, 0, 90), arc(90, 90, 180)];
    const states: [shows: string | RegExp, reach: () => Promise<unknown>][] = [
      ["Reading the selection…", async () => {}],
      ["Select a path", () => select(selectionOf([]))],
      ["Nothing here can be merged", () => select({ ...selectionOf([]), skipped })],
      ["Already clean", () => select(selectionOf([arc(1)]))],
      ["Live strokes", () => select({ ...outlined, layers: [{ ...outlined.layers[0], look: BLACK_FILL }] })],
      ["1 join", () => select({ ...selectionOf(halves), skipped })],
      [/^Show$/, () => panel.button("Show").hover()],
      ["“Grid” is locked", () => panel.frame.getByText("2 layers are skipped").click()],
      ["1 pin", () => panel.surface.press("Home").then(() => panel.surface.press(" "))],
      ["Press Esc again", () => panel.surface.press("Escape")],
      ["Pick the other end", () => panel.surface.pressSequentially("s ", { delay: 50 })],
      [
        "Curvature comb",
        () =>
          panel
            .button("Drop the part")
            .click()
            .then(() => panel.button("View options").click()),
      ],
      ["Corner angle", () => panel.unfold()],
      ["Type a distance", () => panel.type("Tolerance", "wide")],
      ["No preview", () => panel.type("Tolerance", "1e-12")],
      ["on average", () => panel.type("Tolerance", "auto").then(() => panel.toggle("One curve"))],
      ["Strays", () => panel.type("Degree", "1")],
      ["Merging…", () => panel.button("Merge").click()],
      ["Figma refused", () => panel.send({ type: "failed", message: "Figma refused the change." })],
      [/^Merged$/, () => panel.send({ type: "merged", summary: "182 → 3 points, within 0.5 px" })],
      [/^Undo$/, () => panel.send({ type: "can-undo", canUndo: true })],
      [/^Cancel$/, () => panel.type("Degree", "auto").then(() => select({ ...longJob(), revision: 2 }))],
    ];
    await addAxeTo(panel.frame.locator("html"));
    for (const [shows, reach] of states) {
      await reach();
      await panel.shows(shows);
      expect.soft(await violationsIn(panel.frame.locator("html")), String(shows)).toEqual([]);
    }
  });

  test("the playground passes", async () => {
    const playground = await session.playground({ theme });
    await playground.openSample("Traced logo");
    await addAxeTo(playground.page.locator("html"));
    expect(await violationsIn(playground.page.locator("html"))).toEqual([]);
  });
});

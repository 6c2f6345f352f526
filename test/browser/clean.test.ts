/** Clean in the panel, and a number of points in the place of a tolerance. */
import { expect, inject, test } from "vitest";
import { networkOfPath } from "../../playground/svg/path-network";
import { arc } from "../ui/drawings";
import { browserSession } from "./drivers/session";

const session = browserSession();

test("a new user is in Clean, which calls a finished slot clean and shows the radius under the pointer", async () => {
  const playground = await session.playground();
  const { panel } = playground;
  await playground.draw({ network: networkOfPath("M50 0H250A50 50 0 0 1 250 100H50A50 50 0 0 1 50 0Z", "NONZERO") });
  await panel.shows("Already clean");
  expect(await panel.frame.getByRole("radio").first().isChecked()).toBe(true);
  expect(await panel.summary.innerText()).toContain("2 lines, 2 arcs");
  expect(await panel.button("Merge").isDisabled()).toBe(true);

  const bounds = await playground.bounds();
  await panel.surface.hover({ position: await panel.positionOf({ x: 280, y: 90 }, bounds) });
  await panel.shows("Radius 50 px");
  await panel.surface.hover({ position: await panel.positionOf({ x: 150, y: 0 }, bounds) });
  await panel.frame.getByText("Radius").waitFor({ state: "detached" });
  await panel.surface.press("Home");
  await panel.shows("Radius 50 px");
});

test("the playground opens on art in which Clean finds lines, arcs and an axis, which can be switched off", async () => {
  const { page, panel } = await session.playground();
  await page.goto(inject("playgroundUrl"));
  await panel.shows(/\d+ lines, \d+ arcs, \d+ symmetr/);
  expect(await panel.painted("found")).not.toBeNull();
  await panel.switchView("Axes of symmetry");
  expect(await panel.painted("found")).toBeNull();
});

test("a typed number of points sets the tolerance, until the slider moves", async () => {
  const playground = await session.playground();
  const { panel } = playground;
  await playground.draw({ network: arc(180) });
  await panel.toggle("Fewest points");
  await panel.type("Tolerance", "0.02");
  await panel.type("Points", "2");
  const { after, deviation } = await panel.promised();
  expect(after).toBe(2);
  expect(parseFloat(await panel.field("Tolerance").inputValue())).toBeGreaterThanOrEqual(0.95 * deviation);
  await panel.merge();
  expect((await playground.networks())[0].vertices).toHaveLength(2);

  await panel.button("Undo").waitFor();
  await panel.slider("Tolerance").press("Home");
  expect((await panel.promised()).after).toBeGreaterThan(2);
  expect(await panel.button("Auto points").getAttribute("aria-pressed")).toBe("true");
});

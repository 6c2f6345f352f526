import { expect, test } from "vitest";
import { outlined, polygon, radiiOf } from "../fixtures/rounded";
import { polar, sample, TURN } from "../fixtures/shapes";
import type { Network } from "../../playground/host";
import { browserSession } from "./drivers/session";

const session = browserSession();
const DIAMOND = polygon(sample(4, (t) => polar(100, TURN * t)).slice(1), 40);

test("Live corners converts finished art, counts its corners, and is offered in Clean only", async () => {
  const playground = await session.playground();
  const { panel } = playground;
  await playground.draw({ network: outlined(DIAMOND) as Network });
  await panel.shows("Already clean");
  await panel.toggle("Live corners");
  await panel.shows("4 live corners");
  expect(await panel.promised()).toMatchObject({ before: 8, after: 4 });
  await panel.merge();
  expect(radiiOf((await playground.networks())[0])).toEqual([40, 40, 40, 40]);
  await panel.toggle("Fewest points");
  expect(await panel.frame.getByRole("checkbox", { name: "Live corners" }).count()).toBe(0);
});

test("the preview and the canvas draw the radii of the input", async () => {
  const playground = await session.playground();
  const { panel, page } = playground;
  await playground.draw({ network: DIAMOND as Network });
  await panel.settled();
  // A right angle's rounding stops r·(√2 − 1) short of its point.
  const tip = 100 - 40 * (Math.SQRT2 - 1);
  const width = await page.locator("path.reach").evaluate((path: SVGPathElement) => path.getBBox().width);
  expect(width).toBeCloseTo(2 * tip, 2);
  await panel.surface.hover({ position: await panel.positionOf({ x: tip, y: 0 }, await playground.bounds()) });
  await panel.shows("Radius 40 px");
});

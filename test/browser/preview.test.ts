/** The preview with the pointer: what it paints, moving the view, and picking points. */
import { describe, expect, test } from "vitest";
import { arc } from "../ui/drawings";
import { anglesBetween, anglesKept } from "./circle";
import { browserSession } from "./drivers/session";

const session = browserSession();

/** An arc with a point at each degree. */
async function arcOf(degrees: number) {
  const playground = await session.playground();
  const { panel } = playground;
  const network = arc(degrees, 0, degrees);
  await playground.draw({ network });
  await panel.settled();
  const bounds = await playground.bounds();
  return {
    playground,
    panel,
    positionAt: (angle: number) => panel.positionOf(network.vertices[angle], bounds),
    clickAt: (angle: number) => panel.clickAt(network.vertices[angle], bounds),
    async anglesAfterMerge() {
      await panel.merge();
      return anglesKept((await playground.networks())[0]);
    },
  };
}

describe("picking", () => {
  test("a pinned point stays through the merge, and a second click lets it go", async () => {
    const { panel, clickAt, anglesAfterMerge } = await arcOf(180);
    for (const angle of [17, 33, 17]) await clickAt(angle);
    await panel.shows("1 pin");
    const kept = await anglesAfterMerge();
    expect(kept).toContain(33);
    expect(kept).not.toContain(17);

    await panel.button("Undo").click();
    await panel.shows("1 pin");
  });

  test("only the picked part is merged", async () => {
    const { panel, clickAt, anglesAfterMerge } = await arcOf(180);
    await panel.frame.getByText("Pick a part").click();
    await clickAt(40);
    await clickAt(100);
    await panel.shows("Only 60 segments");
    const kept = await anglesAfterMerge();
    expect(kept).toEqual(expect.arrayContaining([...anglesBetween(0, 40), ...anglesBetween(100, 180)]));
    expect(kept.length).toBeLessThan(122 + 5);
  });

  test("on a closed path the part can go the other way round", async () => {
    const { panel, clickAt, anglesAfterMerge } = await arcOf(360);
    await panel.frame.getByText("Pick a part").click();
    await clickAt(40);
    await clickAt(100);
    await panel.button("Go the other way round").click();
    await panel.shows("Only 300 segments");
    const kept = await anglesAfterMerge();
    expect(kept).toEqual(expect.arrayContaining(anglesBetween(40, 100)));
    expect(kept.length).toBeLessThan(61 + 10);
  });
});

describe("the view", () => {
  test("shows the original alone while the button is held", async () => {
    const { playground, panel } = await arcOf(180);
    await panel.button("Hold to see the original").hover();
    await playground.page.mouse.down();
    await expect.poll(() => panel.painted("result")).toBeNull();
    await playground.page.mouse.up();
    await expect.poll(() => panel.painted("result")).not.toBeNull();
  });

  test("pans with a drag, which pins nothing, zooms, and fits again", async () => {
    const { playground, panel, positionAt } = await arcOf(180);
    const { mouse } = playground.page;
    const fitted = (await panel.painted("result"))!;
    const corner = (await panel.surface.boundingBox())!;
    const { x, y } = await positionAt(90);
    await mouse.move(corner.x + x, corner.y + y);
    await mouse.down();
    await mouse.move(corner.x + x + 10, corner.y + y, { steps: 2 });
    await mouse.up();
    await expect.poll(async () => (await panel.painted("result"))!.minX).toBe(fitted.minX + 10);
    expect(await panel.button("Clear the pins").count()).toBe(0);

    await panel.button("Zoom out").click();
    const small = (await panel.painted("result"))!;
    expect((small.maxX - small.minX) / (fitted.maxX - fitted.minX)).toBeCloseTo(0.5, 1);
    await panel.button("Zoom to fit").click();
    expect(await panel.painted("result")).toEqual(fitted);
  });

  test("marks the largest deviation, and goes there on a click", async () => {
    const { panel } = await arcOf(180);
    await panel.frame.getByRole("button", { name: "Largest deviation" }).click();
    const { minX, maxX, minY, maxY } = (await panel.painted("deviation"))!;
    const { width, height } = (await panel.surface.boundingBox())!;
    expect(Math.hypot(minX + maxX - width, minY + maxY - height) / 2).toBeLessThan(2);
  });

  test("follows Figma's theme", async () => {
    const { playground, panel } = await arcOf(180);
    await playground.press("Dark");
    await panel.frame.locator("html.figma-dark").waitFor();
    await expect.poll(() => panel.painted("result")).not.toBeNull();
  });

  test("grows with the window when its corner is dragged", async () => {
    const { playground, panel } = await arcOf(180);
    const { mouse } = playground.page;
    const before = (await panel.surface.boundingBox())!;
    const grip = (await panel.button("Resize the window with the arrow keys").boundingBox())!;
    await mouse.move(grip.x + 4, grip.y + 4);
    await mouse.down();
    await mouse.move(grip.x + 4, grip.y + 8);
    await expect.poll(async () => (await panel.surface.boundingBox())!.height).toBe(before.height + 4);
  });
});

/** The preview with the pointer: what it paints, moving the view, and picking points. */
import { describe, expect, test } from "vitest";
import { solid } from "../host";
import type { Editor } from "../playground/editor";
import { networkOfPath } from "../playground/svg/path-network";
import { arc } from "../ui/drawings";
import { anglesBetween, anglesKept } from "./circle";
import { browserSession } from "./drivers/session";

declare const editor: Editor;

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
    await panel.frame.getByRole("button", { name: "Pick a part" }).click();
    await clickAt(40);
    await clickAt(100);
    await panel.shows("Only 60 segments");
    const kept = await anglesAfterMerge();
    expect(kept).toEqual(expect.arrayContaining([...anglesBetween(0, 40), ...anglesBetween(100, 180)]));
    expect(kept.length).toBeLessThan(122 + 5);
  });

  test("on a closed path the part can go the other way round", async () => {
    const { panel, clickAt, anglesAfterMerge } = await arcOf(360);
    await panel.frame.getByRole("button", { name: "Pick a part" }).click();
    await clickAt(40);
    await clickAt(100);
    await panel.button("Go the other way round").click();
    await panel.shows("Only 300 segments");
    const kept = await anglesAfterMerge();
    expect(kept).toEqual(expect.arrayContaining(anglesBetween(40, 100)));
    expect(kept.length).toBeLessThan(61 + 10);
  });
});

describe("the art", () => {
  const [RED, GREEN] = ["#ff0000", "#00ff00"];
  const widthOf = (box) => box.maxX - box.minX + 1;

  test("has its fills, holes and stroke, and flips between before and after", async () => {
    const playground = await session.playground();
    const { panel } = playground;
    const network = networkOfPath("M0 0H100V50H60L50 70 40 50H0Z M10 10H40V40H10Z", "EVENODD");
    await playground.draw(
      { network: networkOfPath("M5 5H45V45H5Z", "NONZERO"), fills: [solid(0, 1, 0)], strokes: [] },
      { network, fills: [solid(1, 0, 0)], strokes: [] },
    );
    await panel.button("Before").click();
    await panel.switchView("Points and handles");
    const [red, green] = [await panel.painted(RED), await panel.painted(GREEN)];
    // The green square shows only through the hole.
    expect(widthOf(green) / widthOf(red)).toBeCloseTo(0.3, 1);
    expect(await panel.painted("original")).toBeNull();

    await playground.draw({ network: arc(180), strokes: [solid(1, 0, 0)], strokeWeight: 20 });
    await panel.toggle("One curve");
    await panel.type("Degree", "1");
    const proportion = (box) => (box.maxY - box.minY + 1) / widthOf(box);
    expect(proportion(await panel.painted(RED))).toBeCloseTo(110 / 220, 1);
    await panel.button("After").click();
    expect(proportion(await panel.painted(RED))).toBeCloseTo(20 / 200, 1);
  });

  test("stays filled when its outline is zoomed out of sight", async () => {
    const playground = await session.playground();
    const { panel } = playground;
    await playground.draw({ network: arc(360, 0, 360), fills: [solid(1, 0, 0)], strokes: [] });
    await panel.surface.pressSequentially("b+++");
    await expect.poll(async () => widthOf(await panel.painted(RED))).toBe(360);
  });

  test("has a comb of even length on a circle, outside it", async () => {
    const { panel } = await arcOf(360);
    await panel.type("Tolerance", "0.05");
    await panel.switchView("Curvature comb");
    const [comb, circle] = [await panel.painted("comb"), await panel.painted("result")];
    for (const side of ["minX", "minY"]) expect(circle[side] - comb[side]).toBeGreaterThan(8);
    for (const side of ["maxX", "maxY"]) expect(comb[side] - circle[side]).toBeGreaterThan(8);
  });

  test("lies clear of the toolbar, and keeps its place and size when a notice or a row appears", async () => {
    const playground = await session.playground();
    const { panel } = playground;
    await playground.draw({ network: arc(360, 0, 360), strokes: [solid(1, 0, 0)], strokeWeight: 20 });
    await panel.unfold();
    await panel.button("Before").click();
    const { minX, minY, maxX } = (await panel.painted(RED))!;
    const [surface, tool] = [await panel.surface.boundingBox(), await panel.button("Before").boundingBox()];
    expect(surface.y + minY).toBeGreaterThan(tool.y + tool.height);

    await panel.toggle("One curve");
    await panel.type("Degree", "3");
    await panel.shows("Strays");
    expect((await panel.surface.boundingBox())!.height).toBeLessThan(surface.height);
    expect(await panel.painted(RED)).toMatchObject({ minX, minY, maxX });
  });
});

test("in the smallest window, a warning leaves the tolerance and Merge wholly in sight", async () => {
  const { playground, panel } = await arcOf(180);
  await playground.page.evaluate(() => editor.fromWindow({ type: "resize", width: 320, height: 480 }));
  await panel.toggle("One curve");
  await panel.type("Degree", "1");
  await panel.shows("Strays");
  for (const control of [panel.field("Tolerance"), panel.button("Merge"), panel.notices]) {
    const inSight = await control.evaluate(
      (element) =>
        new Promise((tell) =>
          new IntersectionObserver(([seen]) => tell(seen.intersectionRatio), { root: document }).observe(element),
        ),
    );
    expect(inSight).toBe(1);
  }
});

describe("the view", () => {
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

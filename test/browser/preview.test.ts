/** The preview with the pointer: what it paints, moving the view, and picking points. */
import type { Locator } from "playwright-core";
import { describe, expect, test } from "vitest";
import { solid } from "../../playground/host";
import type { Editor } from "../../playground/editor";
import { networkOfPath } from "../../playground/svg/path-network";
import { arc, polyline } from "../ui/drawings";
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

async function expectInSight(...controls: Locator[]): Promise<void> {
  for (const control of controls) {
    const inSight = await control.evaluate(
      (element) =>
        new Promise((tell) =>
          new IntersectionObserver(([seen]) => tell(seen.intersectionRatio), { root: document }).observe(element),
        ),
    );
    expect(inSight, String(control)).toBe(1);
  }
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

  test("a pin stays while another part is merged, and holds in the next merge", async () => {
    const { panel, clickAt, anglesAfterMerge } = await arcOf(180);
    await clickAt(143);
    await panel.frame.getByRole("button", { name: "Pick a part" }).click();
    await clickAt(10);
    await clickAt(60);
    await panel.merge();
    await panel.shows("1 pin");
    await clickAt(100);
    await clickAt(170);
    const kept = await anglesAfterMerge();
    expect(kept.filter((angle) => angle > 100 && angle < 170)).toContain(143);
    expect(kept).not.toContain(144);
  });

  test("a part on a shared border is merged in both shapes, and the rest of them stays", async () => {
    const playground = await session.playground();
    const { panel } = playground;
    const border = arc(180).vertices.map(({ x, y }) => [x, y] as const);
    const shapes = [
      [[0, -50]],
      [
        [-100, 150],
        [100, 150],
      ],
    ].map((rest, index) => {
      const { segments, vertices } = polyline([...border, ...rest], true);
      const regions = [{ windingRule: "NONZERO", loops: [segments.map((_, at) => at)] }];
      return { network: { vertices, segments, regions }, fills: [solid(index, 0, 0)], strokes: [] };
    });
    await playground.draw(...shapes);
    await panel.frame.getByRole("button", { name: "Pick a part" }).click();
    for (const angle of [40, 100]) await panel.clickAt(arc(180).vertices[angle], await playground.bounds());
    await panel.merge();
    for (const network of await playground.networks()) {
      expect(anglesKept(network)).toEqual(
        expect.arrayContaining([...anglesBetween(0, 40), ...anglesBetween(100, 180)]),
      );
      expect(network.vertices.length).toBeLessThan(124 + 5);
    }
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

  test("has teeth on a wide sweep beside many small bends, and says why where it has none", async () => {
    const playground = await session.playground();
    const { panel } = playground;
    const circle = (x, r) => `M${x - r} 0a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0Z`;
    await playground.draw({ network: networkOfPath(circle(0, 100) + [-40, 0, 40].map((x) => circle(x, 5)).join("")) });
    await panel.switchView("Curvature comb");
    expect((await panel.painted("result")).minX - (await panel.painted("comb")).minX).toBeGreaterThan(3);
    await panel.surface.pressSequentially("+++++++");
    await panel.shows("No comb: zoom in on a curve");

    await playground.draw({ network: networkOfPath("M300 0H400V100Z") });
    await panel.shows("No comb: these are all straight lines");
  });

  test("shows without marks where they would cover its edges, until it is zoomed in on or they are switched on", async () => {
    const playground = await session.playground();
    const { panel } = playground;
    // Teeth of 5 px at the zoom that fits.
    await playground.draw({ network: polyline(Array.from({ length: 81 }, (_, x) => [10 * x, 10 * (x % 2)])) });
    expect(await panel.painted("result")).toBeNull();
    await panel.surface.pressSequentially("+++");
    await expect.poll(() => panel.painted("result")).not.toBeNull();
    await panel.surface.press("0");
    await expect.poll(() => panel.painted("result")).toBeNull();
    await panel.switchView("Points and handles");
    expect(await panel.painted("result")).not.toBeNull();
  });

  test("lies clear of the toolbar, and is fitted anew around a notice unless it was zoomed", async () => {
    const playground = await session.playground();
    const { panel } = playground;
    await playground.draw({ network: arc(360, 0, 360), strokes: [solid(1, 0, 0)], strokeWeight: 20 });
    await panel.button("Before").click();
    await panel.toggle("One curve");
    const roomy = await panel.painted(RED);
    const [surface, tool] = [await panel.surface.boundingBox(), await panel.button("Before").boundingBox()];
    expect(surface.y + roomy.minY).toBeGreaterThan(tool.y + tool.height);

    await panel.type("Degree", "3");
    await panel.shows("Strays");
    const fitted = await panel.painted(RED);
    expect(widthOf(fitted)).toBeLessThan(widthOf(roomy));
    expect(fitted.maxY).toBeLessThan((await panel.surface.boundingBox()).height - 8);

    await panel.button("Zoom out").click();
    const zoomed = await panel.painted(RED);
    await panel.button("Use Auto").click();
    await expect.poll(async () => (await panel.surface.boundingBox()).height).toBe(surface.height);
    expect(await panel.painted(RED)).toEqual(zoomed);
  });
});

test("pointing at a notice shows its layers, and Show zooms to them", async () => {
  const playground = await session.playground();
  const { panel } = playground;
  const [left, right] = [[arc(45, 135, 157), arc(45, 157, 180)], arc(45, 0, 45)];
  await playground.draw(...[...left, right].map((network) => ({ network, name: "path" })));
  expect(await panel.painted("pin")).toBeNull();
  await panel.notices.getByText("2 layers become one").hover();
  await expect.poll(() => panel.painted("pin")).not.toBeNull();
  const { width } = await panel.surface.boundingBox();
  const pointed = await panel.painted("pin");
  expect(pointed.maxX).toBeLessThan(width / 2);

  await panel.button("Show").click();
  const shown = await panel.painted("pin");
  expect(Math.abs(shown.minX + shown.maxX - width)).toBeLessThan(4);
  expect(shown.maxY - shown.minY).toBeGreaterThan(1.5 * (pointed.maxY - pointed.minY));
  await panel.summary.hover();
  await expect.poll(() => panel.painted("pin")).toBeNull();
});

test("in the smallest window, One curve's settings and every button are wholly in sight beside a warning", async () => {
  const { playground, panel } = await arcOf(180);
  await playground.page.evaluate(() => editor.fromWindow({ type: "resize", width: 320, height: 480 }));
  await panel.toggle("One curve");
  await panel.merge();
  await panel.type("Degree", "1");
  await panel.shows("Strays");
  const lists = ["Start keeps", "End keeps"].map((name) => panel.frame.getByLabel(name));
  const buttons = ["Copy control points", "Undo", "Merge"].map((name) => panel.button(name));
  await expectInSight(panel.field("Degree"), ...lists, panel.field("Tolerance"), ...buttons, panel.notices);
});

test("in the smallest window, neither More settings nor picks push Tolerance or Zoom to fit out of sight", async () => {
  const { playground, panel } = await arcOf(360);
  await playground.page.evaluate(() => editor.fromWindow({ type: "resize", width: 320, height: 480 }));
  for (const key of ["Home", " ", "s", " ", "PageDown", " "]) await panel.surface.press(key, { delay: 50 });
  await panel.button("Go the other way round").click();
  await panel.type("Points", "2");
  await panel.toggle("Keep a copy");
  await panel.shows("outside the picked part");
  await expectInSight(panel.field("Tolerance"), panel.button("Zoom to fit"), panel.frame.getByText("Keep a copy"));
});

test("mere rounding has no ring, and no figure of its own", async () => {
  const playground = await session.playground();
  const { panel } = playground;
  await playground.draw({ network: polyline(Array.from({ length: 20 }, (_, at) => [10.1 * at, 3.3 * at])) });
  await panel.shows("< 0.01 px");
  expect(await panel.painted("deviation")).toBeNull();
});

test("with several layers the panel says whether their tolerances differ, and the slider stays where it is", async () => {
  const playground = await session.playground();
  const { panel } = playground;
  await playground.draw({ network: arc(90, 0, 90) }, { network: arc(9, 180, 189) });
  await panel.settled();
  await panel.shows("Auto differs by layer: ");
  const slider = await panel.slider("Tolerance").boundingBox();
  await panel.type("Tolerance", "0.1");
  await panel.shows("Layers with a lower Auto keep it, down to ");
  await panel.type("Tolerance", "0.3");
  await panel.shows("The same for every layer");
  expect(await panel.slider("Tolerance").boundingBox()).toEqual(slider);
});

test("layers of one size are not said to differ", async () => {
  const playground = await session.playground();
  await playground.draw({ network: arc(90, 0, 90) }, { network: arc(90, 180, 270) });
  await playground.panel.settled();
  expect(await playground.panel.frame.getByRole("region", { name: "Settings" }).innerText()).not.toContain("layer");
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

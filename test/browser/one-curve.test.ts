import { expect, test } from "vitest";
import { arc, polyline } from "../ui/drawings";
import { distanceFromCircle, sagitta } from "./circle";
import { browserSession } from "./drivers/session";

const session = browserSession();

async function oneCurve(degrees: number) {
  const playground = await session.playground();
  await playground.draw({ network: arc(degrees, 0, degrees) });
  await playground.panel.toggle("One curve");
  return { playground, panel: playground.panel };
}

test("a quarter circle becomes one cubic that keeps its end directions, and one undo brings it back", async () => {
  const { playground, panel } = await oneCurve(90);
  const original = await playground.snapshot();
  await panel.type("Degree", "3");
  await panel.choose("Start keeps", "G1");
  await panel.choose("End keeps", "G1");
  const { deviation } = await panel.promised();
  expect(await panel.summary.innerText()).toMatch(/91 → 2 points.*1 curve of degree 3/s);
  await panel.unfold();
  await panel.shows(/^Off by [\d.]+ px on average/);
  expect(await panel.painted("polygon")).not.toBeNull();

  await panel.merge();
  expect(await panel.button("Copy control points").isEnabled()).toBe(true);
  const [merged] = await playground.networks();
  expect(merged.segments).toHaveLength(1);
  expect(distanceFromCircle(merged)).toBeLessThanOrEqual(deviation + sagitta(1));
  // The first chord, from 0° to 1°, heads for 90.5°.
  const { x, y } = merged.segments[0].tangentStart!;
  expect((Math.atan2(y, x) * 180) / Math.PI).toBeCloseTo(90.5, 1);

  await playground.press("Undo");
  expect(await playground.snapshot()).toBe(original);
});

test("ends and degrees that cannot go together are out of reach, with the reason", async () => {
  const { panel } = await oneCurve(90);
  await panel.type("Degree", "3");
  await panel.choose("Start keeps", "G1");
  const disabled = panel.frame.getByLabel("End keeps").locator("option:disabled");
  expect(await disabled.allTextContents()).toEqual([
    expect.stringMatching(/G2.*needs degree 4/),
    expect.stringMatching(/C2.*needs degree 4/),
    expect.stringMatching(/C3.*needs degree 5/),
  ]);

  await panel.type("Degree", "1");
  expect(await panel.frame.getByRole("alert").innerText()).toContain("from 2 to 24");
  await panel.slider("Degree").press("Home");
  expect(await panel.field("Degree").inputValue()).toBe("2");
});

test("a result that strays is flagged before Merge, and its remedy brings it within the tolerance", async () => {
  const { panel } = await oneCurve(180);
  await panel.type("Degree", "1");
  // The diameter is a radius away from the top of the arc.
  expect((await panel.promised()).deviation).toBeGreaterThanOrEqual(100);
  expect(await panel.notices.innerText()).toMatch(/Strays.*Raise the degree/);

  await panel.notices.getByRole("button").click();
  expect((await panel.promised()).deviation).toBeLessThanOrEqual(0.5);
  expect(await panel.notices.innerText()).toBe("");
});

test("the control polygon is a switch, which starts off above degree 5", async () => {
  const { panel } = await oneCurve(180);
  await panel.type("Degree", "5");
  expect(await panel.painted("polygon")).not.toBeNull();
  await panel.type("Degree", "6");
  expect(await panel.painted("polygon")).toBeNull();
  await panel.switchView("Control polygon");
  expect(await panel.painted("polygon")).not.toBeNull();
});

test("the control points of the exact curve can be copied", async () => {
  const { playground, panel } = await oneCurve(180);
  await panel.type("Degree", "7");
  await panel.button("Copy control points").click();
  await panel.shows("Copied");

  const pasted = playground.page.getByLabel("Path data or SVG");
  await pasted.press("ControlOrMeta+v");
  const [curve, ...others] = JSON.parse(await pasted.inputValue());
  expect(others).toEqual([]);
  expect(curve).toHaveLength(8);
  expect([curve[0], curve[7]].flat()).toEqual([100, 0, -100, 0].map((value) => expect.closeTo(value, 3)));
});

test("where no one curve will do, the panel counts the curves, marks where they meet and copies them all", async () => {
  const playground = await session.playground();
  const { panel } = playground;
  // Two half circles that meet in a cusp at (100, 0), which no polynomial of degree 24 follows within 0.01 px.
  const half = arc(360).vertices.map(({ x, y }) => [x, y] as const);
  await playground.draw({
    network: polyline([...half.toReversed(), ...half.slice(1).map(([x, y]) => [200 - x, y] as const)]),
  });
  await panel.toggle("One curve");
  await panel.type("Tolerance", "0.01");
  expect((await panel.promised()).deviation).toBeLessThanOrEqual(0.01);
  expect(await panel.summary.innerText()).toMatch(/2 curves,? of degree \d+/);
  const mark = await panel.painted("polygon");
  const cusp = await panel.positionOf({ x: 100, y: 0 }, await playground.bounds());
  expect(Math.hypot(mark.minX + mark.maxX - 2 * cusp.x, mark.minY + mark.maxY - 2 * cusp.y) / 2).toBeLessThan(2);

  await panel.button("Copy control points").click();
  const pasted = playground.page.getByLabel("Path data or SVG");
  await pasted.press("ControlOrMeta+v");
  expect(JSON.parse(await pasted.inputValue())).toHaveLength(2);
});

import { describe, expect, test } from "vitest";
import { curvesOf, distanceBetween } from "../../support/measure";
import { outlined, polygon, radiiOf, rectangle } from "../fixtures/rounded";
import type { LayerSpec, Network } from "../../playground/host";
import { matrix } from "../../playground/host/geometry";
import { onCanvas, resultOf } from "../../support/jobs";
import { networkOfPath } from "../../playground/svg/path-network";
import { GRADIENT } from "./drivers/art";
import { fillsAt } from "./drivers/measure";
import { HOSTS, newFile, openOn } from "./drivers/session";

const LIVE = { mode: "clean", liveCorners: true } as const;
const CARD = outlined(polygon(rectangle(200, 120), 16)) as Network;
/** Three corners lie within its box, and one would enlarge it. */
// prettier-ignore
const RAMP = outlined(polygon([[0, 0], [120, 0], [200, 100], [0, 100]], 10)) as Network;

async function previewOf(spec: LayerSpec) {
  const file = newFile();
  return (await openOn(file, [file.add(spec)])).preview(LIVE).result;
}

describe.each(HOSTS)("on the %s host, live corners", (_, behaviour) => {
  test("draw the same shape in a turned layer whose box grows, and a second Clean leaves them", async () => {
    const file = newFile(behaviour);
    const id = file.add({ network: RAMP, transform: matrix(0.6, 0.8, 0.8, -0.6, 40, 30), strokeJoin: "ROUND" });
    const [before] = file.drawings();
    const session = await openOn(file, [id]);
    await session.merge(LIVE);
    const [after] = file.drawings();
    expect(distanceBetween(curvesOf(before.drawn), curvesOf(after.drawn), 0.5)).toBeLessThan(0.01);
    expect(after.network.vertices).toMatchObject(Array(4).fill({ cornerRadius: 10, strokeJoin: "ROUND" }));
    expect(after.layer.width).toBeCloseTo(200, 3);
    expect(session.toast!.match(/\d+ live corners/g)).toEqual(["4 live corners"]);
    expect([...session.plugin.missingReads]).toEqual([]);
    expect((await openOn(file, [id])).preview(LIVE).result).toMatchObject({
      changed: false,
      found: { liveCorners: 4 },
    });
  });

  test("leave a gradient where it is, though the box grows", async () => {
    const file = newFile(behaviour);
    const id = file.add({ network: RAMP, fills: [GRADIENT] });
    const probe = { x: 140, y: 70 };
    const [[fill], { width }] = [fillsAt(file, probe), file.get(id)];
    await (await openOn(file, [id])).merge(LIVE);
    expect(file.get(id).width).toBeGreaterThan(width + 5);
    expect(fillsAt(file, probe)).toEqual([fill.map((value) => expect.closeTo(value, 4))]);
  });
});

test.each<[string, LayerSpec]>([
  ["corner smoothing", { network: CARD, cornerSmoothing: 0.6 }],
  ["a radius of its own", { network: CARD, cornerRadius: 3 }],
  ["a skew", { network: CARD, transform: matrix(1, 0, 0.6, 0.8, 0, 0) }],
  ["an uneven scale", { network: CARD, transform: matrix(1, 0, 0, 2, 0, 0) }],
  ["a rectangle's live corners", { type: "RECTANGLE", cornerRadius: 16 }],
])("a layer with %s is left as it is", async (_, spec) => {
  expect((await previewOf(spec)).changed).toBe(false);
});

test("corner smoothing that is set after the preview stops the merge", async () => {
  const file = newFile();
  const id = file.add({ network: CARD });
  const session = await openOn(file, [id]);
  const request = session.preview(LIVE);
  file.edit(id, { cornerSmoothing: 0.6 });
  await session.ask(request);
  expect([session.answers.at(-1)?.type, radiiOf(file.get(id).vectorNetwork!)]).toEqual(["stale", []]);
});

test("a radius is in the units of an evenly scaled layer", () => {
  const result = resultOf([{ network: CARD, transform: matrix(2, 0, 0, 2, 0, 0) }], LIVE);
  expect(radiiOf(onCanvas(result)[0].network)).toEqual([8, 8, 8, 8]);
});

test("a layer that must keep its box gets only the corners within it", () => {
  const result = resultOf([{ network: RAMP, traits: { keepsBox: true } }], LIVE);
  expect([radiiOf(onCanvas(result)[0].network), result.notes]).toEqual([[10, 10, 10], []]);
});

test("an arc that another layer shares stays in both", () => {
  const frame = networkOfPath("M100 0H184A16 16 0 0 1 200 16V60H250V-50H100Z", "NONZERO") as Network;
  const result = resultOf([{ network: CARD }, { network: frame }], LIVE);
  expect(onCanvas(result).map(({ network }) => radiiOf(network).length)).toEqual([3, 0]);
});

/** Figma may give no outline for an unfilled shape. Areas and points here come from the shapes' definitions. */
import { expect, test } from "vitest";
import type { LayerSpec, Network } from "../../playground/host";
import { cubicOf, pointAt } from "../../playground/host/geometry";
import { unpackNetworkInSteps } from "../../shared/job/protocol/packed-network";
import { runToEnd } from "../../shared/steps";
import { axes } from "./drivers/art";
import { distance } from "./drivers/measure";
import { newFile, openOn } from "./drivers/session";

const { PI, sin, sqrt } = Math;
const NO_OUTLINE = { unfilledShapesHaveOutline: false };
const sweep = (startingAngle: number, endingAngle: number, innerRadius = 0): LayerSpec => ({
  type: "ELLIPSE",
  arcData: { startingAngle, endingAngle: Math.fround(endingAngle), innerRadius },
});

async function read(spec: LayerSpec) {
  const file = newFile(NO_OUTLINE);
  return (await openOn(file, [file.add(spec)])).selection;
}

/** By the shoelace formula, so a hole counts against it. */
function areaOf(network: Network): number {
  let area = 0;
  for (const cubic of network.segments.map((segment) => cubicOf(network, segment))) {
    for (let i = 0; i < 100; i++) {
      const [p, q] = [pointAt(cubic, i / 100), pointAt(cubic, (i + 1) / 100)];
      area += (p.x * q.y - q.x * p.y) / 2;
    }
  }
  return area;
}

test.each<[string, LayerSpec, segments: number, area: number, vertex: [number, number]]>([
  ["an ellipse", { type: "ELLIPSE", width: 200 }, 4, PI * 100 * 50, [100, 0]],
  ["a ring", sweep(0, 2 * PI, 0.5), 8, PI * (50 ** 2 - 25 ** 2), [75, 50]],
  ["a pie", sweep(0, PI / 2), 3, (PI * 50 ** 2) / 4, [50, 100]],
  ["a part of a ring", sweep(PI / 2, 2 * PI, 0.5), 8, 0.75 * PI * (50 ** 2 - 25 ** 2), [50, 75]],
  ["a rectangle", { type: "RECTANGLE", height: 40 }, 4, 4000, [100, 40]],
  ["one rounded corner", { type: "RECTANGLE", topRightRadius: 20 }, 5, 1e4 - (1 - PI / 4) * 400, [80, 0]],
  ["a pill", { type: "RECTANGLE", height: 40, cornerRadius: 999 }, 6, 60 * 40 + PI * 400, [0, 20]],
  ["a triangle", { type: "POLYGON", pointCount: 3 }, 3, 1.5 * 2500 * sin((2 * PI) / 3), [50, 0]],
  [
    "a rounded hexagon",
    { type: "POLYGON", pointCount: 6, cornerRadius: 10 },
    12,
    1.5 * sqrt(3) * 2500 - (2 * sqrt(3) - PI) * 100,
    [55, 5 / sqrt(3)],
  ],
  ["a star", { type: "STAR", innerRadius: 0.5 }, 10, 5 * 50 * 25 * sin(PI / 5), [50, 75]],
])("%s is built from its parameters", async (_, spec, segments, area, [x, y]) => {
  const network = runToEnd(unpackNetworkInSteps((await read(spec)).layers[0].network)) as Network;
  expect([network.segments.length, network.vertices.length]).toEqual([segments, segments]);
  expect(areaOf(network) / area).toBeCloseTo(1, 3);
  expect(network.vertices).toContainEqual(
    expect.objectContaining({ x: expect.closeTo(x, 3), y: expect.closeTo(y, 3) }),
  );
});

test.each<[string, LayerSpec]>([
  ["smoothed corners", { type: "RECTANGLE", cornerRadius: 9, cornerSmoothing: 0.6 }],
  ["a rounded arc", { ...sweep(0, PI, 0.5), cornerRadius: 4 }],
  ["a ring of no width", sweep(0, PI, 1)],
])("a shape with %s is not guessed at", async (_, spec) => {
  expect((await read(spec)).skipped).toMatchObject([{ reason: "has no outline to read: flatten it first" }]);
});

function lineIcon(behaviour = {}) {
  const file = newFile({ ...NO_OUTLINE, ...behaviour });
  const specs = [{ type: "ELLIPSE" }, { type: "RECTANGLE", cornerRadius: 20 }, { type: "STAR" }] as const;
  return { file, ids: specs.map((spec, i) => file.add({ ...spec, transform: axes(20, 110, 200 * i, 0) })) };
}

test("a line icon combines into one unfilled vector where it was", async () => {
  const { file, ids } = lineIcon();
  const art = file.drawings();
  await (await openOn(file, ids)).merge({ combine: true, tolerance: 0.05 });
  expect(distance(art, file.drawings())).toBeLessThan(0.05);
  expect(file.drawings().map(({ areas }) => areas.flatMap(({ fills }) => fills))).toEqual([[]]);
});

test("a parameter that is edited during the merge is kept", async () => {
  const { file, ids } = lineIcon({ asyncWrites: "early" });
  const session = await openOn(file, ids);
  session.send(session.preview({ combine: true }));
  await session.clock.run(() => session.plugin.writes.length > 0);
  file.edit(ids[2], { pointCount: 7 });
  await session.clock.run();
  expect([session.answers, file.layers().map(({ id }) => id)]).toEqual([[{ type: "stale" }], ids]);
});

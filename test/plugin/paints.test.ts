import { describe, expect, test } from "vitest";
import { type HostDocument, type LayerSpec, solid } from "../../playground/host";
import { matrix } from "../../playground/host/geometry";
import { addOnCanvas, arc, GRADIENT, PLACEMENTS, region, ring, together, wave } from "./drivers/art";
import { distance, fillsAt, paintAt } from "./drivers/measure";
import { HOSTS, newFile, openOn } from "./drivers/session";

const [RED, GREEN, BLUE] = [solid(1, 0, 0), solid(0, 1, 0), solid(0, 0, 1)];
const image = (scaleMode: string) => ({ type: "IMAGE", imageHash: "photo", scaleMode });
const PLACED_FILLS: [string, LayerSpec][] = [
  ["a gradient", { fills: [RED, GRADIENT] }],
  ["a gradient from a style", { fills: [GRADIENT], fillStyleId: "S:1" }],
  ["a gradient on a region", { network: region([ring()], { fills: [GRADIENT] }) }],
  [
    "a gradient beside a region of another colour",
    { network: together(region([ring()]), region([ring(0, 20)], { fills: [BLUE] })), fills: [GRADIENT] },
  ],
  ["a cropped image", { fills: [{ ...image("CROP"), imageTransform: matrix(0.5, 0, 0, 0.7, 0.2, 0.1) }] }],
  ["an image that fills", { fills: [image("FILL")] }],
  ["an image that fits", { fills: [image("FIT")] }],
];

/** At least 4 px from every outline in these tests. */
const PROBES = [0, 36, 60, 84, 120, 156, 240, 276].flatMap((x) => [-6, 6].map((y) => ({ x, y })));

/** Returns the check that every fill still shows at every probe as it does now. */
function watchFills(file: HostDocument): () => void {
  file.images.set("photo", { width: 400, height: 300 });
  const before = PROBES.map((probe) => fillsAt(file, probe));
  expect(before.flat()).not.toEqual([]);
  const near = before.map((fills) => fills.map((numbers) => numbers.map((value) => expect.closeTo(value, 4))));
  return () => expect(PROBES.map((probe) => fillsAt(file, probe))).toEqual(near);
}

describe.each(HOSTS)("on the %s host,", (_, behaviour) => {
  test.each([...PLACED_FILLS, ["a tiled image", { fills: [image("TILE")] }]] as typeof PLACED_FILLS)(
    "%s stays where it was on a merged layer",
    async (_, { network = ring(), ...spec }) => {
      const file = newFile(behaviour);
      const id = addOnCanvas(file, network, { ...spec, transform: PLACEMENTS[1][1] });
      const [expectSameFills, art] = [watchFills(file), file.drawings()];
      const result = await (await openOn(file, [id])).merge({ tolerance: 2 });
      expect(result.pointsAfter).toBeLessThan(16);
      expect(distance(art, file.drawings())).toBeLessThan(2);
      expectSameFills();
      expect(file.get(id).fillStyleId).toBe(spec.fillStyleId ?? "");
      expect(file.get(id).fills.map(({ scaleMode }) => scaleMode)).toEqual(art[0].layer.fills.map((p) => p.scaleMode));
    },
  );

  test.each(PLACED_FILLS)("%s stays where it was on combined layers", async (_, { network = ring(), ...spec }) => {
    const file = newFile(behaviour);
    const moved = { ...network, vertices: network.vertices.map(({ x, y }) => ({ x: x + 240, y })) };
    const ids = [network, moved].map((art, i) => addOnCanvas(file, art, { ...spec, transform: PLACEMENTS[i + 1][1] }));
    const expectSameFills = watchFills(file);
    await (await openOn(file, ids)).merge({ combine: true });
    expect(file.layers()).toMatchObject([{ fillStyleId: spec.fillStyleId ?? "" }]);
    expectSameFills();
  });

  test("a gradient on a stroke stays where it was when the path grows by a join", async () => {
    const file = newFile(behaviour);
    const ids = [wave(0, 160), wave(160, 240)].map((network) => file.add({ network, strokes: [GRADIENT] }));
    const look = () => paintAt(file, file.drawings()[0], file.get(ids[0]).strokes[0], { x: 100, y: 10 });
    const before = look();
    await (await openOn(file, ids)).merge({ joinUnlike: true });
    expect(file.layers()).toHaveLength(1);
    expect(look()).toEqual(before.map((value) => expect.closeTo(value, 4)));
  });

  test.each<[string, LayerSpec[]]>([
    [
      "fills without regions",
      [
        { network: ring(0), fills: [RED] },
        { network: ring(60), fills: [GREEN] },
      ],
    ],
    [
      "a hole",
      [
        { network: region([ring(0), ring(0, 20, -1)]), fills: [RED] },
        { network: ring(240), fills: [BLUE] },
      ],
    ],
    ["an unfilled ring", [{ network: ring(120) }, { network: ring(0), fills: [RED] }, { network: ring(240) }]],
    [
      "a faint layer",
      [
        { network: ring(0), fills: [RED] },
        { network: ring(60), fills: [RED], opacity: 0.4 },
      ],
    ],
    ["a filled open loop", [{ network: region([arc(0.1, 0.9)]), fills: [RED] }, { network: wave(300, 400) }]],
    [
      "regions with fills of their own",
      [
        { network: together(region([ring(0)], { fills: [GREEN] }), region([ring(120)])), fills: [RED] },
        { network: region([ring(240), ring(240, 20)], { windingRule: "EVENODD" }), fills: [BLUE] },
      ],
    ],
  ])("combining keeps %s showing as before", async (_, specs) => {
    const file = newFile(behaviour);
    const ids = specs.map((spec) => file.add(spec));
    const [expectSameFills, before] = [watchFills(file), file.snapshot()];
    await (await openOn(file, ids)).merge({ combine: true });
    expect(file.layers()).toHaveLength(1);
    expectSameFills();
    file.undo();
    expect(file.snapshot()).toEqual(before);
  });
});

test("layers that do not touch are each merged in place with their own style", async () => {
  const file = newFile();
  const ids = [RED, GREEN].map((paint, i) => file.add({ network: ring(240 * i), fills: [paint], strokeWeight: i }));
  const result = await (await openOn(file, ids)).merge();
  expect(file.layers()).toMatchObject(
    [RED, GREEN].map((paint, i) => ({ id: ids[i], fills: [paint], strokeWeight: i })),
  );
  expect(result.layers.map(({ changed }) => changed)).toEqual([true, true]);
});

test.each<[string, LayerSpec]>([
  ["has a paint that is placed by its box", { network: ring(), fills: [image("TILE")] }],
  ["has a stroke style that is placed by its box", { network: ring(), strokes: [GRADIENT], strokeStyleId: "S:1" }],
  ["has no regions to say which areas are filled", { network: together(ring(), ring(0, 20, -1)), fills: [RED] }],
])("a layer that %s is not combined, and the result says so", async (reason, spec) => {
  const file = newFile();
  const ids = [
    file.add({ name: "Odd", ...spec }),
    ...[120, 240].map((x) => file.add({ network: ring(x), fills: [BLUE] })),
  ];
  const expectSameFills = watchFills(file);
  const result = await (await openOn(file, ids)).merge({ combine: true });
  expect(file.layers()).toHaveLength(2);
  expect(result.notes).toEqual([
    "2 layers become one, “Vector”: 1 layer goes.",
    `“Odd” ${reason}, so it is kept apart.`,
  ]);
  expectSameFills();
});

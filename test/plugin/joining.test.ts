import { describe, expect, test } from "vitest";
import { type LayerSpec, solid } from "../../playground/host";
import {
  addOnCanvas,
  arc,
  axes,
  GRADIENT,
  PLACEMENTS,
  region,
  through,
  together,
  wave,
  withVertex,
} from "./drivers/art";
import {
  distance,
  gap,
  MEASURING_ERROR,
  networkOf,
  vertexNear,
  verticesOfDegree,
  walkForward,
} from "./drivers/measure";
import { HOSTS, newFile, openOn } from "./drivers/session";

describe.each(HOSTS)("on the %s host,", (_, behaviour) => {
  test("touching paths become one, whatever their order, direction, parent and transform", async () => {
    const file = newFile(behaviour);
    const frame = file.add({ type: "FRAME", transform: axes(70, 160, 9, 9) });
    const parents = [frame, undefined, file.add({ type: "FRAME", parent: frame }), undefined];
    const pieces = [wave(200, 170), wave(0, 30), wave(170, 30), wave(200, 240)];
    const ids = pieces.map((piece, i) => addOnCanvas(file, piece, { parent: parents[i], transform: PLACEMENTS[i][1] }));
    const [before, art] = [file.snapshot(), file.drawings()];
    const result = await (await openOn(file, ids)).merge();

    // The longest survives, and gives the path its direction.
    expect(file.drawings().map(({ layer }) => layer.id)).toEqual([ids[2]]);
    expect(file.selection).toEqual([ids[2]]);
    const path = walkForward(networkOf(file, ids[2]));
    expect([path[0].x, path.at(-1)!.x]).toEqual([expect.closeTo(240, 2), expect.closeTo(0, 2)]);
    expect(path).toHaveLength(result.pointsAfter);
    expect(result.joins.map(({ x }) => Math.round(x)).sort((a, b) => a - b)).toEqual([30, 170, 200]);
    expect(result.notes[0]).toBe("4 layers become one, “Vector”: 3 layers go.");
    expect(distance(art, file.drawings())).toBeLessThan(result.deviation + MEASURING_ERROR);
    expect(result.deviation).toBeLessThanOrEqual(0.5);
    file.undo();
    expect(file.snapshot()).toEqual(before);
  });

  test.each([
    ["plain", (x: number) => through(x, 0, x + 10, 0)],
    ["imported with unfilled open loops", (x: number) => region([through(x, 0, x + 10, 0)])],
  ])("%s pieces of a line are merged across their joints", async (_, piece) => {
    const file = newFile(behaviour);
    const group = file.add({ type: "GROUP" });
    for (const x of [20, 0, 10]) file.add({ network: piece(x), parent: group });
    await (await openOn(file, [group])).merge();
    expect(file.drawings().map(({ outline }) => outline)).toEqual(["M 0 0 L 30 0"]);
  });

  test("ends that meet inside one layer are joined, and a path that meets itself is closed", async () => {
    const file = newFile(behaviour);
    const id = file.add({ network: together(arc(0, 0.4), arc(1, 0.4)) });
    const result = await (await openOn(file, [id])).merge();
    const network = networkOf(file, id);
    expect(result.joins).toHaveLength(2);
    expect(verticesOfDegree(network, 2)).toEqual(network.vertices);
    expect(network.vertices.length).toBeLessThan(8);
  });

  test("three ends that meet make a junction", async () => {
    const file = newFile(behaviour);
    const ids = [wave(0, 100), wave(0, -100), through(0, 0, 0, 80)].map((network) => file.add({ network }));
    await (await openOn(file, ids)).merge();
    const [{ network }, ...others] = file.drawings();
    expect(others).toEqual([]);
    expect(verticesOfDegree(network, 3).map((vertex) => gap(vertex, { x: 0, y: 0 }))).toEqual([expect.closeTo(0, 3)]);
  });
});

test("a deliberate gap stays until the join distance covers it, and then counts in the deviation", async () => {
  const file = newFile();
  const ids = [through(0, 0, 100, 0, 100, 50), through(100, 54, 100, 100)].map((network) => file.add({ network }));
  const session = await openOn(file, ids);
  expect(session.preview({ tolerance: 20 }).result.joins).toEqual([]);
  expect(session.preview({ joinDistance: 3.9 }).result.changed).toBe(false);
  const result = await session.merge({ joinDistance: 4.1 });
  expect([result.joins, result.deviationAt]).toEqual([[{ x: 100, y: 52 }], { x: 100, y: 52 }]);
  expect(result.deviation).toBeGreaterThanOrEqual(2);
  expect(file.drawings()).toHaveLength(1);
});

test("a dot drawn as a tiny stroke is not closed", async () => {
  const file = newFile();
  const id = file.add({ network: together(wave(), through(50, 80, 50.01, 80)), strokeCap: "ROUND" });
  const result = await (await openOn(file, [id])).merge();
  expect(result.joins).toEqual([]);
  expect(verticesOfDegree(networkOf(file, id), 1)).toHaveLength(4);
});

test("an end with an arrowhead is not joined", async () => {
  const file = newFile();
  const arrow = withVertex(wave(0, 100), -1, { strokeCap: "ARROW_EQUILATERAL" });
  const ids = [wave(-100, 0), arrow, wave(100, 200)].map((network) => file.add({ network }));
  await (await openOn(file, ids)).merge();
  const ends = file.drawings().map(({ network }) => verticesOfDegree(network, 1).map(({ strokeCap }) => strokeCap));
  expect(ends.map((caps) => caps.sort())).toEqual([
    ["ARROW_EQUILATERAL", "NONE"],
    ["NONE", "NONE"],
  ]);
});

test("round caps that meet at a corner become a round join, without the layer's corner radius", async () => {
  const file = newFile();
  const style = { strokeCap: "ROUND", cornerRadius: 8 };
  const ids = [through(0, 0, 50, 0), through(50, 0, 0, 10)].map((network) => file.add({ network, ...style }));
  await (await openOn(file, ids)).merge();
  expect(vertexNear(file.drawings()[0].network, { x: 50, y: 0 })).toMatchObject({
    strokeJoin: "ROUND",
    cornerRadius: 0,
  });
});

test.each<[string, LayerSpec, LayerSpec?]>([
  ["colour", { strokes: [solid(1, 0, 0)] }],
  ["weight", { strokeWeight: 3 }],
  ["dashes", { dashPattern: [4, 4] }],
  ["stroke style", { strokeStyleId: "S:1" }],
  ["fill", { fills: [solid(1, 0, 0)] }],
  ["opacity", { opacity: 0.5 }],
  ["effects", { effects: [{ type: "LAYER_BLUR", radius: 2 }] }],
  ["blend mode", { blendMode: "MULTIPLY" }],
  ["the place of a gradient", { strokes: [GRADIENT] }, { strokes: [GRADIENT] }],
])("layers that differ in %s are each merged in place, until the user joins them anyway", async (_, odd, other) => {
  const file = newFile();
  const ids = [file.add({ network: wave(0, 160), ...other }), file.add({ network: wave(160, 240), ...odd })];
  const session = await openOn(file, ids);
  expect(session.preview({ joinUnlike: true }).result.layers).toHaveLength(1);
  const result = await session.merge();
  expect(file.layers()).toMatchObject([{ id: ids[0] }, { id: ids[1] }]);
  expect(result).toMatchObject({ layers: [{ changed: true }, { changed: true }], joins: [], alsoChanges: [] });
  expect(result.unlikeLayers).toEqual({
    text: "2 layers named “Vector” look different, so they are not joined.",
    layerIds: ids,
  });
});

test("of a chart's lines that start at one point, only those that look alike are joined", async () => {
  const file = newFile();
  const ids = [
    { network: through(0, 0, 500, 0) },
    { network: through(0, 0, 0, -300), constraints: { horizontal: "SCALE", vertical: "SCALE" } },
    { network: wave(0, 200), strokes: [solid(1, 0, 0)] },
    { network: through(0, 0, 200, -200), strokes: [solid(0, 1, 0)] },
  ].map((spec) => file.add(spec));
  await (await openOn(file, ids)).merge();
  expect(file.layers().map(({ id }) => id)).toEqual([ids[0], ids[2], ids[3]]);
});

test("joining anyway is not offered for a layer that would still stay apart", async () => {
  const file = newFile();
  const ids = [{ network: wave(0, 160) }, { network: wave(160, 240), strokeWeight: 3, isMask: true }];
  const session = await openOn(
    file,
    ids.map((spec) => file.add(spec)),
  );
  expect(session.preview().result.unlikeLayers).toBeUndefined();
});

test("a join distance of 0 joins nothing, not even ends that coincide", async () => {
  const file = newFile();
  const networks = [through(0, 0, 50, 0), through(50, 0, 50, 50), through(0, 90, 50, 90, 0, 140, 0, 90)];
  const session = await openOn(
    file,
    networks.map((network) => file.add({ network })),
  );
  expect(session.preview().result.pointsAfter).toBe(6);
  expect(session.preview({ joinDistance: 0 }).result.changed).toBe(false);
});

test.each([{}, { combine: true }])("with %j, imported layers are joined only if their marks agree", async (changes) => {
  const file = newFile();
  const marked = (id: string) => ({ enclosure: JSON.stringify({ id, reason: "is in a link" }) });
  const ids = ["a", "a", "b"].map((id, i) => file.add({ network: wave(80 * i, 80 * i + 80), pluginData: marked(id) }));
  const { notes } = await (await openOn(file, ids)).merge(changes);
  expect(file.layers()).toHaveLength(2);
  expect(JSON.parse(file.get(ids[2]).pluginData.merged)).toMatchObject({ tolerance: 0.5 });
  expect(notes).toContainEqual(expect.stringMatching(/top right is in a link, so it is kept apart/));
});

test("before the click, the result says whose style stays", async () => {
  const file = newFile();
  const thin = file.add({ name: "Thin", network: wave(0, 60), strokeJoin: "ROUND" });
  const bold = file.add({ name: "Bold", network: wave(60, 240), strokeWeight: 4, strokes: [solid(1, 0, 0)] });
  const result = await (await openOn(file, [thin, bold])).merge({ joinUnlike: true });
  expect(result.notes).toEqual([
    "2 layers become one, “Bold”: 1 layer goes.",
    "The style of “Bold” stays. It replaces the stroke of “Thin”.",
  ]);
  expect(file.layers()).toMatchObject([{ id: bold, strokeWeight: 4 }]);
  expect(result.pointsAfter).toBeLessThan(15);
});

test("the result says when closing a path will show its fill", async () => {
  const file = newFile();
  const session = await openOn(file, [file.add({ name: "O", network: arc(0, 1), fills: [solid(0, 0, 1)] })]);
  expect(session.preview().result.notes).toEqual(["Once closed, “O” will be filled."]);
});

describe("a path that touches another is merged by itself if it", () => {
  const within = (spec) => (file) => ({ parent: file.add(spec) });
  test.each([
    ["is a mask", () => ({ isMask: true })],
    ["is masked", (file) => void file.add({ type: "ELLIPSE", isMask: true })],
    ["is part of a mask", within({ type: "GROUP", isMask: true })],
    ["is inside a component", within({ type: "COMPONENT" })],
    ["is part of a boolean operation", within({ type: "BOOLEAN_OPERATION" })],
    ["has a brush or a variable width", () => ({ variableWidthStrokeProperties: { widthProfile: "WEDGE" } })],
    ["is placed by auto layout", within({ type: "FRAME", layoutMode: "VERTICAL" })],
  ])("%s", async (reason, prepare) => {
    const file = newFile();
    const free = file.add({ network: through(-90, 0, -40, 0, 0, 0) });
    const held = file.add({ name: "Held", network: through(0, 0, 40, 0, 90, 0), ...prepare(file) });
    const result = await (await openOn(file, [free, held])).merge();
    expect([free, held].map((id) => file.scene.find(id)?.vectorNetwork!.vertices.length)).toEqual([2, 2]);
    expect(result.notes).toEqual([`“Held” ${reason}, so it is kept apart.`]);
  });
});

describe("frames that clip", () => {
  const clipping = (x: number) => ({ type: "FRAME" as const, clipsContent: true, transform: axes(0, 90, x, -50) });

  test("never get art that they would cut off", async () => {
    const file = newFile();
    const inner = addOnCanvas(file, wave(0, 100), { parent: file.add(clipping(0)) });
    const outer = file.add({ network: wave(100, 130) });
    await (await openOn(file, [inner, outer])).merge();
    expect(file.drawings().map(({ layer }) => layer.id)).toEqual([outer]);
  });

  test("keep their art apart when neither can show all of it", async () => {
    const file = newFile();
    const ids = [0, 100].map((x) => addOnCanvas(file, wave(x, x + 100), { parent: file.add(clipping(x)) }));
    const result = await (await openOn(file, ids)).merge();
    expect(file.drawings().map(({ layer }) => layer.id)).toEqual(ids);
    expect(result.notes[0]).toContain("is in a frame that clips its content");
  });
});

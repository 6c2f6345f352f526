import { describe, expect, test } from "vitest";
import { solid } from "../../playground/host";
import { axes, PLACEMENTS, region, ring, through, together, wave, withVertex } from "./drivers/art";
import { distance, gap, MEASURING_ERROR, networkOf, vertexNear, walkForward } from "./drivers/measure";
import { HOSTS, newFile, openOn } from "./drivers/session";

describe.each(HOSTS)("on the %s host, a merged layer", (_, behaviour) => {
  test.each(PLACEMENTS)("stays in place when %s, and one undo brings it back", async (_, transform) => {
    const file = newFile(behaviour);
    const parent = file.add({ type: "FRAME", transform: axes(-20, 50, 30, 40) });
    const id = file.add({ network: wave(), transform, parent });
    const [before, art] = [file.snapshot(), file.drawings()];
    const session = await openOn(file, [id]);
    const result = await session.merge();

    const [path, original] = [networkOf(file, id), art[0].network].map(walkForward);
    expect([result.pointsBefore, result.pointsAfter]).toEqual([61, path.length]);
    expect(path.length).toBeLessThan(15);
    expect(distance(art, file.drawings())).toBeLessThan(result.deviation + MEASURING_ERROR);
    expect(result.deviation).toBeLessThanOrEqual(0.5);
    expect(gap(path[0], original[0])).toBeLessThan(0.002);
    expect(gap(path.at(-1)!, original.at(-1)!)).toBeLessThan(0.002);
    expect(session.toast).toMatch(new RegExp(`^61 → ${path.length} points, within 0\\.\\d+ px$`));
    file.undo();
    expect(file.snapshot()).toEqual(before);
  });

  test("keeps its id, its place among the layers and all its properties", async () => {
    const file = newFile(behaviour);
    const properties = {
      name: "<b>Wave</b>",
      fills: [solid(1, 0, 0)],
      fillStyleId: "S:1",
      strokeStyleId: "S:2",
      effects: [{ type: "LAYER_BLUR", radius: 2 }],
      boundVariables: { opacity: { type: "VARIABLE_ALIAS", id: "V:1" } },
      isMask: true,
      constraints: { horizontal: "SCALE", vertical: "CENTER" },
      reactions: [{ trigger: { type: "ON_CLICK" } }],
    };
    const ids = [{}, properties, {}].map((spec) => file.add({ network: region([ring()]), ...spec }));
    await (await openOn(file, [ids[1]])).merge();
    expect(file.layers().map(({ id }) => id)).toEqual(ids);
    expect(file.get(ids[1])).toMatchObject({ ...properties, relaunchData: { open: expect.any(String) } });
    expect(file.get(ids[1]).vectorNetwork!.regions).toEqual([{ windingRule: "NONZERO", loops: [expect.any(Array)] }]);
    expect(ids.map((id) => networkOf(file, id).vertices.length < 64)).toEqual([false, true, false]);
  });

  test("keeps its arrowhead, direction and width profile", async () => {
    const file = newFile(behaviour);
    const profile = { widthProfile: "CUSTOM", variableWidthPoints: [{ position: 0.3, width: 2 }] };
    const network = withVertex(wave(240, 0), -1, { strokeCap: "ARROW_LINES" });
    const id = file.add({ network, variableWidthStrokeProperties: profile });
    await (await openOn(file, [id])).merge();
    const path = walkForward(networkOf(file, id));
    expect(path[0]).toMatchObject({ x: expect.closeTo(240, 3), strokeCap: "NONE" });
    expect(path.at(-1)).toMatchObject({ x: expect.closeTo(0, 3), strokeCap: "ARROW_LINES" });
    expect(file.get(id).variableWidthStrokeProperties).toEqual(profile);
  });

  test.each([
    { dashPattern: [4, 2] },
    { variableWidthStrokeProperties: { widthProfile: "TAPER" } },
    { complexStrokeProperties: { type: "BRUSH", brushType: "STRETCH", brushName: "CUSTOM" } },
  ])("keeps the start of a closed path with %j", async (stroke) => {
    const file = newFile(behaviour);
    const id = file.add({ network: ring(), ...stroke });
    await (await openOn(file, [id])).merge({ keepExtremes: true });
    const { vertices, segments } = networkOf(file, id);
    expect(segments.length).toBeLessThan(10);
    expect(gap(vertices[segments[0].start], ring().vertices[0])).toBeLessThan(1e-3);
    expect(file.get(id)).toMatchObject(stroke);
  });

  test("does not bend where a point claims a mirroring that its handles lack", async () => {
    const file = newFile(behaviour);
    const [tangentStart, tangentEnd] = [20, -20].map((x) => ({ x, y: 30 }));
    const arches = withVertex(through(0, 100, 60, 100, 120, 100), 1, { handleMirroring: "ANGLE_AND_LENGTH" });
    const segments = arches.segments.map((segment) => ({ ...segment, tangentStart, tangentEnd }));
    const id = file.add({ network: together(wave(), { ...arches, segments }) });
    const art = file.drawings();
    await (await openOn(file, [id])).merge();
    expect(distance(art, file.drawings())).toBeLessThan(0.5);
  });

  test.each(PLACEMENTS)("neither moves nor pushes its neighbour in auto layout when %s", async (_, transform) => {
    const file = newFile(behaviour);
    const parent = file.add({ type: "FRAME", layoutMode: "HORIZONTAL" });
    const ids = [ring(), wave(), wave()].map((network) => file.add({ network, parent, transform }));
    const art = file.drawings();
    const result = await (await openOn(file, ids.slice(0, 2))).merge({ tolerance: 1 });
    expect(result.pointsAfter).toBeLessThan(30);
    expect(result.deviation).toBeLessThanOrEqual(1);
    expect(distance(art, file.drawings())).toBeLessThan(result.deviation + MEASURING_ERROR);
    expect(distance(art.slice(2), file.drawings().slice(2))).toBeLessThan(1e-3);
  });

  test("is not taken for edited when the layers before it have refitted its group or its auto layout", async () => {
    const file = newFile(behaviour);
    const wobble = through(0, 0, 15, 0, 30, 0.1, 45, 0, 60, -0.1, 90, 0);
    const parents = [file.add({ type: "GROUP" }), file.add({ type: "FRAME", layoutMode: "VERTICAL" })];
    for (const parent of parents) {
      for (const network of [ring(-900), wobble, ring(50.3), wave(0.7, 99)]) file.add({ network, parent });
    }
    const art = file.drawings();
    const result = await (await openOn(file, parents)).merge();
    expect(result.layers.map(({ changed }) => changed)).not.toContain(false);
    expect(distance(art.slice(0, 4), file.drawings().slice(0, 4))).toBeLessThan(0.5);
  });

  test("keeps a pinned point, and all outside a picked stretch", async () => {
    const file = newFile(behaviour);
    const [id, other] = [file.add({ network: wave() }), file.add({ network: ring(400) })];
    const untouched = file.get(other);
    const only = { [id]: Array.from({ length: 30 }, (_, i) => 10 + i) };
    await (await openOn(file, [id, other])).merge({}, { pinned: { [id]: [23] }, only });
    const merged = networkOf(file, id);
    const isKept = wave().vertices.map((vertex) => vertexNear(merged, vertex) !== undefined);
    expect([...isKept.slice(0, 11), isKept[23], ...isKept.slice(40)]).not.toContain(false);
    expect(merged.vertices.length).toBeLessThan(40);
    expect(file.get(other)).toBe(untouched);
  });

  test("becomes one cubic in one-curve mode", async () => {
    const file = newFile(behaviour);
    const id = file.add({ network: wave(0, 120), transform: axes(90, 180, 7, 9) });
    const art = file.drawings();
    const result = await (await openOn(file, [id])).merge({ mode: "one-curve", degree: 3 });
    expect(networkOf(file, id).segments).toHaveLength(1);
    expect(gap(result.curves[0].controlPoints[0], { x: 7, y: 9 })).toBeLessThan(1e-3);
    expect(distance(art, file.drawings())).toBeLessThan(result.deviation + MEASURING_ERROR);
  });
});

test.each([{ boxHoldsIsolatedVertices: true }, { boxHoldsIsolatedVertices: true, refitFollowsRotation: false }])(
  "a stray point outside the path does not shift it on a host with %j",
  async (behaviour) => {
    const file = newFile(behaviour);
    const network = together(wave(), { vertices: [{ x: -70, y: -90 }], segments: [] });
    const id = file.add({ network, transform: axes(37, 127) });
    const art = file.drawings();
    await (await openOn(file, [id])).merge();
    expect(distance(art, file.drawings())).toBeLessThan(0.5);
  },
);

test("a merge that changes nothing writes nothing, and says so", async () => {
  const file = newFile();
  const session = await openOn(file, [file.add({ network: through(0, 0, 50, 0, 50, 50) })]);
  const steps = file.scene.stepCount;
  await session.merge();
  expect([session.plugin.writes, file.scene.stepCount, session.canUndo]).toEqual([[], steps, false]);
  expect(session.toast).toContain("Nothing changed");
});

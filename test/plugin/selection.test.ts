import { describe, expect, test } from "vitest";
import { type LayerSpec, solid } from "../../playground/host";
import { MIXED } from "../../playground/host/layers";
import { axes, GRADIENT, region, ring, through, wave } from "./drivers/art";
import { distance, fillsAt } from "./drivers/measure";
import { HOSTS, newFile, openOn, Session, STEADY_ENGINE } from "./drivers/session";

test("groups and frames stand for the paths in them, from back to front", async () => {
  const file = newFile();
  const frame = file.add({ type: "FRAME" });
  const group = file.add({ type: "GROUP", parent: frame });
  const ids = [group, group, frame, undefined].map((parent, i) => file.add({ network: ring(200 * i), parent }));
  const { selection } = await openOn(file, [ids[3], frame]);
  expect(selection.layers.map(({ id }) => id)).toEqual(ids);
  expect(selection.size).toBeCloseTo(700, 0);
});

test.each<[string, LayerSpec, LayerSpec?]>([
  ["is locked", { locked: true }],
  ["is hidden", { visible: false }],
  ["is inside a locked layer", {}, { type: "GROUP", locked: true }],
  ["is inside a hidden layer", {}, { type: "FRAME", visible: false }],
  ["is inside an instance", {}, { type: "INSTANCE" }],
  ["is an instance", { type: "INSTANCE" }],
  ["is text on a path", { type: "TEXT_PATH" }],
  ["has a path that cannot be read", { unreadable: true }],
  ["has a path that cannot be read", { pathsUnreadable: true }],
  ["has a path that cannot be read", { pathsUnreadable: true, transform: axes(0, 0) }],
  ["has a missing font: install or replace it first", { type: "TEXT", hasMissingFont: true }],
  ["has no path", { network: { vertices: [], segments: [] } }],
  ["has no path", { type: "SLICE" }],
  ["has no outline to read: flatten it first", { type: "BOOLEAN_OPERATION", network: undefined }],
  ["has mixed styles: flatten it first", { type: "TEXT", fills: MIXED as never }],
  ["has a brush: flatten it first", { type: "LINE", complexStrokeProperties: { type: "BRUSH" } }],
  [
    "is placed by auto layout, and would shift as a vector",
    { type: "STAR", network: undefined },
    { type: "FRAME", layoutMode: "VERTICAL" },
  ],
])("a layer that %s is named and left alone, and the rest goes ahead", async (reason, spec, parentSpec) => {
  const file = newFile();
  const odd = file.add({ name: "Odd", network: ring(), parent: parentSpec && file.add(parentSpec), ...spec });
  const [untouched, plain] = [file.get(odd), file.add({ network: wave() })];
  const session = await openOn(file, [odd, plain]);
  expect(session.selection.skipped).toEqual([{ name: "Odd", reason }]);
  await session.merge();
  expect(file.get(odd)).toBe(untouched);
  expect(file.get(plain).vectorNetwork!.vertices.length).toBeLessThan(15);
});

test("the content of a slot can be merged, though it is inside an instance", async () => {
  const file = newFile();
  const slot = file.add({ type: "SLOT", parent: file.add({ type: "INSTANCE" }) });
  const id = file.add({ network: wave(), parent: slot });
  await (await openOn(file, [id])).merge();
  expect(file.get(id).vectorNetwork!.vertices.length).toBeLessThan(15);
});

test("the panel follows the selection, its layers and the page, and previewing writes nothing", async () => {
  const file = newFile();
  const group = file.add({ type: "GROUP" });
  const [first, other] = [file.add({ network: wave(), parent: group }), file.add({ type: "ELLIPSE" })];
  const session = await openOn(file, []);
  const after = async (action: () => unknown) => {
    const count = session.all("selection").length;
    action();
    await session.clock.run();
    return session.all("selection").length > count ? session.selection.layers.length : "not sent";
  };
  expect(await after(() => file.select([group]))).toBe(1);
  expect(await after(() => file.edit(first, { transform: axes(0, 90, 5, 5) }))).toBe(1);
  expect(session.plugin.networkReads).toEqual([first]);
  expect(await after(() => file.edit(other, { name: "Renamed" }))).toBe("not sent");
  expect(await after(() => file.add({ network: ring(), parent: group }))).toBe(2);
  expect(await after(() => file.edit(first, { network: wave(0, 100) }))).toBe(2);
  expect(await after(() => file.edit(group, { locked: true }))).toBe(0);
  expect(await after(() => file.select([other]))).toBe(1);
  expect(await after(() => file.goToPage(file.addPage()))).toBe(0);
  const onNewPage = file.add({ network: wave() });
  expect(await after(() => file.select([onNewPage]))).toBe(1);
  expect(await after(() => file.remove(onNewPage))).toBe(0);
  const revisions = session.all("selection").map(({ selection }) => selection.revision);
  expect(new Set(revisions).size).toBe(revisions.length);
  expect(session.plugin.writes).toEqual([]);
});

describe.each(HOSTS)("on the %s host,", (_, behaviour) => {
  test.each(["LINE", "RECTANGLE", "ELLIPSE", "POLYGON", "STAR"] as const)(
    "a %s with no point to spare stays what it is",
    async (type) => {
      const file = newFile(behaviour);
      const session = await openOn(file, [file.add({ type })]);
      expect(session.selection.layers).toHaveLength(1);
      expect(session.preview({ tolerance: 0.01 }).result).toMatchObject({ changed: false, notes: [] });
    },
  );

  test.each([
    ["TEXT", "text"],
    ["BOOLEAN_OPERATION", "boolean operation"],
  ] as const)("%s that loses points becomes a vector with the same look and place", async (type, word) => {
    const file = newFile(behaviour);
    const properties = {
      name: "O",
      opacity: 0.5,
      dashPattern: [3, 1],
      strokeStyleId: "S:2",
      effects: [{ type: "LAYER_BLUR", radius: 2 }],
      constraints: { horizontal: "SCALE", vertical: "CENTER" },
      reactions: [{ trigger: { type: "ON_CLICK" } }],
      boundVariables: { opacity: { type: "VARIABLE_ALIAS", id: "V:1" } },
    };
    const network = region([ring(), ring(0, 20, -1)]);
    const shape = { ...properties, type, network, fills: [GRADIENT], transform: axes(37, 127) };
    const [, id] = [{ type: "STAR" as const }, shape, { type: "STAR" as const }].map((spec) => file.add(spec));
    const [before, art, [fill]] = [file.snapshot(), file.drawings(), fillsAt(file, { x: -35, y: 0 })];
    const session = await openOn(file, [id]);
    const result = await session.merge();

    expect(result.notes).toEqual([`The ${word} “O” becomes a vector.`]);
    expect(file.layers()[1]).toMatchObject({ ...properties, type: "VECTOR" });
    expect(file.selection).toEqual([file.layers()[1].id]);
    expect(distance(art, file.drawings())).toBeLessThan(0.5);
    expect(fillsAt(file, { x: -35, y: 0 })).toEqual([fill.map((value) => expect.closeTo(value, 4))]);
    expect(fillsAt(file, { x: -5, y: 0 })).toEqual([]);
    await session.ask({ type: "undo" });
    expect([file.snapshot(), file.selection]).toEqual([before, [id]]);
  });

  test("lines that touch become one vector", async () => {
    const file = newFile(behaviour);
    const lift = behaviour.lineStrokeIsAbove ? 0.5 : 0;
    const ids = [axes(0, 90, 0, lift), axes(90, 180, 100 - lift, 0)].map((transform) =>
      file.add({ type: "LINE", transform }),
    );
    const result = await (await openOn(file, ids)).merge();
    expect(result.notes).toEqual([
      "2 layers become one, “Line”: 1 layer goes.",
      "2 layers named “Line” become vectors.",
    ]);
    expect(file.layers()).toMatchObject([{ type: "VECTOR" }]);
    expect(distance([{ network: through(0, 0, 100, 0, 100, 100) }], file.drawings())).toBeLessThan(1e-3);
  });

  test("a rounded rectangle is not rounded again when it is combined", async () => {
    const file = newFile(behaviour);
    const specs = [
      { type: "ELLIPSE", transform: axes(0, 90, 200, 0) },
      { type: "RECTANGLE", cornerRadius: 20 },
    ] as const;
    const ids = specs.map((spec) => file.add({ ...spec, fills: [solid(1, 0, 0)] }));
    const art = file.drawings();
    await (await openOn(file, ids)).merge({ combine: true, tolerance: 0.1 });
    expect(distance(art, file.drawings())).toBeLessThan(0.1);
    const radii = file.drawings().map(({ network }) => Math.max(...network.vertices.map((v) => v.cornerRadius!)));
    expect(radii).toEqual([0]);
  });
});

test("a shape inside a selected group is named and left alone", async () => {
  const file = newFile();
  const parent = file.add({ type: "GROUP" });
  file.add({ type: "ELLIPSE", parent });
  const { selection } = await openOn(file, [parent]);
  expect(selection).toMatchObject({ layers: [], skipped: [{ reason: "is not a vector yet: select it by itself" }] });
});

test("many layers reach the panel whole and in order, also when they follow a selection given up half way", async () => {
  const file = newFile();
  const ids = Array.from({ length: 250 }, (_, i) => file.add({ network: through(0, i, 9, i) }));
  file.select(ids);
  const session = await Session.launch(file, { command: "open", engine: STEADY_ENGINE });
  await session.clock.run(() => session.all("layers").length > 0);
  file.select(ids.slice(30));
  await session.clock.run();
  expect(session.selection.layers.map(({ id }) => id)).toEqual(ids.slice(30));
});

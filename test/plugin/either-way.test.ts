/** Where Figma may behave in either of two ways, the plugin is right in both. */
import { describe, expect, test } from "vitest";
import { MODES } from "../../shared/network/options";
import { CONTRARY, type LayerSpec, solid } from "../../playground/host";
import { product, translation } from "../../playground/host/geometry";
import { axes, region, ring, through, together, wave } from "./drivers/art";
import { HOSTS, newFile, openOn, Session } from "./drivers/session";

const [RED, BLUE] = [solid(1, 0, 0), solid(0, 0, 1)];
const VARIABLE = { type: "VARIABLE_ALIAS", id: "V:1" };
const LINKED_FILLS: [string, LayerSpec][] = [
  ["style", { fills: [RED], fillStyleId: "S:1" }],
  ["variable", { fills: [{ ...RED, boundVariables: { color: VARIABLE } }], boundVariables: { fills: [VARIABLE] } }],
];

describe.each([true, false])("if inherited fills name what they follow is %s,", (inheritedFillsNameLinks) => {
  const behaviour = { inheritedFillsNameLinks, equalFillsOverride: true };

  test.each(LINKED_FILLS)("merged art follows its %s", async (_, spec) => {
    const file = newFile(behaviour);
    const id = file.add({ network: region([ring()]), ...spec });
    await (await openOn(file, [id])).merge();
    expect(file.get(id)).toMatchObject(spec);
    file.edit(id, { fills: [BLUE] });
    expect(file.drawings()[0].areas).toMatchObject([{ fills: [BLUE] }]);
  });

  test.each(LINKED_FILLS)("absorbed art takes its %s along", async (_, spec) => {
    const file = newFile(behaviour);
    const ids = [spec, { fills: [BLUE] }].map((own, i) => file.add({ network: region([ring(200 * i)]), ...own }));
    await (await openOn(file, ids)).merge({ combine: true });
    const { fills, fillStyleId } = spec;
    const followed = expect.objectContaining({ fills, ...(fillStyleId && { fillStyleId }) });
    expect(file.get(ids[1]).vectorNetwork!.regions).toContainEqual(followed);
  });

  test.each(LINKED_FILLS)("mixed fills keep their %s, or are left alone", async (_, spec) => {
    const file = newFile({ ...behaviour, regionFillsReadAsMixed: true });
    const id = file.add({ network: together(region([ring()]), region([ring(200)], { fills: [BLUE] })), ...spec });
    const session = await openOn(file, [id]);
    if (!inheritedFillsNameLinks) return expect(session.selection.skipped[0].reason).toContain("would be detached");
    await session.merge();
    expect(file.get(id).vectorNetwork!.regions![0]).toMatchObject({ fills: spec.fills });
    expect(file.get(id).vectorNetwork!.regions![0].fillStyleId).toBe(spec.fillStyleId);
  });
});

test("a region keeps a variable of its own that has the layer's colour for now", async () => {
  const file = newFile();
  const fills = [{ ...RED, boundVariables: { color: VARIABLE } }];
  const id = file.add({ network: region([ring()], { fills }), fills: [RED] });
  await (await openOn(file, [id])).merge();
  expect(file.get(id).vectorNetwork!.regions).toMatchObject([{ fills }]);
});

describe("text", () => {
  const fonts = ["Regular", "Bold"].map((style) => ({ family: "Lora", style }));

  function fileWith(type: "TEXT" | "BOOLEAN_OPERATION", spec: LayerSpec = {}) {
    const file = newFile({ copyingTextNeedsFonts: true });
    const id = file.add({ type, name: "O", network: region([ring()]), ...(type === "TEXT" && { fonts, ...spec }) });
    if (type !== "TEXT") file.add({ type: "TEXT", parent: id, fonts, ...spec });
    return { file, id };
  }

  test.each(["TEXT", "BOOLEAN_OPERATION"] as const)("in a %s has all its fonts loaded", async (type) => {
    const { file, id } = fileWith(type);
    await (await openOn(file, [id])).merge();
    expect(file.layers()).toMatchObject([{ type: "VECTOR" }]);
  });

  test("with a missing font has its boolean operation skipped", async () => {
    const { file, id } = fileWith("BOOLEAN_OPERATION", { hasMissingFont: true });
    expect((await openOn(file, [id])).selection.skipped[0].reason).toContain("has a missing font");
  });

  test("whose font fails to load is left as it is, and the font is named", async () => {
    const { file, id } = fileWith("TEXT");
    file.brokenFonts.add("Lora");
    const session = await openOn(file, [id]);
    await session.ask(session.preview());
    const message = "The font “Lora Regular” could not be loaded. Nothing was changed.";
    expect([session.answers, session.plugin.writes]).toEqual([[{ type: "failed", message }], []]);
  });
});

describe("if a merge in a group is reported to move its siblings,", () => {
  async function merging() {
    const file = newFile(CONTRARY);
    const outer = file.add({ type: "GROUP" });
    const inner = file.add({ type: "GROUP", parent: outer });
    const siblings = [inner, outer].map((parent) => file.add({ type: "STAR", parent, transform: axes(0, 90, 9.1, 7) }));
    const session = await openOn(file, [file.add({ network: ring(), parent: inner })]);
    session.send(session.preview());
    await session.clock.run(() => session.answers.length > 0);
    return { file, siblings, session };
  }

  test("the panel's Undo stays", async () => {
    const { session } = await merging();
    await session.clock.run();
    expect(session.canUndo).toBe(true);
  });

  test.each(["moves", "resizes"])("Undo goes if the user %s one at once", async (edit) => {
    const { file, siblings, session } = await merging();
    const transform = product(translation(1, 0), file.get(siblings[0]).relativeTransform);
    file.edit(siblings[0], edit === "moves" ? { transform } : { width: 101 });
    await session.clock.run();
    expect(session.canUndo).toBe(false);
  });
});

describe("a layer whose path data cannot be read", () => {
  function fileOfTwo(behaviour = {}) {
    const file = newFile(behaviour);
    const ids = [file.add({ name: "Odd", network: ring(500) }), file.add({ network: wave() })];
    file.select(ids);
    return { file, ids };
  }

  test("is named by a command, which merges the rest", async () => {
    const { file, ids } = fileOfTwo();
    file.edit(ids[0], { pathsUnreadable: true });
    expect((await Session.run(file, { command: "merge" })).toast).toMatch(/^61 → .*1 skipped: “Odd” has a path that/);
  });

  test("since the preview makes one merge stale, and not the next", async () => {
    const { file, ids } = fileOfTwo({ nodeChangeDelay: 80 });
    const session = await Session.run(file);
    session.send(session.preview());
    file.edit(ids[0], { pathsUnreadable: true });
    await session.clock.run();
    expect([session.answers, session.selection.skipped]).toMatchObject([[{ type: "stale" }], [{ name: "Odd" }]]);
    await session.merge();
  });

  test("once it is being written is still finished", async () => {
    const { file, ids } = fileOfTwo({ asyncWrites: "late" });
    const session = await Session.run(file);
    session.send(session.preview());
    await session.clock.run(() => session.plugin.pendingWrites > 0);
    file.edit(ids[0], { pathsUnreadable: true });
    await session.clock.run();
    expect(session.answers).toMatchObject([{ type: "merged" }]);
  });
});

test.each(HOSTS)("on the %s host, no property is read of a type that lacks it", async (_, behaviour) => {
  const file = newFile(behaviour);
  const holders = ["SECTION", "FRAME", "COMPONENT", "GROUP"] as const;
  const parent = holders.reduce((around, type) => file.add({ type, parent: around }), file.currentPage);
  const drawn = ["VECTOR", "HIGHLIGHT", "TEXT_PATH", "TEXT", "BOOLEAN_OPERATION"] as const;
  const others = ["LINE", "SLICE", "INSTANCE", "RECTANGLE", "ELLIPSE", "POLYGON", "STAR"] as const;
  const ids = [
    ...drawn.map((type, i) => file.add({ type, parent, network: region([ring(200 * i)]), fills: [RED] })),
    ...others.map((type) => file.add({ type, parent })),
  ];
  const session = await openOn(file, ids);
  await session.merge({ combine: true, keepCopy: true });
  expect([session.selection.skipped.length, [...session.plugin.missingReads]]).toEqual([3, []]);
});

test("a section, which has no render bounds, still counts as lying between two layers", async () => {
  const file = newFile();
  const [head, , tail] = [
    { network: wave(0, 200) },
    { type: "SECTION" as const, name: "Ideas", fills: [RED], transform: axes(0, 90, 210, -50) },
    { name: "Tail", network: wave(200, 240) },
  ].map((spec) => file.add(spec));
  const { notes } = await (await openOn(file, [head, tail])).merge();
  expect(notes).toEqual(["“Tail” would go behind “Ideas”, so it is kept apart."]);
});

test("an error toast goes by itself", async () => {
  const { plugin } = await Session.run(newFile({ errorToastsStay: true }), { command: "merge" });
  expect(plugin.toasts.map(({ error, timeout }) => [error, Number.isFinite(timeout)])).toEqual([[true, true]]);
});

test.each(MODES)("in %s, new points keep the cap and join where an unstyled one would get none", async (mode) => {
  const file = newFile({ verticesInheritStyle: false });
  const style = { strokeCap: "ROUND", strokeJoin: "ROUND" };
  const parent = file.add({ type: "FRAME", layoutMode: "VERTICAL" });
  const specs = [{ network: ring(), parent }, { network: wave(0, 200) }, { network: wave(200, 240) }];
  const ids = [...specs, { network: through(0, 300, 50, 300, 99, 300, 99, 400) }].map((spec) =>
    file.add({ ...spec, ...style }),
  );
  await (await openOn(file, ids)).merge({ mode });
  for (const { network } of file.drawings()) for (const vertex of network.vertices) expect(vertex).toMatchObject(style);
});

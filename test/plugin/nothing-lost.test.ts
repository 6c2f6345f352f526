/** By default a merge changes paths and nothing else. Anything more is in the notes before, and in the toast after. */
import { describe, expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { type HostDocument, type LayerSpec, solid } from "../../playground/host";
import { addOnCanvas, arc, axes, GRADIENT, LINK, region, ring, through, wave, withVertex } from "./drivers/art";
import { distance } from "./drivers/measure";
import { HOSTS, newFile, openOn, Session } from "./drivers/session";

const [RED, GREEN, BLUE, WHITE] = [solid(1, 0, 0), solid(0, 1, 0), solid(0, 0, 1), solid(1, 1, 1)];
const VARIABLE = { type: "VARIABLE_ALIAS", id: "V:1" };
const EXPORTED = { exportSettings: [{ format: "SVG" }] };
const TEXT: LayerSpec = { type: "TEXT", network: region([ring(600)]) };

const ATTACHMENTS: [string, LayerSpec][] = [
  ["a prototype link", { reactions: [LINK] }],
  ["export settings", EXPORTED],
  ["a component property", { componentPropertyReferences: { visible: "Show#1:0" } }],
  ["an annotation", { annotations: [{ label: "Keep" }] }],
  ["an animation", { manualKeyframeTracks: { OPACITY: {} } }],
  ["a variable mode", { explicitVariableModes: { "C:1": "dark" } }],
  ["a visibility variable", { boundVariables: { visible: VARIABLE } }],
  ["a size variable", { boundVariables: { width: VARIABLE } }],
];

const idsOf = (file: HostDocument) => file.layers().map(({ id }) => id);

describe.each(HOSTS)("on the %s host,", (_, behaviour) => {
  function fileOf(...specs: LayerSpec[]) {
    const file = newFile(behaviour);
    return { file, ids: specs.map((spec) => file.add(spec)) };
  }

  test.each(ATTACHMENTS)("a layer with %s is kept apart", async (words, spec) => {
    const { file, ids } = fileOf({ type: "COMPONENT" });
    for (const own of [{ network: wave(0, 200) }, { name: "Tail", network: wave(200, 240), ...spec }]) {
      file.add({ ...own, parent: ids[0] });
    }
    const before = idsOf(file);
    const { notes, alsoChanges } = await (await openOn(file, ids)).merge();
    expect([notes, alsoChanges, idsOf(file)]).toEqual([[`“Tail” has ${words}, so it is kept apart.`], [], before]);
  });

  test("a path stays in a group that something hangs on, while paths within that group are joined", async () => {
    const { file, ids } = fileOf({ type: "FRAME" }, { type: "FRAME" });
    file.add({ network: wave(0, 160), parent: ids[0] });
    const group = file.add({ type: "GROUP", name: "Icon", parent: ids[1], reactions: [LINK], ...EXPORTED });
    for (const x of [160, 200]) file.add({ name: `At ${x}`, network: wave(x, x + 40), parent: group });
    const { notes } = await (await openOn(file, ids)).merge();
    expect(notes).toEqual([
      expect.stringMatching(/^2 layers become one, “At \d+”: 1 layer goes\.$/),
      "“At 160” is in “Icon”, which has a prototype link and export settings, so it is kept apart.",
    ]);
    expect(file.scene.find(group)!.children).toHaveLength(1);
  });

  test("the notes count the layers and the groups that go, and the toast the layers", async () => {
    const { file, ids } = fileOf({ name: "Long", network: wave(0, 200) }, { type: "GROUP" });
    file.add({ network: wave(200, 240), parent: file.add({ type: "GROUP", parent: ids[1] }) });
    const session = await openOn(file, ids);
    expect((await session.merge()).notes).toEqual(["2 layers become one, “Long”: 1 layer and 2 emptied groups go."]);
    expect([idsOf(file), session.toast]).toEqual([[ids[0]], expect.stringContaining("2 layers joined into 1")]);
  });

  test("art that leaves its frame is named", async () => {
    const { file, ids } = fileOf({ network: wave(0, 200) }, { type: "FRAME", name: "Card" });
    file.add({ name: "Tail", network: wave(200, 240), parent: ids[1] });
    const { notes, alsoChanges } = await (await openOn(file, ids)).merge();
    expect([notes[1], alsoChanges]).toEqual(["The art of “Tail” moves from “Card” to the page.", ["frames"]]);
  });

  test("Combine names what it loses, before and after", async () => {
    const { file, ids } = fileOf({ network: wave() }, { name: "Button", network: wave(400, 440), reactions: [LINK] });
    const session = await openOn(file, ids);
    expect((await session.merge({ combine: true })).notes).toContain(
      "“Button” has a prototype link, which will be lost.",
    );
    expect(session.toast).toContain("Also changed: prototype link");
  });

  test.each([
    [210, 2, ["“Tail” would go behind “Card”, so it is kept apart."]],
    [500, 1, ["2 layers become one, “Vector”: 1 layer goes."]],
  ])("a stroke above a card at x = %i is joined only if it stays in sight", async (x, paths, notes) => {
    const card: LayerSpec = { type: "RECTANGLE", name: "Card", fills: [WHITE], transform: axes(0, 90, x, -50) };
    const { file, ids } = fileOf({ network: wave(0, 200) }, card, { name: "Tail", network: wave(200, 240) });
    expect((await (await openOn(file, [ids[0], ids[2]])).merge()).notes).toEqual(notes);
    expect(file.layers()).toHaveLength(paths + 1);
  });

  test("Combine warns when a fill comes in front of a layer between", async () => {
    const discs = Object.entries({ RED, GREEN, BLUE });
    const { file, ids } = fileOf(
      ...discs.map(([name, paint], i) => ({ name, network: ring(60 * i), fills: [paint], strokes: [] })),
    );
    const { result } = (await openOn(file, [ids[0], ids[2]])).preview({ combine: true });
    expect([result.notes[1], result.alsoChanges]).toEqual(["“RED” comes in front of “GREEN”.", ["layer order"]]);
  });

  test.each([
    ["a locked layer", { locked: true }],
    ["a hidden layer", { visible: false }],
    ["a layer with export settings", EXPORTED],
  ])("a boolean operation that holds %s is skipped", async (words, spec) => {
    const { file, ids } = fileOf({ type: "BOOLEAN_OPERATION", name: "Union", network: region([ring()]) });
    file.add({ type: "ELLIPSE", parent: file.add({ type: "GROUP", parent: ids[0] }), ...spec });
    const skipped = [{ name: "Union", reason: `holds ${words}, which a vector would lose` }];
    expect((await openOn(file, ids)).selection).toMatchObject({ layers: [], skipped });
  });

  test.each<[string, LayerSpec, LayerSpec]>([
    ["a size variable", { boundVariables: { height: VARIABLE } }, { type: "GROUP" }],
    ["a boolean operation's gradient", {}, { type: "BOOLEAN_OPERATION", fills: [GRADIENT] }],
  ])("a box that %s goes by stays", async (_, spec, parentSpec) => {
    const { file, ids } = fileOf(parentSpec);
    const id = file.add({ network: ring(), parent: ids[0], ...spec });
    const { width, height } = file.get(id);
    expect((await (await openOn(file, [id])).merge({ tolerance: 2 })).pointsAfter).toBeLessThan(10);
    expect(file.get(id)).toMatchObject({ width: expect.closeTo(width, 4), height: expect.closeTo(height, 4) });
  });

  test.each(["NONE", "ROUND", "SQUARE"])(
    "thick lines with the cap %s stay where they were drawn",
    async (strokeCap) => {
      const line = { type: "LINE", strokeWeight: 10, strokeCap } as const;
      const { file, ids } = fileOf(line, { ...line, transform: axes(60, 150, 300, 0) });
      const art = file.drawings();
      await (await openOn(file, ids)).merge({ combine: true });
      expect(file.layers()).toMatchObject([{ type: "VECTOR" }]);
      expect(distance(art, file.drawings())).toBeLessThan(1e-3);
    },
  );

  test.each([
    ["closed", ring(), 0],
    ["ending on their start", arc(0, 1), 0],
    ["open", wave(), 1],
  ])("two copies of a path, %s, stay two layers without a join", async (_, network, noteCount) => {
    const { file, ids } = fileOf({ network }, { network });
    const { joins, notes } = await (await openOn(file, ids)).merge();
    expect([joins, idsOf(file)]).toEqual([[], ids]);
    expect(notes).toEqual(
      Array(noteCount).fill("“Vector” (1st in the layer list) lies on a copy of itself, so it is kept apart."),
    );
  });

  test("an end with an arrowhead that is not joined gets a note", async () => {
    const arrow = withVertex(wave(0, 100), -1, { strokeCap: "ARROW_LINES" });
    const { file, ids } = fileOf({ name: "Arrow", network: arrow }, { network: wave(100, 200) });
    expect((await (await openOn(file, ids)).merge()).notes).toEqual([
      "An end with an arrowhead is not joined, in “Arrow”.",
    ]);
  });

  test.each(["VECTOR", "BOOLEAN_OPERATION"] as const)("a %s keeps a pattern beside a gradient", async (type) => {
    const file = newFile(behaviour);
    const paints = [{ type: "PATTERN", sourceNodeId: "9:9", visible: false }, GRADIENT];
    const id = addOnCanvas(file, region([ring()]), { type, fills: paints, strokes: paints });
    const session = await openOn(file, [id]);
    await session.merge({ tolerance: 2 });
    const kinds = paints.map(({ type }) => ({ type }));
    expect(file.layers()).toMatchObject([{ type: "VECTOR", fills: kinds, strokes: kinds }]);
    if (!behaviour.writeCompensatesPaints) expect(session.plugin.writes).toContain("setStrokesAsync");
  });

  describe.each(["merge", "merge-with-tolerance"])("the command %s", (command) => {
    async function run(remembered: object, specs: LayerSpec[]) {
      const { file, ids } = fileOf({ network: wave() }, ...specs);
      const stored = { version: 1, value: { ...DEFAULT_SETTINGS, ...remembered } };
      file.storage.set("settings", stored);
      file.select(ids);
      return { file, stored, session: await Session.run(file, { command, parameters: { tolerance: "0.5" } }) };
    }

    test.each<[string, object, LayerSpec]>([
      ["live text", { combine: true }, TEXT],
      ["live text", {}, TEXT],
      ["boolean operation", {}, { ...TEXT, type: "BOOLEAN_OPERATION" }],
      ["stroke", { combine: true }, { network: wave(400, 440), strokeWeight: 9 }],
      ["prototype link", { combine: true }, { network: wave(400, 440), reactions: [LINK] }],
    ])("opens the panel and writes nothing if it would lose %s with %j", async (loss, remembered, spec) => {
      const { file, stored, session } = await run(remembered, [spec]);
      expect([session.plugin.writes, session.plugin.window?.visible]).toEqual([[], true]);
      expect(session.toast).toBe(`This merge would also change: ${loss}. Check the preview first.`);
      const [{ settings, chosenForSize }] = session.all("open-panel");
      expect([settings, chosenForSize]).toMatchObject([remembered, session.selection.size]);
      expect(session.preview(settings).result.alsoChanges).toEqual([loss]);
      expect(file.storage.get("settings")).toEqual(stored);
    });

    test("leaves layers that look different apart, and says so", async () => {
      const { file, session } = await run({ joinDistance: 200 }, [{ network: wave(400, 440), strokeWeight: 9 }]);
      expect(file.layers()).toMatchObject([{ strokeWeight: 1 }, { strokeWeight: 9 }]);
      expect(session.toast).toContain("px. 2 layers not joined: they look different");
    });

    test("otherwise counts the layers joined and skipped", async () => {
      const { session } = await run({ combine: true }, [
        { network: through(400, 0, 440, 0) },
        { name: "L", locked: true },
      ]);
      expect(session.toast).toContain("px. 2 layers joined into 1. 1 skipped: “L” is locked");
    });
  });
});

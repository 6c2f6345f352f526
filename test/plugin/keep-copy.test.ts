import { describe, expect, test } from "vitest";
import { CONTRARY, type HostDocument, type Layer, type LayerSpec } from "../../playground/host";
import { transformNetwork } from "../../playground/host/geometry";
import { notesBeforeMerge } from "../../shared/job/notes/notes";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { addOnCanvas, axes, region, ring, wave } from "./drivers/art";
import { busyFile } from "./drivers/busy-file";
import { distance, networkOf } from "./drivers/measure";
import { nearly, remember } from "./drivers/same-file";
import { HOSTS, newFile, openOn, Session, STEADY_ENGINE } from "./drivers/session";

const KEEP = { keepCopy: true };

const copiesIn = (file: HostDocument) => file.layers().filter(({ name }) => name.endsWith(" (original)"));
const artOf = (file: HostDocument, { id, vectorNetwork }: Layer) => ({
  network: transformNetwork(vectorNetwork!, file.scene.absoluteTransform(id)),
});

function notesOf(session: Session, changes = KEEP) {
  const { settings, result } = session.preview(changes);
  return notesBeforeMerge(session.selection, settings, result);
}

describe.each(HOSTS)("on the %s host, Keep a copy", (_, behaviour) => {
  const launch = (file: HostDocument) => Session.run(file, { command: "open", engine: STEADY_ENGINE });

  test("leaves each original hidden, just behind its result, in the one step that Undo takes back", async () => {
    const { file, blob, survivor } = busyFile(behaviour);
    const [before, art, steps] = [file.snapshot(), file.drawings().slice(0, -1), file.scene.stepCount];
    const session = await Session.run(file);
    await session.merge(KEEP);

    expect(file.layers().map(({ id, name, type, visible }) => (visible ? id : `${type} ${name}`))).toEqual([
      "VECTOR Vector (original)",
      blob,
      ...Array(3).fill("VECTOR Vector (original)"),
      survivor,
      "TEXT O (original)",
      expect.any(String),
      expect.any(String),
    ]);
    expect(copiesIn(file).map((copy) => artOf(file, copy))).toEqual(nearly(art.map(({ network }) => ({ network }))));
    expect(copiesIn(file).map(({ fills }) => fills)).toEqual(art.map(({ layer }) => layer.fills));
    expect(file.selection.map((id) => file.get(id).visible)).toEqual([true, true, true]);
    expect(session.answers).toMatchObject([{ summary: expect.stringContaining("5 hidden copies kept") }]);
    expect([file.scene.stepCount, session.canUndo, [...session.plugin.missingReads]]).toEqual([steps + 1, true, []]);
    await session.ask({ type: "undo" });
    expect(file.snapshot()).toEqual(before);
  });

  test("keeps the first original, once, when a result is replaced, and none once it is switched off", async () => {
    const file = newFile(behaviour);
    const id = file.add({ network: wave() });
    const [before, { vectorNetwork }] = [file.snapshot(), file.get(id)];
    const session = await openOn(file, [id]);
    const original = session.selection;
    await session.merge({ ...KEEP, tolerance: 8 });
    await session.ask(session.preview(KEEP, {}, original));
    expect(copiesIn(file)).toMatchObject([{ vectorNetwork: nearly(vectorNetwork) }]);
    await session.ask(session.preview({}, {}, original));
    expect(file.layers()).toHaveLength(1);
    file.undo();
    expect(file.snapshot()).toEqual(before);
  });

  test.each(["merge", "merge-with-tolerance"])("holds for the command %s", async (command) => {
    const file = newFile(behaviour);
    file.storage.set("settings", { version: 1, value: { ...DEFAULT_SETTINGS, ...KEEP } });
    file.select([
      file.add({ name: "Wave", network: wave() }),
      file.add({ type: "RECTANGLE", transform: axes(0, 90, 900) }),
    ]);
    const before = file.snapshot();
    const session = await Session.run(file, { command, parameters: { tolerance: "0.5" } });
    expect(session.toast).toContain("1 hidden copy kept");
    expect(copiesIn(file)).toMatchObject([{ name: "Wave (original)", visible: false }]);
    file.undo();
    expect(file.snapshot()).toEqual(before);
  });

  test("lies on the canvas where the original did, also if that was in another frame", async () => {
    const file = newFile(behaviour);
    const frames = [axes(30, 120, 7, 9), axes(0, 90, -50, 20)].map((transform) =>
      file.add({ type: "FRAME", transform }),
    );
    const ids = [wave(0, 200), wave(200, 240)].map((network, i) => addOnCanvas(file, network, { parent: frames[i] }));
    const art = file.drawings();
    await (await openOn(file, ids)).merge(KEEP);
    expect(file.get(frames[0]).children).toHaveLength(3);
    copiesIn(file).forEach((copy, i) => expect(distance([artOf(file, copy)], [art[i]])).toBeLessThan(1e-3));
  });

  test("takes no room in auto layout", async () => {
    const file = newFile(behaviour);
    const parent = file.add({ type: "FRAME", layoutMode: "HORIZONTAL", itemSpacing: 5 });
    const ids = [0, 1, 2].map(() => file.add({ network: ring(), parent }));
    const places = () => ids.map((id) => file.get(id).relativeTransform);
    const before = places();
    const session = await openOn(file, [ids[1]]);
    expect(notesOf(session)).toEqual([]);
    await session.merge(KEEP);
    expect(places()).toEqual(nearly(before));
    expect(copiesIn(file)).toMatchObject([{ parent, layoutPositioning: "ABSOLUTE", relativeTransform: before[1] }]);
    expect(session.canUndo).toBe(true);
  });

  // From the outermost. The copy lies beside the one named Closed.
  test.each<[string, LayerSpec[]]>([
    ["the boolean operation", [{ type: "BOOLEAN_OPERATION", name: "Closed" }]],
    ["the component", [{ type: "FRAME" }, { type: "COMPONENT", name: "Closed" }, { type: "FRAME" }]],
    ["the instance", [{ type: "INSTANCE", name: "Closed" }, { type: "SLOT" }]],
    ["the mask", [{ type: "GROUP", isMask: true, name: "Closed" }]],
    ["the auto layout", [{ type: "FRAME", layoutMode: "GRID", name: "Closed" }, { type: "COMPONENT" }]],
    [
      "the auto layout",
      [
        { type: "FRAME", layoutMode: "VERTICAL" },
        { type: "GROUP", name: "Closed" },
      ],
    ],
  ])("stays out of %s, and says so first", async (disturbed, holders) => {
    const file = newFile(behaviour);
    const add = (parent: string, spec: LayerSpec) => file.add({ ...spec, parent, transform: axes(0, 90, 30, 40) });
    const id = file.add({ name: "Ring", network: ring(), parent: holders.reduce(add, file.currentPage) });
    const closed = file.layers().find(({ name }) => name === "Closed")!;
    const [within, network] = [file.scene.subtree(closed.id).length, artOf(file, file.get(id)).network];
    const session = await openOn(file, [id]);
    const text = `The copy of “Ring” will lie outside “Closed”, to leave ${disturbed} as it is.`;
    expect([notesOf(session), notesOf(session, { keepCopy: false })]).toEqual([[{ text, layerIds: [id] }], []]);
    await session.merge(KEEP);
    const [copy] = copiesIn(file);
    expect(file.get(closed.parent!).children).toEqual([copy.id, closed.id]);
    expect(file.scene.subtree(closed.id)).toHaveLength(within);
    expect(distance([artOf(file, copy)], [{ network }])).toBeLessThan(1e-3);
  });

  test("masks nothing, exports nothing, and cannot be shown by a variable", async () => {
    const file = newFile(behaviour);
    const held = {
      isMask: true,
      exportSettings: [{ format: "SVG" }],
      boundVariables: { visible: { type: "VARIABLE_ALIAS", id: "V:1" } },
    };
    const session = await openOn(file, [file.add({ name: "Mask", network: ring(), ...held })]);
    expect(notesOf(session)[0].text).toBe("The copy of “Mask” will not be a mask, to leave what is masked as it is.");
    await session.merge(KEEP);
    expect(file.layers()).toMatchObject([{ isMask: false, exportSettings: [], visible: false }, held]);
    expect(file.layers()[0].boundVariables).toEqual({});
  });

  test("is not reported as skipped when its group is still selected", async () => {
    const file = newFile(behaviour);
    const parent = file.add({ type: "GROUP" });
    const id = file.add({ network: wave(), parent });
    const session = await openOn(file, [parent]);
    await session.merge(KEEP);
    expect([session.selection, session.canUndo]).toMatchObject([{ layers: [{ id }], skipped: [] }, true]);
    expect(networkOf(file, id).vertices.length).toBeLessThan(15);
  });

  test("loads the font of text that is absorbed", async () => {
    const file = newFile(behaviour);
    const ids = [file.add({ network: ring() }), file.add({ type: "TEXT", network: region([ring(300)]) })];
    await (await openOn(file, ids)).merge({ ...KEEP, combine: true });
    expect(file.layers().map(({ type }) => type)).toEqual(["VECTOR", "TEXT", "VECTOR"]);
  });

  test("if any one write fails, stays only beside what is merged", async () => {
    for (let write = 0, hasFailed = true; hasFailed; write++) {
      const { file } = busyFile(behaviour, { withShape: false });
      const [before, expectAsBefore] = [file.snapshot(), remember(file)];
      const session = await launch(file);
      session.plugin.failingWrite = write;
      await session.ask(session.preview(KEEP));
      hasFailed = write < session.plugin.writes.length;
      const [{ message }] = session.answers;
      if (message?.includes("Nothing was")) expectAsBefore();
      else expect(copiesIn(file)).toHaveLength(4);
      if (session.plugin.writes.length > 1) file.undo();
      expect(file.snapshot()).toEqual(before);
    }
  });

  test("loses no original if the plugin is closed at any moment, even to a write that lands later", async () => {
    for (let tasks = 0, isOver = false; !isOver; tasks++) {
      const isLate = behaviour === CONTRARY;
      const { file } = busyFile({ ...behaviour, asyncWrites: isLate ? "late" : "early", writesOutliveClose: isLate });
      const counts = file.layers().flatMap(({ vectorNetwork }) => vectorNetwork?.segments.length ?? []);
      const session = await launch(file);
      session.send(session.preview(KEEP));
      await session.clock.run(() => session.plugin.writes.length > 0);
      for (let task = 0; task < tasks; task++) await session.clock.step();
      isOver = session.answers.length > 0;
      session.plugin.close();
      await session.clock.run();
      const left = file.layers().flatMap(({ vectorNetwork }) => vectorNetwork?.segments.length ?? []);
      for (const count of counts) expect(left.splice(left.indexOf(count) >>> 0, 1)).toEqual([count]);
      expect(copiesIn(file).filter(({ visible }) => visible)).toEqual([]);
    }
  });
});

test("Cancel takes the copies back too", async () => {
  const file = newFile({ asyncWrites: "early" });
  file.storage.set("settings", { version: 1, value: { ...DEFAULT_SETTINGS, ...KEEP } });
  file.select([0, 200].map((x) => file.add({ network: ring(x) })));
  const expectAsBefore = remember(file);
  const session = await Session.launch(file, { command: "merge" });
  session.holdsJobs = true;
  await session.clock.run(() => session.plugin.toasts.length > 0);
  session.answerHeldJob();
  await session.clock.run(() => session.plugin.writes.includes("setVectorNetworkAsync"));
  expect(copiesIn(file)).not.toEqual([]);
  session.plugin.toasts[0].button!.action();
  await session.clock.run();
  expect(session.toast).toBe("Cancelled. Nothing was merged.");
  expectAsBefore();
});

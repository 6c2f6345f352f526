/** How the edits of Tidy layers and Live strokes enter the document. The edits are made here, not by their cores. */
import { describe, expect, test } from "vitest";
import { type HostDocument, type LayerSpec, type Network, solid } from "../../playground/host";
import { inverse, transformNetwork } from "../../playground/host/geometry";
import { packNetwork } from "../../shared/job/protocol/packed-network";
import type { JobResult } from "../../shared/job/protocol/types";
import type { Repaint } from "../../shared/scene/edits";
import { addOnCanvas, axes, GRADIENT, LINK, PLACEMENTS, polyline, region, through, together } from "./drivers/art";
import { distance, paintAt } from "./drivers/measure";
import { remember } from "./drivers/same-file";
import { HOSTS, newFile, openOn, Session, STEADY_ENGINE } from "./drivers/session";

const [RED, PINK, BLUE] = [solid(1, 0, 0), solid(1, 0.2, 0.2), solid(0, 0, 1)];
const VARIABLE = { type: "VARIABLE_ALIAS", id: "V:1" };
const BOUND_RED = { ...RED, boundVariables: { color: VARIABLE } };

function box(left: number, top: number, right: number, bottom: number): Network {
  return region([polyline(through(left, top, right, top, right, bottom, left, bottom).vertices, true)]);
}

/** A request to merge with these edits, by layer id. Networks are on the canvas. */
function requestFor(
  session: Session,
  edits: Record<string, { network: Network; repaint?: Repaint }>,
  rest: Partial<JobResult> = {},
  keepCopy = false,
) {
  const request = session.preview({ keepCopy });
  const layers = session.selection.layers
    .filter(({ id }) => !rest.removedIds?.includes(id))
    .map(({ id, network, transform }) => ({
      id,
      absorbedIds: [],
      changed: id in edits,
      transform,
      network: id in edits ? packNetwork(transformNetwork(edits[id].network, inverse(transform))) : network,
      repaint: edits[id]?.repaint,
    }));
  return { ...request, result: { ...request.result, changed: true, layers, ...rest } };
}

/** Fails each write in turn. The file must then be as it was, or else merged and said to be. */
async function failEachWrite(start: () => Promise<{ file: HostDocument; session: Session; request: never }>) {
  const outcomes = new Set<string>();
  for (let write = 0; ; write++) {
    const { file, session, request } = await start();
    const expectAsBefore = remember(file);
    session.plugin.failingWrite = write;
    await session.ask(request);
    if (session.plugin.writes.length <= write) return outcomes;
    const [answer] = session.answers;
    outcomes.add(answer.type);
    if (answer.type === "failed") expectAsBefore();
  }
}

describe.each(HOSTS)("on the %s host, tidied layers", (_, behaviour) => {
  const tidied = { layersBefore: 5, layersAfter: 3, colorsBefore: 3, colorsAfter: 2 };

  async function tidying(keepCopy = false) {
    // The user has a turn after each write.
    const file = newFile({ ...behaviour, asyncWrites: behaviour.asyncWrites === "late" ? "late" : "early" });
    const frame = file.add({ type: "FRAME", strokes: [], transform: axes(20, 110, 30, -10) });
    const trace = file.add({ type: "GROUP", name: "Trace", parent: frame });
    const add = (name: string, network: Network, spec: LayerSpec) =>
      addOnCanvas(file, network, { name, parent: trace, strokes: [], ...spec });
    const ground = add("Ground", box(0, 0, 50, 100), { fills: [BLUE] });
    const left = add("Left", box(50, 0, 70, 100), { fills: [PINK], strokes: [PINK] });
    const right = add("Right", box(70, 0, 100, 100), { fills: [RED] });
    const speck = add("Speck", box(9, 9, 10, 10), {
      fills: [PINK],
      parent: file.add({ type: "GROUP", parent: trace }),
    });
    const glow = add("Glow", box(20, 20, 30, 30), { fills: [GRADIENT] });
    file.select([trace]);
    const session = await Session.run(file, { command: "open", engine: STEADY_ENGINE });
    const repaint = { kind: "fill", color: "#ff0000ff" } as Repaint;
    const edits = { [ground]: { network: box(0, 0, 60, 100) }, [left]: { network: box(50, 0, 100, 100), repaint } };
    const request = requestFor(session, edits, { removedIds: [right, speck], tidied }, keepCopy);
    return { file, session, request: request as never, frame, trace, ground, left, right, speck, glow };
  }

  test("are removed, recoloured and reshaped in one undo step, and those that stay keep names and ids", async () => {
    const { file, session, request, frame, trace, ground, left, glow } = await tidying();
    const before = file.snapshot();
    await session.ask(request);
    expect(file.layers()).toMatchObject([
      { id: frame },
      { id: trace },
      { id: ground, name: "Ground", fills: [BLUE] },
      { id: left, name: "Left", fills: [RED], strokes: [] },
      { id: glow, fills: [GRADIENT] },
    ]);
    const art = [box(0, 0, 60, 100), box(50, 0, 100, 100)].map((network) => ({ network }));
    expect(distance(art, file.drawings().slice(0, 2))).toBeLessThan(0.01);
    expect(session.toast).toMatch(/^5 → 3 layers, 3 → 2 colours\. .* of the tidied shapes/);
    await session.ask({ type: "undo" });
    expect(file.snapshot()).toEqual(before);
  });

  test("with Keep a copy lie in front of one hidden group that holds the whole original", async () => {
    const { file, session, request, frame, trace } = await tidying(true);
    const [art, before] = [file.drawings(), file.snapshot()];
    await session.ask(request);
    const [original, merged] = file.get(frame).children;
    expect([file.get(original), merged]).toMatchObject([{ name: "Trace (original)", visible: false }, trace]);
    expect([session.canUndo, session.selection.layers.length]).toEqual([true, 3]);
    file.edit(original, { visible: true });
    const copies = file.drawings().filter(({ layer }) => layer.parent === original);
    expect(copies).toMatchObject(
      art.map(({ layer: { name, fills, strokes } }) => ({ layer: { name, fills, strokes } })),
    );
    copies.forEach((copy, index) => expect(distance([copy], [art[index]])).toBeLessThan(0.001));
    file.undo();
    file.undo();
    expect(file.snapshot()).toEqual(before);
  });

  test.each([false, true])("are all or nothing when a write fails, with Keep a copy %s", async (keepCopy) => {
    expect(await failEachWrite(() => tidying(keepCopy))).toEqual(new Set(["failed", "merged"]));
  });

  test.each(["speck", "ground"] as const)("stay as they were if the %s is edited meanwhile", async (edited) => {
    const { file, session, request, left, [edited]: id } = await tidying();
    session.send(request);
    await session.clock.run(() => session.plugin.writes.length > 0);
    file.edit(id, { name: "Pupil" });
    await session.clock.run();
    expect([session.answers, file.drawings().length]).toEqual([[{ type: "stale" }], 5]);
    expect(file.get(left)).toMatchObject({ fills: [PINK], strokes: [PINK] });
  });

  test("lose no layer if the plugin closes before all are written", async () => {
    const { file, session, request } = await tidying();
    session.send(request);
    await session.clock.run(() => session.plugin.writes.length > 0);
    session.plugin.close();
    expect(file.drawings()).toHaveLength(5);
    expect(session.toast).toMatch(/^Closed during the merge. 1 of 4 layers merged/);
  });

  test("are previewed anew if a colour has changed since", async () => {
    const { file, session, request, right } = await tidying();
    session.send(request);
    file.edit(right, { fills: [RED, { ...RED, opacity: 0 }] });
    await session.clock.run();
    expect(session.answers).toEqual([{ type: "stale" }]);
  });
});

describe.each(HOSTS)("on the %s host, a live stroke", (_, behaviour) => {
  const repaint: Repaint = { kind: "stroke", width: 10, cap: "square", join: "miter", miterLimit: 6 };
  const line = through(5, 5, 95, 5, 95, 9);

  async function restroking(spec: LayerSpec, network = line) {
    const file = newFile(behaviour);
    const outline = { strokes: [], strokeAlign: "INSIDE", transform: PLACEMENTS[1][1], ...spec };
    const id = addOnCanvas(file, box(0, 0, 100, 14), outline);
    const session = await openOn(file, [id]);
    return { file, id, session, request: requestFor(session, { [id]: { network, repaint } }) as never };
  }

  test.each<[string, LayerSpec, LayerSpec]>([
    ["paint", { fills: [RED] }, { strokes: [RED] }],
    ["style", { fills: [RED], fillStyleId: "S:1" }, { strokes: [RED], strokeStyleId: "S:1" }],
    [
      "variable",
      { fills: [BOUND_RED], boundVariables: { fills: [VARIABLE] } },
      { strokes: [BOUND_RED], boundVariables: { strokes: [VARIABLE] } },
    ],
  ])("gets the fill's %s, and one undo takes it back", async (_, spec, expected) => {
    const { file, id, session, request } = await restroking(spec);
    const before = file.snapshot();
    await session.ask(request);
    const stroke = { strokeWeight: 10, strokeAlign: "CENTER", strokeCap: "SQUARE", strokeMiterLimit: 6 };
    expect(file.get(id)).toMatchObject({ ...stroke, ...expected, fills: [], fillStyleId: "" });
    expect(file.get(id).vectorNetwork!.vertices.map(({ strokeCap }) => strokeCap)).toEqual(Array(3).fill("SQUARE"));
    expect(distance([{ network: line }], file.drawings())).toBeLessThan(0.01);
    expect(session.toast).toContain("1 live stroke");
    await session.ask({ type: "undo" });
    expect(file.snapshot()).toEqual(before);
    expect(await failEachWrite(() => restroking(spec))).toContain("failed");
  });

  test("keeps each end's own cap", async () => {
    const vertices = line.vertices.map((vertex, i) => ({ ...vertex, ...(i === 0 && { strokeCap: "ROUND" as const }) }));
    const { file, session, request } = await restroking({ fills: [RED] }, { ...line, vertices });
    await session.ask(request);
    const caps = [...file.drawings()[0].network.vertices].sort((a, b) => a.x - b.x).map(({ strokeCap }) => strokeCap);
    expect(caps).toEqual(["ROUND", "SQUARE", "SQUARE"]);
  });

  test("keeps a gradient in place, on the line and on a solid part", async () => {
    const { file, id, session, request } = await restroking({ fills: [GRADIENT] }, together(line, box(40, 6, 50, 9)));
    const at = (kind: "fills" | "strokes") => paintAt(file, file.drawings()[0], file.get(id)[kind][0], { x: 44, y: 7 });
    const before = at("fills").map((value) => expect.closeTo(value, 4));
    await session.ask(request);
    expect([at("strokes"), at("fills"), file.drawings()[0].areas.length]).toEqual([before, before, 1]);
  });

  test("is whole if the plugin closes as soon as its path is written", async () => {
    const { file, id, session, request } = await restroking({ fills: [RED] });
    session.send(request);
    await session.clock.run(() => session.plugin.writes.length > 0);
    session.plugin.close();
    expect(file.get(id)).toMatchObject({ fills: [], strokes: [RED], strokeWeight: 10 });
  });
});

describe("what a job is told of a filled layer:", () => {
  type Place = (file: HostDocument) => LayerSpec;
  const within =
    (spec: LayerSpec): Place =>
    (file) => ({ parent: file.add(spec) });
  const SHADOW = { type: "DROP_SHADOW", offset: { x: 0, y: 1 }, radius: 2 };

  /** It is selected together with a plain layer on the page. */
  async function read(spec: LayerSpec | Place) {
    const file = newFile();
    const plain = { network: box(0, 0, 200, 50), fills: [RED], strokes: [] };
    const other = file.add(plain);
    const id = file.add({ ...plain, ...(typeof spec === "function" ? spec(file) : spec) });
    return (await openOn(file, [other, id])).selection.layers[1];
  }

  test.each<[string, LayerSpec | Place, boolean, boolean]>([
    ["one colour", {}, true, true],
    ["a translucent colour", { fills: [{ ...RED, opacity: 0.5 }] }, true, true],
    ["a hairline", { strokes: [RED] }, true, true],
    ["a frame that clips none of it", within({ type: "FRAME", clipsContent: true, width: 200 }), true, true],
    ["a style", { fillStyleId: "S:1" }, true, false],
    ["a hidden second fill", { fills: [RED, { ...GRADIENT, visible: false }] }, true, false],
    ["a region of another colour", { network: region([box(0, 0, 9, 9)], { fills: [BLUE] }) }, true, false],
    ["a faint group", within({ type: "GROUP", opacity: 0.5 }), true, false],
    ["auto layout", within({ type: "FRAME", layoutMode: "VERTICAL" }), true, false],
    ["a gradient", { fills: [GRADIENT] }, false, false],
    ["a variable", { fills: [BOUND_RED] }, false, false],
    ["a paint that multiplies", { fills: [{ ...RED, blendMode: "MULTIPLY" }] }, false, false],
    ["a blend mode", { blendMode: "MULTIPLY" }, false, false],
    ["an effect", { effects: [SHADOW] }, false, false],
    ["a corner radius", { cornerRadius: 4 }, false, false],
    ["dashes", { strokes: [RED], dashPattern: [2, 2] }, false, false],
    ["a link", { reactions: [LINK] }, false, false],
    ["a mask over it", (file) => (file.add({ type: "ELLIPSE", isMask: true }), {}), false, false],
    ["a frame that cuts it", within({ type: "FRAME", clipsContent: true }), false, false],
    ["a group with an effect", within({ type: "GROUP", effects: [SHADOW] }), false, false],
    ["a component", within({ type: "COMPONENT" }), false, false],
  ])("with %s, whether it is plain and may be tidied", async (_, spec, isPlain, mayBeTidied) => {
    expect(await read(spec)).toMatchObject({ look: { isPlain }, traits: { mayBeTidied } });
  });

  test("a frame around the whole selection may cut it, cast a shadow and be exported", async () => {
    const file = newFile();
    const parent = file.add({
      type: "FRAME",
      clipsContent: true,
      effects: [SHADOW],
      exportSettings: [{ format: "SVG" }],
    });
    file.add({ network: box(-1, -1, 101, 101), fills: [RED], parent, strokeMiterLimit: 9 });
    file.add({
      network: box(0, 0, 9, 9),
      fills: [RED],
      parent: file.add({ type: "GROUP", parent, reactions: [LINK] }),
    });
    const [layer, linked] = (await openOn(file, [parent])).selection.layers;
    expect(linked.look!.isPlain).toBe(false);
    expect(layer).toMatchObject({ look: { isPlain: true, stroke: { miterLimit: 9 } }, traits: { mayBeTidied: true } });
  });

  test.each<[string | undefined, LayerSpec | Place]>([
    [undefined, { fills: [GRADIENT], effects: [SHADOW], reactions: [LINK] }],
    ["has a stroke already", { strokes: [BLUE] }],
    ["is a mask", { isMask: true }],
    ["is part of a mask", within({ type: "GROUP", isMask: true })],
    ["is part of a boolean operation", within({ type: "BOOLEAN_OPERATION" })],
    ["is in a component, whose instances may override its fill", within({ type: "COMPONENT" })],
    ["has regions with fills of their own", { network: region([box(0, 0, 9, 9)], { fills: [BLUE] }) }],
    ["has dashes or other settings for a stroke", { dashPattern: [2, 2] }],
    ["has an effect that goes by its fill", { effects: [{ type: "BACKGROUND_BLUR", radius: 2 }] }],
  ])("it keeps its outline because it %s", async (reason, spec) => {
    expect((await read(spec)).traits!.keepsOutline).toBe(reason);
  });
});

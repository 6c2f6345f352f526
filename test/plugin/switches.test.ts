/** Tidy layers and Live strokes from the selection to the document, with their real cores. */
import { describe, expect, test } from "vitest";
import { type HostDocument, type LayerSpec, solid } from "../../playground/host";
import { networkOfPath } from "../../playground/svg/path-network";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { addOnCanvas, axes, GRADIENT } from "./drivers/art";
import { distance, fillsAt } from "./drivers/measure";
import { HOSTS, newFile, openOn, Session } from "./drivers/session";

const [RED, BLUE] = [solid(1, 0, 0), solid(0, 0, 1)];
const CLEAN = { mode: "clean", tolerance: "auto" } as const;
const filled = (data: string) => networkOfPath(data, "NONZERO") as never;
/** The outline of a hook that is 20 wide, with round caps. Its last point lies on its first, as in some imports. */
const HOOK = "M50 40A10 10 0 0 1 70 40V130A50 50 0 0 0 170 130V90A10 10 0 0 1 190 90V130A70 70 0 0 1 50 130V40";

function addHook(file: HostDocument, spec: LayerSpec = {}): string {
  return addOnCanvas(file, filled(HOOK), { name: "Hook", fills: [RED], strokes: [], ...spec });
}

/** A red bar in two halves on a blue ground, with a blue speck that the bar hides and a gradient on top. */
function addStack(file: HostDocument): string[] {
  const parent = file.add({ type: "FRAME", clipsContent: true, width: 200, height: 200, strokes: [] });
  const layers: [string, string, LayerSpec["fills"]][] = [
    ["Ground", "M0 0H200V200H0Z", [BLUE]],
    ["Hidden", "M50 90H60V100H50Z", [BLUE]],
    ["Left", "M40 80H100V120H40Z", [RED]],
    ["Right", "M100 80H160V120H100Z", [RED]],
    ["Glow", "M10 10H30V30H10Z", [GRADIENT]],
  ];
  return [
    parent,
    ...layers.map(([name, data, fills]) => file.add({ name, parent, network: filled(data), fills, strokes: [] })),
  ];
}

describe.each(HOSTS)("on the %s host,", (_, behaviour) => {
  test("Tidy layers removes what is hidden, unites what touches, and leaves a gradient in its place", async () => {
    const file = newFile(behaviour);
    const [frame, ground, , , , glow] = addStack(file);
    const probes = [5, 20, 55, 130, 180].flatMap((x) => [20, 95].map((y) => ({ x, y })));
    const seen = () => probes.map((probe) => fillsAt(file, probe).at(-1));
    const [before, snapshot] = [seen(), file.snapshot()];
    const session = await openOn(file, [frame]);
    const { notes } = await session.merge({ ...CLEAN, tidyLayers: true });
    expect(file.drawings().map(({ layer }) => layer)).toMatchObject([{ id: ground }, { fills: [RED] }, { id: glow }]);
    expect([seen(), session.toast, notes[0]]).toEqual([
      before,
      expect.stringMatching(/^5 → 3 layers, /),
      "Tidy layers removes 2 layers. The deviation is measured from the tidied shapes.",
    ]);
    file.undo();
    expect(file.snapshot()).toEqual(snapshot);
  });

  test("Live strokes gives a turned outline its centre line, and says that it keeps its weight", async () => {
    const file = newFile(behaviour);
    const id = addHook(file, { transform: axes(37, 127, 300, -80), fillStyleId: "S:1" });
    const result = await (await openOn(file, [id])).merge({ ...CLEAN, liveStrokes: true });
    const stroke = { strokes: [RED], strokeStyleId: "S:1", strokeWeight: expect.closeTo(20, 3), strokeCap: "ROUND" };
    expect(file.get(id)).toMatchObject({ ...stroke, fills: [] });
    const line = networkOfPath("M60 40V130A60 60 0 0 0 180 130V90") as never;
    expect(distance([{ network: line }], file.drawings())).toBeLessThan(0.1);
    expect(result.notes).toEqual([
      "“Hook” becomes a stroke. Unlike an outline, a stroke keeps its weight when the layer is resized.",
    ]);
  });
});

test.each<[string, (file: HostDocument) => LayerSpec]>([
  ["has a stroke already", () => ({ strokes: [BLUE] })],
  ["must keep its box", (file) => ({ parent: file.add({ type: "FRAME", layoutMode: "VERTICAL" }) })],
  ["is a mask", () => ({ isMask: true })],
  ["is part of a boolean operation", (file) => ({ parent: file.add({ type: "BOOLEAN_OPERATION" }) })],
  ["is scaled unevenly", () => ({ transform: axes(0, 70) })],
  ["is in a component, whose instances may override its fill", (file) => ({ parent: file.add({ type: "COMPONENT" }) })],
])("an outline stays one, and the note says why, if it %s", async (reason, prepare) => {
  const file = newFile();
  const id = addHook(file, prepare(file));
  const { notes } = await (await openOn(file, [id])).merge({ ...CLEAN, liveStrokes: true });
  expect([notes, file.get(id).fills]).toEqual([[`“Hook” stays an outline: it ${reason}.`], [RED]]);
});

test.each([
  ["layers and colours", { tidyLayers: true }, (file: HostDocument) => addStack(file)[0]],
  ["fills to strokes", { liveStrokes: true }, addHook],
])("a command that would change %s opens the panel first", async (change, switched, add) => {
  const file = newFile();
  file.storage.set("settings", { version: 1, value: { ...DEFAULT_SETTINGS, ...switched } });
  file.select([add(file)]);
  const session = await Session.run(file, { command: "merge" });
  expect([session.plugin.writes, session.all("open-panel")]).toMatchObject([[], [{ settings: switched }]]);
  expect(session.toast).toBe(`This merge would also change: ${change}. Check the preview first.`);
});

/** What a write is reported to disturb besides the path, and how long a merge takes in a background tab. */
import { describe, expect, test } from "vitest";
import { type Behaviour, type HostDocument, type LayerSpec, solid } from "../../playground/host";
import { type Engine, runInPage } from "../../playground/host/engine";
import { transformNetwork } from "../../playground/host/geometry";
import { profiledStrokeOf } from "../../playground/host/strokes";
import { addOnCanvas, PLACEMENTS, region, ring, together, wave } from "./drivers/art";
import { distance } from "./drivers/measure";
import { HOSTS, newFile, openOn, Session } from "./drivers/session";

const [RED, GREEN, BLUE] = [solid(1, 0, 0), solid(0, 1, 0), solid(0, 0, 1)];
const VARIABLE = { type: "VARIABLE_ALIAS", id: "V:1" };

/** Each region's paints and style as they show, but for a region that its twin hides. */
function shownFills(file: HostDocument, id: string) {
  const layer = file.get(id);
  const byLoops = new Map(layer.vectorNetwork!.regions!.map((own) => [String(own.loops), own]));
  return [...byLoops.values()]
    .sort((a, b) => Math.min(...a.loops.flat()) - Math.min(...b.loops.flat()))
    .map((own) => (own.fills ? [own.fills, own.fillStyleId ?? ""] : [layer.fills, layer.fillStyleId]));
}

const FILL_HOSTS = HOSTS.flatMap(([name, host]) =>
  [true, false].flatMap((writeTakesFirstRegionFills) =>
    [true, false].map((equalFillsOverride) => {
      const changes = { writeTakesFirstRegionFills, equalFillsOverride, regionFillsReadAsMixed: false };
      return [`${name} host with ${JSON.stringify(changes)}`, { ...host, ...changes }] as const;
    }),
  ),
);

describe.each(FILL_HOSTS)("on the %s,", (_, behaviour) => {
  function fileWith(spec: LayerSpec, second = {}) {
    const file = newFile(behaviour);
    const network = together(region([ring()], { fills: [RED], fillStyleId: "S:red" }), region([ring(200)], second));
    return { file, id: addOnCanvas(file, network, { transform: PLACEMENTS[0][1], ...spec }) };
  }

  test.each<[string, LayerSpec]>([
    ["colour", { fills: [BLUE] }],
    ["lack of a fill", { fills: [] }],
    ["style", { fills: [BLUE], fillStyleId: "S:blue" }],
    ["variable", { fills: [{ ...BLUE, boundVariables: { color: VARIABLE } }], boundVariables: { fills: [VARIABLE] } }],
  ])("a layer whose first region has its own fill keeps its %s, and the other region follows it", async (_, spec) => {
    const { file, id } = fileWith(spec);
    const [before, art, snapshot] = [shownFills(file, id), file.drawings(), file.snapshot()];
    const session = await openOn(file, [id]);
    await session.merge();
    expect([shownFills(file, id), file.get(id), session.canUndo]).toMatchObject([before, spec, true]);
    expect(file.get(id).vectorNetwork!.regions!.map(({ fills }) => fills)).toEqual([[RED], undefined]);
    expect(distance(art, file.drawings())).toBeLessThan(0.5);
    file.undo();
    expect(file.snapshot()).toEqual(snapshot);
  });

  test("a layer keeps a fill that none of its regions shows", async () => {
    const { file, id } = fileWith({ fills: [BLUE] }, { fills: [GREEN] });
    const before = shownFills(file, id);
    await (await openOn(file, [id])).merge();
    expect([shownFills(file, id), file.get(id).fills]).toEqual([before, [BLUE]]);
  });

  test.each(["closes", "fails"])("each region keeps its fill if the plugin %s at any write", async (trouble) => {
    for (let write = 0; write < 3; write++) {
      const { file, id } = fileWith({ fills: [BLUE], fillStyleId: "S:blue" });
      const [before, art] = [shownFills(file, id), file.drawings()];
      const session = await openOn(file, [id]);
      session.send(session.preview());
      if (trouble === "fails") session.plugin.failingWrite = write;
      else {
        await session.clock.run(() => session.plugin.writes.length > write);
        session.plugin.close();
      }
      await session.clock.run();
      expect(shownFills(file, id)).toEqual(before);
      expect(distance(art, file.drawings())).toBeLessThan(0.5);
    }
  });

  test("a combined layer that is taken back has its own fill again", async () => {
    const file = newFile(behaviour);
    const spec = { fills: [BLUE], fillStyleId: "S:blue" };
    const ids = [{ fills: [RED] }, spec].map((own, i) => file.add({ network: region([ring(200 * i)]), ...own }));
    const session = await openOn(file, ids);
    session.plugin.failingWrite = 1;
    await session.ask(session.preview({ combine: true }));
    expect([session.answers, file.layers()]).toMatchObject([[{ type: "failed" }], [{ fills: [RED] }, spec]]);
  });
});

test.each(HOSTS)("on the %s host, corners go on following their radius variable", async (_, behaviour) => {
  const file = newFile(behaviour);
  const bound = file.add({ name: "Tag", network: ring(), boundVariables: { cornerRadius: VARIABLE } });
  const session = await openOn(file, [bound, file.add({ network: ring(200) })]);
  await session.merge();
  expect(session.toast).toContain("1 skipped: “Tag” has a radius variable");
  file.editRadiusVariable(VARIABLE.id, 3);
  expect(new Set(file.get(bound).vectorNetwork!.vertices.map(({ cornerRadius }) => cornerRadius))).toEqual(
    new Set([3]),
  );
});

test.each<[Partial<Behaviour>, boolean]>(
  [{}, { writeKeepsProfileFlip: false }, HOSTS[1][1]].flatMap(
    (host) =>
      [
        [host, true],
        [host, false],
      ] as const,
  ) as never,
)("a wedge stays wide at the same end (%#)", async (behaviour, isProfileFlipped) => {
  const file = newFile(behaviour);
  const profile = { variableWidthStrokeProperties: { widthProfile: "WEDGE" }, strokeWeight: 12 };
  const id = file.add({ network: wave(), isProfileFlipped, ...profile });
  const painted = () => [
    { network: transformNetwork(profiledStrokeOf(file.get(id))!, file.scene.absoluteTransform(id)) },
  ];
  const before = painted();
  const session = await openOn(file, [id]);
  await session.merge();
  /** The widths at the left end and the right, in weights. */
  const atEnds = (art: typeof before) => {
    const { vertices } = art[0].network;
    const across = (i: number) =>
      Math.hypot(vertices[i].x - vertices.at(-1 - i)!.x, vertices[i].y - vertices.at(-1 - i)!.y);
    const ends = [0, vertices.length / 2 - 1].sort((a, b) => vertices[a].x - vertices[b].x);
    return ends.map((end) => Math.round(across(end) / 12));
  };
  expect(atEnds(before)).toEqual(isProfileFlipped ? [0, 1] : [1, 0]);
  expect([atEnds(painted()), file.get(id), session.canUndo]).toMatchObject([atEnds(before), profile, true]);
});

test.each([1000, 60_000])("with timers that take %i ms, a merge pauses only a few times", async (leastTimerDelay) => {
  const file = newFile({ leastTimerDelay });
  file.select(Array.from({ length: 30 }, (_, i) => file.add({ network: ring(200 * i) })));
  // Each look at the time counts as a millisecond of work, so that in front it would pause after every eighth.
  let work = 0;
  const engine: Engine = (source, globals, isApi) => {
    const now = () => session.clock.now + work++;
    runInPage(source, { ...globals, Date: Object.assign(class {}, { now }) }, isApi);
  };
  const session = await Session.launch(file, {
    command: "merge-with-tolerance",
    parameters: { tolerance: "1" },
    engine,
  });
  await session.clock.run(() => session.plugin.closed);
  expect(session.toast).toMatch(/^1,920 → /);
  expect(work).toBeGreaterThan(50 * 8);
  expect(session.clock.now / leastTimerDelay).toBeLessThan(5);
});

/** A random file, selection and command, with an edit, an undo, a failure or a close at a random step. */
import { describe, expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { type Random, randomOf } from "../../support/random";
import { type Behaviour, type HostDocument, type Layer, type LayerSpec, LIKELY, solid } from "../../playground/host";
import { product, translation } from "../../playground/host/geometry";
import { carriesSomething, sightAt } from "./drivers/appearance";
import { LINK, through } from "./drivers/art";
import { distance, distanceFrom } from "./drivers/measure";
import { ATTACHMENTS, randomFile } from "./drivers/random-file";
import { nearly, propertiesOf, without } from "./drivers/same-file";
import { HOSTS, Session, STEADY_ENGINE } from "./drivers/session";

const RUNS = Number(process.env.RUNS ?? 40);
const TOLERANCE = 0.5;

/** Those that move art come last. Null removes the layer. */
const EDITS: ((layer: Layer) => LayerSpec | null)[] = [
  () => ({ name: "Edited" }),
  () => ({ opacity: 0.25 }),
  () => ({ strokes: [solid(0, 1, 0)] }),
  () => ({ reactions: [LINK, LINK] }),
  () => ({ locked: true }),
  ({ relativeTransform }) => ({ transform: product(translation(0, 90), relativeTransform) }),
  () => ({ network: through(0, 0, 9, 70, 30, 0) }),
  () => null,
];

const keepsCopy = (seed: number) => seed % 3 === 0;
const isCopy = ({ name, visible }: Layer) => !visible && name.endsWith(" (original)");
/** All but the kept copies, and the operands in those. */
const ownLayers = (file: HostDocument) =>
  file.layers().filter((layer) => ![layer, ...file.scene.ancestors(layer.id)].some(isCopy));
const byName = (file: HostDocument) => new Map(ownLayers(file).map((layer) => [layer.name, layer]));
const pathOf = (layer: Layer | undefined) => JSON.stringify(layer?.vectorNetwork);
const segmentsOf = (layer: Layer | undefined) => layer?.vectorNetwork?.segments.length;

/** Launches a command on the seed's file. In the panel it also clicks Merge. */
async function start(seed: number, behaviour: Behaviour) {
  const random = randomOf(seed);
  const file = randomFile(random, behaviour);
  const [mode, combine] = [random.pick(["clean", "fewest-points"] as const), random.chance(0.25)];
  const settings = { ...DEFAULT_SETTINGS, mode, combine, tolerance: TOLERANCE, keepCopy: keepsCopy(seed) };
  file.storage.set("settings", { version: 1, value: settings });
  const command = random.pick(["open", "open", "merge", "merge-with-tolerance"]);
  const session = await Session.launch(file, { command, parameters: { tolerance: "0.5" }, engine: STEADY_ENGINE });
  if (command !== "open") return { file, session, random, result: null };
  await session.clock.run();
  const request = session.preview(settings);
  const onlyCombineMay = [...Object.keys(ATTACHMENTS), "layer order"];
  if (!combine) expect(request.result.alsoChanges.filter((change) => onlyCombineMay.includes(change))).toEqual([]);
  session.send(request);
  return { file, session, random, result: request.result };
}

/** Mostly a step between the first write and the last, as an undisturbed run shows them. */
async function stepToDisturb(seed: number, behaviour: Behaviour) {
  const { session, random } = await start(seed, behaviour);
  const writing: number[] = [];
  let steps = 0;
  for (let writes = 0; await session.clock.step(); writes = session.plugin.writes.length) {
    if (session.plugin.writes.length > writes) writing.push(steps);
    steps++;
  }
  const isInWriting = writing.length > 0 && random.chance(0.85);
  return {
    step: isInWriting ? random.whole(writing[0], writing.at(-1)!) : random.whole(0, steps),
    writes: session.plugin.writes.length,
  };
}

/** Makes the same edit in the file and in its twin, which no plugin touches. */
function editBoth(random: Random, file: HostDocument, twin: HostDocument, isWritePending: boolean) {
  const change = random.pick(EDITS);
  const { id, name } = random.pick(twin.layers().filter(({ id }) => file.scene.find(id)));
  const spec = change(file.get(id));
  const { type } = file.get(id);
  // Nothing can stop a write that Figma has been asked for, and a group has no place or stroke of its own.
  if (spec?.network && (type !== "VECTOR" || isWritePending)) return null;
  if ((spec?.transform || spec?.strokes) && !file.get(id).vectorNetwork) return null;
  const wasMerged = ownLayers(file).some((layer) => pathOf(layer) !== pathOf(twin.scene.find(layer.id)));
  const isCollaborator = random.chance(0.3);
  for (const each of [file, twin]) {
    const act = () => (spec ? each.edit(id, change(each.get(id))!) : each.remove(id));
    if (isCollaborator) each.asCollaborator(act);
    else act();
  }
  return { id, name: spec?.name ?? name, spec, wasMerged };
}

function expectSameSights(twin: HostDocument, file: HostDocument, alsoChanges: readonly string[]): void {
  if (alsoChanges.some((change) => !/live text|boolean operation|overrides/.test(change))) return;
  const [before, after] = [twin.drawings(), file.drawings()];
  for (const { network, layer } of before) {
    const [first, last] = [network.vertices[1], network.vertices[network.vertices.length >> 1]];
    const inside = { x: (first.x + last.x) / 2, y: (first.y + last.y) / 2 };
    for (const point of layer.fills.length > 0 ? [inside] : [first, last]) {
      const sight = sightAt(twin, before, point, TOLERANCE + 0.1);
      if (sight !== undefined) expect(sightAt(file, after, point, 0), layer.name).toEqual(nearly(sight));
    }
  }
}

/** Returns how many paths and shapes are merged or gone. */
function expectSameProperties(twin: HostDocument, file: HostDocument, said: string): number {
  const [before, after] = [byName(twin), byName(file)];
  expect(ownLayers(file).map(({ name }) => name)).toEqual([...before.keys()].filter((name) => after.has(name)));
  let merged = 0;
  for (const [name, was] of before) {
    const now = after.get(name);
    if (was.vectorNetwork && segmentsOf(now) !== segmentsOf(was)) merged++;
    else if (was.vectorNetwork && now!.relaunchData.open) merged++;
    if (!now) {
      if (was.type !== "ELLIPSE" && carriesSomething(was)) expect(said).toMatch(/will be lost|lose or gain/);
      expect([name, was.locked, was.visible]).toEqual([name, false, true]);
      continue;
    }
    if (now.type !== was.type) expect(said).toMatch(/becomes? (a )?vector/);
    const facts = (layer: Layer) => ({
      ...without(propertiesOf(layer) as Layer, ["id", "type", "children"]),
      strokes: layer.strokes.map((paint) => ({ ...paint, gradientTransform: null })),
    });
    expect(facts(now)).toEqual(facts(was));
  }
  return merged;
}

const PAUSING_HOSTS = [...HOSTS, ["early", { ...LIKELY, asyncWrites: "early" }] as const];

describe.each(PAUSING_HOSTS)("on the %s host,", (name, behaviour) => {
  const firstSeed = RUNS * PAUSING_HOSTS.findIndex(([other]) => other === name);

  async function check(seed: number): Promise<string> {
    const { step, writes } = await stepToDisturb(seed, behaviour);
    const { file, session, random, result } = await start(seed, behaviour);
    const twin = randomFile(randomOf(seed), behaviour);
    const trouble = random.pick(["edit", "edit", "edit and close", "close", "failure", "undo", "none"]);
    if (trouble === "failure") session.plugin.failingWrite = random.whole(0, writes);
    for (let taken = 0; taken < step; taken++) await session.clock.step();
    const isOver = session.plugin.closed || session.answers.length > 0;
    const edit =
      trouble.includes("edit") && !isOver ? editBoth(random, file, twin, session.plugin.pendingWrites > 0) : null;
    const isUndone = trouble === "undo" && file.scene.hasUncommitted;
    if (isUndone) file.undo();
    const afterEdit = file.drawings();
    if (trouble.includes("close")) session.plugin.close();
    await session.clock.run();

    const answer = session.answers.at(-1);
    const toast = session.plugin.toasts.filter(({ cancelled }) => !cancelled).at(-1)?.message;
    const message =
      answer?.type === "stale" ? "Nothing was merged." : (answer?.message ?? toast ?? "Nothing was merged.");
    const merged = expectSameProperties(twin, file, result?.notes.join(" ") ?? "");
    const copies = file.layers().filter(isCopy).length;
    if (!keepsCopy(seed)) expect(copies).toBe(0);
    else if (!edit && !isUndone) expect(copies).toBeGreaterThanOrEqual(merged);
    if (merged === 0 && !edit && !trouble.includes("close")) expect(copies).toBe(0);

    // Once the user sees art in a merged layer, an edit of that layer or one around it is meant for all of that art.
    if (edit?.wasMerged) {
      const untouched = afterEdit.filter(
        ({ layer }) => ![layer, ...file.scene.ancestors(layer.id)].some(({ id }) => id === edit.id),
      );
      const points = untouched.flatMap(
        ({ layer }) => twin.drawings().find((was) => was.layer.name === layer.name)?.network.vertices ?? [],
      );
      expect(distanceFrom(points, file.drawings())).toBeLessThan(TOLERANCE);
      const own = (edit.spec?.network ? afterEdit : twin.drawings()).find(({ layer }) => layer.id === edit.id);
      if (own) expect(distanceFrom(own.network.vertices, file.drawings())).toBeLessThan(TOLERANCE);
    } else {
      expect(distance(twin.drawings(), file.drawings())).toBeLessThan(TOLERANCE);
      if (!message.includes("show twice")) expectSameSights(twin, file, result?.alsoChanges ?? []);
    }
    // A command that reads the layers again may join one that was only renamed.
    if (edit?.spec && (result || edit.wasMerged) && !(edit.spec.name && !result))
      expect([...byName(file).keys()]).toContain(edit.name);

    const partly = /(\d+) of \d+ layers? merged/.exec(message);
    if (/Nothing (was )?changed/.test(message)) expect(file.snapshot()).toEqual(twin.snapshot());
    else if (/Nothing was merged|Check the preview|^Select a path|^\d+ skipped/.test(message)) expect(merged).toBe(0);
    else if (partly) expect(merged).toBe(Number(partly[1]));
    else {
      const [, joined = 0, into = 0] = /(\d+) layers joined into (\d+)/.exec(message) ?? [];
      const paths = (of: HostDocument) => ownLayers(of).filter(({ vectorNetwork }) => vectorNetwork).length;
      expect(message).toMatch(/^\d+ → \d+ points/);
      // An undo at the very end takes back a merge that was complete.
      if (edit?.spec !== null && !(isUndone && merged === 0))
        expect(paths(twin) - paths(file)).toBe(Number(joined) - Number(into));
    }
    return /joined into|layers? merged|Nothing was merged|Check the preview/.exec(message)?.[0] ?? "";
  }

  test("every layer is whole, every edit stands, nothing else changes unnamed, and the message is true", async () => {
    const outcomes = new Set<string>();
    for (let seed = firstSeed; seed < firstSeed + RUNS; seed++) {
      const outcome = await check(seed).catch((error) => {
        error.message = `Seed ${seed}: ${error.message}`;
        throw error;
      });
      outcomes.add(outcome);
    }
    expect([...outcomes]).toEqual(
      expect.arrayContaining(["joined into", "layers merged", "Nothing was merged", "Check the preview"]),
    );
  });
});

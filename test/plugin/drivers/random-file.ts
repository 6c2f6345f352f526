/** A seeded file of paths that touch and overlap, in every kind of holder, with things hanging on them. */
import type { Random } from "../../../support/random";
import { type Behaviour, type HostDocument, type LayerSpec, solid } from "../../../playground/host";
import { addOnCanvas, arc, axes, GRADIENT, LINK, polyline, region, wave } from "./art";
import { newFile } from "./session";

/** The stretches of one wave, which meet end to end, are this long. */
const PIECE = 40;
const COLOURS = [solid(1, 0, 0), solid(0, 0, 1), solid(1, 1, 1)];

const HOLDERS: LayerSpec[] = [
  { type: "GROUP" },
  { type: "GROUP" },
  { type: "GROUP", opacity: 0.5 },
  { type: "FRAME", strokes: [] },
  { type: "FRAME", strokes: [], transform: axes(20, 110, 30, -10) },
  { type: "FRAME", strokes: [], clipsContent: true, width: 400, height: 200, transform: axes(0, 90, -50, -100) },
  { type: "FRAME", strokes: [], layoutMode: "HORIZONTAL", itemSpacing: 9, transform: axes(0, 90, 0, 200) },
  { type: "COMPONENT", strokes: [] },
];

export const ATTACHMENTS: Record<string, LayerSpec> = {
  "prototype link": { reactions: [LINK] },
  "export settings": { exportSettings: [{ format: "SVG" }] },
  "component property": { componentPropertyReferences: { visible: "Show#1:0" } },
  "visibility variable": { boundVariables: { visible: { type: "VARIABLE_ALIAS", id: "V:1" } } },
};

const ODDITIES: LayerSpec[] = [
  { strokeWeight: 6, strokes: [COLOURS[0]] },
  { strokes: [GRADIENT] },
  { isMask: true },
  { locked: true },
  { visible: false },
];

/** Each layer has a name of its own, by which it is known again if it is replaced. */
export function randomFile(random: Random, behaviour: Behaviour): HostDocument {
  const file = newFile(behaviour);
  let count = 0;
  let nextPiece = 0;
  const named = (spec: LayerSpec): LayerSpec => ({
    name: `L${count++}`,
    ...spec,
    ...(random.chance(0.12) && random.pick(Object.values(ATTACHMENTS))),
  });

  function addLeaf(parent: string | undefined): void {
    const transform = random.pick([axes(0, 90), axes(0, 90, 7, 3), axes(37, 127, 20, 0)]);
    const spec = named({ parent, transform, strokeWeight: 4, ...(random.chance(0.2) && random.pick(ODDITIES)) });
    if (random.chance(0.65)) {
      const ends = [nextPiece++, nextPiece].map((index) => index * PIECE);
      if (random.chance(0.5)) ends.reverse();
      return void addOnCanvas(file, wave(ends[0], ends[1], 8), spec);
    }
    const centre = { x: random.between(0, 4 * PIECE), y: random.signed(30) };
    const disc = polyline(
      arc(0.03, 1.03, 20, centre).vertices.filter((_, i) => i % 2 === 1),
      true,
    );
    const type = random.pick(["VECTOR", "VECTOR", "TEXT", "BOOLEAN_OPERATION"] as const);
    const id = addOnCanvas(file, region([disc]), { ...spec, type, fills: [random.pick(COLOURS)], strokes: [] });
    if (type === "BOOLEAN_OPERATION") file.add(named({ type: "ELLIPSE", parent: id, locked: random.chance(0.3) }));
  }

  function fill(parent: string | undefined, depth: number): void {
    for (let left = depth === 0 ? random.whole(3, 5) : random.whole(1, 2); left > 0; left--) {
      if (depth < 2 && random.chance(0.35)) fill(file.add(named({ ...random.pick(HOLDERS), parent })), depth + 1);
      else addLeaf(parent);
    }
  }
  fill(undefined, 0);

  const layers = file.layers().filter(({ type }) => type !== "ELLIPSE");
  file.select(layers.filter(() => random.chance(0.8)).map(({ id }) => id));
  // The user's last step before the merge, which an undo too many would take back.
  file.edit(random.pick(layers).id, { name: "Renamed" });
  return file;
}

/** Tidy layers: turns a colour trace into the layers that a designer would have stacked. */
import type { SceneEdit, TidyCounts } from "../scene/edits";
import type { Scene } from "../scene/scene";
import { asPart, type Steps } from "../steps";
import { tidyExactly } from "./exact/tidy-exactly";
import { paintsNothing } from "./flat-layers";
import { type FlatPicture, picturesOf } from "./pictures";
import { isRiddled } from "./slivers";
import { type RedrawnFit, type RedrawnTrace, redrawTrace } from "./trace/redraw";
import { traceRegionsOf } from "./trace/regions";

export interface TidyInput {
  /** The layers that are known to be traced. Specks and halos can also show that a picture is a trace. */
  readonly traced?: ReadonlySet<number>;
  /** Nothing is united or restacked across these places in the order. Each is the index of the layer above it. */
  readonly seams?: readonly number[];
}

export interface Tidying {
  readonly edits: readonly SceneEdit[];
  readonly counts: TidyCounts;
  /** The layers that now hold the shapes of a trace. */
  readonly redrawn: ReadonlyMap<number, RedrawnFit>;
}

/** The share of a trace's time that goes to reading its regions. */
const REGIONS_SHARE = 0.7;

/** docs/tidy-layers.md explains the method. */
export function* tidyLayers(scene: Scene, { traced, seams }: TidyInput): Steps<Tidying> {
  const pictures = yield* picturesOf(scene, seams);
  const total = pictures.reduce((sum, { layers }) => sum + layers.length, 0);
  const edits: SceneEdit[] = [];
  const redrawn = new Map<number, RedrawnFit>();
  let done = 0;
  for (const picture of pictures) {
    const [from, to] = [done / total, (done += picture.layers.length) / total];
    const isTraced = 2 * picture.layers.filter(({ index }) => traced?.has(index)).length > picture.layers.length;
    const asTrace = yield* asPart(tidyAsTrace(picture, isTraced), from, to);
    asTrace?.fits.forEach((fit, layer) => redrawn.set(layer, fit));
    const own = asTrace?.edits ?? (yield* tidyExactly(picture));
    for (const edit of own) edits.push(edit);
    yield to;
  }
  scene.layers.forEach((layer, i) => {
    // In finished art, a shape without paint is a frame that keeps its group's size.
    const isFrame = redrawn.size === 0 && layer.look.opacity > 0;
    if (paintsNothing(layer) && !isFrame) edits.push({ kind: "remove", layer: i });
  });
  return { edits, counts: countsOf(scene, edits), redrawn };
}

/** Undefined for a picture that is no trace. */
function* tidyAsTrace(picture: FlatPicture, isTraced: boolean): Steps<RedrawnTrace | undefined> {
  if (picture.layers.length < 2 || picture.pixel === 0 || !(isTraced || isRiddled(picture))) return undefined;
  const regions = yield* asPart(traceRegionsOf(picture), 0, REGIONS_SHARE);
  if (!isTraced && !isRiddled(picture, regions.meant)) return undefined;
  return yield* asPart(redrawTrace(picture.layers, regions), REGIONS_SHARE, 1);
}

function countsOf({ layers }: Scene, edits: readonly SceneEdit[]): TidyCounts {
  const fills = new Map(layers.map(({ look }, layer) => [layer, look.fill]));
  const countColors = (): number => new Set(Array.from(fills.values()).filter(Boolean)).size;
  const colorsBefore = countColors();
  for (const edit of edits) {
    if (edit.kind === "remove") fills.delete(edit.layer);
    else if (edit.kind === "repaint" && edit.paint.kind === "fill") fills.set(edit.layer, edit.paint.color);
  }
  return { layersBefore: layers.length, layersAfter: fills.size, colorsBefore, colorsAfter: countColors() };
}

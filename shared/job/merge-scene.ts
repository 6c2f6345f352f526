/** The one pipeline of every host: a scene goes in, and an edit for each of its layers comes out. */
import { MergeError } from "../errors";
import type { Auto } from "../network/auto";
import type { Source } from "../network/options";
import { checkNetwork } from "../network/validate-network";
import type { TidyCounts } from "../scene/edits";
import type { Scene } from "../scene/scene";
import { asPart, type Steps } from "../steps";
import { isUpToAuto, tolerancesOf } from "./auto-tolerance";
import { fitLayers, type HostHooks } from "./fit-layers";
import { type FitTask, taskFor } from "./fit-task";
import type { JobLayer, LayerEdit, SceneOptions, StagedLayer } from "./job-layer";
import { autosWithin } from "./layer-autos";
import { withLiveStrokes } from "./live-strokes";
import { tidiedLayers, tidyingOf } from "./tidied-layers";

export interface SceneResult {
  /** By the index of the layer. */
  readonly edits: readonly LayerEdit[];
  /** "traced" if any layer was taken for a trace. */
  readonly source: Source;
  /** What Tidy layers does, if it changes anything. */
  readonly tidied?: TidyCounts;
}

/** The share of the remaining progress that Tidy layers or Live strokes takes, if it is on. */
const STAGE_SHARE = 0.6;

export function* mergeScene(
  whole: Scene<JobLayer>,
  options: SceneOptions,
  { refusals = () => new Map(), onEarly }: Partial<HostHooks> = {},
): Steps<SceneResult> {
  const edits: LayerEdit[] = [];
  const { scene, indices } = yield* soundPartOf(whole, edits);
  const isClean = options.mode === "clean";
  const goesByAuto = isClean || options.tolerance === "auto" || options.keepsWidths === undefined;
  const autos = goesByAuto ? yield* autosWithin(scene, options.source) : [];
  let staged = scene.layers.map((layer, i): StagedLayer => ({ index: indices[i], layer, auto: autos[i] }));
  let done = 0;
  const asStage = <Result>(steps: Steps<Result>): Steps<Result> =>
    asPart(steps, done, (done += (1 - done) * STAGE_SHARE));

  const tidying = isClean && options.tidyLayers ? yield* asStage(tidyingOf(scene, autos)) : undefined;
  if (tidying) {
    staged = yield* tidiedLayers(staged, tidying, scene.shown);
    for (const { index, given } of staged)
      if (given?.isRemoved) edits[index] = { layer: index, tolerance: 0, deviation: 0, isRemoved: true };
    staged = staged.filter(({ given }) => !given?.isRemoved);
  }
  if (isClean && options.liveStrokes) staged = yield* asStage(withLiveStrokes(staged, options, refusals));

  const fitted = yield* asPart(fitLayers(yield* tasksFor(staged, options), { refusals, onEarly }), done, 1);
  for (const edit of fitted) edits[edit.layer] = edit;
  return {
    edits,
    source: staged.some(({ auto }) => auto?.source === "traced") ? "traced" : "drawn",
    tidied: tidying?.edits.length ? tidying.counts : undefined,
  };
}

/**
 * The scene without the layers that are no valid network, which need not stop the others. `edits` gets their faults.
 */
export function* soundPartOf(
  { layers, shown }: Scene<JobLayer>,
  edits: LayerEdit[] = [],
): Steps<{ scene: Scene<JobLayer>; indices: number[] }> {
  const indices: number[] = [];
  for (const [index, { network }] of layers.entries()) {
    try {
      yield* checkNetwork(network);
      indices.push(index);
    } catch (fault) {
      if (!(fault instanceof MergeError)) throw fault;
      edits[index] = { layer: index, tolerance: 0, deviation: 0, fault };
    }
    yield;
  }
  return { scene: { layers: indices.map((index) => layers[index]), shown }, indices };
}

function* tasksFor(staged: readonly StagedLayer[], options: SceneOptions): Steps<FitTask[]> {
  const asked = options.tolerance;
  const autos = staged.map(({ auto }) => auto).filter((auto): auto is Auto => auto !== undefined);
  const tolerances = asked === "auto" || autos.length > 0 ? tolerancesOf(autos, asked) : staged.map(() => asked);
  const keepsWidths = options.keepsWidths ?? (asked === "auto" || isUpToAuto(asked, autos));
  const tasks: FitTask[] = [];
  for (const [i, layer] of staged.entries()) {
    tasks.push(taskFor(layer, { ...options, tolerance: tolerances[i], keepsWidths }));
    yield;
  }
  return tasks;
}

/** The one pipeline of every host: a scene goes in, and an edit for each of its layers comes out. */
import { MergeError } from "../errors";
import type { Auto } from "../network/auto";
import type { Source } from "../network/options";
import { checkNetwork } from "../network/validate-network";
import type { Scene } from "../scene/scene";
import { asPart, type Steps } from "../steps";
import { autosOf, isUpToAuto, tolerancesOf } from "./auto-tolerance";
import { fitLayers, type HostHooks } from "./fit-layers";
import { type FitTask, taskFor } from "./fit-task";
import type { JobLayer, LayerEdit, SceneOptions } from "./job-layer";

export interface SceneResult {
  /** By the index of the layer. */
  readonly edits: readonly LayerEdit[];
  /** "traced" if any layer was taken for a trace. */
  readonly source: Source;
}

export function* mergeScene(
  scene: Scene<JobLayer>,
  options: SceneOptions,
  { refusals = () => new Map(), onEarly }: Partial<HostHooks> = {},
): Steps<SceneResult> {
  const edits: LayerEdit[] = [];
  const layers = new Map<number, JobLayer>();
  for (const [index, layer] of scene.layers.entries()) {
    const fault = yield* faultOf(layer);
    if (fault) edits[index] = { layer: index, tolerance: 0, deviation: 0, fault };
    else layers.set(index, layer);
    yield;
  }

  const { mode, tolerance: asked } = options;
  const done = 0;
  const strokes = new Map<number, Partial<LayerEdit>>();

  const goesByAuto = mode === "clean" || asked === "auto" || options.keepsWidths === undefined;
  const autos = goesByAuto ? yield* autosWithin({ ...scene, layers: [...layers.values()] }, options) : [];
  const tolerances = goesByAuto ? tolerancesOf(autos, asked) : Array.from(layers, () => asked);
  const keepsWidths = options.keepsWidths ?? (asked === "auto" || isUpToAuto(asked, autos));
  const tasks: FitTask[] = [];
  for (const [index, layer] of layers) {
    const given = strokes.get(index);
    const own = { ...options, tolerance: tolerances[tasks.length], auto: autos[tasks.length], keepsWidths };
    // A stroke paints what its outline did, so its neighbours keep to that outline.
    const fitted = given?.network ? { ...layer, isFixed: true, redrawn: undefined } : layer;
    tasks.push({ ...taskFor(fitted, index, own), given });
    yield;
  }

  const fitted = yield* asPart(fitLayers(tasks, { refusals, onEarly }), done, 1);
  for (const edit of fitted) edits[edit.layer] = edit;
  return { edits, source: autos.some(({ source }) => source === "traced") ? "traced" : "drawn" };
}

/** The automatic tolerance of each layer, raised to what its host needs. */
export function* autosWithin(scene: Scene<JobLayer>, options: SceneOptions): Steps<Auto[]> {
  const autos = yield* autosOf(scene, options);
  return scene.layers.map(({ leastAuto }, i) =>
    leastAuto > autos[i].tolerance ? { ...autos[i], tolerance: leastAuto } : autos[i],
  );
}

/** What is wrong with one layer need not stop the others. */
function* faultOf({ network }: JobLayer): Steps<MergeError | undefined> {
  try {
    yield* checkNetwork(network);
  } catch (error) {
    if (error instanceof MergeError) return error;
    throw error;
  }
}

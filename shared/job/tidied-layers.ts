/** Runs Tidy layers on a scene, and puts the tidied layers in the place of those that were read. */
import { invert } from "../geometry/transform";
import { networkBounds } from "../graph/bounds";
import { transformNetwork } from "../graph/transform-network";
import type { VectorNetwork } from "../graph/types";
import type { Auto } from "../network/auto";
import { lookAfter } from "../scene/edits";
import type { Scene } from "../scene/scene";
import type { Steps } from "../steps";
import { type Tidying, tidyLayers } from "../tidy/tidy-layers";
import type { RedrawnFit } from "../tidy/trace/redraw";
import type { JobLayer, LayerEdit, StagedLayer } from "./job-layer";
import { autosWithin } from "./layer-autos";

/** Of the tolerance. */
const MOST_NOISE_SHARE = 0.22;

interface KnownTidying {
  readonly layers: readonly JobLayer[];
  readonly autos: readonly Auto[];
  readonly tidying: Tidying;
}

/** By a scene's first network. Only the source changes a tidying, so a slider need not wait for it again. */
const KNOWN_TIDYINGS = new WeakMap<VectorNetwork, KnownTidying>();

/** `autos` has one for each layer, and says whether that is traced. */
export function* tidyingOf(scene: Scene<JobLayer>, autos: readonly Auto[]): Steps<Tidying> {
  const { layers } = scene;
  const known = KNOWN_TIDYINGS.get(layers[0]?.network);
  const isAsKnown = (layer: JobLayer, i: number): boolean =>
    layer.network === known?.layers[i].network &&
    layer.mayBeTidied === known.layers[i].mayBeTidied &&
    autos[i].source === known.autos[i].source;
  if (known?.layers.length === layers.length && layers.every(isAsKnown)) return known.tidying;

  const traced = new Set([...layers.keys()].filter((i) => autos[i].source === "traced"));
  const seams = [...layers.keys()].filter((i) => layers[i].isAfterSeam);
  const tidying = yield* tidyLayers(scene, { traced, seams });
  if (layers.length > 0) KNOWN_TIDYINGS.set(layers[0].network, { layers, autos, tidying });
  return tidying;
}

/** The layers after the edits of a tidying. One that is removed says so, and is still in the list. */
export function* tidiedLayers(
  staged: readonly StagedLayer[],
  { edits, redrawn }: Tidying,
  shown: Scene["shown"],
): Steps<StagedLayer[]> {
  const tidied = [...staged];
  for (const edit of edits) {
    const before = tidied[edit.layer];
    let { layer } = before;
    let given: Partial<LayerEdit>;
    if (edit.kind === "remove") given = { isRemoved: true };
    else if (edit.kind === "repaint") {
      layer = { ...layer, look: lookAfter(layer.look, edit.paint) };
      given = { repaint: edit.paint };
    } else {
      layer = yield* withNetwork(layer, edit.network);
      given = { isNewShape: true };
    }
    tidied[edit.layer] = { ...before, layer, given: { ...before.given, ...given } };
    yield;
  }

  // The shapes of a trace are new, and have a noise of their own.
  const reshaped = [...tidied.keys()].filter((i) => redrawn.has(i) && !tidied[i].given?.isRemoved);
  const autos = yield* autosWithin({ layers: reshaped.map((i) => tidied[i].layer), shown }, "traced");
  reshaped.forEach((i, at) => {
    const { mostTolerance, isFree } = redrawn.get(i) as RedrawnFit;
    tidied[i] = { ...tidied[i], auto: heldTo(autos[at], mostTolerance), isFree };
  });
  return tidied;
}

/** The reserve goes first. The noise is that of the paths, and stays as long as the tolerance can clear it. */
function heldTo(auto: Auto, most: number): Auto {
  const tolerance = Math.min(auto.tolerance, Math.max(auto.unseen, Number(most.toPrecision(2))));
  const reserve = Math.max(0, auto.reserve - (auto.tolerance - tolerance));
  return { ...auto, tolerance, reserve, noise: Math.min(auto.noise, MOST_NOISE_SHARE * tolerance) };
}

/** `network` is on the canvas. Whatever the layer was, it is now a path that must be written. */
function* withNetwork(layer: JobLayer, network: VectorNetwork): Steps<JobLayer> {
  return {
    ...layer,
    network,
    bounds: yield* networkBounds(network),
    own: { network: yield* transformNetwork(network, invert(layer.transform)), pinned: [], only: null },
    approximation: undefined,
    redrawn: { moved: 0, movedAt: null },
    isFixed: false,
  };
}

/** What Tidy layers and Live strokes would do for a selection, so that the panel can offer them where they help. */
import type { Auto } from "../network/auto";
import type { Steps } from "../steps";
import { looksOutlined } from "../strokes/looks-outlined";
import { recoverStrokes } from "../strokes/recover-strokes";
import { wouldTidyHelp } from "../tidy/offer";
import type { JobLayer } from "./job-layer";
import { autosWithin } from "./layer-autos";
import { isOpenToStrokes, isSliver, whyOutline } from "./live-strokes";
import { soundPartOf } from "./merge-scene";
import type { Job, Offers, Settings } from "./protocol/types";
import { readSelection } from "./read-selection";
import { tidyingOf } from "./tidied-layers";

/** Of the layers that look outlined, this many are tried. Each takes about as long as its Clean. */
const MOST_TRIED = 6;

/** It takes time, so it is apart from the job, and runs once for a selection. A switch that is on is not offered. */
export function* offersFor(job: Job): Steps<Offers> {
  const { source, tidyLayers, liveStrokes } = job.settings;
  const { scene } = yield* soundPartOf(yield* readSelection(job));
  const autos = yield* autosWithin(scene, source);
  const tidying = !tidyLayers && (yield* wouldTidyHelp(scene)) ? yield* tidyingOf(scene, autos) : undefined;
  const outlines = liveStrokes ? 0 : yield* outlinesAmong(scene.layers, autos, source);
  return {
    ...(outlines > 0 && { liveStrokes: outlines }),
    ...(tidying?.edits.length && { tidyLayers: tidying.counts }),
  };
}

/** About how many layers are outlined strokes: those that look it, times the share of the trials that succeed. */
function* outlinesAmong(
  layers: readonly JobLayer[],
  autos: readonly Auto[],
  source: Settings["source"],
): Steps<number> {
  const likely: number[] = [];
  for (const [i, layer] of layers.entries()) {
    yield;
    if (isOpenToStrokes(layer) && !whyOutline(layer) && (yield* looksOutlined(layer.network))) likely.push(i);
  }
  const tried = likely.slice(0, MOST_TRIED);
  const strokes = yield* recoverStrokes(tried.map((i) => ({ network: layers[i].network, options: { source } })));
  const successes = strokes.filter((stroke, at) => stroke && !isSliver(stroke, autos[tried[at]])).length;
  return successes && Math.round((likely.length * successes) / tried.length);
}

/** What Tidy layers and Live strokes would do for a selection, so that the panel can offer them where they help. */
import type { Steps } from "../steps";
import { looksOutlined } from "../strokes/looks-outlined";
import { recoverStrokes } from "../strokes/recover-strokes";
import type { JobLayer } from "./job-layer";
import { isOpenToStrokes, whyOutline } from "./live-strokes";
import type { Job, Offers } from "./protocol/types";
import { readSelection } from "./read-selection";

/** Of the layers that look outlined, this many are tried. Each takes about as long as its Clean. */
const MOST_TRIED = 6;

/** It takes time, so it is apart from the job, and runs once for a selection. */
export function* offersFor(job: Job): Steps<Offers> {
  const scene = yield* readSelection(job);
  const liveStrokes = yield* outlinesAmong(scene.layers, job);
  return { ...(liveStrokes > 0 && { liveStrokes }) };
}

/** How many layers look like outlined strokes, but for those that were tried and are none. 0 if no trial succeeds. */
function* outlinesAmong(layers: readonly JobLayer[], { settings: { source } }: Job): Steps<number> {
  const likely: JobLayer[] = [];
  for (const layer of layers) {
    yield;
    if (isOpenToStrokes(layer) && !whyOutline(layer) && (yield* looksOutlined(layer.network))) likely.push(layer);
  }
  const tried = yield* recoverStrokes(
    likely.slice(0, MOST_TRIED).map(({ network }) => ({ network, options: { source } })),
  );
  const failures = tried.filter((stroke) => !stroke).length;
  return failures < tried.length ? likely.length - failures : 0;
}

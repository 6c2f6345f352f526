/** Fits all layers of a scene, one neighbourhood after the other, and then makes their corners live. */
import { asPart, type Steps } from "../steps";
import { editOf, type Fit, fitAlone, type FitTask, isLeftOut } from "./fit-task";
import { fitTogether } from "./fit-together";
import type { LayerEdit, Refusals } from "./job-layer";
import { addLiveCorners } from "./live-corners";
import { neighbourhoodsOf } from "./neighbours";

/** What a host may add to a merge. */
export interface HostHooks {
  readonly refusals: Refusals;
  /** Hears of the edits that are final before the end. */
  readonly onEarly?: (edit: LayerEdit) => Steps<void>;
}

function segmentsIn(tasks: readonly FitTask[]): number {
  return tasks.reduce((sum, { own }) => sum + own.network.segments.length, 0);
}

/** One edit for each task, in no order. */
export function* fitLayers(tasks: readonly FitTask[], { refusals, onEarly }: HostHooks): Steps<LayerEdit[]> {
  const neighbourhoods = yield* neighbourhoodsOf(tasks);
  const total = segmentsIn(tasks);
  // Live corners are made last, since each must keep clear of the other layers' results.
  const hasLiveCorners = tasks.some(({ options }) => options.liveCorners && options.mode === "clean");
  const fits = new Map<FitTask, Fit>();
  const edits: LayerEdit[] = [];
  let done = 0;
  function* finish(some: readonly FitTask[]): Steps<void> {
    for (const task of some) {
      const fit = fits.get(task);
      const edit = yield* editOf(task, fit && (fit.changed || !isLeftOut(task)) ? fit : undefined);
      fits.delete(task);
      edits.push(edit);
      if (onEarly && done < total) yield* onEarly(edit);
      yield;
    }
  }
  // The smallest go first, so that there is soon something to show.
  for (const near of neighbourhoods.sort((a, b) => segmentsIn(a) - segmentsIn(b))) {
    const from = done / total;
    done += segmentsIn(near);
    if (!near.every(isLeftOut)) {
      if (near.length === 1) fits.set(near[0], yield* asPart(fitAlone(near[0]), from, done / total));
      else (yield* asPart(fitTogether(near, refusals), from, done / total)).forEach((fit, task) => fits.set(task, fit));
    }
    if (!hasLiveCorners) yield* finish(near);
    yield done / total;
  }
  if (hasLiveCorners) {
    yield* addLiveCorners(tasks, fits);
    yield* finish(tasks);
  }
  return edits;
}

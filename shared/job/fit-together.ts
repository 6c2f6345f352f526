/**
 * Fits a neighbourhood of layers in one go. Every condition is given to the fit beforehand: boxes as pins and a test
 * for each curve, and what the host cannot write as a review of the results. The fit's own loop then mends all of them.
 */
import { transformPoint } from "../geometry/transform";
import { networkBounds } from "../graph/bounds";
import { transformNetwork } from "../graph/transform-network";
import type { VectorNetwork } from "../graph/types";
import { mergeSheets } from "../network/merge-network";
import type { DetailedMerge } from "../network/result";
import { type BoundedSheet, sheetOf } from "../network/sheet";
import type { Hindrance } from "../scene/hindrance";
import type { Steps } from "../steps";
import { exportedGap, type Rounding } from "../topology/rounding";
import { editOf, type Fit, fitFrom, type FitTask, isWorthWriting, optionsFor, ownResult } from "./fit-task";
import type { LayerEdit, OwnNetwork, Refusals } from "./job-layer";
import { fitBoxedFirst } from "./keep-box/boxed-neighbours";
import { pinnedToBox, staysInBox } from "./keep-box/holds";
import type { JobNetwork } from "./protocol/types";

export function* fitTogether(tasks: readonly FitTask[], refusals: Refusals): Steps<Map<FitTask, Fit>> {
  const storing = tasks.reduce((most, { layer }) => Math.max(most, layer.storageError), 0);
  const rounding: Rounding = (tolerance) => exportedGap(tolerance, storing);
  const boxed = yield* fitBoxedFirst(tasks, rounding);
  // Neighbours must not keep clear of a path that is never written. Then the boxed layers join the common fit instead.
  if (boxed.size > 0 && (yield* refusedAmong(boxed, refusals)).size === 0) {
    const fits = yield* fitAround(boxed, tasks, rounding, refusals);
    if ((yield* refusedAmong(fits, refusals)).size === 0) return fits;
  }
  return yield* fitAround(new Map(), tasks, rounding, refusals);
}

/** Fits the tasks that are not `finished` yet. */
function* fitAround(
  finished: ReadonlyMap<FitTask, Fit>,
  tasks: readonly FitTask[],
  rounding: Rounding,
  refusals: Refusals,
): Steps<Map<FitTask, Fit>> {
  const sheets: BoundedSheet[] = [];
  for (const task of tasks) sheets.push(yield* sheetFor(task, finished.get(task)));
  // A result that has not changed keeps its network, by which the host remembers what it made of it.
  const known = new WeakMap<VectorNetwork, JobNetwork>();
  function* fitsFrom(merges: readonly DetailedMerge[]): Steps<Map<FitTask, Fit>> {
    const fits = new Map(finished);
    for (const [i, task] of tasks.entries()) {
      if (finished.has(task)) continue;
      const fit = fitFrom(
        merges[i],
        known.get(merges[i].network) ?? (yield* ownResult(merges[i], task.own, task.layer.transform)),
      );
      known.set(merges[i].network, fit.network);
      fits.set(task, fit);
      yield;
    }
    return fits;
  }
  const noLoss = new Set<number>();
  function* review(merges: readonly DetailedMerge[]): Steps<Map<number, Hindrance>> {
    const refused = yield* refusedAmong(yield* fitsFrom(merges), refusals);
    const bySheet = new Map<number, Hindrance>();
    for (const [i, { index }] of tasks.entries()) {
      if (!refused.has(index) || !merges[i].changed) continue;
      bySheet.set(i, refused.get(index) ?? "border");
      if (refused.get(index) === null) noLoss.add(i);
    }
    return bySheet;
  }
  const merges = yield* mergeSheets(sheets, optionsFor(tasks[0], tasks[0].own), rounding, review);
  return yield* fitsFrom(merges.map((merge, i) => (noLoss.has(i) ? { ...merge, unsimplified: undefined } : merge)));
}

/** By their index in the scene, the layers whose fit will not be written. */
function* refusedAmong(fits: ReadonlyMap<FitTask, Fit>, refusals: Refusals): Steps<ReturnType<Refusals>> {
  const refused = new Map<number, Hindrance | null>();
  const edits: LayerEdit[] = [];
  for (const [task, fit] of fits) {
    const edit = yield* editOf(task, fit);
    edits.push(edit);
    if (!fit.changed) continue;
    // Pinning may have split a segment.
    const hasGrown = fit.network.segments.length > task.own.network.segments.length;
    if (!isWorthWriting(task, fit)) refused.set(task.index, null);
    else if (task.layer.keepsBox && (edit.losesBox || hasGrown)) refused.set(task.index, "box");
  }
  return refused.size > 0 ? refused : refusals(edits);
}

/** A layer that is `finished` is frozen as it will be written. */
function* sheetFor(task: FitTask, finished: Fit | undefined): Steps<BoundedSheet> {
  const { layer } = task;
  let own: OwnNetwork = task.own;
  let admits: BoundedSheet["admits"];
  if (finished) {
    own = { network: finished.network, pinned: [], only: [] };
  } else if (layer.keepsBox && !layer.isFixed) {
    const box = yield* networkBounds(own.network);
    own = yield* pinnedToBox(own, box);
    admits = staysInBox(box, layer.transform);
  }
  const isAsRead = own.network === layer.own.network;
  const onCanvas = isAsRead ? layer.network : yield* transformNetwork(own.network, layer.transform);
  const sheet = yield* sheetOf(onCanvas, optionsFor(task, own), transformPoint(layer.transform, { x: 0, y: 0 }));
  return { ...sheet, admits, followsBorders: layer.followsBorders && !layer.isFixed && !finished };
}

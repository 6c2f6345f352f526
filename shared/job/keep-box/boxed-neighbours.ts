/**
 * A layer keeps its box with fewer points if it is fitted alone, as its result can then be moved onto the box. So one
 * that shares no border goes first. If that changes no crossing, it is frozen while its neighbours are fitted.
 */
import { BoxIndex } from "../../geometry/box-index";
import type { Cubic } from "../../geometry/cubic";
import { transformNetwork } from "../../graph/transform-network";
import type { Steps } from "../../steps";
import { keepsCrossingCount } from "../../topology/crossing-count";
import { cubicsOfNetwork, IndexedCurves, passesOver } from "../../topology/indexed-curves";
import type { Rounding } from "../../topology/rounding";
import { type Fit, fitAlone, type FitTask, isLeftOut, isWorthWriting } from "../fit-task";
import type { JobNetwork } from "../protocol/types";

/** A layer with more neighbours than this lies in a heap, where comparing each with all would take too long. */
const MOST_NEAR_LAYERS = 32;

export function* fitBoxedFirst(tasks: readonly FitTask[], rounding: Rounding): Steps<Map<FitTask, Fit>> {
  const fits = new Map<FitTask, Fit>();
  if (!tasks.some(({ layer }) => layer.keepsBox)) return fits;
  const index = yield* BoxIndex.of(tasks.length, (i) => tasks[i].envelope);
  const drawings = new Map<FitTask, IndexedCurves>();
  function* currentDrawing(task: FitTask): Steps<IndexedCurves> {
    const drawing = drawings.get(task) ?? (yield* drawingOf(task, task.own.network));
    drawings.set(task, drawing);
    return drawing;
  }

  for (const task of tasks) {
    yield;
    const near: FitTask[] = [];
    if (
      !task.layer.keepsBox ||
      isLeftOut(task) ||
      index.some(task.envelope, (i) => near.push(tasks[i]) > MOST_NEAR_LAYERS)
    )
      continue;
    const others: Cubic[] = [];
    for (const neighbour of near.filter((other) => other !== task)) {
      const { boxes, cubics } = yield* currentDrawing(neighbour);
      for (const i of boxes.all(task.envelope)) others.push(cubics[i]);
    }
    const { tolerance } = task.options;
    const [before, around] = [yield* currentDrawing(task), yield* IndexedCurves.of(others)];
    if ((yield* before.liesOn(around, rounding(tolerance))) || (yield* around.liesOn(before, rounding(tolerance))))
      continue;

    const fit = yield* fitAlone(task);
    if (fit.changed && !isWorthWriting(task, fit)) continue;
    const after = yield* drawingOf(task, fit.network);
    if (yield* passesOver(before, after, others)) continue;
    if (!(yield* keepsCrossingCount(others.concat(before.cubics), others.concat(after.cubics), tolerance))) continue;
    fits.set(task, fit);
    drawings.set(task, after);
  }
  return fits;
}

function* drawingOf({ layer }: FitTask, network: JobNetwork): Steps<IndexedCurves> {
  const onCanvas = network === layer.own.network ? layer.network : yield* transformNetwork(network, layer.transform);
  return yield* IndexedCurves.of(yield* cubicsOfNetwork(onCanvas));
}

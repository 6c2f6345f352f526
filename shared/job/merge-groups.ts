/** Merges all groups of a job: one neighbourhood after the other. */
import { MergeError, type MergeErrorCode } from "../errors";
import type { Auto } from "../network/auto";
import { asPart, type Steps } from "../steps";
import { isUpToAuto } from "./auto-tolerance";
import type { Group } from "./join/groups";
import { addLiveCorners } from "./live-corners";
import { type Fit, fitAlone, type GroupOutcome, type GroupTask, groupOutcomeOf, taskFor } from "./merge-group";
import { fitTogether, neighbourhoodsOf } from "./neighbours";
import type { Settings } from "./protocol/types";

/** What is wrong with one layer, and need not stop the others. */
const FAULTS_OF_A_LAYER: readonly MergeErrorCode[] = [
  "invalid-network",
  "no-segments",
  "not-finite",
  "index-out-of-range",
];

function segmentsIn(tasks: readonly GroupTask[]): number {
  return tasks.reduce((sum, { assembly }) => sum + assembly.network.segments.length, 0);
}

/** One outcome for each group, within the tolerance of that group. `onEarly` hears of those that are final before the end. */
export function* mergeGroups(
  groups: readonly Group[],
  settings: Settings,
  tolerances: readonly number[],
  autos: readonly Auto[],
  onEarly?: (group: Group, outcome: GroupOutcome) => Steps<void>,
): Steps<GroupOutcome[]> {
  const outcomes = new Map<Group, GroupOutcome>();
  const tasks: GroupTask[] = [];
  const keepsWidths = settings.tolerance === "auto" || isUpToAuto(settings.tolerance, autos);
  for (const [i, group] of groups.entries()) {
    try {
      tasks.push(yield* taskFor(group, { ...settings, tolerance: tolerances[i], auto: autos[i], keepsWidths }));
    } catch (error) {
      if (!(error instanceof MergeError && FAULTS_OF_A_LAYER.includes(error.code))) throw error;
      outcomes.set(group, { merged: null, fault: error.message });
    }
    yield;
  }

  const neighbourhoods = yield* neighbourhoodsOf(tasks);
  const total = segmentsIn(tasks);
  // Live corners are made last, since each must keep clear of the other layers' results.
  const hasLiveCorners = settings.liveCorners && settings.mode === "clean";
  const fits = new Map<GroupTask, Fit>();
  let done = 0;
  function* finish(): Steps<void> {
    for (const [task, fit] of fits) {
      if (task.isLeftOut) continue;
      const outcome = yield* groupOutcomeOf(task, fit);
      outcomes.set(task.group, outcome);
      if (onEarly && done < total) yield* onEarly(task.group, outcome);
      yield;
    }
    fits.clear();
  }
  // The smallest go first, so that there is soon something to show.
  for (const near of neighbourhoods.sort((a, b) => segmentsIn(a) - segmentsIn(b))) {
    const from = done / total;
    done += segmentsIn(near);
    if (near.every(({ isLeftOut }) => isLeftOut)) continue;
    if (near.length === 1) fits.set(near[0], yield* asPart(fitAlone(near[0]), from, done / total));
    else (yield* asPart(fitTogether(near), from, done / total)).forEach((fit, task) => fits.set(task, fit));
    if (!hasLiveCorners) yield* finish();
    yield done / total;
  }
  if (hasLiveCorners) yield* addLiveCorners(tasks, fits);
  yield* finish();
  return groups.map((group) => outcomes.get(group) ?? { merged: null });
}

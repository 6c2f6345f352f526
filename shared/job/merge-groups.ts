/** Merges all groups of a job: those that stand alone one by one, and then those with neighbours together. */
import { MergeError, type MergeErrorCode } from "../errors";
import type { Auto } from "../network/auto";
import { asPart, type Steps } from "../steps";
import { isUpToAuto } from "./auto-tolerance";
import type { Group } from "./join/groups";
import { addLiveCorners } from "./live-corners";
import { type Fit, fitAlone, type GroupOutcome, type GroupTask, groupOutcomeOf, taskFor } from "./merge-group";
import { fitTogether, withNeighbours } from "./neighbours";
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

  const neighbours = settings.mode === "one-curve" ? [] : yield* withNeighbours(tasks);
  const total = segmentsIn(tasks);
  const together = new Set(neighbours);
  // Live corners are made last, since each must keep clear of the other layers' results.
  const hasLiveCorners = settings.liveCorners && settings.mode === "clean";
  const fits = new Map<GroupTask, Fit>();
  let done = 0;
  for (const task of tasks.filter((task) => !together.has(task))) {
    const from = done / total;
    done += segmentsIn([task]);
    if (task.isLeftOut) continue;
    const fit = yield* asPart(fitAlone(task), from, done / total);
    if (hasLiveCorners) fits.set(task, fit);
    else {
      const outcome = yield* groupOutcomeOf(task, fit);
      outcomes.set(task.group, outcome);
      if (onEarly) yield* onEarly(task.group, outcome);
    }
    yield done / total;
  }
  (yield* asPart(fitTogether(neighbours), done / total, 1)).forEach((fit, task) => fits.set(task, fit));
  if (hasLiveCorners) yield* addLiveCorners(tasks, fits);
  for (const [task, fit] of fits) {
    if (!task.isLeftOut) outcomes.set(task.group, yield* groupOutcomeOf(task, fit));
    yield;
  }
  return groups.map((group) => outcomes.get(group) ?? { merged: null });
}

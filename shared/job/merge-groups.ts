/** Merges all groups of a job: those with neighbours together, and the rest one by one. */
import { MergeError, type MergeErrorCode } from "../errors";
import type { Auto } from "../network/auto";
import { asPart, type Steps } from "../steps";
import { isUpToAuto } from "./auto-tolerance";
import type { Group } from "./join/groups";
import { addLiveCorners } from "./live-corners";
import { fitAlone, type GroupOutcome, type GroupTask, outcomeOf, taskFor } from "./merge-group";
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

/** One outcome for each group, within the tolerance of that group. */
export function* mergeGroups(
  groups: readonly Group[],
  settings: Settings,
  tolerances: readonly number[],
  autos: readonly Auto[],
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
  let done = segmentsIn(neighbours);
  const fits = yield* asPart(fitTogether(neighbours), 0, done / total);
  for (const task of tasks) {
    const from = done / total;
    if (!fits.has(task)) done += segmentsIn([task]);
    if (task.isLeftOut) continue;
    fits.set(task, fits.get(task) ?? (yield* asPart(fitAlone(task), from, done / total)));
    yield done / total;
  }
  if (settings.liveCorners && settings.mode === "clean") yield* addLiveCorners(tasks, fits);
  for (const [task, fit] of fits) {
    if (!task.isLeftOut) outcomes.set(task.group, yield* outcomeOf(task, fit));
    yield;
  }
  return groups.map((group) => outcomes.get(group) ?? { merged: null });
}

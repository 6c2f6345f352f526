/** Finds the layers that must be fitted in one go, so that their borders stay and their paths do not cross. */
import { BoxIndex } from "../geometry/box-index";
import { chainsOf } from "../graph/chains";
import { Graph } from "../graph/graph";
import { walksOf } from "../graph/loops";
import { type OutlineMeasures, twinsAmong } from "../modes/clean/symmetry/twins";
import { outlineOf } from "../network/thin-shapes";
import { DisjointSets } from "../numeric/disjoint-sets";
import type { Steps } from "../steps";
import type { FitTask } from "./fit-task";

/** A task that meets more others than this lies in a heap. All heaps count as one, which keeps the search linear. */
const MOST_MET = 64;

/** The tasks in sets, each from back to front: those whose paths may meet, or in Clean may be copies of each other. */
export function* neighbourhoodsOf(tasks: readonly FitTask[]): Steps<FitTask[][]> {
  if (tasks.length < 2 || tasks[0].options.mode === "one-curve") return tasks.map((task) => [task]);
  const index = yield* BoxIndex.of(tasks.length, (i) => tasks[i].envelope);
  const outlines: OutlineMeasures[] = [];
  for (const [at, { layer }] of tasks[0].options.mode === "clean" ? tasks.entries() : []) {
    const walks = yield* walksOf(layer.network, yield* chainsOf(yield* Graph.of(layer.network)));
    const outline = { index: at, length: 0, area: 0 };
    for (const { entries } of walks) {
      const { length, area } = yield* outlineOf(layer.network, entries);
      outline.length += length;
      outline.area += Math.abs(area);
    }
    if (walks.length > 0) outlines.push(outline);
    yield;
  }
  const sets = new DisjointSets(tasks.length);
  // All twins go together, so that the mirrored pairs of one drawing get one axis.
  const twins = twinsAmong(outlines);
  for (const group of twins) for (const at of group) sets.unite(twins[0][0], at);
  for (let at = 0, heap = -1; at < tasks.length; at++) {
    if ((at & 7) === 7) yield;
    if (tasks[at].isFree) continue;
    let met = 0;
    const meet = (other: number): boolean => !tasks[other].isFree && sets.unite(at, other) >= 0 && ++met > MOST_MET;
    if (index.some(tasks[at].envelope, meet)) heap = sets.unite(at, heap < 0 ? at : heap);
  }
  const members: FitTask[][] = tasks.map(() => []);
  tasks.forEach((task, at) => members[sets.find(at)].push(task));
  return members.filter(({ length }) => length > 0);
}

/** Fits the groups that come near each other in one go, so that their borders stay and their paths do not cross. */
import { BoxIndex } from "../geometry/box-index";
import { type Cubic, cubicBounds } from "../geometry/cubic";
import { invert, transformPoint } from "../geometry/transform";
import { grown, networkBounds } from "../graph/bounds";
import { chainsOf } from "../graph/chains";
import { Graph } from "../graph/graph";
import { walksOf } from "../graph/loops";
import { transformNetwork } from "../graph/transform-network";
import { type OutlineMeasures, twinsAmong } from "../modes/clean/symmetry/twins";
import { type BoundedSheet, mergeSheets } from "../network/merge-network";
import { sheetOf } from "../network/sheet";
import { outlineOf } from "../network/thin-shapes";
import { DisjointSets } from "../numeric/disjoint-sets";
import { asPart, type Steps } from "../steps";
import { exportedGap, type Rounding } from "../topology/nodes";
import { isSameBox, slackOf } from "./keep-box/box-sides";
import { fitBoxedFirst } from "./keep-box/boxed-neighbours";
import { type Hold, HOLDS, underHold } from "./keep-box/holds";
import { type Fit, fitFrom, type GroupTask, isWorthWriting, optionsFor } from "./merge-group";

/** A task that meets more others than this lies in a heap. All heaps count as one, which keeps the search linear. */
const MOST_MET = 64;

/** The tasks in sets, each fitted in one go: those whose paths may meet, or in Clean may be copies of each other. */
export function* neighbourhoodsOf(tasks: readonly GroupTask[]): Steps<GroupTask[][]> {
  if (tasks.length < 2 || tasks[0].settings.mode === "one-curve") return tasks.map((task) => [task]);
  const index = yield* BoxIndex.of(tasks.length, (i) => tasks[i].envelope);
  const outlines: OutlineMeasures[] = [];
  for (const [at, { assembly, group }] of tasks[0].settings.mode === "clean" ? tasks.entries() : []) {
    const onCanvas = yield* transformNetwork(assembly.network, group.survivor.layer.transform);
    const walks = yield* walksOf(onCanvas, yield* chainsOf(yield* Graph.of(onCanvas)));
    const outline = { index: at, length: 0, area: 0 };
    for (const { entries } of walks) {
      const { length, area } = yield* outlineOf(onCanvas, entries);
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
    let met = 0;
    const meet = (other: number): boolean => sets.unite(at, other) >= 0 && ++met > MOST_MET;
    if (index.some(tasks[at].envelope, meet)) heap = sets.unite(at, heap < 0 ? at : heap);
  }
  const members: GroupTask[][] = tasks.map(() => []);
  tasks.forEach((task, at) => members[sets.find(at)].push(task));
  return members.filter(({ length }) => length > 0);
}

export function* fitTogether(tasks: readonly GroupTask[]): Steps<Map<GroupTask, Fit>> {
  const storing = tasks.reduce((most, task) => Math.max(most, task.rounding), 0);
  const rounding: Rounding = (tolerance) => exportedGap(tolerance, storing);
  const fits = yield* fitBoxedFirst(tasks, rounding);
  if (tasks.every((task) => task.isLeftOut || fits.has(task))) return fits;
  const rest = tasks.map((task) => {
    const fit = fits.get(task);
    if (!fit) return task;
    const network = isWorthWriting(task, fit) ? { regions: [], ...fit.network } : task.assembly.network;
    return { ...task, assembly: { ...task.assembly, network, pinned: [], only: [] } };
  });
  const merged = yield* fitUnderHolds(rest, rounding);
  return new Map(tasks.map((task, i) => [task, fits.get(task) ?? merged[i]]));
}

/** A layer that loses its box goes one step up the ladder of holds, and all are fitted again. */
function* fitUnderHolds(tasks: readonly GroupTask[], rounding: Rounding): Steps<Fit[]> {
  const fits: Fit[] = [];
  let holds = tasks.map((): Hold => "free");
  for (let pass = 0; ; pass++) {
    const sheets: BoundedSheet[] = [];
    for (const [i, task] of tasks.entries()) sheets.push(yield* sheetFor(task, holds[i]));
    const merges = yield* asPart(mergeSheets(sheets, optionsFor(tasks[0]), rounding), pass > 0 ? 1 : 0, 1);
    const next: Hold[] = [];
    for (const [i, task] of tasks.entries()) {
      yield;
      const fit = yield* fitFrom(merges[i], task.assembly, task.group.survivor.layer.transform, { x: 0, y: 0 });
      fits[i] = fit;
      next.push(yield* holdFor(task, fit, holds[i]));
    }
    if (next.every((hold, i) => hold === holds[i])) return fits;
    // Holding one layer may cost the next its box. After a pass for each hold, all that are at risk are frozen.
    const mayBeUpset = ({ keepsBox, group }: GroupTask): boolean => keepsBox || group.survivor.traits.shape !== null;
    holds = pass < HOLDS.length - 1 ? next : tasks.map((task) => (mayBeUpset(task) ? "frozen" : "free"));
  }
}

function* holdFor(task: GroupTask, fit: Fit, hold: Hold): Steps<Hold> {
  if (!fit.changed || hold === "frozen") return hold;
  if (!isWorthWriting(task, fit)) return "frozen";
  if (!task.keepsBox) return hold;
  const { network } = task.assembly;
  const isKept = isSameBox(yield* networkBounds(network), yield* networkBounds(fit.network));
  // Pinning may have split a segment.
  const hasGrown = hold === "pinned to its box" && fit.network.segments.length >= network.segments.length;
  return isKept && !hasGrown ? hold : HOLDS[HOLDS.indexOf(hold) + 1];
}

function* sheetFor(task: GroupTask, hold: Hold): Steps<BoundedSheet> {
  const { transform } = task.group.survivor.layer;
  const assembly = yield* underHold(hold, task.assembly, transform, task.settings.tolerance);
  let admits: BoundedSheet["admits"];
  if (hold === "pinned to its box") {
    const box = yield* networkBounds(task.assembly.network);
    const [most, toLayer] = [grown(box, slackOf(box) / 2), invert(transform)];
    admits = (cubic: Cubic): boolean => {
      const points = [0, 2, 4, 6].map((at) => transformPoint(toLayer, { x: cubic[at], y: cubic[at + 1] }));
      const own = cubicBounds(points.reduce<number[]>((all, { x, y }) => all.concat(x, y), []));
      return own.minX >= most.minX && own.minY >= most.minY && own.maxX <= most.maxX && own.maxY <= most.maxY;
    };
  }
  const onCanvas = yield* transformNetwork(assembly.network, transform);
  const origin = transformPoint(transform, { x: 0, y: 0 });
  return { ...(yield* sheetOf(onCanvas, optionsFor({ ...task, assembly }), origin)), admits };
}

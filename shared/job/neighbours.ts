/** Fits the groups that come near each other in one go, so that their borders stay and their paths do not cross. */
import { BoxIndex } from "../geometry/box-index";
import { type Cubic, cubicBounds, roughLength } from "../geometry/cubic";
import { invert, transformPoint } from "../geometry/transform";
import { grown, networkBounds } from "../graph/bounds";
import { cubicFrom } from "../graph/graph";
import { transformNetwork } from "../graph/transform-network";
import { groupsBy, LENGTH_SHARE } from "../modes/clean/symmetry/twins";
import { type BoundedSheet, mergeSheets } from "../network/merge-network";
import { sheetOf } from "../network/sheet";
import { asPart, type Steps } from "../steps";
import { exportedGap, type Rounding } from "../topology/nodes";
import { isSameBox, slackOf } from "./keep-box/box-sides";
import { fitBoxedFirst } from "./keep-box/boxed-neighbours";
import { type Hold, HOLDS, underHold } from "./keep-box/holds";
import { type Fit, fitFrom, type GroupTask, isWorthWriting, optionsFor } from "./merge-group";

/** The tasks whose paths may meet those of another, or in Clean may be copies of them. */
export function* withNeighbours(tasks: readonly GroupTask[]): Steps<GroupTask[]> {
  if (tasks.length < 2) return [];
  const index = yield* BoxIndex.of(tasks.length, (i) => tasks[i].envelope);
  const lengths = new Map<GroupTask, number>();
  for (const task of tasks[0].settings.mode === "clean" ? tasks : []) {
    const onCanvas = yield* transformNetwork(task.assembly.network, task.group.survivor.layer.transform);
    const closed = onCanvas.regions.length > 0 || onCanvas.segments.length >= onCanvas.vertices.length;
    const add = (sum: number, _: unknown, i: number): number => sum + roughLength(cubicFrom(onCanvas, 2 * i));
    if (closed) lengths.set(task, onCanvas.segments.reduce(add, 0));
    yield;
  }
  const twins = new Set<GroupTask>();
  for (const group of groupsBy(Array.from(lengths), ([, length]) => length, LENGTH_SHARE)) {
    for (const [task] of group) twins.add(task);
  }
  const near: GroupTask[] = [];
  for (const [i, task] of tasks.entries()) {
    if ((i & 15) === 15) yield;
    if (twins.has(task) || index.some(task.envelope, (other) => other !== i)) near.push(task);
  }
  return near;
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

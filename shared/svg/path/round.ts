/**
 * Rounds merged paths that lie in one plane. Each starts with the fewest decimals that its error budget allows. A
 * coordinate then gets more until smooth joints are smooth, shared points are shared, a kept box is the same, and no
 * curves cross that were apart.
 */
import { type Cubic, cubicBounds, kinkBetween, longerSide, norm } from "../../geometry/cubic";
import { type MovedCubic, newlyCrossing } from "../../geometry/new-crossings";
import { largestScale, type Transform, transformPoint } from "../../geometry/transform";
import { transformCubic } from "../../geometry/transform-cubic";
import { runToEnd } from "../../steps";
import { coincidences, type PathPoint, SAME_POINT } from "./coincidences";
import { Precision } from "./precision";
import { ADDED_TURN, boundsOf, type Command, cubicsOfSubpath, hasLength, isSmoothJoint, type Subpath } from "./subpath";
import { chosenArcs } from "./true-arcs";

/** Lengths are on the canvas. */
export interface MergedPath {
  readonly source: readonly Subpath[];
  /** What stays is the source's own subpath. */
  readonly subpaths: readonly Subpath[];
  readonly transform: Transform;
  readonly tolerance: number;
  readonly deviation: number;
  readonly keepsBox: boolean;
}

export interface RoundedPath {
  /** Undefined if nothing changed. */
  readonly subpaths?: readonly Subpath[];
  /** With the rounding. */
  readonly deviation: number;
}

/** The tolerance is a ceiling: rounding by more than this share of it would put circles visibly out of round. */
export const MOST_OF_TOLERANCE = 1 / 20;
/** Rounding may move a side of a kept box by this share of its size, about what a renderer's float32 tells apart. */
const BOX_SLACK = 1e-6;

/** One curve may stray beyond the tolerance, which then sets no limit to the sum. */
function roomOf({ tolerance, deviation }: MergedPath): number {
  return deviation < tolerance ? tolerance - deviation : Infinity;
}

/** How far rounding may move a point. */
function roundingBudget(path: MergedPath): number {
  return Math.min(roomOf(path), MOST_OF_TOLERANCE * path.tolerance);
}

/** In tolerances: curves that are closer touch already. The fit keeps all others several times as far apart. */
const TOUCH_SHARE = 1 / 1000;

/** Adds decimals if rounding breaks what it guards, and says whether it did. */
type Guard = () => boolean;

function jointGuards(subpath: Subpath, precision: Precision): Guard[] {
  const guards: Guard[] = [];
  const cubics = cubicsOfSubpath(subpath);
  for (const [i, after] of cubics.entries()) {
    const before = cubics[(i || cubics.length) - 1];
    const turn = kinkBetween(before, after);
    if (!isSmoothJoint(before, after)) continue;
    const isJoint = (cubic: Cubic, at: number): boolean => cubic[at] === after[0] && cubic[at + 1] === after[1];
    const from = [4, 2].find((at) => !isJoint(before, at)) ?? 0;
    const to = [2, 4].find((at) => !isJoint(after, at)) ?? 6;
    const points = [before[from], before[from + 1], after[0], after[1], after[to], after[to + 1]];
    guards.push(
      () =>
        kinkBetween(precision.round(before), precision.round(after)) > turn + ADDED_TURN && precision.refine(points),
    );
  }
  return guards;
}

function boxGuards(subpaths: readonly Subpath[], precision: Precision): Guard[] {
  const box = boundsOf(subpaths.filter(hasLength));
  const slack = BOX_SLACK * longerSide(box);
  const reachesOf = (cubic: Cubic): number[] => {
    const { minX, minY, maxX, maxY } = cubicBounds(cubic);
    return [box.minX - minX, box.minY - minY, maxX - box.maxX, maxY - box.maxY];
  };
  const guards: Guard[] = [];
  for (const subpath of subpaths) {
    for (const cubic of cubicsOfSubpath(subpath)) {
      const exact = reachesOf(cubic);
      const movesSide = (reach: number, side: number): boolean =>
        reach > slack || (exact[side] === 0 && reach < -slack);
      guards.push(() => reachesOf(precision.round(cubic)).some(movesSide) && precision.refine(cubic));
    }
  }
  return guards;
}

interface ControlPoint extends PathPoint {
  readonly values: readonly number[];
}

function controlPointsOf(paths: readonly MergedPath[]): ControlPoint[] {
  const points: ControlPoint[] = [];
  for (const [path, { subpaths, transform }] of paths.entries()) {
    for (const subpath of subpaths) {
      let last: readonly number[] = [];
      for (const cubic of cubicsOfSubpath(subpath)) {
        for (let at = 0; at < 8; at += 2) {
          if (cubic[at] === last[0] && cubic[at + 1] === last[1]) continue;
          last = [cubic[at], cubic[at + 1]];
          const { x, y } = transformPoint(transform, { x: last[0], y: last[1] });
          points.push({ path, values: last, x, y });
        }
      }
    }
  }
  return points;
}

/** Within one path, equal points round alike anyway. */
function borderGuards(
  paths: readonly MergedPath[],
  precisions: readonly (Precision | undefined)[],
  slackOf: (path: number) => number,
): Guard[] {
  const moveOf = ({ path, values, x, y }: ControlPoint): number[] => {
    const [ownX, ownY] = precisions[path]?.round(values) ?? values;
    const placed = transformPoint(paths[path].transform, { x: ownX, y: ownY });
    return [placed.x - x, placed.y - y];
  };
  const guardFor =
    (copies: readonly ControlPoint[]): Guard =>
    () => {
      const moves = copies.map(moveOf);
      if (moves.every(([x, y], at) => norm(x - moves[0][0], y - moves[0][1]) <= slackOf(copies[at].path))) return false;
      // The coarsest copies catch up first, so that copies in the same coordinates soon agree exactly.
      const coarseness = copies.map(({ path, values }) => precisions[path]?.coarsest(values) ?? Infinity);
      const fewest = coarseness.reduce((least, next) => Math.min(least, next));
      const refined = copies.map(
        ({ path, values }, at) => coarseness[at] === fewest && precisions[path]?.refine(values),
      );
      return refined.includes(true);
    };
  return coincidences(controlPointsOf(paths), slackOf)
    .filter((copies) => copies.some(({ path }) => precisions[path]))
    .map(guardFor);
}

interface WrittenCurve extends MovedCubic {
  readonly path: number;
  /** In the path's coordinates. */
  readonly exact: Cubic;
}

/** The curves of the merged paths that cross, as they are written, where they did not before. */
function crossingCurves(paths: readonly MergedPath[], written: readonly RoundedPath[]): Set<WrittenCurve> {
  const curves: WrittenCurve[] = [];
  for (const [path, { subpaths, transform, tolerance }] of paths.entries()) {
    for (const [i, subpath] of subpaths.entries()) {
      const cubics = cubicsOfSubpath(written[path].subpaths?.[i] ?? subpath);
      for (const [at, exact] of cubicsOfSubpath(subpath).slice(0, cubics.length).entries()) {
        const [before, after] = [exact, cubics[at]].map((cubic) => transformCubic(transform, cubic));
        curves.push({ path, exact, before, after, contact: TOUCH_SHARE * tolerance });
      }
    }
  }
  return runToEnd(newlyCrossing(curves));
}

/** `noise` is how far apart, on the canvas, the merge may have left two copies of a point. */
export function roundPaths(paths: readonly MergedPath[], noise = 0): RoundedPath[] {
  const slackOf = (path: number): number => Math.max(noise, SAME_POINT * paths[path].tolerance);
  const guards: Guard[][] = [];
  const precisions = paths.map((path) => {
    const { source, subpaths, transform, keepsBox } = path;
    const kept = new Set(source);
    if (subpaths.length === source.length && subpaths.every((subpath) => kept.has(subpath))) return undefined;
    const precision = new Precision(subpaths, kept, roundingBudget(path) / largestScale(transform));
    for (const subpath of subpaths) if (!kept.has(subpath)) guards.push(jointGuards(subpath, precision));
    if (keepsBox) guards.push(boxGuards(subpaths, precision));
    return precision;
  });
  if (!precisions.some(Boolean)) return paths.map(() => ({ deviation: 0 }));
  if (paths.length > 1) guards.push(borderGuards(paths, precisions, slackOf));

  // Decimals only grow and have an end, so the rounds do too.
  const noArcs = new Set<string>();
  for (;;) {
    for (let isRefined = true; isRefined;) {
      isRefined = false;
      for (const list of guards) for (const guard of list) while (guard()) isRefined = true;
    }
    const written = writtenPaths(paths, precisions, slackOf, noArcs);
    let isMended = false;
    for (const { path, exact } of crossingCurves(paths, written)) {
      if (precisions[path]?.refine(exact) || !noArcs.has(String(exact))) isMended = true;
      noArcs.add(String(exact));
    }
    if (!isMended) return written;
  }
}

/** `noArcs` holds, as text, the curves that must not be written as arcs. */
function writtenPaths(
  paths: readonly MergedPath[],
  precisions: readonly (Precision | undefined)[],
  slackOf: (path: number) => number,
  noArcs: ReadonlySet<string>,
): RoundedPath[] {
  const rounded = precisions.map((precision) => precision?.apply());
  const candidates = paths.map((path, i) => {
    const [budget, room] = [roundingBudget(path), roomOf(path)].map((length) => length / largestScale(path.transform));
    return { ...path, rounded: rounded[i]?.subpaths ?? path.subpaths, budget, room };
  });
  const arcs = chosenArcs(candidates, slackOf, noArcs);
  return paths.map(({ transform, deviation }, i) => {
    let moved = rounded[i]?.moved ?? 0;
    const withArc = (command: Command): Command => {
      moved = Math.max(moved, arcs.get(command)?.error ?? 0);
      return arcs.get(command) ?? command;
    };
    const subpaths = rounded[i]?.subpaths.map((subpath) =>
      subpath.commands.some((command) => arcs.has(command))
        ? { ...subpath, commands: subpath.commands.map(withArc) }
        : subpath,
    );
    return { subpaths, deviation: subpaths ? deviation + moved * largestScale(transform) : 0 };
  });
}

/**
 * From one blot to its centre lines: inset, keep each stretch once, link, finish the ends, and fill the solid
 * parts.
 */
import type { Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import { EdgeGrid } from "../edge-grid";
import type { Ink } from "../outline/ink";
import { insetOf } from "../outline/inset";
import { insideTest } from "../polygons";
import { distinctSpines } from "./distinct";
import { finishedSpines } from "./ends";
import { linkedSpines } from "./links";
import { isAllInk, solidFaces } from "./solids";
import { gridOfSpines, type Spine } from "./spine";

export interface CentreLines<Line> {
  /** All that is stroked. */
  readonly lines: readonly Line[];
  /** For each solid part, the indices of the closed lines around it. */
  readonly solids: readonly (readonly number[])[];
}

export function* centreLinesOf(ink: Ink): Steps<CentreLines<Spine>> {
  const { spines, pivots, beyond } = yield* insetOf(ink);
  const distinct = yield* distinctSpines(spines, new EdgeGrid(ink.length), ink);
  const grid = new EdgeGrid(ink.length);
  const lines = yield* finishedSpines(yield* linkedSpines(distinct, ink), pivots, grid, ink);
  const loops: Spine[][] = [];
  let bare = beyond.filter(({ x, y }) => grid.nearest(x, y, 1) >= 1);
  for (const line of lines) {
    const isInLoop = line.closed && insideTest([line.points]);
    if (!isInLoop || !isAllInk(isInLoop, ink)) continue;
    loops.push([line]);
    bare = bare.filter((point) => !isInLoop(point));
    yield;
  }
  // The rim of a solid part is a closed line of its own. A line that only shares a stretch with it stays whole.
  const solids = bare.length > 0 ? solidFaces(lines, bare, ink).concat(loops) : loops;
  if (solids.length === 0) return { lines, solids: [] };
  const kept: Spine[] = [];
  const indices = solids.map((rims) => rims.map((rim) => kept.push(rim) - 1));
  const rimGrid = gridOfSpines(kept, ink.length);
  const insides = solids.map((rims) => insideTest(rims.map(({ points }) => points)));
  const { sameLine } = ink.grain;
  const isInSolid = (point: Vector): boolean =>
    rimGrid.nearest(point.x, point.y, sameLine) < sameLine || insides.some((isInside) => isInside(point));
  for (const line of lines) {
    if (!line.points.every(isInSolid)) kept.push(line);
    yield;
  }
  return { lines: kept, solids: indices };
}

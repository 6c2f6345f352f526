/** From one blot to its centre lines: inset, keep each stretch once, link, finish the ends, and fill the solid parts. */
import type { Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import { EdgeGrid } from "../edge-grid";
import type { Ink } from "../outline/ink";
import { insetOf } from "../outline/inset";
import { ringHolds } from "../polygons";
import { distinctSpines } from "./distinct";
import { finishedSpines } from "./ends";
import { linkedSpines } from "./links";
import { isSolidLoop, solidFaces } from "./solids";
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
  const loops = lines.filter((line) => isSolidLoop(line, ink));
  const isBare = (point: Vector): boolean =>
    grid.nearest(point.x, point.y, 1) >= 1 && !loops.some(({ points }) => ringHolds(points, point));
  const bare = beyond.filter(isBare);
  const faces = bare.length > 0 ? solidFaces(lines, bare, ink) : [];
  if (faces.length === 0) return { lines, solids: loops.map((loop) => [lines.indexOf(loop)]) };

  // The rim of a solid part is a closed line of its own. A line that only shares a stretch with it stays whole.
  const solids = faces.concat(loops.map((loop) => [loop]));
  const rims = ([] as Spine[]).concat(...solids);
  const rimGrid = gridOfSpines(rims, ink.length);
  const { sameLine } = ink.grain;
  const isInSolid = (point: Vector): boolean =>
    rimGrid.nearest(point.x, point.y, sameLine) < sameLine ||
    solids.some((own) => own.filter(({ points }) => ringHolds(points, point)).length % 2 === 1);
  const others = lines.filter(({ points }) => !points.every(isInSolid));
  return { lines: rims.concat(others), solids: solids.map((own) => own.map((rim) => rims.indexOf(rim))) };
}

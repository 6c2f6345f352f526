/** What Clean found, from each group's merge to the job's result. */
import type { Vector } from "../../geometry/point";
import type { Findings, Symmetry } from "../../modes/mode";
import type { DetailedMerge } from "../../network/result";

/** Undefined for a mode that does not look for structure. */
export function foundIn(merge: DetailedMerge, onCanvas: (place: Vector) => Vector): Findings | undefined {
  const { lines, arcs = 0 } = merge.report;
  if (lines === undefined) return undefined;
  return { lines, arcs, symmetries: merge.foundSymmetries.map((symmetry) => ({ ...symmetry, ...onCanvas(symmetry) })) };
}

export function allFound(each: readonly Findings[]): Findings | undefined {
  if (each.length === 0) return undefined;
  const sum = (name: "lines" | "arcs" | "liveCorners"): number =>
    each.reduce((total, found) => total + (found[name] ?? 0), 0);
  const symmetries: Symmetry[] = [];
  for (const found of each) for (const symmetry of found.symmetries) symmetries.push(symmetry);
  const liveCorners = sum("liveCorners");
  return { lines: sum("lines"), arcs: sum("arcs"), ...(liveCorners > 0 && { liveCorners }), symmetries };
}

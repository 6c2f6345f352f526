/** What the two ways to merge a run take and give. */
import type { Bezier } from "../../geometry/bernstein";
import { inNetwork, type LocalFrame } from "../../geometry/frame";
import type { Vector } from "../../geometry/point";
import type { Piece } from "../../path/path";
import type { ExactCurve, ModeSettings } from "../mode";

export type RunSettings = ModeSettings & { readonly tolerance: number };

export interface MergedRun {
  readonly curves: readonly ExactCurve[];
  /** They count their sources from the start of the run. */
  readonly pieces: readonly Piece[];
}

/** A curve and its error, from a frame into the network. */
export function exactCurve(curve: Bezier, l2Error: number, frame: LocalFrame): ExactCurve {
  const controlPoints: Vector[] = [];
  for (let at = 0; at < curve.length; at += 2) controlPoints.push(inNetwork({ x: curve[at], y: curve[at + 1] }, frame));
  return { controlPoints, l2Error: l2Error * frame.unit };
}

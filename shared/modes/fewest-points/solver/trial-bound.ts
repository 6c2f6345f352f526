/** The Fréchet bound of a trial spline, which is matched with the track at the feet of its samples. */
import type { FrechetBound } from "../../../bound/frechet";
import { clamp } from "../../../numeric/clamp";
import type { Deviation } from "../../../path/path";
import type { Steps } from "../../../steps";
import type { TrialJoint } from "./trial-spline";
import type { Workspace } from "./workspace";

/** A bound for each cubic of the workspace's spline, or nothing if one of them breaks the limit. */
export function* trialBound(
  frechet: FrechetBound,
  joints: readonly TrialJoint[],
  workspace: Workspace,
  limit: number,
): Steps<Deviation[] | undefined> {
  const { feet, positions, largest } = workspace.samples;
  const deviations: Deviation[] = [];
  for (let cubic = 0, i = 1; cubic + 1 < joints.length; cubic++) {
    frechet.begin(workspace.spline, cubic, limit, largest);
    const last = joints[cubic + 1].position;
    for (let from = joints[cubic].position, start = 0; from < last;) {
      while (positions[i] <= from) i++;
      const to = Math.min(positions[i], last);
      const end = to === last ? 1 : clamp(feet[i] - cubic, start, 1);
      if (!frechet.covers(from, to, start, end)) return undefined;
      if (workspace.isTiredAfter(2 + 2 * (to - from))) yield;
      from = to;
      start = end;
    }
    deviations.push(frechet.deviation());
  }
  return deviations;
}

/** A run at a chosen degree: one curve, however far that strays. */
import { MergeError } from "../../errors";
import { isPoint } from "../../geometry/bernstein";
import { isLine } from "../../geometry/cubic";
import { cubicInFrame, cubicInNetwork, inNetwork } from "../../geometry/frame";
import { lowestDegree } from "../../merge/continuity";
import { frameOf, originalPieces, type Path } from "../../path/path";
import { asPart, type Steps } from "../../steps";
import type { Workspace } from "../fewest-points/solver/workspace";
import { closeCopy, DRAFT_SHARE, fewestCubics } from "./as-cubics";
import { closestCurve, deviationOfMerge } from "./closest-curve";
import { exactCurve, type MergedRun, type RunSettings } from "./merged-run";

export function* runAtDegree(run: Path, degree: number, settings: RunSettings, workspace: Workspace): Steps<MergedRun> {
  const { start, end, tolerance } = settings;
  checkHeldEnds(degree, settings);
  const frame = frameOf(run, 1);
  const cubics = run.cubics.map((cubic) => cubicInFrame(cubic, frame)).filter((cubic) => !isPoint(cubic, 2));
  // Below degree 3, a curve that ends where it starts encloses nothing.
  const last = cubics[cubics.length - 1];
  if (!last || (degree < 3 && last[6] === 0 && last[7] === 0)) return { curves: [], pieces: originalPieces(run) };

  const merged = yield* closestCurve(cubics, { degree, start, end, derivatives: "curve" }, tolerance);
  const curves = [exactCurve(merged.curve, merged.l2Error, frame)];
  if (run.cubics.length === 1 && (degree >= 3 || isLine(last))) return { curves, pieces: originalPieces(run) };

  const copy = yield* closeCopy(merged.curve, DRAFT_SHARE * tolerance);
  const written = yield* asPart(fewestCubics(copy, (1 - DRAFT_SHARE) * tolerance, workspace), 1, 1);
  const worst = deviationOfMerge(merged);
  const deviation = { distance: worst.distance + written.distance, ...inNetwork(worst, frame) };
  const pieces = written.cubics.map((cubic, i) => {
    const startsOnVertex = i === 0 && start !== "free";
    return { cubic: cubicInNetwork(cubic, frame), source: 0, startsOnVertex, isOriginal: false, deviation };
  });
  return { curves, pieces };
}

function checkHeldEnds(degree: number, { start, end }: RunSettings): void {
  const lowest = lowestDegree(start, end);
  if (degree >= lowest) return;
  throw new MergeError(
    "degree-too-low",
    `An end that is shared with another run cannot be free, and degree ${degree} has too few control points for ` +
      `${start} at the start and ${end} at the end. Raise the degree to ${lowest}, or ask for less continuity.`,
  );
}

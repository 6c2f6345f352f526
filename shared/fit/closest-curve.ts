/** The one curve of a given degree that comes closest to a run, or the lowest degree that comes close enough. */
import { withLineAsDegreeOne } from "../bezier/bernstein";
import type { Cubic } from "../bezier/cubic";
import { arcLengthPartition, type Composite, partitionBy } from "../merge/composite";
import { conditionCount, type Continuity, lowestDegree, MAX_DEGREE } from "../merge/continuity";
import type { MergeProblem } from "../merge/merged-curve";
import { LOW_DEGREE, type MeasuredCurve, measuredMerge, refinedMerge } from "../merge/refine";
import type { Steps } from "../steps";
import { intervalsByHandles } from "./rejoin";

/** Above degree 3, Auto leaves at least the rest of the tolerance for writing the curve as cubics. */
export const CURVE_SHARE = 0.8;
/** A merge this close, as a share of the tolerance, is exact. */
const EXACT = 1e-6;

export interface CurveWanted {
  readonly degree: number | "auto";
  readonly lowest: number;
  readonly start: Continuity;
  readonly end: Continuity;
  readonly tolerance: number;
}

/** Expects cubics that have a length and lie near the origin. */
export function* closestCurve(cubics: readonly Cubic[], wanted: CurveWanted): Steps<MeasuredCurve> {
  const { start, end, tolerance } = wanted;
  const segments = cubics.map((cubic) => withLineAsDegreeOne(cubic, 2));
  const byLength = { segments, dimension: 2, partition: yield* arcLengthPartition(segments, 2) };
  const intervals = intervalsByHandles(cubics);
  const partition = intervals && partitionBy(intervals);
  // Handles of unrelated lengths give intervals that vanish.
  const isCut = partition?.every((t, i) => i === 0 || t - partition[i - 1] > 1e-9);
  const asCut = partition && isCut ? { ...byLength, partition } : undefined;
  const at = (degree: number, within: number): Steps<MeasuredCurve | undefined> =>
    closestAt(
      byLength,
      degree > 3 && within < Infinity ? undefined : asCut,
      { degree, start, end, derivatives: "curve" },
      within,
      EXACT * tolerance,
    );

  const lowest = Math.max(wanted.lowest, lowestDegree(start, end));
  for (let degree = lowest; wanted.degree === "auto" && degree < MAX_DEGREE; degree++) {
    const found = yield* at(degree, degree > 3 ? CURVE_SHARE * tolerance : tolerance);
    if (found) return found;
    yield (degree / MAX_DEGREE) ** 2;
  }
  const degree = wanted.degree === "auto" ? MAX_DEGREE : wanted.degree;
  return (
    (yield* at(degree, Infinity)) ?? (yield* measuredMerge(byLength, { degree, start, end, derivatives: "curve" }))
  );
}

/** The best of the paper's merge and its refinements, if that is `within` of the run. */
function* closestAt(
  byLength: Composite,
  asCut: Composite | undefined,
  problem: MergeProblem,
  within: number,
  exact: number,
): Steps<MeasuredCurve | undefined> {
  let best: MeasuredCurve | undefined;
  const consider = (found: MeasuredCurve | undefined): void => {
    if (found && found.maxError.distance <= (best?.maxError.distance ?? within)) best = found;
  };
  if (asCut) consider(yield* measuredMerge(asCut, problem, within));
  consider(yield* measuredMerge(byLength, problem, within));
  if (!best || best.maxError.distance > exact) {
    consider(yield* refinedMerge(byLength, problem, within));
    // Loose ends let a low degree settle in a false minimum. A curve that keeps the directions is as valid, and may not.
    const [start, end] = [problem.start, problem.end].map((kept) => (conditionCount(kept) < 2 ? "G1" : kept));
    const isOther = (start !== problem.start || end !== problem.end) && problem.degree >= lowestDegree(start, end);
    if (isOther && problem.degree <= LOW_DEGREE)
      consider(yield* refinedMerge(byLength, { ...problem, start, end }, within));
  }
  return best;
}

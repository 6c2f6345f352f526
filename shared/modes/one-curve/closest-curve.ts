/** The one curve of a given degree that comes closest to a run, or the lowest degree that comes close enough. */
import { withLineAsDegreeOne } from "../../geometry/bernstein";
import type { Cubic } from "../../geometry/cubic";
import { arcLengthPartition, type Composite, partitionBy } from "../../merge/composite";
import { conditionCount, type Continuity, lowestDegree, MAX_DEGREE } from "../../merge/continuity";
import type { MergeProblem } from "../../merge/merged-curve";
import { LOW_DEGREE, type MeasuredCurve, measuredMerge, refinedMerge } from "../../merge/refine";
import { sketched, type Sketched } from "../../merge/sketch";
import { intervalsByHandles } from "../../path/rejoin";
import type { Steps } from "../../steps";
import { missesOf } from "./misses";

/** Above degree 3, Auto leaves at least the rest of the tolerance for writing the curve as cubics. */
export const CURVE_SHARE = 0.8;
/** A merge this close, as a share of the tolerance, is exact. */
const EXACT_ERROR = 1e-6;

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
  const forms = {
    byLength,
    asCut: partition && isCut ? { ...byLength, partition } : undefined,
    ...(yield* sketched(byLength)),
  };
  const at = (degree: number, limit: number): Steps<MeasuredCurve | undefined> =>
    closestAt(forms, { degree, start, end, derivatives: "curve" }, limit, EXACT_ERROR * tolerance);

  const lowest = Math.max(wanted.lowest, lowestDegree(start, end));
  const misses = wanted.degree === "auto" && missesOf(cubics, `${start} ${end}`);
  for (let degree = lowest; misses && degree < MAX_DEGREE; degree++) {
    const limit = degree > 3 ? CURVE_SHARE * tolerance : tolerance;
    if (limit <= misses[degree]) continue;
    const found = yield* at(degree, limit);
    if (found) return found;
    misses[degree] = limit;
    yield (degree / MAX_DEGREE) ** 2;
  }
  const degree = wanted.degree === "auto" ? MAX_DEGREE : wanted.degree;
  return (
    (yield* at(degree, Infinity)) ?? (yield* measuredMerge(byLength, { degree, start, end, derivatives: "curve" }))
  );
}

interface Forms extends Sketched {
  /** With the paper's partition, and with the one that the handles imply. */
  readonly byLength: Composite;
  readonly asCut: Composite | undefined;
}

/** The best of the paper's merge and its refinements, if that is within `limit` of the run. */
function* closestAt(
  forms: Forms,
  problem: MergeProblem,
  limit: number,
  exact: number,
): Steps<MeasuredCurve | undefined> {
  let best: MeasuredCurve | undefined;
  const toBeat = (): number => best?.maxError.distance ?? limit;
  const consider = (found: MeasuredCurve | undefined): void => {
    if (found && found.maxError.distance <= toBeat()) best = found;
  };
  // A cubic that was cut is found at degree 3, so Auto need not look for it again.
  if (forms.asCut && (problem.degree <= 3 || limit === Infinity)) {
    consider(yield* measuredMerge(forms.asCut, problem, limit));
    if (toBeat() <= exact) return best;
  }
  consider(yield* refinedMerge(forms, problem, limit));
  // Loose ends let a low degree settle in a false minimum. A curve that keeps the directions is as valid, and may not.
  const [start, end] = [problem.start, problem.end].map((kept) => (conditionCount(kept) < 2 ? "G1" : kept));
  const isOther = (start !== problem.start || end !== problem.end) && problem.degree >= lowestDegree(start, end);
  if (isOther && problem.degree <= LOW_DEGREE) consider(yield* refinedMerge(forms, { ...problem, start, end }, limit));
  // The rounds on a sketch start from the paper's merge, so if they all fail it need not be tried.
  if (best || !forms.sketch) consider(yield* measuredMerge(forms.byLength, problem, toBeat()));
  return best;
}

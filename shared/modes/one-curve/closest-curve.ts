/** The one curve of a chosen degree that comes closest to a run. */
import { evaluate, withLineAsDegreeOne } from "../../geometry/bernstein";
import type { Cubic } from "../../geometry/cubic";
import { arcLengthPartition, partitionBy } from "../../merge/composite";
import { withStricterEnds } from "../../merge/correction";
import type { MergeProblem } from "../../merge/merged-curve";
import { type MeasuredCurve, measuredMerge, refinedMerge } from "../../merge/refine";
import { sketched } from "../../merge/sketch";
import type { Deviation } from "../../path/path";
import { intervalsByHandles } from "../../path/rejoin";
import type { Steps } from "../../steps";

/** A merge this close, as a share of the tolerance, is exact. */
const EXACT_ERROR = 1e-6;

/** The best of the paper's merge and its refinements. Expects cubics that have a length and lie near the origin. */
export function* closestCurve(cubics: readonly Cubic[], wanted: MergeProblem, tolerance: number): Steps<MeasuredCurve> {
  const segments = cubics.map((cubic) => withLineAsDegreeOne(cubic, 2));
  const byLength = { segments, dimension: 2, partition: yield* arcLengthPartition(segments, 2) };
  const intervals = intervalsByHandles(cubics);
  const asCut = intervals && partitionBy(intervals);
  // Handles of unrelated lengths give intervals that vanish.
  const isCut = asCut?.every((t, i) => i === 0 || t - asCut[i - 1] > 1e-9);
  const forms = yield* sketched(byLength);

  let best: MeasuredCurve | undefined;
  const toBeat = (): number => best?.maxError.distance ?? Infinity;
  const consider = (found: MeasuredCurve | undefined): void => {
    if (found && found.maxError.distance <= toBeat()) best = found;
  };
  for (const problem of withStricterEnds(wanted)) {
    if (asCut && isCut) consider(yield* measuredMerge({ ...byLength, partition: asCut }, problem, toBeat()));
    if (toBeat() <= EXACT_ERROR * tolerance) break;
    consider(yield* refinedMerge(forms, problem, toBeat()));
    consider(yield* measuredMerge(byLength, problem, toBeat()));
  }
  return best ?? (yield* measuredMerge(byLength, wanted));
}

/** The largest distance of a merge, and the point of its curve at which that is reached. */
export function deviationOfMerge({ curve, maxError }: MeasuredCurve): Deviation {
  const worst: number[] = [];
  evaluate(curve, 2, maxError.t, worst);
  return { distance: maxError.distance, x: worst[0], y: worst[1] };
}

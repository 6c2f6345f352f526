/** Finds the tolerance that leaves at most a given number of points. */
import { MergeError } from "../../shared/errors";
import type { Job, JobResult, MergedLayer } from "../../shared/job/protocol/types";
import { runJob } from "../../shared/job/run-job";
import { defaultTolerance } from "../../shared/network/options";
import { asPart, type Steps } from "../../shared/steps";
import { lengthStops } from "../model/stops";

export interface PreviewJob extends Job {
  /** Takes the place of the tolerance. */
  readonly mostPoints?: number | null;
  /** Progress brings the layers that are finished. */
  readonly showsLayers?: boolean;
  /** The answer is the offers for the selection, and not its result. */
  readonly wantsOffers?: boolean;
}

/** Beyond this share of the art's size, a tolerance leaves nothing of its shape. */
const COARSEST_SHARE = 1 / 4;
/** Eight stops are about a factor of 2.5. */
const STRIDE = 8;
/** For the progress bar: few searches take more tries. */
const USUAL_TRIES = 8;

/** In the search for a budget, no layer is finished before the end. */
export function runPreviewJob(job: PreviewJob, onLayer?: (layer: MergedLayer) => void): Steps<JobResult> {
  return job.mostPoints ? withinBudget(job, job.mostPoints) : runJob(job, onLayer);
}

/**
 * The result at a stop of the slider that meets the budget while the next finer one does not or, if none is found,
 * the result with the fewest points. A coarser tolerance does not always leave fewer, so the search climbs from a
 * usual tolerance to the first that is enough before it bisects.
 */
function* withinBudget(job: Job, mostPoints: number): Steps<JobResult> {
  const stops = lengthStops(job.selection.size, COARSEST_SHARE);
  const last = stops.length - 1;
  let tries = 0;
  let best: JobResult | undefined;

  function* isEnough(stop: number): Steps<boolean> {
    const settings = { ...job.settings, tolerance: stops[stop] };
    const [from, to] = [tries, ++tries].map((done) => Math.min(done / USUAL_TRIES, 1));
    try {
      const result = yield* asPart(runJob({ ...job, settings }), from, to);
      const meets = result.pointsAfter <= mostPoints;
      if (meets || !best || result.pointsAfter < best.pointsAfter) best = result;
      return meets;
    } catch (error) {
      if (error instanceof MergeError && error.code === "tolerance-too-fine" && stop < last) return false;
      throw error;
    }
  }

  const usual = stops.findIndex((stop) => stop >= defaultTolerance(job.selection.size));
  let [fine, coarse] = [-1, Math.max(usual, 0)];
  while (fine < last && !(yield* isEnough(coarse))) [fine, coarse] = [coarse, Math.min(coarse + STRIDE, last)];
  while (coarse - fine > 1) {
    const middle = (fine + coarse) >> 1;
    if (yield* isEnough(middle)) coarse = middle;
    else fine = middle;
  }
  return best as JobResult;
}

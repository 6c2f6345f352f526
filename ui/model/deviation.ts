/** Where a result is farthest from its original. */
import type { Vector } from "../../shared/geometry/point";
import { roundingBound } from "../../shared/job/notes/summary";
import type { JobResult } from "../../shared/job/protocol/types";

/** Null if the deviation is mere rounding, of which there is nothing to see. */
export function deviationPlace(result: JobResult): Vector | null {
  return roundingBound(result) === null ? result.deviationAt : null;
}

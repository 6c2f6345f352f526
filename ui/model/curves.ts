/** The exact curves of a result in One curve. Other modes have none. */
import type { JobResult } from "../../shared/job/protocol/types";

export type Curves = JobResult["curves"];

/** 0 if there is no curve. */
export function highestDegree(curves: Curves): number {
  return curves.reduce((highest, { controlPoints }) => Math.max(highest, controlPoints.length - 1), 0);
}

/** The exact curves of a result in One curve. Other modes have none. */
import { distanceBetween, type Vector } from "../../shared/geometry/point";
import { counted } from "../../shared/job/notes/summary";
import type { JobResult } from "../../shared/job/protocol/types";

export type Curves = JobResult["curves"];

/** In canvas pixels. The ends of two curves that meet differ only by the rounding of doubles. */
const SAME_PLACE = 1e-6;

/** 0 if there is no curve. */
export function highestDegree(curves: Curves): number {
  return curves.reduce((highest, { controlPoints }) => Math.max(highest, controlPoints.length - 1), 0);
}

/** Such as "1 curve of degree 5" or "3 curves, of degree 5 to 12". */
export function describeCurves(curves: Curves): string {
  const highest = highestDegree(curves);
  const lowest = curves.reduce((least, { controlPoints }) => Math.min(least, controlPoints.length - 1), highest);
  const count = counted(curves.length, "curve");
  return lowest < highest ? `${count}, of degree ${lowest} to ${highest}` : `${count} of degree ${highest}`;
}

/** The places where one curve runs into the next. A result lists its curves in order along each path. */
export function meetingPlaces(curves: Curves): Vector[] {
  const startOf = (curve: number): Vector => curves[curve].controlPoints[0];
  const places: Vector[] = [];
  let firstOfPath = 0;
  for (const [curve, { controlPoints }] of curves.entries()) {
    const end = controlPoints[controlPoints.length - 1];
    const runsInto = (other: number): boolean => distanceBetween(end, startOf(other)) < SAME_PLACE;
    const runsOn = curve + 1 < curves.length && runsInto(curve + 1);
    if (runsOn || (curve > firstOfPath && runsInto(firstOfPath))) places.push(end);
    if (!runsOn) firstOfPath = curve + 1;
  }
  return places;
}

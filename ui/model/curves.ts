/** The exact curves of a result in One curve. Other modes have none. */
import type { Vector } from "../../shared/geometry/point";
import { counted } from "../../shared/job/notes/summary";
import type { JobResult } from "../../shared/job/protocol/types";

export type Curves = JobResult["curves"];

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

/** The places where two or more curves meet. Their ends are exactly equal there. */
export function meetingPlaces(curves: Curves): Vector[] {
  const firstCurveAt = new Map<string, number>();
  const places = new Map<string, Vector>();
  curves.forEach(({ controlPoints }, curve) => {
    for (const end of [controlPoints[0], controlPoints[controlPoints.length - 1]]) {
      const key = `${end.x} ${end.y}`;
      if (!firstCurveAt.has(key)) firstCurveAt.set(key, curve);
      else if (firstCurveAt.get(key) !== curve) places.set(key, end);
    }
  });
  return [...places.values()];
}

/** Finds the points that several paths have in common, by a plane sweep along an oblique line. */
import type { Vector } from "../../geometry/point";

export interface PathPoint extends Vector {
  /** The index of its path. */
  readonly path: number;
}

/** The slope of that line. The golden ratio keeps the points of a grid apart along it. */
const SLOPE = 0.618034;
/** Points on the canvas are the same within this share of the tolerance. */
export const SAME_POINT = 1e-5;

/** The groups of points that lie at one place and belong to more than one path. */
export function coincidences<Point extends PathPoint>(
  points: readonly Point[],
  slackOf: (path: number) => number,
): Point[][] {
  const keys = new Float64Array(points.length);
  const order = points.map(({ x, y }, i) => ((keys[i] = x + SLOPE * y), i)).sort((a, b) => keys[a] - keys[b]);
  const isTaken = new Uint8Array(points.length);
  const groups: Point[][] = [];
  for (let at = 0; at < order.length; at++) {
    if (isTaken[at]) continue;
    const first = points[order[at]];
    const slack = slackOf(first.path);
    const group = [first];
    for (let next = at + 1; next < order.length && keys[order[next]] - keys[order[at]] <= 2 * slack; next++) {
      const point = points[order[next]];
      if (isTaken[next] || Math.abs(point.y - first.y) > slack) continue;
      isTaken[next] = 1;
      group.push(point);
    }
    if (group.length > 1 && group.some(({ path }) => path !== first.path)) groups.push(group);
  }
  return groups;
}

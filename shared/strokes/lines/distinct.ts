/** Both sides of a stroke give its centre line. This keeps each stretch once, from the longest spine that has it. */
import { DEGREE } from "../../path/path";
import type { Steps } from "../../steps";
import type { EdgeGrid } from "../edge-grid";
import type { Ink } from "../outline/ink";
import { SHORTEST_SPINE } from "../parameters";
import { addSpineEdges, isSpineCorner, polylineLength, type Spine, type SpinePoint, unbrokenStretches } from "./spine";

/** Lines that meet at a larger angle cross, and are not the same. */
const LEAST_CROSSING = 30 * DEGREE;

/** What the spines add to the lines that are `taken`. It is taken in turn. */
export function* distinctSpines(spines: readonly Spine[], taken: EdgeGrid, ink: Ink): Steps<Spine[]> {
  const isTaken = (point: SpinePoint): boolean => {
    taken.nearest(point.x, point.y, ink.grain.sameLine);
    if (taken.edge < 0) return false;
    const { x, y } = taken.directionOf(taken.edge);
    return isSpineCorner(point) || Math.abs(x * point.wayX + y * point.wayY) > Math.cos(LEAST_CROSSING);
  };
  const byLength = spines.map((spine) => ({ spine, length: polylineLength(spine.points) }));
  const distinct: Spine[] = [];
  for (const { spine, length } of byLength.sort((a, b) => b.length - a.length)) {
    yield;
    if (length < 2 + SHORTEST_SPINE && isFlatEndOfTaken(spine, taken, ink)) continue;
    const fresh = spine.points.map((point) => (isTaken(point) ? undefined : point));
    const parts = fresh.includes(undefined)
      ? unbrokenStretches(fresh, spine.closed)
          .filter((points) => polylineLength(points) >= SHORTEST_SPINE)
          .map((points) => ({ points, closed: false }))
      : [spine];
    for (const part of parts) {
      addSpineEdges(taken, part.points, part.closed);
      distinct.push(part);
    }
  }
  return distinct;
}

/** The flat ends of a square dash face each other too, and give a second line across the first. */
function isFlatEndOfTaken({ points }: Spine, taken: EdgeGrid, ink: Ink): boolean {
  const middle = points[points.length >> 1];
  const most = 1 + 2 * ink.grain.slack;
  if (taken.nearest(middle.x, middle.y, SHORTEST_SPINE) >= SHORTEST_SPINE) return false;
  return [1, -1].every((way) => ink.depth(taken, way * middle.wayX, way * middle.wayY, most) < most);
}

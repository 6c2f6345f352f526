/** Finds the circular arc at a place, so that its radius can be shown. */
import { type Circle, circleOf } from "../../shared/geometry/arc";
import { cubicAt, norm } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";
import type { Artwork } from "./artwork";

/** The circle of the nearest arc within `reach`, if there is one. */
export function arcAt({ cubics }: Artwork, place: Vector, reach: number): Circle | null {
  let nearest: Circle | null = null;
  let least = reach;
  for (let at = 0; at < cubics.length; at += 8) {
    if (isBeyond(cubics, at, place.x, least) || isBeyond(cubics, at + 1, place.y, least)) continue;
    const cubic = Array.from(cubics.subarray(at, at + 8));
    const circle = circleOf(cubic);
    const distance = circle ? distanceToArc(cubic, circle, place) : Infinity;
    if (circle && distance <= least) [nearest, least] = [circle, distance];
  }
  return nearest;
}

/** Whether four control points all lie to one side of a value, by more than `reach`. */
function isBeyond(cubics: Float64Array, at: number, value: number, reach: number): boolean {
  return (
    Math.min(cubics[at], cubics[at + 2], cubics[at + 4], cubics[at + 6]) > value + reach ||
    Math.max(cubics[at], cubics[at + 2], cubics[at + 4], cubics[at + 6]) < value - reach
  );
}

function distanceToArc(c: readonly number[], { x, y, radius }: Circle, place: Vector): number {
  const [midX, midY] = [cubicAt(c[0], c[2], c[4], c[6], 0.5) - x, cubicAt(c[1], c[3], c[5], c[7], 0.5) - y];
  const towardMiddle = (px: number, py: number): number => ((px - x) * midX + (py - y) * midY) / norm(px - x, py - y);
  const isInSector = towardMiddle(place.x, place.y) >= towardMiddle(c[0], c[1]);
  if (isInSector) return Math.abs(norm(place.x - x, place.y - y) - radius);
  return Math.min(norm(place.x - c[0], place.y - c[1]), norm(place.x - c[6], place.y - c[7]));
}

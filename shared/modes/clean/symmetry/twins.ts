/** Gives contours that may be copies of each other one tolerance, as a copy is found only at the scale of its model. */
import { roughLength, sweptArea } from "../../../geometry/cubic";
import { isTimeToYield, type Steps } from "../../../steps";
import type { Contour } from "../../mode";

/** Noisy copies differ in length by less than this share, and in area by less than twice that. */
export const LENGTH_SHARE = 0.02;

/** Each closed contour takes the finest tolerance among those of its length and area. */
export function* withTwinsAlike(contours: readonly Contour[]): Steps<Contour[]> {
  const result = contours.slice();
  if (contours.every(({ tolerance }) => tolerance === contours[0].tolerance)) return result;
  const shapes: { index: number; length: number; area: number }[] = [];
  let turn = 0;
  for (const [index, { path }] of contours.entries()) {
    let [length, area] = [0, 0];
    for (const cubic of path.closed ? path.cubics : []) {
      if (isTimeToYield(turn++)) yield;
      length += roughLength(cubic);
      area += sweptArea(cubic, path.cubics[0][0], path.cubics[0][1]);
    }
    if (path.closed) shapes.push({ index, length, area: Math.abs(area) });
  }
  for (const alike of groupsBy(shapes, ({ length }) => length, LENGTH_SHARE)) {
    for (const twins of groupsBy(alike, ({ area }) => area, 2 * LENGTH_SHARE)) {
      const tolerance = twins.reduce((least, { index }) => Math.min(least, contours[index].tolerance), Infinity);
      for (const { index } of twins) result[index] = { ...contours[index], tolerance };
    }
  }
  return result;
}

/** The groups of two or more items whose values lie within a share of the group's least. */
export function groupsBy<Item>(items: readonly Item[], valueOf: (item: Item) => number, share: number): Item[][] {
  const groups: Item[][] = [];
  for (const item of items.slice().sort((a, b) => valueOf(a) - valueOf(b))) {
    const last = groups[groups.length - 1];
    if (last && valueOf(item) <= (1 + share) * valueOf(last[0])) last.push(item);
    else groups.push([item]);
  }
  return groups.filter(({ length }) => length > 1);
}

/** Gives contours that may be copies of each other one tolerance, as a copy is found only at the scale of its model. */
import { measuresOf } from "../../../path/path";
import type { Steps } from "../../../steps";
import type { Contour } from "../../mode";
import { LENGTH_SHARE } from "../parameters";

export interface OutlineMeasures {
  readonly index: number;
  readonly length: number;
  readonly area: number;
}

/** The indices of those that agree in length and area, in groups of two or more. */
export function twinsAmong(outlines: readonly OutlineMeasures[]): number[][] {
  const twins: number[][] = [];
  for (const alike of groupsBy(outlines, ({ length }) => length, LENGTH_SHARE)) {
    for (const group of groupsBy(alike, ({ area }) => area, 2 * LENGTH_SHARE))
      twins.push(group.map(({ index }) => index));
  }
  return twins;
}

/** Each closed contour takes the finest tolerance among its twins. */
export function* withTwinsAlike(contours: readonly Contour[]): Steps<Contour[]> {
  const result = contours.slice();
  if (contours.every(({ tolerance }) => tolerance === contours[0].tolerance)) return result;
  const outlines: OutlineMeasures[] = [];
  for (const [index, { path }] of contours.entries()) {
    if (!path.closed) continue;
    const { length, area } = yield* measuresOf(path.cubics);
    outlines.push({ index, length, area: Math.abs(area) });
  }
  for (const twins of twinsAmong(outlines)) {
    const tolerance = twins.reduce((least, index) => Math.min(least, contours[index].tolerance), Infinity);
    for (const index of twins) result[index] = { ...contours[index], tolerance };
  }
  return result;
}

/** The groups of two or more items whose values lie within a share of the group's least. */
function groupsBy<Item>(items: readonly Item[], valueOf: (item: Item) => number, share: number): Item[][] {
  const groups: Item[][] = [];
  for (const item of items.slice().sort((a, b) => valueOf(a) - valueOf(b))) {
    const last = groups[groups.length - 1];
    if (last && valueOf(item) <= (1 + share) * valueOf(last[0])) last.push(item);
    else groups.push([item]);
  }
  return groups.filter(({ length }) => length > 1);
}

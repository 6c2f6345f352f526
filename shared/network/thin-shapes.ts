/** A shape thinner or smaller than the tolerance could vanish within it. Such shapes get a tolerance of their own. */
import { type Cubic, cubicBounds, roughLength, sweptArea } from "../bezier/cubic";
import type { Steps } from "../steps";

/** A closed shape keeps its character when the tolerance is no more than this share of its size. */
const SHARE_OF_SIZE = 0.0613;
/** The area may change by this share: a hairline stays a hairline. */
const AREA_CHANGE = 0.203;
/** A loop whose mean width is below this share of the tolerance has no side to keep, like a figure eight. */
const NO_WIDTH = 0.0203;

export function* toleranceForClosed(cubics: readonly Cubic[], tolerance: number): Steps<number> {
  const box = cubicBounds([]);
  let share = 0;
  for (let i = 0; i < cubics.length && share < tolerance; i++) {
    if ((i & 31) === 31) yield;
    cubicBounds(cubics[i], box);
    share = SHARE_OF_SIZE * Math.max(box.maxX - box.minX, box.maxY - box.minY);
  }
  return Math.min(tolerance, share || tolerance);
}

export interface Extent {
  /** Signed by the direction of travel. */
  readonly area: number;
  readonly length: number;
}

export function* extentOf(count: number, cubicAt: (index: number) => Cubic): Steps<Extent> {
  const [x, y] = cubicAt(0);
  let area = 0;
  let length = 0;
  for (let i = 0; i < count; i++) {
    if ((i & 31) === 31) yield;
    const cubic = cubicAt(i);
    area += sweptArea(cubic, x, y);
    length += roughLength(cubic);
  }
  return { area, length };
}

export function keepsArea(before: Extent, after: Extent, tolerance: number): boolean {
  const width = (2 * Math.abs(before.area)) / before.length;
  if (!(width > NO_WIDTH * Math.min(tolerance, SHARE_OF_SIZE * before.length))) return true;
  return Math.abs(after.area - before.area) <= AREA_CHANGE * Math.abs(before.area);
}

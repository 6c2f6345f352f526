/** A stretch is some segments that follow one another. It is changed as a whole, while the knots at its two ends stay. */
import type { SplineKnot, SplineSegment } from "./spline";

export type Stretch = readonly SplineSegment[];

export function lastOf<Item>(items: readonly Item[]): Item {
  return items[items.length - 1];
}

/** The free segments up to `margin` segments from some smooth knots, which must be near enough for those to be one stretch. */
export function stretchAround(knots: readonly SplineKnot[], margin: number): Stretch {
  const near = new Set<SplineSegment>();
  for (const knot of knots) {
    for (let i = 0, segment = freeBefore(knot); segment && i < margin; i++, segment = freeBefore(segment.start))
      near.add(segment);
    for (let i = 0, segment = freeAfter(knot); segment && i < margin; i++, segment = freeAfter(segment.end))
      near.add(segment);
  }
  const segments = Array.from(near);
  const isFirst = ({ start }: SplineSegment): boolean => !start.isSmooth || !near.has(start.before as SplineSegment);
  // A whole ring has its seam, if no other pinned knot.
  const stretch = [(segments.find(isFirst) ?? segments.find(({ start }) => start.isPinned)) as SplineSegment];
  while (stretch.length < segments.length) stretch.push(lastOf(stretch).end.after as SplineSegment);
  return stretch;
}

export function freeBefore({ isSmooth, before }: SplineKnot): SplineSegment | undefined {
  return isSmooth && !before?.origin.isHeld ? before : undefined;
}

export function freeAfter({ isSmooth, after }: SplineKnot): SplineSegment | undefined {
  return isSmooth && !after?.origin.isHeld ? after : undefined;
}

export function isRing(stretch: Stretch): boolean {
  return stretch[0].start === lastOf(stretch).end;
}

/** Whether the knot before a stretch's segment may move. */
export function isLoose(stretch: Stretch, i: number): boolean {
  return i > 0 && i < stretch.length && !stretch[i].start.isPinned;
}

/** A stretch's segment, or from -1 and its length, the segments that it meets smoothly. */
export function segmentAt(stretch: Stretch, i: number): SplineSegment | undefined {
  if (i >= 0 && i < stretch.length) return stretch[i];
  const knot = i < 0 ? stretch[0].start : lastOf(stretch).end;
  if (!knot.isSmooth) return undefined;
  if (isRing(stretch)) return i < 0 ? lastOf(stretch) : stretch[0];
  return i < 0 ? knot.before : knot.after;
}

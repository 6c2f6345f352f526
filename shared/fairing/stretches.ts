/** A stretch is a sequence of segments that are optimised together, while the knots at its two ends stay. */
import type { FairingKnot, SplineSegment } from "./spline";

export type SplineStretch = readonly SplineSegment[];

export function lastOf<Item>(items: readonly Item[]): Item {
  return items[items.length - 1];
}

/** The free segments within `margin` segments of some smooth knots, which must be close enough to give one stretch. */
export function stretchAround(knots: readonly FairingKnot[], margin: number): SplineStretch {
  const near = new Set<SplineSegment>();
  for (const knot of knots) {
    for (let i = 0, segment = freeBefore(knot); segment && i < margin; i++, segment = freeBefore(segment.start))
      near.add(segment);
    for (let i = 0, segment = freeAfter(knot); segment && i < margin; i++, segment = freeAfter(segment.end))
      near.add(segment);
  }
  const segments = Array.from(near);
  const isFirst = ({ start }: SplineSegment): boolean => !start.isSmooth || !near.has(start.before as SplineSegment);
  // A stretch that closes on itself starts at a pinned knot. The seam always is one.
  const stretch = [(segments.find(isFirst) ?? segments.find(({ start }) => start.isPinned)) as SplineSegment];
  while (stretch.length < segments.length) stretch.push(lastOf(stretch).end.after as SplineSegment);
  return stretch;
}

function freeBefore({ isSmooth, before }: FairingKnot): SplineSegment | undefined {
  return isSmooth && !before?.origin.isHeld ? before : undefined;
}

export function freeAfter({ isSmooth, after }: FairingKnot): SplineSegment | undefined {
  return isSmooth && !after?.origin.isHeld ? after : undefined;
}

export function isRing(stretch: SplineStretch): boolean {
  return stretch[0].start === lastOf(stretch).end;
}

/** Whether the knot before segment `i` may move. */
export function isLoose(stretch: SplineStretch, i: number): boolean {
  return i > 0 && i < stretch.length && !stretch[i].start.isPinned;
}

/** Segment `i` of a stretch. The indices -1 and `length` give its smooth neighbours, if it has any. */
export function segmentAt(stretch: SplineStretch, i: number): SplineSegment | undefined {
  if (i >= 0 && i < stretch.length) return stretch[i];
  const knot = i < 0 ? stretch[0].start : lastOf(stretch).end;
  if (!knot.isSmooth) return undefined;
  if (isRing(stretch)) return i < 0 ? lastOf(stretch) : stretch[0];
  return i < 0 ? knot.before : knot.after;
}

/** What live corners must know of the merge that came before them. */
import type { Vector } from "../geometry/point";
import type { VectorNetwork } from "../graph/types";
import type { DetailedMerge } from "../network/result";
import { isTimeToYield, type Steps } from "../steps";

/** The pins, and the ends of the segments that may not change. A merge renumbers, so they go by place. */
export function heldPlaces(
  { vertices, segments }: VectorNetwork,
  pinned: readonly number[] = [],
  only?: readonly number[] | null,
): Vector[] {
  const held = pinned.map((index): Vector => vertices[index]);
  const picked = new Set(only);
  if (only) segments.forEach(({ start, end }, i) => picked.has(i) || held.push(vertices[start], vertices[end]));
  return held;
}

/** What Clean knows of one segment of its result. */
export interface DrawnSegment {
  /** The bound that was proved for it. */
  readonly deviation: number;
  /** Whether Clean drew it as a circular arc. Undefined for one that it left as it was, or that has moved since. */
  readonly isArc?: boolean;
}

/** For each segment of a merge's result. Its pieces are found again by their ends. */
export function* drawnSegments({ network, outcomes, report }: DetailedMerge): Steps<(segment: number) => DrawnSegment> {
  // The sums are the same whichever way a segment points. Pieces that share them share the larger bound.
  const byEnds = new Map<number, DrawnSegment>();
  const keyOf = (x: number, y: number): number => x + Math.SQRT2 * y;
  let turn = 0;
  for (const { pieces } of outcomes) {
    for (const { cubic: c, isOriginal, deviation, centre } of pieces) {
      if (isTimeToYield(turn++)) yield;
      const key = keyOf(c[0] + c[6], c[1] + c[7]);
      const other = byEnds.get(key);
      byEnds.set(key, {
        deviation: Math.max(other?.deviation ?? 0, isOriginal ? 0 : deviation.distance),
        isArc: isOriginal || other ? undefined : centre !== undefined,
      });
    }
  }
  return (segment) => {
    const [from, to] = [network.segments[segment].start, network.segments[segment].end].map((i) => network.vertices[i]);
    return byEnds.get(keyOf(from.x + to.x, from.y + to.y)) ?? { deviation: report.deviation };
  };
}

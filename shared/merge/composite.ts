/** The paper's composite curve P: Bézier segments, each on its own interval of a partition of [0, 1]. */
import { type Bezier, isPoint, reversed } from "../geometry/bernstein";
import { arcLength } from "../numeric/quadrature";
import type { Steps } from "../steps";

export interface Composite {
  readonly segments: readonly Bezier[];
  readonly dimension: number;
  /** 0 = t₀ ≤ … ≤ tₛ = 1. Only a segment too short to matter has an empty interval. */
  readonly partition: readonly number[];
}

/** A segment costs O(m²), so passes over a composite pause more often than light loops do. */
export function isTimeToPause(segment: number): boolean {
  return (segment & 7) === 7;
}

/** Intervals in proportion to `sizes`, or equal ones if all are zero. */
export function partitionBy(sizes: readonly number[]): number[] {
  const sums = [0];
  for (const size of sizes) sums.push(sums[sums.length - 1] + size);
  const total = sums[sizes.length];
  return sums.map((sum, i) => (total > 0 ? sum / total : i / sizes.length));
}

/** The paper's partition (5.1). */
export function* arcLengthPartition(segments: readonly Bezier[], dimension: number): Steps<number[]> {
  const lengths: number[] = [];
  for (const segment of segments) {
    if (isTimeToPause(lengths.length)) yield;
    lengths.push(arcLength(segment, dimension));
  }
  return partitionBy(lengths);
}

/** One end of a composite, turned so that it is a start. */
export interface CompositeEnd {
  readonly point: readonly number[];
  /** The first segment with an interval of its own, and that interval's length. */
  readonly segment: Bezier;
  readonly interval: number;
  /** The first segment that goes anywhere, if there is one. */
  readonly moving: Bezier | undefined;
}

/** With a `tangent`, the end has that direction and no curvature. */
export function compositeEnd(composite: Composite, side: "start" | "end", tangent?: readonly number[]): CompositeEnd {
  const { segments, dimension, partition } = composite;
  const inward = (index: number): Bezier => (side === "start" ? segments[index] : reversed(segments[index], dimension));
  const first = (test: (index: number) => boolean): number => {
    for (let step = 0; step < segments.length; step++) {
      const index = side === "start" ? step : segments.length - 1 - step;
      if (test(index)) return index;
    }
    return -1;
  };
  const timed = first((i) => partition[i + 1] > partition[i]);
  const moving = first((i) => !isPoint(segments[i], dimension));
  return {
    point: inward(first(() => true)).slice(0, dimension),
    segment: inward(timed),
    interval: partition[timed + 1] - partition[timed],
    moving: tangent ? [...tangent.map(() => 0), ...tangent] : moving < 0 ? undefined : inward(moving),
  };
}

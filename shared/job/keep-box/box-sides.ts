/** The sides of a layer's box, and how far points and curves lie beyond them. */
import { type Bounds, type Cubic, cubicAt, longerSide, stationaryPoints } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";
import { cubicFrom } from "../../graph/graph";
import type { VectorNetwork } from "../../graph/types";
import { isTimeToYield, type Steps } from "../../steps";

export interface Side {
  readonly axis: "x" | "y";
  /** How far a coordinate lies outside this side; negative if it is inside. */
  readonly beyond: (coordinate: number) => number;
}

/** Boxes that differ by less than this share of their size are the same in float32, give or take a few roundings. */
const SAME_BOX = 2 ** -22;

export function slackOf(box: Bounds): number {
  return SAME_BOX * longerSide(box);
}

export function isSameBox(a: Bounds, b: Bounds): boolean {
  return [a.minX - b.minX, a.minY - b.minY, a.maxX - b.maxX, a.maxY - b.maxY].every(
    (gap) => Math.abs(gap) <= slackOf(a),
  );
}

export function sidesOf({ minX, minY, maxX, maxY }: Bounds): Side[] {
  return [
    { axis: "x", beyond: (x) => minX - x },
    { axis: "x", beyond: (x) => x - maxX },
    { axis: "y", beyond: (y) => minY - y },
    { axis: "y", beyond: (y) => y - maxY },
  ];
}

export function liesOn({ axis, beyond }: Side, point: Vector, box: Bounds): boolean {
  return beyond(point[axis]) >= -slackOf(box) / 2;
}

/** The turning point of a cubic that lies farthest towards a side, and how far beyond it that is. */
export function peakOf(cubic: Cubic, { axis, beyond }: Side): { t: number; beyond: number } {
  const [p0, p1, p2, p3] = [0, 2, 4, 6].map((at) => beyond(cubic[axis === "x" ? at : at + 1]));
  return stationaryPoints(p0, p1, p2, p3)
    .map((t) => ({ t, beyond: cubicAt(p0, p1, p2, p3, t) }))
    .reduce((peak, next) => (next.beyond > peak.beyond ? next : peak), { t: 0, beyond: -Infinity });
}

export function* farthestPeak(
  network: VectorNetwork,
  side: Side,
): Steps<{ segment: number; t: number; beyond: number }> {
  let farthest = { segment: 0, t: 0, beyond: -Infinity };
  for (let segment = 0; segment < network.segments.length; segment++) {
    const peak = peakOf(cubicFrom(network, 2 * segment), side);
    if (peak.beyond > farthest.beyond) farthest = { segment, ...peak };
    if (isTimeToYield(4 * segment + 3)) yield;
  }
  return farthest;
}

/**
 * The curves of a drawing: lines, single cubics, and arcs of any turn. An arc stays whole while it is mirrored and
 * turned, and is cut into cubics only for the proof.
 */
import { arcCubic } from "../../../geometry/arc";
import { type Cubic, turnBetween } from "../../../geometry/cubic";
import { endOf, startOf } from "../../../geometry/hull";
import { angleFrom, distanceBetween, type Vector } from "../../../geometry/point";
import { RIGHT_ANGLE } from "../../../path/path";
import { MOST_TURN, NEGLIGIBLE, PROMINENCE } from "../parameters";
import { exactCos } from "../support";

export interface DrawnCurve {
  /** For an arc that is not cut into cubics yet, its chord. */
  readonly cubic: Cubic;
  /** Without a turn, the arc is cut already, and `cubic` is a part of it. */
  readonly arc?: { readonly centre: Vector; readonly turn?: number };
  /** The anchored vertex of the track on which it starts. */
  readonly vertex?: number;
  /** Whether it is the track's piece at that vertex, unchanged. */
  readonly isOriginal?: boolean;
}

/** The error of a cubic that stands for an arc is about this × radius × turn⁶. */
const ARC_ERROR = 1.9e-5;

/** A curve as cubics. An arc is cut on its extremes, where that matters or costs nothing. */
export function cubicsOfCurve(curve: DrawnCurve, hasExtremes: boolean): Cubic[] {
  if (curve.arc?.turn === undefined) return [curve.cubic];
  const { centre, turn } = curve.arc;
  const [from, to] = [startOf(curve.cubic), endOf(curve.cubic)];
  const [radius, size, way] = [distanceBetween(centre, from), Math.abs(turn), Math.sign(turn)];
  const start = angleFrom(centre, from);
  const widest = Math.min(MOST_TURN, (NEGLIGIBLE / ARC_ERROR / radius) ** (1 / 6));
  const partsOf = (span: number): number => Math.ceil(span / Math.max(widest, radius < 2000 ? RIGHT_ANGLE + 0.01 : 0));
  const countWith = (cuts: number[]): number =>
    [...cuts, size].reduce((sum, cut, i) => sum + partsOf(cut - (cuts[i - 1] ?? 0)), 0);
  const extremes: number[] = [];
  const first = (way * turnBetween(4 * start, 0)) / 4;
  for (let at = first; hasExtremes && at < size; at += RIGHT_ANGLE)
    if (at > 0.03 && at < size - 0.03) extremes.push(at);
  const isProminent = (at: number): boolean => radius * (1 - Math.cos(Math.min(at, size - at, Math.PI))) > PROMINENCE;
  const prominent = extremes.filter(isProminent);
  const cuts = countWith(extremes) <= countWith(prominent) ? extremes : prominent;

  const cubics: Cubic[] = [];
  let [last, lastAt] = [from, 0];
  for (const cut of [...cuts, size]) {
    for (let left = partsOf(cut - lastAt); left > 0; left--) {
      const at = lastAt + (cut - lastAt) / left;
      const angle = start + way * at;
      const onCircle = { x: centre.x + radius * exactCos(angle), y: centre.y + radius * exactCos(angle - RIGHT_ANGLE) };
      const next = cut === size && left === 1 ? to : onCircle;
      cubics.push(arcCubic(last.x, last.y, next.x, next.y, way * (at - lastAt)));
      [last, lastAt] = [next, at];
    }
  }
  return cubics;
}

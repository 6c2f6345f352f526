/** Takes the stairs of the cells and the raggedness of a blurred edge out of a row of points. Lengths are in cells. */
import { turnBetween } from "../../geometry/cubic";
import { angleFrom, type Vector } from "../../geometry/point";
import { thinnedPolyline } from "../../geometry/polyline";
import { clamp } from "../../numeric/clamp";
import { DEGREE } from "../../path/path";

/**
 * The lines stay within this share of the reach from the smoothed points. Chords cut inside a curve, so it is
 * small.
 */
const LINE_ERROR = 0.075;
/** A turn by more than this is a corner, and is not rounded off. Its arms are so many times the smoothing's reach. */
const KEPT_TURN = 50 * DEGREE;
const TURN_ARMS = 1.5;

/**
 * Each point is averaged with up to `reach` others each way. The ends of an open row stay. A closed one ends on
 * its start.
 */
export function smoothBorder(points: readonly Vector[], reach: number, isClosed: boolean): Vector[] {
  const count = points.length - Number(isClosed);
  const wrapped = (i: number): number => (isClosed ? ((i % count) + count) % count : clamp(i, 0, count - 1));
  const pointAt = (i: number): Vector => points[wrapped(i)];
  const arm = Math.ceil(TURN_ARMS * reach);
  /** Between two arms that start `gap` points from the middle. */
  const turnAt = (i: number, gap: number): number => {
    if (!isClosed && (i < arm || i >= count - arm)) return 0;
    const before = angleFrom(pointAt(i - arm), pointAt(i - gap));
    return Math.abs(turnBetween(before, angleFrom(pointAt(i + gap), pointAt(i + arm))));
  };
  const turns = points.map((_, i) => turnAt(i, 0));
  const held = points.map((_, i) => {
    if (!isClosed && (i === 0 || i === count - 1)) return true;
    // A bump turns sharply at its tip too, but the border goes on as before.
    if (turns[i] < KEPT_TURN || turnAt(i, arm >> 1) < KEPT_TURN) return false;
    for (let by = 1; by <= arm; by++) {
      if (turns[wrapped(i - by)] >= turns[i] || turns[wrapped(i + by)] > turns[i]) return false;
    }
    return true;
  });
  const isHeld = (i: number): boolean => held[wrapped(i)];
  // A small loop would shrink.
  const most = isClosed ? Math.min(reach, count / 12) : reach;
  const smoothed = points.map((point, i) => {
    let own = 0;
    while (own < most && !isHeld(i - own) && !isHeld(i + own)) own++;
    if (own === 0) return point;
    let [x, y] = [0, 0];
    for (let by = -own; by <= own; by++) {
      const weight = (own + 1 - Math.abs(by)) / (own + 1) ** 2;
      x += weight * pointAt(i + by).x;
      y += weight * pointAt(i + by).y;
    }
    return { x, y };
  });
  return smoothed.length > 1 ? thinnedPolyline(smoothed, LINE_ERROR * reach) : smoothed;
}

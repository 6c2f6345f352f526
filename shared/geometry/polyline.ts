/** Polylines that stand in for a curve, or for a finer polyline, within a given error. */
import { type Cubic, isLine, norm } from "./cubic";
import { distanceToChord, lineBetween } from "./hull";
import type { Vector } from "./point";

/** How many even steps in t keep a cubic within `error` of its chords, by Wang's formula. */
export function chordsFor(c: Cubic, error: number): number {
  if (isLine(c)) return 1;
  const first = norm(c[0] - 2 * c[2] + c[4], c[1] - 2 * c[3] + c[5]);
  const second = norm(c[2] - 2 * c[4] + c[6], c[3] - 2 * c[5] + c[7]);
  return Math.ceil(Math.sqrt((0.75 * Math.max(first, second)) / error)) || 1;
}

/** The first point, the last, and those between that keep a polyline within `error`, by Douglas and Peucker. */
export function thinnedPolyline<Place extends Vector>(points: readonly Place[], error: number): Place[] {
  const kept = [points[0]];
  const waiting = [points.length - 1];
  for (let from = 0; waiting.length > 0;) {
    const to = waiting[waiting.length - 1];
    const chord = lineBetween(points[from], points[to]);
    let [farthest, most] = [-1, error];
    for (let i = from + 1; i < to; i++) {
      const distance = distanceToChord(chord, points[i].x, points[i].y);
      if (distance > most) [farthest, most] = [i, distance];
    }
    if (farthest >= 0) waiting.push(farthest);
    else {
      kept.push(points[to]);
      from = to;
      waiting.pop();
    }
  }
  return kept;
}

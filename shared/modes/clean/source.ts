/** The path that is being redrawn, in tolerances, and the way back from any point to it. */
import { norm } from "../../bezier/cubic";
import { intervalOf, type Track } from "../../survey/track";
import { LEAST_NOISE } from "./noise";
import type { Point } from "./samples";

export interface Source {
  readonly track: Track;
  /** The standard deviation of the path from its shape. */
  readonly noise: number;
  /** In radians. */
  readonly cornerAngle: number;
}

/** Whether the path's vertices lie on its shape, as they do when a program flattened or converted it. */
export function isExact({ noise }: Source): boolean {
  return noise < 1.5 * LEAST_NOISE;
}

export interface Foot extends Point {
  readonly position: number;
  /** Not taken back into the track's length when the search went round. */
  readonly station: number;
  readonly distance: number;
  readonly slopeX: number;
  readonly slopeY: number;
}

/** Of two sides of a hairline, the one that is nearer along the path is meant. */
const PRICE_OF_DETOUR = 0.02;

/** The nearest point of a track between two stations. A closed track goes round. */
export function footOn(track: Track, point: Point, from: number, to: number, expected = (from + to) / 2): Foot {
  const { count, length, stations, closed } = track;
  let lap = closed ? length * Math.floor(from / length) : 0;
  let [best, bestPiece, bestT, bestStation] = [Infinity, 0, 0, 0];
  for (let piece = intervalOf(stations, from - lap), isFirst = true; ; isFirst = false) {
    const start = lap + stations[piece];
    if (start > to && !isFirst) break;
    const size = track.lengthOf(piece) || 1;
    const c = track.pieces[piece].cubic;
    if (norm(point.x - c[0], point.y - c[1]) - 1.5 * size < best) {
      const [low, high] = [within((from - start) / size, 0, 1), within((to - start) / size, 0, 1)];
      const guess = within((expected - start) / size, low, high);
      const t = track.foot(piece, point.x, point.y, track.foot(piece, point.x, point.y, guess, low, high), low, high);
      track.evaluate(piece, t);
      const station = start + t * size;
      const detour = Math.min(1, PRICE_OF_DETOUR * Math.abs(station - expected));
      const score = norm(point.x - track.x, point.y - track.y) + detour * detour;
      if (score < best) [best, bestPiece, bestT, bestStation] = [score, piece, t, station];
    }
    if (++piece < count) continue;
    if (!closed) break;
    piece = 0;
    lap += length;
  }
  track.evaluate(bestPiece, bestT);
  const { x, y, slopeX, slopeY } = track;
  const distance = norm(point.x - x, point.y - y);
  return { x, y, slopeX, slopeY, distance, position: bestPiece + bestT, station: bestStation };
}

export function within(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

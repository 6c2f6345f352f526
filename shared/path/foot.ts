/** The nearest point of a stretch of track. Lengths are in tolerances. */
import { norm } from "../geometry/cubic";
import type { Vector } from "../geometry/point";
import { clamp } from "../numeric/clamp";
import { intervalOf, type Track } from "./track";

export interface TrackFoot extends Vector {
  readonly position: number;
  /** Not taken back into the track's length when the search went round. */
  readonly arcLength: number;
  readonly distance: number;
  readonly slopeX: number;
  readonly slopeY: number;
}

/** Per tolerance of arc length from where the foot is expected. It picks the right side of a hairline. */
const PRICE_OF_DETOUR = 0.02;

/** The nearest point between two arc lengths, by `FlatCubics.foot` on each piece. A closed track goes round. */
export function footOn(track: Track, point: Vector, from: number, to: number, expected = (from + to) / 2): TrackFoot {
  const { count, length, arcLengths, closed } = track;
  let lap = closed ? length * Math.floor(from / length) : 0;
  let best = Infinity;
  let bestPiece = 0;
  let bestT = 0;
  let bestArcLength = 0;
  for (let piece = intervalOf(arcLengths, from - lap), isFirst = true; ; isFirst = false) {
    const start = lap + arcLengths[piece];
    if (start > to && !isFirst) break;
    const size = track.lengthOf(piece) || 1;
    const c = track.cubics[piece];
    if (norm(point.x - c[0], point.y - c[1]) - 1.5 * size < best) {
      const low = track.parameterAt(piece, (from - start) / size);
      const high = track.parameterAt(piece, (to - start) / size);
      const guess = clamp(track.parameterAt(piece, (expected - start) / size), low, high);
      const t = track.foot(piece, point.x, point.y, track.foot(piece, point.x, point.y, guess, low, high), low, high);
      track.evaluate(piece, t);
      const arcLength = start + track.shareAt(piece, t) * size;
      const detour = Math.min(1, PRICE_OF_DETOUR * Math.abs(arcLength - expected));
      const score = norm(point.x - track.x, point.y - track.y) + detour * detour;
      if (score < best) {
        best = score;
        bestPiece = piece;
        bestT = t;
        bestArcLength = arcLength;
      }
    }
    if (++piece < count) continue;
    if (!closed) break;
    piece = 0;
    lap += length;
  }
  track.evaluate(bestPiece, bestT);
  const { x, y, slopeX, slopeY } = track;
  const distance = norm(point.x - x, point.y - y);
  return { x, y, slopeX, slopeY, distance, position: bestPiece + bestT, arcLength: bestArcLength };
}

/** As `footOn`, from positions to a position. */
export function footBetween(track: Track, point: Vector, from: number, to: number, expected = (from + to) / 2): number {
  const foot = footOn(track, point, track.arcLengthAt(from), track.arcLengthAt(to), track.arcLengthAt(expected));
  return clamp(foot.position, from, to);
}

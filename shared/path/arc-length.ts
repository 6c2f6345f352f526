/**
 * Arc length along a track to within a piece, and the nearest point of a track. A tracer's long cubics run at very
 * uneven speed, so within a piece the length is estimated from the control polygon, and not from the parameter.
 */
import { type Cubic, cubicAt, isLine, norm } from "../geometry/cubic";
import type { Vector } from "../geometry/point";
import { clamp } from "../numeric/clamp";
import { intervalOf, type Track } from "./track";

/** The share of a cubic's length that lies before a parameter. */
function shareAt(c: Cubic, t: number): number {
  if (t <= 0 || t >= 1 || isLine(c)) return t;
  const first = norm(c[2] - c[0], c[3] - c[1]);
  const second = first + norm(c[4] - c[2], c[5] - c[3]);
  const total = second + norm(c[6] - c[4], c[7] - c[5]);
  return cubicAt(0, first, second, total, t) / total;
}

/** Bisections before a linear interpolation. Over 1/32 of a cubic its speed is nearly even. */
const HALVINGS = 5;

export function parameterAt(c: Cubic, share: number): number {
  if (share <= 0 || share >= 1 || isLine(c)) return clamp(share, 0, 1);
  const first = norm(c[2] - c[0], c[3] - c[1]);
  const second = first + norm(c[4] - c[2], c[5] - c[3]);
  const total = second + norm(c[6] - c[4], c[7] - c[5]);
  let low = 0;
  let size = 1;
  for (let i = 0; i < HALVINGS; i++) {
    size /= 2;
    if (cubicAt(0, first, second, total, low + size) <= share * total) low += size;
  }
  const before = cubicAt(0, first, second, total, low);
  const after = cubicAt(0, first, second, total, low + size);
  return low + (size * (share * total - before)) / (after - before);
}

export function arcLengthOf(track: Track, position: number): number {
  const piece = Math.min(track.count - 1, position | 0);
  return track.arcLengths[piece] + shareAt(track.pieces[piece].cubic, position - piece) * track.lengthOf(piece);
}

/** A position this near to a vertex is that vertex: the rest of the piece would be too short for the bound to halve. */
const ON_VERTEX = 1e-9;

/** Beyond its ends, a closed track goes round and an open one stops. */
export function positionOf(track: Track, arcLength: number): number {
  const even = track.roughPosition(arcLength);
  const piece = Math.min(track.count - 1, even | 0);
  const position = piece + parameterAt(track.pieces[piece].cubic, even - piece);
  return Math.abs(position - Math.round(position)) < ON_VERTEX ? Math.round(position) : position;
}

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
    const c = track.pieces[piece].cubic;
    if (norm(point.x - c[0], point.y - c[1]) - 1.5 * size < best) {
      const low = parameterAt(c, (from - start) / size);
      const high = parameterAt(c, (to - start) / size);
      const guess = clamp(parameterAt(c, (expected - start) / size), low, high);
      const t = track.foot(piece, point.x, point.y, track.foot(piece, point.x, point.y, guess, low, high), low, high);
      track.evaluate(piece, t);
      const arcLength = start + shareAt(c, t) * size;
      const detour = Math.min(1, PRICE_OF_DETOUR * Math.abs(arcLength - expected));
      const score = norm(point.x - track.x, point.y - track.y) + detour * detour;
      if (score < best) [best, bestPiece, bestT, bestArcLength] = [score, piece, t, arcLength];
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

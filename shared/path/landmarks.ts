/** Samples a stretch of track where a fit is likely to be farthest off. They steer a fit, and bound nothing. */
import type { Track } from "./track";

/** Beyond this many pieces, only the vertices that stick out are picked, so that a step of the fit stays short. */
const MOST_PIECES = 30;
/** Such a long stretch is cut into this many groups, of three samples at most. */
const GROUPS = 10;
/** Samples on one piece: enough to fix a cubic. */
const MOST_PER_PIECE = 4;
export const MOST_LANDMARKS = MOST_PER_PIECE * (MOST_PIECES + 2);

/** Writes positions after `from`, up to and with `to`, and returns how many. */
export function pickLandmarks(track: Track, from: number, to: number, picked: Float64Array): number {
  return to - from > MOST_PIECES ? pickOutliers(track, from, to, picked) : pickDetail(track, from, to, picked);
}

/** The vertices and, between them, the points that each piece needs. */
function pickDetail(track: Track, from: number, to: number, picked: Float64Array): number {
  let count = 0;
  for (let piece = Math.floor(from); piece < to; piece++) {
    const start = Math.max(from, piece);
    const end = Math.min(to, piece + 1);
    const parts = Math.ceil((end - start) * Math.min(MOST_PER_PIECE, track.detail[piece]) - 0.013);
    for (let part = 1; part < parts; part++) picked[count++] = start + ((end - start) * part) / parts;
    picked[count++] = end;
  }
  return count;
}

/** Of each group of pieces, the end and the farthest vertex to either side of its chord. */
function pickOutliers(track: Track, from: number, to: number, picked: Float64Array): number {
  const { powers } = track;
  let count = 0;
  for (let group = 1, start = from; group <= GROUPS; group++) {
    const end = group === GROUPS ? to : Math.round(from + ((to - from) * group) / GROUPS + 0.013);
    track.moveTo(start);
    const { x, y } = track;
    track.moveTo(end);
    const chordX = track.x - x;
    const chordY = track.y - y;
    let left = end;
    let right = end;
    // Of equals the first wins, whatever the rounding.
    for (let vertex = Math.floor(start) + 1, most = 1e-6, least = -1e-6; vertex < end; vertex++) {
      const across = (powers[8 * vertex + 4] - y) * chordX - (powers[8 * vertex] - x) * chordY;
      if (across > most) {
        most = 1.0001 * across;
        left = vertex;
      } else if (across < least) {
        least = 1.0001 * across;
        right = vertex;
      }
    }
    if (Math.min(left, right) < end) picked[count++] = Math.min(left, right);
    if (Math.max(left, right) < end) picked[count++] = Math.max(left, right);
    picked[count++] = start = end;
  }
  return count;
}

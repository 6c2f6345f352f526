/**
 * Samples a stretch of track for a cubic that is being fitted to it: at its landmarks, where the fit is likely to be
 * farthest off, and in the gaps between those. Samples steer a fit, and bound nothing.
 */
import { norm } from "../geometry/cubic";
import type { FlatCubics } from "../geometry/flat-cubics";
import type { Track } from "./track";

/** Beyond this many pieces, only the vertices that stick out are picked, so that a step of the fit stays short. */
const MOST_PIECES = 30;
/** Such a long stretch is cut into this many groups, of three samples at most. */
const GROUPS = 10;
/** Samples on one piece: enough to fix a cubic. */
const MOST_PER_PIECE = 4;
/** A cubic gets at least this many samples, evenly in its parameter: it bends most where it is slowest. */
const PER_CUBIC = 10;
/** A gap between landmarks gets one more sample only if it exceeds the usual spacing by this share of it. */
const SPACING_SLACK = 0.213;
export const MOST_SAMPLES = MOST_PER_PIECE * (MOST_PIECES + 2) + PER_CUBIC;

/** What `sampleStretch` found last: positions on the track, and the parameters of the cubic that match them by length. */
export const SAMPLED = { positions: new Float64Array(MOST_SAMPLES), parameters: new Float64Array(MOST_SAMPLES) };
const LANDMARKS = new Float64Array(MOST_SAMPLES);
/** The length of the cubic up to each even step of its parameter. */
const LENGTHS = new Float64Array(PER_CUBIC + 1);

/** Samples the track after `from`, up to and with `to`, for one of `curves`. Returns the number of samples. */
export function sampleStretch(track: Track, from: number, to: number, curves: FlatCubics, cubic: number): number {
  const { positions, parameters } = SAMPLED;
  curves.evaluate(cubic, 0);
  for (let j = 1; j <= PER_CUBIC; j++) {
    const { x, y } = curves;
    curves.evaluate(cubic, j / PER_CUBIC);
    LENGTHS[j] = LENGTHS[j - 1] + norm(curves.x - x, curves.y - y) + 1e-9;
  }
  const start = track.arcLengthAt(from);
  const scale = LENGTHS[PER_CUBIC] / (track.arcLengthAt(to) - start || 1);
  const landmarks = (to - from > MOST_PIECES ? pickOutliers : pickDetail)(track, from, to, LANDMARKS);
  let count = 0;
  for (let i = 0, j = 1, last = 0; i < landmarks; i++) {
    const along = Math.min(LENGTHS[PER_CUBIC], scale * (track.arcLengthAt(LANDMARKS[i]) - start));
    while (LENGTHS[j] < along) j++;
    const step = j - (LENGTHS[j] - along) / (LENGTHS[j] - LENGTHS[j - 1]);
    const parts = Math.max(1, Math.ceil(step - last - SPACING_SLACK));
    for (let part = 1; part <= parts; part++) {
      const between = last + ((step - last) * part) / parts;
      let position = LANDMARKS[i];
      if (part < parts) {
        const below = between | 0;
        const length = LENGTHS[below] + (between - below) * (LENGTHS[below + 1] - LENGTHS[below]);
        position = track.positionAt(start + length / scale);
        if (position >= LANDMARKS[i]) continue;
      }
      if (position <= (count > 0 ? positions[count - 1] : from)) continue;
      positions[count] = position;
      parameters[count++] = between / PER_CUBIC;
    }
    last = step;
  }
  return count;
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

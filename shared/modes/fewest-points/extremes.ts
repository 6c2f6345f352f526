/** Puts points at a track's horizontal and vertical extremes: the peaks whose prominence is above that of jitter. */
import { cubicAt, isLine, norm, stationaryPoints } from "../../geometry/cubic";
import { partOf } from "../../geometry/hull";
import { JITTER_BAND } from "../../path/corners";
import type { Piece } from "../../path/path";
import { intervalOf, type Track } from "../../path/track";
import { isTimeToYield, type Steps } from "../../steps";
import { type Plan, renumbered } from "./plan";

/** In tolerances, as those below. Coordinates this close are equal, as along the flat top of a pixel outline. */
const TIE = 1e-3;
/** An extreme this near to a point that stays anyway needs none of its own. */
const CROWDED = 1.97;
/** An extreme this near to a vertex is that vertex, rounded. */
const VERTEX_SNAP = 0.243;

export interface TrackExtreme {
  readonly position: number;
  /** The level direction in which the track passes it. */
  readonly angle: number;
}

/** The extremes that the plan does not have yet, in their order. */
export function* findExtremes({ track, starts, corners }: Plan): Steps<TrackExtreme[]> {
  const found: TrackExtreme[] = [];
  const staying = new Float64Array([...starts.map((vertex) => track.arcLengths[vertex]), track.length]);
  for (const axis of [0, 1]) {
    const peaks = yield* peaksAlong(track, axis);
    for (const [first, last] of peaks) {
      yield;
      const middle = ((first + last) / 2) % track.length;
      const run = intervalOf(staying, middle);
      const clearance = Math.min(middle - staying[run], staying[run + 1] - middle);
      if (starts.length > 0 && Math.abs(clearance) < (last - first) / 2 + CROWDED) continue;
      const position = track.positionAt(middle);
      const corner = cornerNear(track, corners, middle);
      const vertex = corner ?? Math.round(position);
      const way = track.chordAngle(middle - JITTER_BAND, middle + JITTER_BAND);
      const angle = axis === 0 ? (Math.sin(way) < 0 ? -Math.PI : Math.PI) / 2 : Math.cos(way) < 0 ? Math.PI : 0;
      const isOnVertex = corner !== undefined || Math.abs(track.arcLengths[vertex] - middle) < VERTEX_SNAP;
      track.moveTo(position);
      // A point on a cusp could be neither smooth nor level.
      if (!isOnVertex && norm(track.slopeX, track.slopeY) < TIE * track.lengthOf(Math.floor(position))) continue;
      found.push({ position: isOnVertex ? vertex % track.count : position, angle });
    }
  }
  found.sort((a, b) => a.position - b.position);
  const arcLengthOf = (i: number): number => track.arcLengthAt(found[i].position);
  return found.filter((_, i) => i === 0 || arcLengthOf(i) - arcLengthOf(i - 1) > CROWDED);
}

/** An extreme at a corner is that corner, and stays sharp. */
function cornerNear(track: Track, corners: Plan["corners"], arcLength: number): number | undefined {
  const gapTo = (vertex: number): number => Math.abs(track.arcLengths[vertex] - arcLength);
  let nearest: number | undefined;
  for (let vertex = intervalOf(track.arcLengths, arcLength - CROWDED); vertex < track.count; vertex++) {
    if (track.arcLengths[vertex] > arcLength + CROWDED) break;
    if (corners.has(vertex) && gapTo(vertex) < (nearest === undefined ? CROWDED : gapTo(nearest))) nearest = vertex;
  }
  return nearest;
}

/** The first and last arc length of each maximum and minimum of one coordinate. On a closed track they may go round. */
function* peaksAlong(track: Track, axis: number): Steps<[number, number][]> {
  const arcLengths: number[] = [];
  const values: number[] = [];
  for (let i = 0; i < track.count; i++) {
    if ((i & 15) === 15) yield;
    const c = track.cubics[i];
    arcLengths.push(track.arcLengths[i]);
    values.push(c[axis]);
    if (isLine(c)) continue;
    for (const t of stationaryPoints(c[axis], c[axis + 2], c[axis + 4], c[axis + 6])) {
      arcLengths.push(track.arcLengthAt(i + t));
      values.push(cubicAt(c[axis], c[axis + 2], c[axis + 4], c[axis + 6], t));
    }
  }
  if (!track.closed) {
    arcLengths.push(track.length);
    values.push(track.cubics[track.count - 1][axis + 6]);
  }

  // A closed track is gone round three times, so that the middle lap sees what lies on both sides of each peak.
  const count = values.length;
  const arcLengthOf = (i: number): number => arcLengths[i % count] + track.length * Math.floor(i / count);
  const peaks: [number, number][] = [];
  for (const sign of [1, -1]) {
    let valley = Infinity;
    let peak = -Infinity;
    let first = 0;
    let last = 0;
    for (let i = 0; i < (track.closed ? 3 : 1) * count; i++) {
      if (isTimeToYield(i)) yield;
      const value = sign * values[i % count];
      if (value < peak - JITTER_BAND) {
        if (!track.closed || Math.floor(first / count) === 1) peaks.push([arcLengthOf(first), arcLengthOf(last)]);
        valley = value;
        peak = -Infinity;
      } else if (value > valley + JITTER_BAND && value > peak + TIE) {
        peak = value;
        first = last = i;
      } else if (value >= peak - TIE && peak > -Infinity) last = i;
      valley = Math.min(valley, value);
    }
  }
  return peaks;
}

/** The plan with a run that starts at each extreme. */
export function* withExtremes(plan: Plan, extremes: readonly TrackExtreme[]): Steps<Plan> {
  const pieces: Piece[] = [];
  const moved: number[] = [];
  const levels = new Map<number, number>();
  let next = 0;
  for (const [i, piece] of plan.track.pieces.entries()) {
    if (isTimeToYield(i)) yield;
    moved.push(pieces.length);
    let from = 0;
    for (; next < extremes.length && extremes[next].position < i + 1; next++) {
      const t = extremes[next].position - i;
      if (t > 0) pieces.push(partOfPiece(piece, from, t));
      levels.set(pieces.length, extremes[next].angle);
      from = t;
    }
    pieces.push(from === 0 ? piece : partOfPiece(piece, from, 1));
  }
  const cut = yield* renumbered(plan, pieces, (vertex) => moved[vertex]);
  return { ...cut, levels, starts: [...cut.starts, ...levels.keys()].sort((a, b) => a - b) };
}

function partOfPiece(piece: Piece, from: number, to: number): Piece {
  const cubic = partOf(piece.cubic, from, to);
  return { ...piece, cubic, startsOnVertex: piece.startsOnVertex && from === 0, isOriginal: false };
}

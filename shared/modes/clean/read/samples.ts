/** The points that stand for a path's shape. A flattened curve is exact at its vertices, and an edge all along. */
import { isLine, norm, turnBetween } from "../../../geometry/cubic";
import { distanceBetween, type Vector } from "../../../geometry/point";
import { findCorners, isStep } from "../../../path/corners";
import { type Anchor, anchorAt, type Path } from "../../../path/path";
import type { Track } from "../../../path/track";
import { isTimeToYield, type Steps } from "../../../steps";
import {
  CHORD_RATIO,
  CLOSEST,
  LEAST_NOISE,
  LEAST_PER_SEGMENT,
  MOST_FITTED,
  MOST_PER_CUBIC,
  NEGLIGIBLE,
  NOISE_LENGTH,
  QUADRATIC_ERROR,
  RESOLUTION,
  SHARPEST_CHORD_TURN,
  SPACING,
  SUPPORT_LIMIT,
  TURN_PER_SAMPLE,
} from "../parameters";
import { isQuadratic } from "./vertices";

export interface Sample extends Vector {
  /** On the track. */
  readonly position: number;
  /** What it counts for, in samples with the path's noise and errors of their own. */
  weight: number;
  /** The vertex that it is, or -1. */
  readonly vertex: number;
  readonly anchor: Anchor | undefined;
  /** Whether it is a corner that no curve may pass through. */
  readonly isCorner: boolean;
  /** Whether a primitive has to end here. */
  isStop: boolean;
}

/** Every sample is made here, as the engine reads objects of one layout much faster. */
export function sampleOf(
  x: number,
  y: number,
  position: number,
  weight: number,
  vertex: number,
  anchor: Anchor | undefined,
  isCorner: boolean,
): Sample {
  return { x, y, position, weight, vertex, anchor, isCorner, isStop: isCorner || anchor !== undefined };
}

/** A sample that is no vertex. */
export function sampleOn(track: Track, position: number, weight: number): Sample {
  track.moveTo(position);
  return sampleOf(track.x, track.y, position, weight, -1, undefined, false);
}

/** In order along the track. The last is the end of an open track, and left out on a closed one. */
export function* samplesOf(path: Path, track: Track, noise: number, cornerAngle: number): Steps<Sample[]> {
  const corners = yield* findCorners(track, cornerAngle);
  const samples: Sample[] = [];
  const add = (
    position: number,
    weight: number,
    vertex: number,
    anchor?: Anchor,
    isCorner = false,
    endsEdge = false,
  ): void => {
    track.moveTo(position);
    const { x, y } = track;
    const last = samples[samples.length - 1];
    const isNeeded = isCorner || anchor !== undefined || endsEdge;
    const gap = last ? norm(x - last.x, y - last.y) : Infinity;
    if (!isNeeded && gap < Math.min(CLOSEST, NOISE_LENGTH * noise) / (vertex < 0 ? 1 : 2)) return;
    if (isNeeded && gap < LEAST_NOISE && !last.isStop) samples.pop();
    samples.push(sampleOf(x, y, position, weight, vertex, anchor, isCorner));
    samples[samples.length - 1].isStop = isNeeded;
  };
  // A long cubic with a short handle does all its turning at one end, where even samples would miss it.
  const addBends = (piece: number, from: number, to: number, weight: number): void => {
    track.evaluate(piece, from);
    const { x, y, slopeX, slopeY } = track;
    track.evaluate(piece, to);
    const dx = track.x - x;
    const dy = track.y - y;
    const leans = (ux: number, uy: number): boolean =>
      Math.abs(dx * uy - dy * ux) > Math.SQRT1_2 * TURN_PER_SAMPLE * (dx * ux + dy * uy);
    if (!(norm(dx, dy) > 2 * CLOSEST) || !(leans(slopeX, slopeY) || leans(track.slopeX, track.slopeY))) return;
    const middle = (from + to) / 2;
    addBends(piece, from, middle, weight);
    add(piece + middle, weight, -1);
    addBends(piece, middle, to, weight);
  };
  for (let i = 0; i < track.count; i++) {
    if ((i & 31) === 31) yield;
    const cubic = track.cubics[i];
    const length = track.lengthOf(i);
    const turn = Math.abs(turnBetween(track.startAngles[i], track.endAngles[i]));
    const weight = isQuadratic(cubic) ? 1 / (1 + ((length * turn * turn) / QUADRATIC_ERROR / noise) ** 2) : 1;
    const anchor = anchorAt(path, track.pieces[i]) ?? (track.isEnd(i) ? "place" : undefined);
    const isCorner = corners.get(i) === "sure";
    const isStair = noise > LEAST_NOISE && isLine(cubic) && isStep(track, i);
    if (anchor || isCorner || !isStair)
      add(i, weight, i, anchor, isCorner, noise <= LEAST_NOISE && endsDrawnLine(track, i));
    let parts = Math.min(MOST_PER_CUBIC, Math.ceil(Math.max(2, length / SPACING, turn / TURN_PER_SAMPLE)));
    if (isLine(cubic))
      parts = isStair
        ? 2
        : isChord(track, i, cornerAngle)
          ? 1
          : Math.min(LEAST_PER_SEGMENT, Math.ceil(length / (2 * CLOSEST)));
    for (let part = 1, last = 0; part <= parts; part++) {
      const t = track.parameterAt(i, part / parts);
      if (!isLine(cubic)) addBends(i, last, t, weight);
      if (part < parts) add(i + t, weight, -1);
      last = t;
    }
  }
  if (!track.closed) add(track.count, 1, track.count, path.anchors.get(path.cubics.length) ?? "place");
  else if (samples.length > 1 && !samples[samples.length - 1].anchor) {
    if (distanceBetween(samples[0], samples[samples.length - 1]) < LEAST_NOISE) samples.pop();
  }
  for (let i = 0; i < samples.length; i++) {
    if (isTimeToYield(i)) yield;
    const before = samples[i - 1] ?? samples[track.closed ? samples.length - 1 : i];
    const after = samples[i + 1] ?? samples[track.closed ? 0 : i];
    const spacing = (distanceBetween(before, samples[i]) + distanceBetween(samples[i], after)) / 2;
    samples[i].weight *= Math.min(1, spacing / (NOISE_LENGTH * noise)) + 1e-6;
  }
  return samples;
}

/** Whether a curve meets a line at a vertex. In exact art, that line was drawn as one, unless it is a stub. */
function endsDrawnLine(track: Track, vertex: number): boolean {
  const lines = [track.pieceBefore(vertex), vertex].filter((piece) => isLine(track.cubics[piece]));
  return lines.length === 1 && track.lengthOf(lines[0]) > RESOLUTION;
}

/** Whether a line is part of a flattened curve: it turns gently into a line that is not much shorter. */
export function isChord(track: Track, piece: number, cornerAngle: number): boolean {
  const length = track.lengthOf(piece);
  const continues = (vertex: number, other: number): boolean => {
    if (track.isEnd(vertex) || !isLine(track.cubics[other])) return false;
    const turn = Math.abs(track.turnAt(vertex));
    // A curve through its ends stands this far off a chord. With next to no sag, it is part of an edge that was cut up.
    const sag = (length * turn) / 8;
    const isGentle = turn <= cornerAngle || (turn < SHARPEST_CHORD_TURN && sag < NEGLIGIBLE);
    return isGentle && sag > LEAST_NOISE / 8 && sag < SUPPORT_LIMIT && length < CHORD_RATIO * track.lengthOf(other);
  };
  return continues(piece, track.pieceBefore(piece)) || continues(piece + 1, (piece + 1) % track.count);
}

/** An even choice of samples, with both ends. */
export function thinned(samples: readonly Sample[]): readonly Sample[] {
  if (samples.length <= MOST_FITTED) return samples;
  const stride = (samples.length - 1) / (MOST_FITTED - 1);
  return Array.from({ length: MOST_FITTED }, (_, i) => samples[Math.round(i * stride)]);
}

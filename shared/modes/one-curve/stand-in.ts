/** A track cut into short parts, and the polyline that stands in for them in trial fits. Lengths are in tolerances. */
import type { Bezier } from "../../geometry/bernstein";
import { isLine, norm } from "../../geometry/cubic";
import { partitionBy } from "../../merge/composite";
import type { Track } from "../../path/track";
import { isTimeToYield, type Steps } from "../../steps";

/** With twice the parts that `Track.detail` asks for, each chord is within a quarter of a tolerance of its part. */
const PARTS_PER_DETAIL = 2;
/** Added to each chord, so that no interval of the partition vanishes. */
const LEAST_CHORD = 1e-4;

export interface StandIn {
  /** Lines and cubics, for the paper's merge. */
  readonly parts: readonly Bezier[];
  /** By chord length. */
  readonly plain: readonly number[];
  /** Where the parts meet, and the two ends, as x and y in turn. */
  readonly joints: readonly number[];
  /** The vertices of the polyline. Chords would lie inside every bend, so each joint is moved out to make up for it. */
  readonly vertices: readonly number[];
}

/** The parameter can shift only between parts, so a straight track is cut too. Bends add parts of their own. */
export function* standInFor(track: Track, fewestParts: number): Steps<StandIn> {
  const parts: Bezier[] = [];
  for (let piece = 0; piece < track.count; piece++) {
    if (isTimeToYield(piece)) yield;
    const isStraight = isLine(track.cubics[piece]);
    const byLength = Math.ceil((fewestParts * track.lengthOf(piece)) / track.length - 0.013);
    const count = Math.max(1, byLength, isStraight ? 1 : PARTS_PER_DETAIL * track.detail[piece]);
    const third = 1 / (3 * count);
    track.evaluate(piece, 0);
    for (let part = 1; part <= count; part++) {
      const { x: x0, y: y0, slopeX, slopeY } = track;
      track.evaluate(piece, part / count);
      const { x, y } = track;
      const [handleX, handleY] = [x - third * track.slopeX, y - third * track.slopeY];
      parts.push(
        isStraight ? [x0, y0, x, y] : [x0, y0, x0 + third * slopeX, y0 + third * slopeY, handleX, handleY, x, y],
      );
    }
  }

  const chords: number[] = [];
  const joints = [parts[0][0], parts[0][1]];
  const vertices = joints.slice();
  for (let i = 0; i < parts.length; i++) {
    if (isTimeToYield(i)) yield;
    const part = parts[i];
    const [x, y] = [part[part.length - 2], part[part.length - 1]];
    chords.push(LEAST_CHORD + norm(x - part[0], y - part[1]));
    joints.push(x, y);
    vertices.push(x, y);
    if (i === 0) continue;
    const share = chords[i] / (chords[i - 1] + chords[i]);
    for (let axis = 0; axis < 2; axis++) {
      vertices[2 * i + axis] += (1 - share) * bulgeAlong(parts[i - 1], axis) + share * bulgeAlong(part, axis);
    }
  }
  return { parts, plain: partitionBy(chords), joints, vertices };
}

/** The mean offset of a part from its chord. */
function bulgeAlong(part: Bezier, axis: number): number {
  return part.length === 4 ? 0 : (part[2 + axis] + part[4 + axis] - part[axis] - part[6 + axis]) / 4;
}

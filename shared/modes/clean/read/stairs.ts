/** Tells the steps of a pixel outline that a line can pass from those that have to stay. Lengths are in tolerances. */
import { isLine } from "../../../geometry/cubic";
import { FAR_ARM, isStep } from "../../../path/corners";
import type { Track } from "../../../path/track";
import { SAMPLE_LIMIT } from "../parameters";

/** A stair stands off its slope by this share of a step, on average. */
const STAIR_NOISE = 0.29;

function isRiser(track: Track, piece: number): boolean {
  const isShorter = [track.pieceBefore(piece), (piece + 1) % track.count].every(
    (tread) => track.lengthOf(piece) <= track.lengthOf(tread),
  );
  return (
    isShorter &&
    isLine(track.pieces[piece].cubic) &&
    isStep(track, piece) &&
    track.turnAt(piece) * track.turnAt(piece + 1) < 0
  );
}

/** The noise of the low steps in a path that is otherwise exact. A single step was meant. */
export function stairNoise(track: Track): number {
  let [count, sum] = [0, 0];
  for (let piece = 0; piece < track.count; piece++) {
    if (track.lengthOf(piece) >= SAMPLE_LIMIT || !isRiser(track, piece)) continue;
    count++;
    sum += track.lengthOf(piece);
  }
  return count > 1 ? (STAIR_NOISE * sum) / count : 0;
}

/** Whether a piece is a step between two long edges that no line passes: too high, and no part of a stair. */
export function isJog(track: Track, piece: number): boolean {
  const [before, after] = [track.pieceBefore(piece), (piece + 1) % track.count];
  if (track.lengthOf(piece) < SAMPLE_LIMIT || Math.min(track.lengthOf(before), track.lengthOf(after)) < FAR_ARM)
    return false;
  const climbsOn = (other: number): boolean => isRiser(track, other) && track.turnAt(other) * track.turnAt(piece) > 0;
  return isRiser(track, piece) && !climbsOn(track.pieceBefore(before)) && !climbsOn((after + 1) % track.count);
}

/** Measures the steps of a pixel outline that are low enough for a line to pass. Lengths are in tolerances. */
import { isLine } from "../../../geometry/cubic";
import { isStep } from "../../../path/corners";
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
    isLine(track.cubics[piece]) &&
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

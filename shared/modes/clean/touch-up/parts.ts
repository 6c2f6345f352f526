/** What all touch-ups need: which points stay, and the bound on a part that has moved. Lengths are in tolerances. */
import type { Cubic } from "../../../geometry/cubic";
import type { Vector } from "../../../geometry/point";
import { anchorAt, larger, NO_DEVIATION } from "../../../path/path";
import type { Proved } from "../check/proof";
import { MOST_MOVE } from "../parameters";
import type { ScaledContour } from "../scaled-contour";

/** Whether the start of a part has to stay as it is. */
export function startStays(parts: readonly Proved[], at: number, { path, track }: ScaledContour): boolean {
  if (!path.closed && at % parts.length === 0) return true;
  const { isOnVertex, position } = parts[at % parts.length];
  return isOnVertex && !!anchorAt(path, track.pieces[position]);
}

/** One part in place of several, with `move` added to their deviation. Nothing if that exceeds the tolerance. */
export function moved(parts: readonly Proved[], cubic: Cubic, move: number, at: Vector): Proved | undefined {
  const distance = move + parts.reduce((worst, { deviation }) => larger(worst, deviation), NO_DEVIATION).distance;
  if (!(distance <= MOST_MOVE)) return undefined;
  return { ...parts[0], cubic, isOriginal: false, deviation: { distance, x: at.x, y: at.y }, centre: undefined };
}

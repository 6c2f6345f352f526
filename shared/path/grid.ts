/**
 * Snap rounding of a path in tolerances. The fits are chaotic: a change in the last digit can move a joint. On a fine
 * grid, the same art at another scale or place has the very same numbers, and so the same result.
 */
import { cubicInNetwork, inNetwork, type LocalFrame } from "../geometry/frame";
import type { Steps } from "../steps";
import type { Piece } from "./path";

/** In tolerances: far above the rounding of a double, and far below anything that shows. */
const GRID = 2 ** -22;
/** A bound on what snapping adds to the deviation. */
export const GRID_ERROR = 4 * GRID;
/** In tolerances. A shorter handle would lose its direction on the grid, and stays off it. */
const SHORTEST_SNAPPED = 1e-3;

/** Snaps in place, as a copy of a long path would double its memory. The cubics must be the caller's own. */
export function* snapToGrid(pieces: Piece[]): Steps<void> {
  for (let i = 0; i < pieces.length; i++) {
    if ((i & 63) === 63) yield;
    const { cubic, deviation } = pieces[i];
    snapEnd(cubic as number[], 0, 2);
    snapEnd(cubic as number[], 6, 4);
    if (deviation.distance > 0)
      pieces[i] = { ...pieces[i], deviation: { ...deviation, distance: snap(deviation.distance) } };
  }
}

/** A piece that was fitted to snapped ones, in the network's coordinates. */
export function pieceInNetwork(piece: Omit<Piece, "isOriginal">, frame: LocalFrame): Piece {
  const { cubic, source, startsOnVertex, deviation, centre } = piece;
  const { x, y } = inNetwork(deviation, frame);
  return {
    cubic: cubicInNetwork(cubic, frame),
    source,
    startsOnVertex,
    isOriginal: false,
    deviation: { distance: (deviation.distance + GRID_ERROR) * frame.unit, x, y },
    centre: centre && inNetwork(centre, frame),
  };
}

function snapEnd(cubic: number[], end: number, handle: number): void {
  const x = cubic[handle] - cubic[end];
  const y = cubic[handle + 1] - cubic[end + 1];
  const isShort = Math.abs(x) + Math.abs(y) < SHORTEST_SNAPPED;
  cubic[end] = snap(cubic[end]);
  cubic[end + 1] = snap(cubic[end + 1]);
  cubic[handle] = cubic[end] + (isShort ? x : snap(x));
  cubic[handle + 1] = cubic[end + 1] + (isShort ? y : snap(y));
}

/** Adding 0 turns -0 into 0, which has another angle. */
function snap(value: number): number {
  return Math.round(value / GRID) * GRID + 0;
}

/** How many points stand around each point on the screen, so that marks can thin out where they would hide the art. */
import type { Steps } from "../../shared/steps";
import type { Artwork } from "../model/artwork";
import { screenX, screenY, type View } from "./view";

/** Screen pixels. A point's crowd is counted in its own cell and the eight around it: about a handle's length. */
const CELL = 12;
/** Points this many cells out of sight still count, and their marks may reach into the view. */
const BORDER = 8;
const COUNTED_AT_ONCE = 4096;

export interface Crowds {
  /** The points in sight whose crowd, themselves included, is at most this. */
  pointsWithin(crowd: number): number[];
  /** Whether that is so for at least half of the points in sight. */
  isMostlyWithin(crowd: number): boolean;
}

export function* crowdsOf(view: View, { points }: Pick<Artwork, "points">): Steps<Crowds> {
  const [columns, rows] = [view.width, view.height].map((length) => Math.ceil(length / CELL) + 2 * BORDER);
  // The cells are fixed to the art, or marks would flicker as it is panned.
  const [shiftX, shiftY] = [screenX(view, points[0]) % CELL, screenY(view, points[1]) % CELL];
  const counts = new Uint32Array(columns * rows);
  const seen: number[] = [];
  const cells: number[] = [];
  for (let point = 0; 2 * point < points.length; point++) {
    if (point % COUNTED_AT_ONCE === 0) yield;
    const column = Math.round((screenX(view, points[2 * point]) - shiftX) / CELL) + BORDER;
    const row = Math.round((screenY(view, points[2 * point + 1]) - shiftY) / CELL) + BORDER;
    if (!(column > 0 && column < columns - 1 && row > 0 && row < rows - 1)) continue;
    counts[row * columns + column]++;
    seen.push(point);
    cells.push(row * columns + column);
  }
  const inRow = (cell: number): number => counts[cell - 1] + counts[cell] + counts[cell + 1];
  const crowds = cells.map((cell) => inRow(cell - columns) + inRow(cell) + inRow(cell + columns));
  const pointsWithin = (crowd: number): number[] => seen.filter((_, index) => crowds[index] <= crowd);
  return { pointsWithin, isMostlyWithin: (crowd) => 2 * pointsWithin(crowd).length >= seen.length };
}

/** Patches are the connected parts of a map that have one label. This finds them, and how thick each is. */
import { DisjointSets } from "../../numeric/disjoint-sets";
import type { Steps } from "../../steps";
import type { CellGrid } from "./cell-map";

/** Patches are numbered row by row, so patch 0 is the one around the picture. */
export interface Patches {
  /** The patch of each cell. */
  readonly at: Int32Array;
  /** For each patch: its first cell, its label, and the number of its cells. */
  readonly firsts: readonly number[];
  readonly labels: readonly number[];
  readonly areas: readonly number[];
}

/** Cells connect through their sides. The patches take the place of the labels, in the same array. */
export function* patchesIn({ width, height }: CellGrid, at: Int32Array): Steps<Patches> {
  // A run is a row's longest stretch of one label.
  const starts: number[] = [];
  for (let y = 0; y < height; y++) {
    starts.push(y * width);
    for (let cell = y * width + 1; cell < (y + 1) * width; cell++) if (at[cell] !== at[cell - 1]) starts.push(cell);
    yield;
  }
  const count = starts.push(at.length) - 1;
  const joined = new DisjointSets(count);
  for (let run = 0, above = 0; run < count; run++) {
    while (starts[above + 1] <= starts[run] - width) above++;
    for (let other = above; starts[other] < starts[run + 1] - width; other++) {
      if (at[starts[other]] === at[starts[run]]) joined.unite(other, run);
    }
    if ((run & 1023) === 1023) yield;
  }
  const [firsts, labels, areas] = [[] as number[], [] as number[], [] as number[]];
  for (let run = 0; run < count; run++) {
    const [start, end, root] = [starts[run], starts[run + 1], joined.find(run)];
    if (root === run) {
      firsts.push(start);
      labels.push(at[start]);
      areas.push(0);
    }
    const patch = root === run ? firsts.length - 1 : at[starts[root]];
    areas[patch] += end - start;
    at.fill(patch, start, end);
    if ((run & 1023) === 1023) yield;
  }
  return { at, firsts, labels, areas };
}

/** Distances are counted in thirds of a cell, with 4 for a diagonal step: the usual chamfer metric. */
export const CHAMFER_STEP = 3;
const CHAMFER_DIAGONAL = 4;
/** The greatest distance that is told apart, so that it fits a byte. */
const FAR_AWAY = 250;

/** Lowers each value to a neighbour's plus the step from there. Cells on the map's edge stay. */
function* spreadDistances({ width, height }: CellGrid, distances: Uint8Array): Steps<void> {
  for (const way of [1, -1]) {
    for (let row = 1; row < height - 1; row++) {
      let cell = way > 0 ? row * width + 1 : (height - row) * width - 2;
      for (let left = width - 2; left > 0; left--, cell += way) {
        if (distances[cell] === 0) continue;
        const before = cell - way * width;
        const straight = Math.min(distances[cell - way], distances[before]) + CHAMFER_STEP;
        const diagonal = Math.min(distances[before - 1], distances[before + 1]) + CHAMFER_DIAGONAL;
        distances[cell] = Math.min(distances[cell], straight, diagonal);
      }
      yield;
    }
  }
}

/** Calls `visit` for each two cells of different patches that share a side. */
export function* visitBorderCells(
  { width, height }: CellGrid,
  at: Int32Array,
  visit: (cell: number, next: number) => void,
): Steps<void> {
  for (let y = 0; y < height - 1; y++) {
    for (let cell = y * width; cell < (y + 1) * width; cell++) {
      if (at[cell] !== at[cell + 1]) visit(cell, cell + 1);
      if (at[cell] !== at[cell + width]) visit(cell, cell + width);
    }
    yield;
  }
}

/** For each patch, its neighbours, each with the number of cell sides that they share. */
export function* contactsOf(grid: CellGrid, { at, areas }: Patches): Steps<Map<number, number>[]> {
  const contacts = areas.map(() => new Map<number, number>());
  const count = (a: number, b: number): void => void contacts[a].set(b, (contacts[a].get(b) ?? 0) + 1);
  yield* visitBorderCells(grid, at, (cell, next) => {
    count(at[cell], at[next]);
    count(at[next], at[cell]);
  });
  return contacts;
}

/** Each cell's distance from the outermost cells of its patch. */
export function* depthsIn(grid: CellGrid, at: Int32Array): Steps<Uint8Array> {
  const depths = new Uint8Array(at.length).fill(FAR_AWAY);
  yield* visitBorderCells(grid, at, (cell, next) => (depths[cell] = depths[next] = 0));
  yield* spreadDistances(grid, depths);
  return depths;
}

/** The diameter of the largest disc in each patch, in cells. */
export function* thicknessesOf({ width }: CellGrid, { at, areas }: Patches, depths: Uint8Array): Steps<number[]> {
  const deepest = new Uint8Array(areas.length);
  for (let row = 0; row < at.length; row += width) {
    for (let cell = row; cell < row + width; cell++)
      if (depths[cell] > deepest[at[cell]]) deepest[at[cell]] = depths[cell];
    yield;
  }
  return Array.from(deepest, (depth) => (2 * depth) / CHAMFER_STEP + 1.5);
}

export function contactLength(contacts: ReadonlyMap<number, number>): number {
  return Array.from(contacts.values()).reduce((sum, length) => sum + length, 0);
}

/** A perimeter along the sides of cells is on average 4/π times the true one. */
export function meanWidthOf({ area, perimeter }: { area: number; perimeter: number }): number {
  return (8 * area) / (Math.PI * perimeter);
}

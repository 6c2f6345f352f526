/**
 * A crack is the side between two cells. It is numbered 4 × the cell that it is seen from, plus the way to the other:
 * 0 right, 1 down, 2 left, 3 up. A patch's outline is a loop of cracks, which runs clockwise on the screen.
 */
import type { Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import type { CellGrid } from "./cell-map";
import { type Patches, visitBorderCells } from "./patches";

const RIGHTWARD = [1, 0, -1, 0];
const DOWNWARD = [0, 1, 0, -1];

function stepOf({ width }: CellGrid, way: number): number {
  return RIGHTWARD[way] + width * DOWNWARD[way];
}

export function cellBeyond(grid: CellGrid, crack: number): number {
  return (crack >> 2) + stepOf(grid, crack & 3);
}

/** The same crack as seen from the cell on its left or above it. */
export function plainCrack(grid: CellGrid, crack: number): number {
  return crack & 2 ? 4 * cellBeyond(grid, crack) + (crack & 1) : crack;
}

export function centreOfCell({ width }: CellGrid, cell: number): Vector {
  return { x: cell % width, y: Math.floor(cell / width) };
}

export function middleOfCrack(grid: CellGrid, crack: number): Vector {
  const { x, y } = centreOfCell(grid, crack >> 2);
  return { x: x + RIGHTWARD[crack & 3] / 2, y: y + DOWNWARD[crack & 3] / 2 };
}

/** For each patch that has a label, its outer loop and then those of its holes. */
export function* crackLoopsOf(grid: CellGrid, { at, labels }: Patches): Steps<number[][][]> {
  const loops = labels.map(() => [] as number[][]);
  const isWalked = new Set<number>();
  // Every loop has a crack that is seen upward, and a patch's first is on its outer loop.
  yield* visitBorderCells(grid, at, (above, first) => {
    const patch = at[first];
    if (first - above === 1 || labels[patch] === 0 || isWalked.has(first)) return;
    const loop: number[] = [];
    let [cell, way] = [first, 3];
    do {
      loop.push(4 * cell + way);
      if (way === 3) isWalked.add(cell);
      const ahead = cell + stepOf(grid, (way + 1) & 3);
      if (at[ahead] !== patch) way = (way + 1) & 3;
      else if (at[ahead + stepOf(grid, way)] !== patch) cell = ahead;
      else [cell, way] = [ahead + stepOf(grid, way), (way + 3) & 3];
    } while (cell !== first || way !== 3);
    loops[patch].push(loop);
  });
  return loops;
}

/** The area of the box around a loop, as the mean of the upright box and the diagonal one. */
export function loopSpread(grid: CellGrid, loop: readonly number[]): number {
  const extentOf = (right: number, down: number): number => {
    let [least, most] = [Infinity, -Infinity];
    for (const crack of loop) {
      const { x, y } = middleOfCrack(grid, crack);
      least = Math.min(least, right * x + down * y);
      most = Math.max(most, right * x + down * y);
    }
    return most - least;
  };
  return (extentOf(1, 0) * extentOf(0, 1)) / 2 + (extentOf(1, 1) * extentOf(1, -1)) / 4;
}

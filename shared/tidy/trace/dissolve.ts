/**
 * Shares out the cells of specks, halos and gaps among the parts that stay. A halo's colour tells how much of each
 * neighbour the bitmap had there, so the new border runs where, on average, both have half.
 */
import { isTimeToYield, type Steps } from "../../steps";
import { blendShare } from "../colors";
import { type CellGrid, eachRow } from "./cell-map";
import type { Palette } from "./palette";
import type { PartMap } from "./parts";
import { patchesIn } from "./patches";
import type { Vicinity } from "./vicinity";

/** The average is taken over the cells up to this far each way, with weights that fall off evenly. */
const VOTE_REACH = 3;
const UNDECIDED = -1;

/** What a cell is a mix of: two shades, and the share of the second. */
interface CellMixes {
  readonly cells: readonly number[];
  readonly firsts: readonly number[];
  readonly seconds: readonly number[];
  readonly shares: readonly number[];
}

/** Returns the shade of each cell. */
export function* dissolve(grid: CellGrid, map: PartMap, vicinity: Vicinity, palette: Palette): Steps<Int32Array> {
  const mixes = yield* mixesOf(grid, map, vicinity, palette);
  const { cells } = mixes;
  // A cell that is in doubt holds the complement of its index among the mixes.
  const shades = new Int32Array(map.at.length);
  yield* eachRow(grid, (row) => {
    for (let cell = row; cell < row + grid.width; cell++) shades[cell] = palette.shades[map.at[cell]];
  });
  cells.forEach((cell, i) => (shades[cell] = ~i));
  const winners: number[] = [];
  for (let i = 0; i < cells.length; i++) {
    winners.push(vote(grid, shades, mixes, i));
    if (isTimeToYield(i)) yield;
  }
  cells.forEach((cell, i) => (shades[cell] = winners[i]));

  // Cells that do not hang together with a part that stays would be a new speck.
  const { at, areas } = yield* patchesIn(grid, shades.slice());
  const kept = areas.slice();
  for (const cell of cells) kept[at[cell]]--;
  for (const cell of cells) if (kept[at[cell]] === 0) shades[cell] = UNDECIDED;
  yield* growInto(grid, shades, cells);
  return shades;
}

function* mixesOf(grid: CellGrid, { at, parts }: PartMap, vicinity: Vicinity, { shades }: Palette): Steps<CellMixes> {
  const [cells, firsts, seconds, shares] = [0, 1, 2, 3].map(() => [] as number[]);
  yield* eachRow(grid, (row) => {
    for (let cell = row; cell < row + grid.width; cell++) {
      if (vicinity.stays[at[cell]]) continue;
      const { ink } = parts[at[cell]];
      const whole = vicinity.wholeOf(at[cell]);
      const around = whole < 0 ? vicinity.around(cell, true) : [whole, whole];
      // What was painted stays so where a colour can take it, and a gap goes to a colour.
      const painted = around.map((part) => (shades[part] > 0 ? part : -1));
      const isFading = ink.alpha > 0 && ink.alpha < 0.5;
      const blend = (isFading ? undefined : vicinity.bestBlend(ink, painted)) ?? vicinity.bestBlend(ink, around);
      const [from, to] = blend ? [parts[blend.from].ink, parts[blend.to].ink] : [ink, ink];
      cells.push(cell);
      firsts.push(blend ? shades[blend.from] : UNDECIDED);
      seconds.push(blend ? shades[blend.to] : UNDECIDED);
      if (from.alpha === 0 || to.alpha === 0) shares.push(Number(to.alpha === 0));
      else shares.push(ink.alpha === 0 ? 0.5 : blendShare(ink, from, to));
    }
  });
  return { cells, firsts, seconds, shares };
}

function vote({ width }: CellGrid, shades: Int32Array, mixes: CellMixes, index: number): number {
  const { cells, firsts, seconds, shares } = mixes;
  const [first, second] = [firsts[index], seconds[index]];
  if (first === second) return first;
  const leadOf = (shade: number): number => Number(shade === second) - Number(shade === first);
  let lead = 0;
  for (let down = -VOTE_REACH; down <= VOTE_REACH; down++) {
    for (let right = -VOTE_REACH; right <= VOTE_REACH; right++) {
      const shade = shades[cells[index] + down * width + right];
      const weight = (VOTE_REACH + 1 - Math.abs(down)) * (VOTE_REACH + 1 - Math.abs(right));
      if (shade >= 0) lead += weight * leadOf(shade);
      else lead += weight * ((1 - shares[~shade]) * leadOf(firsts[~shade]) + shares[~shade] * leadOf(seconds[~shade]));
    }
  }
  return lead > 0 ? second : first;
}

/** Gives each undecided cell the shade of the nearest that is decided. */
function* growInto({ width }: CellGrid, shades: Int32Array, cells: readonly number[]): Steps<void> {
  const steps = [1, -1, width, -width];
  const queue: number[] = [];
  for (const cell of cells) {
    if (shades[cell] !== UNDECIDED) continue;
    for (const step of steps) if (shades[cell + step] !== UNDECIDED) queue.push(cell + step);
  }
  for (let i = 0; i < queue.length; i++) {
    for (const step of steps) {
      if (shades[queue[i] + step] !== UNDECIDED) continue;
      shades[queue[i] + step] = shades[queue[i]];
      queue.push(queue[i] + step);
    }
    if (isTimeToYield(i)) yield;
  }
}

/** What lies around a cell of a thin part, and which two of those colours the part's own could be a blend of. */
import { blendMiss, type FlatColor } from "../colors";
import { type CellGrid, PIXEL } from "./cell-map";
import type { PartMap } from "./parts";

/** In cells: a little more than the widest blurred edge of an enlarged bitmap. */
const HALO_REACH = 8 * PIXEL;

export interface Blend {
  /** Two parts that stay, or the same one twice. */
  readonly from: number;
  readonly to: number;
  /** How far the ink lies from their blends, from 0 to 255. */
  readonly miss: number;
}

export class Vicinity {
  /** Whether each part is known to stay. */
  readonly stays: Uint8Array;
  private readonly steps: readonly number[];

  constructor(
    { width }: CellGrid,
    private readonly map: PartMap,
  ) {
    this.stays = new Uint8Array(map.parts.length);
    this.steps = [1, -1, width, -width, width + 1, -width - 1, width - 1, 1 - width];
  }

  /** The first part that stays in each of eight directions, the nearest first. */
  around(cell: number): number[] {
    const { stays, steps } = this;
    const { at } = this.map;
    const found: number[] = [];
    for (let reach = 1, open = 255; reach <= HALO_REACH && open; reach++) {
      for (let way = 0; way < 8; way++) {
        const part = (open >> way) & 1 ? at[cell + reach * steps[way]] : -1;
        if (part < 0 || !stays[part]) continue;
        open ^= 1 << way;
        if (!found.includes(part)) found.push(part);
      }
    }
    return found;
  }

  /** Of pairs that do equally well, the nearest. Undefined if there are no parts. */
  bestBlend(ink: FlatColor, around: readonly number[]): Blend | undefined {
    const { parts } = this.map;
    let best: Blend | undefined;
    for (let i = Math.min(1, around.length - 1); i >= 0 && i < around.length; i++) {
      for (let j = 0; j < Math.max(1, i); j++) {
        const miss = blendMiss(ink, parts[around[j]].ink, parts[around[i]].ink);
        if (!best || miss < best.miss) best = { from: around[j], to: around[i], miss };
      }
    }
    return best;
  }
}

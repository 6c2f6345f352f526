/** What lies around a cell of a thin part, and which two of those colours the part's own could be a blend of. */
import { blendMiss, type FlatColor, inkDifference } from "../colors";
import { type CellGrid, PIXEL } from "./cell-map";
import type { PartMap } from "./parts";

/** In cells: a little more than the widest blurred edge of an enlarged bitmap. */
const HALO_REACH = 10 * PIXEL;
/** In CIEDE2000. A thin part that differs less from a neighbour is a fragment of it. */
const FRAGMENT_SHADE = 5;
/** In cells. A thinner one is a hairline. */
const THINNEST_FRAGMENT = 3 * PIXEL;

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
  /** For each part, the one that stays and that it is seen as: itself, a neighbour of its shade, or -1. */
  private readonly seenAs: Int32Array;
  private readonly steps: readonly number[];

  constructor(
    { width }: CellGrid,
    private readonly map: PartMap,
  ) {
    this.stays = new Uint8Array(map.parts.length);
    this.seenAs = new Int32Array(map.parts.length).fill(-1);
    this.steps = [1, -1, width, -width, width + 1, -width - 1, width - 1, 1 - width];
  }

  keep(part: number): void {
    const { stays, seenAs } = this;
    const { parts } = this.map;
    stays[part] = 1;
    seenAs[part] = part;
    const reached = [part];
    for (const one of reached) {
      for (const other of parts[one].contacts.keys()) {
        if (seenAs[other] >= 0 || inkDifference(parts[part].ink, parts[other].ink) >= FRAGMENT_SHADE) continue;
        seenAs[other] = part;
        if (parts[other].thickness >= THINNEST_FRAGMENT) reached.push(other);
      }
    }
  }

  /** The part that a fragment belongs to, or -1. A hairline belongs to nothing, whatever its colour. */
  wholeOf(part: number): number {
    const { thickness, ink } = this.map.parts[part];
    return thickness >= THINNEST_FRAGMENT && ink.alpha > 0 ? this.seenAs[part] : -1;
  }

  /** The first part that stays in each of eight directions, or -1. Each two are opposite. */
  around(cell: number, stopsAtFragments = false): number[] {
    const { stays, seenAs } = this;
    const { at } = this.map;
    return this.steps.map((step) => {
      for (let reach = 1; reach <= HALO_REACH; reach++) {
        const part = at[cell + reach * step];
        if (stays[part] || (stopsAtFragments && seenAs[part] >= 0 && part !== at[cell])) return seenAs[part];
      }
      return -1;
    });
  }

  /** A halo lies between its two colours. Undefined if nothing is around. */
  bestBlend(ink: FlatColor, around: readonly number[]): Blend | undefined {
    const { parts } = this.map;
    let best: Blend | undefined;
    let least = Infinity;
    for (let way = 0; way < around.length; way += 2) {
      const [from, to] = [0, 1].map((side) => (around[way + side] < 0 ? around[way + 1 - side] : around[way + side]));
      if (from < 0) continue;
      const miss = blendMiss(ink, parts[from].ink, parts[to].ink);
      if (miss < least) [best, least] = [{ from, to, miss }, miss];
    }
    return best;
  }
}

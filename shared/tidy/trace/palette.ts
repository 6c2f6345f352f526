/**
 * Gives the parts that stay their colours. Shades that the eye takes for one get that of the largest part among
 * them.
 */
import type { Steps } from "../../steps";
import { areWithinNoise, type FlatColor, inkDifference, NO_INK } from "../colors";
import type { MapPart } from "./parts";

/** In CIEDE2000. Two large fields that differ by less look like one. */
export const SAME_SHADE = 2;
/** The eye, and a tracer, judge the colour of a thin part less well: by this much more, if it is as thin as a halo. */
const THIN_SHADE = 6;
const MOST_SHADE = 8;

export interface Palette {
  /** The first is no ink at all. */
  readonly inks: readonly FlatColor[];
  /** For each part that stays, an index into `inks`. */
  readonly shades: Int32Array;
}

export function* paletteOf(parts: readonly MapPart[], stays: Uint8Array, blur: number): Steps<Palette> {
  const inks = [NO_INK];
  const shades = new Int32Array(parts.length).fill(-1);
  const largestFirst = Array.from(parts.keys())
    .filter((part) => stays[part])
    .sort((a, b) => parts[b].area - parts[a].area);
  for (const part of largestFirst) {
    const { ink, thickness, contacts } = parts[part];
    const limit = Math.min(MOST_SHADE, SAME_SHADE + THIN_SHADE * (blur / thickness) ** 2);
    const beside = new Set(Array.from(contacts.keys(), (other) => shades[other]));
    let [nearest, least] = [ink.alpha === 0 ? 0 : -1, Infinity];
    for (let shade = 1; shade < inks.length && ink.alpha > 0; shade++) {
      // Lightness alone rules most shades out, at a fraction of the cost. CIEDE2000 counts at least half of it.
      if (Math.abs(ink.lab.l - inks[shade].lab.l) > 2 * limit) continue;
      const difference = inkDifference(ink, inks[shade]);
      // A neighbour's shade has a head start, since the two then become one shape.
      const cost = difference - (beside.has(shade) ? SAME_SHADE : 0);
      const isNoise = thickness < blur && areWithinNoise(ink, inks[shade]);
      if ((difference < limit || isNoise) && cost < least) [nearest, least] = [shade, cost];
    }
    shades[part] = nearest < 0 ? inks.push(ink) - 1 : nearest;
    yield;
  }
  return { inks, shades };
}

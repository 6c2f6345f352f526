/** Flat colours: how far apart the eye finds two, and whether one is a blend of two others. */
import { convertRgbToLab65, differenceCiede2000, type Lab65, modeLab65, useMode } from "culori/fn";
import { norm } from "../geometry/cubic";
import { clamp } from "../numeric/clamp";

useMode(modeLab65);
const ciede2000 = differenceCiede2000();

export interface FlatColor {
  /** "#rrggbbaa". */
  readonly hex: string;
  /** Red, green and blue from 0 to 255. */
  readonly channels: readonly number[];
  readonly alpha: number;
  readonly lab: Lab65;
  /** Y, Cb and Cr on the same scale. Bitmaps are smoothed and compressed in these terms. */
  readonly luma: number;
  readonly blueness: number;
  readonly redness: number;
}

function inkFrom(channels: readonly number[], alpha: number): FlatColor {
  const [r, g, b] = channels;
  const luma = 0.299 * r + 0.587 * g + 0.114 * b;
  const bytes = [r, g, b, 255 * alpha].map((value) => Math.round(value).toString(16).padStart(2, "0"));
  const lab = convertRgbToLab65({ r: r / 255, g: g / 255, b: b / 255 });
  const [blueness, redness] = [0.564 * (b - luma), 0.713 * (r - luma)];
  return { hex: `#${bytes.join("")}`, channels, alpha, lab, luma, blueness, redness };
}

/** A tracer that averages the alpha of its colours writes opaque ones with a little less than 1. */
export const AS_GOOD_AS_OPAQUE = 0.98;

export function inkOfColor(color: string, opacity = 1): FlatColor {
  const [r, g, b, a] = [1, 3, 5, 7].map((at) => parseInt(color.slice(at, at + 2), 16));
  const alpha = (opacity * a) / 255;
  return inkFrom([r, g, b], alpha < AS_GOOD_AS_OPAQUE ? alpha : 1);
}

/** Where nothing is painted. It blends as white, since most bitmaps were smoothed against white. */
export const NO_INK = inkFrom([255, 255, 255], 0);

/** What a translucent ink shows over an opaque one. */
export function inkOver({ channels, alpha }: FlatColor, under: FlatColor): FlatColor {
  const mixed = channels.map((value, i) => alpha * value + (1 - alpha) * under.channels[i]);
  return inkFrom(mixed, 1);
}

/** CIEDE2000, in which 1 is about the least that can be seen. A difference in alpha counts like one in lightness. */
export function inkDifference(a: FlatColor, b: FlatColor): number {
  return a.hex === b.hex ? 0 : ciede2000(a.lab, b.lab) + 100 * Math.abs(a.alpha - b.alpha);
}

/** A thin part differs from its neighbours by at least this much, of 255, if it is meant. */
export const FAINTEST_DETAIL = 14;

/** Whether two inks differ by no more than JPEG's noise, which is twice as strong in chroma. */
export function areWithinNoise(a: FlatColor, b: FlatColor): boolean {
  const chroma = norm(a.blueness - b.blueness, a.redness - b.redness);
  return a.alpha === b.alpha && norm(a.luma - b.luma, chroma / 2) < FAINTEST_DETAIL;
}

/** Sharpening and compression ring: beside an edge, luma overshoots by up to this share of the edge's contrast. */
const LUMA_OVERSHOOT = 0.1;
/** Chroma strays by up to this share, since JPEG keeps less of it, and a tracer rounds it to its palette. */
const CHROMA_STRAY = 0.25;

/** At the rim of a picture, an ink with more white than this share is a white line, and no blend with the paper. */
const MOST_PAPER = 0.85;

/** How far an ink lies from all that an edge between two others can show, from 0 to 255. */
export function blendMiss(ink: FlatColor, a: FlatColor, b: FlatColor): number {
  if (a.alpha === 0) return b.alpha === 0 ? 255 : blendMiss(ink, b, a);
  if (b.alpha === 0 && blendShare(ink, a, b) > MOST_PAPER) return blendMiss(ink, a, a);
  const [blue, red] = [b.blueness - a.blueness, b.redness - a.redness];
  const [ownBlue, ownRed] = [ink.blueness - a.blueness, ink.redness - a.redness];
  const along = clamp((ownBlue * blue + ownRed * red) / (blue * blue + red * red) || 0, 0, 1);
  const contrast = norm(b.luma - a.luma, norm(blue, red));
  const luma =
    Math.abs(ink.luma - (a.luma + b.luma) / 2) - Math.abs(b.luma - a.luma) / 2 - LUMA_OVERSHOOT * contrast * b.alpha;
  const chroma = norm(ownBlue - along * blue, ownRed - along * red) - CHROMA_STRAY * contrast;
  return norm(Math.max(0, luma), Math.max(0, chroma));
}

/** The share of `b` in the mix with `a` that is nearest to an ink. */
export function blendShare(ink: FlatColor, a: FlatColor, b: FlatColor): number {
  let [along, whole] = [0, 0];
  for (let i = 0; i < 3; i++) {
    const step = b.channels[i] - a.channels[i];
    along += step * (ink.channels[i] - a.channels[i]);
    whole += step * step;
  }
  return whole > 0 ? clamp(along / whole, 0, 1) : 0.5;
}

/**
 * Decides which parts stay. A thick one does. A thin one is a detail, and stays, if its neighbours do not
 * explain it.
 */
import { plainQuantile } from "../../numeric/quantile";
import type { Steps } from "../../steps";
import { FAINTEST_DETAIL, inkDifference } from "../colors";
import { type CellGrid, eachRow, PIXEL } from "./cell-map";
import { SAME_SHADE } from "./palette";
import type { MapPart, PartMap } from "./parts";
import { meanWidthOf } from "./patches";
import { Vicinity } from "./vicinity";

/** In cells: the thickest halo of a sharp bitmap, and of any. */
const SHARP_HALO = 2.5 * PIXEL;
const BLURRED_HALO = 8 * PIXEL;
/** Between those, the thickest halo grows by this many times the mean width of all. */
const HALO_SPREAD = 3;
/**
 * Where a bitmap fades into transparency, a tracer takes all of the fade for opaque. That halo is this much
 * thicker.
 */
const RIM_HALO = 1.5;
/** In cells: the mean width of the widest gap between two shades, and within one. */
const WIDEST_GAP = 3 * PIXEL;
const WIDEST_SLIT = PIXEL;
/** A narrower or smaller detail must differ from its neighbours by more, in proportion. In cells, and square cells. */
const FULL_WIDTH = 2 * PIXEL;
const FULL_AREA = 15 * PIXEL * PIXEL;
/** Ringing reaches past the fragments of a shape, but only faintly. There, this share of a difference counts. */
const RINGING_SHARE = 0.3;
/** A part is judged at up to this many of its cells, and is explained if this share of them are. */
const MOST_PROBES = 48;
const EXPLAINED_SHARE = 0.6;

export interface Verdicts {
  /** It knows which parts stay. */
  readonly vicinity: Vicinity;
  /** In cells: the thickest that a halo of this picture can be. */
  readonly blur: number;
}

/** The parts are judged as those of a blurred bitmap first, which shows how wide the halos really are. */
export function* judgeParts(grid: CellGrid, map: PartMap): Steps<Verdicts> {
  const probes = yield* probesOf(grid, map);
  const { stays } = yield* findDetails(grid, map, probes, BLURRED_HALO);
  let [haloArea, edgeLength] = [0, 0];
  map.parts.forEach(({ area, perimeter }, part) => (stays[part] ? (edgeLength += perimeter / 2) : (haloArea += area)));
  const blur = Math.min(BLURRED_HALO, SHARP_HALO + (HALO_SPREAD * haloArea) / edgeLength);
  return { vicinity: yield* findDetails(grid, map, probes, blur), blur };
}

function* findDetails(grid: CellGrid, map: PartMap, probes: readonly number[][], blur: number): Steps<Vicinity> {
  const { parts } = map;
  const vicinity = new Vicinity(grid, map);
  const { stays } = vicinity;
  for (const [i, part] of parts.entries()) {
    if (part.ink.alpha === 0 ? !isGap(part, parts) : part.thickness >= thickestHaloAt(part, parts, blur))
      vicinity.keep(i);
    yield;
  }

  /** Above 1 for a detail. */
  const prominenceOf = (index: number): number => {
    const part = parts[index];
    const { ink, area } = part;
    const missAt = (cell: number, stopsAtFragments: boolean): number =>
      vicinity.bestBlend(ink, vicinity.around(cell, stopsAtFragments))?.miss ?? 255;
    const misses = probes[index].map((cell) => Math.max(missAt(cell, false), RINGING_SHARE * missAt(cell, true)));
    const size = Math.min(1, meanWidthOf(part) / FULL_WIDTH, area / FULL_AREA);
    return (plainQuantile(misses, EXPLAINED_SHARE) * ink.alpha * size) / FAINTEST_DETAIL;
  };
  // A detail may hide what explained another, as the rim of a pupil does for the glint in it. So there are two rounds.
  for (let round = 0; round < 2; round++) {
    const candidates: { index: number; prominence: number }[] = [];
    for (let index = 0; index < parts.length; index++) {
      const prominence = stays[index] ? 0 : prominenceOf(index);
      if (prominence > 1) candidates.push({ index, prominence });
      yield;
    }
    // A dark line comes before its own halo, which it then explains.
    for (const { index } of candidates.sort((a, b) => b.prominence - a.prominence)) {
      if (prominenceOf(index) > 1) vicinity.keep(index);
      yield;
    }
  }
  return vicinity;
}

function thickestHaloAt({ contacts }: MapPart, parts: readonly MapPart[], blur: number): number {
  const isAtRim = Array.from(contacts.keys()).some(
    (other) => parts[other].ink.alpha === 0 && parts[other].thickness > blur,
  );
  return isAtRim ? RIM_HALO * blur : blur;
}

/** A slit within one colour, such as that between two letters, is more likely to be meant than one between two. */
function isGap(part: MapPart, parts: readonly MapPart[]): boolean {
  const inks = Array.from(part.contacts.keys(), (other) => parts[other].ink).filter(({ alpha }) => alpha > 0);
  const isBetweenShades = inks.some((ink) => inkDifference(ink, inks[0]) > SAME_SHADE);
  const widest = isBetweenShades ? WIDEST_GAP : WIDEST_SLIT;
  return part !== parts[0] && part.thickness < 2 * WIDEST_GAP && meanWidthOf(part) < widest;
}

/** Cells spread evenly over each part that may be a halo. */
function* probesOf(grid: CellGrid, { at, parts }: PartMap): Steps<number[][]> {
  const probes = parts.map(() => [] as number[]);
  const strides = parts.map(({ area, thickness }) =>
    thickness < RIM_HALO * BLURRED_HALO ? Math.ceil(area / MOST_PROBES) : 0,
  );
  const seen = new Int32Array(parts.length);
  yield* eachRow(grid, (row) => {
    for (let cell = row; cell < row + grid.width; cell++) {
      const part = at[cell];
      if (strides[part] > 0 && seen[part]++ % strides[part] === 0) probes[part].push(cell);
    }
  });
  return probes;
}

/** Decides which parts stay. A thick one does. A thin one is a detail, and stays, if its neighbours do not explain it. */
import { plainQuantile } from "../../numeric/quantile";
import type { Steps } from "../../steps";
import { type CellGrid, eachRow, PIXEL } from "./cell-map";
import type { MapPart, PartMap } from "./parts";
import { Vicinity } from "./vicinity";

/** In cells. No halo is this thick. */
const THICK = 5.5 * PIXEL;
/** In cells. An empty part that is thinner, and lies between two colours, is a gap. */
const WIDEST_GAP = 3 * PIXEL;
/** A detail differs from every blend of its neighbours by this much, of 255, if it is large. */
const FAINTEST_DETAIL = 14;
/** A narrower or smaller one must differ by more, in proportion. In cells, and square cells. */
const FULL_WIDTH = 3 * PIXEL;
const FULL_AREA = 30 * PIXEL * PIXEL;
/** A part is judged at up to this many of its cells, and is explained if this share of them are. */
const MOST_PROBES = 48;
const EXPLAINED_SHARE = 0.6;

/** The vicinity that come back know which parts stay. */
export function* findDetails(grid: CellGrid, map: PartMap): Steps<Vicinity> {
  const { parts } = map;
  const vicinity = new Vicinity(grid, map);
  const { stays } = vicinity;
  parts.forEach((part, i) => (stays[i] = Number(part.ink.alpha === 0 ? !isGap(part, parts) : part.thickness >= THICK)));
  const probes = yield* probesOf(grid, map, stays);

  /** Above 1 for a detail. */
  const prominenceOf = (index: number): number => {
    const { ink, area, perimeter } = parts[index];
    const misses = probes[index].map((cell) => vicinity.bestBlend(ink, vicinity.around(cell))?.miss ?? 255);
    const size = Math.min(1, (2.5 * area) / perimeter / FULL_WIDTH, area / FULL_AREA);
    return (plainQuantile(misses, EXPLAINED_SHARE) * ink.alpha * size) / FAINTEST_DETAIL;
  };
  const candidates: { index: number; prominence: number }[] = [];
  for (let index = 0; index < parts.length; index++) {
    const prominence = stays[index] ? 0 : prominenceOf(index);
    if (prominence > 1) candidates.push({ index, prominence });
    yield;
  }
  // A dark line comes before its own halo, which it then explains.
  for (const { index } of candidates.sort((a, b) => b.prominence - a.prominence)) {
    if (prominenceOf(index) > 1) stays[index] = 1;
    yield;
  }
  return vicinity;
}

/** A slit or a pinhole within one colour may be meant, unless it is too small to see. */
function isGap({ thickness, contacts, area }: MapPart, parts: readonly MapPart[]): boolean {
  const colors = new Set(Array.from(contacts.keys(), (other) => parts[other].ink).filter(({ alpha }) => alpha > 0));
  return thickness < WIDEST_GAP && (colors.size > 1 || area < PIXEL * PIXEL);
}

/** Cells spread evenly over each part that is in doubt. */
function* probesOf(grid: CellGrid, { at, parts }: PartMap, stays: Uint8Array): Steps<number[][]> {
  const probes = parts.map(() => [] as number[]);
  const seen = new Int32Array(parts.length);
  yield* eachRow(grid, (row) => {
    for (let cell = row; cell < row + grid.width; cell++) {
      const part = at[cell];
      if (!stays[part] && seen[part]++ % Math.ceil(parts[part].area / MOST_PROBES) === 0) probes[part].push(cell);
    }
  });
  return probes;
}

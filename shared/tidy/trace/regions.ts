/** Reads what a trace is a picture of: its regions, each of one colour, without specks, halos and gaps. */
import type { Steps } from "../../steps";
import type { FlatColor } from "../colors";
import type { FlatPicture } from "../pictures";
import { type CellMap, cellMapOf, eachRow } from "./cell-map";
import { judgeParts } from "./details";
import { dissolve } from "./dissolve";
import { paletteOf } from "./palette";
import { partMapOf } from "./parts";
import { type Patches, patchesIn } from "./patches";

export interface TraceRegions {
  readonly map: CellMap;
  /** Their labels are indices into `inks`, of which the first is no ink. */
  readonly patches: Patches;
  readonly inks: readonly FlatColor[];
  /** The layers that show in a part that stays, as indices in the picture. */
  readonly meant: ReadonlySet<number>;
  /** In cells: the thickest that a halo of this picture can be. */
  readonly blur: number;
  /** The number of cells that were in specks, halos and gaps. */
  readonly dissolved: number;
}

export function* traceRegionsOf(picture: FlatPicture): Steps<TraceRegions> {
  const map = yield* cellMapOf(picture);
  yield 0.15;
  const partMap = yield* partMapOf(map);
  yield 0.5;
  const { vicinity, blur } = yield* judgeParts(map, partMap);
  const meant = new Set<number>();
  const { tops, width } = map;
  yield* eachRow(map, (row) => {
    for (let cell = row, known = 0; cell < row + width; cell++) {
      if (tops[cell] !== known && tops[cell] > 0 && vicinity.stays[partMap.at[cell]])
        meant.add((known = tops[cell]) - 1);
    }
  });
  yield 0.65;
  const palette = yield* paletteOf(partMap.parts, vicinity.stays, blur);
  const patches = yield* patchesIn(map, yield* dissolve(map, partMap, vicinity, palette));
  const dissolved = partMap.parts.reduce((sum, { area }, part) => sum + (vicinity.stays[part] ? 0 : area), 0);
  return { map, patches, inks: palette.inks, meant, blur, dissolved };
}

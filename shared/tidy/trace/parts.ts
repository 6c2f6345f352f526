/** Cuts a map into the parts that are judged one by one: each patch of one colour, less its long thin tendrils. */
import type { Steps } from "../../steps";
import type { FlatColor } from "../colors";
import { type CellMap, eachRow, PIXEL } from "./cell-map";
import { CHAMFER_STEP, contactsOf, depthsIn, patchesIn, contactLength, thicknessesOf } from "./patches";

/** Lengths are in cells. */
export interface MapPart {
  readonly ink: FlatColor;
  readonly area: number;
  /** The diameter of the largest disc in it. */
  readonly thickness: number;
  /** Its neighbours, each with the length of their border. */
  readonly contacts: ReadonlyMap<number, number>;
  readonly perimeter: number;
}

export interface PartMap {
  /** The part of each cell. Part 0 is the emptiness around the picture. */
  readonly at: Int32Array;
  readonly parts: readonly MapPart[];
}

/**
 * A cell at least this deep in its patch is in the body, and so are those around it. That leaves what is 2 cells
 * wide.
 */
const BODY_DEPTH = CHAMFER_STEP;
/** The body reaches this far from such a cell, which takes in the tip of any corner that is not very sharp. */
const BODY_REACH = 3 * PIXEL * CHAMFER_STEP;

/** A lower layer, or the background, often shows as a hairline between two others, and hangs together with its body. */
export function* partMapOf(map: CellMap): Steps<PartMap> {
  const { tops, inks, width } = map;
  const firstWith = new Map<string, number>();
  const alike = inks.map(({ hex }, top) => firstWith.get(hex) ?? (firstWith.set(hex, top), top));
  const at = new Int32Array(tops.length);
  yield* eachRow(map, (row) => {
    for (let cell = row; cell < row + width; cell++) at[cell] = 2 * alike[tops[cell]];
  });
  const depths = yield* depthsIn(map, at);
  yield* markTendrils(map, at, depths);
  const patches = yield* patchesIn(map, at);
  const thicknesses = yield* thicknessesOf(map, patches, depths);
  const parts = (yield* contactsOf(map, patches)).map((contacts, part) => ({
    ink: inks[patches.labels[part] >> 1],
    area: patches.areas[part],
    thickness: thicknesses[part],
    contacts,
    perimeter: contactLength(contacts),
  }));
  return { at, parts };
}

/** Adds 1 to the label of each cell that is not in a body. */
function* markTendrils(map: CellMap, labels: Int32Array, depths: Uint8Array): Steps<void> {
  const { width } = map;
  const steps = [1, -1, width, -width];
  const isDeep = (cell: number): boolean => depths[cell] >= BODY_DEPTH;
  let front: number[] = [];
  yield* eachRow(map, (row) => {
    for (let cell = row; cell < row + width; cell++) {
      if (!isDeep(cell)) labels[cell]++;
      else if (depths[cell] < 2 * BODY_DEPTH) front.push(cell);
    }
  });
  for (let reach = 0; reach < BODY_REACH; reach += CHAMFER_STEP) {
    const next: number[] = [];
    for (const cell of front) {
      for (const step of steps)
        if (labels[cell + step] === labels[cell] + 1) labels[next[next.push(cell + step) - 1]]--;
    }
    front = next;
    yield;
  }
}

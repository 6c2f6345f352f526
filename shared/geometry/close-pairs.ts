/**
 * The broad phase of an intersection search: finds the cubics that may come close, by subdividing the plane as a k-d
 * tree does, and the cubics with it. A BoxIndex would pair every turn of a spiral with every other.
 */
import { isTimeToYield, type Steps } from "../steps";
import { type Bounds, type Cubic, longerSide } from "./cubic";
import { boxesMeet, halvesOf, hullBox } from "./hull";

export interface PaddedCubic {
  readonly cubic: Cubic;
  /** A length: another cubic counts as close within the sum of their margins. */
  readonly margin: number;
  /** A length: cells around it are not split below this size. */
  readonly grain: number;
  /** A pair is visited only if one of the two is new. The visitor clears it to hear no more of this cubic. */
  isNew: boolean;
}

export interface PairVisitor<Item> {
  /** Each pair comes once. */
  pair(a: Item, b: Item): Steps<void> | undefined;
  /** For each cubic in a cell that is too full to be paired. Such calls come first, where memory allows. */
  overwhelmed(item: Item): void;
}

interface Fragment extends Bounds {
  readonly cubic: Cubic;
  readonly item: number;
}

/** A cell with no more pairs than this is a leaf: comparing them costs about as much as splitting it again. */
const FEW_PAIRS = 400;
/**
 * The most fragments through a cell of the smallest size. With more, the work would be quadratic. A thin line in a
 * stack of ten scans has twenty edges, and each comes in several fragments.
 */
const MOST_OF_A_CROWD = 100;
/** The most leaves that wait to be paired, which bounds the memory to some tens of megabytes. */
const MOST_LEAVES = 5000;

export function* visitClosePairs<Item extends PaddedCubic>(
  items: readonly Item[],
  visitor: PairVisitor<Item>,
): Steps<void> {
  const seen = new Set<number>();
  let turn = 0;
  const fragmentOf = (cubic: Cubic, item: number): Fragment => {
    const { minX, minY, maxX, maxY } = hullBox(cubic, items[item].margin);
    return { minX, minY, maxX, maxY, cubic, item };
  };

  function* pairUp(parts: readonly Fragment[]): Steps<void> {
    for (const a of parts) {
      if (isTimeToYield(turn++)) yield;
      for (let k = 0; k < parts.length && items[a.item].isNew; k++) {
        const b = parts[k];
        if ((k & 511) === 511) yield;
        if (a.item === b.item || !boxesMeet(a, b)) continue;
        const [low, high] = [Math.min(a.item, b.item), Math.max(a.item, b.item)];
        if (seen.size === seen.add(low * items.length + high).size) continue;
        const steps = visitor.pair(items[low], items[high]);
        if (steps) yield* steps;
        if ((seen.size & 7) === 7) yield;
      }
    }
  }
  /** The longer side of a fragment's box. Short fragments in a row count together as one cubic through a cell. */
  const sizeOf = (part: Fragment): number => longerSide(part) - 2 * items[part.item].margin;

  /** Files a fragment under a cell, halved until it is not much larger than the cell. */
  function file(part: Fragment, cell: Bounds, into: Fragment[]): void {
    if (!boxesMeet(part, cell)) return;
    if (!(sizeOf(part) > 2 * longerSide(cell))) into.push(part);
    else for (const half of halvesOf(part.cubic)) file(fragmentOf(half, part.item), cell, into);
  }

  const all: Fragment[] = [];
  for (const { cubic } of items) if (isTimeToYield(all.push(fragmentOf(cubic, all.length)))) yield;
  const leaves: Fragment[][] = [];
  function* pairLeaves(): Steps<void> {
    for (let parts = leaves.pop(); parts; parts = leaves.pop()) yield* pairUp(parts);
  }
  const waiting = [{ parts: all, cell: { minX: -Infinity, minY: -Infinity, maxX: Infinity, maxY: Infinity } }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { parts } = next;
    const { cell, newOnes, grain } = yield* aroundNewParts(items, parts, next.cell);
    if ((leaves.length & 7) === 7) yield;
    if (leaves.length === MOST_LEAVES) yield* pairLeaves();
    if (newOnes === 0) continue;
    const size = longerSide(cell);
    if (newOnes * parts.length <= FEW_PAIRS) leaves.push(parts);
    else if (!(size > grain && size < Infinity)) {
      // The cell has shrunk to the new cubics, and those that it has left behind are no crowd.
      const inside = parts.filter((part) => boxesMeet(part, cell));
      const load = inside.reduce((sum, part) => sum + Math.min(1, sizeOf(part) / grain), 0);
      if (load <= MOST_OF_A_CROWD) leaves.push(inside);
      else for (const part of inside) visitor.overwhelmed(items[part.item]);
    } else {
      for (const half of halvesOfCell(cell)) {
        const inside: Fragment[] = [];
        for (const part of parts) {
          if (isTimeToYield(turn++)) yield;
          file(part, half, inside);
        }
        waiting.push({ parts: inside, cell: half });
      }
    }
  }
  yield* pairLeaves();
}

/** Shrinks a cell to the fragments of new cubics in it. */
function* aroundNewParts(
  items: readonly PaddedCubic[],
  parts: readonly Fragment[],
  outer: Bounds,
): Steps<{ cell: Bounds; newOnes: number; grain: number }> {
  const cell = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  let [newOnes, grain] = [0, Infinity];
  for (let i = 0; i < parts.length; i++) {
    if ((i & 511) === 511) yield;
    const part = parts[i];
    if (!items[part.item].isNew) continue;
    newOnes++;
    grain = Math.min(grain, items[part.item].grain);
    cell.minX = Math.max(outer.minX, Math.min(cell.minX, part.minX));
    cell.minY = Math.max(outer.minY, Math.min(cell.minY, part.minY));
    cell.maxX = Math.min(outer.maxX, Math.max(cell.maxX, part.maxX));
    cell.maxY = Math.min(outer.maxY, Math.max(cell.maxY, part.maxY));
  }
  return { cell, newOnes, grain };
}

function halvesOfCell({ minX, minY, maxX, maxY }: Bounds): Bounds[] {
  const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
  const isWide = maxX - minX > maxY - minY;
  return [
    { minX, minY, maxX: isWide ? x : maxX, maxY: isWide ? maxY : y },
    { minX: isWide ? x : minX, minY: isWide ? minY : y, maxX, maxY },
  ];
}

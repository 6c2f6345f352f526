/** The spatial index of boxes: packed Hilbert R-trees (Flatbush), built in blocks so that the building can pause. */
import Flatbush from "flatbush";
import { isTimeToYield, type Steps } from "../steps";
import type { Bounds } from "./cubic";

/** Boxes per R-tree. Flatbush sorts them in one go, which takes a few milliseconds in the sandbox. */
const BLOCK = 512;

export class BoxIndex {
  private constructor(
    private readonly blocks: readonly Flatbush[],
    /** If there are several blocks: their boxes, and the indices of what is in them, block after block. */
    private readonly above?: { readonly index: BoxIndex; readonly order: Int32Array },
  ) {}

  static *of(count: number, boxOf: (index: number) => Bounds): Steps<BoxIndex> {
    const order = count > BLOCK ? yield* byPlace(count, boxOf) : undefined;
    const blocks: Flatbush[] = [];
    for (let first = 0; first < count; first += BLOCK) {
      const block = new Flatbush(Math.min(BLOCK, count - first));
      for (let i = 0; i < block.numItems; i++) {
        if (isTimeToYield(i)) yield;
        const { minX, minY, maxX, maxY } = boxOf(order ? order[first + i] : i);
        block.add(minX, minY, maxX, maxY);
      }
      block.finish();
      blocks.push(block);
    }
    return new BoxIndex(blocks, order && { index: yield* BoxIndex.of(blocks.length, (i) => blocks[i]), order });
  }

  /** Visits the boxes that meet this one until `isEnough` says so, and tells whether it did. */
  some(box: Bounds, isEnough: (index: number) => boolean): boolean {
    const { blocks, above } = this;
    const { minX, minY, maxX, maxY } = box;
    if (!above) return blocks.length > 0 && blocks[0].collides(minX, minY, maxX, maxY, isEnough);
    return above.index.some(box, (at) =>
      blocks[at].collides(minX, minY, maxX, maxY, (i) => isEnough(above.order[at * BLOCK + i])),
    );
  }

  all(box: Bounds): number[] {
    const found: number[] = [];
    this.some(box, (index) => found.push(index) < 0);
    return found;
  }
}

/** A k-d tree's order, in which each block is compact: the list is split at the median of its longer side. */
function* byPlace(count: number, boxOf: (index: number) => Bounds): Steps<Int32Array> {
  const order = new Int32Array(count);
  const [xs, ys] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < count; i++) {
    if (isTimeToYield(i)) yield;
    const { minX, minY, maxX, maxY } = boxOf(i);
    order[i] = i;
    xs[i] = minX + maxX;
    ys[i] = minY + maxY;
  }
  const waiting = [[0, count]];
  for (let range = waiting.pop(); range; range = waiting.pop()) {
    const [from, to] = range;
    if (to - from <= BLOCK) continue;
    const middle = from + BLOCK * Math.ceil((to - from) / BLOCK / 2);
    const isWide = spreadOf(xs, order, from, to) > spreadOf(ys, order, from, to);
    yield* partitionAt(middle, isWide ? xs : ys, order, from, to - 1);
    waiting.push([from, middle], [middle, to]);
  }
  return order;
}

/** Boxes looked at to tell a range's longer side. A prime, so that rows of regular art do not alias. */
const SAMPLES = 61;

function spreadOf(values: Float64Array, order: Int32Array, from: number, to: number): number {
  const samples = Array.from(
    { length: SAMPLES },
    (_, i) => values[order[from + Math.floor((i * (to - from)) / SAMPLES)]],
  );
  return Math.max(...samples) - Math.min(...samples);
}

/** Hoare's selection: afterwards no value before `at` is above one from there on. */
function* partitionAt(at: number, values: Float64Array, order: Int32Array, first: number, last: number): Steps<void> {
  let turn = 0;
  for (let low = first, high = last; low < high;) {
    // An irrational share keeps regular art from giving a bad pivot each time.
    const pivot = values[order[low + Math.floor((((turn + 1) * Math.SQRT2) % 1) * (high - low))]];
    let [i, j] = [low, high];
    while (i <= j) {
      if ((turn++ & 1023) === 1023) yield;
      if (values[order[i]] < pivot) i++;
      else if (values[order[j]] > pivot) j--;
      else {
        const swapped = order[i];
        order[i++] = order[j];
        order[j--] = swapped;
      }
    }
    if (at <= j) high = j;
    else low = at >= i ? i : high;
  }
}

/** Finds the boxes at a place. Flatbush sorts in one go, so a long list is indexed in blocks, with a pause after each. */
import Flatbush from "flatbush";
import type { Bounds } from "../bezier/cubic";
import { isTimeToYield, type Steps } from "../steps";

/** Sorting this many takes a few milliseconds in the sandbox. Paths keep together, so a block has a small box. */
const BLOCK = 512;

export class BoxIndex {
  private constructor(
    private readonly blocks: readonly Flatbush[],
    /** The boxes of the blocks, if there are several. */
    private readonly above: BoxIndex | undefined,
  ) {}

  static *of(count: number, boxOf: (index: number) => Bounds): Steps<BoxIndex> {
    const blocks: Flatbush[] = [];
    for (let first = 0; first < count; first += BLOCK) {
      const block = new Flatbush(Math.min(BLOCK, count - first));
      for (let i = 0; i < block.numItems; i++) {
        if (isTimeToYield(i)) yield;
        const { minX, minY, maxX, maxY } = boxOf(first + i);
        block.add(minX, minY, maxX, maxY);
      }
      block.finish();
      blocks.push(block);
    }
    return new BoxIndex(blocks, blocks.length > 1 ? yield* BoxIndex.of(blocks.length, (i) => blocks[i]) : undefined);
  }

  /** Visits the boxes that meet this one until `isEnough` says so, and tells whether it did. */
  some(box: Bounds, isEnough: (index: number) => boolean): boolean {
    const { blocks, above } = this;
    const { minX, minY, maxX, maxY } = box;
    if (!above) return blocks.length > 0 && blocks[0].collides(minX, minY, maxX, maxY, isEnough);
    return above.some(box, (at) => blocks[at].collides(minX, minY, maxX, maxY, (i) => isEnough(at * BLOCK + i)));
  }

  all(box: Bounds): number[] {
    const found: number[] = [];
    this.some(box, (index) => found.push(index) < 0);
    return found;
  }
}

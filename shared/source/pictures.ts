/** Groups layers into pictures. Layers that lie close together came together, so they pool their evidence. */
import { BoxIndex } from "../geometry/box-index";
import { type Bounds, longerSide } from "../geometry/cubic";
import { grown } from "../graph/bounds";
import { DisjointSets } from "../numeric/disjoint-sets";
import type { Steps } from "../steps";

/** A layer reaches this share of its size beyond its box: across the gap between letters, or from a mark to its name. */
const REACH_BEYOND_BOX = 1 / 4;
/** A layer is linked to at most so many others. That holds a heap together, and keeps the time linear. */
const MOST_LINKS = 16;

/** Each picture as the indices of its boxes. */
export function* picturesAmong(boxes: readonly Bounds[]): Steps<number[][]> {
  if (boxes.length === 1) return [[0]];
  const reaches = boxes.map((box) => grown(box, REACH_BEYOND_BOX * longerSide(box)));
  const index = yield* BoxIndex.of(boxes.length, (i) => reaches[i]);
  const sets = new DisjointSets(boxes.length);
  for (let at = 0; at < boxes.length; at++) {
    if ((at & 7) === 7) yield;
    let links = 0;
    index.some(reaches[at], (other) => sets.unite(at, other) >= 0 && ++links > MOST_LINKS);
  }
  const pictures: number[][] = boxes.map(() => []);
  boxes.forEach((_, at) => pictures[sets.find(at)].push(at));
  return pictures.filter(({ length }) => length > 0);
}

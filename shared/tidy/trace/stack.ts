/** Puts the shapes of a trace in the order that a designer would have stacked them in, and gives each a layer. */
import type { Steps } from "../../steps";
import { type CellMap, eachRow } from "./cell-map";
import { loopSpread } from "./cracks";
import type { Patches } from "./patches";

/** Patches of one colour that go into one layer. */
export interface StackedShape {
  readonly patches: readonly number[];
  /** The layer that showed the most of them, as an index in the picture. */
  readonly owner: number;
}

/** A place in the stack: so many steps above that of a layer. */
interface StackRank {
  readonly after: number;
  readonly steps: number;
}

function byRank(a: StackRank, b: StackRank): number {
  return a.after - b.after || a.steps - b.steps;
}

/** From back to front. Of two neighbours, the one that spreads farther lies below. */
export function* stackedShapes(
  map: CellMap,
  patches: Patches,
  { loops, contacts }: { loops: readonly number[][][]; contacts: readonly ReadonlyMap<number, number>[] },
  most: number,
): Steps<StackedShape[]> {
  const { labels } = patches;
  const owners = yield* ownersOf(map, patches);
  const sizes = loops.map(([outer]) => (outer ? loopSpread(map, outer) : 0));
  const largestFirst = Array.from(labels.keys())
    .filter((patch) => labels[patch] > 0)
    .sort((a, b) => sizes[b] - sizes[a]);

  // A shape takes the place of its owner, unless a neighbour that must lie below it comes later than that.
  const ranks: StackRank[] = [];
  for (const patch of largestFirst) {
    ranks[patch] = { after: owners[patch], steps: 0 };
    for (const other of contacts[patch].keys()) {
      const below = ranks[other];
      if (below && byRank(below, ranks[patch]) >= 0) ranks[patch] = { after: below.after, steps: below.steps + 1 };
    }
    yield;
  }
  const groupedBy = (keyOf: (patch: number) => number[]): StackedShape[] => {
    const shapes = new Map<string, { patches: number[]; owner: number }>();
    for (const patch of largestFirst) {
      const key = [labels[patch], ...keyOf(patch)].join();
      const shape = shapes.get(key) ?? { patches: [], owner: owners[patch] };
      shapes.set(key, shape);
      shape.patches.push(patch);
    }
    return Array.from(shapes.values()).sort((a, b) => byRank(ranks[a.patches[0]], ranks[b.patches[0]]));
  };
  // Any order gives the same picture. Where layers are short, more patches share one, at the cost of longer outlines.
  let shapes = groupedBy((patch) => [owners[patch], ranks[patch].after, ranks[patch].steps]);
  if (shapes.length > most) shapes = groupedBy((patch) => [owners[patch]]);
  return shapes.length > most ? groupedBy(() => []) : shapes;
}

function* ownersOf(map: CellMap, { at, labels }: Patches): Steps<number[]> {
  const { tops, width } = map;
  const shown = labels.map(() => new Map<number, number>());
  yield* eachRow(map, (row) => {
    for (let start = row, end = row + 1; start < row + width; start = end++) {
      while (end < row + width && at[end] === at[start] && tops[end] === tops[start]) end++;
      if (tops[start] > 0) shown[at[start]].set(tops[start], (shown[at[start]].get(tops[start]) ?? 0) + end - start);
    }
  });
  return shown.map((areas) => Array.from(areas).reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0])[0] - 1);
}

/**
 * No layer changes its place, so the shapes take layers in rising order, out of `free`. As many as can keep their
 * owners. There must be at least as many layers as shapes.
 */
export function layersFor(shapes: readonly StackedShape[], free: readonly number[]): number[] {
  const slots = new Map(free.map((layer, slot) => [layer, slot]));
  // The number of layers that are skipped below a shape can only grow: this is a longest rising subsequence.
  const skips = shapes.map(({ owner }, i) => (slots.get(owner) ?? -1) - i);
  const [ends, befores] = [[] as number[], [] as number[]];
  skips.forEach((skip, i) => {
    if (skip < 0 || skip > free.length - shapes.length) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (skips[ends[middle]] <= skip) low = middle + 1;
      else high = middle;
    }
    befores[i] = ends[low - 1];
    ends[low] = i;
  });
  const keepers = new Set<number>();
  for (let i = ends[ends.length - 1]; i !== undefined; i = befores[i]) keepers.add(i);
  let skip = 0;
  return shapes.map((_, i) => free[i + (skip = keepers.has(i) ? skips[i] : skip)]);
}

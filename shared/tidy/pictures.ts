/**
 * Parts a scene into pictures: flat layers that lie near each other, with nothing else between them in the order.
 * Whatever keeps the look of each picture keeps the look of the scene, so each is tidied by itself.
 */
import { type Bounds, chordLength, longerSide } from "../geometry/cubic";
import { grown, NO_BOUNDS, unite } from "../graph/bounds";
import { clamp } from "../numeric/clamp";
import { plainQuantile } from "../numeric/quantile";
import type { Scene } from "../scene/scene";
import { picturesAmong } from "../source/pictures";
import type { Steps } from "../steps";
import { type FlatLayer, flatLayerOf, paintsNothing } from "./flat-layers";
import { joinedLists } from "./lists";

export interface FlatPicture {
  /** From back to front. */
  readonly layers: readonly FlatLayer[];
  /** With the strokes. */
  readonly bounds: Bounds;
  /** The size of a pixel of the bitmap, should the picture be a trace. */
  readonly pixel: number;
}

/** A tracer's shortest segments are a pixel long. This share of all counts as the shortest. */
const SHORTEST_SHARE = 0.03;
/** A picture counts as at least so many pixels wide, so that nothing large in it passes for a speck. */
const FEWEST_PIXELS = 600;
/** It has at most so many pixels for each segment, or that many in all. This bounds the time and the memory. */
const PIXELS_PER_SEGMENT = 60;
const USUAL_PIXELS = 1e6;

export function* picturesOf({ layers, shown }: Scene, seams: readonly number[] = []): Steps<FlatPicture[]> {
  const isSeam = new Set(seams);
  const runs: FlatLayer[][] = [[]];
  for (const [index, layer] of layers.entries()) {
    const flat = paintsNothing(layer) ? null : yield* flatLayerOf(layer, index, shown);
    if (flat === undefined || isSeam.has(index)) runs.push([]);
    if (flat) runs[runs.length - 1].push(flat);
    yield;
  }
  const pictures: FlatPicture[] = [];
  for (const run of runs) {
    const groups = yield* groupedByPlace(run);
    for (const group of groups) pictures.push(pictureFrom(group.sort((a, b) => a.index - b.index)));
  }
  return pictures;
}

function boundsAround(layers: readonly FlatLayer[]): Bounds {
  return layers.reduce((box, { bounds }) => unite(box, bounds), NO_BOUNDS);
}

/** One round may leave two heaps apart that overlap, so groups are grouped again until none is near another. */
function* groupedByPlace(layers: readonly FlatLayer[]): Steps<FlatLayer[][]> {
  let groups = layers.map((layer) => [layer]);
  for (let count = Infinity; groups.length > 1 && groups.length < count;) {
    const before = groups;
    count = before.length;
    groups = (yield* picturesAmong(before.map(boundsAround))).map((members) =>
      joinedLists(members.map((i) => before[i])),
    );
  }
  return groups;
}

function pictureFrom(layers: readonly FlatLayer[]): FlatPicture {
  const stroke = layers.reduce((widest, { strokeWidth }) => Math.max(widest, strokeWidth), 0);
  const bounds = grown(boundsAround(layers), stroke / 2);
  const lengths: number[] = [];
  for (const { fills } of layers) {
    for (const { rings } of fills) for (const ring of rings) for (const cubic of ring) lengths.push(chordLength(cubic));
  }
  const shortest = plainQuantile(lengths.filter(Boolean), SHORTEST_SHARE);
  const size = longerSide(bounds);
  const area = Math.max((bounds.maxX - bounds.minX) * (bounds.maxY - bounds.minY), (size * size) / FEWEST_PIXELS);
  const finest = Math.sqrt(area / Math.max(USUAL_PIXELS, PIXELS_PER_SEGMENT * lengths.length));
  const pixel = clamp(shortest, finest, Math.max(finest, size / FEWEST_PIXELS));
  return { layers, bounds, pixel };
}

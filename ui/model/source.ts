/** A selection with all that the panel works out from it once. */
import type { Bounds } from "../../shared/bezier/cubic";
import type { Selection } from "../../shared/job/types";
import type { Steps } from "../../shared/steps";
import { type Artwork, artworkInSteps, boundsOf, isSamePlace, segmentLengths } from "./artwork";
import { type PathGraph, pathGraph } from "./path-graph";

export interface Source {
  readonly selection: Selection;
  readonly artwork: Artwork;
  readonly bounds: Bounds;
  /** Before any ends are joined. */
  readonly graph: PathGraph;
}

/** Each stage is short, but for a large selection all of them at once would be felt. */
export function* sourceOf(selection: Selection): Steps<Source> {
  const artwork = yield* artworkInSteps(selection.layers);
  yield;
  const bounds = boundsOf(artwork);
  yield;
  const lengths = segmentLengths(artwork);
  yield;
  const graph = pathGraph(artwork, lengths);
  yield;
  return { selection, artwork, bounds, graph };
}

/** By a layer in common or, since a shape may get a new id as it becomes a vector, by its place. */
export function isSameArt(a: Source, b: Source): boolean {
  const ids = new Set(a.selection.layers.map(({ id }) => id));
  return b.selection.layers.some(({ id }) => ids.has(id)) || isSamePlace(a.bounds, b.bounds);
}

/** A selection with all that the panel works out from it once. */
import type { Bounds } from "../../shared/geometry/cubic";
import { grown } from "../../shared/graph/bounds";
import type { Selection } from "../../shared/job/protocol/types";
import { autoJoinDistance } from "../../shared/job/settings";
import type { Steps } from "../../shared/steps";
import { type Artwork, artworkInSteps, boundsOf, isSamePlace, segmentLengths } from "./artwork";
import { strokeReach } from "./figures";
import { type PathGraph, pathGraph } from "./path-graph";

export interface PreviewSource {
  readonly selection: Selection;
  readonly artwork: Artwork;
  /** With the strokes. */
  readonly bounds: Bounds;
  /** Points that are this close, in canvas pixels, are at one place but for rounding. */
  readonly touch: number;
  /** Before any ends are joined. */
  readonly graph: PathGraph;
}

/** Each stage is short, but for a large selection all of them at once would be felt. */
export function* sourceOf(selection: Selection): Steps<PreviewSource> {
  const artwork = yield* artworkInSteps(selection.layers);
  yield;
  const bounds = grown(boundsOf(artwork), strokeReach(selection.layers));
  yield;
  const lengths = segmentLengths(artwork);
  yield;
  const touch = autoJoinDistance(selection.size);
  const graph = pathGraph(artwork, lengths, touch);
  yield;
  return { selection, artwork, bounds, touch, graph };
}

/** By a layer in common or, since a shape may get a new id as it becomes a vector, by its place. */
export function isSameArt(a: PreviewSource, b: PreviewSource): boolean {
  const ids = new Set(a.selection.layers.map(({ id }) => id));
  return b.selection.layers.some(({ id }) => ids.has(id)) || isSamePlace(a.bounds, b.bounds);
}

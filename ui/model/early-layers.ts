/** What there is to show of a long job before its result: the layers that are finished, among those that are not. */
import type { MergedLayer, SourceLayer } from "../../shared/job/protocol/types";

export interface EarlyLayers {
  /** The finished ones, and then the rest as they were. */
  readonly layers: readonly (MergedLayer | SourceLayer)[];
  readonly finished: readonly MergedLayer[];
}

export function earlyLayersOf(sources: readonly SourceLayer[], finished: readonly MergedLayer[]): EarlyLayers {
  const done = new Set(finished.flatMap(({ id, absorbedIds }) => [id, ...absorbedIds]));
  return { layers: [...finished, ...sources.filter(({ id }) => !done.has(id))], finished };
}

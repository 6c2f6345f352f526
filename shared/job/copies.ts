/** Keep a copy: which layers cannot have a hidden copy beside them, and the notes that say so before Merge. */
import { nameAll } from "./layer-names";
import type { JobResult, Note, SourceLayer } from "./types";

/** The layers that the result changes or removes, and that get no copy. */
export function withoutCopy(layers: readonly SourceLayer[], result: JobResult): SourceLayer[] {
  const unchanged = new Set(result.layers.filter(({ changed }) => !changed).map(({ id }) => id));
  return layers.filter(({ id, traits }) => traits?.copyRefusal && !unchanged.has(id));
}

/** One note for each reason. */
export function copyNotes(layers: readonly SourceLayer[], result: JobResult): Note[] {
  const refused = withoutCopy(layers, result);
  return [...new Set(refused.map(({ traits }) => traits?.copyRefusal))].map((reason) => {
    const alike = refused.filter(({ traits }) => traits?.copyRefusal === reason);
    const text = `No copy of ${nameAll(alike.map(({ name }) => name))} is kept: ${reason}.`;
    return { text, layerIds: alike.map(({ id }) => id) };
  });
}

/** What the sandbox says to the user in its own words. */
import { counted, describeFound, formatCount, quoteName, summarize } from "../shared/job/notes/summary";
import type { JobResult, SkippedLayer } from "../shared/job/protocol/types";
import type { SelectionReading } from "./read/reading";

export const NOTHING_CHANGED = "Nothing was changed.";
/** Paths that were written back have been rounded anew, and the history has a step more. */
export const NOTHING_MERGED = "Nothing was merged.";
/** Figma cuts a toast at this many characters. */
const TOAST_LENGTH = 100;

/** The cause comes first, and is shortened so that the state of the document is never what Figma cuts off. */
export function toast(cause: string, state = ""): string {
  const ending = state && ` ${state}`;
  const room = TOAST_LENGTH - ending.length;
  return (cause.length > room ? `${cause.slice(0, room - 1).replace(/[\ud800-\udbff]$/, "")}…` : cause) + ending;
}

/** The least important comes last, where a toast is cut. Such as "412 → 38 points, within 0.5 px. 3 layers joined into 1. Also changed: stroke". */
export function describeMerge(result: JobResult, { layers, skipped }: SelectionReading, keepCopy: boolean): string {
  const joined = result.layers.filter(({ absorbedIds }) => absorbedIds.length > 0);
  const joinedLayers = joined.reduce((sum, { absorbedIds }) => sum + 1 + absorbedIds.length, 0);
  const unchanged = new Set(result.layers.filter(({ changed }) => !changed).map(({ id }) => id));
  const shapes = layers.filter(({ source }) => source.traits.shape && !unchanged.has(source.id));
  const unlike = result.unlikeLayers?.layerIds.length ?? 0;
  const copies = counted(layers.length - unchanged.size, "hidden copy", "hidden copies");
  const sentences = [
    summarize(result),
    joined.length > 0 && `${counted(joinedLayers, "layer")} joined into ${formatCount(joined.length)}`,
    unlike > 0 && `${counted(unlike, "layer")} not joined: they look different`,
    result.alsoChanges.length > 0 && `Also changed: ${result.alsoChanges.join(", ")}`,
    keepCopy && result.changed && `${result.tidied ? "Hidden original" : copies} kept`,
    shapes.length > 0 && `${counted(shapes.length, "shape")} flattened`,
    skipped.length > 0 && describeSkipped(skipped),
    // The first sentence has counted the live corners.
    result.changed && result.found && describeFound({ ...result.found, liveCorners: 0 }),
  ];
  return sentences.filter(Boolean).join(". ");
}

/** Why a command opens the panel. */
export function describeHeldBack({ alsoChanges }: JobResult): string {
  return toast(`This merge would also change: ${alsoChanges.join(", ")}.`, "Check the preview first.");
}

/** How much of a merge the document shows, in layers of the selection. */
export interface Standing {
  readonly hasWritten: boolean;
  readonly merged: number;
  readonly planned: number;
  /** Those that are still there, though their art was written into a merged layer. */
  readonly leftOver: number;
}

/** What a merge that stopped has left in the document. */
export function describeStanding({ hasWritten, merged, planned, leftOver }: Standing): string {
  if (merged === 0) return hasWritten ? NOTHING_MERGED : NOTHING_CHANGED;
  const doubled = leftOver > 0 ? `, ${formatCount(leftOver)} may show twice` : "";
  return `${formatCount(merged)} of ${counted(planned, "layer")} merged${doubled}: undo on the canvas.`;
}

export function describeError(error: unknown): string {
  // Figma starts its messages with the name of the call, which means nothing to a designer.
  const text = (error instanceof Error ? error.message : String(error)).replace(/^in \w+: /, "");
  return /[.!?…]$/.test(text) ? text : `${text}.`;
}

/** Such as "3 skipped: “Logo” is locked, …". */
export function describeSkipped(skipped: readonly SkippedLayer[]): string {
  const [{ name, reason }] = skipped;
  return `${formatCount(skipped.length)} skipped: ${quoteName(name)} ${reason}${skipped.length > 1 ? ", …" : ""}`;
}

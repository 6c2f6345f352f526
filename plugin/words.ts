/** What the sandbox says to the user in its own words. */
import { quoteName } from "../shared/job/summary";
import type { SkippedLayer } from "../shared/job/types";

export function describeError(error: unknown): string {
  // Figma starts its messages with the name of the call, which means nothing to a designer.
  const text = (error instanceof Error ? error.message : String(error)).replace(/^in \w+: /, "");
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

/** Such as "Skipped: “Logo” is locked (and 2 more)". */
export function describeSkipped(skipped: readonly SkippedLayer[]): string {
  const [{ name, reason }] = skipped;
  return `Skipped: ${quoteName(name)} ${reason}${skipped.length > 1 ? ` (and ${skipped.length - 1} more)` : ""}`;
}

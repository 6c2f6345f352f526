/**
 * The playground marks the layers that it imports with what their SVG file can hold, so that a merge makes nothing
 * that could not be saved. The mark is this plugin's private data, which nothing writes in Figma.
 */
import type { LayerTraits, MergedLayer } from "../../shared/job/protocol/types";

export interface ImportMark {
  /** Layers become one only if they have the same. */
  readonly id: string;
  /** Words that can follow the layer's name. */
  readonly reason: string;
  /** The file may paint it otherwise than the layer shows, so it is not plain, and Tidy layers leaves it alone. */
  readonly isFixed?: boolean;
  /** Why it cannot become a live stroke, in words that can follow its name. */
  readonly keepsOutline?: string;
}

export function importMarkOf(node: SceneNode): ImportMark | null {
  try {
    return JSON.parse(node.getPluginData("enclosure") || "null");
  } catch {
    // A development copy whose manifest has no id may not read plugin data.
    return null;
  }
}

export function withMark(enclosure: LayerTraits["enclosure"], mark: ImportMark | null): LayerTraits["enclosure"] {
  return mark ? { id: `${enclosure?.id ?? ""} marked ${mark.id}`, reason: mark.reason } : enclosure;
}

/** Tells the playground how much of its tolerance an imported layer has left for rounding. */
export function recordMerge(node: SceneNode, accuracy: Pick<MergedLayer, "tolerance" | "deviation">): void {
  if (importMarkOf(node)) node.setPluginData("merged", JSON.stringify(accuracy));
}

/**
 * The playground marks the layers that it imports with what their SVG file can hold, so that a merge makes nothing
 * that could not be saved. The mark is this plugin's private data, which nothing writes in Figma.
 */
import type { LayerTraits } from "../../shared/job/protocol/types";

export interface ImportMark {
  /** Layers become one only if they have the same. */
  readonly id: string;
  /** Words that can follow the layer's name. */
  readonly reason: string;
  /** The file may paint it otherwise than the layer shows, so only its path may change. */
  readonly isFixed?: boolean;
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

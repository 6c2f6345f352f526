/**
 * Figma stores a layer's place relative to its group, so a merge that changes a group's box rewrites the places of
 * all the layers in it. Their boxes on the canvas tell a report of that from a move by the user.
 */
import type { Steps } from "../../shared/steps";
import type { PaintBox } from "../paints";
import type { ReadLayer } from "../read/layer";
import { holdersOf, isSamePlace } from "../read/stamp";

export type Siblings = ReadonlyMap<string, PaintBox & { readonly node: SceneNode }>;

/** By id, the layers in the groups around the planned ones, as they lie before the first write. */
export function* readSiblings(planned: readonly ReadLayer[]): Steps<Siblings> {
  const siblings = new Map<string, PaintBox & { node: SceneNode }>();
  const visited = new Set<SceneNode>();
  for (const layer of planned) {
    for (const holder of layer.node.removed ? [] : holdersOf(layer.node)) {
      if (visited.has(holder)) break;
      visited.add(holder);
      if (holder.removed || "layoutMode" in holder || holder.type === "SECTION" || !("children" in holder)) continue;
      for (const node of holder.children) {
        yield;
        if (node.removed) continue;
        siblings.set(node.id, { node, width: node.width, height: node.height, transform: node.absoluteTransform });
      }
    }
    yield;
  }
  return siblings;
}

export function liesStill(siblings: Siblings, id: string): boolean {
  const before = siblings.get(id);
  if (!before || before.node.removed) return false;
  const { width, height, absoluteTransform } = before.node;
  const isSameSize = width === before.width && height === before.height;
  return isSameSize && isSamePlace(absoluteTransform, before.transform as Transform);
}

/**
 * Undoes a merge that stopped half way. `triggerUndo()` takes back the user's own last step if the plugin has none, so
 * it is called only while the first write still shows.
 */
import { vertexCount } from "../../shared/job/packed-network";
import type { Steps } from "../../shared/steps";
import type { ReadLayer } from "../read/layer";
import { looksAs, type Stamp } from "../read/stamp";
import { isPathNode } from "../read/targets";

/** Whether a layer is other than it was read. Welding two ends that coincide changes only the count of points. */
export function showsWrite({ node, source }: ReadLayer, stamp: Stamp | undefined): boolean {
  if (!looksAs(node, stamp)) return true;
  return isPathNode(node) && node.vectorNetwork.vertices.length !== vertexCount(source.network);
}

/** By Figma's documentation the edits since the last commit are undone; by reports, only committed ones. */
export function* takeBack(isWritten: () => boolean): Steps<boolean> {
  for (const commitsFirst of [false, true]) {
    if (!isWritten()) return true;
    if (commitsFirst) figma.commitUndo();
    figma.triggerUndo();
    yield;
  }
  return !isWritten();
}

export function reselect(page: PageNode, nodes: readonly SceneNode[]): void {
  const selected = new Set(page.selection);
  const wanted = nodes.filter((node) => selected.has(node) || !node.removed);
  if (wanted.length !== selected.size || !wanted.every((node) => selected.has(node))) page.selection = wanted;
}

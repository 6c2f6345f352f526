/**
 * Keep a copy: hidden clones of the layers that become one result, just behind it. The result stays the very layer
 * that was selected, with its id and all that hangs on it, and until the merge ends a clone can simply be removed.
 */
import { compose, invert } from "../../shared/geometry/transform";
import { operandsOf } from "../read/attachments";
import { copyName, isKeptCopy } from "../read/copy-place";
import type { ReadLayer } from "../read/layer";
import type { OtherEdits } from "./other-edits";

/** The relative transform that a sibling of `neighbour` needs to lie where `node` does. */
function placeBeside(neighbour: SceneNode, node: SceneNode): Transform {
  if (neighbour.parent?.id === node.parent?.id) return node.relativeTransform;
  const fromCanvas = compose(neighbour.relativeTransform, invert(neighbour.absoluteTransform));
  return compose(fromCanvas, node.absoluteTransform) as Transform;
}

export class KeptCopies {
  private readonly unfinished = new Set<SceneNode>();
  private readonly finished: SceneNode[] = [];

  constructor(
    private readonly survivor: ReadLayer,
    private readonly otherEdits: OtherEdits,
  ) {}

  /** Each goes in front of those added before it. It is one synchronous step, so nobody sees the clone show. */
  add({ node }: ReadLayer): void {
    const neighbour = this.survivor.closedHolder ?? this.survivor.node;
    const { parent } = neighbour;
    if (!parent) throw new Error("The layer is no longer on the page.");
    const copy = node.clone();
    this.unfinished.add(copy);
    for (const { id } of [copy, ...operandsOf(copy)]) this.otherEdits.replaced.add(id);
    // Before it enters the parent: there it must never show, take room, mask anything or be exported.
    if (copy.boundVariables?.visible) copy.setBoundVariable("visible", null);
    copy.visible = false;
    if (copy.isMask) copy.isMask = false;
    if (copy.exportSettings.length > 0) copy.exportSettings = [];
    copy.name = copyName(node.name);
    parent.insertChild(parent.children.indexOf(neighbour), copy);
    if ("layoutMode" in parent && parent.layoutMode !== "NONE") copy.layoutPositioning = "ABSOLUTE";
    copy.relativeTransform = placeBeside(neighbour, node);
    this.unfinished.delete(copy);
    this.finished.push(copy);
  }

  /** For a layer that stays as it was. A copy that someone has shown or renamed since is theirs. */
  discard(): void {
    for (const copy of this.unfinished) if (!copy.removed) copy.remove();
    for (const copy of this.finished) if (!copy.removed && isKeptCopy(copy)) copy.remove();
  }
}

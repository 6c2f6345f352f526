/**
 * Keep a copy: hidden clones of the layers that become one result, just behind it. The result stays the very layer
 * that was selected, with its id and all that hangs on it, and until the merge ends a clone can simply be removed.
 */
import { compose, invert } from "../../shared/geometry/transform";
import { operandsOf } from "../read/attachments";
import { copyName, isKeptCopy } from "../read/copy-place";
import type { ReadLayer } from "../read/layer";
import { holdersOf } from "../read/stamp";
import type { OtherEdits } from "./other-edits";

/** The relative transform that a sibling of `neighbour` needs to lie where `node` does. */
function placeBeside(neighbour: SceneNode, node: SceneNode): Transform {
  if (neighbour.parent?.id === node.parent?.id) return node.relativeTransform;
  const fromCanvas = compose(neighbour.relativeTransform, invert(neighbour.absoluteTransform));
  return compose(fromCanvas, node.absoluteTransform) as Transform;
}

/** The clone is on the page, and is never exported. */
function cloneOf(node: ReadLayer["node"], otherEdits: OtherEdits, made: Set<SceneNode>): ReadLayer["node"] {
  const copy = node.clone();
  made.add(copy);
  for (const { id } of [copy, ...operandsOf(copy)]) otherEdits.replaced.add(id);
  if (copy.exportSettings.length > 0) copy.exportSettings = [];
  return copy;
}

/** Takes a layer off the page and puts it just behind `neighbour`, where it takes no room. */
function putBehind(neighbour: SceneNode, copy: ReadLayer["node"] | GroupNode): void {
  const { parent } = neighbour;
  if (!parent) throw new Error("The layer is no longer on the page.");
  parent.insertChild(parent.children.indexOf(neighbour), copy);
  if ("layoutMode" in parent && parent.layoutMode !== "NONE") copy.layoutPositioning = "ABSOLUTE";
}

/** A copy that someone has shown or renamed since is theirs. */
function discardCopies(unfinished: ReadonlySet<SceneNode>, finished: readonly SceneNode[]): void {
  for (const copy of unfinished) if (!copy.removed) copy.remove();
  for (const copy of finished) if (!copy.removed && isKeptCopy(copy)) copy.remove();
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
    const copy = cloneOf(node, this.otherEdits, this.unfinished);
    // Before it enters the parent: there it must never show, take room or mask anything.
    if (copy.boundVariables?.visible) copy.setBoundVariable("visible", null);
    copy.visible = false;
    if (copy.isMask) copy.isMask = false;
    copy.name = copyName(node.name);
    putBehind(neighbour, copy);
    copy.relativeTransform = placeBeside(neighbour, node);
    this.unfinished.delete(copy);
    this.finished.push(copy);
  }

  /** For a layer that stays as it was. */
  discard(): void {
    discardCopies(this.unfinished, this.finished);
  }
}

/** Whether a copy of the layer can lie in a group with the others. Any other is copied by itself, if it changes. */
export function fitsInOriginal({ source: { traits } }: ReadLayer): boolean {
  return !traits.shape && !traits.copyRemark && !traits.isPlacedByLayout;
}

/**
 * Tidy layers removes hundreds of layers and leaves others as they are, and only all of them make the picture. So they
 * are copied into one hidden group for each frame, with their names and in their order.
 */
export class KeptOriginal {
  private readonly unfinished = new Set<SceneNode>();
  private readonly groups = new Map<string | undefined, GroupNode>();

  constructor(private readonly otherEdits: OtherEdits) {}

  /** Each goes in front of those added before it, in one synchronous step. */
  add({ node, source: { traits } }: ReadLayer): void {
    const copy = cloneOf(node, this.otherEdits, this.unfinished);
    const known = this.groups.get(traits.frame?.id);
    if (known) known.appendChild(copy);
    else {
      const outermost: SceneNode | undefined = holdersOf(node)[traits.groups.length - 1];
      const group = figma.group([copy], figma.currentPage);
      this.unfinished.add(group);
      this.otherEdits.replaced.add(group.id);
      group.visible = false;
      group.name = copyName(outermost?.name ?? traits.frame?.name ?? node.name);
      putBehind(outermost ?? node, group);
      this.groups.set(traits.frame?.id, group);
    }
    // A group does not count in a relative transform, so the numbers hold anywhere in the frame.
    copy.relativeTransform = node.relativeTransform;
    this.unfinished.clear();
  }

  discard(): void {
    discardCopies(this.unfinished, [...this.groups.values()]);
  }
}

/** Keep a copy: where the hidden copy of a layer can lie without acting on the layers around it. */
import { quoteName } from "../../shared/job/notes/summary";

/** A layer that takes no copy, which lies beside it instead. */
export interface ClosedHolder {
  readonly node: SceneNode;
  /** What a copy in it would disturb, such as "the component". */
  readonly disturbed: string;
  /** Whether the frames within it take none either. */
  readonly closesFrames: boolean;
}

const COPY_SUFFIX = " (original)";

/** A layer more in one of these shows in every instance or repetition, or becomes an operand. */
const CLOSED_TYPES: Partial<Record<NodeType, string>> = {
  COMPONENT: "the component",
  COMPONENT_SET: "the component",
  INSTANCE: "the instance",
  BOOLEAN_OPERATION: "the boolean operation",
  TRANSFORM_GROUP: "the repeat",
};

export function copyName(name: string): string {
  return name + COPY_SUFFIX;
}

export function isKeptCopy(node: SceneNode): boolean {
  return !node.visible && node.name.endsWith(COPY_SUFFIX);
}

/**
 * The outermost layer that a copy of a child of `node` must stay out of, given that for `node` itself. A grid would
 * give the copy a cell, and a group that auto layout places might count it in its box.
 */
export function closedHolderIn(
  node: SceneNode,
  outer: ClosedHolder | null,
  { isMask, isLaidOut }: { isMask: boolean; isLaidOut: boolean },
): ClosedHolder | null {
  if (outer?.closesFrames) return outer;
  const disturbed = isMask ? "the mask" : CLOSED_TYPES[node.type];
  if (disturbed) return { node, disturbed, ...outer, closesFrames: true };
  if (isLaidOut) return outer ?? { node, disturbed: "the auto layout", closesFrames: false };
  return "layoutMode" in node ? null : outer;
}

/** How the copy differs from one just like the layer and beside it, in words that can follow "The copy". */
export function copyRemark(holder: ClosedHolder | null, isMask: boolean): string | undefined {
  if (!holder) return isMask ? "will not be a mask, to leave what is masked as it is" : undefined;
  return `will lie outside ${quoteName(holder.node.name)}, to leave ${holder.disturbed} as it is`;
}

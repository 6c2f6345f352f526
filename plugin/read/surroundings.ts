/** What the layers around a layer mean for merging it. Worked out on the way down from the page. */
import { transformBounds } from "../../shared/geometry/transform";
import { intersect } from "../../shared/graph/bounds";
import type { LayerTraits } from "../../shared/job/protocol/types";
import { isPlaced } from "../paints";
import { attachmentsOf } from "./attachments";
import { type ClosedHolder, closedHolderIn } from "./copy-place";

export interface LayerSurroundings extends Pick<
  LayerTraits,
  "enclosure" | "clip" | "opacity" | "attachments" | "frame" | "groups" | "isInComponent"
> {
  /** Those that these add to; null on the page itself. */
  readonly outer: LayerSurroundings | null;
  /** Why a layer here must not be edited, in words that can follow its name. */
  readonly refusal: string | null;
  readonly isInInstance: boolean;
  /** The effects and blend modes of the layers around, as text to compare. */
  readonly effects: string;
  readonly hasAutoLayout: boolean;
  readonly isGrid: boolean;
  /** Auto layout places a group around the layer, so the layer's box counts in that. */
  readonly isPlaced: boolean;
  readonly isInBoolean: boolean;
  readonly isInMask: boolean;
  /** A layer around takes its box from this one, and places a paint or its copies by it. */
  readonly goesByBox: boolean;
  readonly closedHolder: ClosedHolder | null;
}

export const ON_THE_PAGE: LayerSurroundings = {
  outer: null,
  refusal: null,
  isInInstance: false,
  enclosure: null,
  clip: null,
  opacity: 1,
  effects: "",
  attachments: [],
  frame: null,
  groups: [],
  isInComponent: false,
  hasAutoLayout: false,
  isGrid: false,
  isPlaced: false,
  isInBoolean: false,
  isInMask: false,
  goesByBox: false,
  closedHolder: null,
};

/** Art that left one of these for another layer would change more than its place in the tree. */
const ENCLOSING: Partial<Record<NodeType, string>> = {
  COMPONENT: "is inside a component",
  SLOT: "is inside a slot",
  TRANSFORM_GROUP: "is inside a repeat",
};

export function isMask(node: SceneNode): boolean {
  return "isMask" in node && node.isMask;
}

export function isPlacedByLayout(node: SceneNode, around: LayerSurroundings): boolean {
  return around.isPlaced || (around.hasAutoLayout && "layoutPositioning" in node && node.layoutPositioning === "AUTO");
}

export function refusalOf(node: SceneNode, around: LayerSurroundings): string | null {
  if (around.refusal) return around.refusal;
  if (around.isInInstance && node.type !== "SLOT") return "is inside an instance";
  if (node.locked) return "is locked";
  if (!node.visible) return "is hidden";
  return node.type === "INSTANCE" ? "is an instance" : null;
}

/** The clip that a frame adds, or the enclosure that stands for it when the frame is not upright. */
function clipping(node: SceneNode, around: LayerSurroundings): Partial<LayerSurroundings> {
  if (!("clipsContent" in node && node.clipsContent)) return {};
  const transform = node.absoluteTransform;
  const [[a, c], [b, d]] = transform;
  if (Math.abs(a * c) + Math.abs(a * b) + Math.abs(c * d) > 1e-6) {
    return { enclosure: { id: node.id, reason: "is in a turned frame that clips its content" } };
  }
  const box = transformBounds(transform, { minX: 0, minY: 0, maxX: node.width, maxY: node.height });
  return { clip: around.clip ? intersect(around.clip, box) : box };
}

export function effectsOf(node: SceneNode): string {
  return "effects" in node && node.effects.length > 0 ? JSON.stringify(node.effects) : "";
}

export function blendModeOf(node: SceneNode): string {
  const mode = "blendMode" in node ? node.blendMode : "NORMAL";
  return mode === "NORMAL" || mode === "PASS_THROUGH" ? "" : mode;
}

function placesByBox(node: SceneNode): boolean {
  if (node.type !== "BOOLEAN_OPERATION") return node.type === "TRANSFORM_GROUP";
  return node.fills === figma.mixed || isPlaced({ paints: [...node.fills, ...node.strokes], styleId: "" });
}

/** The surroundings of the children of `node`. */
export function inside(node: SceneNode, around: LayerSurroundings): LayerSurroundings {
  const { type } = node;
  const isFrame = "layoutMode" in node;
  const reason = isMask(node) ? "is part of a mask" : ENCLOSING[type];
  const ownRefusal = node.locked ? "is inside a locked layer" : node.visible ? null : "is inside a hidden layer";
  const isGrid = isFrame && node.layoutMode === "GRID";
  const isPlacedGroup = !isFrame && isPlacedByLayout(node, around);
  return {
    outer: around,
    refusal: around.refusal ?? ownRefusal,
    isInInstance: type === "INSTANCE" || (around.isInInstance && type !== "SLOT"),
    enclosure: reason ? { id: node.id, reason } : around.enclosure,
    clip: around.clip,
    opacity: around.opacity * ("opacity" in node ? node.opacity : 1),
    effects: around.effects + effectsOf(node) + blendModeOf(node),
    attachments: [...around.attachments, ...attachmentsOf(node)],
    frame: isFrame || type === "SECTION" ? { id: node.id, name: node.name } : around.frame,
    groups: node.type === "GROUP" ? [{ id: node.id, size: node.children.length }, ...around.groups] : [],
    isInComponent: around.isInComponent || type === "COMPONENT",
    isGrid,
    hasAutoLayout: isFrame && node.layoutMode !== "NONE",
    isPlaced: isPlacedGroup,
    isInBoolean: around.isInBoolean || type === "BOOLEAN_OPERATION",
    isInMask: around.isInMask || isMask(node),
    goesByBox: !isFrame && (around.goesByBox || placesByBox(node)),
    closedHolder: closedHolderIn(node, around.closedHolder, {
      isMask: isMask(node),
      isLaidOut: isGrid || isPlacedGroup,
    }),
    ...clipping(node, around),
  };
}

export function underMask(mask: SceneNode, around: LayerSurroundings): LayerSurroundings {
  return { ...around, outer: around, enclosure: { id: `under ${mask.id}`, reason: "is masked" } };
}

function withOuter(around: LayerSurroundings | null): LayerSurroundings[] {
  return around ? [around, ...withOuter(around.outer)] : [];
}

/** The innermost surroundings that all of these lie in. */
export function sharedSurroundings(each: readonly LayerSurroundings[]): LayerSurroundings {
  // The layers of one group have the same, so there are few.
  const chains = [...new Set(each)].map(withOuter);
  return chains[0]?.find((around) => chains.every((chain) => chain.includes(around))) ?? ON_THE_PAGE;
}

/** What a job must know of a layer's style and place. */
import type { LayerTraits } from "../../shared/job/protocol/types";
import { cannotLeaveBox, isBestLeftInBox, isPlaced, isSharedAndPlaced, isVisible, type Paints } from "../paints";
import { attachmentsOf, hasBoundSize } from "./attachments";
import { copyRemark } from "./copy-place";
import { type ImportMark, withMark } from "./import-mark";
import { ownRadiusOf } from "./outline";
import { inkOf, reachOf } from "./sheets";
import { blendModeOf, effectsOf, isMask, isPlacedByLayout } from "./surroundings";
import type { Target } from "./targets";

export interface LayerPaints {
  /** Null where Figma calls them mixed. */
  readonly fills: Paints | null;
  readonly strokes: Paints;
  readonly regionPaints: readonly (Paints | null)[];
}

export function allPaints({ fills, strokes, regionPaints }: LayerPaints): Paints[] {
  return [fills, strokes, ...regionPaints].filter((paints): paints is Paints => paints !== null);
}

export function hasBrush(node: SceneNode): boolean {
  return "complexStrokeProperties" in node && node.complexStrokeProperties?.type === "BRUSH";
}

export function widthProfileOf(node: SceneNode): VariableWidthStrokeProperties | null {
  return ("variableWidthStrokeProperties" in node && node.variableWidthStrokeProperties) || null;
}

function strokeKind({ node }: Target): LayerTraits["stroke"] {
  if (hasBrush(node) || (widthProfileOf(node)?.widthProfile ?? "UNIFORM") !== "UNIFORM") return "stretched";
  const isDynamic = "complexStrokeProperties" in node && node.complexStrokeProperties?.type === "DYNAMIC";
  return isDynamic || node.dashPattern.length > 0 ? "dashed" : "plain";
}

/** Why the layer must keep the very box that it has, in words that can follow its name. */
export function reasonForFixedBox({ node, around }: Target, paints: LayerPaints): string | null {
  if (isPlacedByLayout(node, around)) return "is placed by auto layout";
  if (hasBoundSize(node)) return "has a size variable";
  if (isSharedAndPlaced(paints.strokes)) return "has a stroke style that is placed by its box";
  return allPaints(paints).some(cannotLeaveBox) ? "has a paint that is placed by its box" : null;
}

function isPaintedByBox(paints: LayerPaints): boolean {
  // The layer's fills are not rewritten once a region has its own.
  const isShared = paints.fills !== null && isPlaced(paints.fills) && paints.regionPaints.some((own) => own);
  return isShared || allPaints(paints).some(isBestLeftInBox);
}

function reasonToStayAlone(target: Target, paints: LayerPaints, stroke: LayerTraits["stroke"]): string | null {
  if (isMask(target.node)) return "is a mask";
  if (target.around.isInBoolean) return "is part of a boolean operation";
  return stroke === "stretched" ? "has a brush or a variable width" : reasonForFixedBox(target, paints);
}

function styleOf({ node, around }: Target, strokes: Paints, opacity: number): LayerTraits["style"] {
  const text = (...values: unknown[]): string =>
    JSON.stringify(values.map((value) => (value === figma.mixed ? "mixed" : value)));
  const { strokeWeight, strokeAlign, strokeJoin, strokeMiterLimit, dashPattern } = node;
  const dynamics = "complexStrokeProperties" in node && node.complexStrokeProperties;
  // A gradient or an image goes by its own layer's box, so it looks different on any other.
  const box = isPlaced({ ...strokes, paints: strokes.paints.filter(isVisible) }) && node.id;
  const stroke = text(strokes, box, strokeWeight, strokeAlign, strokeJoin, strokeMiterLimit, dashPattern, dynamics);
  return {
    stroke: strokes.paints.some(isVisible) ? stroke : "",
    opacity: opacity.toFixed(4),
    effects: around.effects + effectsOf(node),
    "blend mode": blendModeOf(node),
    "corner smoothing": text(("cornerSmoothing" in node && node.cornerSmoothing) || 0),
    "effect style": node.effectStyleId,
    constraints: text("constraints" in node && node.constraints),
    variables: text(node.boundVariables?.opacity, node.boundVariables?.strokeWeight),
  };
}

export function readTraits(
  target: Target,
  paints: LayerPaints,
  relativeTransform: Transform,
  mark: ImportMark | null,
): LayerTraits {
  const { node, shape, around } = target;
  const stroke = strokeKind(target);
  const opacity = around.opacity * node.opacity;
  const reason = reasonToStayAlone(target, paints, stroke);
  return {
    shape,
    style: styleOf(target, paints.strokes, opacity),
    filled: [paints.fills, ...paints.regionPaints].some((fills) => fills?.paints.some(isVisible)),
    opacity,
    enclosure: reason ? { id: node.id, reason } : withMark(around.enclosure, mark),
    clip: around.clip,
    keepsBox: isPlacedByLayout(node, around) || hasBoundSize(node) || around.goesByBox || isPaintedByBox(paints),
    isPlacedByLayout: isPlacedByLayout(node, around),
    reshapesCorners: ownRadiusOf(target) > 0 || ("cornerSmoothing" in node && node.cornerSmoothing > 0),
    copyRemark: copyRemark(around.closedHolder, isMask(node)),
    isInComponent: around.isInComponent,
    attachments: [...around.attachments, ...attachmentsOf(node)],
    frame: around.frame,
    groups: around.groups,
    between: [],
    ink: inkOf(node, ([] as Paint[]).concat(...allPaints(paints).map(({ paints }) => paints))),
    reach: reachOf(node),
    stroke,
    offset: Math.max(Math.abs(relativeTransform[0][2]), Math.abs(relativeTransform[1][2])),
  };
}

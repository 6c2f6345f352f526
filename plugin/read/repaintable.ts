/** Whether a layer's colours tell all of its look, and whether Tidy layers and Live strokes may change its paints. */
import { transformBounds } from "../../shared/geometry/transform";
import { shows } from "../../shared/job/join/groups";
import type { LayerTraits } from "../../shared/job/protocol/types";
import { isVisible, type Paints } from "../paints";
import type { ImportMark } from "./import-mark";
import type { LayerOutline } from "./outline";
import { isMask, type LayerSurroundings } from "./surroundings";
import type { Target } from "./targets";
import { allPaints, type LayerPaints } from "./traits";

/** All that is read of a layer before these questions are asked. */
export interface LayerFacts {
  readonly target: Target;
  readonly paints: LayerPaints;
  readonly outline: LayerOutline;
  readonly traits: LayerTraits;
  readonly mark: ImportMark | null;
}

/** Effects that go by all that a layer paints, and so treat a stroke as they did the fill. */
const EFFECTS_OF_ANY_PAINT: readonly Effect["type"][] = ["DROP_SHADOW", "LAYER_BLUR"];

/** A variable may have another colour, or none, in another mode. */
function isFlat(paint: Paint): boolean {
  return paint.type === "SOLID" && (paint.blendMode ?? "NORMAL") === "NORMAL" && !paint.boundVariables?.color;
}

/**
 * `shared` are the surroundings of the whole selection. What they do to all of it, such as the clip or the shadow of a
 * frame, does not change which layer hides which.
 */
export function isPlain({ target, paints, outline, traits, mark }: LayerFacts, shared: LayerSurroundings): boolean {
  const { node, around } = target;
  const isCut =
    around.clip !== shared.clip && !shows(around.clip, transformBounds(node.absoluteTransform, outline.bounds));
  if (mark?.isFixed || isCut || around.enclosure || around.isInBoolean || isMask(node)) return false;
  const hasEffect = traits.style.effects !== shared.effects || traits.style["blend mode"] !== "";
  if (hasEffect || traits.attachments.length > shared.attachments.length) return false;
  const isDrawnOnItsPath = traits.stroke === "plain" && !outline.hasRadii;
  return (
    isDrawnOnItsPath &&
    !node.boundVariables?.opacity &&
    allPaints(paints).every((own) => own.paints.filter(isVisible).every(isFlat))
  );
}

/** A hidden paint or a style would be lost with a new colour. */
function isOnePaintAtMost({ paints, styleId }: Paints): boolean {
  return styleId === "" && paints.length <= 1 && paints.every(isVisible);
}

/** For a plain layer. Whether its stroke is a hairline of its own colour is for Tidy layers to judge. */
export function mayBeTidied({ target: { node, around }, paints, traits }: LayerFacts): boolean {
  // A group's opacity acts on its layers together, and not on each as the look has it.
  if (traits.shape || traits.keepsBox || around.closedHolder || around.opacity < 1) return false;
  if (Object.keys(node.boundVariables ?? {}).length > 0 || node.effectStyleId) return false;
  const { fills, strokes, regionPaints } = paints;
  return fills !== null && [fills, strokes].every(isOnePaintAtMost) && regionPaints.every((own) => !own);
}

/** Why the layer's fill cannot become a live stroke, in words that can follow its name. Only a filled one has any. */
export function reasonToKeepOutline({
  target: { node, around },
  paints,
  traits,
  mark,
}: LayerFacts): string | undefined {
  if (!traits.filled) return undefined;
  if (mark?.keepsOutline) return mark.keepsOutline;
  if (paints.strokes.paints.length > 0) return "has a stroke already";
  if (isMask(node)) return "is a mask";
  if (around.isInMask) return "is part of a mask";
  if (around.isInBoolean) return "is part of a boolean operation";
  if (around.isInComponent) return "is in a component, whose instances may override its fill";
  if (!paints.fills || paints.regionPaints.some((own) => own)) return "has regions with fills of their own";
  if (traits.stroke !== "plain" || node.boundVariables?.strokeWeight)
    return "has dashes or other settings for a stroke";
  const goesByFill = node.effects.some(
    ({ type, visible }) => visible !== false && !EFFECTS_OF_ANY_PAINT.includes(type),
  );
  return goesByFill ? "has an effect that goes by its fill" : undefined;
}

/** Reads layers as far as they can cover one another: where they paint, and whether in one colour. */
import type { Bounds } from "../../shared/geometry/cubic";
import { transformBounds } from "../../shared/geometry/transform";
import { overlap } from "../../shared/graph/bounds";
import type { LayerCover } from "../../shared/job/protocol/types";
import type { Steps } from "../../shared/steps";
import { isVisible } from "../paints";
import { blendModeOf, effectsOf } from "./surroundings";

/** A layer on the way from one selected layer to the next. Of one that is entered, only its own paints count. */
export interface Passed {
  readonly node: SceneNode;
  readonly isEntered: boolean;
}

/** The colour of paints that all have the same one. */
export function inkOf(node: SceneNode, paints: readonly Paint[]): LayerCover["ink"] {
  if (effectsOf(node) || blendModeOf(node)) return null;
  const inks = paints
    .filter(isVisible)
    .map((paint) =>
      paint.type === "SOLID" && (paint.blendMode ?? "NORMAL") === "NORMAL" ? JSON.stringify(paint.color) : null,
    );
  return inks.every((ink) => ink === inks[0]) ? (inks[0] ?? null) : null;
}

/** How far a layer paints beyond its path. A whole stroke weight leaves room for caps, joins and outside strokes. */
export function reachOf(node: SceneNode & MinimalStrokesMixin & BlendMixin): number {
  const { strokes, strokeWeight, effects } = node;
  const stroke = strokes.some(isVisible) && strokeWeight !== figma.mixed ? strokeWeight : 0;
  const reaches = effects.map((effect) => {
    const shadow =
      effect.type === "DROP_SHADOW" ? Math.hypot(effect.offset.x, effect.offset.y) + (effect.spread ?? 0) : 0;
    return shadow + ("radius" in effect ? effect.radius : 0);
  });
  return stroke + Math.max(0, ...reaches);
}

/** Null where they are mixed, or where the layer draws something other than paints. */
function ownPaintsOf(node: SceneNode): Paint[] | null {
  if (!("fills" in node && "strokes" in node)) return "children" in node ? [] : null;
  return node.fills === figma.mixed ? null : [...node.fills, ...node.strokes].filter(isVisible);
}

/** Adds to `sheets` what a layer paints within `near`, and to `watched` the ids of the layers that this depends on. */
export function* collectSheets(
  { node, isEntered }: Passed,
  near: Bounds,
  sheets: LayerCover[],
  watched: Set<string>,
): Steps<void> {
  yield;
  if (node.removed) return;
  watched.add(node.id);
  // A section or a sticky note has no render bounds.
  const box = node.visible && ("absoluteRenderBounds" in node ? node.absoluteRenderBounds : node.absoluteBoundingBox);
  if (!box) return;
  const bounds = { minX: box.x, minY: box.y, maxX: box.x + box.width, maxY: box.y + box.height };
  if (!overlap(bounds, near)) return;
  const { name } = node;
  const paints = ownPaintsOf(node);
  if (!("children" in node) || node.type === "BOOLEAN_OPERATION") {
    if (!isEntered && paints?.length !== 0) sheets.push({ name, bounds, ink: paints && inkOf(node, paints) });
    return;
  }
  if (paints?.length !== 0) {
    const ownBox = transformBounds(node.absoluteTransform, { minX: 0, minY: 0, maxX: node.width, maxY: node.height });
    sheets.push({ name, bounds: ownBox, ink: paints && inkOf(node, paints) });
  }
  if (isEntered) return;
  if (effectsOf(node) || blendModeOf(node)) sheets.push({ name, bounds, ink: null });
  else for (const child of node.children) yield* collectSheets({ node: child, isEntered }, near, sheets, watched);
}

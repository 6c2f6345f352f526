/** What a merge does to a scene. An edit reshapes, repaints or removes one layer, and no layer changes its place. */
import type { VectorNetwork } from "../graph/types";
import type { Look, StrokeLook } from "./look";

/**
 * The layer's flat fill takes this colour. Its stroke goes, which can only be a hairline that a tracer put over seams.
 */
export interface Recolouring {
  readonly kind: "fill";
  /** "#rrggbbaa", in the place of the look's `fill`. The opacity stays. */
  readonly color: string;
}

/**
 * The paint of the layer's fill moves to a centred stroke. The network's regions, if it has any, keep the fill as well.
 * The cap and the join are the commonest; each vertex has its own.
 */
export interface Restroking extends Required<Pick<StrokeLook, "width" | "cap" | "join" | "miterLimit">> {
  readonly kind: "stroke";
}

export type Repaint = Recolouring | Restroking;

/** `layer` is an index into the scene's layers. A layer may be both reshaped and repainted. */
export type SceneEdit =
  | { readonly kind: "reshape"; readonly layer: number; readonly network: VectorNetwork }
  | { readonly kind: "repaint"; readonly layer: number; readonly paint: Repaint }
  | { readonly kind: "remove"; readonly layer: number };

/** What Tidy layers does to a scene, counting all its layers and their flat colours. */
export interface TidyCounts {
  readonly layersBefore: number;
  readonly layersAfter: number;
  readonly colorsBefore: number;
  readonly colorsAfter: number;
}

/** The look of a layer once it is repainted. A restroked layer shows its fill only in its regions, if it has any. */
export function lookAfter(look: Look, repaint: Repaint): Look {
  if (repaint.kind === "fill") {
    return { ...look, fill: repaint.color, stroke: null };
  }
  const { width, cap, join, miterLimit } = repaint;
  const stroke =
    look.fill === null ? null : { color: look.fill, width, align: "center" as const, cap, join, miterLimit };
  return { ...look, stroke };
}

/** A picture as every host reads it: a Figma selection, an SVG file, or the one network of a library call. */
import type { Bounds } from "../geometry/cubic";
import { largestScale, type Transform } from "../geometry/transform";
import type { VectorNetwork } from "../graph/types";
import type { Look } from "./look";

/** Its network and the width of its stroke are on the canvas. */
export interface SceneLayer {
  readonly network: VectorNetwork;
  readonly look: Look;
  /**
   * It may be removed, recoloured or united with another layer. It is plain, and has no style, variable, link, pin or
   * anything else that would be lost. Any other layer stays as it is, and in its place in the order.
   */
  readonly mayBeTidied?: boolean;
}

export interface Scene<Layer extends SceneLayer = SceneLayer> {
  /** From back to front. */
  readonly layers: readonly Layer[];
  /** The part of the canvas that is shown: a file's viewBox, or the selection as its frames clip it. */
  readonly shown: Bounds;
}

/** The look of a layer whose paint is not known. It is not plain, so it counts as seen and as hiding nothing. */
export const UNKNOWN_LOOK: Look = { fill: null, regionFills: {}, stroke: null, opacity: 1 };

/** A stroke that is scaled unevenly counts with its greatest width. */
export function transformLook(look: Look, transform: Transform): Look {
  const { stroke } = look;
  return stroke ? { ...look, stroke: { ...stroke, width: stroke.width * largestScale(transform) } } : look;
}

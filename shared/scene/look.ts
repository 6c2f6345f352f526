/** How a layer is painted, in the same terms for Figma and SVG. The fit and the preview go by it. */

/** "#rrggbbaa", or null where nothing is painted. A gradient or an image has one colour standing in for it. */
export type Color = string | null;

export interface StrokeLook {
  readonly color: string;
  /** In the layer's coordinates. */
  readonly width: number;
  readonly align: "center" | "inside" | "outside";
  readonly cap: "butt" | "round" | "square";
  readonly join: "miter" | "round" | "bevel";
  /** The longest miter, in stroke widths, as in SVG. Default: 4. */
  readonly miterLimit?: number;
}

export interface Look {
  readonly fill: Color;
  /** By the region's index, for those that do not show the layer's fill. */
  readonly regionFills: Readonly<Record<number, Color>>;
  readonly stroke: StrokeLook | null;
  /** Its own, times that of the layers around it. */
  readonly opacity: number;
  /**
   * The colours tell all: no gradient, image, effect, blend mode, mask or clip shapes the layer, it is drawn once, and
   * nothing may paint it otherwise. Only such a layer is known to hide what lies under it, or to be invisible.
   */
  readonly isPlain?: boolean;
}

/** A vertex's join, as a look names it. */
export const JOIN_NAMES = { MITER: "miter", BEVEL: "bevel", ROUND: "round" } as const;

/** The same for its cap. An arrowhead stands on a flat end. */
export function capNamed(cap: string): StrokeLook["cap"] {
  return cap === "ROUND" ? "round" : cap === "SQUARE" ? "square" : "butt";
}

/** Enough of a layer's style for the preview to paint it. A job does not depend on it, and nothing is written from it. */

/** "#rrggbbaa", or null where nothing is painted. A gradient or an image has one colour standing in for it. */
export type Color = string | null;

export interface StrokeLook {
  readonly color: string;
  /** In the layer's coordinates. */
  readonly width: number;
  readonly align: "center" | "inside" | "outside";
  readonly cap: "butt" | "round" | "square";
  readonly join: "miter" | "round" | "bevel";
}

export interface Look {
  readonly fill: Color;
  /** By the region's index, for those that do not show the layer's fill. */
  readonly regionFills: Readonly<Record<number, Color>>;
  readonly stroke: StrokeLook | null;
  /** Its own, times that of the layers around it. */
  readonly opacity: number;
}

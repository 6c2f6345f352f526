/** What Live strokes takes and gives. */
import type { VectorNetwork } from "../graph/types";
import type { Source } from "../network/options";
import type { StrokeStyle } from "./picture/styles";

export interface RecoverStrokeOptions {
  /**
   * How far the picture may change, in the network's units. It is never more than a quarter of the weight.
   * Default: "auto", which is that, or a 40th of the network's longer side if this is less.
   */
  readonly tolerance?: number | "auto";
  /** Whether the outline is exact or came through a bitmap. Default: "auto". */
  readonly source?: Source | "auto";
  /** An arc between two lines becomes one vertex with a `cornerRadius`. Default: false. */
  readonly liveCorners?: boolean;
}

export interface RecoveredStroke<Paint = unknown> extends StrokeStyle {
  /** The centre lines, with each vertex's cap and join. Its regions are solid parts, and are filled as well. */
  readonly network: VectorNetwork<Paint>;
  readonly weight: number;
  readonly report: {
    readonly segmentsBefore: number;
    readonly segmentsAfter: number;
    /** An upper bound on the distance between what the outline paints and what the stroke does. */
    readonly deviation: number;
    readonly tolerance: number;
  };
}

export interface OutlinedLayer<Paint = unknown> {
  readonly network: VectorNetwork<Paint>;
  /** With `isUniform`, the whole layer has one cap and one join, as an SVG element must. */
  readonly options: RecoverStrokeOptions & { readonly isUniform?: boolean };
}

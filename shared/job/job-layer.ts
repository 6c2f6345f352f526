/** What a host tells the merge of one layer, and what the merge tells it to do to that layer. */
import type { MergeError } from "../errors";
import type { Bounds } from "../geometry/cubic";
import type { Vector } from "../geometry/point";
import type { Transform } from "../geometry/transform";
import type { Findings } from "../modes/mode";
import type { Auto } from "../network/auto";
import type { MergeNetworkOptions } from "../network/options";
import type { ExactCurve, MergeReport } from "../network/result";
import type { Repaint } from "../scene/edits";
import type { Hindrance, Unsimplified } from "../scene/hindrance";
import type { SceneLayer } from "../scene/scene";
import type { JobNetwork } from "./protocol/types";

export interface SceneOptions extends Omit<MergeNetworkOptions, "pinned" | "only"> {
  /** On the canvas. */
  readonly tolerance: number | "auto";
  readonly tidyLayers?: boolean;
  readonly liveStrokes?: boolean;
  /** Thin parts and narrow gaps keep their width. Default: at any tolerance up to the automatic one. */
  readonly keepsWidths?: boolean;
}

/** A network in its layer's own coordinates, with the vertices that stay and the segments that may change. */
export interface OwnNetwork {
  readonly network: JobNetwork;
  readonly pinned: readonly number[];
  /** Null for all. */
  readonly only: readonly number[] | null;
}

/** Lengths and places are on the canvas. */
export interface JobLayer extends SceneLayer {
  readonly name: string;
  readonly network: JobNetwork;
  readonly bounds: Bounds;
  /** The same network before `transform` took it to the canvas. */
  readonly own: OwnNetwork;
  readonly transform: Transform;
  /** How far the host may move the result by storing it. */
  readonly storageError: number;
  /** The finest automatic tolerance that leaves room for that, and for what joining moved. */
  readonly leastAuto: number;
  /** How much larger an error can show in another copy of the layer. Default: 1. */
  readonly magnification?: number;
  /**
   * Where the cubics only come close to the true path: by how much, and the segments that stay as they stray too far.
   */
  readonly approximation?: (tolerance: number) => { readonly error: number; readonly only: OwnNetwork["only"] };
  /** Joining or tidying has changed it already, so it is written in any case. Its points moved this far at most. */
  readonly redrawn?: { readonly moved: number; readonly movedAt: Vector | null };
  /** It stays as it is, and its neighbours keep to it. */
  readonly isFixed?: boolean;
  /** Only parts of the scene are picked. A border that is picked in another layer merges in this one too. */
  readonly followsBorders?: boolean;
  readonly keepsBox?: boolean;
  /** It is a live shape, such as an ellipse, and becomes a path only if that has fewer points. */
  readonly isLiveShape?: boolean;
  /** Something of its own would reshape a new live corner. */
  readonly reshapesCorners?: boolean;
  /**
   * If it has a fill, any reason that the host knows why that cannot become a live stroke. Words that can follow the
   * name.
   */
  readonly keepsOutline?: string;
  /** Something lies between it and the layer before it, so Tidy layers moves no shape from one side to the other. */
  readonly isAfterSeam?: boolean;
}

/** The edits of one layer, with what is to be said of them. Lengths and places are on the canvas. */
export interface LayerEdit {
  /** The index of the layer in the scene. */
  readonly layer: number;
  /** Its new network, in its own coordinates. Left out if it keeps its shape. */
  readonly network?: JobNetwork;
  /** With the width of a stroke in its own coordinates. */
  readonly repaint?: Repaint;
  readonly isRemoved?: boolean;
  /** The new network is not the old one simplified, but a tidied shape or the centre line of a stroke. */
  readonly isNewShape?: boolean;
  /** The most that the layer may move. */
  readonly tolerance: number;
  readonly deviation: number;
  readonly deviationAt?: Vector | null;
  /** It should have kept its box, and has not. */
  readonly losesBox?: boolean;
  /** Of the fit alone, without what joining and storing add. */
  readonly report?: MergeReport;
  readonly curves?: readonly ExactCurve[];
  readonly found?: Findings;
  readonly unsimplified?: Unsimplified;
  /** With Live strokes, why it stays an outline. Words that can follow its name. */
  readonly staysOutline?: string;
  /** Why it could not be merged. */
  readonly fault?: MergeError;
}

/** A layer between the stages that come before the fit. */
export interface StagedLayer {
  /** Its place in the scene. */
  readonly index: number;
  readonly layer: JobLayer;
  /** Left out where nothing goes by it. */
  readonly auto?: Auto;
  /** It is a shape of a tidied stack, and its edges may cross those of other layers as they like. */
  readonly isFree?: boolean;
  /** What the stages so far have done to it. */
  readonly given?: Partial<LayerEdit>;
}

/**
 * Given the edits of some layers that lie near each other, names those that the host cannot write, by their index in
 * the scene. They stay as they were, and the others are mended to keep clear of them. The reason is null where
 * the edit would have saved no point, so that there is nothing to report.
 */
export type Refusals = (edits: readonly LayerEdit[]) => ReadonlyMap<number, Hindrance | null>;

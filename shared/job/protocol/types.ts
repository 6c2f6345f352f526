/** A job is a selection with settings; its result is what the panel previews and the sandbox writes. */
import type { JointContinuity } from "../../fairing/joints";
import type { Bounds } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";
import type { Transform } from "../../geometry/transform";
import type { VectorNetwork, VectorRegion } from "../../graph/types";
import type { Continuity } from "../../merge/continuity";
import type { Findings } from "../../modes/mode";
import type { Mode, Source } from "../../network/options";
import type { ExactCurve } from "../../network/result";
import type { Repaint, TidyCounts } from "../../scene/edits";
import type { Unsimplified } from "../../scene/hindrance";
import type { Look } from "../../scene/look";

export interface Settings {
  readonly mode: Mode;
  /** In canvas pixels. "auto" gives each layer what suits its shapes. */
  readonly tolerance: number | "auto";
  /** Default: "auto". It holds for one selection, and is never stored. */
  readonly source?: Source | "auto";
  readonly cornerAngle: number;
  readonly keepExtremes: boolean;
  readonly joints: JointContinuity;
  /** In Clean, an arc between two lines becomes one point with a corner radius. */
  readonly liveCorners: boolean;
  /** In Clean, a colour trace becomes the few shapes and colours that a designer would have stacked. */
  readonly tidyLayers: boolean;
  /** In Clean, an outlined stroke becomes its centre line with a weight. */
  readonly liveStrokes: boolean;
  readonly degree: number | "auto";
  readonly start: Continuity;
  readonly end: Continuity;
  readonly keepCorners: boolean;
  /** Open ends this close, in canvas pixels, are joined. "auto" joins only ends that touch. */
  readonly joinDistance: number | "auto";
  /** Join layers even if they look different. It holds for one selection, and is never stored. */
  readonly joinUnlike?: boolean;
  /** Make one layer of layers that do not touch. */
  readonly combine: boolean;
  /** Leave each original, hidden, beside its result. It acts on the writing and the notes, and not on the result. */
  readonly keepCopy: boolean;
}

/** Paints stay in the sandbox. In their place a region says where it came from. */
export interface JobRegion extends Pick<VectorRegion, "windingRule" | "loops"> {
  /** Index into the selection's layers. Only results have it. */
  readonly layer?: number;
  /** Index into that layer's regions; absent for a region that was built to carry the layer's own fill. */
  readonly source?: number;
  /** Nothing visible fills it. */
  readonly blank?: boolean;
}

export interface JobNetwork extends VectorNetwork {
  readonly regions?: readonly JobRegion[];
}

/** A network as bytes, which cross to the window or a worker far faster than an object per point. */
export type PackedNetwork = Uint8Array;

/** A layer that something hangs on, which goes with the layer and holds for all the art in it. */
export interface Attachment {
  readonly id: string;
  readonly name: string;
  /** Words that can follow "has", such as "a prototype link". */
  readonly things: readonly string[];
}

/** A layer as far as it can cover another. */
export interface LayerCover {
  readonly name: string;
  /** Around all that it paints, on the canvas. */
  readonly bounds: Bounds;
  /** Its colour as text to compare, if it paints in only one; otherwise null. */
  readonly ink: string | null;
}

/** What a job must know of a layer besides its geometry. */
export interface LayerTraits {
  /** What the layer is, such as "ellipse", if it has yet to be turned into a vector. */
  readonly shape: string | null;
  /**
   * Each aspect of the style by its name in a sentence, such as "stroke". Equal text means an equal look.
   * The fill is none of them, since regions carry it along.
   */
  readonly style: Readonly<Record<string, string>>;
  readonly filled: boolean;
  /** Its own, times that of the layers around it. */
  readonly opacity: number;
  /** Layers become one only within the same enclosure. `reason` can follow the name, such as "is a mask". */
  readonly enclosure: { readonly id: string; readonly reason: string } | null;
  /** The part of the canvas in which the frames around it let it show; null for all of it. */
  readonly clip: Bounds | null;
  /** Auto layout, a variable, a repeat or a paint that is best not rewritten goes by the layer's box. */
  readonly keepsBox: boolean;
  readonly isPlacedByLayout: boolean;
  /** It has corner smoothing or a corner radius of its own, either of which could reshape a new live corner. */
  readonly reshapesCorners?: boolean;
  /** Nothing of its own, such as a style, a variable or a link, is lost if Tidy layers removes or recolours it. */
  readonly mayBeTidied?: boolean;
  /** Why its fill cannot become a live stroke, if the host knows a reason. Words that can follow the name. */
  readonly keepsOutline?: string;
  /** What keeps a hidden copy of it from disturbing other layers, if anything must. Words that follow "The copy". */
  readonly copyRemark?: string;
  /** Instances may have overrides of it. */
  readonly isInComponent: boolean;
  /** Those of the layers around it, from the outermost, and then its own. */
  readonly attachments: readonly Attachment[];
  /** The nearest frame, component or section around it; null on the page itself. */
  readonly frame: { readonly id: string; readonly name: string } | null;
  /** The groups around it within its frame, from the nearest, each with its number of children. */
  readonly groups: readonly { readonly id: string; readonly size: number }[];
  /** The other layers that lie between the selected layer before it and itself, near the selection. */
  readonly between: readonly LayerCover[];
  readonly ink: LayerCover["ink"];
  /** How far its stroke and effects paint beyond its path. */
  readonly reach: number;
  /** "dashed" counts from the path's start. "stretched", a width profile or brush, also depends on its length. */
  readonly stroke: "plain" | "dashed" | "stretched";
  /** The larger coordinate of the layer's position in its frame, which Figma rounds to float32. */
  readonly offset: number;
}

export interface SourceLayer {
  readonly id: string;
  readonly name: string;
  /** In the layer's own coordinates. */
  readonly network: PackedNetwork;
  /** From the layer's coordinates to the canvas. */
  readonly transform: Transform;
  /** Default: those of an unfilled vector with a plain stroke. */
  readonly traits?: LayerTraits;
  /** Default: a thin line. */
  readonly look?: Look;
}

export interface SkippedLayer {
  readonly name: string;
  /** Words that can follow the name, such as "is locked". */
  readonly reason: string;
}

export interface Selection {
  /** Changes whenever the selected layers or their content do. A result is written only for the current revision. */
  readonly revision: number;
  /** From back to front. */
  readonly layers: readonly SourceLayer[];
  readonly skipped: readonly SkippedLayer[];
  /** The longer side of the layers' box on the canvas. */
  readonly size: number;
}

/** What the user picked in the preview, by layer id, as indices into that layer's network. */
export interface Picks {
  readonly pinned: Readonly<Record<string, readonly number[]>>;
  /** The segments that may change, with none in a layer that is not listed; null for all. */
  readonly only: Readonly<Record<string, readonly number[]>> | null;
}

export interface Job {
  readonly selection: Selection;
  readonly settings: Settings;
  readonly picks: Picks;
}

/** The edits of one layer. Every source layer is the survivor of one of these, is absorbed by one, or is removed. */
export interface MergedLayer {
  /** The surviving layer. */
  readonly id: string;
  readonly absorbedIds: readonly string[];
  /** It is reshaped, repainted, or both. */
  readonly changed: boolean;
  /** In the surviving layer's coordinates, as is the width of a new stroke. */
  readonly network: PackedNetwork;
  readonly transform: Transform;
  readonly repaint?: Repaint;
  /** If it is changed: its own tolerance and deviation, on the canvas. */
  readonly tolerance?: number;
  readonly deviation?: number;
}

/** What a setting that is off would do for this selection. One that would not help is left out. */
export interface Offers {
  readonly tidyLayers?: TidyCounts;
  /** How many layers look like outlined strokes. */
  readonly liveStrokes?: number;
}

/** A sentence to show before Merge. */
export interface Note {
  readonly text: string;
  /** The layers that it is about, each the `id` of one of the selection's layers. */
  readonly layerIds: readonly string[];
}

/** Places and lengths are on the canvas. */
export interface JobResult {
  readonly layers: readonly MergedLayer[];
  /** The layers that Tidy layers removes. */
  readonly removedIds?: readonly string[];
  readonly changed: boolean;
  readonly pointsBefore: number;
  readonly pointsAfter: number;
  /** The tolerance that was used, with "auto" resolved: the coarsest that any layer got. */
  readonly tolerance: number;
  /** The finest that any layer got. */
  readonly finestTolerance: number;
  /** What the art was taken for: "traced" if any layer was. */
  readonly source?: Source;
  /** Includes what joining moved. With Tidy layers, it is measured from the tidied shapes. */
  readonly deviation: number;
  readonly deviationAt: Vector | null;
  /** Where ends become one point, but for a contour that ends on its own start. */
  readonly joins: readonly Vector[];
  readonly curves: readonly ExactCurve[];
  /** The structure that Clean found, also in layers that it leaves as they are. */
  readonly found?: Findings;
  /** With G2, the smooth joints that stay G1, if there are any. */
  readonly unevenJoints?: number;
  /** What is left though it is not clean, if anything is. */
  readonly unsimplified?: Unsimplified;
  /** What Tidy layers does, if it changes anything. */
  readonly tidied?: TidyCounts;
  /** The layers that stay apart only because they look different. `joinUnlike` joins them. */
  readonly unlikeLayers?: Note;
  /** Sentences to show before Merge: how many layers go, whose style stays, which shapes become vectors. */
  readonly notes: readonly string[];
  /** For each note, the ids of its layers. Show both through `notesBeforeMerge`, which adds those of Keep a copy. */
  readonly noteLayers: readonly (readonly string[])[];
  /** What is lost or looks different besides the paths, such as "live text". It is never written without a preview. */
  readonly alsoChanges: readonly string[];
}

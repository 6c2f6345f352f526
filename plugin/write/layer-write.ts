/** One planned layer on its way into the document. Until it is completed, it can be taken back without an undo. */
import type { ImageSizes } from "../paints";
import type { Stamp, Stamps } from "../read/stamp";
import type { PathNode } from "../read/targets";
import type { OtherEdits } from "./other-edits";
import type { LayerPlan } from "./plan";

/** A layer is no longer as it was read. */
export class Stale extends Error {}

export interface WriteContext {
  readonly stamps: Stamps;
  readonly images: ImageSizes;
  readonly otherEdits: OtherEdits;
}

export interface LayerWrite {
  readonly plan: LayerPlan;
  /** The merged vector, with its stamp from just after it was written. */
  readonly written: { readonly vector: PathNode; readonly stamp: Stamp } | null;
  /** Does all that is asynchronous. */
  begin(network: VectorNetwork): Promise<void>;
  /** Whether it has been begun, and nothing since stands in the way of completing it. */
  isReady(): boolean;
  /** Does what cannot be taken back, if that is safe. True if there was any. */
  complete(): boolean;
  /** Whether the document now shows the merged layer in place of the original. */
  shows(): boolean;
  /** Brings the original back, unless that would cost an edit that was made since. */
  takeBack(): Promise<void>;
  /** Leaves the layer whole, either original or merged, without waiting for anything. */
  stop(): void;
}

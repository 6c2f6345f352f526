/** Keep a copy: which layers of a merge are copied, and which copies go again if it stops. */
import type { ReadLayer } from "../read/layer";
import { looksAs } from "../read/stamp";
import { Cancelled, pauseIfDue } from "../slices";
import { fitsInOriginal, KeptCopies, KeptOriginal } from "./kept-copies";
import { Stale, type WriteContext } from "./layer-write";
import type { LayerPlan } from "./plan";

export class Copying {
  hasBegun = false;
  private readonly copies = new Map<LayerPlan, KeptCopies>();
  private original: KeptOriginal | null = null;
  /** Each layer's place in the selection, from back to front. */
  private readonly order: ReadonlyMap<ReadLayer, number>;

  constructor(
    private readonly selection: readonly ReadLayer[],
    private readonly context: WriteContext,
    private readonly openStep: () => void,
  ) {
    this.order = new Map(selection.map((layer, index) => [layer, index]));
  }

  /** For Tidy layers. `copy` then takes only the layers that are no part of this. */
  copyWhole(isCancelled: () => boolean): Promise<void> {
    const original = (this.original = new KeptOriginal(this.context.otherEdits));
    return this.copyEach(this.selection.filter(fitsInOriginal), (layer) => original.add(layer), isCancelled);
  }

  copy(plan: LayerPlan, isCancelled: () => boolean): Promise<void> {
    const { survivor, absorbed } = plan;
    const copies = new KeptCopies(survivor, this.context.otherEdits);
    this.copies.set(plan, copies);
    const layers = [survivor, ...absorbed]
      .filter((layer) => !(this.original && fitsInOriginal(layer)))
      .sort((a, b) => (this.order.get(a) ?? 0) - (this.order.get(b) ?? 0));
    const add = (layer: ReadLayer): void => {
      if (survivor.node.removed) throw new Stale();
      copies.add(layer);
    };
    return this.copyEach(layers, add, isCancelled);
  }

  /** The copies of layers that stay as they were. The whole original is needed once anything is merged or removed. */
  needless(merged: ReadonlySet<LayerPlan>, hasRemoved: boolean): (KeptCopies | KeptOriginal)[] {
    const single = [...this.copies].filter(([plan]) => !merged.has(plan)).map(([, copies]) => copies);
    return this.original && merged.size === 0 && !hasRemoved ? [...single, this.original] : single;
  }

  /** A layer that is edited after it was copied fails its later checks, so a copy that stays is a true one. */
  private async copyEach(
    layers: readonly ReadLayer[],
    add: (layer: ReadLayer) => void,
    isCancelled: () => boolean,
  ): Promise<void> {
    for (const layer of layers) {
      await pauseIfDue();
      if (isCancelled()) throw new Cancelled();
      if (!looksAs(layer.node, this.context.stamps.get(layer.source.id))) throw new Stale();
      this.openStep();
      this.hasBegun = true;
      add(layer);
    }
  }
}

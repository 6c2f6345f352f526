/** Writes planned layers as one undo step, or not at all. Writes that can be reversed by another write come first. */
import { runToEnd } from "../../shared/steps";
import type { ImageSizes } from "../paints";
import type { ReadLayer } from "../read/layer";
import type { Reading } from "../read/reading";
import { looksAs, matches, type Stamp, stampOf } from "../read/stamp";
import { isPathNode, type PathNode, type ShapeNode } from "../read/targets";
import { inSlices, pause, pauseIfDue } from "../slices";
import { OtherEdits } from "./other-edits";
import { type LayerPlan, planOriginal } from "./plan";
import { paintedNetwork, putNetwork } from "./put-network";
import { reselect, showsWrite, takeBack } from "./take-back";
import { toVector } from "./to-vector";

/** A layer is no longer as it was read. */
export class Stale extends Error {}

const RELAUNCH = { open: "Merge this path again" };

export class Transaction {
  readonly otherEdits: OtherEdits;
  /** The vectors that have been written, each with its stamp from just afterwards. */
  readonly written = new Map<PathNode, Stamp>();
  private readonly begun: ReadLayer[] = [];
  private readonly selectedBefore: readonly SceneNode[];
  private isReversible = true;

  /** `stamps` has the stamp that each layer of `reading` was read with. */
  constructor(
    private readonly reading: Reading,
    private readonly stamps: ReadonlyMap<string, Stamp>,
    private readonly images: ImageSizes,
  ) {
    this.otherEdits = new OtherEdits(reading);
    this.selectedBefore = [...this.otherEdits.selected];
    figma.on("close", this.onClose);
  }

  async write(plans: readonly LayerPlan[]): Promise<void> {
    const isShape = ({ survivor }: LayerPlan): boolean => survivor.source.traits.shape !== null;
    for (const plan of [...plans.filter((plan) => !isShape(plan)), ...plans.filter(isShape)]) await this.rewrite(plan);
    const absorbed = ([] as ReadLayer[]).concat(...plans.map((plan) => plan.absorbed));
    // All are checked before any goes, since a removal cannot be reversed by a write.
    for (const layer of absorbed) {
      await pauseIfDue();
      this.checkUnchanged(layer);
    }
    // Had the user pressed undo in a pause, the writes so far would be gone.
    const [[first, stamp]] = this.written;
    if (!looksAs(first, stamp)) throw new Stale();

    for (const layer of absorbed) {
      await pauseIfDue();
      this.checkUnchanged(layer);
      this.otherEdits.replaced.add(layer.source.id);
      this.otherEdits.selected.delete(layer.node);
      layer.node.remove();
      this.isReversible = false;
    }
    for (const vector of this.written.keys()) {
      await pauseIfDue();
      if (!vector.removed) vector.setRelaunchData(RELAUNCH);
      this.isReversible = false;
    }
    const { otherEdits } = this;
    if (plans.some(isShape) && !otherEdits.hasSelectedElse()) reselect(this.reading.page, [...otherEdits.selected]);
    figma.commitUndo();
    figma.off("close", this.onClose);
  }

  /** After `write` has thrown. False if some of the merge is still in the document. */
  async rollBack(isStale: boolean): Promise<boolean> {
    try {
      // Undo would take back the other edit as well, or instead.
      if (this.isReversible && (isStale || this.otherEdits.seen)) return await this.writeOriginals();
      const undoing = takeBack(this.isWritten);
      let step = undoing.next();
      for (; !step.done; step = undoing.next()) await pause();
      if (!step.value) return this.isReversible && (await this.writeOriginals());
      if (this.begun.length > 0) this.restoreSelection();
      return true;
    } catch {
      return false;
    } finally {
      figma.commitUndo();
      figma.off("close", this.onClose);
      this.otherEdits.stop();
    }
  }

  /** An undo can lose the selection. */
  restoreSelection(): void {
    reselect(this.reading.page, this.selectedBefore);
  }

  readonly isWritten = (): boolean => {
    const [first] = this.begun;
    return first !== undefined && showsWrite(first, this.stamps.get(first.source.id));
  };

  /** Only what is synchronous runs now. */
  private readonly onClose = (): void => {
    if (this.isWritten() && runToEnd(takeBack(this.isWritten))) this.restoreSelection();
  };

  private checkUnchanged({ node, source }: ReadLayer, isAs = matches): void {
    if (!isAs(node, this.stamps.get(source.id))) throw new Stale();
  }

  private async rewrite(plan: LayerPlan): Promise<void> {
    const { survivor } = plan;
    const { node } = survivor;
    const network = await inSlices(paintedNetwork(plan, this.images));
    // A layer that joins no other may have moved, as the writes so far can make auto layout do.
    this.checkUnchanged(survivor, plan.absorbed.length > 0 ? matches : looksAs);
    const inPlace = { ...plan, survivor: { ...survivor, relativeTransform: node.relativeTransform } };
    // Without a commit before it, the first write is reported to join the user's last step.
    if (this.begun.push(survivor) === 1) figma.commitUndo();
    this.otherEdits.rewritten.add(survivor.source.id);
    const vector = isPathNode(node) ? node : await this.convert(node);
    await putNetwork(vector, inPlace, network, this.images);
    this.written.set(vector, stampOf(vector));
  }

  private async convert(shape: ShapeNode): Promise<VectorNode> {
    const { otherEdits } = this;
    const operands = shape.type === "BOOLEAN_OPERATION" ? shape.children : [];
    for (const { id } of [shape, ...operands]) otherEdits.replaced.add(id);
    this.isReversible = false;
    return toVector(shape, (vector) => {
      otherEdits.replaced.add(vector.id);
      if (otherEdits.selected.delete(shape)) otherEdits.selected.add(vector);
    });
  }

  private async writeOriginals(): Promise<boolean> {
    for (const layer of this.begun) {
      const { node } = layer;
      if (node.removed || !isPathNode(node) || !showsWrite(layer, this.stamps.get(layer.source.id))) continue;
      // What someone has made of the merged layer since is theirs to keep.
      if (this.written.has(node) && !matches(node, this.written.get(node))) continue;
      const plan = await inSlices(planOriginal(layer));
      await putNetwork(node, plan, await inSlices(paintedNetwork(plan, this.images)), this.images);
    }
    return true;
  }
}

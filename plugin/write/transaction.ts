/**
 * Writes planned layers as one undo step. All that another write can reverse comes first, and removals last. It never
 * triggers an undo: Figma reports edits late, and some never, so one of the user's may always lie on top.
 */
import { runToEnd, type Steps } from "../../shared/steps";
import type { ImageSizes } from "../paints";
import type { ReadLayer } from "../read/layer";
import type { SelectionReading } from "../read/reading";
import { holdersOf, liesAs, looksAs, matches, runsAs, type Stamp, type Stamps } from "../read/stamp";
import { isPathNode, type Target } from "../read/targets";
import { Cancelled, inSlices, pauseIfDue } from "../slices";
import { describeStanding, type Standing, toast } from "../words";
import { KeptCopies } from "./kept-copies";
import type { LayerWrite, WriteContext } from "./layer-write";
import { OtherEdits } from "./other-edits";
import { paintedNetwork } from "./painted-network";
import { PathWrite } from "./path-write";
import type { LayerPlan } from "./plan";
import { ShapeWrite } from "./shape-write";
import type { Siblings } from "./siblings";

/** A layer is no longer as it was read. */
export class Stale extends Error {}

export interface Preparation {
  /** The stamp that each layer was read with. */
  readonly stamps: Stamps;
  readonly images: ImageSizes;
  readonly siblings: Siblings;
  readonly keepCopy: boolean;
}

const RELAUNCH = { open: "Merge this path again" };

function reselect(page: PageNode, nodes: readonly SceneNode[]): void {
  const selected = new Set(page.selection);
  const wanted = nodes.filter((node) => selected.has(node) || !node.removed);
  if (wanted.length !== selected.size || !wanted.every((node) => selected.has(node))) page.selection = wanted;
}

/** A collaborator's edit of the path may have been made to the original, and so lack the art of the others. */
function holdsAllArt(write: LayerWrite): boolean {
  const { written } = write;
  return written !== null && write.shows() && runsAs(written.vector, written.stamp);
}

/** For a step whose failure must not keep the other layers from being left whole. The standing tells what came of it. */
function attempt(step: () => void): void {
  try {
    step();
  } catch {
    return;
  }
}

export class Transaction {
  readonly otherEdits: OtherEdits;
  private readonly context: WriteContext;
  private readonly writes: LayerWrite[] = [];
  private readonly selectedBefore: readonly SceneNode[];
  /** In the order of the plans, as are the writes. Null without Keep a copy. */
  private readonly copies: KeptCopies[] | null;
  /** Each layer's place in the selection, from back to front. */
  private readonly order: ReadonlyMap<ReadLayer, number>;
  /** The write that is being waited for, which Figma may still apply after the plugin has closed. */
  private pending: LayerWrite | null = null;
  private hasOpenedStep = false;
  private isReversible = true;
  /** Whether the user has had a turn since this was last cleared. */
  private hasPaused = false;

  constructor(
    readonly reading: SelectionReading,
    private readonly plans: readonly LayerPlan[],
    { stamps, images, siblings, keepCopy }: Preparation,
  ) {
    this.copies = keepCopy ? [] : null;
    this.order = new Map(reading.layers.map((layer, index) => [layer, index]));
    this.otherEdits = new OtherEdits(reading, siblings);
    this.context = { stamps, images, otherEdits: this.otherEdits };
    this.selectedBefore = [...this.otherEdits.selected];
    figma.on("close", this.onClose);
  }

  /** If this throws, `giveUp` must follow. */
  async write(isCancelled: () => boolean): Promise<void> {
    for (const plan of this.plans) {
      await this.checkAbsorbed(plan);
      const network = await inSlices(paintedNetwork(plan, this.context.images));
      if (this.copies) await this.copy(plan, this.copies, isCancelled);
      if (isCancelled()) throw new Cancelled();
      await this.begin(plan, network);
    }
    for (const write of this.writes) {
      await this.checkAbsorbed(write.plan);
      await pauseIfDue();
      if (!write.isReady()) throw new Stale();
    }
    if (isCancelled()) throw new Cancelled();
    await this.inSlices(this.complete((step) => step()));
    const { merged, planned } = await inSlices(this.standing());
    if (merged < planned) throw new Stale();
    await inSlices(this.end());
  }

  /** Takes back what safely can be, and completes the rest, so that every layer is whole. */
  async giveUp(): Promise<Standing> {
    for (const write of this.isReversible ? this.writes : []) {
      await pauseIfDue();
      await write.takeBack().catch(() => {});
    }
    await this.inSlices(this.complete(attempt));
    const standing = await inSlices(this.standing());
    await inSlices(this.end());
    return standing;
  }

  /** The layers of the selection, each with the stamp that it has for as long as the merge is the last change. */
  leftAs(): Map<Target["node"], Stamp | undefined> {
    const stamps = new Map<Target["node"], Stamp | undefined>();
    for (const { node, source } of this.reading.layers) {
      if (!this.otherEdits.replaced.has(source.id) && !source.traits.isPlacedByLayout)
        stamps.set(node, this.stampOf(source.id));
    }
    for (const { written } of this.writes) if (written) stamps.set(written.vector, written.stamp);
    return stamps;
  }

  *standing(): Steps<Standing> {
    let [merged, leftOver] = [0, 0];
    for (const write of this.writes) {
      yield;
      const shows = write.shows();
      const { absorbed } = write.plan;
      const gone = absorbed.filter(({ node }) => node.removed && this.otherEdits.replaced.has(node.id)).length;
      merged += Number(shows) + gone;
      if (shows) leftOver += absorbed.filter(({ node }) => !node.removed).length;
    }
    const planned = this.plans.reduce((sum, { absorbed }) => sum + 1 + absorbed.length, 0);
    const hasWritten = Boolean(this.copies?.length) || this.writes.some(({ written }) => written);
    return { hasWritten, merged, planned, leftOver };
  }

  /** An undo can lose the selection. */
  restoreSelection(): void {
    attempt(() => reselect(this.reading.page, this.selectedBefore));
  }

  /** Only what is synchronous runs now, so no network can be written back. */
  private readonly onClose = (): void => {
    for (const write of this.writes) attempt(() => write.stop());
    runToEnd(this.complete(attempt));
    const standing = runToEnd(this.standing());
    runToEnd(this.end());
    if (standing.merged > 0) figma.notify(toast("Closed during the merge.", describeStanding(standing)));
  };

  private stampOf(id: string): Stamp | undefined {
    return this.context.stamps.get(id);
  }

  private inSlices(steps: Steps<void>): Promise<void> {
    return inSlices(steps, () => (this.hasPaused = true));
  }

  private isUnchanged({ node, source }: ReadLayer): boolean {
    return matches(node, this.stampOf(source.id));
  }

  /** A group goes with its last layer, and so would an edit of it. */
  private mayGo(layer: ReadLayer): boolean {
    if (!this.isUnchanged(layer)) return false;
    return holdersOf(layer.node)
      .slice(0, layer.source.traits.groups.length)
      .every((group) => this.context.stamps.isHolderUnchanged(group));
  }

  private async checkAbsorbed({ survivor, absorbed }: LayerPlan): Promise<void> {
    if (absorbed.length === 0) return;
    if (survivor.node.removed) throw new Stale();
    const holders = new Set(holdersOf(survivor.node));
    for (const layer of absorbed) {
      await pauseIfDue();
      if (!this.isUnchanged(layer)) throw new Stale();
      for (const holder of holdersOf(layer.node)) holders.add(holder);
    }
    for (const holder of holders) {
      await pauseIfDue();
      if (!this.context.stamps.isHolderUnchanged(holder)) throw new Stale();
    }
  }

  /** Without a commit before it, the first write is reported to join the user's last step. */
  private openStep(): void {
    if (!this.hasOpenedStep) figma.commitUndo();
    this.hasOpenedStep = true;
  }

  /** A layer that is edited after it was copied fails its later checks, so a copy that stays is a true one. */
  private async copy({ survivor, absorbed }: LayerPlan, all: KeptCopies[], isCancelled: () => boolean): Promise<void> {
    const copies = new KeptCopies(survivor, this.otherEdits);
    const layers = [survivor, ...absorbed].sort((a, b) => (this.order.get(a) ?? 0) - (this.order.get(b) ?? 0));
    for (const layer of layers) {
      await pauseIfDue();
      if (isCancelled()) throw new Cancelled();
      if (survivor.node.removed || !looksAs(layer.node, this.stampOf(layer.source.id))) throw new Stale();
      if (layer === layers[0]) all.push(copies);
      this.openStep();
      copies.add(layer);
    }
  }

  private async begin(plan: LayerPlan, network: VectorNetwork): Promise<void> {
    const { node, source } = plan.survivor;
    const stamp = this.stampOf(source.id);
    // A layer that joins no other may have moved, as the writes so far can make auto layout do.
    if (!(plan.absorbed.length > 0 ? matches : looksAs)(node, stamp)) throw new Stale();
    if (!source.traits.isPlacedByLayout && !liesAs(node, stamp)) this.otherEdits.notice();
    const write = isPathNode(node) ? new PathWrite(node, plan, this.context) : new ShapeWrite(node, plan, this.context);
    this.openStep();
    this.writes.push(write);
    this.pending = write;
    try {
      await write.begin(network);
    } catch (error) {
      throw node.removed ? new Stale() : error;
    } finally {
      this.pending = null;
    }
  }

  /** Removes what the merged layers replace, but no layer that was edited since. It can be run again. */
  private *complete(run: (step: () => void) => void): Steps<void> {
    const { otherEdits } = this;
    for (const write of this.writes) {
      run(() => {
        if (write.complete()) this.isReversible = false;
      });
      this.hasPaused = true;
      for (const layer of write.plan.absorbed) {
        yield;
        // In a pause the user may undo, edit or remove the layer that holds this one's art.
        if (this.hasPaused && !holdsAllArt(write)) break;
        this.hasPaused = false;
        if (!this.mayGo(layer)) continue;
        run(() => {
          otherEdits.replaced.add(layer.source.id);
          layer.node.remove();
          otherEdits.selected.delete(layer.node);
          this.isReversible = false;
        });
      }
      yield;
    }
  }

  private *end(): Steps<void> {
    const { otherEdits } = this;
    for (const write of this.writes) {
      attempt(() => write.stop());
      // The button is a convenience, and no reason to fail a merge.
      attempt(() => write.shows() && write.written?.vector.setRelaunchData(RELAUNCH));
      yield;
    }
    for (const [index, copies] of this.copies?.entries() ?? []) {
      const write: LayerWrite | undefined = this.writes[index];
      const mayStillLand = write instanceof PathWrite && write === this.pending;
      attempt(() => mayStillLand || write?.shows() || copies.discard());
      yield;
    }
    const hasNewLayers = this.writes.some((write) => write instanceof ShapeWrite && write.written);
    if (hasNewLayers && !otherEdits.hasSelectedElse())
      attempt(() => reselect(this.reading.page, [...otherEdits.selected]));
    figma.commitUndo();
    figma.off("close", this.onClose);
  }
}

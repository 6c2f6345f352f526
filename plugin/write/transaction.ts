/**
 * Writes planned layers as one undo step. All that another write can reverse comes first, and removals last. It never
 * triggers an undo: Figma reports edits late, and some never, so one of the user's may always lie on top.
 */
import { runToEnd, type Steps } from "../../shared/steps";
import type { ImageSizes } from "../paints";
import { recordMerge } from "../read/import-mark";
import type { ReadLayer } from "../read/layer";
import type { SelectionReading } from "../read/reading";
import { holdersOf, liesAs, looksAs, matches, runsAs, type Stamp, type Stamps } from "../read/stamp";
import { isPathNode, type Target } from "../read/targets";
import { Cancelled, inSlices, pauseIfDue } from "../slices";
import { describeStanding, type Standing, toast } from "../words";
import { Copying } from "./copying";
import { type LayerWrite, Stale, type WriteContext } from "./layer-write";
import { OtherEdits } from "./other-edits";
import { paintedNetwork } from "./painted-network";
import { PathWrite } from "./path-write";
import { type LayerPlan, layersIn, type MergePlan } from "./plan";
import { ShapeWrite } from "./shape-write";
import type { Siblings } from "./siblings";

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
  /** Null without Keep a copy. */
  private readonly copying: Copying | null;
  /** The write that is being waited for, which Figma may still apply after the plugin has closed. */
  private pending: LayerWrite | null = null;
  private hasOpenedStep = false;
  private isReversible = true;
  /** Every planned layer is written and checked. Only then may the layers go that have no survivor. */
  private isAllWritten = false;
  /** Whether the user has had a turn since this was last cleared. */
  private hasPaused = false;

  constructor(
    readonly reading: SelectionReading,
    private readonly plan: MergePlan,
    { stamps, images, siblings, keepCopy }: Preparation,
  ) {
    this.otherEdits = new OtherEdits(reading, siblings);
    this.context = { stamps, images, otherEdits: this.otherEdits };
    this.copying = keepCopy ? new Copying(reading.layers, this.context, () => this.openStep()) : null;
    this.selectedBefore = [...this.otherEdits.selected];
    figma.on("close", this.onClose);
  }

  /** If this throws, `giveUp` must follow. */
  async write(isCancelled: () => boolean): Promise<void> {
    if (this.plan.isTidied) await this.copying?.copyWhole(isCancelled);
    for (const plan of this.plan.written) {
      await this.checkAbsorbed(plan);
      const network = await inSlices(paintedNetwork(plan, this.context.images));
      if (this.copying) await this.copying.copy(plan, isCancelled);
      if (isCancelled()) throw new Cancelled();
      await this.begin(plan, network);
    }
    for (const write of this.writes) {
      await this.checkAbsorbed(write.plan);
      await pauseIfDue();
      if (!write.isReady()) throw new Stale();
    }
    await this.checkRemoved();
    if (isCancelled()) throw new Cancelled();
    this.isAllWritten = true;
    await this.inSlices(this.complete((step) => step()));
    const { merged, planned } = await inSlices(this.standing());
    if (merged < planned) throw new Stale();
    await inSlices(this.end());
  }

  /** Takes back what safely can be, and completes the rest, so that every layer is whole. */
  async giveUp(): Promise<Standing> {
    if (this.isReversible) this.isAllWritten = false;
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
    const countGone = (layers: readonly ReadLayer[]): number =>
      layers.filter(({ node, source }) => this.otherEdits.replaced.has(source.id) && node.removed).length;
    let [merged, leftOver] = [countGone(this.plan.removed), 0];
    for (const write of this.writes) {
      yield;
      const shows = write.shows();
      const { absorbed } = write.plan;
      merged += Number(shows) + countGone(absorbed);
      if (shows) leftOver += absorbed.filter(({ node }) => !node.removed).length;
    }
    const hasWritten = this.copying?.hasBegun || this.writes.some(({ written }) => written);
    return { hasWritten, merged, planned: layersIn(this.plan).length, leftOver };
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

  private async checkRemoved(): Promise<void> {
    for (const layer of this.plan.removed) {
      await pauseIfDue();
      if (!this.mayGo(layer)) throw new Stale();
    }
  }

  /** Without a commit before it, the first write is reported to join the user's last step. */
  private openStep(): void {
    if (!this.hasOpenedStep) figma.commitUndo();
    this.hasOpenedStep = true;
  }

  private async begin(plan: LayerPlan, network: VectorNetwork): Promise<void> {
    const { node, source } = plan.survivor;
    const stamp = this.stampOf(source.id);
    // A layer that takes no other art may have moved, as the writes so far can make auto layout do.
    if (!(plan.takesOtherArt ? matches : looksAs)(node, stamp)) throw new Stale();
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
    for (const write of this.writes) {
      run(() => {
        if (write.complete()) this.isReversible = false;
      });
      yield* this.remove(write.plan.absorbed, () => holdsAllArt(write), run);
    }
    // An undo takes back all the writes, so the last one stands for them.
    const last: LayerWrite | undefined = this.writes[this.writes.length - 1];
    if (this.isAllWritten) yield* this.remove(this.plan.removed, () => !last || last.shows(), run);
  }

  /** In a pause the user may undo, edit or remove what takes the place of these layers, and `isReplaced` tells. */
  private *remove(
    layers: readonly ReadLayer[],
    isReplaced: () => boolean,
    run: (step: () => void) => void,
  ): Steps<void> {
    const { otherEdits } = this;
    this.hasPaused = true;
    for (const layer of layers) {
      yield;
      if (this.hasPaused && !isReplaced()) break;
      this.hasPaused = false;
      if (!this.mayGo(layer)) continue;
      run(() => {
        this.openStep();
        otherEdits.replaced.add(layer.source.id);
        layer.node.remove();
        otherEdits.selected.delete(layer.node);
        this.isReversible = false;
      });
    }
    yield;
  }

  private *end(): Steps<void> {
    const { otherEdits } = this;
    const merged = new Set<LayerPlan>();
    for (const write of this.writes) {
      attempt(() => write.stop());
      if (write instanceof PathWrite && write === this.pending) merged.add(write.plan);
      // The button is a convenience, and no reason to fail a merge.
      attempt(() => {
        if (!write.written || !write.shows()) return;
        merged.add(write.plan);
        recordMerge(write.written.vector, write.plan.accuracy);
        write.written.vector.setRelaunchData(RELAUNCH);
      });
      yield;
    }
    for (const copies of this.copying?.needless(merged, !this.isReversible) ?? []) {
      attempt(() => copies.discard());
      yield;
    }
    const hasNewLayers = this.writes.some((write) => write instanceof ShapeWrite && write.written);
    if (hasNewLayers && !otherEdits.hasSelectedElse())
      attempt(() => reselect(this.reading.page, [...otherEdits.selected]));
    figma.commitUndo();
    figma.off("close", this.onClose);
  }
}

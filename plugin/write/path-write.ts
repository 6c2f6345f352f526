/** Rewrites a vector in place, which keeps its id and all that hangs on it. */
import { vertexCount } from "../../shared/job/protocol/packed-network";
import { hasPathAndPaint, pathOf, runsAs, stampOf } from "../read/stamp";
import type { PathNode } from "../read/targets";
import { inSlices } from "../slices";
import { CheckedWrite } from "./checked-write";
import type { LayerWrite, WriteContext } from "./layer-write";
import { paintedNetwork } from "./painted-network";
import { type LayerPlan, paintedLayer, placedAt, planOriginal } from "./plan";
import { currentStrokeSettings, type StrokeSettings } from "./repaint";

export class PathWrite implements LayerWrite {
  private merged: CheckedWrite | null = null;
  private original: CheckedWrite | null = null;
  private strokeBefore: StrokeSettings = {};

  constructor(
    private readonly node: PathNode,
    readonly plan: LayerPlan,
    private readonly context: WriteContext,
  ) {}

  get written(): LayerWrite["written"] {
    const stamp = this.merged?.landed?.stamp;
    return stamp ? { vector: this.node, stamp } : null;
  }

  async begin(network: VectorNetwork): Promise<void> {
    const { node, plan, context } = this;
    context.otherEdits.rewritten.add(node.id);
    if (this.mayRepaint()) context.otherEdits.repainted.add(node.id);
    this.strokeBefore = currentStrokeSettings(node, plan.repainted?.strokeSettings ?? {});
    const firstFills = plan.survivor.regionPaints[0] ?? null;
    this.merged = new CheckedWrite(node, placedAt(plan, node.relativeTransform), context.images, firstFills);
    await this.merged.run(network);
    if (this.merged.metEdit) context.otherEdits.notice();
  }

  isReady(): boolean {
    const { node, written } = this;
    if (!this.shows()) return false;
    if (!this.plan.takesOtherArt) return true;
    // An edit of this layer was not meant for the art of the others.
    const expected = this.mayRepaint() ? written?.stamp : this.context.stamps.get(node.id);
    const isAsRead = !this.merged?.metEdit && stampOf(node).rest === expected?.rest;
    return isAsRead && runsAs(node, written?.stamp);
  }

  complete(): boolean {
    return false;
  }

  shows(): boolean {
    const { node, written } = this;
    if (!written || node.removed || this.original?.landed) return false;
    // The user may have undone it. Welding two ends that coincide changes only the count of points.
    const pathBefore = this.context.stamps.get(node.id)?.path;
    if (pathOf(node) !== pathBefore) return true;
    const pointsBefore = vertexCount(this.plan.survivor.source.network);
    const isRepainted = this.plan.repainted !== undefined && hasPathAndPaint(node, written.stamp);
    return isRepainted || (written.stamp.path === pathBefore && node.vectorNetwork.vertices.length !== pointsBefore);
  }

  async takeBack(): Promise<void> {
    const { node, context, merged } = this;
    const landed = merged?.landed;
    if (!landed) return;
    const { survivor } = this.plan;
    const original = await inSlices(planOriginal(survivor, landed.corner));
    const repainted = { layer: survivor, strokeSettings: this.strokeBefore };
    const plan = placedAt({ ...original, survivor: paintedLayer(this.plan), repainted }, landed.origin);
    const network = await inSlices(paintedNetwork(plan, context.images));
    // What someone has made of the merged layer since is theirs to keep.
    if (!this.shows() || !hasPathAndPaint(node, landed.stamp)) return;
    this.original = new CheckedWrite(node, plan, context.images, merged.firstFills, landed.place);
    await this.original.run(network);
  }

  stop(): void {
    (this.original ?? this.merged)?.finishIfLanded();
  }

  /** Whether the layer's paints may change, with their styles and variables, as planned or by the write itself. */
  private mayRepaint(): boolean {
    const { repainted, survivor } = this.plan;
    return repainted !== undefined || Boolean(survivor.regionPaints[0]);
  }
}

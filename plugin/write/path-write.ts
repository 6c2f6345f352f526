/** Rewrites a vector in place, which keeps its id and all that hangs on it. */
import { vertexCount } from "../../shared/job/protocol/packed-network";
import { hasPathAndPaint, pathOf, runsAs, stampOf } from "../read/stamp";
import type { PathNode } from "../read/targets";
import { inSlices } from "../slices";
import type { LayerWrite, WriteContext } from "./layer-write";
import { NetworkWrite } from "./network-write";
import { paintedNetwork } from "./painted-network";
import { type LayerPlan, placedAt, planOriginal } from "./plan";

export class PathWrite implements LayerWrite {
  private merged: NetworkWrite | null = null;
  private original: NetworkWrite | null = null;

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
    this.merged = new NetworkWrite(node, placedAt(plan, node.relativeTransform), network, context.images);
    await this.merged.run();
    if (this.merged.metEdit) context.otherEdits.notice();
  }

  isReady(): boolean {
    const { node, written } = this;
    if (!this.shows()) return false;
    if (this.plan.absorbed.length === 0) return true;
    // An edit of this layer was not meant for the art of the others.
    const isAsRead = !this.merged?.metEdit && stampOf(node).rest === this.context.stamps.get(node.id)?.rest;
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
    return written.stamp.path === pathBefore && node.vectorNetwork.vertices.length !== pointsBefore;
  }

  async takeBack(): Promise<void> {
    const { node, context } = this;
    const landed = this.merged?.landed;
    if (!landed) return;
    const plan = placedAt(await inSlices(planOriginal(this.plan.survivor, landed.corner)), landed.origin);
    const network = await inSlices(paintedNetwork(plan, context.images));
    // What someone has made of the merged layer since is theirs to keep.
    if (!this.shows() || !hasPathAndPaint(node, landed.stamp)) return;
    this.original = new NetworkWrite(node, plan, network, context.images, landed.place);
    await this.original.run();
  }

  stop(): void {
    (this.original ?? this.merged)?.finishIfLanded();
  }
}

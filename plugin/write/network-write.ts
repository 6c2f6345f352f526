/**
 * One write of a planned network into a vector, so that the art, its paints and its width profile stay where they were. All
 * that follows the write itself is synchronous, so that it can also be done while the plugin closes.
 */
import { compose, invert, translation } from "../../shared/geometry/transform";
import { networkBounds } from "../../shared/graph/bounds";
import { vertexCount } from "../../shared/job/protocol/packed-network";
import { runToEnd } from "../../shared/steps";
import {
  type ImageSizes,
  isSameButForPlace,
  isSamePaints,
  type LayerSize,
  type PaintBox,
  type PaintKind,
  type Paints,
  paintsOf,
} from "../paints";
import { isSamePlace, pathOf, type Stamp, stampOf } from "../read/stamp";
import type { PathNode } from "../read/targets";
import { widthProfileOf } from "../read/traits";
import { boxAt, layerPaints } from "./painted-network";
import { type LayerPlan, paintedLayer } from "./plan";
import { hasRegionFills } from "./region-fills";
import { setPaints, setPaintStyle } from "./set-paints";

/** The layer as the write left it. */
export interface Landing {
  readonly stamp: Stamp;
  /** Its relative transform, and where in its frame the plan's coordinates now lie. */
  readonly place: Transform;
  readonly origin: Transform;
  /** Where its own origin is in the plan's coordinates. */
  readonly corner: Vector;
}

/** A side that is off by less than this share, or this many pixels, has only been rounded. */
const SIDE_SLACK = 1e-4;

function hasSize(node: PathNode, { width, height }: LayerSize): boolean {
  const isNear = (actual: number, side: number): boolean => Math.abs(actual - side) <= SIDE_SLACK * Math.max(1, side);
  return isNear(node.width, width) && isNear(node.height, height);
}

/** Figma may pad a thin box, or count a stray point in it. Then only the stored network says where the art lies. */
function storedCorner(node: PathNode): Vector {
  const { minX, minY } = runToEnd(networkBounds(node.vectorNetwork));
  return { x: minX, y: minY };
}

export function differs(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

export class NetworkWrite {
  landed: Landing | null = null;
  /** Someone moved or repainted the layer while the write was under way. That edit stands. */
  metEdit = false;
  /** The layer's box, if it is not the planned one. */
  otherBox: PaintBox | null = null;
  private readonly pathBefore: string;
  private readonly paintsWritten: (Promise<void> | undefined)[] = [];

  /**
   * `firstFills` are those of the layer's first region, if it has its own. `placeBefore` is the relative transform that
   * the layer has if nobody has moved it since it was planned.
   */
  constructor(
    private readonly node: PathNode,
    private readonly plan: LayerPlan,
    private readonly network: VectorNetwork,
    private readonly images: ImageSizes,
    private readonly firstFills: Paints | null,
    private readonly placeBefore = node.relativeTransform,
  ) {
    this.pathBefore = pathOf(node);
  }

  /** For a write that cannot be waited for. A path that someone else has changed meanwhile is not taken for it. */
  finishIfLanded(): void {
    if (this.landed || this.node.removed) return;
    const { vertices, segments } = this.node.vectorNetwork;
    // Welding two ends that coincide changes only the count of points.
    const isWelded = vertices.length !== vertexCount(this.plan.survivor.source.network);
    const isNew =
      pathOf(this.node) !== this.pathBefore || (isWelded && vertices.length === this.network.vertices.length);
    if (isNew && segments.length === this.network.segments.length) this.finish();
  }

  async run(): Promise<void> {
    const writing = this.node.setVectorNetworkAsync(this.network);
    try {
      // If the write has landed already, nobody gets to see or edit the layer half done.
      if (pathOf(this.node) !== this.pathBefore) this.finish();
    } finally {
      await writing;
    }
    if (!this.landed) this.finish();
    await this.awaitPaints();
  }

  private async awaitPaints(): Promise<void> {
    const pending = this.paintsWritten.splice(0).filter(Boolean);
    if (pending.length === 0) return;
    try {
      await Promise.all(pending);
    } finally {
      this.landed &&= { ...this.landed, stamp: stampOf(this.node) };
    }
  }

  /** Each of these is set outright, which is right whether or not the write has already seen to it. */
  private finish(): void {
    const { node, plan } = this;
    const { survivor } = plan;
    const isAsPlanned = hasSize(node, plan.size);
    const refit = isAsPlanned ? { x: 0, y: 0 } : storedCorner(node);
    const corner = { x: plan.corner.x - refit.x, y: plan.corner.y - refit.y };
    const box = boxAt(plan, corner, isAsPlanned ? plan.size : node);
    this.otherBox = isAsPlanned ? null : box;

    const place = node.relativeTransform;
    const refitted = compose(this.placeBefore, translation(plan.lead.x, plan.lead.y)) as Transform;
    const wasMoved = Math.abs(refit.x) + Math.abs(refit.y) <= SIDE_SLACK && !isSamePlace(place, refitted);
    this.metEdit ||= wasMoved && !survivor.source.traits.isPlacedByLayout;
    const move = wasMoved ? compose(place, invert(refitted)) : translation(0, 0);
    const origin = compose(move, survivor.relativeTransform) as Transform;
    try {
      const relativeTransform = compose(origin, translation(corner.x, corner.y)) as Transform;
      if (differs(place, relativeTransform)) node.relativeTransform = relativeTransform;
      this.holdPaints(box);
    } finally {
      this.landed = { stamp: stampOf(node), place: node.relativeTransform, origin, corner };
    }
  }

  private holdPaints(box: PaintBox): void {
    const { node, plan, network } = this;
    const { widthProfile } = plan.survivor;
    // The stroke comes first, so that a failure in between does not leave a centre line without any paint.
    this.holdPaintsOf("strokes", box);
    Object.assign(node, plan.repainted?.strokeSettings);
    if (!hasRegionFills(network)) this.holdPaintsOf("fills", box);
    // The setter loses what the getter does not tell, such as a flip, so a profile that is still there is left alone.
    if (node.type === "VECTOR" && widthProfile && differs(widthProfileOf(node), widthProfile)) {
      node.variableWidthStrokeProperties = widthProfile;
    }
  }

  private holdPaintsOf(kind: PaintKind, box: PaintBox): void {
    const { node, plan, images } = this;
    const [planned, current] = [paintedLayer(plan)[kind], paintsOf(node, kind)];
    if (!planned || !current) return;
    const isAs = (paints: Paints | null): boolean =>
      paints !== null && isSameButForPlace(current.paints, paints.paints);
    if (!isAs(planned) && !isAs(plan.survivor[kind]) && !(kind === "fills" && isAs(this.firstFills))) {
      this.metEdit = true;
      return;
    }
    const held = layerPaints(planned, plan, box, images);
    if (isSamePaints(current, held)) return;
    // The paints are set even where a style follows, which may land only after the plugin has closed.
    this.paintsWritten.push(setPaints(node, kind, held.paints));
    if (held.styleId) this.paintsWritten.push(setPaintStyle(node, kind, held.styleId));
  }
}

/**
 * Writes a planned network into a vector so that the art, its paints and its width profile stay where they were. All
 * that follows the write itself is synchronous, so that it can also be done while the plugin closes.
 */
import { compose, invert, translation } from "../../shared/geometry/transform";
import { networkBounds } from "../../shared/graph/bounds";
import { runToEnd } from "../../shared/steps";
import { type PaintBox, type ImageSizes, isPlaced, isSameButForPlace, type LayerSize } from "../paints";
import { hasPathAndPaint, isSamePlace, pathOf, type Stamp, stampOf } from "../read/stamp";
import type { PathNode } from "../read/targets";
import { widthProfileOf } from "../read/traits";
import { inSlices } from "../slices";
import { boxAt, layerPaints, paintedNetwork } from "./painted-network";
import { type LayerPlan, placedAt } from "./plan";
import { setPaints } from "./set-paints";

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

function differs(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

export class NetworkWrite {
  landed: Landing | null = null;
  /** Someone moved or repainted the layer while the write was under way. That edit stands. */
  metEdit = false;
  private readonly pathBefore: string;
  private readonly paintsWritten: (Promise<void> | undefined)[] = [];
  /** The layer's box, if it is not the planned one. */
  private otherBox: PaintBox | null = null;

  /** `placeBefore` is the relative transform that the layer has if nobody has moved it since it was planned. */
  constructor(
    private readonly node: PathNode,
    private readonly plan: LayerPlan,
    private readonly network: VectorNetwork,
    private readonly images: ImageSizes,
    private readonly placeBefore = node.relativeTransform,
  ) {
    this.pathBefore = pathOf(node);
  }

  async run(): Promise<void> {
    await this.put();
    if (!this.otherBox) return;
    const repainted = await inSlices(paintedNetwork(this.plan, this.images, this.otherBox));
    const fillsOf = ({ regions = [] }: VectorNetwork): unknown => regions.map(({ fills }) => fills);
    if (!differs(fillsOf(repainted), fillsOf(this.network))) return;
    const { node, plan, images, landed } = this;
    if (!landed || !hasPathAndPaint(node, landed.stamp)) return;
    const again = new NetworkWrite(node, placedAt(plan, landed.origin), repainted, images, landed.place);
    await again.put();
    this.landed = again.landed;
  }

  /** For a write that cannot be waited for. A path that someone else has changed meanwhile is not taken for it. */
  finishIfLanded(): void {
    if (this.landed || this.node.removed) return;
    const { vertices, segments } = this.node.vectorNetwork;
    const isNew = pathOf(this.node) !== this.pathBefore || vertices.length === this.network.vertices.length;
    if (isNew && segments.length === this.network.segments.length) this.finish();
  }

  private async put(): Promise<void> {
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
    await Promise.all(pending);
    this.landed &&= { ...this.landed, stamp: stampOf(this.node) };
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
    const { node, plan, network, images } = this;
    const { survivor } = plan;
    const hasRegionFills = network.regions?.some(({ fills }) => fills);
    for (const kind of hasRegionFills ? (["strokes"] as const) : (["fills", "strokes"] as const)) {
      const paints = survivor[kind];
      const current = node[kind];
      if (!paints || current === figma.mixed) continue;
      if (!isSameButForPlace(current, paints.paints)) this.metEdit = true;
      else if (!paints.styleId && isPlaced(paints)) {
        const held = layerPaints(paints, plan, box, images).paints;
        if (differs(current, held)) this.paintsWritten.push(setPaints(node, kind, held));
      }
    }
    if (node.type === "VECTOR" && survivor.widthProfile && differs(widthProfileOf(node), survivor.widthProfile)) {
      node.variableWidthStrokeProperties = survivor.widthProfile;
    }
  }
}

/** Writes a planned network, reads back what Figma has made of it, and writes again where that looks different. */
import { translation } from "../../shared/geometry/transform";
import { transformNetwork } from "../../shared/graph/transform-network";
import type { ImageSizes, Paints } from "../paints";
import { hasPathAndPaint } from "../read/stamp";
import type { PathNode } from "../read/targets";
import { inSlices } from "../slices";
import { differs, type Landing, NetworkWrite } from "./network-write";
import { paintedNetwork } from "./painted-network";
import { type LayerPlan, paintedLayer, placedAt } from "./plan";
import { hasRegionFills, leadingWithLayerFills, showsTakenFills, withFillsSpelledOut } from "./region-fills";
import { type PaintedStroke, paintedStrokeOf, reversedNetwork, strokeShift } from "./width-profile";

/** Reversing a path is taken to have mended its stroke if that leaves at most this share of the stroke's shift. */
const MENDED_SHARE = 0.5;

export class CheckedWrite {
  private readonly writes: NetworkWrite[] = [];

  /** `firstFills` and `placeBefore` are as for a `NetworkWrite`. Each write brings `firstFills` up to date. */
  constructor(
    private readonly node: PathNode,
    private readonly plan: LayerPlan,
    private readonly images: ImageSizes,
    public firstFills: Paints | null,
    private readonly placeBefore = node.relativeTransform,
  ) {}

  get landed(): Landing | null {
    return this.writes.reduce<Landing | null>((last, { landed }) => landed ?? last, null);
  }

  get metEdit(): boolean {
    return this.writes.some(({ metEdit }) => metEdit);
  }

  async run(planned: VectorNetwork): Promise<void> {
    const { node, plan, images, firstFills } = this;
    const { fills } = paintedLayer(plan);
    const stroke = paintedStrokeOf(node);
    const mayLoseFills = firstFills && fills && hasRegionFills(planned);
    let written = mayLoseFills ? leadingWithLayerFills(planned, fills) : planned;
    await this.put(plan, written, this.placeBefore);

    const [{ otherBox }] = this.writes;
    const network = otherBox ? await inSlices(paintedNetwork(plan, images, otherBox)) : planned;
    const fillsOf = ({ regions = [] }: VectorNetwork): unknown => regions.map((region) => region.fills);
    if (differs(fillsOf(network), fillsOf(written))) await this.rewrite((written = network));
    if (stroke) written = await this.turnProfileBack(written, stroke);
    if (mayLoseFills && showsTakenFills(node.vectorNetwork, written, firstFills))
      await this.rewrite(withFillsSpelledOut(written, fills));
  }

  /** For a write that cannot be waited for. */
  finishIfLanded(): void {
    this.writes[this.writes.length - 1]?.finishIfLanded();
  }

  /** Resolves to the network that the layer has afterwards. */
  private async turnProfileBack(network: VectorNetwork, stroke: PaintedStroke): Promise<VectorNetwork> {
    const shift = this.metEdit ? 0 : await inSlices(strokeShift(this.node, stroke));
    if (shift === 0) return network;
    const reversed = reversedNetwork(network);
    await this.rewrite(reversed);
    if ((await inSlices(strokeShift(this.node, stroke))) <= MENDED_SHARE * shift) return reversed;
    await this.rewrite(network);
    return network;
  }

  /** What someone has made of the layer since the last write is theirs to keep. */
  private async rewrite(network: VectorNetwork): Promise<void> {
    const { lead } = this.plan;
    // The layer has been refitted already, and must not move again.
    const inPlace = await inSlices(transformNetwork(network, translation(-lead.x, -lead.y)));
    const { node, landed } = this;
    if (!landed || !hasPathAndPaint(node, landed.stamp)) return;
    await this.put({ ...placedAt(this.plan, landed.origin), lead: { x: 0, y: 0 } }, inPlace, landed.place);
  }

  private async put(plan: LayerPlan, network: VectorNetwork, placeBefore: Transform): Promise<void> {
    const write = new NetworkWrite(this.node, plan, network, this.images, this.firstFills, placeBefore);
    this.writes.push(write);
    try {
      await write.run();
    } finally {
      const first = network.regions?.[0];
      if (write.landed)
        this.firstFills = first?.fills ? { paints: first.fills, styleId: first.fillStyleId ?? "" } : null;
    }
  }
}

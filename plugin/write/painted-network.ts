/** Gives a planned network the paints that keep its look in its new box. */
import type { Vector } from "../../shared/geometry/point";
import { compose, translation } from "../../shared/geometry/transform";
import type { Steps } from "../../shared/steps";
import { type PaintBox, fade, holdStill, type ImageSizes, isSamePaints, type Paints, type LayerSize } from "../paints";
import { type LayerPlan, paintedLayer } from "./plan";
import { ownFills } from "./region-fills";

export function boxAt({ survivor }: LayerPlan, { x, y }: Vector, { width, height }: LayerSize): PaintBox {
  return { width, height, transform: compose(survivor.box.transform, translation(x, y)) };
}

/** Paints from a style stay on it. The job has kept the box for them, or else the regions get paints of their own. */
export function layerPaints(paints: Paints, { survivor }: LayerPlan, box: PaintBox, images: ImageSizes): Paints {
  return paints.styleId ? paints : holdStill(paints, survivor.box, box, images);
}

function* paintedRegions(plan: LayerPlan, box: PaintBox, images: ImageSizes): Steps<VectorRegion[]> {
  const { network, regionLayers } = plan;
  const survivor = paintedLayer(plan);
  const inherited = survivor.fills && layerPaints(survivor.fills, plan, box, images);
  const painted: Paints[] = [];
  const inherits: boolean[] = [];
  for (const [index, { source }] of network.regions.entries()) {
    const layer = regionLayers[index];
    const own = source === undefined ? null : layer.regionPaints[source];
    const held = holdStill(own ?? layer.fills ?? { paints: [], styleId: "" }, layer.box, box, images);
    painted.push(fade(held, layer.source.traits.opacity / survivor.source.traits.opacity));
    inherits.push(!own && inherited !== null && isSamePaints(painted[index], inherited));
    yield;
  }
  // Setting a layer's fills may wipe those of its regions. So once one region has its own, the layer's are not moved.
  const canInherit = inherited === survivor.fills || !inherits.includes(false);
  const regions: VectorRegion[] = [];
  for (const [index, { windingRule, loops }] of network.regions.entries()) {
    const own = ownFills(painted[index]);
    regions.push(canInherit && inherits[index] ? { windingRule, loops } : { windingRule, loops, ...own });
    yield;
  }
  return regions;
}

/** The network to write, which takes long enough to work out that the layer is best checked afterwards. */
export function* paintedNetwork(
  plan: LayerPlan,
  images: ImageSizes,
  box = boxAt(plan, plan.corner, plan.size),
): Steps<VectorNetwork> {
  return { ...plan.network, regions: yield* paintedRegions(plan, box, images) };
}

/** Writes a planned network into a vector so that the art, its paints and its width profile stay where they were. */
import { networkBounds } from "../../shared/network/bounds";
import { boxTransform, compose } from "../../shared/job/transform";
import type { Vector } from "../../shared/network/types";
import type { Steps } from "../../shared/steps";
import { type Box, fade, holdStill, type ImageSizes, isPlaced, isSamePaints, type Paints, type Size } from "../paints";
import type { PathNode } from "../read/targets";
import { widthProfileOf } from "../read/traits";
import { inSlices } from "../slices";
import type { LayerPlan } from "./plan";

/** A side that is off by less than this share, or this many pixels, has only been rounded. */
const SIDE_SLACK = 1e-4;

function boxAt({ survivor }: LayerPlan, { x, y }: Vector, { width, height }: Size): Box {
  return { width, height, transform: compose(survivor.box.transform, boxTransform(x, y)) };
}

/** Paints from a style stay on it. The job has kept the box for them, or else the regions get paints of their own. */
function layerPaints(paints: Paints, { survivor }: LayerPlan, box: Box, images: ImageSizes): Paints {
  return paints.styleId ? paints : holdStill(paints, survivor.box, box, images);
}

function* paintedRegions(plan: LayerPlan, box: Box, images: ImageSizes): Steps<VectorRegion[]> {
  const { survivor, network, regionLayers } = plan;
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
    const { paints: fills, styleId } = painted[index];
    const own = { fills, ...(styleId && { fillStyleId: styleId }) };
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

function hasSize(node: PathNode, { width, height }: Size): boolean {
  const isNear = (actual: number, side: number): boolean => Math.abs(actual - side) <= SIDE_SLACK * Math.max(1, side);
  return isNear(node.width, width) && isNear(node.height, height);
}

/** Figma may pad a thin box, or count a stray point in it. Then only the stored network says where the art lies. */
async function cornerAsStored(node: PathNode, { corner }: LayerPlan): Promise<Vector> {
  const { minX, minY } = await inSlices(networkBounds(node.vectorNetwork));
  return { x: corner.x - minX, y: corner.y - minY };
}

function differs(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

export async function putNetwork(
  node: PathNode,
  plan: LayerPlan,
  network: VectorNetwork,
  images: ImageSizes,
): Promise<void> {
  const { survivor } = plan;
  await node.setVectorNetworkAsync(network);

  const isAsPlanned = hasSize(node, plan.size);
  const corner = isAsPlanned ? plan.corner : await cornerAsStored(node, plan);
  const box = boxAt(plan, corner, isAsPlanned ? plan.size : node);
  if (!isAsPlanned) {
    const repainted = await inSlices(paintedNetwork(plan, images, box));
    const fillsOf = ({ regions = [] }: VectorNetwork): unknown => regions.map(({ fills }) => fills);
    if (differs(fillsOf(repainted), fillsOf(network))) await node.setVectorNetworkAsync(repainted);
  }

  // Each of these is set outright, which is right whether or not the write has already seen to it.
  const relativeTransform = compose(survivor.relativeTransform, boxTransform(corner.x, corner.y)) as Transform;
  if (differs(node.relativeTransform, relativeTransform)) node.relativeTransform = relativeTransform;
  const hasRegionFills = network.regions?.some(({ fills }) => fills);
  for (const kind of hasRegionFills ? (["strokes"] as const) : (["fills", "strokes"] as const)) {
    const paints = survivor[kind];
    if (!paints || paints.styleId || !isPlaced(paints)) continue;
    const held = layerPaints(paints, plan, box, images).paints;
    if (differs(node[kind], held)) node[kind] = held;
  }
  if (node.type === "VECTOR" && differs(widthProfileOf(node), survivor.widthProfile)) {
    node.variableWidthStrokeProperties = survivor.widthProfile;
  }
}

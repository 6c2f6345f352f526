/** Works out all that will be written before the first write, so that whatever can fail early does. */
import type { Vector } from "../../shared/geometry/point";
import { translation } from "../../shared/geometry/transform";
import { networkBounds } from "../../shared/graph/bounds";
import { transformNetwork } from "../../shared/graph/transform-network";
import { isSameBox } from "../../shared/job/keep-box/box-sides";
import { unpackNetworkInSteps } from "../../shared/job/protocol/packed-network";
import type { JobNetwork, JobResult, PackedNetwork } from "../../shared/job/protocol/types";
import { withTrueMirroring } from "../../shared/network/mirroring";
import type { Steps } from "../../shared/steps";
import { canBecomeCrop, type ImageSizes, type LayerSize } from "../paints";
import type { ReadLayer } from "../read/layer";
import { allPaints } from "../read/traits";
import { withStylesSpelledOut } from "./vertex-styles";

export interface LayerPlan {
  readonly survivor: ReadLayer;
  readonly absorbed: readonly ReadLayer[];
  readonly network: Required<JobNetwork>;
  /** Where its box starts, in its own coordinates and in the survivor's old ones. */
  readonly lead: Vector;
  readonly corner: Vector;
  readonly size: LayerSize;
  /** For each region, the layer that it came from. */
  readonly regionLayers: readonly ReadLayer[];
}

/**
 * An upright layer gets the network in the coordinates that it has, which start at `origin`, so that Figma's own refit
 * places a write that lands after the plugin has closed. How a turned one is refitted is unknown, so it is left no need.
 */
function* planNetwork(
  packed: PackedNetwork,
  layer: ReadLayer,
  origin: Vector,
): Steps<Pick<LayerPlan, "network" | "lead" | "corner" | "size">> {
  const unpacked = yield* unpackNetworkInSteps(packed);
  const network = { ...unpacked, vertices: yield* withStylesSpelledOut(unpacked.vertices, layer) };
  const { minX, minY, maxX, maxY } = yield* networkBounds(network);
  const [[a, c], [b, d]] = layer.relativeTransform;
  const { x, y } = a === 1 && b === 0 && c === 0 && d === 1 ? origin : { x: minX, y: minY };
  return {
    network: yield* transformNetwork(network, translation(-x, -y)),
    lead: { x: minX - x, y: minY - y },
    corner: { x: minX, y: minY },
    size: { width: maxX - minX, height: maxY - minY },
  };
}

export function* planResult(layers: readonly ReadLayer[], result: JobResult): Steps<LayerPlan[]> {
  const byId = new Map(layers.map((layer) => [layer.source.id, layer]));
  const find = (id: string | undefined): ReadLayer => {
    const layer = byId.get(id ?? "");
    if (!layer) throw new Error("The result names a layer that is not selected.");
    return layer;
  };
  const plans: LayerPlan[] = [];
  for (const { id, absorbedIds, network } of result.layers.filter(({ changed }) => changed)) {
    const planned = yield* planNetwork(network, find(id), { x: 0, y: 0 });
    const regionLayers = planned.network.regions.map(({ layer = -1 }) => find(layers[layer]?.source.id));
    plans.push({ ...planned, survivor: find(id), absorbed: absorbedIds.map(find), regionLayers });
    yield;
  }
  return plans;
}

/** The same plan, for a survivor whose old coordinates now lie elsewhere in its frame. */
export function placedAt(plan: LayerPlan, relativeTransform: Transform): LayerPlan {
  return { ...plan, survivor: { ...plan.survivor, relativeTransform } };
}

/** The plan that gives a vector back the network that it was read with. Its box now starts at `corner`. */
export function* planOriginal(layer: ReadLayer, corner: Vector): Steps<LayerPlan> {
  const planned = yield* planNetwork(layer.source.network, layer, corner);
  const regions = planned.network.regions.map((region, source) => ({ ...region, source }));
  const network = yield* withTrueMirroring({ ...planned.network, regions });
  return { ...planned, network, survivor: layer, absorbed: [], regionLayers: regions.map(() => layer) };
}

/** The images that may have to become crops: those of layers that cannot keep their box. */
export async function loadImageSizes(plans: readonly LayerPlan[]): Promise<ImageSizes> {
  const sizes = new Map<string, LayerSize>();
  for (const { survivor, absorbed, corner, size } of plans) {
    const box = { minX: corner.x, minY: corner.y, maxX: corner.x + size.width, maxY: corner.y + size.height };
    if (absorbed.length === 0 && !survivor.source.traits.shape && isSameBox(survivor.outline.bounds, box)) continue;
    for (const layer of [survivor, ...absorbed].filter(({ source }) => source.traits.keepsBox)) {
      for (const { paints } of allPaints(layer)) {
        for (const { imageHash } of paints.filter(canBecomeCrop)) {
          if (!imageHash || sizes.has(imageHash)) continue;
          const image = figma.getImageByHash(imageHash);
          if (!image) throw new Error("An image fill has not loaded, so it could not be held in place.");
          sizes.set(imageHash, await image.getSizeAsync());
        }
      }
    }
  }
  return sizes;
}

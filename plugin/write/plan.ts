/** Works out all that will be written before the first write, so that whatever can fail early does. */
import type { Vector } from "../../shared/geometry/point";
import { translation } from "../../shared/geometry/transform";
import { networkBounds } from "../../shared/graph/bounds";
import { transformNetwork } from "../../shared/graph/transform-network";
import { isSameBox } from "../../shared/job/keep-box/box-sides";
import { unpackNetworkInSteps } from "../../shared/job/protocol/packed-network";
import type { JobNetwork, JobResult, MergedLayer, PackedNetwork } from "../../shared/job/protocol/types";
import { withTrueMirroring } from "../../shared/network/mirroring";
import type { Steps } from "../../shared/steps";
import { canBecomeCrop, type ImageSizes, type LayerSize } from "../paints";
import type { ReadLayer } from "../read/layer";
import { allPaints } from "../read/traits";
import { type Repainted, repainted } from "./repaint";
import { type PlainStyles, stylesOfStroke, withStylesSpelledOut } from "./vertex-styles";

export interface LayerPlan {
  /** As it was read. */
  readonly survivor: ReadLayer;
  /** What it gets in the place of its paints and stroke, if they change. */
  readonly repainted?: Repainted;
  readonly absorbed: readonly ReadLayer[];
  /** It is joined or tidied. A move or an edit of the layer meanwhile was not meant for the art that it takes in. */
  readonly takesOtherArt: boolean;
  readonly network: Required<JobNetwork>;
  /** Where its box starts, in its own coordinates and in the survivor's old ones. */
  readonly lead: Vector;
  readonly corner: Vector;
  readonly size: LayerSize;
  /** For each region, the layer that it came from. */
  readonly regionLayers: readonly ReadLayer[];
  readonly accuracy: Pick<MergedLayer, "tolerance" | "deviation">;
}

export interface MergePlan {
  readonly written: readonly LayerPlan[];
  /** The layers that go without a survivor. */
  readonly removed: readonly ReadLayer[];
  /** The layers make one picture only together, as after Tidy layers. */
  readonly isTidied: boolean;
}

/** All that are written or go. */
export function layersIn({ written, removed }: MergePlan): ReadLayer[] {
  const layers = [...removed];
  for (const { survivor, absorbed } of written) for (const layer of [survivor, ...absorbed]) layers.push(layer);
  return layers;
}

/** The survivor with the paints that it is to have. */
export function paintedLayer({ survivor, repainted }: LayerPlan): ReadLayer {
  return repainted?.layer ?? survivor;
}

/**
 * An upright layer gets the network in the coordinates that it has, which start at `origin`, so that Figma's own refit
 * places a write that lands after the plugin has closed. How Figma refits a turned layer is unknown, so that one gets a
 * network that starts at the origin and needs no refit.
 */
function* planNetwork(
  packed: PackedNetwork,
  layer: ReadLayer,
  origin: Vector,
  styles: PlainStyles = layer,
): Steps<Pick<LayerPlan, "network" | "lead" | "corner" | "size">> {
  const unpacked = yield* unpackNetworkInSteps(packed);
  const network = { ...unpacked, vertices: yield* withStylesSpelledOut(unpacked.vertices, styles) };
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

export function* planResult(layers: readonly ReadLayer[], result: JobResult): Steps<MergePlan> {
  const byId = new Map(layers.map((layer) => [layer.source.id, layer]));
  const find = (id: string | undefined): ReadLayer => {
    const layer = byId.get(id ?? "");
    if (!layer) throw new Error("The result names a layer that is not selected.");
    return layer;
  };
  const written: LayerPlan[] = [];
  const isTidied = result.tidied !== undefined;
  for (const { id, absorbedIds, network, repaint, tolerance, deviation } of result.layers.filter(
    ({ changed }) => changed,
  )) {
    const survivor = find(id);
    const styles = repaint?.kind === "stroke" ? stylesOfStroke(repaint) : survivor;
    const planned = yield* planNetwork(network, survivor, { x: 0, y: 0 }, styles);
    const anew = repaint && repainted(survivor, repaint, planned.network);
    const regionLayers = planned.network.regions.map(({ layer }) => {
      const from = layer === undefined ? survivor : find(layers[layer]?.source.id);
      return from === survivor && anew ? anew.layer : from;
    });
    written.push({
      ...planned,
      survivor,
      repainted: anew,
      absorbed: absorbedIds.map(find),
      takesOtherArt: absorbedIds.length > 0 || (isTidied && survivor.source.traits.mayBeTidied === true),
      regionLayers,
      accuracy: { tolerance, deviation },
    });
    yield;
  }
  return { written, removed: (result.removedIds ?? []).map(find), isTidied };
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
  return {
    ...planned,
    network,
    survivor: layer,
    absorbed: [],
    takesOtherArt: false,
    regionLayers: regions.map(() => layer),
    accuracy: {},
  };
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

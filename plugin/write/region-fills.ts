/**
 * A write is reported to give the layer the fills of its old first region. Regions that inherit then change colour,
 * and setting the layer's fills again may wipe those of the other regions. So such a layer is written in two steps,
 * each of which shows the right picture: first with every fill spelled out, and then as planned.
 */
import { isSameButForPlace, type Paints } from "../paints";

export function ownFills({ paints, styleId }: Paints): Pick<VectorRegion, "fills" | "fillStyleId"> {
  return { fills: paints, ...(styleId && { fillStyleId: styleId }) };
}

export function hasRegionFills({ regions = [] }: VectorNetwork): boolean {
  return regions.some(({ fills }) => fills);
}

/** The same picture, whatever the layer's fills become. */
export function withFillsSpelledOut(network: VectorNetwork, layerFills: Paints): VectorNetwork {
  const regions = network.regions?.map((region) => (region.fills ? region : { ...region, ...ownFills(layerFills) }));
  return { ...network, regions };
}

/**
 * The first step. It begins with a region in the layer's fills, which lies hidden under its twin. If the next write
 * takes the fills of that region, the layer has its own back, with their style and variables.
 */
export function leadingWithLayerFills(network: VectorNetwork, layerFills: Paints): VectorNetwork {
  const { regions = [] } = network;
  const { windingRule, loops } = regions.find(({ fills }) => !fills) ?? regions[0];
  return withFillsSpelledOut({ ...network, regions: [{ windingRule, loops }, ...regions] }, layerFills);
}

/** Whether a region that should show the layer's fills shows those of the old first region. */
export function showsTakenFills(stored: VectorNetwork, planned: VectorNetwork, taken: Paints): boolean {
  const count = ({ regions = [] }: VectorNetwork): number =>
    regions.filter(({ fills }) => fills && isSameButForPlace(fills, taken.paints)).length;
  return count(stored) > count(planned);
}

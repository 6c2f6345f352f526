/** A layer with its corner radii as the curves that Figma draws for them. */
import { fieldsOf, STYLE_FIELDS } from "../../shared/job/protocol/packed-fields";
import { packNetworkInSteps, unpackNetworkInSteps } from "../../shared/job/protocol/packed-network";
import type { PackedNetwork } from "../../shared/job/protocol/types";
import { withRadiiDrawn } from "../../shared/live-corners/as-drawn";
import type { Steps } from "../../shared/steps";

/** The outline and the fill both need it, and must number its segments alike. */
const known = new WeakMap<PackedNetwork, PackedNetwork>();

/** The layer itself if it has no radius. */
export function* drawnLayer<Layer extends { readonly network: PackedNetwork }>(layer: Layer): Steps<Layer> {
  if (!hasRadius(layer.network)) return layer;
  let network = known.get(layer.network);
  network ??= yield* packNetworkInSteps(yield* withRadiiDrawn(yield* unpackNetworkInSteps(layer.network)));
  known.set(layer.network, network);
  return { ...layer, network };
}

function hasRadius(network: PackedNetwork): boolean {
  const { styles } = fieldsOf(network);
  for (let at = STYLE_FIELDS - 1; at < styles.length; at += STYLE_FIELDS) if (styles[at] > 0) return true;
  return false;
}

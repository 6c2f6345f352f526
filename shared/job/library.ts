/** The library as a host: one network is a scene of one layer, of which all is shown and no paint is known. */
import { IDENTITY } from "../geometry/transform";
import { networkBounds } from "../graph/bounds";
import type { VectorNetwork } from "../graph/types";
import type { MergeNetworkOptions } from "../network/options";
import type { MergeNetworkResult, MergeReport } from "../network/result";
import { toleranceOf } from "../network/tolerance";
import { checkNetwork, checkOptions } from "../network/validate-network";
import { UNKNOWN_LOOK } from "../scene/scene";
import { runToEnd } from "../steps";
import type { JobLayer, LayerEdit } from "./job-layer";
import { mergeScene } from "./merge-scene";

/** Merges the runs of a network. The input is not changed; the result may share the parts that stay. */
export function mergeNetwork<Paint>(
  network: VectorNetwork<Paint>,
  options?: MergeNetworkOptions,
): MergeNetworkResult<Paint> {
  const edit = mergeAlone(network, options ?? {});
  // The regions pass through the merge with their paints.
  return { network: (edit.network as VectorNetwork<Paint> | undefined) ?? network, report: edit.report };
}

/** The edit of the one layer, with the report of the whole merge. */
export function mergeAlone(
  network: VectorNetwork,
  options: MergeNetworkOptions,
  approximation?: JobLayer["approximation"],
): LayerEdit & { readonly report: MergeReport } {
  runToEnd(checkNetwork(network));
  checkOptions(options, network);
  const { pinned = [], only = null } = options;
  const raised = (suggested?: number): number => runToEnd(toleranceOf(network, undefined, suggested)).tolerance;
  const tolerance = options.tolerance ?? raised();
  const keepsWidths = tolerance === "auto";
  const layer: JobLayer = {
    name: "The network",
    network,
    look: UNKNOWN_LOOK,
    bounds: runToEnd(networkBounds(network)),
    own: { network, pinned, only },
    transform: IDENTITY,
    // The fit itself leaves room for float32 about the network's own origin.
    storageError: 0,
    leastAuto: tolerance === "auto" ? raised(Number.MIN_VALUE) : 0,
    approximation,
  };
  const scene = { layers: [layer], shown: layer.bounds };
  const given = { ...options, tolerance, keepsWidths, tidyLayers: false, liveStrokes: false };
  const [edit] = runToEnd(mergeScene(scene, given)).edits;
  const { found, deviation } = edit;
  const report = {
    ...edit.report,
    segmentsBefore: network.segments.length,
    segmentsAfter: (edit.network ?? network).segments.length,
    deviation,
    tolerance: edit.tolerance,
    ...(found?.liveCorners !== undefined && { arcs: found.arcs, liveCorners: found.liveCorners }),
  };
  return { ...edit, report };
}

/** The library's entry: a merge, and then live corners if they are asked for. */
import { longerSide } from "../geometry/cubic";
import { float32Reserve } from "../geometry/float32";
import { networkBounds } from "../graph/bounds";
import type { VectorNetwork } from "../graph/types";
import { mergeNetworkInSteps } from "../network/merge-network";
import type { MergeNetworkOptions } from "../network/options";
import type { MergeNetworkResult } from "../network/result";
import { runToEnd, type Steps } from "../steps";
import { liveCornersIn, makeCornersLive } from "./live-corners";
import { heldPlaces, segmentDeviations } from "./terms";

/** Merges the runs of a network. The input is not changed; the result may share the parts that stay. */
export function mergeNetwork<Paint>(
  network: VectorNetwork<Paint>,
  options?: MergeNetworkOptions,
): MergeNetworkResult<Paint> {
  return runToEnd(mergeInSteps(network, options ?? {}));
}

function* mergeInSteps<Paint>(
  input: VectorNetwork<Paint>,
  options: MergeNetworkOptions,
): Steps<MergeNetworkResult<Paint>> {
  const merge = yield* mergeNetworkInSteps(input, options);
  const { network, report, noise } = merge;
  if (!options.liveCorners || options.mode !== "clean") return { network, report };

  const box = yield* networkBounds(network);
  const rounding = float32Reserve(Math.max(-box.minX, -box.minY, box.maxX, box.maxY), longerSide(box));
  const terms = {
    tolerance: report.tolerance - rounding,
    noise,
    deviationOf: yield* segmentDeviations(merge),
    held: heldPlaces(input, options.pinned, options.only),
    keepsBox: false,
  };
  const [live] = yield* makeCornersLive([{ network, toPlane: (cubic) => cubic, scale: 1, terms }]);
  const result = live?.network ?? network;
  const changes = {
    segmentsAfter: result.segments.length,
    deviation: Math.max(report.deviation, live?.deviation ?? 0),
    arcs: Math.max(0, (report.arcs ?? 0) - (live?.arcs ?? 0)),
    liveCorners: liveCornersIn(result),
  };
  return { network: result, report: Object.assign({}, report, changes) };
}

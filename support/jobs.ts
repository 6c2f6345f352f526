/** Jobs made straight from networks, with no host. */
import type { Network } from "../playground/host";
import { IDENTITY, inverse, transformNetwork } from "../playground/host/geometry";
import { cubicBounds, longerSide } from "../shared/geometry/cubic";
import type { Transform } from "../shared/geometry/transform";
import { PLAIN_TRAITS } from "../shared/job/parts";
import { packNetwork, unpackNetworkInSteps } from "../shared/job/protocol/packed-network";
import type { Job, JobResult, LayerTraits, Picks, Settings } from "../shared/job/protocol/types";
import { runJob } from "../shared/job/run-job";
import { DEFAULT_SETTINGS } from "../shared/job/settings";
import type { Look } from "../shared/scene/look";
import { UNKNOWN_LOOK } from "../shared/scene/scene";
import { runToEnd } from "../shared/steps";
import { curvesOf } from "./measure";

export interface Art {
  /** On the canvas, whatever the transform. */
  readonly network: Network;
  readonly transform?: Transform;
  readonly traits?: Partial<LayerTraits>;
  /** Default: a layer whose paint is not known. */
  readonly look?: Partial<Look>;
}

/** Each layer's id and name is its index. */
export function jobOf(art: readonly Art[], changes: Partial<Settings> = {}, picks: Partial<Picks> = {}): Job {
  const layers = art.map(({ network, transform = IDENTITY, traits, look }, index) => ({
    id: String(index),
    name: String(index),
    network: packNetwork(transformNetwork(network, inverse(transform))),
    transform,
    traits: { ...PLAIN_TRAITS, ...traits },
    look: look && { ...UNKNOWN_LOOK, ...look },
  }));
  const box = cubicBounds(art.flatMap(({ network }) => curvesOf(network).flat(2)));
  const selection = { revision: 1, layers, skipped: [], size: longerSide(box) };
  const settings = { ...DEFAULT_SETTINGS, mode: "fewest-points" as const, ...changes };
  return { selection, settings, picks: { pinned: {}, only: null, ...picks } };
}

export function resultOf(...given: Parameters<typeof jobOf>): JobResult {
  return runToEnd(runJob(jobOf(...given)));
}

export function onCanvas({ layers }: JobResult): { network: Network }[] {
  return layers.map(({ network, transform }) => ({
    network: transformNetwork(runToEnd(unpackNetworkInSteps(network)), transform) as Network,
  }));
}

/**
 * One layer on its way through the fit. The tolerance is an error budget: joining, keeping a box and the host's
 * rounding all move the art too, so the fit gets what they leave, and the deviation is the sum.
 */
import { MergeError } from "../errors";
import type { Bounds } from "../geometry/cubic";
import type { Vector } from "../geometry/point";
import { invert, type Transform, withoutShift } from "../geometry/transform";
import { grown, networkBounds } from "../graph/bounds";
import { transformNetwork } from "../graph/transform-network";
import { mergeNetworkInSteps } from "../network/merge-network";
import { DEFAULT_CORNER_ANGLE } from "../network/options";
import type { DetailedMerge } from "../network/result";
import type { MergeOptions } from "../network/sheet";
import { UNKNOWN_LOOK } from "../scene/scene";
import type { Steps } from "../steps";
import type { LayerEdit, OwnNetwork, SceneOptions, StagedLayer } from "./job-layer";
import { isSameBox } from "./keep-box/box-sides";
import { fitInBox } from "./keep-box/kept-box";
import { foundIn } from "./notes/found";
import { formatPixels, quoteName } from "./notes/summary";
import type { JobNetwork } from "./protocol/types";

export interface FitTask extends StagedLayer {
  readonly own: OwnNetwork;
  /** The whole budget, and how much of it is spent outside the fit. */
  readonly tolerance: number;
  readonly spent: number;
  /** With the tolerance that is left for the fit. */
  readonly options: MergeOptions & { readonly tolerance: number };
  /** The box on the canvas that its result must stay in. */
  readonly envelope: Bounds;
}

/** The network is in the layer's own coordinates, and the rest is on the canvas. */
export interface Fit extends Pick<LayerEdit, "deviation" | "deviationAt" | "curves" | "found"> {
  readonly network: JobNetwork;
  readonly changed: boolean;
  readonly merge: DetailedMerge;
}

/** The share of the tolerance that joining may use. A wider gap was asked for, and is added to the tolerance. */
const MOST_FOR_JOINS = 0.75;

/** The finest tolerance at which storing takes only half of what joints leave. */
export function finestTolerance(storageError: number): number {
  return (2 * storageError) / (1 - MOST_FOR_JOINS);
}

/** It is fixed, or the user has picked only parts of other layers. Then at most a border with those can change. */
export function isLeftOut({ layer }: StagedLayer): boolean {
  return !!layer.isFixed || (!!layer.followsBorders && layer.own.only?.length === 0 && !layer.redrawn);
}

export function taskFor(staged: StagedLayer, options: SceneOptions & { readonly tolerance: number }): FitTask {
  const { layer, auto } = staged;
  const { storageError, magnification = 1, redrawn: { moved } = { moved: 0 } } = layer;
  const [asked, finest] = [options.tolerance / magnification, finestTolerance(storageError)];
  const { error, only } = layer.isFixed
    ? { error: 0, only: [] }
    : (layer.approximation?.(asked) ?? { error: 0, ...layer.own });
  const own = { ...layer.own, only };
  if (asked - error < finest && !isLeftOut(staged)) {
    const [least, name] = [formatPixels(finest), quoteName(layer.name)];
    throw new MergeError("tolerance-too-fine", `Figma cannot place ${name} that finely. Use at least ${least}.`);
  }
  const tolerance = Math.max(asked, finest);
  const forJoins = moved <= tolerance * MOST_FOR_JOINS ? moved : 0;
  const look = layer.look === UNKNOWN_LOOK ? undefined : layer.look;
  return {
    ...staged,
    own,
    tolerance,
    spent: moved + storageError + error,
    options: { ...options, auto, look, tolerance: tolerance - error - forJoins - storageError },
    envelope: grown(layer.bounds, tolerance + moved),
  };
}

export function optionsFor({ options }: FitTask, { pinned, only }: OwnNetwork): FitTask["options"] {
  return { ...options, pinned, only: only ?? undefined };
}

/** The result of a merge of `own` that was taken through `transform`, back in the layer's coordinates. */
export function* ownResult(
  { network, changed }: DetailedMerge,
  own: OwnNetwork,
  transform: Transform,
): Steps<JobNetwork> {
  return changed ? yield* transformNetwork(network, invert(transform)) : own.network;
}

/** `network` is the result in the layer's coordinates. The merge's own coordinates are `shift` short of the canvas. */
export function fitFrom(merge: DetailedMerge, network: JobNetwork, shift: Vector = { x: 0, y: 0 }): Fit {
  const { report, changed, deviationAt, curves } = merge;
  const onCanvas = ({ x, y }: Vector): Vector => ({ x: x + shift.x, y: y + shift.y });
  return {
    network,
    changed,
    merge,
    deviation: report.deviation,
    deviationAt: deviationAt && onCanvas(deviationAt),
    curves: curves.map((curve) => ({ ...curve, controlPoints: curve.controlPoints.map(onCanvas) })),
    found: foundIn(merge, onCanvas),
  };
}

/** A layer without neighbours is fitted about its own origin, so that its result does not depend on where it lies. */
export function fitAlone(task: FitTask): Steps<Fit> {
  const { layer, own, options } = task;
  const { transform } = layer;
  const upright = withoutShift(transform);
  function* fit(source: OwnNetwork, tolerance: number): Steps<Fit> {
    const network = yield* transformNetwork(source.network, upright);
    const merge = yield* mergeNetworkInSteps(network, { ...optionsFor(task, source), tolerance });
    return fitFrom(merge, yield* ownResult(merge, source, upright), { x: transform[0][2], y: transform[1][2] });
  }
  // Pins would divide what One curve is to make one.
  if (!layer.keepsBox || options.mode === "one-curve") return fit(own, options.tolerance);
  return fitInBox({
    own,
    toCanvas: transform,
    cornerAngle: options.cornerAngle ?? DEFAULT_CORNER_ANGLE,
    tolerance: options.tolerance,
    finestTolerance: finestTolerance(layer.storageError),
    fit,
  });
}

export function isWorthWriting({ layer }: FitTask, { network, changed }: Fit): boolean {
  if (layer.redrawn) return true;
  return layer.isLiveShape ? network.vertices.length < layer.own.network.vertices.length : changed;
}

/** Without a fit, the layer keeps its shape. */
export function* editOf(task: FitTask, fit: Fit | undefined): Steps<LayerEdit> {
  const { layer, index, tolerance, given } = task;
  const { report, unsimplified } = fit?.merge ?? {};
  const kept = { layer: index, tolerance, deviation: 0, report, found: fit?.found, unsimplified, ...given };
  if (!fit || !isWorthWriting(task, fit)) return kept;
  const { moved = 0, movedAt = null } = layer.redrawn ?? {};
  return {
    ...kept,
    network: fit.network,
    deviation: fit.deviation + task.spent,
    deviationAt: moved > fit.deviation ? movedAt : (fit.deviationAt ?? movedAt),
    curves: fit.curves,
    losesBox: layer.keepsBox && !isSameBox(yield* networkBounds(layer.own.network), yield* networkBounds(fit.network)),
  };
}

/** Gives the fitted layers of a job their live corners, each in its layer's own coordinates, as Figma stores them. */
import { type Cubic, longerSide, norm } from "../geometry/cubic";
import { float32Reserve } from "../geometry/float32";
import { type Transform, transformPoint } from "../geometry/transform";
import { transformCubic } from "../geometry/transform-cubic";
import { networkBounds } from "../graph/bounds";
import { type CleanedLayer, liveCornersIn, makeCornersLive, type Terms } from "../live-corners/live-corners";
import { type DrawnSegment, drawnSegments, heldPlaces } from "../live-corners/terms";
import type { Steps } from "../steps";
import { type Fit, type FitTask, isLeftOut, isWorthWriting } from "./fit-task";
import type { JobLayer } from "./job-layer";
import type { JobNetwork } from "./protocol/types";

/** Axes that differ from equal and square by less than this share have only been rounded to float32. */
const EVEN_SLACK = 1e-6;

/** Changes `fits` in place. A task without a fit is only a neighbour. */
export function* addLiveCorners(tasks: readonly FitTask[], fits: Map<FitTask, Fit>): Steps<void> {
  const layers: CleanedLayer<JobNetwork>[] = [];
  for (const task of tasks) {
    const { layer } = task;
    const [[a], [b]] = layer.transform;
    const toPlane = (cubic: Cubic): Cubic => transformCubic(layer.transform, cubic);
    const [fit, scale] = [fits.get(task), norm(a, b)];
    const isWritten = fit && isWorthWriting(task, fit);
    // A shape that would stay a shape has live corners of its own.
    const mayChange = fit && !isLeftOut(task) && (isWritten || !layer.isLiveShape) && mayGetLiveCorners(layer);
    const terms = mayChange ? yield* termsOf(task, fit, scale) : undefined;
    layers.push({ network: isWritten ? fit.network : task.own.network, toPlane, scale, terms });
    yield;
  }

  const conversions = yield* makeCornersLive(layers);
  for (const [i, task] of tasks.entries()) {
    const [fit, live] = [fits.get(task), conversions[i]];
    if (!fit) continue;
    const found = fit.found && {
      ...fit.found,
      arcs: Math.max(0, fit.found.arcs - (live?.arcs ?? 0)),
      liveCorners: liveCornersIn((live ?? layers[i]).network),
    };
    const deviation = (live?.deviation ?? 0) * layers[i].scale;
    const worst = live &&
      deviation >= fit.deviation && {
        deviation,
        deviationAt: transformPoint(task.layer.transform, live.deviationAt),
      };
    fits.set(task, { ...fit, found, ...(live && { network: live.network, changed: true }), ...worst });
    yield;
  }
}

export function mayGetLiveCorners({ reshapesCorners, transform }: JobLayer): boolean {
  return !reshapesCorners && isEven(transform);
}

/** Whether a circle in the layer is a circle on the canvas. */
export function isEven([[a, c], [b, d]]: Transform): boolean {
  return Math.min(norm(a - d, b + c), norm(a + d, b - c)) <= EVEN_SLACK * norm(a, b);
}

function* termsOf({ own, options, layer }: FitTask, fit: Fit, scale: number): Steps<Terms> {
  const { merge } = fit;
  // Keeping a box may have moved the segments since, and then only the bound of the whole holds.
  const isAsMerged =
    fit.deviation === merge.report.deviation && fit.network.segments.length === merge.network.segments.length;
  const drawnAs = isAsMerged ? yield* drawnSegments(merge) : (): DrawnSegment => ({ deviation: fit.deviation });
  // Where the host has kept no room for float32, the radii must.
  const box = yield* networkBounds(fit.network);
  const farthest = Math.max(-box.minX, -box.minY, box.maxX, box.maxY);
  const rounding = layer.storageError > 0 ? 0 : float32Reserve(farthest, longerSide(box));
  return {
    tolerance: options.tolerance / scale - rounding,
    noise: merge.noise / scale,
    deviationOf: (segment) => drawnAs(segment).deviation / scale,
    isArc: (segment) => drawnAs(segment).isArc,
    held: heldPlaces(own.network, own.pinned, own.only),
    keepsBox: layer.keepsBox ?? false,
  };
}

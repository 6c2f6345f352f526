/**
 * Merges one group so that the tolerance holds on the canvas. Joining, keeping a box and Figma's rounding all move the
 * art as well, so the core gets what they leave of the tolerance, and the deviation is the sum.
 */
import { longerSide } from "../bezier/cubic";
import { float32Reserve } from "../bezier/float32";
import { MergeError } from "../errors";
import { mergeNetworkInSteps } from "../network/merge-network";
import type { ExactCurve } from "../network/result";
import type { Vector } from "../network/types";
import type { Steps } from "../steps";
import { assemble, type Assembly } from "./assemble";
import { networkBounds, NO_BOUNDS, unite } from "../network/bounds";
import type { Group } from "./groups";
import { fitToBox } from "./kept-box";
import { withTrueMirroring } from "../network/mirroring";
import type { Part } from "./parts";
import { formatPixels, quoteName } from "./summary";
import { invert, transformNetwork, withoutShift } from "./transform";
import type { JobNetwork, Settings, Transform } from "./types";

/** The network is in the survivor's coordinates, and the rest is on the canvas. */
export interface MergedGroup {
  readonly network: JobNetwork;
  readonly deviation: number;
  readonly deviationAt: Vector | null;
  readonly curves: readonly ExactCurve[];
}

type Fit = MergedGroup & { readonly changed: boolean };
type FixedSettings = Settings & { readonly tolerance: number };

/** A gap that takes more of the tolerance than this was asked for, and is added to the tolerance instead. */
const MOST_FOR_JOINS = 0.75;
/** Keeping a box adds to the deviation, most of all under skew. So the fit is tried again, closer by this much spare. */
const RETRY_SHARE = 0.85;
const MOST_TRIES_IN_BOX = 5;

function roundingOf({ traits }: Part, size: number): number {
  return float32Reserve(traits.offset + size, size);
}

/** The finest tolerance at which rounding takes only half of what joints leave, for art of this size in this part. */
export function finestTolerance(part: Part, size: number): number {
  return (2 * roundingOf(part, size)) / (1 - MOST_FOR_JOINS);
}

function* fit(assembly: Assembly, transform: Transform, settings: FixedSettings): Steps<Fit> {
  // The canvas's own lengths and directions, but the layer's origin, which keeps the numbers small.
  const upright = withoutShift(transform);
  const { mode, tolerance, cornerAngle, keepExtremes, degree, start, end, keepCorners } = settings;
  const { network, report, changed, deviationAt, curves } = yield* mergeNetworkInSteps(
    yield* transformNetwork(assembly.network, upright),
    {
      mode,
      tolerance,
      cornerAngle,
      pinned: assembly.pinned,
      ...(mode === "one-curve" ? { degree, start, end, keepCorners } : { keepExtremes }),
      ...(assembly.only && { only: assembly.only }),
    },
  );
  const onCanvas = ({ x, y }: Vector): Vector => ({ x: x + transform[0][2], y: y + transform[1][2] });
  return {
    network: changed ? yield* transformNetwork(network, invert(upright)) : assembly.network,
    changed,
    deviation: report.deviation,
    deviationAt: deviationAt && onCanvas(deviationAt),
    curves: curves.map((curve) => ({ ...curve, controlPoints: curve.controlPoints.map(onCanvas) })),
  };
}

function* fitInBox({ survivor }: Group, assembly: Assembly, settings: FixedSettings): Steps<Fit> {
  const { transform } = survivor.layer;
  const box = yield* networkBounds(survivor.network);
  const finest = Math.min(settings.tolerance, finestTolerance(survivor, longerSide(survivor.bounds)));
  let { tolerance } = settings;
  for (let tries = 0; ; tries++) {
    // In the end the bound is kept by merging nothing.
    const isLast = tries === MOST_TRIES_IN_BOX;
    const free = yield* fit(isLast ? { ...assembly, only: [] } : assembly, transform, { ...settings, tolerance });
    if (!free.changed && assembly.moved === 0) return free;
    const { network, moved } = yield* fitToBox(free.network, box, transform);
    const deviation = free.deviation + moved;
    // One curve of a given degree keeps no tolerance in the first place.
    if (deviation <= settings.tolerance || free.deviation > tolerance || isLast) return { ...free, network, deviation };
    tolerance = Math.max(tolerance * RETRY_SHARE * (settings.tolerance / deviation), finest);
  }
}

/** Null if the group stays as it is. */
export function* mergeGroup(group: Group, settings: FixedSettings): Steps<MergedGroup | null> {
  const { survivor, parts, joints } = group;
  const isJoined = parts.length > 1 || joints.length > 0;
  if (!isJoined && survivor.only?.length === 0) return null;

  const size = longerSide(parts.reduce((bounds, part) => unite(bounds, part.bounds), NO_BOUNDS));
  const rounding = roundingOf(survivor, size);
  if (settings.tolerance < finestTolerance(survivor, size)) {
    const least = formatPixels(finestTolerance(survivor, size));
    const name = quoteName(survivor.layer.name);
    throw new MergeError("tolerance-too-fine", `Figma cannot place ${name} that finely. Use at least ${least}.`);
  }

  const assembly = yield* assemble(group, settings.cornerAngle);
  const forJoins = assembly.moved <= settings.tolerance * MOST_FOR_JOINS ? assembly.moved : 0;
  const rest = { ...settings, tolerance: settings.tolerance - forJoins - rounding };
  const keepsBox = survivor.traits.keepsBox && parts.length === 1;
  const fitted = yield* keepsBox ? fitInBox(group, assembly, rest) : fit(assembly, survivor.layer.transform, rest);

  // A shape is worth more than a vector with as many points.
  const losesPoints = fitted.network.vertices.length < survivor.network.vertices.length;
  if (!isJoined && !(survivor.traits.shape ? losesPoints : fitted.changed)) return null;
  return {
    network: yield* withTrueMirroring(fitted.network),
    deviation: fitted.deviation + assembly.moved + rounding,
    deviationAt: assembly.moved > fitted.deviation ? assembly.movedAt : (fitted.deviationAt ?? assembly.movedAt),
    curves: fitted.curves,
  };
}

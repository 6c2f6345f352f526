/**
 * Merges one group so that the tolerance holds on the canvas. Joining, keeping a box and Figma's rounding all move the
 * art as well, so the core gets what they leave of the tolerance, and the deviation is the sum.
 */
import { longerSide } from "../bezier/cubic";
import { float32Reserve } from "../bezier/float32";
import { MergeError } from "../errors";
import type { Findings } from "../modes/mode";
import { mergeNetworkInSteps } from "../network/merge-network";
import type { ExactCurve } from "../network/result";
import type { Vector } from "../network/types";
import type { Steps } from "../steps";
import { assemble, type Assembly } from "./assemble";
import { networkBounds, NO_BOUNDS, unite } from "../network/bounds";
import { isSameBox } from "./box-sides";
import { foundIn } from "./found";
import type { Group } from "./groups";
import { withTrueMirroring } from "../network/mirroring";
import { fitInBox } from "./kept-box";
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
  /** The survivor should have kept its box, and has not. */
  readonly losesBox: boolean;
}

export interface GroupOutcome {
  /** Null if the group stays as it is. */
  readonly merged: MergedGroup | null;
  readonly found?: Findings;
  readonly unevenJoints?: number;
}

export type Fit = Omit<MergedGroup, "losesBox"> & Omit<GroupOutcome, "merged"> & { readonly changed: boolean };
type FixedSettings = Settings & { readonly tolerance: number };

/** A gap that takes more of the tolerance than this was asked for, and is added to the tolerance instead. */
const MOST_FOR_JOINS = 0.75;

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
  const { mode, tolerance, cornerAngle, keepExtremes, joints, degree, start, end, keepCorners } = settings;
  const merge = yield* mergeNetworkInSteps(yield* transformNetwork(assembly.network, upright), {
    mode,
    tolerance,
    cornerAngle,
    pinned: assembly.pinned,
    ...(mode === "one-curve" ? { degree, start, end, keepCorners } : { keepExtremes, joints }),
    ...(assembly.only && { only: assembly.only }),
  });
  const { network, report, changed, deviationAt, curves } = merge;
  const onCanvas = ({ x, y }: Vector): Vector => ({ x: x + transform[0][2], y: y + transform[1][2] });
  return {
    network: changed ? yield* transformNetwork(network, invert(upright)) : assembly.network,
    changed,
    deviation: report.deviation,
    deviationAt: deviationAt && onCanvas(deviationAt),
    curves: curves.map((curve) => ({ ...curve, controlPoints: curve.controlPoints.map(onCanvas) })),
    found: foundIn(merge, onCanvas),
    unevenJoints: report.unevenJoints,
  };
}

export function* mergeGroup(group: Group, settings: FixedSettings): Steps<GroupOutcome> {
  const { survivor, parts, joints } = group;
  const isJoined = parts.length > 1 || joints.length > 0;
  if (!isJoined && survivor.only?.length === 0) return { merged: null };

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
  const { transform } = survivor.layer;
  const keepsBox = survivor.traits.keepsBox && parts.length === 1;
  // Pins would divide what One curve is to make one.
  const fitted = yield* keepsBox && settings.mode !== "one-curve"
    ? fitInBox({
        assembly,
        toCanvas: transform,
        cornerAngle: settings.cornerAngle,
        tolerance: rest.tolerance,
        finestTolerance: finestTolerance(survivor, size),
        fit: (anchored, tolerance) => fit(anchored, transform, { ...rest, tolerance }),
      })
    : fit(assembly, transform, rest);

  const { found, unevenJoints } = fitted;
  // A shape is worth more than a vector with as many points.
  const losesPoints = fitted.network.vertices.length < survivor.network.vertices.length;
  if (!isJoined && !(survivor.traits.shape ? losesPoints : fitted.changed))
    return { merged: null, found, unevenJoints };
  const merged = {
    network: yield* withTrueMirroring(fitted.network),
    deviation: fitted.deviation + assembly.moved + rounding,
    deviationAt: assembly.moved > fitted.deviation ? assembly.movedAt : (fitted.deviationAt ?? assembly.movedAt),
    curves: fitted.curves,
    losesBox: keepsBox && !isSameBox(yield* networkBounds(survivor.network), yield* networkBounds(fitted.network)),
  };
  return { merged, found, unevenJoints };
}

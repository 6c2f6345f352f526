/**
 * Merges one group so that the tolerance holds on the canvas. The tolerance is an error budget: joining, keeping a box
 * and Figma's rounding all move the art too, so the core gets what they leave, and the deviation is the sum.
 */
import { MergeError } from "../errors";
import { type Bounds, longerSide } from "../geometry/cubic";
import { float32Reserve } from "../geometry/float32";
import type { Vector } from "../geometry/point";
import { invert, type Transform, withoutShift } from "../geometry/transform";
import { grown, networkBounds, NO_BOUNDS, unite } from "../graph/bounds";
import { transformNetwork } from "../graph/transform-network";
import type { Findings } from "../modes/mode";
import { mergeNetworkInSteps } from "../network/merge-network";
import { withTrueMirroring } from "../network/mirroring";
import type { LayerOptions } from "../network/options";
import type { DetailedMerge, ExactCurve } from "../network/result";
import type { MergeOptions } from "../network/sheet";
import { checkNetwork } from "../network/validate-network";
import { transformLook } from "../scene/scene";
import type { Steps } from "../steps";
import { joinGroup, type JoinedNetwork } from "./join/assemble";
import type { Group } from "./join/groups";
import { isSameBox } from "./keep-box/box-sides";
import { fitInBox } from "./keep-box/kept-box";
import { foundIn } from "./notes/found";
import { formatPixels, quoteName } from "./notes/summary";
import type { Part } from "./parts";
import type { JobNetwork, Settings } from "./protocol/types";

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
  /** Why it could not be merged. */
  readonly fault?: string;
  readonly found?: Findings;
  readonly unevenJoints?: number;
}

export type Fit = Omit<MergedGroup, "losesBox"> &
  Omit<GroupOutcome, "merged"> & { readonly changed: boolean; readonly merge: DetailedMerge };
type FixedSettings = Settings & { readonly tolerance: number } & Pick<MergeOptions, "auto" | "keepsWidths">;

/** The share of the tolerance that joining may use. A wider gap was asked for, and is added to the tolerance. */
const MOST_FOR_JOINS = 0.75;

function storageErrorOf({ traits }: Part, size: number): number {
  return float32Reserve(traits.offset + size, size);
}

/** The finest tolerance at which rounding takes only half of what joints leave, for art of this size in this part. */
export function finestTolerance(part: Part, size: number): number {
  return (2 * storageErrorOf(part, size)) / (1 - MOST_FOR_JOINS);
}

/** A group that is ready to be fitted. */
export interface GroupTask {
  readonly group: Group;
  readonly assembly: JoinedNetwork;
  /** With the tolerance that joining and rounding leave. */
  readonly settings: FixedSettings;
  /** On the canvas: its box, the box that its result must stay in, and how far float32 may move that result. */
  readonly bounds: Bounds;
  readonly envelope: Bounds;
  readonly rounding: number;
  readonly isJoined: boolean;
  /** Nothing of it is picked. It stays, and its neighbours keep to it. */
  readonly isLeftOut: boolean;
  readonly keepsBox: boolean;
}

export function* taskFor(group: Group, settings: FixedSettings): Steps<GroupTask> {
  const { survivor, parts, joints } = group;
  const isJoined = parts.length > 1 || joints.length > 0;
  const isLeftOut = !isJoined && survivor.only?.length === 0;
  const bounds = parts.reduce((all, part) => unite(all, part.bounds), NO_BOUNDS);
  const rounding = storageErrorOf(survivor, longerSide(bounds));
  const finest = finestTolerance(survivor, longerSide(bounds));
  if (settings.tolerance < finest && !isLeftOut) {
    const [least, name] = [formatPixels(finest), quoteName(survivor.layer.name)];
    throw new MergeError("tolerance-too-fine", `Figma cannot place ${name} that finely. Use at least ${least}.`);
  }

  const assembly = yield* joinGroup(group, settings.cornerAngle);
  yield* checkNetwork(yield* transformNetwork(assembly.network, survivor.layer.transform));
  const whole = isLeftOut ? Math.max(settings.tolerance, finest) : settings.tolerance;
  const forJoins = assembly.moved <= whole * MOST_FOR_JOINS ? assembly.moved : 0;
  return {
    group,
    assembly,
    settings: { ...settings, tolerance: whole - forJoins - rounding },
    bounds,
    envelope: grown(bounds, whole + assembly.moved),
    rounding,
    isJoined,
    isLeftOut,
    keepsBox: survivor.traits.keepsBox && parts.length === 1,
  };
}

export function optionsFor({
  group,
  assembly,
  settings,
}: Pick<GroupTask, "group" | "assembly" | "settings">): MergeOptions & LayerOptions {
  const { look, transform } = group.survivor.layer;
  const { mode, tolerance, cornerAngle, keepExtremes, joints, degree, start, end, keepCorners } = settings;
  return {
    mode,
    tolerance,
    source: settings.source,
    look: look && transformLook(look, transform),
    auto: settings.auto,
    keepsWidths: settings.keepsWidths,
    cornerAngle,
    pinned: assembly.pinned,
    ...(mode === "one-curve" ? { degree, start, end, keepCorners } : { keepExtremes, joints }),
    ...(assembly.only && { only: assembly.only }),
  };
}

/** The merge is that of the assembly taken through `transform`, which leaves it `shift` short of the canvas. */
export function* fitFrom(
  merge: DetailedMerge,
  assembly: JoinedNetwork,
  transform: Transform,
  shift: Vector,
): Steps<Fit> {
  const { network, report, changed, deviationAt, curves } = merge;
  const onCanvas = ({ x, y }: Vector): Vector => ({ x: x + shift.x, y: y + shift.y });
  return {
    network: changed ? yield* transformNetwork(network, invert(transform)) : assembly.network,
    changed,
    merge,
    deviation: report.deviation,
    deviationAt: deviationAt && onCanvas(deviationAt),
    curves: curves.map((curve) => ({ ...curve, controlPoints: curve.controlPoints.map(onCanvas) })),
    found: foundIn(merge, onCanvas),
    unevenJoints: report.unevenJoints,
  };
}

export function fitAlone({ group, assembly, settings, bounds, keepsBox }: GroupTask): Steps<Fit> {
  const { survivor } = group;
  const { transform } = survivor.layer;
  // The canvas's own lengths and directions, but the layer's origin, which keeps the numbers small.
  const upright = withoutShift(transform);
  function* fit(source: JoinedNetwork, tolerance: number): Steps<Fit> {
    const options = optionsFor({ group, assembly: source, settings: { ...settings, tolerance } });
    const merge = yield* mergeNetworkInSteps(yield* transformNetwork(source.network, upright), options);
    return yield* fitFrom(merge, source, upright, { x: transform[0][2], y: transform[1][2] });
  }
  // Pins would divide what One curve is to make one.
  if (!keepsBox || settings.mode === "one-curve") return fit(assembly, settings.tolerance);
  return fitInBox({
    assembly,
    toCanvas: transform,
    cornerAngle: settings.cornerAngle,
    tolerance: settings.tolerance,
    finestTolerance: finestTolerance(survivor, longerSide(bounds)),
    fit,
  });
}

/** A live shape, such as an ellipse, becomes a vector only if that has fewer points. */
export function isWorthWriting({ group: { survivor }, isJoined }: GroupTask, { network, changed }: Fit): boolean {
  return isJoined || (survivor.traits.shape ? network.vertices.length < survivor.network.vertices.length : changed);
}

export function* groupOutcomeOf(task: GroupTask, fitted: Fit): Steps<GroupOutcome> {
  const { assembly, rounding, keepsBox } = task;
  const { survivor } = task.group;
  const { found, unevenJoints } = fitted;
  if (!isWorthWriting(task, fitted)) return { merged: null, found, unevenJoints };
  const merged = {
    network: yield* withTrueMirroring(fitted.network),
    deviation: fitted.deviation + assembly.moved + rounding,
    deviationAt: assembly.moved > fitted.deviation ? assembly.movedAt : (fitted.deviationAt ?? assembly.movedAt),
    curves: fitted.curves,
    losesBox: keepsBox && !isSameBox(yield* networkBounds(survivor.network), yield* networkBounds(fitted.network)),
  };
  return { merged, found, unevenJoints };
}

/**
 * Merges one group so that the tolerance holds on the canvas. Joining, keeping a box and Figma's rounding all move the
 * art as well, so the core gets what they leave of the tolerance, and the deviation is the sum.
 */
import { MergeError } from "../errors";
import { mergeNetworkInSteps } from "../network/merge-network";
import type { ExactCurve } from "../network/result";
import type { Vector } from "../network/types";
import type { Steps } from "../steps";
import { assemble, type Assembly } from "./assemble";
import { longerSide, networkBounds, NO_BOUNDS, unite } from "./bounds";
import type { Group } from "./groups";
import { fitToBox } from "./kept-box";
import { withTrueMirroring } from "./mirroring";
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

/** Float32 is off by at most 2⁻²⁴ of a number on each of two axes. */
const FLOAT32_ERROR = 2 ** -23;
/** A gap that takes more of the tolerance than this was asked for, and is added to the tolerance instead. */
const MOST_FOR_JOINS = 0.75;
/** Keeping a box adds at most √2 times the deviation, or twice it under skew, so a third always does. */
const SHARES_WITH_KEPT_BOX = [1, 0.7, 1 / 3];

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
  for (let attempt = 0; ; attempt++) {
    const tolerance = settings.tolerance * SHARES_WITH_KEPT_BOX[attempt];
    const free = yield* fit(assembly, transform, { ...settings, tolerance });
    if (!free.changed && assembly.moved === 0) return free;
    const { network, moved } = yield* fitToBox(free.network, box, transform);
    const deviation = free.deviation + moved;
    const isLastHope = free.deviation > tolerance || attempt === SHARES_WITH_KEPT_BOX.length - 1;
    if (deviation <= settings.tolerance || isLastHope) return { ...free, network, deviation };
  }
}

/** Null if the group stays as it is. */
export function* mergeGroup(group: Group, settings: FixedSettings): Steps<MergedGroup | null> {
  const { survivor, parts, joints } = group;
  const isJoined = parts.length > 1 || joints.length > 0;
  if (!isJoined && survivor.only?.length === 0) return null;

  const size = longerSide(parts.reduce((bounds, part) => unite(bounds, part.bounds), NO_BOUNDS));
  const rounding = FLOAT32_ERROR * (survivor.traits.offset + 2 * size);
  if (rounding > settings.tolerance * (1 - MOST_FOR_JOINS) * 0.5) {
    const least = formatPixels((2 * rounding) / (1 - MOST_FOR_JOINS));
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

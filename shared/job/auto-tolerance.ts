/** The automatic tolerance of each resulting layer. The layers of a selection pool their estimates of noise. */
import { withoutShift } from "../geometry/transform";
import { transformNetwork } from "../graph/transform-network";
import { type Auto, autoOf, commonResidual, type Reading, readingOf } from "../network/auto";
import { toleranceForSize } from "../network/options";
import type { Steps } from "../steps";
import { joinGroup } from "./join/assemble";
import type { Group } from "./join/groups";
import { finestTolerance } from "./merge-group";
import type { Settings, SourceLayer } from "./protocol/types";

/** No setting changes the reading of a layer by itself, so a slider need not wait for it again. */
const LAYER_READINGS = new WeakMap<SourceLayer, Reading>();

export function* autosOf(groups: readonly Group[], { cornerAngle }: Settings): Steps<Auto[]> {
  const readings: Reading[] = [];
  const moves: number[] = [];
  for (const group of groups) {
    const { survivor, parts, joints } = group;
    const isJoined = parts.length > 1 || joints.length > 0;
    const { network, moved } = isJoined
      ? yield* joinGroup(group, cornerAngle)
      : { network: survivor.network, moved: 0 };
    const { layer } = survivor;
    const known = isJoined ? undefined : LAYER_READINGS.get(layer);
    const reading = known ?? (yield* readingOf(yield* transformNetwork(network, withoutShift(layer.transform))));
    if (!isJoined) LAYER_READINGS.set(layer, reading);
    readings.push(reading);
    moves.push(moved);
    yield;
  }
  const common = commonResidual(readings);
  return readings.map((reading, i) => {
    const auto = autoOf(reading, common);
    // It must also cover what joining moves, and the float32 rounding of a tiny shape far from its frame's origin.
    const forJoins = Math.min(2 * moves[i], toleranceForSize(reading.size));
    const tolerance = Math.max(auto.tolerance, forJoins, 2 * finestTolerance(groups[i].survivor, reading.size));
    return { ...auto, tolerance };
  });
}

/**
 * The tolerance of each layer. The panel shows the coarsest automatic one, and a step down from there must not make
 * any layer coarser. So below it, a layer whose own is finer keeps that.
 */
export function tolerancesOf(autos: readonly Auto[], asked: Settings["tolerance"]): number[] {
  const own = autos.map(({ tolerance }) => tolerance);
  if (asked === "auto") return own;
  return isUpToAuto(asked, autos) ? own.map((tolerance) => Math.min(asked, tolerance)) : own.map(() => asked);
}

export function isUpToAuto(asked: number, autos: readonly Auto[]): boolean {
  return autos.some(({ tolerance }) => asked <= tolerance);
}

/** The automatic tolerance of each layer of a scene, and the tolerance that each gets from a number. */
import type { VectorNetwork } from "../graph/types";
import { type Auto, autosFor } from "../network/auto";
import type { MergeNetworkOptions } from "../network/options";
import type { Scene } from "../scene/scene";
import type { Steps } from "../steps";
import type { Settings } from "./protocol/types";

interface KnownAutos {
  readonly networks: readonly VectorNetwork[];
  /** The source and the shown box, as text. */
  readonly terms: string;
  readonly autos: Auto[];
}

/** By a scene's first network. No slider changes them, so none need wait for them again. */
const KNOWN_AUTOS = new WeakMap<VectorNetwork, KnownAutos>();

export function* autosOf({ layers, shown }: Scene, { source }: Pick<MergeNetworkOptions, "source">): Steps<Auto[]> {
  const networks = layers.map(({ network }) => network);
  if (networks.length === 0) return [];
  const [known, terms] = [KNOWN_AUTOS.get(networks[0]), JSON.stringify([source, shown])];
  const isSame = known?.networks.length === networks.length && known.networks.every((own, i) => own === networks[i]);
  if (isSame && known.terms === terms) return known.autos;
  const autos = yield* autosFor(networks, source, shown);
  KNOWN_AUTOS.set(networks[0], { networks, terms, autos });
  return autos;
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

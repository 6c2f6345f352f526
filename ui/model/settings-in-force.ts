/** Makes the user's settings fit the selection at hand, and says what it had to set aside. Their choice is kept. */
import type { Settings } from "../../shared/job/protocol/types";
import { withUsableDegree } from "../../shared/job/settings";
import { toleranceForSize } from "../../shared/network/options";

export const LENGTH_SETTINGS = ["tolerance", "joinDistance"] as const;
export type LengthSetting = (typeof LENGTH_SETTINGS)[number];

/** The size of the selection that each length was chosen for. A length remembered from an earlier day has none. */
export type ChosenForSize = Partial<Record<LengthSetting, number>>;

export interface SettingsInForce {
  readonly settings: Settings;
  /** Lengths that were chosen for art of another size, and gave way to Auto. */
  readonly setAside: readonly { readonly name: LengthSetting; readonly value: number }[];
}

/** A length chosen for one selection carries over to another of half to twice its size, whatever its value. */
const SIMILAR_SIZE = 2;
/** Farther than this from Auto, a tolerance either removes next to nothing or visibly changes the shape. */
const FINER_THAN_AUTO = 20;
const COARSER_THAN_AUTO = 5;
/** A gap wider than this share of the art is likely to be drawn on purpose. */
const WIDEST_JOIN_SHARE = 1 / 50;

export function settingsInForce(
  chosen: Settings,
  chosenForSize: ChosenForSize,
  size: number,
  canJoin = true,
): SettingsInForce {
  // A setting that is not shown must have no effect.
  const settings = { ...chosen, joinDistance: canJoin ? chosen.joinDistance : "auto" };
  const setAside: SettingsInForce["setAside"][number][] = [];
  for (const name of LENGTH_SETTINGS) {
    const value = settings[name];
    if (value === "auto" || isSimilar(chosenForSize[name], size) || suits(name, value, size)) continue;
    settings[name] = "auto";
    setAside.push({ name, value });
  }
  return { settings: withUsableDegree(settings), setAside };
}

function isSimilar(chosenFor: number | undefined, size: number): boolean {
  return chosenFor !== undefined && size <= chosenFor * SIMILAR_SIZE && chosenFor <= size * SIMILAR_SIZE;
}

function suits(name: LengthSetting, value: number, size: number): boolean {
  if (name === "joinDistance") return value <= size * WIDEST_JOIN_SHARE;
  const auto = toleranceForSize(size);
  return value >= auto / FINER_THAN_AUTO && value <= auto * COARSER_THAN_AUTO;
}

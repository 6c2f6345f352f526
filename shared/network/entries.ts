/** Maps the options to the mode that does the fitting, and to its settings. */
import { CLEAN } from "../modes/clean/clean";
import { FEWEST_POINTS } from "../modes/fewest-points/fewest-points";
import type { ModeEntry, ModeSettings } from "../modes/mode";
import { ONE_CURVE } from "../modes/one-curve/one-curve";
import { cornerTurn } from "../path/path";
import { DEFAULT_CORNER_ANGLE, type MergeNetworkOptions, type Mode } from "./options";

const ENTRIES: Record<Mode, ModeEntry> = { clean: CLEAN, "fewest-points": FEWEST_POINTS, "one-curve": ONE_CURVE };

export function entryFor({ mode = "fewest-points" }: MergeNetworkOptions): ModeEntry {
  return ENTRIES[mode];
}

export function isG2(options: MergeNetworkOptions): boolean {
  return options.joints === "G2" && entryFor(options).keepsShapes;
}

export function settingsOf(options: MergeNetworkOptions): ModeSettings {
  const { degree = "auto", start = "C0", end = "C0", keepCorners = false, keepExtremes = false } = options;
  const cornerAngle = cornerTurn(options.cornerAngle ?? DEFAULT_CORNER_ANGLE);
  return { cornerAngle, keepExtremes, keepCorners, degree, start, end };
}

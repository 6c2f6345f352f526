/** The default settings, and what "auto" comes to for a shape of a given size. */
import { type Continuity, lowestDegree } from "../merge/continuity";
import { DEFAULT_CORNER_ANGLE, roundNumberNear, toleranceForSize } from "../network/options";
import { EXPORT_ROUNDING } from "../topology/rounding";
import type { Settings } from "./protocol/types";

export const DEFAULT_SETTINGS: Settings = {
  mode: "clean",
  tolerance: "auto",
  cornerAngle: DEFAULT_CORNER_ANGLE,
  keepExtremes: false,
  joints: "G1",
  liveCorners: false,
  tidyLayers: false,
  liveStrokes: false,
  degree: "auto",
  start: "C0",
  end: "C0",
  keepCorners: false,
  joinDistance: "auto",
  combine: false,
  keepCopy: false,
};

/** A wider gap may have been drawn on purpose, however large the art. */
const WIDEST_TOUCH = 0.1;

/** The lowest degree that any run can have. A free end counts as C0, which it is wherever runs share it. */
export function degreeNeeded(start: Continuity, end: Continuity): number {
  return lowestDegree(start === "free" ? "C0" : start, end === "free" ? "C0" : end);
}

/** The degree is remembered as it was chosen, and raised to what the ends need when it is used. */
export function withUsableDegree(settings: Settings): Settings {
  if (settings.degree === "auto") return settings;
  return { ...settings, degree: Math.max(settings.degree, degreeNeeded(settings.start, settings.end)) };
}

/** Ends touch when their gap is too small to have been meant. Always well below the automatic tolerance. */
export function autoJoinDistance(size: number): number {
  const tolerance = toleranceForSize(size);
  return roundNumberNear(Math.min(Math.max(tolerance / 10, EXPORT_ROUNDING), WIDEST_TOUCH, tolerance / 2));
}

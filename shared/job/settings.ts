/** The default settings, and what "auto" comes to for a shape of a given size. */
import { type Continuity, lowestDegree } from "../merge/continuity";
import { DEFAULT_CORNER_ANGLE, defaultTolerance } from "../network/options";
import type { Settings } from "./types";

export const DEFAULT_SETTINGS: Settings = {
  mode: "clean",
  tolerance: "auto",
  cornerAngle: DEFAULT_CORNER_ANGLE,
  keepExtremes: false,
  joints: "G1",
  degree: "auto",
  start: "C0",
  end: "C0",
  keepCorners: false,
  joinDistance: "auto",
  combine: false,
  keepCopy: false,
};

/** SVG exporters round to two decimals, so ends that once met can be this far apart. */
const EXPORT_ROUNDING = 0.01;
/** A wider gap may have been drawn on purpose, however large the art. */
const WIDEST_TOUCH = 0.1;

/** The nearest of …, 0.1, 0.2, 0.5, 1, 2, 5, … by ratio. */
export function roundNumberNear(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  const candidates = [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`));
  const misfit = (candidate: number): number => Math.abs(Math.log(candidate / value));
  return candidates.reduce((best, candidate) => (misfit(candidate) < misfit(best) ? candidate : best));
}

/** An empty selection or a lone point has no size to go by. */
function usableSize(size: number): number {
  return size > 0 && Number.isFinite(size) ? size : 1;
}

export function autoTolerance(size: number): number {
  return roundNumberNear(defaultTolerance(usableSize(size)));
}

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
  const tolerance = autoTolerance(size);
  return roundNumberNear(Math.min(Math.max(tolerance / 10, EXPORT_ROUNDING), WIDEST_TOUCH, tolerance / 2));
}

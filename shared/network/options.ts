/** The published options of `mergeNetwork`, and the default tolerance. */
import type { JointContinuity } from "../fairing/joints";
import type { Continuity } from "../merge/continuity";
import type { Look } from "../scene/look";

export const MODES = ["clean", "fewest-points", "one-curve"] as const;
export type Mode = (typeof MODES)[number];

export const SOURCES = ["auto", "drawn", "traced"] as const;
/** Where art came from: it was meant as it is, or it came through a bitmap or a pointer. */
export type Source = Exclude<(typeof SOURCES)[number], "auto">;

export interface MergeNetworkOptions {
  /** Default: "fewest-points". */
  readonly mode?: Mode;
  /**
   * How far the path may move, in the network's units, or "auto" for what just clears its noise.
   * Default: 1/400 of the network's longer side.
   */
  readonly tolerance?: number | "auto";
  /**
   * "drawn" art loses its spare points and does not move visibly. "traced" art has its noise cleared.
   * Default: "auto", which takes art as drawn unless it shows signs of a trace.
   */
  readonly source?: Source | "auto";
  /** A turn above this many degrees is a corner. Default: 30. */
  readonly cornerAngle?: number;
  /** Fewest points: put points at the horizontal and vertical extremes, with level handles. Default: false. */
  readonly keepExtremes?: boolean;
  /** Clean and Fewest points: "G2" makes curvature equal on both sides of each smooth joint. Default: "G1". */
  readonly joints?: JointContinuity;
  /** Clean: an arc between two lines becomes one vertex with a `cornerRadius`. Default: false. */
  readonly liveCorners?: boolean;
  /** One curve: 1 to 24, or "auto" for the lowest that meets the tolerance. Default: "auto". */
  readonly degree?: number | "auto";
  /** One curve: what the start of each run keeps. Default: "C0". */
  readonly start?: Continuity;
  /** One curve: what the end of each run keeps. Default: "C0". */
  readonly end?: Continuity;
  /** One curve: end runs at corners, as fewest points always does. Default: false. */
  readonly keepCorners?: boolean;
  /** Indices of vertices that stay. */
  readonly pinned?: readonly number[];
  /** Indices of the segments that may change. Default: all. */
  readonly only?: readonly number[];
}

/** The options of a network that is a layer of a scene. Not part of the published interface. */
export interface LayerOptions extends MergeNetworkOptions {
  /** How the network is painted, with the stroke's width in the network's units. Left out where that is not known. */
  readonly look?: Look;
}

export const DEFAULT_CORNER_ANGLE = 30;

/** One pixel when the art is shown 400 pixels wide: hard to see, yet room enough to remove most points. */
export function defaultTolerance(size: number): number {
  return size / 400;
}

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

export function toleranceForSize(size: number): number {
  return roundNumberNear(defaultTolerance(usableSize(size)));
}

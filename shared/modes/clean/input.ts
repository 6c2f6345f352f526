/** What every stage knows of the path that is being redrawn. Lengths are in tolerances. */
import type { Track } from "../../path/track";

export interface Input {
  readonly track: Track;
  /** The standard deviation of the path from its shape. */
  readonly noise: number;
  /** How far a free curve may stray: 1, or less in a trace. */
  readonly reach: number;
  /** In radians. */
  readonly cornerAngle: number;
}

/** The noise of exact art, in tolerances. It is not 0, as its numbers are rounded and its arcs are cubics. */
export const LEAST_NOISE = 0.0203;
/** The noise, in tolerances, of a trace at the automatic tolerance. */
export const NOISE_SHARE = 0.15;
/** In tolerances. Larger errors cannot be smoothed away within the tolerance, and so count as shape. */
export const MOST_NOISE = 0.31;

/** Whether the path's vertices lie on its shape, as they do when a program flattened or converted it. */
export function isExact({ noise }: Input): boolean {
  return noise <= LEAST_NOISE;
}

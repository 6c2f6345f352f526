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

/** Exact art is no better than this, in tolerances: its numbers are rounded, and its arcs are cubics. */
export const LEAST_NOISE = 0.0203;
/** The share of a tolerance that noise takes when the tolerance just clears it. */
export const NOISE_SHARE = 0.15;
/** Noise beyond this does not fit within the tolerance, and counts as shape. */
export const MOST_NOISE = 0.31;

/** Whether the path's vertices lie on its shape, as they do when a program flattened or converted it. */
export function isExact({ noise }: Input): boolean {
  return noise <= LEAST_NOISE;
}

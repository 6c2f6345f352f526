/** What every stage knows of the path that is being redrawn. Lengths are in tolerances. */
import type { Track } from "../../path/track";
import { LEAST_NOISE } from "./parameters";

export interface Input {
  readonly track: Track;
  /** The standard deviation of the path from its shape. */
  readonly noise: number;
  /** How far a free curve may stray: 1, or less in a trace. */
  readonly reach: number;
  /** In radians. */
  readonly cornerAngle: number;
}

/** Whether the path's vertices lie on its shape, as they do when a program flattened or converted it. */
export function isExact({ noise }: Input): boolean {
  return noise <= LEAST_NOISE;
}

/** The path that is being redrawn, in tolerances. */
import type { Track } from "../../survey/track";
import { LEAST_NOISE } from "./read/noise";

export interface Source {
  readonly track: Track;
  /** The standard deviation of the path from its shape. */
  readonly noise: number;
  /** In radians. */
  readonly cornerAngle: number;
}

/** Whether the path's vertices lie on its shape, as they do when a program flattened or converted it. */
export function isExact({ noise }: Source): boolean {
  return noise <= LEAST_NOISE;
}

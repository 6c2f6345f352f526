/**
 * Finds where samples are farthest left, right, up or down: peak detection with hysteresis, refined by a parabola.
 * Extremes below a least prominence are left out.
 */
import type { Vector } from "../../../geometry/point";
import { clamp } from "../../../numeric/clamp";
import { isTimeToYield, type Steps } from "../../../steps";
import { NEGLIGIBLE, PROMINENCE } from "../parameters";
import type { Sample } from "../read/samples";

export interface SampledExtreme extends Vector {
  /** The first sample beyond it. */
  readonly index: number;
  /** The direction of travel, which is level or upright. */
  readonly angle: number;
}

/** In order along the samples. */
export function* extremesOf(samples: readonly Sample[]): Steps<SampledExtreme[]> {
  const extremes: SampledExtreme[] = [];
  for (let pass = 0; pass < 2; pass++) {
    const axis = pass === 0 ? "x" : "y";
    let [low, high, heading] = [0, 0, 0];
    for (let i = 1; i < samples.length; i++) {
      if (isTimeToYield(i)) yield;
      const value = samples[i][axis];
      if (value < samples[low][axis]) low = i;
      if (value > samples[high][axis]) high = i;
      if (heading >= 0 && value < samples[high][axis] - PROMINENCE) {
        if (heading > 0) extremes.push(extremeAt(samples, high, axis, 1));
        [heading, low] = [-1, i];
      } else if (heading <= 0 && value > samples[low][axis] + PROMINENCE) {
        if (heading < 0) extremes.push(extremeAt(samples, low, axis, -1));
        [heading, high] = [1, i];
      }
    }
  }
  return extremes.sort((a, b) => a.index - b.index);
}

export function extremeAt(samples: readonly Sample[], index: number, axis: "x" | "y", sign: number): SampledExtreme {
  const along = axis === "x" ? "y" : "x";
  const top = samples[index];
  const fallOf = (sample: Sample): number => sign * (top[axis] - sample[axis]);
  const flank = (step: number): Sample => {
    let i = index + step;
    while (samples[i + step] && fallOf(samples[i]) < NEGLIGIBLE) i += step;
    return samples[i];
  };
  const [a, b] = [flank(-1), flank(1)];
  // The vertex of the parabola through the three.
  const [u, v] = [a[along] - top[along], b[along] - top[along]];
  const offset = (fallOf(a) * v * v - fallOf(b) * u * u) / (2 * (fallOf(a) * v - fallOf(b) * u)) || 0;
  const place = top[along] + (u * v < 0 ? clamp(offset, Math.min(u, v) / 2, Math.max(u, v) / 2) : 0);
  const angle = axis === "x" ? ((v > u ? 1 : -1) * Math.PI) / 2 : v > u ? 0 : Math.PI;
  const isBeyond = (i: number): boolean => (samples[i][along] - place) * (v - u) > 0;
  let first = index;
  while (first > 1 && isBeyond(first - 1)) first--;
  while (first < samples.length - 1 && !isBeyond(first)) first++;
  return axis === "x" ? { x: top.x, y: place, angle, index: first } : { x: place, y: top.y, angle, index: first };
}

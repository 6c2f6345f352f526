/** Chooses radii, each within its own range: like ones become equal, and a round number is preferred. */
import type { Steps } from "../steps";

export interface Range {
  /** The radius as it was found. */
  readonly radius: number;
  readonly least: number;
  readonly most: number;
}

/**
 * What a designer types, the likeliest first, each with how far a radius may go to reach a multiple of it. Some
 * multiple of a fine step is always near, so only a close one counts. Figma shows hundredths.
 */
const ROUND_NUMBERS = [
  { step: 10, reach: 1 },
  { step: 1, reach: 0.5 },
  { step: 0.5, reach: 0.25 },
  { step: 0.25, reach: 0.025 },
  { step: 0.1, reach: 0.01 },
  { step: 0.01, reach: 0.005 },
];
/** A round number that misses a range by this share of itself is lost only to float32. Figma shows it all the same. */
const FLOAT32_SLACK = 1e-5;

/** Ranges that have nothing in common are divided at the widest gap between their radii, so equal radii stay equal. */
export function* chooseRadii(ranges: readonly Range[]): Steps<number[]> {
  const radii = new Array<number>(ranges.length);
  const waiting = [ranges.map((_, i) => i).sort((a, b) => ranges[a].radius - ranges[b].radius)];
  for (let like = waiting.pop(); like?.length; like = waiting.pop()) {
    yield;
    let [least, most, sum, widest, cut] = [0, Infinity, 0, -1, 0];
    for (const [at, index] of like.entries()) {
      const range = ranges[index];
      [least, most, sum] = [Math.max(least, range.least), Math.min(most, range.most), sum + range.radius];
      // Among equal gaps the middle one wins, which keeps the work from growing as the square.
      const gap = at && (range.radius - ranges[like[at - 1]].radius) * (2 - Math.abs(at / like.length - 0.5));
      if (at > 0 && gap > widest) [widest, cut] = [gap, at];
    }
    if (least > most && cut > 0) {
      waiting.push(like.slice(0, cut), like.slice(cut));
      continue;
    }
    const radius = roundest({ radius: Math.min(Math.max(sum / like.length, least), most), least, most });
    for (const index of like) radii[index] = radius;
  }
  return radii;
}

function roundest({ radius, least, most }: Range): number {
  const near = ROUND_NUMBERS.map(({ step }) => Math.round(100 * step * Math.round(radius / step)) / 100);
  const round = near.find(
    (value, i) =>
      Math.abs(value - radius) <= ROUND_NUMBERS[i].reach && value >= least && value <= most * (1 + FLOAT32_SLACK),
  );
  return Math.min(round ?? radius, most);
}

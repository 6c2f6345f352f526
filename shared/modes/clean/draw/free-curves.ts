/**
 * Fits a stretch that is neither line nor arc with a G1 spline. Knots go on its extremes, and more are added between
 * them until every sample is within the limit. The count is found greedily, and need not be the least.
 */
import { type Cubic, turnBetween } from "../../../geometry/cubic";
import { angleFrom, distanceBetween, type Vector } from "../../../geometry/point";
import { isTimeToYield, type Steps } from "../../../steps";
import { MOST_TURN, NOISE_BOUND, RESOLUTION } from "../parameters";
import type { Sample } from "../read/samples";
import { extremesOf } from "./extremes";
import { copyOf, cubicBetween, Spline, type SplineKnot } from "./spline";

export interface End extends Vector {
  /** The direction of travel there, if that is given. */
  readonly angle: number | undefined;
  /** Whether it may move along that direction, or across it. */
  readonly slides?: boolean;
  readonly shifts?: boolean;
}

export interface FreeOptions {
  /** How far a sample may be from the curves. */
  readonly limit: number;
  readonly noise: number;
  readonly hasExtremes: boolean;
}

/** How many cubics are optimised together. More would be slower, as the hardest of them sets the pace. */
const CUBICS_PER_FIT = 5;

export function* freeCurves(samples: readonly Sample[], start: End, end: End, options: FreeOptions): Steps<Cubic[]> {
  // The ends are given and may stand off the path. Near them more knots would only pile up, so the proof alone judges.
  const spline = new Spline(samples, RESOLUTION);
  const endKnot = (at: End, first: number, guess: number): SplineKnot => {
    const { slides = false, shifts = false } = at;
    return knotAt(at, at.angle ?? guess, first, { slides, shifts, turns: at.angle === undefined });
  };
  const waiting = [endKnot(end, samples.length, directionAt(spline, samples.length - 1))];
  const extremes = options.hasExtremes ? yield* extremesOf(samples) : [];
  for (const { index, angle, x, y } of extremes.reverse()) {
    if (index > 0 && index < waiting[waiting.length - 1].first)
      waiting.push(knotAt({ x, y }, angle, index, { slides: true, shifts: true, turns: false }));
  }
  const { knots } = spline;
  knots.push(endKnot(start, 0, directionAt(spline, 0)));
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    knots.push(next);
    yield* fitGap(spline, knots.length - 2, options.limit);
  }
  const cubics: Cubic[] = [];
  for (let i = 1; i < knots.length; i++) {
    if (isTimeToYield(i)) yield;
    spline.tryEllipse(i - 1, Math.min(options.limit, knots[i - 1].error + options.noise * NOISE_BOUND));
    cubics.push(cubicBetween(knots[i - 1], knots[i]));
  }
  return cubics;
}

/** Whether one cubic with these directions at its ends stays within `limit` of the samples. */
export function fitsOneCubic(samples: readonly Sample[], startAngle: number, endAngle: number, limit: number): boolean {
  if (Math.abs(turnBetween(startAngle, endAngle)) > MOST_TURN) return false;
  const spline = new Spline(samples);
  const fixed = { slides: false, shifts: false, turns: false };
  spline.knots.push(
    knotAt(samples[0], startAngle, 0, fixed),
    knotAt(samples[samples.length - 1], endAngle, samples.length, fixed),
  );
  spline.reset(0);
  spline.relax(0, 1);
  return spline.knots[0].error <= limit;
}

type KnotFreedom = Pick<SplineKnot, "slides" | "shifts" | "turns">;

const FREE: KnotFreedom = { slides: true, shifts: true, turns: true };

function knotAt({ x, y }: Vector, angle: number, first: number, { slides, shifts, turns } = FREE): SplineKnot {
  return { x, y, angle, first, handleOut: 0, handleIn: 0, error: 0, slides, shifts, turns };
}

function directionAt({ samples, arcLengths }: Spline, index: number): number {
  let [from, to] = [Math.max(0, index - 1), Math.min(samples.length - 1, index + 1)];
  while (from > 0 && arcLengths[index] - arcLengths[from] < RESOLUTION) from--;
  while (to < samples.length - 1 && arcLengths[to] - arcLengths[index] < RESOLUTION) to++;
  return angleFrom(samples[from], samples[to]);
}

/** Fits the gap between the last two knots with more and more cubics, until each is within the limit. */
function* fitGap(spline: Spline, from: number, limit: number): Steps<void> {
  const { knots } = spline;
  const [start, end] = [copyOf(knots[from]), copyOf(knots[from + 1])];
  const before = from > 0 ? copyOf(knots[from - 1]) : undefined;
  const turning = turningBetween(spline, start.first, Math.min(end.first, spline.samples.length - 1));
  const isFit = (k: number): boolean => knots[k].error <= limit || !spline.maySplit(k);
  const share = (count: number): void => {
    knots.splice(
      from,
      knots.length,
      copyOf(start),
      ...evenKnots(spline, turning, count, start.first, end.first),
      copyOf(end),
    );
    if (before) knots[from - 1] = copyOf(before);
    for (let k = from; k < knots.length - 1; k++) spline.reset(k);
  };
  let count = Math.max(1, Math.ceil(turning.turn / MOST_TURN));
  for (; count < CUBICS_PER_FIT; count++) {
    share(count);
    // The cubic before takes part, so that the extreme between the two can find its place.
    spline.relax(Math.max(0, from - 1), knots.length - 1);
    yield;
    if (knots.slice(Math.max(0, from - 1), -1).every((_, k) => isFit(Math.max(0, from - 1) + k))) return;
  }
  share(count);
  for (let k = from; k < knots.length - 1; k += CUBICS_PER_FIT - 1) {
    spline.relax(k, Math.min(knots.length - 1, k + CUBICS_PER_FIT));
    yield;
  }
  for (let k = Math.max(0, from - 1); k < knots.length - 1;) {
    if (isFit(k)) k++;
    else {
      const middle = (knots[k].first + knots[k + 1].first) >> 1;
      knots.splice(k + 1, 0, knotAt(spline.samples[middle], directionAt(spline, middle), middle));
      spline.reset(k);
      spline.reset(k + 1);
      k = Math.max(0, k - 1);
      spline.relax(k, Math.min(knots.length - 1, k + 4));
      yield;
    }
  }
}

/** The total absolute turn along a stretch, measured over steps that are long enough to skip jitter. */
interface Turning {
  /** Samples a few tolerances apart, and how far the path has turned, either way, on reaching each. */
  readonly indices: number[];
  readonly turns: number[];
  readonly turn: number;
}

function turningBetween({ samples, arcLengths }: Spline, from: number, to: number): Turning {
  const [indices, turns] = [[from], [0]];
  const spacing = Math.min(4 * RESOLUTION, Math.max(RESOLUTION, (arcLengths[to] - arcLengths[from]) / 12));
  let [turn, angle] = [0, NaN];
  for (let i = from + 1; i <= to; i++) {
    const last = samples[indices[indices.length - 1]];
    if (i < to && distanceBetween(last, samples[i]) < spacing) continue;
    const next = angleFrom(last, samples[i]);
    const step = Math.abs(turnBetween(angle, next)) || 0;
    turns[turns.length - 1] += step / 2;
    turn += step;
    angle = next;
    indices.push(i);
    turns.push(turn);
  }
  return { indices, turns, turn };
}

/** The knots that cut a gap into cubics of like length and turn, each counting half. */
function evenKnots(
  spline: Spline,
  { indices, turns, turn }: Turning,
  count: number,
  from: number,
  to: number,
): SplineKnot[] {
  const { arcLengths, samples } = spline;
  const length = arcLengths[indices[indices.length - 1]] - arcLengths[from] || 1;
  const shareAt = (m: number): number => (arcLengths[indices[m]] - arcLengths[from]) / length + turns[m] / (turn || 1);
  const knots: SplineKnot[] = [];
  for (let k = 1, m = 1, last = from; k < count && indices.length > 1; k++) {
    const wanted = (k / count) * shareAt(indices.length - 1);
    while (m < indices.length - 1 && shareAt(m) < wanted) m++;
    const part = (wanted - shareAt(m - 1)) / (shareAt(m) - shareAt(m - 1) || 1);
    const index = Math.max(last + 1, Math.round(indices[m - 1] + part * (indices[m] - indices[m - 1])));
    if (index >= Math.min(to, samples.length - 1)) break;
    knots.push(knotAt(samples[index], directionAt(spline, index), index));
    last = index;
  }
  return knots;
}

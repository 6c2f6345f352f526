/**
 * Finds the bumps, knobs and steps that a result has and its input lacks. At each, the path changes the side to which
 * it turns. A corner that was sharpened turns a little more, but to the same side as before.
 */
import {
  type Cubic,
  cubicSlopeAt,
  endAngle,
  isLine,
  quadraticRoots,
  roughLength,
  startAngle,
  turnBetween,
} from "../../../geometry/cubic";
import { endOf, lineBetween, partOf, startOf } from "../../../geometry/hull";
import { distanceBetween, type Vector } from "../../../geometry/point";
import type { Track } from "../../../path/track";
import { isTimeToYield, type Steps } from "../../../steps";
import type { Input } from "../input";
import { BLUR_LENGTH, LEAST_WIGGLE, MOST_ADDED_TURN, NEGLIGIBLE, RESOLUTION } from "../parameters";

/** A cubic of a result, and where it starts on the track. */
interface PlacedCubic {
  readonly cubic: Cubic;
  readonly position: number;
}

/** Counts how often a path changes the side to which it turns, with hysteresis. */
class BendCount {
  reversals = 0;
  /** In radians, to either side. */
  sum = 0;
  /** In radians: how far it has turned in all, and the least and the most of that since it last changed sides. */
  private total = 0;
  private least = 0;
  private most = 0;
  private side = 0;
  private heading = NaN;
  /** Where a row of cubics began that are too short to have a direction of their own. */
  private stubsFrom: Vector | undefined;

  /** A bend of less than `slightest` radians does not count. */
  constructor(private readonly slightest: number) {}

  /** A cubic turns one way between its inflections. Each such part is taken in halves, as it may turn by over 180°. */
  follow(c: Cubic): this {
    if (roughLength(c) < NEGLIGIBLE) {
      const from = (this.stubsFrom ??= startOf(c));
      return distanceBetween(from, endOf(c)) < NEGLIGIBLE ? this : this.follow(lineBetween(from, endOf(c)));
    }
    this.stubsFrom = undefined;
    this.headTo(startAngle(c));
    if (isLine(c)) return this;
    const headAt = (t: number): void =>
      this.headTo(Math.atan2(cubicSlopeAt(c[1], c[3], c[5], c[7], t), cubicSlopeAt(c[0], c[2], c[4], c[6], t)));
    let from = 0;
    for (const t of inflectionsOf(c)) {
      headAt((from + t) / 2);
      headAt((from = t));
    }
    headAt((from + 1) / 2);
    this.headTo(endAngle(c));
    return this;
  }

  headTo(heading: number): void {
    const turn = turnBetween(this.heading, heading) || 0;
    const total = (this.total += turn);
    this.sum += Math.abs(turn);
    this.heading = heading;
    this.least = Math.min(this.least, total);
    this.most = Math.max(this.most, total);
    const bend = this.side > 0 ? total - this.most : this.side < 0 ? total - this.least : total;
    if (Math.abs(bend) < this.slightest) return;
    if (this.side !== 0) this.reversals++;
    this.side = Math.sign(bend);
    this.least = this.most = total;
  }
}

/** In t: an inflection this near to an end is that end, where a handle of no length gives no direction. */
const AT_END = 1e-4;

function inflectionsOf(c: Cubic): number[] {
  const [ax, ay] = [c[2] - c[0], c[3] - c[1]];
  const [bx, by] = [c[4] - c[2] - ax, c[5] - c[3] - ay];
  const [cx, cy] = [c[6] - c[4] - ax - 2 * bx, c[7] - c[5] - ay - 2 * by];
  const roots = quadraticRoots(bx * cy - by * cx, ax * cy - ay * cx, ax * by - ay * bx);
  return roots.filter((t) => t > AT_END && t < 1 - AT_END);
}

/** The indices of the cubics that wiggle more than the track does there. A wiggle may span a joint or two. */
export function* addedWiggles(result: readonly PlacedCubic[], { track, noise }: Input): Steps<number[]> {
  const { length } = result;
  // The result's points may lie a little along the track, and a trace spreads a corner out.
  const margin = Math.max(RESOLUTION, (BLUR_LENGTH * noise) / 2);
  const found: number[] = [];
  const wiggles = (at: number): boolean => new BendCount(LEAST_WIGGLE).follow(result[at].cubic).reversals > 0;
  const side = Math.min(1, (length - 1) >> 1);
  for (let at = 0; at < length; at++) {
    if ((at & 15) === 15) yield;
    const [first, last] = track.closed ? [at - side, at + side] : [Math.max(0, at - 1), Math.min(length - 1, at + 1)];
    const beside = (i: number): Cubic | undefined => result[track.closed ? (i + 2 * length) % length : i]?.cubic;
    const [before, after] = [beside(first - 1), beside(last + 1)];
    const own = new BendCount(LEAST_WIGGLE);
    if (before) own.headTo(endAngle(before));
    for (let i = first; i <= last; i++) own.follow(result[(i + length) % length].cubic);
    if (after) own.headTo(startAngle(after));
    if (own.reversals === 0) continue;
    const from = track.arcLengthAt(result[(first + length) % length].position);
    let to =
      !track.closed && last === length - 1 ? track.length : track.arcLengthAt(result[(last + 1) % length].position);
    if (to <= from && track.closed) to += track.length;
    if (yield* wigglesAsMuch(own, track, from - margin, to + margin)) continue;
    // The blame goes to a cubic that wiggles by itself, or else to the shortest curve.
    const near = Array.from({ length: last - first + 1 }, (_, i) => (first + i + length) % length);
    const weight = (i: number): number => (isLine(result[i].cubic) ? Infinity : roughLength(result[i].cubic));
    found.push(near.find(wiggles) ?? near.reduce((a, b) => (weight(b) < weight(a) ? b : a)));
  }
  return Array.from(new Set(found));
}

function* wigglesAsMuch(own: BendCount, track: Track, from: number, to: number): Steps<boolean> {
  const start = track.positionAt(from);
  let end = track.positionAt(to);
  if (track.closed) end += track.count * (Math.floor(to / track.length) - Math.floor(from / track.length));
  // A bend that is just visible in the result may have been a little slighter before.
  const turning = new BendCount(LEAST_WIGGLE / 2);
  const isAsMuch = (): boolean => turning.reversals >= own.reversals && turning.sum >= own.sum - MOST_ADDED_TURN;
  for (let piece = Math.floor(start); piece < end && !isAsMuch(); piece++) {
    if (isTimeToYield(piece)) yield;
    const cubic = track.cubics[piece % track.count];
    const isWhole = piece >= start && piece + 1 <= end;
    turning.follow(isWhole ? cubic : partOf(cubic, Math.max(0, start - piece), Math.min(1, end - piece)));
  }
  return isAsMuch();
}

/**
 * An upper bound on the Fréchet distance between a stretch of track and a cubic. Both are cut into matching parts, in
 * order; the difference of two parts is a cubic, inside the convex hull of its control points. The matching is greedy,
 * so a failure does not prove that the distance is over the limit. Lengths are in tolerances.
 */
import { FlatCubics } from "../geometry/flat-cubics";
import type { Deviation } from "../path/path";
import type { Track } from "../path/track";

/** Each halving quarters what the hull adds to the distance. */
const MOST_BOUND_HALVINGS = 6;
/** Halving stops at a bound within this factor of the largest distance seen, plus this many tolerances. */
const SHARP_SHARE = 1.04;
const SHARP_ENOUGH = 0.002;

export class FrechetBound {
  /** Where the distance was largest, or broke the limit. */
  worstPosition = 0;
  private cubic = 0;
  private limitSquared = 0;
  private goalSquared = 0;
  private worstSquared = 0;
  private curves = new FlatCubics(0);

  constructor(readonly track: Track) {}

  /** Starts the bound for one cubic. It is not tightened below about `expected`, a distance that was seen. */
  begin(curves: FlatCubics, cubic: number, limit: number, expected: number): void {
    this.curves = curves;
    this.cubic = cubic;
    this.limitSquared = limit * limit;
    this.goalSquared = Math.min(limit, SHARP_SHARE * expected + SHARP_ENOUGH) ** 2;
    this.worstSquared = 0;
  }

  /** The bound over all that was covered since `begin`. */
  deviation(): Deviation {
    const { track } = this;
    track.moveTo(this.worstPosition);
    return { distance: Math.sqrt(this.worstSquared), x: track.x, y: track.y };
  }

  /** Whether the track between two positions stays within the limit of the cubic between two parameters. */
  covers(from: number, to: number, start: number, end: number, halvings = 0): boolean {
    const piece = Math.min(this.track.count - 1, Math.floor(from));
    const isOnePiece = to <= piece + 1;
    if (isOnePiece) {
      const hull = this.hullSquared(piece, from - piece, to - piece, start, end);
      if (hull <= this.goalSquared || halvings === MOST_BOUND_HALVINGS) return this.record(hull, (from + to) / 2);
    }
    const { track, curves, cubic } = this;
    const middle = isOnePiece ? (from + to) / 2 : Math.max(piece + 1, Math.floor((from + to) / 2));
    track.moveTo(middle);
    const guess = start + (end - start) * ((middle - from) / (to - from) || 0.5);
    const foot = curves.foot(cubic, track.x, track.y, guess, start, end);
    curves.evaluate(cubic, foot);
    const gap = squared(curves.x - track.x, curves.y - track.y);
    if (!this.record(gap, middle)) return false;
    this.goalSquared = Math.min(this.limitSquared, Math.max(this.goalSquared, SHARP_SHARE ** 2 * gap));
    const deeper = isOnePiece ? halvings + 1 : 0;
    return this.covers(from, middle, start, foot, deeper) && this.covers(middle, to, foot, end, deeper);
  }

  private record(gap: number, position: number): boolean {
    if (gap <= this.worstSquared) return true;
    this.worstSquared = gap;
    this.worstPosition = position;
    return gap <= this.limitSquared;
  }

  /** The farthest control point of the difference, after one subdivision. */
  private hullSquared(piece: number, from: number, to: number, start: number, end: number): number {
    const { track, curves } = this;
    const trackThird = (to - from) / 3;
    const curvesThird = (end - start) / 3;
    track.evaluate(piece, from);
    curves.evaluate(this.cubic, start);
    const x0 = curves.x - track.x;
    const y0 = curves.y - track.y;
    const x1 = x0 + curvesThird * curves.slopeX - trackThird * track.slopeX;
    const y1 = y0 + curvesThird * curves.slopeY - trackThird * track.slopeY;
    track.evaluate(piece, to);
    curves.evaluate(this.cubic, end);
    const x3 = curves.x - track.x;
    const y3 = curves.y - track.y;
    const x2 = x3 - curvesThird * curves.slopeX + trackThird * track.slopeX;
    const y2 = y3 - curvesThird * curves.slopeY + trackThird * track.slopeY;
    return Math.max(
      squared(x0, y0),
      squared(x0 + x1, y0 + y1) / 4,
      squared(x0 + 2 * x1 + x2, y0 + 2 * y1 + y2) / 16,
      squared(x1 + 2 * x2 + x3, y1 + 2 * y2 + y3) / 16,
      squared(x2 + x3, y2 + y3) / 4,
      squared(x3, y3),
    );
  }
}

function squared(x: number, y: number): number {
  return x * x + y * y;
}

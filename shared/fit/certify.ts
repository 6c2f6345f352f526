/**
 * Bounds the distance between a stretch of the track and one cubic of a spline, both ways and in order. The two are
 * cut into matching parts. The difference of two parts is a cubic, which stays inside the hull of its control points.
 */
import type { Curves } from "./curves";
import type { Deviation } from "./path";
import type { Track } from "./track";

/** Each halving quarters what the hull adds to the distance. */
const MOST_HALVINGS = 6;
/** A bound this close to the largest distance seen is not worth sharpening. */
const SHARP_SHARE = 1.04;
const SHARP_ENOUGH = 0.002;

export class Certificate {
  private segment = 0;
  private limitSquared = 0;
  private goalSquared = 0;
  private worstSquared = 0;
  private worstPosition = 0;

  constructor(
    private readonly track: Track,
    private readonly spline: Curves,
  ) {}

  /** Starts on a cubic whose distance seems to be `estimate`, and may be `limit`. */
  begin(segment: number, estimate: number, limit: number): void {
    this.segment = segment;
    this.limitSquared = limit * limit;
    this.goalSquared = Math.min(limit, SHARP_SHARE * estimate + SHARP_ENOUGH) ** 2;
    this.worstSquared = 0;
  }

  /** The bound on all that was covered; after a failure, the distance that broke the limit. */
  get deviation(): Deviation {
    this.track.moveTo(this.worstPosition);
    return { distance: Math.sqrt(this.worstSquared), x: this.track.x, y: this.track.y };
  }

  /** Whether the track between two positions stays within the limit of the cubic between two parameters. */
  covers(from: number, to: number, start: number, end: number, halvings = 0): boolean {
    const piece = Math.min(this.track.count - 1, Math.floor(from));
    const isOnePiece = to <= piece + 1;
    if (isOnePiece) {
      const hull = this.hullSquared(piece, from - piece, to - piece, start, end);
      if (hull <= this.goalSquared || halvings === MOST_HALVINGS) return this.record(hull, (from + to) / 2);
    }
    const { track, spline, segment } = this;
    const middle = isOnePiece ? (from + to) / 2 : Math.max(piece + 1, Math.floor((from + to) / 2));
    track.moveTo(middle);
    const guess = start + ((end - start) * (middle - from)) / (to - from);
    const foot = spline.foot(segment, track.x, track.y, guess, start, end);
    spline.evaluate(segment, foot);
    const squared = (spline.x - track.x) ** 2 + (spline.y - track.y) ** 2;
    if (!this.record(squared, middle)) return false;
    this.goalSquared = Math.min(this.limitSquared, Math.max(this.goalSquared, SHARP_SHARE ** 2 * squared));
    const deeper = isOnePiece ? halvings + 1 : 0;
    return this.covers(from, middle, start, foot, deeper) && this.covers(middle, to, foot, end, deeper);
  }

  private record(squared: number, position: number): boolean {
    if (squared <= this.worstSquared) return true;
    this.worstSquared = squared;
    this.worstPosition = position;
    return squared <= this.limitSquared;
  }

  /** The farthest control point of the difference, after one subdivision. */
  private hullSquared(piece: number, from: number, to: number, start: number, end: number): number {
    const { track, spline } = this;
    const trackThird = (to - from) / 3;
    const splineThird = (end - start) / 3;
    track.evaluate(piece, from);
    spline.evaluate(this.segment, start);
    const x0 = spline.x - track.x;
    const y0 = spline.y - track.y;
    const x1 = x0 + splineThird * spline.slopeX - trackThird * track.slopeX;
    const y1 = y0 + splineThird * spline.slopeY - trackThird * track.slopeY;
    track.evaluate(piece, to);
    spline.evaluate(this.segment, end);
    const x3 = spline.x - track.x;
    const y3 = spline.y - track.y;
    const x2 = x3 - splineThird * spline.slopeX + trackThird * track.slopeX;
    const y2 = y3 - splineThird * spline.slopeY + trackThird * track.slopeY;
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

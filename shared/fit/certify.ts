/**
 * Bounds the distance between a stretch of the track and one cubic of a spline, both ways and in order. The two are
 * cut into matching parts. The difference of two parts is a cubic, which stays inside the hull of its control points.
 */
import type { Steps } from "../steps";
import type { Curves } from "./curves";
import type { Deviation } from "./path";
import type { Joint } from "./spline";
import type { Track } from "./track";
import type { Workspace } from "./workspace";

/** Each halving quarters what the hull adds to the distance. */
const MOST_HALVINGS = 6;
/** A bound this close to the largest distance seen is not worth sharpening. */
const SHARP_SHARE = 1.04;
const SHARP_ENOUGH = 0.002;

export class Certificate {
  /** Where the distance was largest, or broke the limit. */
  worstPosition = 0;
  private cubic = 0;
  private limitSquared = 0;
  private goalSquared = 0;
  private worstSquared = 0;

  constructor(
    private readonly track: Track,
    private readonly spline: Curves,
  ) {}

  /** A bound for each cubic of the workspace's spline, or nothing if one of them breaks the limit. */
  *of(joints: readonly Joint[], workspace: Workspace, limit: number): Steps<Deviation[] | undefined> {
    const { track } = this;
    const { feet, positions, largest } = workspace.samples;
    const deviations: Deviation[] = [];
    this.limitSquared = limit * limit;
    for (let cubic = 0, i = 1; cubic + 1 < joints.length; cubic++) {
      this.cubic = cubic;
      this.goalSquared = Math.min(limit, SHARP_SHARE * largest + SHARP_ENOUGH) ** 2;
      this.worstSquared = 0;
      const last = joints[cubic + 1].position;
      for (let from = joints[cubic].position, start = 0; from < last;) {
        while (positions[i] <= from) i++;
        const to = Math.min(positions[i], last);
        const end = to === last ? 1 : Math.max(start, Math.min(1, feet[i] - cubic));
        if (!this.covers(from, to, start, end, 0)) return undefined;
        if (workspace.isTiredAfter(2 + 2 * (to - from))) yield;
        from = to;
        start = end;
      }
      track.moveTo(this.worstPosition);
      deviations.push({ distance: Math.sqrt(this.worstSquared), x: track.x, y: track.y });
    }
    return deviations;
  }

  /** Whether the track between two positions stays within the limit of the cubic between two parameters. */
  private covers(from: number, to: number, start: number, end: number, halvings: number): boolean {
    const piece = Math.min(this.track.count - 1, Math.floor(from));
    const isOnePiece = to <= piece + 1;
    if (isOnePiece) {
      const hull = this.hullSquared(piece, from - piece, to - piece, start, end);
      if (hull <= this.goalSquared || halvings === MOST_HALVINGS) return this.record(hull, (from + to) / 2);
    }
    const { track, spline, cubic } = this;
    const middle = isOnePiece ? (from + to) / 2 : Math.max(piece + 1, Math.floor((from + to) / 2));
    track.moveTo(middle);
    const guess = start + ((end - start) * (middle - from)) / (to - from);
    const foot = spline.foot(cubic, track.x, track.y, guess, start, end);
    spline.evaluate(cubic, foot);
    const gap = squared(spline.x - track.x, spline.y - track.y);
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
    const { track, spline } = this;
    const trackThird = (to - from) / 3;
    const splineThird = (end - start) / 3;
    track.evaluate(piece, from);
    spline.evaluate(this.cubic, start);
    const x0 = spline.x - track.x;
    const y0 = spline.y - track.y;
    const x1 = x0 + splineThird * spline.slopeX - trackThird * track.slopeX;
    const y1 = y0 + splineThird * spline.slopeY - trackThird * track.slopeY;
    track.evaluate(piece, to);
    spline.evaluate(this.cubic, end);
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

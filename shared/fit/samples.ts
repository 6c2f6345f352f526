/** The points of a track that steer a fit, each matched with its foot on the spline. They prove nothing. */
import { T } from "./tune";
import type { Joint, Spline } from "./spline";
import type { Track } from "./track";

/** Beyond this many pieces, only the vertices that stick out most are sampled, so that a step stays short. */
const MOST_PIECES = 72;
const MOST_PER_PIECE = 4;
const CAPACITY = 2 * MOST_PER_PIECE * MOST_PIECES;

export class Samples {
  /** The first and the last sample are the ends, where the fit does not move. */
  count = 0;
  readonly positions = new Float64Array(CAPACITY);
  readonly xs = new Float64Array(CAPACITY);
  readonly ys = new Float64Array(CAPACITY);
  /** Positions on the spline. They never go back. */
  readonly feet = new Float64Array(CAPACITY);
  /** The signed distance from each sample to its foot, and the unit vector along which it is measured. */
  readonly errors = new Float64Array(CAPACITY);
  readonly normalXs = new Float64Array(CAPACITY);
  readonly normalYs = new Float64Array(CAPACITY);
  readonly weights = new Float64Array(CAPACITY);

  /** Samples the track between the first and the last joint, with feet in proportion to length. */
  take(track: Track, joints: readonly Joint[]): void {
    const from = joints[0].position;
    const to = joints[joints.length - 1].position;
    this.count = 0;
    this.add(track, from);
    for (let k = 0; k + 1 < joints.length; k++) {
      const first = this.count;
      const [a, b] = [joints[k].position, joints[k + 1].position];
      const start = track.stationAt(a);
      const length = track.stationAt(b) - start;
      if (to - from > MOST_PIECES && b - a > MOST_PIECES / 3) this.addOutliers(track, a, b);
      else this.addAlong(track, a, b, length / T.perSegment);
      for (let i = first; i < this.count; i++) {
        this.feet[i] = k + (track.stationAt(this.positions[i]) - start) / length;
        this.weights[i] = 1;
      }
    }
    this.feet[0] = 0;
    this.feet[this.count - 1] = joints.length - 1;
  }

  private add(track: Track, position: number): void {
    track.moveTo(position);
    this.positions[this.count] = position;
    this.xs[this.count] = track.x;
    this.ys[this.count++] = track.y;
  }

  private addAlong(track: Track, from: number, to: number, spacing: number): void {
    for (let piece = Math.floor(from); piece < to; piece++) {
      const start = Math.max(from, piece);
      const end = Math.min(to, piece + 1);
      const least = Math.min(MOST_PER_PIECE, track.detail[piece]);
      const parts = Math.ceil((end - start) * Math.max(least, track.lengthOf(piece) / spacing) - 0.013);
      for (let part = 1; part < parts; part++) this.add(track, start + ((end - start) * part) / parts);
      this.add(track, end);
    }
  }

  /** Cuts the stretch into equal numbers of pieces, and takes from each the farthest vertex to either side. */
  private addOutliers(track: Track, from: number, to: number): void {
    const { powers } = track;
    const parts = Math.min(T.buckets, Math.floor((to - from) / 2));
    for (let part = 1, start = from; part <= parts; part++) {
      const end = part === parts ? to : Math.round(from + ((to - from) * part) / parts);
      const x = this.xs[this.count - 1];
      const y = this.ys[this.count - 1];
      track.moveTo(end);
      const chordX = track.x - x;
      const chordY = track.y - y;
      let left = end;
      let right = end;
      for (let vertex = Math.floor(start) + 1, most = 1e-9, least = -1e-9; vertex < end; vertex++) {
        const across = (powers[8 * vertex + 4] - y) * chordX - (powers[8 * vertex] - x) * chordY;
        if (across > most * 1.0001) [most, left] = [across, vertex];
        if (across < least * 1.0001) [least, right] = [across, vertex];
      }
      if (Math.min(left, right) < end) this.add(track, Math.min(left, right));
      if (Math.max(left, right) < end) this.add(track, Math.max(left, right));
      this.add(track, end);
      start = end;
    }
  }

  /** Moves each foot to the nearest point of the spline, in order, and returns the largest distance. */
  measure(spline: Spline): number {
    const { xs, ys, feet, errors, normalXs, normalYs } = this;
    const p = spline.powers;
    const segments = spline.count;
    let largest = 0;
    for (let i = 1, lowest = 0; i < this.count - 1; i++) {
      let foot = Math.max(lowest, feet[i]);
      for (let step = 0; ; step++) {
        const segment = Math.min(segments - 1, foot | 0);
        const t = foot - segment;
        const at = 8 * segment;
        const dx = p[at] + t * (p[at + 1] + t * (p[at + 2] + t * p[at + 3])) - xs[i];
        const dy = p[at + 4] + t * (p[at + 5] + t * (p[at + 6] + t * p[at + 7])) - ys[i];
        const slopeX = p[at + 1] + t * (2 * p[at + 2] + 3 * t * p[at + 3]);
        const slopeY = p[at + 5] + t * (2 * p[at + 6] + 3 * t * p[at + 7]);
        const speed = Math.sqrt(slopeX * slopeX + slopeY * slopeY) + 1e-9;
        const slowness = 1 / speed;
        const ahead = (dx * slopeX + dy * slopeY) * slowness;
        const wanted = foot - Math.max(-0.2, Math.min(0.2, ahead * slowness));
        const next = Math.max(lowest, Math.min(segments, wanted));
        // Off the foot by `ahead`, the distance to the tangent is wrong by about ahead² / speed.
        if (next === wanted && ahead * ahead < T.footEps * speed) {
          errors[i] = (dy * slopeX - dx * slopeY) * slowness;
          normalXs[i] = -slopeY * slowness;
          normalYs[i] = slopeX * slowness;
          foot = next;
          break;
        }
        if (next === foot || step === 4) {
          errors[i] = Math.sqrt(dx * dx + dy * dy) + 1e-12;
          normalXs[i] = dx / errors[i];
          normalYs[i] = dy / errors[i];
          break;
        }
        foot = next;
      }
      feet[i] = lowest = foot;
      largest = Math.max(largest, Math.abs(errors[i]));
    }
    return largest;
  }
}

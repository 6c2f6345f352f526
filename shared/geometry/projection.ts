/**
 * Follows the foot of a point on cubics that an optimiser is moving, by Newton steps from the last foot, as in
 * Hoschek's parameter correction. The foot is a local minimum of the distance. Lengths are in tolerances.
 */
import type { FlatCubics } from "./flat-cubics";

/** The error allowed in a distance. Off its foot by d, it is wrong by about d² / speed. */
const FOOT_ERROR = 0.025;
/** In t. A foot that moves farther in one step may jump to another part of the curve. */
const LONGEST_MOVE = 0.2;
/** The next projection goes on from where this many steps have ended. */
const MOST_MOVES = 4;

export class Projection {
  /** The signed distance from the point to its foot, and the unit vector along which that is measured. */
  error = NaN;
  normalX = NaN;
  normalY = NaN;
  /** Negative if the point lies before the curves' start, positive if after their end, and otherwise 0. */
  beyond = NaN;

  /** `t` is the foot: a cubic's index plus the parameter on it. */
  constructor(
    public x = NaN,
    public y = NaN,
    public t = NaN,
  ) {}

  /** Moves the foot along the first `count` of the curves, no farther back than `lowest`. */
  project({ powers: p }: FlatCubics, count: number, lowest: number): void {
    for (let moves = 0, foot = this.t > lowest ? this.t : lowest; ; moves++) {
      const cubic = foot < count ? foot | 0 : count - 1;
      const t = foot - cubic;
      const at = 8 * cubic;
      const x3 = t * p[at + 3];
      const y3 = t * p[at + 7];
      const x2 = p[at + 2] + x3;
      const y2 = p[at + 6] + y3;
      const x1 = p[at + 1] + t * x2;
      const y1 = p[at + 5] + t * y2;
      const dx = p[at] + t * x1 - this.x;
      const dy = p[at + 4] + t * y1 - this.y;
      const slopeX = x1 + t * (x2 + x3);
      const slopeY = y1 + t * (y2 + y3);
      const slowness = 1 / Math.sqrt(slopeX * slopeX + slopeY * slopeY + 1e-18);
      const ahead = (dx * slopeX + dy * slopeY) * slowness;
      const move = ahead * slowness;
      const wanted = foot - (move > LONGEST_MOVE ? LONGEST_MOVE : move < -LONGEST_MOVE ? -LONGEST_MOVE : move);
      const next = wanted < lowest ? lowest : wanted > count ? count : wanted;
      if (next === wanted && ahead * move < FOOT_ERROR) {
        this.error = (dy * slopeX - dx * slopeY) * slowness;
        this.normalX = -slopeY * slowness;
        this.normalY = slopeX * slowness;
        this.beyond = 0;
        this.t = next;
        return;
      }
      if (next === foot || moves === MOST_MOVES) {
        // The foot is held back, so the whole distance counts and not only its normal part.
        this.error = Math.sqrt(dx * dx + dy * dy) + 1e-12;
        this.normalX = dx / this.error;
        this.normalY = dy / this.error;
        this.beyond = foot === 0 || foot === count ? wanted - next : 0;
        this.t = foot;
        return;
      }
      foot = next;
    }
  }
}

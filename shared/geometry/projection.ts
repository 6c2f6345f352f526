/**
 * Follows the feet of points on cubics that an optimiser is moving, by Newton steps from the last feet, as in
 * Hoschek's parameter correction. A foot is a local minimum of the distance. Lengths are in tolerances.
 */
import type { FlatCubics } from "./flat-cubics";

/** The error allowed in a distance. Off its foot by d, it is wrong by about d² / speed. */
const FOOT_ERROR = 0.025;
/** In t. A foot that moves farther in one step may jump to another part of the curve. */
const LONGEST_MOVE = 0.2;
/** The next projection goes on from where this many steps have ended. */
const MOST_MOVES = 4;

/** The points are in arrays and projected in one go, as a call for each would take a sixth of a fit's time. */
export class Projection {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Each a cubic's index plus the parameter on it. */
  readonly feet: Float64Array;
  /** The signed distance from each point to its foot, and the unit vector along which that is measured. */
  readonly errors: Float64Array;
  readonly normalXs: Float64Array;
  readonly normalYs: Float64Array;

  constructor(capacity: number) {
    [this.xs, this.ys, this.feet, this.errors, this.normalXs, this.normalYs] = [0, 1, 2, 3, 4, 5].map(
      () => new Float64Array(capacity),
    );
  }

  /** Projects the points from `from` up to `to` on the first `count` of the curves, one or two. */
  project({ powers: p }: FlatCubics, count: number, from: number, to: number, keepsOrder: boolean): void {
    const { xs, ys, feet, errors, normalXs, normalYs } = this;
    for (let i = from, lowest = 0; i < to; i++) {
      let foot = feet[i] > lowest ? feet[i] : lowest;
      for (let moves = 0; ; moves++) {
        const isSecond = count > 1 && foot >= 1;
        const t = isSecond ? foot - 1 : foot;
        const at = isSecond ? 8 : 0;
        const x3 = t * p[at + 3];
        const y3 = t * p[at + 7];
        const x2 = p[at + 2] + x3;
        const y2 = p[at + 6] + y3;
        const x1 = p[at + 1] + t * x2;
        const y1 = p[at + 5] + t * y2;
        const dx = p[at] + t * x1 - xs[i];
        const dy = p[at + 4] + t * y1 - ys[i];
        const slopeX = x1 + t * (x2 + x3);
        const slopeY = y1 + t * (y2 + y3);
        const slowness = 1 / Math.sqrt(slopeX * slopeX + slopeY * slopeY + 1e-18);
        const ahead = (dx * slopeX + dy * slopeY) * slowness;
        const move = ahead * slowness;
        const wanted = foot - (move > LONGEST_MOVE ? LONGEST_MOVE : move < -LONGEST_MOVE ? -LONGEST_MOVE : move);
        const next = wanted < lowest ? lowest : wanted > count ? count : wanted;
        if (next === wanted && ahead * move < FOOT_ERROR) {
          errors[i] = (dy * slopeX - dx * slopeY) * slowness;
          normalXs[i] = -slopeY * slowness;
          normalYs[i] = slopeX * slowness;
          foot = next;
          break;
        }
        if (next === foot || moves === MOST_MOVES) {
          // The foot is held back, so the whole distance counts and not only its normal part.
          errors[i] = Math.sqrt(dx * dx + dy * dy) + 1e-12;
          normalXs[i] = dx / errors[i];
          normalYs[i] = dy / errors[i];
          break;
        }
        foot = next;
      }
      feet[i] = foot;
      if (keepsOrder) lowest = foot;
    }
  }
}

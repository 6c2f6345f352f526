/**
 * Cubics end to end in one flat array, in the power basis, for the inner loops. A position is a cubic's index plus
 * the parameter on it. Evaluation leaves its result in fields, so that nothing is allocated.
 */
import { type Cubic, isLine } from "./cubic";

/** The most steps to a foot. The guess is near it, and a rough foot only loosens a bound. */
const FOOT_STEPS = 3;

export class FlatCubics {
  /** For each cubic, the coefficients of 1, t, t² and t³ in x, then in y. */
  readonly powers: Float64Array;
  /** The point that was last evaluated, and the derivative there. */
  x = 0;
  y = 0;
  slopeX = 0;
  slopeY = 0;

  constructor(capacity: number) {
    this.powers = new Float64Array(8 * capacity);
  }

  /** A line is stored with even speed. */
  set(index: number, c: Cubic): void {
    const line = isLine(c);
    for (let axis = 0; axis < 2; axis++) {
      const third = (c[6 + axis] - c[axis]) / 3;
      if (line) this.setAxis(index, axis, c[axis], third, third, c[6 + axis]);
      else this.setAxis(index, axis, c[axis], c[2 + axis] - c[axis], c[6 + axis] - c[4 + axis], c[6 + axis]);
    }
  }

  /** Both handles are given in the direction of travel. */
  setAxis(index: number, axis: number, start: number, handleOut: number, handleIn: number, end: number): void {
    const { powers } = this;
    const at = 8 * index + 4 * axis;
    powers[at] = start;
    powers[at + 1] = 3 * handleOut;
    powers[at + 2] = 3 * (end - start - 2 * handleOut - handleIn);
    powers[at + 3] = 3 * (handleOut + handleIn) - 2 * (end - start);
  }

  evaluate(index: number, t: number): void {
    const p = this.powers;
    const at = 8 * index;
    this.x = p[at] + t * (p[at + 1] + t * (p[at + 2] + t * p[at + 3]));
    this.y = p[at + 4] + t * (p[at + 5] + t * (p[at + 6] + t * p[at + 7]));
    this.slopeX = p[at + 1] + t * (2 * p[at + 2] + 3 * t * p[at + 3]);
    this.slopeY = p[at + 5] + t * (2 * p[at + 6] + 3 * t * p[at + 7]);
  }

  /** Point projection by Gauss–Newton steps from `guess`: a local minimum, to about a tenth of a unit of length. */
  foot(index: number, x: number, y: number, guess: number, low: number, high: number): number {
    let t = guess;
    for (let step = 0; step < FOOT_STEPS; step++) {
      this.evaluate(index, t);
      const speedSquared = this.slopeX * this.slopeX + this.slopeY * this.slopeY + 1e-12;
      const move = ((x - this.x) * this.slopeX + (y - this.y) * this.slopeY) / speedSquared;
      t = Math.max(low, Math.min(high, t + move));
      if (move * move * speedSquared < 0.01) break;
    }
    return t;
  }
}

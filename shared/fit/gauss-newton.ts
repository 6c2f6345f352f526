/**
 * One damped Gauss–Newton step on a spline's unknowns, for the weighted squares of the samples' distances along the
 * normal. Measuring along the normal lets the feet slide, which is what makes it converge in a few steps.
 */
import type { Samples } from "./samples";
import { HANDLE_IN, HANDLE_OUT, MOST_UNKNOWNS, PER_JOINT, type Spline, X } from "./spline";

const SIZE = MOST_UNKNOWNS;
/** An unknown is coupled only with those of its own segments. */
const BAND = 8;

export class GaussNewton {
  /** Each unknown stays between these. Equal bounds fix it. */
  readonly lows = new Float64Array(SIZE);
  readonly highs = new Float64Array(SIZE);
  /** How far a change of 1 in each unknown moves the control points, squared. */
  readonly levers = new Float64Array(SIZE);
  private readonly matrix = new Float64Array(SIZE * SIZE);
  private readonly gradient = new Float64Array(SIZE);
  private readonly row = new Float64Array(BAND);
  private readonly free = new Int32Array(SIZE);
  private readonly factor = new Float64Array(SIZE * SIZE);
  private readonly move = new Float64Array(SIZE);
  private weight = 0;
  private squares = 0;

  /** Sums the normal equations, in the lower triangle. */
  gather(spline: Spline, samples: Samples): void {
    const { matrix, gradient, row } = this;
    const { unknowns, cosines, sines, count } = spline;
    const { feet, errors, normalXs, normalYs, weights } = samples;
    matrix.fill(0, 0, SIZE * PER_JOINT * (count + 1));
    gradient.fill(0);
    let total = 0;
    let squares = 0;
    for (let i = 1; i < samples.count - 1; i++) {
      const k = Math.min(count - 1, feet[i] | 0);
      const t = feet[i] - k;
      const u = 1 - t;
      const b1 = 3 * u * u * t;
      const b2 = 3 * u * t * t;
      const nearStart = u * u * u + b1;
      const nx = normalXs[i];
      const ny = normalYs[i];
      const at = PER_JOINT * k;
      row[0] = nearStart * nx;
      row[1] = nearStart * ny;
      row[2] = b1 * unknowns[at + HANDLE_OUT] * (ny * cosines[k] - nx * sines[k]);
      row[3] = b1 * (nx * cosines[k] + ny * sines[k]);
      row[4] = -b2 * (nx * cosines[k + 1] + ny * sines[k + 1]);
      row[5] = nx - row[0];
      row[6] = ny - row[1];
      row[7] = -b2 * unknowns[at + PER_JOINT + HANDLE_IN] * (ny * cosines[k + 1] - nx * sines[k + 1]);
      const weight = weights[i];
      const first = k === 0 ? 2 : 0;
      for (let a = first; a < BAND; a++) {
        const weighted = weight * row[a];
        const line = (at + X + a) * SIZE + at + X;
        gradient[at + X + a] += weighted * errors[i];
        for (let b = first; b <= a; b++) matrix[line + b] += weighted * row[b];
      }
      total += weight;
      squares += weight * errors[i] * errors[i];
    }
    this.weight = total;
    this.squares = squares;
  }

  /** The weighted root mean square of the gathered errors. */
  get spread(): number {
    return Math.sqrt(this.squares / this.weight);
  }

  /** Moves the unknowns, and returns the spread that the linear model expects there. */
  step(spline: Spline, damping: number): number {
    const { matrix, gradient, lows, highs, levers, free, factor, move } = this;
    const { unknowns } = spline;
    let size = 0;
    for (let j = 0; j < PER_JOINT * (spline.count + 1); j++) {
      const isHeld = gradient[j] > 0 ? unknowns[j] <= lows[j] : unknowns[j] >= highs[j];
      if (!isHeld) free[size++] = j;
    }
    // Cholesky's method, with the forward substitution done along the way.
    let gain = 0;
    for (let a = 0; a < size; a++) {
      let right = -gradient[free[a]];
      let diagonal = matrix[free[a] * (SIZE + 1)] + damping * this.weight * levers[free[a]];
      for (let b = 0; b < a; b++) {
        let sum = matrix[free[a] * SIZE + free[b]];
        for (let c = 0; c < b; c++) sum -= factor[a * SIZE + c] * factor[b * SIZE + c];
        const entry = (factor[a * SIZE + b] = sum * factor[b * (SIZE + 1)]);
        diagonal -= entry * entry;
        right -= entry * move[b];
      }
      factor[a * (SIZE + 1)] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0;
      move[a] = right * factor[a * (SIZE + 1)];
      gain += move[a] * move[a];
    }
    for (let a = size - 1; a >= 0; a--) {
      for (let b = a + 1; b < size; b++) move[a] -= factor[b * SIZE + a] * move[b];
      move[a] *= factor[a * (SIZE + 1)];
      const j = free[a];
      unknowns[j] = Math.max(lows[j], Math.min(highs[j], unknowns[j] + move[a]));
    }
    return Math.sqrt(Math.max(0, this.squares - gain) / this.weight);
  }
}

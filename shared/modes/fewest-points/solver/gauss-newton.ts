/** One damped Gauss–Newton step (Levenberg–Marquardt) on a spline's unknowns, kept in bounds by an active set. */
import { NormalEquations } from "./normal-equations";
import type { Samples } from "./samples";
import { HANDLE_OUT, type TrialSpline, UNKNOWNS } from "./trial-spline";

/** More unknowns than this seldom meet their bounds in one step; any others are simply cut off there. */
const MOST_STOPPED = 2;
/** The share that is kept of a step that made things worse. */
const SHORTENED = 0.4;

export class GaussNewton {
  /** Each unknown stays between these. Equal bounds fix it. */
  readonly lows = new Float64Array(UNKNOWNS);
  readonly highs = new Float64Array(UNKNOWNS);
  /** How far a change of 1 in each unknown moves the control points, squared. */
  readonly scales = new Float64Array(UNKNOWNS);
  /** The weighted root mean square of the errors before the last step, and what the linear model expects after it. */
  rms = 0;
  expected = 0;
  private readonly equations = new NormalEquations();
  private readonly before = new Float64Array(UNKNOWNS);
  private readonly free = new Int32Array(UNKNOWNS);
  private readonly factor = new Float64Array(UNKNOWNS * UNKNOWNS);
  private readonly move = new Float64Array(UNKNOWNS);

  /** The model holds over a move of about √(error × length), so `damping` is multiplied by the error. */
  step(spline: TrialSpline, samples: Samples, damping: number): void {
    const { equations, lows, highs, free, move } = this;
    const { unknowns } = spline;
    equations.gather(spline, samples);
    const { gradient, weight } = equations;
    let { squares } = equations;
    this.rms = Math.sqrt(squares / weight);
    let size = 0;
    for (let j = 0; j < UNKNOWNS; j++) {
      this.before[j] = unknowns[j];
      const isHeld = gradient[j] > 0 ? unknowns[j] <= lows[j] : unknowns[j] >= highs[j];
      if (!isHeld && (spline.count > 1 || j < HANDLE_OUT)) free[size++] = j;
    }
    for (let stopped = 0, known = 0; ; stopped++) {
      this.factorise(known, size, damping * (this.rms + 0.01) * weight);
      const gain = this.solve(size);
      // The unknown that would leave its bounds first stops there, and the others are found again.
      let first = -1;
      let share = 1;
      for (let a = 0; a < size && stopped < MOST_STOPPED; a++) {
        const toBound = (move[a] > 0 ? highs[free[a]] : lows[free[a]]) - unknowns[free[a]];
        if (Math.abs(toBound) >= share * Math.abs(move[a])) continue;
        first = a;
        share = toBound / move[a];
      }
      if (first < 0) {
        for (let a = 0; a < size; a++) this.set(spline, free[a], unknowns[free[a]] + move[a]);
        this.expected = Math.sqrt(Math.max(0, squares - gain) / weight);
        return;
      }
      const j = free[first];
      const change = share * move[first];
      unknowns[j] = move[first] > 0 ? highs[j] : lows[j];
      squares += change * (2 * gradient[j] + change * equations.entry(j, j));
      size--;
      known = first;
      for (let a = first; a < size; a++) free[a] = free[a + 1];
      for (let a = 0; a < size; a++) gradient[free[a]] += change * equations.entry(j, free[a]);
    }
  }

  /** Takes back most of the last step. */
  shorten({ unknowns }: TrialSpline): void {
    for (let j = 0; j < UNKNOWNS; j++) unknowns[j] = this.before[j] + SHORTENED * (unknowns[j] - this.before[j]);
  }

  /** Sets the bounds of an unknown, and brings it within them. */
  allow(spline: TrialSpline, unknown: number, low: number, high: number, scale: number): void {
    this.lows[unknown] = low;
    this.highs[unknown] = high;
    this.scales[unknown] = scale;
    this.set(spline, unknown, spline.unknowns[unknown]);
  }

  private set(spline: TrialSpline, unknown: number, value: number): void {
    const low = this.lows[unknown];
    const high = this.highs[unknown];
    spline.unknowns[unknown] = value < low ? low : value > high ? high : value;
  }

  /** Cholesky's factor for the free unknowns, with its diagonal inverted. The first `known` rows are there already. */
  private factorise(known: number, size: number, damping: number): void {
    const { scales, free, factor } = this;
    const { matrix } = this.equations;
    for (let a = known, rowA = known * UNKNOWNS; a < size; a++, rowA += UNKNOWNS) {
      const row = free[a] * UNKNOWNS;
      let diagonal = matrix[row + free[a]] + damping * scales[free[a]];
      for (let b = 0, rowB = 0; b < a; b++, rowB += UNKNOWNS) {
        let entry = matrix[row + free[b]];
        for (let c = 0; c < b; c++) entry -= factor[rowA + c] * factor[rowB + c];
        factor[rowA + b] = entry *= factor[rowB + b];
        diagonal -= entry * entry;
      }
      factor[rowA + a] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0;
    }
  }

  /** Finds the move of the free unknowns. Returns by how much the sum of squares should fall. */
  private solve(size: number): number {
    const { free, factor, move } = this;
    const { gradient } = this.equations;
    let gain = 0;
    for (let a = 0, row = 0; a < size; a++, row += UNKNOWNS) {
      let right = -gradient[free[a]];
      for (let b = 0; b < a; b++) right -= factor[row + b] * move[b];
      move[a] = right * factor[row + a];
      gain += move[a] * move[a];
    }
    for (let a = size - 1; a >= 0; a--) {
      let value = move[a];
      for (let b = a + 1; b < size; b++) value -= factor[b * UNKNOWNS + a] * move[b];
      move[a] = value * factor[a * UNKNOWNS + a];
    }
    return gain;
  }
}

/**
 * Least squares through the constrained dual Bernstein basis (the paper's Lemmas 2.2 and 2.3).
 * A polynomial of degree m is held as its values at the m + 1 Gauss nodes, where inner products are exact.
 */
import { binomial } from "../geometry/bernstein";
import { type Quadrature, quadratureFor } from "../numeric/quadrature";

/** The c-table: row i − k holds the Bézier coefficients c_ik … c_i,m−l of the dual polynomial D_i. */
function cTable(m: number, k: number, l: number): number[][] {
  const size = m - k - l + 1;
  const A = (u: number): number => ((u - m) * (u - k + 1) * (u + k + 1)) / (u + 1);
  const B = (u: number): number => (u * (u - m - l - 1) * (u - m + l - 1)) / (u - m - 1);
  const table: number[][] = [];
  const c = (i: number, j: number): number => table[i - k]?.[j - k] ?? 0;
  // Starting values (2.5).
  const factor = ((2 * k + 1) * binomial(m + k - l + 1, 2 * k + 1)) / binomial(m, k);
  const first = (j: number): number =>
    ((-1) ** (j - k) * factor * binomial(m - k - l, j - k) * binomial(m + k + l + 1, k + j + 1)) / binomial(m, j);
  // Recurrence (2.4).
  const next = (i: number, j: number): number =>
    (2 * (i - j) * (i + j - m) * c(i, j) + B(j) * c(i, j - 1) + A(j) * c(i, j + 1) - B(i) * c(i - 1, j)) / A(i);
  for (let i = k; i <= m - l; i++) {
    table.push(Array.from({ length: size }, (_, column) => (i === k ? first(k + column) : next(i - 1, k + column))));
  }
  return table;
}

function addScaled(sum: Float64Array, scale: number, values: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += scale * values[i];
}

function dot(f: Float64Array, g: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < f.length; i++) sum += f[i] * g[i];
  return sum;
}

export class DualBasis {
  readonly rule: Quadrature;
  /** B_j at each node. */
  private readonly bernstein: Float64Array[];
  private readonly table: Float64Array[];
  private readonly responses: number[][] = [];
  /** What `closest` works in. Arrays of one kind keep its loops fast. */
  private readonly weighted: Float64Array;
  private readonly corrections: Float64Array;

  private constructor(
    readonly m: number,
    readonly k: number,
    readonly l: number,
  ) {
    this.rule = quadratureFor(2 * m);
    this.table = cTable(m, k, l).map((row) => Float64Array.from(row));
    this.weighted = new Float64Array(m + 1);
    this.corrections = new Float64Array(this.table.length);
    this.bernstein = Array.from({ length: m + 1 }, (_, j) => {
      const scale = binomial(m, j);
      return Float64Array.from(this.rule.nodes, (t) => scale * t ** j * (1 - t) ** (m - j));
    });
  }

  private static readonly made = new Map<string, DualBasis>();

  static of(m: number, k: number, l: number): DualBasis {
    const key = `${m} ${k} ${l}`;
    let basis = DualBasis.made.get(key);
    if (!basis) DualBasis.made.set(key, (basis = new DualBasis(m, k, l)));
    return basis;
  }

  innerProduct(f: readonly number[], g: readonly number[]): number {
    const { weights } = this.rule;
    let sum = 0;
    for (let node = 0; node <= this.m; node++) sum += weights[node] * f[node] * g[node];
    return sum;
  }

  /** `target` minus the polynomial with these Bézier coefficients, at the nodes. */
  residual(target: readonly number[], coefficients: readonly number[]): number[] {
    const residual = target.slice();
    for (let j = 0; j <= this.m; j++) {
      const values = this.bernstein[j];
      for (let node = 0; node <= this.m; node++) residual[node] -= coefficients[j] * values[node];
    }
    return residual;
  }

  /** What a unit in one of the outer coefficients adds to the residual, once the inner ones have made up for it. */
  responseTo(index: number): readonly number[] {
    if (this.responses[index]) return this.responses[index];
    const zero = this.rule.nodes.map(() => 0);
    const unit = zero.map((_, j) => (j === index ? 1 : 0));
    return (this.responses[index] = this.residual(zero, this.closest(zero, unit)));
  }

  /** The coefficients closest to `target` among those whose first k and last l are the ones in `ends`. */
  closest(target: readonly number[], ends: readonly number[]): number[] {
    const { m, k, rule, bernstein, table, weighted, corrections } = this;
    const coefficients = ends.slice();
    // The table loses more digits as the degree grows. Each pass solves again for what the last one left.
    const passes = m <= 12 ? 2 : m <= 16 ? 3 : m <= 20 ? 4 : 7;
    for (let pass = 0; pass < passes; pass++) {
      for (let node = 0; node <= m; node++) weighted[node] = target[node];
      for (let j = 0; j <= m; j++) addScaled(weighted, -coefficients[j], bernstein[j]);
      for (let node = 0; node <= m; node++) weighted[node] *= rule.weights[node];
      // Formula (3.3).
      corrections.fill(0);
      for (let h = 0; h < table.length; h++) addScaled(corrections, dot(weighted, bernstein[k + h]), table[h]);
      for (let j = 0; j < table.length; j++) coefficients[k + j] += corrections[j];
    }
    return coefficients;
  }
}

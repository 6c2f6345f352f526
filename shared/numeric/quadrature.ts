/** Gauss–Legendre quadrature on [0, 1], and arc length by it. */
import { type Bezier, degreeOf, evaluate, hodograph, magnitude } from "../geometry/bernstein";

export interface Quadrature {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

const rules = new Map<number, Quadrature>();

/** The shortest rule that is exact for polynomials of this degree. */
export function quadratureFor(degree: number): Quadrature {
  const count = (degree >> 1) + 1;
  let rule = rules.get(count);
  if (!rule) rules.set(count, (rule = gaussLegendre(count)));
  return rule;
}

/** Newton's method doubles its digits at each step, from a first guess that has two. */
const NEWTON_STEPS = 6;

function gaussLegendre(count: number): Quadrature {
  const nodes: number[] = [];
  const weights: number[] = [];
  const legendre = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      legendreValues(x, legendre);
      slope = (count * (x * legendre[count] - legendre[count - 1])) / (x * x - 1);
      x -= legendre[count] / slope;
    }
    nodes.push((1 + x) / 2);
    weights.push(1 / ((1 - x * x) * slope * slope));
  }
  return { nodes, weights };
}

/** Fills `values` with the Legendre polynomials L₀, L₁, … at x in [-1, 1], by Bonnet's recurrence. */
export function legendreValues(x: number, values: Float64Array): void {
  values[0] = 1;
  values[1] = x;
  for (let n = 2, before = 1, last = x; n < values.length; n++) {
    // The division does not wait for the last value, so it is off the critical path.
    const next = x * last + ((n - 1) / n) * (x * last - before);
    before = last;
    values[n] = last = next;
  }
}

/** The error allowed in each part, as a share of the whole length: far below what shows in a partition. */
const LENGTH_PRECISION = 1e-10;
/** Speed is not smooth at a cusp, where halving has to find it; each halving quarters the error. */
const MOST_LENGTH_HALVINGS = 16;

export function arcLength(curve: Bezier, dimension: number): number {
  const velocity = hodograph(curve, dimension);
  if (degreeOf(velocity, dimension) === 0) return magnitude(velocity, dimension);
  const { nodes, weights } = quadratureFor(15);
  const point: number[] = [];
  const estimate = (from: number, to: number): number => {
    let sum = 0;
    for (let i = 0; i < nodes.length; i++) {
      evaluate(velocity, dimension, from + (to - from) * nodes[i], point);
      sum += weights[i] * magnitude(point, dimension);
    }
    return sum * (to - from);
  };
  const whole = estimate(0, 1);
  const refine = (from: number, to: number, coarse: number, halvings: number): number => {
    const middle = (from + to) / 2;
    const left = estimate(from, middle);
    const right = estimate(middle, to);
    if (halvings === MOST_LENGTH_HALVINGS || !(Math.abs(left + right - coarse) > LENGTH_PRECISION * whole))
      return left + right;
    return refine(from, middle, left, halvings + 1) + refine(middle, to, right, halvings + 1);
  };
  return refine(0, 1, whole, 0);
}

/** Polynomial Bézier curves of any degree in any dimension, in the Bernstein basis. Hot loops use flat-cubics.ts. */

/** Control points one after another, `dimension` numbers each. */
export type Bezier = readonly number[];

export function degreeOf(curve: Bezier, dimension: number): number {
  return curve.length / dimension - 1;
}

export function binomial(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let value = 1;
  for (let i = 1; i <= Math.min(k, n - k); i++) value = (value * (n - i + 1)) / i;
  return value;
}

/** Writes the point at t into `point`, by Horner's scheme. Every weight is positive, so it is numerically stable. */
export function evaluate(curve: Bezier, dimension: number, t: number, point: number[]): void {
  const degree = degreeOf(curve, dimension);
  const u = 1 - t;
  for (let axis = 0; axis < dimension; axis++) {
    let value = curve[axis];
    let weight = 1;
    for (let j = 1; j <= degree; j++) {
      weight *= (t * (degree - j + 1)) / j;
      value = value * u + weight * curve[j * dimension + axis];
    }
    point[axis] = value;
  }
}

/** The derivative, as a curve of one degree less. That of a point is zero. */
export function hodograph(curve: Bezier, dimension: number): Bezier {
  const degree = degreeOf(curve, dimension);
  if (degree === 0) return curve.map(() => 0);
  return curve.slice(dimension).map((value, i) => degree * (value - curve[i]));
}

export function reversed(curve: Bezier, dimension: number): Bezier {
  const last = curve.length - dimension;
  return curve.map((_, i) => curve[last - i + 2 * (i % dimension)]);
}

/** The part of a curve between two parameters, by de Casteljau's algorithm. */
export function restricted(curve: Bezier, dimension: number, from: number, to: number): number[] {
  const part = curve.slice();
  const size = part.length;
  for (let level = dimension; level < size && to < 1; level += dimension) {
    for (let i = size - 1; i >= level; i--) part[i] = (1 - to) * part[i - dimension] + to * part[i];
  }
  const cut = from > 0 ? from / to : 0;
  for (let level = dimension; level < size && cut > 0; level += dimension) {
    for (let i = 0; i < size - level; i++) part[i] = (1 - cut) * part[i] + cut * part[i + dimension];
  }
  return part;
}

/** The same curve with the control points of a degree at least as high. */
export function elevated(curve: Bezier, dimension: number, degree: number): number[] {
  const raised = curve.slice();
  for (let n = degreeOf(curve, dimension) + 1; n <= degree; n++) {
    for (let axis = 0; axis < dimension; axis++) raised.push(raised[(n - 1) * dimension + axis]);
    for (let j = n - 1; j > 0; j--) {
      const share = j / n;
      for (let i = j * dimension; i < (j + 1) * dimension; i++) {
        raised[i] = share * raised[i - dimension] + (1 - share) * raised[i];
      }
    }
  }
  return raised;
}

/** The length of the vector that starts at `at`. */
export function magnitude(values: readonly number[], dimension: number, at = 0): number {
  let sum = 0;
  for (let i = at; i < at + dimension; i++) sum += values[i] * values[i];
  return Math.sqrt(sum);
}

export function isPoint(curve: Bezier, dimension: number): boolean {
  for (let i = 0; i < curve.length; i++) if (curve[i] !== curve[i % dimension]) return false;
  return true;
}

/** Figma's line is a cubic with zero handles, whose end derivatives vanish. Read as degree 1, it has a direction. */
export function withLineAsDegreeOne(curve: Bezier, dimension: number): Bezier {
  if (degreeOf(curve, dimension) !== 3) return curve;
  for (let i = 0; i < dimension; i++) {
    if (curve[i] !== curve[i + dimension] || curve[i + 2 * dimension] !== curve[i + 3 * dimension]) return curve;
  }
  return curve.slice(dimension, 3 * dimension);
}

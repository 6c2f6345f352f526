/**
 * The one pass over the segments that a merge needs, in O(s·m²); it stands in for the paper's d-table.
 * P and its orthogonal projection on the polynomials of degree m have the same moments ⟨P, B_j⟩, so the merged curve
 * of one is that of the other. In the Legendre basis the projection is found without loss of digits.
 */
import { type Bezier, degreeOf, evaluate } from "../bezier/bernstein";
import { legendreValues, quadratureFor } from "../bezier/quadrature";
import type { Steps } from "../steps";
import { type Composite, isTimeToPause } from "./composite";

/** For each axis, the projection's values at the m + 1 Gauss nodes. */
export function* projectionAtNodes(composite: Composite, m: number): Steps<number[][]> {
  const { segments, dimension, partition } = composite;
  const legendre = new Float64Array(m + 1);
  const moments = Array.from({ length: dimension }, () => new Float64Array(m + 1));
  const point: number[] = [];

  const addSegment = (segment: Bezier, from: number, interval: number): void => {
    const { nodes, weights } = quadratureFor(m + degreeOf(segment, dimension));
    for (let node = 0; node < nodes.length; node++) {
      evaluate(segment, dimension, nodes[node], point);
      legendreValues(2 * (from + interval * nodes[node]) - 1, legendre);
      for (let axis = 0; axis < dimension; axis++) {
        const weighted = interval * weights[node] * point[axis];
        const sums = moments[axis];
        for (let n = 0; n <= m; n++) sums[n] += weighted * legendre[n];
      }
    }
  };
  for (let i = 0; i < segments.length; i++) {
    if (isTimeToPause(i)) yield;
    addSegment(segments[i], partition[i], partition[i + 1] - partition[i]);
  }

  const values: number[][] = moments.map(() => []);
  for (const t of quadratureFor(2 * m).nodes) {
    legendreValues(2 * t - 1, legendre);
    moments.forEach((sums, axis) => {
      let value = 0;
      for (let n = 0; n <= m; n++) value += (2 * n + 1) * sums[n] * legendre[n];
      values[axis].push(value);
    });
  }
  return values;
}

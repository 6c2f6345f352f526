/**
 * How far apart two Bézier curves get at equal parameters. Their difference is a Bézier curve, which stays inside the
 * convex hull of its control points, so the answer is a bound and not a sample.
 */
import { type Bezier, degreeOf, elevated, evaluate, magnitude, restricted } from "./bernstein";

export interface Separation {
  /** Never below the true maximum. */
  readonly distance: number;
  readonly t: number;
}

/** The hull closes in fourfold with each halving, so this many reach any precision that is asked for. */
const MOST_HULL_HALVINGS = 14;

/**
 * Bounds the maximum of ‖a(t) − b(t)‖ to a relative `precision`. A bound at or below `known`, a distance that the
 * caller already has, is not sharpened.
 */
export function separation(a: Bezier, b: Bezier, dimension: number, precision: number, known = 0): Separation {
  const degree = Math.max(degreeOf(a, dimension), degreeOf(b, dimension));
  const other = elevated(b, dimension, degree);
  const difference = elevated(a, dimension, degree).map((value, i) => value - other[i]);
  let reached = known;
  let worst: Separation = { distance: 0, t: 0 };
  const visit = (part: Bezier, from: number, to: number, halvings: number): void => {
    let hull = 0;
    for (let at = 0; at < part.length; at += dimension) hull = Math.max(hull, magnitude(part, dimension, at));
    reached = Math.max(reached, magnitude(part, dimension), magnitude(part, dimension, part.length - dimension));
    const middle = (from + to) / 2;
    if (hull > reached * (1 + precision) && halvings < MOST_HULL_HALVINGS) {
      visit(restricted(part, dimension, 0, 0.5), from, middle, halvings + 1);
      visit(restricted(part, dimension, 0.5, 1), middle, to, halvings + 1);
    } else if (hull > worst.distance) worst = { distance: hull, t: middle };
  };
  // Values along the whole curve come first, so that the halving does not climb every slope on its way to the peak.
  const point: number[] = [];
  for (let i = 1; i < degree; i++) {
    evaluate(difference, dimension, i / degree, point);
    reached = Math.max(reached, magnitude(point, dimension));
  }
  visit(difference, 0, 1, 0);
  return worst;
}

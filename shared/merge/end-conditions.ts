/** The control points that an end condition fixes, and the freedom that a geometric one leaves them. */
import { binomial, degreeOf, magnitude } from "../geometry/bernstein";
import type { CompositeEnd } from "./composite";
import { conditionCount, type Continuity, isGeometric } from "./continuity";

/** "curve" matches derivatives in the parameter of the whole curve; "segment" in that of the end segment. */
export type Derivatives = "curve" | "segment";

/**
 * A geometric end has r₁ = r₀ + α·tangent, and for G2 also r₂ = r₀ + β·tangent + α²·bend.
 * Any α > 0 keeps the direction, and then any β keeps the curvature.
 */
export interface Freedom {
  readonly tangent: readonly number[];
  /** The curvature vector times m / (m − 1); null for G1. */
  readonly bend: readonly number[] | null;
  /** The α of the matching C condition. Zero at a zero handle. */
  readonly parametricHandle: number;
}

export interface EndCondition {
  /** Control points from the end inward. Those of a geometric end all lie on the end until α and β are chosen. */
  readonly points: readonly (readonly number[])[];
  readonly freedom: Freedom | null;
}

export function endCondition(end: CompositeEnd, continuity: Continuity, m: number, mode: Derivatives): EndCondition {
  const count = conditionCount(continuity);
  const points = parametricPoints(end, count, m, mode);
  const frame = isGeometric(continuity) ? frenetFrameOf(end) : null;
  if (!frame) return { points, freedom: null };
  const dimension = end.point.length;
  const bend = count === 3 && frame.curvature ? frame.curvature.map((value) => (value * m) / (m - 1)) : null;
  const handle = points[1].map((value, axis) => value - end.point[axis]);
  return {
    points: bend ? [end.point, end.point, end.point] : [end.point, end.point],
    freedom: { tangent: frame.tangent, bend, parametricHandle: magnitude(handle, dimension) },
  };
}

/** Formula (3.1), by forward differences: r_j = Σ C(j, h)·Δʰr₀, where Δʰr₀ = C(n, h) / C(m, h) · Δʰp₀ / Δtʰ. */
function parametricPoints(end: CompositeEnd, count: number, m: number, mode: Derivatives): number[][] {
  const dimension = end.point.length;
  const n = degreeOf(end.segment, dimension);
  const interval = mode === "curve" ? end.interval : 1;
  const points = Array.from({ length: count }, () => end.point.slice());
  let differences = end.segment;
  for (let h = 1; h < count && h <= n; h++) {
    const lower = differences;
    differences = lower.slice(dimension).map((value, i) => value - lower[i]);
    const scale = binomial(n, h) / binomial(m, h) / interval ** h;
    for (let j = h; j < count; j++) {
      for (let axis = 0; axis < dimension; axis++) points[j][axis] += binomial(j, h) * scale * differences[axis];
    }
  }
  return points;
}

/** The unit tangent and curvature vector. At a zero handle the curvature is unbounded, so there is none to keep. */
function frenetFrameOf({ moving, point }: CompositeEnd): { tangent: number[]; curvature: number[] | null } | null {
  if (!moving) return null;
  const dimension = point.length;
  const n = degreeOf(moving, dimension);
  const offset = (j: number): number[] => point.map((_, axis) => moving[j * dimension + axis] - moving[axis]);
  let first = 1;
  while (first < n && magnitude(offset(first), dimension) === 0) first++;
  const handle = magnitude(offset(first), dimension);
  if (handle === 0) return null;
  const tangent = offset(first).map((value) => value / handle);
  if (first === n) return { tangent, curvature: tangent.map(() => 0) };
  if (first > 1) return { tangent, curvature: null };
  const second = offset(2);
  const along = second.reduce((sum, value, axis) => sum + value * tangent[axis], 0);
  const curvature = second.map((value, axis) => ((value - along * tangent[axis]) * (n - 1)) / n / handle ** 2);
  return { tangent, curvature };
}

/** The unit vector from an end into the curve, if the curve goes anywhere. */
export function tangentOf(end: CompositeEnd): readonly number[] | undefined {
  return frenetFrameOf(end)?.tangent;
}

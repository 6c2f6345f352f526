/** The paper's Theorem 3.1: the curve of degree m closest to a composite, under conditions at its ends. */
import type { Bezier } from "../geometry/bernstein";
import type { Steps } from "../steps";
import { type Composite, compositeEnd } from "./composite";
import type { Continuity } from "./continuity";
import { DualBasis } from "./dual-basis";
import { type Derivatives, endCondition } from "./end-conditions";
import { chooseGeometricEnds } from "./geometric-ends";
import { projectionAtNodes } from "./projection";

export interface MergeProblem {
  readonly degree: number;
  readonly start: Continuity;
  readonly end: Continuity;
  readonly derivatives: Derivatives;
  /** For a G1 start or end, a unit vector into the curve that it takes in the place of the composite's own. */
  readonly tangents?: readonly [Tangent, Tangent];
}

export type Tangent = readonly number[] | undefined;

/** Expects valid input that lies near the origin, so that no digits go to its position. */
export function* mergedCurve(composite: Composite, problem: MergeProblem): Steps<Bezier> {
  const { degree: m, derivatives, tangents } = problem;
  const target = yield* projectionAtNodes(composite, m);
  const start = endCondition(compositeEnd(composite, "start", tangents?.[0]), problem.start, m, derivatives);
  const end = endCondition(compositeEnd(composite, "end", tangents?.[1]), problem.end, m, derivatives);
  const basis = DualBasis.of(m, start.points.length, end.points.length);
  yield;
  const ends = target.map((values, axis) => values.map((_, j) => (start.points[j] ?? end.points[m - j])?.[axis] ?? 0));
  if (start.freedom || end.freedom) {
    chooseGeometricEnds(basis, target, ends, [start.freedom, end.freedom]);
    yield;
  }
  const axes = target.map((values, axis) => basis.closest(values, ends[axis]));
  const curve: number[] = [];
  for (let j = 0; j <= m; j++) for (const coefficients of axes) curve.push(coefficients[j]);
  return curve;
}

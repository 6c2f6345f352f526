/** The paper's problem as a library call: checked input in, control points and errors out. */
import { MergeError } from "../errors";
import { type Bezier, isPoint, withLineAsDegreeOne } from "../geometry/bernstein";
import { runToEnd } from "../steps";
import { arcLengthPartition } from "./composite";
import type { Continuity } from "./continuity";
import type { Derivatives } from "./end-conditions";
import { mergeErrors } from "./merge-errors";
import { mergedCurve } from "./merged-curve";
import { checkChoice, checkDegree, checkPartition, checkSegments, type Point } from "./validate";

export interface MergeSegmentsOptions {
  /** 1 to 24. */
  readonly degree: number;
  /** Default: "C0". */
  readonly start?: Continuity;
  /** Default: "C0". */
  readonly end?: Continuity;
  /** 0 = t0 < … < ts = 1. Default: by arc length. */
  readonly partition?: readonly number[];
  /** "curve" (default) gives true C continuity; "segment" follows the paper's formulas and tables. */
  readonly derivatives?: Derivatives;
}

export interface MergeSegmentsResult {
  controlPoints: Point[];
  partition: number[];
  l2Error: number;
  /** The largest distance at equal t. */
  maxError: number;
}

/** Merges adjoining Bézier segments, of any degrees and dimension, into the closest single curve, in O(s·m²). */
export function mergeSegments(
  segments: readonly (readonly Point[])[],
  options: MergeSegmentsOptions,
): MergeSegmentsResult {
  checkSegments(segments);
  const { degree, start = "C0", end = "C0", derivatives = "curve" } = options ?? {};
  checkDegree(degree, start, end);
  checkChoice("derivatives", derivatives, ["curve", "segment"]);

  const origin = segments[0][0];
  const dimension = origin.length;
  const moved = segments.map((points) => withLineAsDegreeOne(relativeTo(origin, points), dimension));
  if (options.partition !== undefined)
    checkPartition(options.partition, moved.length, (i) => isPoint(moved[i], dimension));
  const partition = options.partition?.slice() ?? runToEnd(arcLengthPartition(moved, dimension));
  const composite = { segments: moved, dimension, partition };
  const curve = runToEnd(mergedCurve(composite, { degree, start, end, derivatives }));
  const { l2Error, maxError } = runToEnd(mergeErrors(composite, curve));
  if (!Number.isFinite(l2Error)) {
    const message = "An end segment's derivatives overflow. Give it a longer interval, or ask for less continuity.";
    throw new MergeError("not-finite", message);
  }

  const controlPoints: Point[] = [];
  for (let j = 0; j <= degree; j++)
    controlPoints.push(origin.map((value, axis) => value + curve[j * dimension + axis]));
  // Moving the origin and back may round, and a kept end must be the very same point.
  const lastSegment = segments[segments.length - 1];
  if (end !== "free") controlPoints[degree] = lastSegment[lastSegment.length - 1].slice();
  return { controlPoints, partition, l2Error, maxError: maxError.distance };
}

function relativeTo(origin: Point, points: readonly Point[]): Bezier {
  const curve: number[] = [];
  for (const point of points) point.forEach((value, axis) => curve.push(value - origin[axis]));
  return curve;
}

/** Turns bad input to a merge into a MergeError that names the cause and the way out. */
import { MergeError } from "../errors";
import { CONTINUITIES, type Continuity, lowestDegree, MAX_DEGREE } from "./continuity";

export type Point = readonly number[];

/** Ends meet when they differ by no more than this share of the curve's size: what a few roundings leave. */
const WIDEST_END_GAP = 1e-6;
/** Squares of coordinates must not overflow. */
const LARGEST_COORDINATE = 1e100;

/** Array.isArray, without its narrowing of a readonly array to any[]. */
export function isList(value: unknown): boolean {
  return Array.isArray(value);
}

export function isCoordinate(value: number): boolean {
  return Number.isFinite(value) && Math.abs(value) <= LARGEST_COORDINATE;
}

export function notFinite(where: string, value: unknown): MergeError {
  const message = `${where} has the coordinate ${String(value)}. Use finite numbers up to ${LARGEST_COORDINATE}.`;
  return new MergeError("not-finite", message);
}

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  const message = `The option "${name}" is ${String(value)}. Use one of: ${choices.join(", ")}.`;
  throw new MergeError("invalid-option", message);
}

export function checkDegree(degree: number, start: Continuity, end: Continuity): void {
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE) {
    const message = `The degree is ${String(degree)}. Use a whole number from 1 to ${MAX_DEGREE}.`;
    throw new MergeError("invalid-option", message);
  }
  checkChoice("start", start, CONTINUITIES);
  checkChoice("end", end, CONTINUITIES);
  const lowest = lowestDegree(start, end);
  if (degree >= lowest) return;
  throw new MergeError(
    "degree-too-low",
    `Degree ${degree} has too few control points for ${start} at the start and ${end} at the end. ` +
      `Raise the degree to ${lowest}, or ask for less continuity.`,
  );
}

export function checkSegments(segments: readonly (readonly Point[])[]): void {
  if (!isList(segments) || segments.length === 0) {
    throw new MergeError("no-segments", "There are no segments to merge. Pass a list of at least one.");
  }
  let size = 0;
  let reach = 0;
  for (let i = 0; i < segments.length; i++) {
    if (!isList(segments[i]) || segments[i].length < 2) {
      throw new MergeError("invalid-segment", `Segment ${i} is not a list of two or more points. Give both its ends.`);
    }
    for (let j = 0; j < segments[i].length; j++) {
      const point = segments[i][j];
      const origin = segments[0][0];
      if (!isList(point) || point.length === 0 || point.length !== origin.length) {
        const advice = "Give every point as a list with the same number of coordinates, at least one.";
        throw new MergeError("invalid-segment", `Point ${j} of segment ${i} has the wrong form. ${advice}`);
      }
      for (let axis = 0; axis < point.length; axis++) {
        if (!isCoordinate(point[axis])) throw notFinite(`Point ${j} of segment ${i}`, point[axis]);
        size = Math.max(size, Math.abs(point[axis] - origin[axis]));
        reach = Math.max(reach, Math.abs(point[axis]));
      }
    }
  }
  const allowed = WIDEST_END_GAP * size + 4 * Number.EPSILON * reach;
  for (let i = 1; i < segments.length; i++) {
    const last = segments[i - 1][segments[i - 1].length - 1];
    const gap = Math.hypot(...segments[i][0].map((value, axis) => value - last[axis]));
    if (gap <= allowed) continue;
    throw new MergeError(
      "segments-apart",
      `Segment ${i} starts ${Number(gap.toPrecision(3))} away from the end of segment ${i - 1}. ` +
        "Put the segments in order and make their ends meet, or merge them separately.",
    );
  }
}

/** An empty interval is allowed where `hasNoLength` says so, as the partition by arc length has them there. */
export function checkPartition(partition: readonly number[], count: number, hasNoLength: (i: number) => boolean): void {
  const rises = (i: number): boolean =>
    partition[i + 1] > partition[i] || (partition[i + 1] === partition[i] && hasNoLength(i));
  let fault = "";
  if (!isList(partition) || partition.length !== count + 1) fault = `does not have ${count + 1} numbers`;
  else if (partition[0] !== 0 || partition[count] !== 1) fault = "does not run from 0 to 1";
  for (let i = 0; i < count && !fault; i++) {
    if (!Number.isFinite(partition[i + 1]) || !rises(i)) fault = `does not rise across segment ${i}`;
  }
  if (!fault) return;
  const advice = "Give 0 = t0 < … < ts = 1 for s segments, or leave it out to go by arc length.";
  throw new MergeError("invalid-option", `The partition ${fault}. ${advice}`);
}

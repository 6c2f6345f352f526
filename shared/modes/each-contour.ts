import { asPart, type Steps } from "../steps";
import type { Contour } from "./mode";

/** Works on one contour after the other, with progress by their numbers of segments. */
export function* eachContour<Result>(
  contours: readonly Contour[],
  work: (contour: Contour, index: number) => Steps<Result>,
): Steps<Result[]> {
  const total = contours.reduce((sum, { path }) => sum + path.cubics.length, 0);
  const results: Result[] = [];
  let done = 0;
  for (const contour of contours) {
    const from = done / total;
    done += contour.path.cubics.length;
    results.push(yield* asPart(work(contour, results.length), from, done / total));
    yield done / total;
  }
  return results;
}

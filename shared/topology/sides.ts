/**
 * A fit can jump over a small shape without crossing it. This is found by ray casting: a point of the shape must have
 * the same parity against the other arc before and after the fit.
 */
import { endOf, footOnCubic, placeOn, startOf } from "../geometry/hull";
import { passesRightOf } from "../geometry/intersections";
import type { Vector } from "../geometry/point";
import { isTimeToYield, type Steps } from "../steps";
import { clearanceOf, freeEndsOf, hadCrossingNear } from "./input-intersections";
import { sourcesOf, type TopoArc } from "./topo-arc";

/** Whether the middle of one of an arc's spans, at `now`, has changed sides of another arc. */
export function* hasChangedSides(arc: TopoArc, at: number, now: Vector, other: TopoArc): Steps<boolean> {
  const before = yield* origin(arc, at, now);
  if (!before) return false;
  const input = yield* other.input();
  let passes = input.passesRightOf(before);
  for (const [i, { piece }] of other.spans.entries()) {
    if (isTimeToYield(i)) yield;
    passes += passesRightOf(piece.cubic, now);
  }
  // The parity of an open arc also changes when the ray sweeps over one of its ends, which may have moved too.
  const fitted = [startOf(other.spans[0].piece.cubic), endOf(other.spans[other.spans.length - 1].piece.cubic)];
  for (const [i, end] of freeEndsOf(other).entries()) {
    const [x0, y0, x1, y1] = [end.x - before.x, end.y - before.y, fitted[i].x - now.x, fitted[i].y - now.y];
    if (y0 > 0 !== y1 > 0 && x0 + ((x1 - x0) * y0) / (y0 - y1) > 0) passes++;
  }
  if (passes % 2 === 0) return false;

  // A point that lay on the other arc had no side, and one near a crossing may change sides as that slides.
  if (input.passes(before, clearanceOf(other))) return false;
  return !(yield* hadCrossingNear(arc, other, now));
}

/** The point of the input that is nearest to a point of a span. */
function* origin(arc: TopoArc, at: number, now: Vector): Steps<Vector | undefined> {
  if (arc.spans[at].isExact) return now;
  let reach = arc.contour.tolerance;
  let nearest: Vector | undefined;
  for (const source of sourcesOf(arc, at)) {
    if ((source & 15) === 15) yield;
    const cubic = arc.path.cubics[source];
    const foot = footOnCubic(cubic, now, reach);
    if (foot) [reach, nearest] = [foot.distance, placeOn(cubic, foot.t)];
    if (reach <= clearanceOf(arc)) break;
  }
  return nearest;
}

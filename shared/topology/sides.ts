/** A small shape can get to the other side of a path without crossing it, if the path jumps over it. */
import { boxAround, footOn, placeOn } from "../geometry/hull";
import { passesRightOf } from "../geometry/intersections";
import type { Vector } from "../geometry/point";
import { isTimeToYield, type Steps } from "../steps";
import { clearanceOf, endsOf, hadCrossing } from "./past";
import { sourcesOf, type Strand } from "./strand";

/** Whether the middle of one of a strand's spans, at `now`, has changed sides of another strand. */
export function* hasChangedSides(strand: Strand, at: number, now: Vector, other: Strand): Steps<boolean> {
  const before = yield* origin(strand, at, now);
  if (!before) return false;
  const { cubics } = other.path;
  const boxes = yield* other.boxes();
  let passes = 0;
  for (const i of boxes.all({ ...boxAround(before, 0), maxX: Infinity })) passes += passesRightOf(cubics[i], before);
  for (const [i, { piece }] of other.spans.entries()) {
    if (isTimeToYield(i)) yield;
    passes += passesRightOf(piece.cubic, now);
  }
  // The count of an open strand also changes when the level of the place passes one of its ends.
  for (const { x, y } of endsOf(other)) {
    const share = (y - before.y) / (now.y - before.y);
    if (y > before.y !== y > now.y && x > before.x + share * (now.x - before.x)) passes++;
  }
  if (passes % 2 === 0) return false;

  // A place on the other strand had no side, and one near a crossing may lose its side as that slides.
  const near = clearanceOf(other);
  if (boxes.some(boxAround(before, near), (i) => footOn(cubics[i], before, near) !== undefined)) return false;
  return !(yield* hadCrossing(strand, other, now));
}

/** The place on the strand that a place on a span stands for. */
function* origin(strand: Strand, at: number, now: Vector): Steps<Vector | undefined> {
  if (strand.spans[at].isExact) return now;
  let reach = strand.contour.tolerance;
  let nearest: Vector | undefined;
  for (const source of sourcesOf(strand, at)) {
    if ((source & 15) === 15) yield;
    const cubic = strand.path.cubics[source];
    const foot = footOn(cubic, now, reach);
    if (foot) [reach, nearest] = [foot.distance, placeOn(cubic, foot.t)];
    if (reach <= clearanceOf(strand)) break;
  }
  return nearest;
}

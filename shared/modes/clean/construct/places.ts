/**
 * Places joints: a smooth one at the point of tangency, and a corner at the intersection of its two sides, or as near
 * to that as the tolerance allows.
 */
import { distanceBetween, type Vector } from "../../../geometry/point";
import { footOn } from "../../../path/foot";
import { NEAR_ARM } from "../../../path/corners";
import { nearestLevel } from "../../../path/path";
import { type Input, isExact } from "../input";
import { BLUR_RADIUS, MOST_MOVE, MOST_SHIFT, NEGLIGIBLE, NOISE_BOUND, RESOLUTION, SUPPORT_LIMIT } from "../parameters";
import type { Joint, Primitive } from "../primitives";
import { supportNear } from "../read/joints";
import { Support } from "../support";
import type { Supported } from "./fit-supports";

/** The end of a primitive that goes on smoothly. */
export function smoothPlace({ support, end }: Supported, next: Supported | undefined): Vector {
  return end.pin ?? (next ? support.touchPoint(next.support) : support.nearest(end.sample));
}

/**
 * Places the joint between two primitives, or at an open end. False if it got a pin that their supports must be
 * refitted to.
 */
export function placeJoint(before: Primitive | undefined, after: Primitive | undefined, input: Input): boolean {
  const joint = before?.end ?? after?.start;
  if (!joint) return true;
  if (joint.pin) {
    joint.place = joint.pin;
    return true;
  }
  const [a, b] = [before?.support, after?.support];
  const axis = joint.axis && Support.line(joint.axis, joint.axis.angle);
  if (!joint.isCorner) {
    const support = a ?? b;
    if (axis) joint.place = support?.crossing(axis, joint.sample) ?? axis.nearest(joint.sample);
    else if (a && b && a !== b) joint.place = a.touchPoint(b);
    else if (before && after)
      joint.place = support ? endOnSupport(a ? before : after, support, joint, input) : joint.sample;
    return true;
  }
  const sideOf = (primitive: Primitive | undefined, isStart: boolean): Support | undefined =>
    primitive ? (primitive.support ?? (isExact(input) ? undefined : supportNear(primitive, joint, isStart))) : axis;
  const [first, second] = [sideOf(before, false), sideOf(after, true)];
  const crossing = first && second ? first.crossing(second, joint.sample) : (first ?? second)?.nearest(joint.sample);
  const place = crossing ?? joint.sample;
  // Two lines are nowhere farther from the path than at their corner, so no room need be left beside it.
  const shift = before?.kind === "line" && after?.kind === "line" ? SUPPORT_LIMIT : MOST_SHIFT;
  const reached = withinReach(place, joint, input, shift);
  joint.place = reached;
  if (reached === crossing) return true;
  const firm = axis ?? [a, b].find((support) => support?.isLevelLine) ?? (a && b ? undefined : (a ?? b));
  if (firm) joint.place = withinReach(firm.nearest(reached), joint, input, shift, firm.nearest(joint.sample));
  if ([a, b].every((support) => !support || support === firm)) return true;
  joint.pin = joint.place;
  return false;
}

/** The point itself if it is near enough to the path, or else the last such point on the way to it. */
function withinReach(point: Vector, { sample }: Joint, input: Input, shift: number, from: Vector = sample): Vector {
  const { track, noise } = input;
  const arcLength = track.arcLengthAt(sample.position);
  // Symmetry may move a corner a little more.
  const mostMove = isExact(input)
    ? BLUR_RADIUS * noise
    : sample.isCorner
      ? RESOLUTION * MOST_MOVE - NEGLIGIBLE
      : NEAR_ARM;
  const isNear = (p: Vector): boolean =>
    distanceBetween(p, sample) <= mostMove &&
    footOn(track, p, arcLength - NEAR_ARM, arcLength + NEAR_ARM).distance <= shift;
  if (isNear(point)) return point;
  if (isExact(input)) return from;
  let [reached, step] = [from, Math.min(0.5, NEAR_ARM / 2 / distanceBetween(from, point))];
  for (let halving = 0; halving < 6; halving++, step /= 2) {
    const next = { x: reached.x + step * (point.x - from.x), y: reached.y + step * (point.y - from.y) };
    if (isNear(next)) reached = next;
  }
  return reached;
}

/** An arc that runs into a free curve near an extreme ends on the extreme, which saves a point beside it. */
function endOnSupport(primitive: Primitive, support: Support, { sample }: Joint, { track, noise }: Input): Vector {
  const place = support.nearest(sample);
  if (primitive.kind === "line") return place;
  const angle = support.angleAt(place);
  const level = nearestLevel(angle);
  const extreme = support.pointHeading(level);
  const move = distanceBetween(place, extreme);
  if (move > primitive.fit.length / 3) return place;
  const arcLength = track.arcLengthAt(sample.position);
  return footOn(track, extreme, arcLength - 2 * move, arcLength + 2 * move).distance < NEGLIGIBLE + NOISE_BOUND * noise
    ? extreme
    : place;
}

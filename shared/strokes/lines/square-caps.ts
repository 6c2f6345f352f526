/**
 * On a straight line, a square cap paints just what a flat one does further on, and the flat one is taken. On a curve
 * they differ: a square cap leaves the curve on its tangent. If a layer's curves end so, all its flat ends are square.
 */
import { turnBetween } from "../../geometry/cubic";
import { distanceBetween, type Vector } from "../../geometry/point";
import { nearestLevel } from "../../path/path";
import type { Steps } from "../../steps";
import type { Ink } from "../outline/ink";
import { PARALLEL_TURN, SIDE_SPACING } from "../parameters";
import { polylineLength, type Spine, type SpinePoint, walkedBack } from "./spine";
import { tipsOf } from "./tips";

/** `inks` has the blot of each spine. */
export function* withSquareCaps(spines: readonly Spine[], inks: readonly Ink[]): Steps<readonly Spine[]> {
  let votes = 0;
  for (const [i, { points, caps = [] }] of spines.entries()) {
    if (caps[0] === "NONE") votes += squareVote(walkedBack(points), inks[i]);
    if (caps[1] === "NONE") votes += squareVote(points, inks[i]);
    yield;
  }
  return votes > 0 ? spines.map(squared) : spines;
}

/** 1 if the last half-weight leaves a curve on its tangent, -1 if it follows the curve, and else 0. */
function squareVote(points: readonly SpinePoint[], ink: Ink): number {
  if (polylineLength(points) < 3) return 0;
  const [, { support }] = tipsOf([{ points: shortened(points, 1), closed: false }], ink);
  const { curvature, angle } = support;
  const end = points[points.length - 1];
  const inside = { x: (support.x + end.x) / 2, y: (support.y + end.y) / 2 };
  ink.depth(inside, end.wayX, end.wayY, 1);
  // A fillet that ends level is often followed by a short line, whatever the cap.
  const isLevel = Math.abs(angle - nearestLevel(angle)) < 2 * PARALLEL_TURN;
  if (ink.grid.edge < 0 || isLevel || Math.abs(curvature) < ink.grain.slack) return 0;
  // The face of the cap stands square to the end. This is the share of the curve's turn that the end has made.
  const face = ink.grid.directionOf(ink.grid.edge);
  const share = turnBetween(angle, Math.atan2(-face.x, face.y)) / curvature;
  return Math.abs(share) < 1 / 3 ? 1 : Math.abs(share - 1) < 1 / 3 ? -1 : 0;
}

function squared(spine: Spine): Spine {
  const { points, caps = [] } = spine;
  const flat = caps.filter((cap) => cap === "NONE").length;
  if (flat === 0 || polylineLength(points) < flat + SIDE_SPACING) return spine;
  const [start, end] = caps.map((cap) => Number(cap === "NONE"));
  return {
    points: walkedBack(shortened(walkedBack(shortened(points, end)), start)),
    closed: false,
    caps: caps.map((cap) => (cap === "NONE" ? "SQUARE" : cap)),
  };
}

/** Without a length at its end. It must be longer than that. */
function shortened(points: readonly SpinePoint[], length: number): SpinePoint[] {
  let [last, left] = [points.length - 1, length];
  for (; left >= distanceBetween(points[last - 1], points[last]); last--)
    left -= distanceBetween(points[last - 1], points[last]);
  const [from, to] = [points[last], points[last - 1]];
  const share = left / distanceBetween(from, to);
  const place: Vector = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
  return points.slice(0, last).concat({ ...from, ...place });
}

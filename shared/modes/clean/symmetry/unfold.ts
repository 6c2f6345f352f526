/**
 * Makes a whole contour from the curves of its sector, by applying the symmetry group. A line, an arc or a gentle cubic
 * that crosses an axis smoothly is joined with its image.
 */
import { type Cubic, endAngle, isLine, startAngle, turnBetween } from "../../../geometry/cubic";
import { FlatCubics } from "../../../geometry/flat-cubics";
import { endOf, lineBetween, startOf } from "../../../geometry/hull";
import { distanceBetween } from "../../../geometry/point";
import type { DrawnCurve } from "../draw/drawn-curves";
import { PROMINENCE, SNAP } from "../parameters";
import type { Axis, Joint } from "../primitives";
import { Support } from "../support";
import type { SymmetryGroup } from "./group";
import { Isometry } from "./isometry";

/** Whether level stays level or upright in every image, so that the extremes of the sector are those of the whole. */
export function keepsLevel({ order, mirror }: SymmetryGroup): boolean {
  return 4 % order === 0 && (!mirror || Math.abs(Math.sin(4 * mirror.axis.angle)) < 1e-9);
}

export function unfold(sector: readonly DrawnCurve[], start: Joint, end: Joint, group: SymmetryGroup): DrawnCurve[] {
  let repeat = sector.slice();
  if (end.axis) {
    const mirror = Isometry.mirror(end.axis);
    const middle = end.isCorner ? undefined : acrossAxis(sector[sector.length - 1], end.axis);
    const half = middle ? sector.slice(0, -1) : sector;
    repeat = half.concat(middle ?? [], mirror.curves(half, true));
  }
  if (start.axis && !start.isCorner && repeat.length > 1) {
    const first = acrossAxis(Isometry.mirror(start.axis).curves([repeat[0]], true)[0], start.axis);
    if (first) repeat = [first].concat(repeat.slice(1, -1));
  }
  const curves = repeat.slice();
  for (let k = 1; k < group.order; k++) {
    for (const curve of Isometry.turn(group.centre, k * group.step).curves(repeat, false)) curves.push(curve);
  }
  return curves;
}

/** A curve that ends on an axis and its mirror image as one, if they are that. */
function acrossAxis(half: DrawnCurve, axis: Axis): DrawnCurve | undefined {
  const { cubic, arc, vertex } = half;
  const [from, middle] = [startOf(cubic), endOf(cubic)];
  const mirror = Isometry.mirror(axis);
  const to = mirror.point(from);
  if (arc?.turn !== undefined)
    return { cubic: lineBetween(from, to), arc: { centre: arc.centre, turn: 2 * arc.turn }, vertex };
  if (isLine(cubic)) return { cubic: lineBetween(from, to), vertex };
  const line = Support.line(axis, axis.angle);
  const rise = line.lengthBetween(from, middle, 0);
  const angle = startAngle(cubic);
  const isExtreme = Math.abs(Math.sin(2 * axis.angle)) < 1e-9 && Math.abs(rise) > PROMINENCE;
  if (isExtreme || Math.abs(turnBetween(angle, endAngle(cubic))) > Math.PI / 3) return undefined;
  const length = rise / (0.75 * Math.cos(angle - axis.angle));
  if (!(length > 0 && length < distanceBetween(from, to) * 0.7)) return undefined;
  const handle = { x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) };
  const other = mirror.point(handle);
  const whole = [from.x, from.y, handle.x, handle.y, other.x, other.y, to.x, to.y];
  return follows(whole, cubic) ? { cubic: whole, vertex } : undefined;
}

const PAIR = new FlatCubics(2);

function follows(whole: Cubic, half: Cubic): boolean {
  PAIR.set(0, whole);
  PAIR.set(1, half);
  return [0.25, 0.5, 0.75].every((t) => {
    PAIR.evaluate(1, t);
    const { x, y } = PAIR;
    PAIR.evaluate(0, PAIR.foot(0, x, y, t / 2, 0, 1));
    return distanceBetween(PAIR, { x, y }) < SNAP;
  });
}

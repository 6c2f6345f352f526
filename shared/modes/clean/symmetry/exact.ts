/**
 * Finds the symmetry that finished cubics have in their control points, for the report. Every rotation or mirror about
 * the centroid that takes the farthest point to one as far is tried. It allows for rounding, but not for noise.
 */
import { type Cubic, norm, turnBetween } from "../../../geometry/cubic";
import { angleFrom, distanceBetween, type Vector } from "../../../geometry/point";
import { intervalOf } from "../../../path/track";
import type { Steps } from "../../../steps";
import type { Symmetry } from "../../mode";
import { MOST_ORDER } from "../parameters";
import { Isometry } from "./isometry";

/** Files round their numbers, so a point and its image agree only to this share of the shape's radius. */
const SAME_SHARE = 1e-3;
/** No symmetry is reported for more segments than this, since the search cannot pause while it tests one isometry. */
const MOST_CUBICS = 1000;

export function* symmetryIn(cubics: readonly Cubic[]): Steps<Symmetry | undefined> {
  if (cubics.length < 2 || cubics.length > MOST_CUBICS) return undefined;
  const [centre, total] = [{ x: 0, y: 0 }, 4 * cubics.length];
  for (const c of cubics) {
    centre.x += (c[0] + c[2] + c[4] + c[6]) / total;
    centre.y += (c[1] + c[3] + c[5] + c[7]) / total;
  }
  const points: (Vector & { radius: number })[] = [];
  for (const c of cubics) {
    for (let k = 0; k < 8; k += 2)
      points.push({ x: c[k], y: c[k + 1], radius: norm(c[k] - centre.x, c[k + 1] - centre.y) });
  }
  points.sort((a, b) => a.radius - b.radius);
  const radii = new Float64Array(points.map(({ radius }) => radius));
  const farthest = points[points.length - 1];
  const slack = SAME_SHARE * farthest.radius;
  const holds = (isometry: Isometry): boolean =>
    points.every((point) => {
      const image = isometry.point(point);
      for (let i = intervalOf(radii, point.radius - slack); i < radii.length && radii[i] <= point.radius + slack; i++) {
        if (distanceBetween(image, points[i]) <= slack) return true;
      }
      return false;
    });
  // Whatever lays the shape on itself takes its farthest point to one that is as far.
  const first = angleFrom(centre, farthest);
  const turns = points
    .filter(({ radius }) => radius >= farthest.radius - slack)
    .map(
      (point) =>
        ((turnBetween(first, angleFrom(centre, point)) + 2 * Math.PI + SAME_SHARE) % (2 * Math.PI)) - SAME_SHARE,
    )
    .sort((a, b) => a - b)
    .filter((turn, i, sorted) => i === 0 || turn - sorted[i - 1] > SAME_SHARE)
    .slice(0, 2 * MOST_ORDER);
  let [order, axis] = [1, NaN];
  for (let i = 0; i < turns.length && order === 1 && slack > 0; i++) {
    yield;
    const count = i === 0 ? 1 : Math.round((2 * Math.PI) / turns[i]);
    if (Number.isNaN(axis) && holds(Isometry.mirror({ ...centre, angle: first + turns[i] / 2 })))
      axis = first + turns[i] / 2;
    if (count > 1 && count <= turns.length && holds(Isometry.turn(centre, (2 * Math.PI) / count))) order = count;
  }
  const axes = Number.isNaN(axis) ? [] : Array.from({ length: order }, (_, k) => axis + (k * Math.PI) / order);
  return order > 1 || axes.length > 0 ? { ...centre, order, axes, reach: farthest.radius } : undefined;
}

/** Whether a part has no symmetry but that of the whole. */
export function isImplied(part: Symmetry, whole: Symmetry): boolean {
  if (part.order !== whole.order || part.axes.length !== whole.axes.length) return false;
  const [dx, dy, slack] = [part.x - whole.x, part.y - whole.y, 2 * SAME_SHARE * whole.reach];
  if (whole.order > 1) return Math.hypot(dx, dy) < slack;
  const [angle] = whole.axes;
  return (
    Math.abs(dx * Math.sin(angle) - dy * Math.cos(angle)) + Math.abs(Math.sin(angle - part.axes[0])) * part.reach <
    slack
  );
}

/** The ends of spines, each with the line or circle on which it would go on. */
import { norm } from "../../geometry/cubic";
import { distanceBetween, type Vector } from "../../geometry/point";
import { Support } from "../../modes/clean/support";
import { Skyline } from "../../numeric/skyline";
import type { Ink } from "../outline/ink";
import { LONGEST_HIDDEN, SIDE_SPACING } from "../parameters";
import { isSpineCorner, type Spine, type SpinePoint, spinePoint } from "./spine";

export interface Tip {
  /** Twice the index of its spine, and one more at the spine's end, as with the ends of segments. */
  readonly end: number;
  /** Starts at the tip and points away from the spine. */
  readonly support: Support;

  /** Half the width that the ink must have where the line goes on. */
  readonly room: number;
}

/** The shortest stretch that a support is fitted to. It is doubled for as long as it fits. */
const SHORTEST_FITTED = 0.75;
/** A direction counts as much as a place that is off by its angle times this length. */
const DIRECTION_LEVER = 0.15;

export function tipsOf(spines: readonly Spine[], ink: Ink): Tip[] {
  const tips: Tip[] = [];
  spines.forEach(({ points, closed }, index) => {
    if (!closed) tips.push(fittedTip(points, 2 * index, ink), fittedTip(points, 2 * index + 1, ink));
  });
  return tips;
}

function fittedTip(points: readonly SpinePoint[], end: number, ink: Ink): Tip {
  const way = end & 1 ? 1 : -1;
  const pointAt = (back: number): SpinePoint | undefined => points[way > 0 ? points.length - 1 - back : back];
  const tip = points[way > 0 ? points.length - 1 : 0];
  const inward = pointAt(1) ?? tip;
  const angle = isSpineCorner(tip)
    ? Math.atan2(tip.y - inward.y, tip.x - inward.x)
    : Math.atan2(way * tip.wayY, way * tip.wayX);
  const fit = new SupportFit(tip, angle);
  const fitted: SpinePoint[] = [];
  const fits = (support: Support, most: number): boolean => fitted.every((p) => Math.abs(support.offset(p)) <= most);
  const { slack } = ink.grain;
  let support = Support.line(tip, angle);
  let length = 0;
  for (let wanted = SHORTEST_FITTED; wanted <= LONGEST_HIDDEN; wanted *= 2) {
    const count = fitted.length;
    for (let next = pointAt(count); next && length < wanted; next = pointAt(fitted.length)) {
      if (fitted.length > 1 && isSpineCorner(fitted[fitted.length - 1])) break;
      length += distanceBetween(next, fitted[fitted.length - 1] ?? next);
      fitted.push(next);
      fit.add(next);
    }
    if (fitted.length === count) break;
    const [line, circle] = [fit.solved(false), fit.solved(true)];
    // A line that stands for a gentle arc would stray from it further on.
    const isStraight = fits(line, slack / 3) && Math.abs(circle.curvature) * length * length < 2 * slack;
    if (!isStraight && count > 0 && !fits(circle, slack / 3)) break;
    support = isStraight ? line : circle;
  }

  const inside = pointAt(2) ?? inward;
  const room = isSpineCorner(inside) ? 1 : ink.roomAcross(inside, inside.wayX, inside.wayY);
  return { end, support, room: room - 1.5 * slack };
}

/** Least squares for y = a + b·x + c·(x² + y²), in a frame at the tip. */
class SupportFit {
  private readonly line = new Skyline([0, 0]);
  private readonly circle = new Skyline([0, 0, 0]);
  private readonly cos: number;
  private readonly sin: number;

  constructor(
    private readonly origin: Vector,
    private readonly angle: number,
  ) {
    this.cos = Math.cos(angle);
    this.sin = Math.sin(angle);
  }

  add(point: SpinePoint): void {
    const { cos, sin, origin } = this;
    const x = (point.x - origin.x) * cos + (point.y - origin.y) * sin;
    const y = (point.y - origin.y) * cos - (point.x - origin.x) * sin;
    const wayX = point.wayX * cos + point.wayY * sin;
    const wayY = point.wayY * cos - point.wayX * sin;
    this.line.addRow(0, [1, x], -y, 1);
    this.line.addRow(0, [0, wayX], -wayY, DIRECTION_LEVER ** 2);
    this.circle.addRow(0, [1, x, x * x + y * y], -y, 1);
    this.circle.addRow(0, [0, wayX, 2 * (x * wayX + y * wayY)], -wayY, DIRECTION_LEVER ** 2);
  }

  solved(mayBend: boolean): Support {
    const system = new Skyline(mayBend ? [0, 0, 0] : [0, 0]);
    system.copy(mayBend ? this.circle : this.line);
    system.solve();
    const [a, b, c] = [system.values[0], system.values[1], mayBend ? system.values[2] : 0];
    const { x, y } = this.origin;
    return new Support(x - a * this.sin, y + a * this.cos, this.angle + Math.atan(b), (2 * c) / norm(1, b));
  }
}

/** The point that lies `length` further along a support. */
export function aheadOn(support: Support, length: number): SpinePoint {
  const { x, y, angle, curvature, alongX, alongY } = support;
  if (Math.abs(curvature) < 1e-9) return spinePoint({ x: x + length * alongX, y: y + length * alongY }, alongX, alongY);
  const heading = angle + length * curvature;
  return spinePoint(support.pointHeading(heading), Math.cos(heading), Math.sin(heading));
}

/** Even points on a support, strictly between its start and `length` further on. */
export function pointsAhead(support: Support, length: number): SpinePoint[] {
  const parts = Math.round(length / SIDE_SPACING);
  return Array.from({ length: Math.max(0, parts - 1) }, (_, i) => aheadOn(support, ((i + 1) * length) / parts));
}

/** Whether the ink holds a stroke that goes on from one point to the next. */
export function holdsStep(ink: Ink, from: Vector, to: SpinePoint, room: number): boolean {
  const length = distanceBetween(from, to);
  if (length > 0 && ink.depth(from, (to.x - from.x) / length, (to.y - from.y) / length, length) < length) return false;
  return isSpineCorner(to) || ink.roomAcross(to, to.wayX, to.wayY) >= room;
}

export function holdsCourse(ink: Ink, start: Vector, points: readonly SpinePoint[], room: number): boolean {
  return points.every((point, i) => holdsStep(ink, points[i - 1] ?? start, point, room));
}

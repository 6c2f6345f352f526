/**
 * The supporting line or circle of a primitive, with a direction of travel. It is stored as a point, a tangent and a
 * signed curvature, so one form serves both and a gentle arc needs no distant centre.
 */
import { norm, turnBetween } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";
import { RIGHT_ANGLE } from "../../path/path";
import { MOST_STEPS, SETTLED_MOVE } from "./parameters";

export class Support {
  alongX = 1;
  alongY = 0;
  angle = 0;

  /** Through (x, y) in the direction `angle`. Positive curvature turns toward larger angles. */
  constructor(
    public x: number,
    public y: number,
    angle: number,
    public curvature: number,
  ) {
    this.turnTo(angle);
  }

  static line({ x, y }: Vector, angle: number): Support {
    return new Support(x, y, angle, 0);
  }

  static copyOf({ x, y, angle, curvature }: Support): Support {
    return new Support(x, y, angle, curvature);
  }

  get centre(): Vector {
    return { x: this.x - this.alongY / this.curvature, y: this.y + this.alongX / this.curvature };
  }

  get isLevelLine(): boolean {
    return this.curvature === 0 && this.alongX * this.alongY === 0;
  }

  /** The way from one of its points to another. Of the ways round a circle, the one nearest to `expected`. */
  lengthBetween(from: Vector, to: Vector, expected: number): number {
    const { curvature } = this;
    if (curvature === 0) return (to.x - from.x) * this.alongX + (to.y - from.y) * this.alongY;
    return expected + turnBetween(this.angleAt(from) + expected * curvature, this.angleAt(to)) / curvature;
  }

  turnTo(angle: number): void {
    this.angle = angle;
    this.alongX = exactCos(angle);
    this.alongY = exactCos(angle - RIGHT_ANGLE);
  }

  /** Zero on the support, and close to the signed distance near it. */
  offset({ x, y }: Vector): number {
    const dx = x - this.x;
    const dy = y - this.y;
    return dy * this.alongX - dx * this.alongY - (this.curvature * (dx * dx + dy * dy)) / 2;
  }

  /** The gradient of `offset`: the unit normal, for a point on the support. */
  normal({ x, y }: Vector): Vector {
    return { x: -this.alongY - this.curvature * (x - this.x), y: this.alongX - this.curvature * (y - this.y) };
  }

  angleAt(point: Vector): number {
    const { x, y } = this.normal(point);
    return Math.atan2(-x, y);
  }

  nearest(point: Vector): Vector {
    const normal = this.normal(point);
    const size = norm(normal.x, normal.y) || 1;
    const move = (2 * this.offset(point)) / (1 + size) / size;
    return { x: point.x - move * normal.x, y: point.y - move * normal.y };
  }

  /** Where a circle has the direction `angle`. */
  pointHeading(angle: number): Vector {
    const { x, y, curvature, alongX, alongY } = this;
    return { x: x + (Math.sin(angle) - alongY) / curvature, y: y - (Math.cos(angle) - alongX) / curvature };
  }

  /** Where two supports of different curvature touch, or would if they were moved together. */
  touchPoint(other: Support): Vector {
    const { x, y } = other.normal(this);
    const difference = this.curvature - other.curvature;
    return { x: this.x + (-this.alongY - x) / difference, y: this.y + (this.alongX - y) / difference };
  }

  /** The crossing of two supports that is nearest to a point, by Newton's method from there. */
  crossing(other: Support, near: Vector): Vector | undefined {
    let point = near;
    for (let step = 0; step < MOST_STEPS; step++) {
      const [a, b, f, g] = [this.normal(point), other.normal(point), this.offset(point), other.offset(point)];
      if (Math.abs(f) + Math.abs(g) < SETTLED_MOVE) return point;
      const determinant = a.x * b.y - a.y * b.x;
      point = { x: point.x - (f * b.y - g * a.y) / determinant, y: point.y - (g * a.x - f * b.x) / determinant };
    }
    return undefined;
  }
}

/** Exactly 0 at a right angle, so that a level line is level to the last digit. */
export function exactCos(angle: number): number {
  const value = Math.cos(angle);
  return Math.abs(value) < 1e-14 ? 0 : value;
}

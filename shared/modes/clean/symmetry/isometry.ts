/** An isometry of the plane: a reflection or none, then a rotation and a translation. */
import type { Cubic } from "../../../geometry/cubic";
import type { Vector } from "../../../geometry/point";
import { RIGHT_ANGLE } from "../../../path/path";
import type { DrawnCurve } from "../draw/drawn-curves";
import type { Axis } from "../primitives";
import { exactCos } from "../support";

export class Isometry {
  private readonly cos: number;
  private readonly sin: number;

  /** Takes `from` to `to`. A flip mirrors top and bottom before the turn. */
  constructor(
    readonly angle: number,
    readonly flips: boolean,
    readonly from: Vector,
    readonly to: Vector,
  ) {
    this.cos = exactCos(angle);
    this.sin = exactCos(angle - RIGHT_ANGLE);
  }

  static mirror(axis: Axis): Isometry {
    return new Isometry(2 * axis.angle, true, axis, axis);
  }

  static turn(centre: Vector, angle: number): Isometry {
    return new Isometry(angle, false, centre, centre);
  }

  /** Of an isometry that flips. */
  get axis(): Axis {
    return { x: (this.from.x + this.to.x) / 2, y: (this.from.y + this.to.y) / 2, angle: this.angle / 2 };
  }

  /** The point that stays, in an isometry that turns and does not flip. */
  get centre(): Vector {
    const { from, to } = this;
    const lever = 0.5 / Math.tan(this.angle / 2);
    return { x: (from.x + to.x) / 2 - lever * (to.y - from.y), y: (from.y + to.y) / 2 + lever * (to.x - from.x) };
  }

  point({ x, y }: Vector): Vector {
    const dx = x - this.from.x;
    const dy = this.flips ? this.from.y - y : y - this.from.y;
    return { x: this.to.x + dx * this.cos - dy * this.sin, y: this.to.y + dx * this.sin + dy * this.cos };
  }

  /** The images of curves, in the same order or from the last to the first. */
  curves(curves: readonly DrawnCurve[], isBackward: boolean): DrawnCurve[] {
    const images = curves.map(({ cubic, arc }) => ({
      cubic: this.cubic(cubic, isBackward),
      arc: arc && {
        centre: this.point(arc.centre),
        turn: arc.turn && (this.flips === isBackward ? arc.turn : -arc.turn),
      },
    }));
    return isBackward ? images.reverse() : images;
  }

  private cubic(cubic: Cubic, isBackward: boolean): Cubic {
    const image: number[] = [];
    for (let k = 0; k < 8; k += 2) {
      const at = isBackward ? 6 - k : k;
      const { x, y } = this.point({ x: cubic[at], y: cubic[at + 1] });
      image.push(x, y);
    }
    return image;
  }
}

/** A few cubics that join smoothly by construction: each joint has one direction for both its handles. */
import type { Cubic } from "../bezier/cubic";
import { Curves } from "./curves";

export interface Joint {
  /** The position on the track that it stands for. */
  readonly position: number;
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  readonly handleIn: number;
  readonly handleOut: number;
}

export function cubicBetween(a: Joint, b: Joint): Cubic {
  const [outX, outY] = [a.handleOut * Math.cos(a.angle), a.handleOut * Math.sin(a.angle)];
  const [inX, inY] = [b.handleIn * Math.cos(b.angle), b.handleIn * Math.sin(b.angle)];
  return [a.x, a.y, a.x + outX, a.y + outY, b.x - inX, b.y - inY, b.x, b.y];
}

/** A joint's unknowns, in an order that puts the eight of each segment side by side, from X on. */
export const HANDLE_IN = 0;
export const X = 1;
export const Y = 2;
export const ANGLE = 3;
export const HANDLE_OUT = 4;
export const PER_JOINT = 5;

export const MOST_SEGMENTS = 3;
export const MOST_UNKNOWNS = PER_JOINT * (MOST_SEGMENTS + 1);

export class Spline extends Curves {
  count = 0;
  readonly unknowns = new Float64Array(MOST_UNKNOWNS);
  readonly cosines = new Float64Array(MOST_SEGMENTS + 1);
  readonly sines = new Float64Array(MOST_SEGMENTS + 1);

  constructor() {
    super(MOST_SEGMENTS);
  }

  load(joints: readonly Joint[]): void {
    const { unknowns } = this;
    this.count = joints.length - 1;
    for (let j = 0, at = 0; j < joints.length; j++, at += PER_JOINT) {
      unknowns[at + HANDLE_IN] = joints[j].handleIn;
      unknowns[at + X] = joints[j].x;
      unknowns[at + Y] = joints[j].y;
      unknowns[at + ANGLE] = joints[j].angle;
      unknowns[at + HANDLE_OUT] = joints[j].handleOut;
    }
  }

  joint(index: number, position: number): Joint {
    const u = this.unknowns;
    const at = PER_JOINT * index;
    const [handleIn, handleOut] = [u[at + HANDLE_IN], u[at + HANDLE_OUT]];
    return { position, x: u[at + X], y: u[at + Y], angle: u[at + ANGLE], handleIn, handleOut };
  }

  /** Brings the cubics up to date with the unknowns. */
  update(): void {
    const { unknowns: u, cosines, sines } = this;
    for (let j = 0; j <= this.count; j++) {
      cosines[j] = Math.cos(u[PER_JOINT * j + ANGLE]);
      sines[j] = Math.sin(u[PER_JOINT * j + ANGLE]);
    }
    for (let k = 0, a = 0, b = PER_JOINT; k < this.count; k++, a = b, b += PER_JOINT) {
      const handleOut = u[a + HANDLE_OUT];
      const handleIn = u[b + HANDLE_IN];
      this.setAxis(k, 0, u[a + X], handleOut * cosines[k], handleIn * cosines[k + 1], u[b + X]);
      this.setAxis(k, 1, u[a + Y], handleOut * sines[k], handleIn * sines[k + 1], u[b + Y]);
    }
  }
}

/** One cubic, or two that join smoothly by construction: their joint has one direction for both its handles. */
import type { Cubic } from "../../../geometry/cubic";
import { FlatCubics } from "../../../geometry/flat-cubics";

export interface TrialJoint {
  /** The position on the track that it stands for. */
  readonly position: number;
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  readonly handleIn: number;
  readonly handleOut: number;
}

export function cubicOfJoints(a: TrialJoint, b: TrialJoint): Cubic {
  const outX = a.x + a.handleOut * Math.cos(a.angle);
  const outY = a.y + a.handleOut * Math.sin(a.angle);
  return [a.x, a.y, outX, outY, b.x - b.handleIn * Math.cos(b.angle), b.y - b.handleIn * Math.sin(b.angle), b.x, b.y];
}

/** The unknowns. The first cubic has the first six; with no second cubic, X and Y are its end and stay fixed. */
export const START_ANGLE = 0;
export const START_HANDLE = 1;
export const HANDLE_IN = 2;
export const X = 3;
export const Y = 4;
export const ANGLE = 5;
export const HANDLE_OUT = 6;
export const END_HANDLE = 7;
export const END_ANGLE = 8;
export const UNKNOWNS = 9;

export class TrialSpline extends FlatCubics {
  /** How many cubics. */
  count = 0;
  readonly unknowns = new Float64Array(UNKNOWNS);
  /** By joint. */
  readonly cosines = new Float64Array(3);
  readonly sines = new Float64Array(3);
  private loaded: readonly TrialJoint[] = [];

  constructor() {
    super(2);
  }

  load(joints: readonly TrialJoint[]): void {
    const u = this.unknowns;
    this.loaded = joints;
    this.count = joints.length - 1;
    u[START_ANGLE] = joints[0].angle;
    u[START_HANDLE] = joints[0].handleOut;
    u[HANDLE_IN] = joints[1].handleIn;
    u[X] = joints[1].x;
    u[Y] = joints[1].y;
    u[ANGLE] = joints[1].angle;
    u[HANDLE_OUT] = joints[1].handleOut;
    u[END_HANDLE] = joints[this.count].handleIn;
    u[END_ANGLE] = joints[this.count].angle;
  }

  /** The joints as they are now, the second standing for `position`. */
  joints(position: number): TrialJoint[] {
    const u = this.unknowns;
    const atEnd = ({ position, x, y }: TrialJoint, angle: number, handle: number): TrialJoint => {
      return { position, x, y, angle, handleIn: handle, handleOut: handle };
    };
    const start = atEnd(this.loaded[0], u[START_ANGLE], u[START_HANDLE]);
    const second = { position, x: u[X], y: u[Y], angle: u[ANGLE], handleIn: u[HANDLE_IN], handleOut: u[HANDLE_OUT] };
    return this.count === 1 ? [start, second] : [start, second, atEnd(this.loaded[2], u[END_ANGLE], u[END_HANDLE])];
  }

  /** Brings the cubics up to date with the unknowns. */
  update(): void {
    const { unknowns: u, cosines, sines, loaded } = this;
    cosines[0] = Math.cos(u[START_ANGLE]);
    sines[0] = Math.sin(u[START_ANGLE]);
    cosines[1] = Math.cos(u[ANGLE]);
    sines[1] = Math.sin(u[ANGLE]);
    this.setAxis(0, 0, loaded[0].x, u[START_HANDLE] * cosines[0], u[HANDLE_IN] * cosines[1], u[X]);
    this.setAxis(0, 1, loaded[0].y, u[START_HANDLE] * sines[0], u[HANDLE_IN] * sines[1], u[Y]);
    if (this.count === 1) return;
    cosines[2] = Math.cos(u[END_ANGLE]);
    sines[2] = Math.sin(u[END_ANGLE]);
    this.setAxis(1, 0, u[X], u[HANDLE_OUT] * cosines[1], u[END_HANDLE] * cosines[2], loaded[2].x);
    this.setAxis(1, 1, u[Y], u[HANDLE_OUT] * sines[1], u[END_HANDLE] * sines[2], loaded[2].y);
  }
}

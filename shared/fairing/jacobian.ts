/** One row of the Jacobian: the partial derivatives of one residual by the eight unknowns of a segment. */
import type { SplineSegment } from "./spline";

/** In order: x, y and angle of the start, the logarithms of the two handles, and x, y and angle of the end. */
export const SEGMENT_UNKNOWNS = 8;
export const LOG_START_HANDLE = 3;
export const LOG_END_HANDLE = 4;
/** The next segment's unknowns begin here, as neighbours share a knot. */
export const END = 5;

export class JacobianRow {
  readonly values = new Float64Array(SEGMENT_UNKNOWNS);
  /** 1 where the knot may move, and 0 where it may not. */
  private start = 0;
  private end = 0;

  allow(isStartLoose: boolean, isEndLoose: boolean): void {
    this.start = isStartLoose ? 1 : 0;
    this.end = isEndLoose ? 1 : 0;
  }

  /**
   * For a residual that does not change under translation. Applies the chain rule to its gradients by the start
   * together with its handle (x, y), by the start's handle alone (a), and by the end's handle alone (b).
   */
  set(segment: SplineSegment, x: number, y: number, ax: number, ay: number, bx: number, by: number): void {
    const { values, start, end } = this;
    const { startX, startY, endX, endY } = segment;
    values[0] = start * x;
    values[1] = start * y;
    values[2] = start * (ay * startX - ax * startY);
    values[LOG_START_HANDLE] = ax * startX + ay * startY;
    values[LOG_END_HANDLE] = -(bx * endX + by * endY);
    values[END] = -end * x;
    values[END + 1] = -end * y;
    values[END + 2] = end * (bx * endY - by * endX);
  }

  /** For the place at t, along the unit vector (x, y). */
  setForPlace(segment: SplineSegment, t: number, x: number, y: number): void {
    const a = 3 * t * (1 - t) * (1 - t);
    const b = 3 * t * t * (1 - t);
    const nearStart = 1 - b - t * t * t;
    this.set(segment, nearStart * x, nearStart * y, a * x, a * y, b * x, b * y);
    this.values[END] += this.end * x;
    this.values[END + 1] += this.end * y;
  }

  /** For `scale` times the curvature at t. */
  setForCurvature(segment: SplineSegment, t: number, scale: number): void {
    const p = segment.powers;
    segment.evaluate(0, t);
    const { slopeX, slopeY } = segment;
    const secondX = 2 * p[2] + 6 * t * p[3];
    const secondY = 2 * p[6] + 6 * t * p[7];
    const speedSquared = slopeX * slopeX + slopeY * slopeY + 1e-18;
    const gain = scale / (speedSquared * Math.sqrt(speedSquared));
    const bySpeed = (3 * (slopeX * secondY - slopeY * secondX)) / speedSquared;
    // The gradients of the curvature by the curve's first derivative (f), and by its second (s).
    const fx = gain * (secondY - bySpeed * slopeX);
    const fy = gain * (-secondX - bySpeed * slopeY);
    const sx = -gain * slopeY;
    const sy = gain * slopeX;
    // The first and second derivatives of the basis functions of the start (k) and of the two handles (a, b).
    const k1 = -6 * t * (1 - t);
    const k2 = 12 * t - 6;
    const a1 = 3 * (1 - t) * (1 - 3 * t);
    const a2 = 18 * t - 12;
    const b1 = 3 * t * (2 - 3 * t);
    const b2 = 6 - 18 * t;
    // prettier-ignore
    this.set(segment, k1 * fx + k2 * sx, k1 * fy + k2 * sy, a1 * fx + a2 * sx, a1 * fy + a2 * sy, b1 * fx + b2 * sx, b1 * fy + b2 * sy);
  }
}

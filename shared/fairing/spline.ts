/**
 * The spline that is being faired: a doubly linked list of cubic segments and knots. Knots hold places and tangent
 * angles, and segments the lengths of their handles, so that it is always G1. The unit of length is the error budget.
 */
import { type Cubic, norm } from "../geometry/cubic";
import { FlatCubics } from "../geometry/flat-cubics";
import type { Deviation } from "../path/path";

export class FairingKnot {
  before: SplineSegment | undefined = undefined;
  after: SplineSegment | undefined = undefined;
  /** Whether its place and tangents must stay. */
  isPinned = false;
  /** Whether curvature should be equal on its two sides. */
  isSmooth = true;
  /** Whether curvature is equal already, and must remain so. */
  isMatched = true;

  constructor(
    public x: number,
    public y: number,
    /** The tangent angles on its two sides, in radians. */
    public arriving: number,
    public leaving: number,
    /** The index of the piece that started on it, or -1 for a new knot. */
    readonly piece = -1,
  ) {}
}

/** What a segment inherits from the mode's piece that it comes from. */
export interface PieceOrigin {
  readonly piece: number;
  /** Whether it must stay as it was given. */
  readonly isHeld: boolean;
  /** Whether its result must not depend on the direction of travel, so that mirror images stay alike. */
  readonly keepsSymmetry: boolean;
  /** How far it may be from the guide, as a share of the error budget. */
  readonly limit: number;
  /** The largest curvature of the piece, to either side. */
  peak: number;
}

/** A point of the guide to which a segment is fitted. Samples only steer: the bound is proved separately. */
export interface GuideSample {
  readonly position: number;
  readonly x: number;
  readonly y: number;
  /** Its weight: 1 over the number of samples of its segment. */
  share: number;
  /** The parameter of its foot on the segment, the signed distance from there, and the unit vector of that distance. */
  t: number;
  error: number;
  normalX: number;
  normalY: number;
}

/** Curvature is not defined at a zero handle, so a copy that may change gets one of this share of its size. */
const FIRST_HANDLE = 0.05;

export class SplineSegment extends FlatCubics {
  /** Its handles, in the direction of travel. */
  startX = 0;
  startY = 0;
  endX = 0;
  endY = 0;
  /** The positions on the guide between which it lies. */
  from = 0;
  to = 0;
  samples: GuideSample[] = [];
  /** The largest error of its samples, as a share of its limit. */
  error = 0;
  /** A limit on its curvature, set once a trial has made a spike. */
  ceiling = Infinity;
  /** Its proved bound, unless it is still the piece that was given. */
  deviation: Deviation | undefined = undefined;

  constructor(
    readonly origin: PieceOrigin,
    readonly start: FairingKnot,
    readonly end: FairingKnot,
    /** The lengths of its handles. */
    public startHandle: number,
    public endHandle: number,
  ) {
    super(1);
    this.update();
  }

  /** Brings the cubic up to date with the knots and the handles' lengths. */
  update(): void {
    const { start, end } = this;
    this.startX = this.startHandle * Math.cos(start.leaving);
    this.startY = this.startHandle * Math.sin(start.leaving);
    this.endX = this.endHandle * Math.cos(end.arriving);
    this.endY = this.endHandle * Math.sin(end.arriving);
    this.setAxis(0, 0, start.x, this.startX, this.endX, end.x);
    this.setAxis(0, 1, start.y, this.startY, this.endY, end.y);
  }

  get cubic(): Cubic {
    const { start, end } = this;
    const { x, y } = start;
    return [x, y, x + this.startX, y + this.startY, end.x - this.endX, end.y - this.endY, end.x, end.y];
  }

  get chord(): number {
    return norm(this.end.x - this.start.x, this.end.y - this.start.y);
  }

  /** Roughly its length: exactly so for a line with even speed. */
  get size(): number {
    return (2 * this.chord) / 3 + (this.startHandle + this.endHandle) / 2;
  }

  /** Sets its positions on the guide. */
  lying(from: number, to: number): this {
    this.from = from;
    this.to = to;
    return this;
  }

  copy(): SplineSegment {
    const { origin, start, end, startHandle, endHandle } = this;
    const first = FIRST_HANDLE * this.size;
    return new SplineSegment(origin, start, end, startHandle || first, endHandle || first).lying(this.from, this.to);
  }

  /** Links it into the spline, in the place of what lay between its knots. */
  link(): void {
    this.start.after = this;
    this.end.before = this;
  }

  speedAt(t: number): number {
    this.evaluate(0, t);
    return norm(this.slopeX, this.slopeY);
  }

  /** The signed curvature, or 0 where the derivative vanishes. */
  curvatureAt(t: number): number {
    const p = this.powers;
    const slopeX = p[1] + t * (2 * p[2] + 3 * t * p[3]);
    const slopeY = p[5] + t * (2 * p[6] + 3 * t * p[7]);
    const speedSquared = slopeX * slopeX + slopeY * slopeY;
    const cross = slopeX * (2 * p[6] + 6 * t * p[7]) - slopeY * (2 * p[2] + 6 * t * p[3]);
    return speedSquared > 1e-18 ? cross / (speedSquared * Math.sqrt(speedSquared)) : 0;
  }
}

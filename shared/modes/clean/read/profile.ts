/**
 * A path unrolled: its direction, summed along its length. There a line is a polynomial of degree 1 and an arc one of
 * degree 2, and an error in the sum is a distance from the path. So one linear fit weighs all kinds of shape at once.
 */
import { norm, turnBetween } from "../../../geometry/cubic";
import { MOST_FITTED } from "../parameters";
import type { Sample } from "./samples";

export type PrimitiveKind = "line" | "arc" | "free";

/** The coefficients of each kind. Curvature that rises and falls once stands for a free curve. */
export const TERMS: Record<PrimitiveKind, number> = { line: 2, arc: 3, free: 5 };

export class Profile {
  readonly arcLengths = [0];
  readonly sums = [0];
  /** Of the chord that arrives at each sample, without jumps of a full turn. */
  readonly angles = [0];
  readonly weights: number[];

  constructor(private last: Sample) {
    this.weights = [last.weight];
  }

  /** `count` is the number of samples that this one stands for. */
  add(sample: Sample, count = 1): void {
    const { arcLengths, sums, angles, last } = this;
    const at = arcLengths.length - 1;
    const length = norm(sample.x - last.x, sample.y - last.y);
    const angle = angles[at] + turnBetween(angles[at], Math.atan2(sample.y - last.y, sample.x - last.x));
    this.last = sample;
    angles.push(angle);
    arcLengths.push(arcLengths[at] + length);
    sums.push(sums[at] + length * angle);
    this.weights.push(count * sample.weight);
  }
}

/** Hears of a fit each time it has grown, and says whether it is to go on. */
export interface FitListener {
  wantsMore(fit: GrowingFit, reached: number): boolean;
}

/**
 * Least squares that takes one point at a time, by Givens rotations without roots (Gentleman, 1973). It keeps the
 * inverses of their scales, as Bierman's UD filter does, so that no division has to wait for another.
 */
export class GrowingFit {
  weight = NaN;
  /** The sums of squared errors. */
  line = NaN;
  arc = NaN;
  free = NaN;
  /** The slope of the line, and the variance of that for errors of 1. */
  slope = NaN;
  slopeVariance = NaN;
  /** Once it has reached its end, the coefficients of the powers 1 to 4 for each kind. */
  terms: Record<PrimitiveKind, number[]> = { line: [], arc: [], free: [] };

  /**
   * Fits from one sample of a profile toward another, either way. Most of the reading is spent here, so the triangle
   * is written out in variables: vᵢ is the variance of row i, rᵢⱼ its cells, and yᵢ its right-hand side.
   */
  grow({ arcLengths, sums, angles, weights }: Profile, from: number, to: number, listener?: FitListener): void {
    // prettier-ignore
    let weight = weights[from], r01 = 0, r02 = 0, r03 = 0, r04 = 0, y0 = 0,
      v1 = UNKNOWN, r12 = 0, r13 = 0, r14 = 0, y1 = 0,
      v2 = UNKNOWN, r23 = 0, r24 = 0, y2 = 0,
      v3 = UNKNOWN, r34 = 0, y3 = 0,
      v4 = UNKNOWN, y4 = 0;
    this.line = this.arc = this.free = 0;
    this.weight = weight;
    for (let i = from, step = to < from ? -1 : 1; i !== to;) {
      i += step;
      const at = arcLengths[i] - arcLengths[from];
      let x2 = at * at;
      let x3 = x2 * at;
      let x4 = x2 * x2;
      let y = sums[i] - sums[from] - at * angles[from];
      let share = weights[i] / (weight + weights[i]);
      // The variance of what the rows so far leave of this point.
      let variance = 1 / weight + 1 / weights[i];
      this.weight = weight += weights[i];
      const x1 = at - r01;
      r01 += share * x1;
      r02 += share * (x2 -= r02);
      r03 += share * (x3 -= r03);
      r04 += share * (x4 -= r04);
      y0 += share * (y -= y0);

      let before = variance;
      let left = 1 / (variance += x1 * x1 * v1);
      share = x1 * v1 * left;
      this.slopeVariance = v1 *= before * left;
      r12 += share * (x2 -= x1 * r12);
      r13 += share * (x3 -= x1 * r13);
      r14 += share * (x4 -= x1 * r14);
      this.slope = y1 += share * (y -= x1 * y1);
      this.line += left * y * y;

      before = variance;
      left = 1 / (variance += x2 * x2 * v2);
      share = x2 * v2 * left;
      v2 *= before * left;
      r23 += share * (x3 -= x2 * r23);
      r24 += share * (x4 -= x2 * r24);
      y2 += share * (y -= x2 * y2);
      this.arc += left * y * y;

      before = variance;
      left = 1 / (variance += x3 * x3 * v3);
      share = x3 * v3 * left;
      v3 *= before * left;
      r34 += share * (x4 -= x3 * r34);
      y3 += share * (y -= x3 * y3);

      before = variance;
      left = 1 / (variance + x4 * x4 * v4);
      y4 += x4 * v4 * left * (y -= x4 * y4);
      v4 *= before * left;
      this.free += left * y * y;
      if (listener && !listener.wantsMore(this, i)) return;
    }
    if (listener) return;
    // A term that too few points have reached is left out.
    const count = Math.abs(to - from) + 1;
    const second = count > 2 ? y2 : 0;
    const fourth = count > 4 ? y4 : 0;
    const third = count > 3 ? y3 - r34 * fourth : 0;
    const bend = second - r24 * fourth - r23 * third;
    this.terms = {
      line: [y1, 0, 0, 0],
      arc: [y1 - r12 * second, second, 0, 0],
      free: [y1 - r14 * fourth - r13 * third - r12 * bend, bend, third, fourth],
    };
  }
}

/** The variance of a term that no point has reached yet. */
const UNKNOWN = 1e30;

/** What the profile says of one stretch. */
export class ProfileFit {
  readonly length: number;
  readonly weight: number;
  readonly errors: Readonly<Record<PrimitiveKind, number>>;
  private readonly terms: GrowingFit["terms"];

  constructor(samples: readonly Sample[]) {
    const stride = Math.ceil(samples.length / MOST_FITTED);
    const profile = new Profile(samples[0]);
    for (let i = stride; i < samples.length + stride - 1; i += stride)
      profile.add(samples[Math.min(i, samples.length - 1)], stride);
    const last = profile.sums.length - 1;
    FIT.grow(profile, 0, last);
    this.length = profile.arcLengths[last];
    this.weight = FIT.weight;
    this.errors = { line: FIT.line, arc: FIT.arc, free: FIT.free };
    this.terms = FIT.terms;
  }

  /** At a share of the length. */
  angle(kind: PrimitiveKind, share: number): number {
    const c = this.termsOf(kind);
    const s = share * this.length;
    return c[0] + s * (2 * c[1] + s * (3 * c[2] + s * 4 * c[3]));
  }

  curvature(kind: PrimitiveKind, share: number): number {
    const c = this.termsOf(kind);
    const s = share * this.length;
    return 2 * c[1] + s * (6 * c[2] + s * 12 * c[3]);
  }

  private termsOf(kind: PrimitiveKind): number[] {
    return kind === "line" ? this.terms.line : kind === "arc" ? this.terms.arc : this.terms.free;
  }
}

const FIT = new GrowingFit();

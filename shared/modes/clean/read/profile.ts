/**
 * A path unrolled: its direction, summed along its length. There a line is a polynomial of degree 1 and an arc one of
 * degree 2, and an error in the sum is a distance from the path. So one linear fit weighs all kinds of shape at once.
 */
import { norm, turnBetween } from "../../../geometry/cubic";
import type { Sample } from "./samples";

export type PrimitiveKind = "line" | "arc" | "free";

/** The coefficients of each kind. Curvature that rises and falls once stands for a free curve. */
export const TERMS: Record<PrimitiveKind, number> = { line: 2, arc: 3, free: 5 };

// For samples alone: a function that has seen every kind of point reads them several times as slowly.
const lengthOfChord = (a: Sample, b: Sample): number => norm(b.x - a.x, b.y - a.y);
const angleOfChord = (a: Sample, b: Sample): number => Math.atan2(b.y - a.y, b.x - a.x);

export class Profile {
  readonly arcLengths: number[] = [];
  readonly sums: number[] = [];
  /** Of the chord that arrives at each sample, without jumps of a full turn. */
  readonly angles: number[] = [];
  private last: Sample | undefined;

  add(sample: Sample): void {
    const { arcLengths, sums, angles, last } = this;
    const at = arcLengths.length - 1;
    this.last = sample;
    const length = last ? lengthOfChord(last, sample) : 0;
    const angle = last ? angles[at] + turnBetween(angles[at], angleOfChord(last, sample)) : 0;
    angles.push(angle);
    arcLengths.push(last ? arcLengths[at] + length : 0);
    sums.push(last ? sums[at] + length * angle : 0);
  }
}

/**
 * Least squares that takes one point at a time, by Givens rotations without roots (Gentleman, 1973). Written out term
 * by term, which is three times as fast as loops, as most of the reading is spent here.
 */
export class GrowingFit {
  weight = 0;
  /** The sums of squared errors. */
  line = 0;
  arc = 0;
  free = 0;
  /** The unit triangle by rows, each with its scale on the diagonal and its right-hand side at the end. */
  private readonly cells = new Float64Array(20);

  clear(): void {
    this.weight = this.line = this.arc = this.free = 0;
    for (let i = 0; i < 20; i++) this.cells[i] = 0;
  }

  add(at: number, value: number, weight: number): void {
    const c = this.cells;
    let x2 = at * at;
    let x3 = x2 * at;
    let x4 = x2 * x2;
    let y = value;
    let share = weight / (c[0] + weight);
    let left = c[0] * share;
    this.weight = c[0] += weight;
    const x1 = at - c[1];
    c[1] += share * x1;
    c[2] += share * (x2 -= c[2]);
    c[3] += share * (x3 -= c[3]);
    c[4] += share * (x4 -= c[4]);
    c[5] += share * (y -= c[5]);

    let scale = c[6] + left * x1 * x1 + TINY;
    let ratio = left / scale;
    share = ratio * x1;
    left = ratio * c[6];
    c[6] = scale;
    c[7] += share * (x2 -= x1 * c[7]);
    c[8] += share * (x3 -= x1 * c[8]);
    c[9] += share * (x4 -= x1 * c[9]);
    c[10] += share * (y -= x1 * c[10]);
    this.line += left * y * y;

    scale = c[11] + left * x2 * x2 + TINY;
    ratio = left / scale;
    share = ratio * x2;
    left = ratio * c[11];
    c[11] = scale;
    c[12] += share * (x3 -= x2 * c[12]);
    c[13] += share * (x4 -= x2 * c[13]);
    c[14] += share * (y -= x2 * c[14]);
    this.arc += left * y * y;

    scale = c[15] + left * x3 * x3 + TINY;
    ratio = left / scale;
    share = ratio * x3;
    left = ratio * c[15];
    c[15] = scale;
    c[16] += share * (x4 -= x3 * c[16]);
    c[17] += share * (y -= x3 * c[17]);

    scale = c[18] + left * x4 * x4 + TINY;
    ratio = left / scale;
    left = ratio * c[18];
    c[18] = scale;
    c[19] += ratio * x4 * (y -= x4 * c[19]);
    this.free += left * y * y;
  }

  /** The sum of squared errors of the line with this slope. */
  lineWith(slope: number): number {
    return this.line + this.cells[6] * (this.cells[10] - slope) ** 2;
  }

  /** Of the powers 1 to 4, in the fit with so many terms. */
  coefficients(terms: number): number[] {
    const c = this.cells;
    const fourth = terms > 4 ? c[19] : 0;
    const third = terms > 3 ? c[17] - c[16] * fourth : 0;
    const second = terms > 2 ? c[14] - c[13] * fourth - c[12] * third : 0;
    return [c[10] - c[9] * fourth - c[8] * third - c[7] * second, second, third, fourth];
  }
}

/** Keeps a term that no point has reached yet from dividing by zero. */
const TINY = 1e-30;

/** More samples than this tell no more about five coefficients. */
const MOST_IN_TREND = 64;

/** What the profile says of one stretch. */
export class ProfileFit {
  readonly length: number;
  readonly weight: number;
  readonly errors: Readonly<Record<PrimitiveKind, number>>;
  private readonly line: number[];
  private readonly arc: number[];
  private readonly free: number[];

  constructor(samples: readonly Sample[], stride = Math.ceil(samples.length / MOST_IN_TREND)) {
    let arcLength = 0;
    let sum = 0;
    let angle = 0;
    let last = samples[0];
    FIT.clear();
    FIT.add(0, 0, last.weight);
    for (let i = stride; i < samples.length + stride - 1; i += stride) {
      const sample = samples[Math.min(i, samples.length - 1)];
      const length = lengthOfChord(last, sample);
      angle += turnBetween(angle, angleOfChord(last, sample));
      FIT.add((arcLength += length), (sum += length * angle), stride * sample.weight);
      last = sample;
    }
    this.length = arcLength;
    this.weight = FIT.weight;
    this.errors = { line: FIT.line, arc: FIT.arc, free: FIT.free };
    this.line = FIT.coefficients(Math.min(TERMS.line, samples.length));
    this.arc = FIT.coefficients(Math.min(TERMS.arc, samples.length));
    this.free = FIT.coefficients(Math.min(TERMS.free, samples.length));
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
    return kind === "line" ? this.line : kind === "arc" ? this.arc : this.free;
  }
}

const FIT = new GrowingFit();

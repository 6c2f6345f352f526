/**
 * A path unrolled: its direction, summed along its length. There a line is a polynomial of degree 1 and an arc one of
 * degree 2, and an error in the sum is a distance from the path. So one linear fit weighs all kinds of shape at once.
 */
import { turnBetween } from "../../bezier/cubic";
import { angleFrom, distanceBetween, type Sample } from "./samples";

export type Kind = "line" | "arc" | "free";

/** The coefficients of each kind. Curvature that rises and falls once stands for a free curve. */
export const TERMS: Record<Kind, number> = { line: 2, arc: 3, free: 5 };
const MOST_TERMS = TERMS.free;

export class Profile {
  readonly stations: number[] = [];
  readonly sums: number[] = [];
  /** Of the chord that arrives at each sample, without jumps of a full turn. */
  readonly angles: number[] = [];
  private last: Sample | undefined;

  add(sample: Sample): void {
    const { stations, sums, angles, last } = this;
    const at = stations.length - 1;
    this.last = sample;
    const length = last ? distanceBetween(last, sample) : 0;
    const angle = last ? angles[at] + turnBetween(angles[at], angleFrom(last, sample)) : 0;
    angles.push(angle);
    stations.push(last ? stations[at] + length : 0);
    sums.push(last ? sums[at] + length * angle : 0);
  }
}

/** Least squares that takes one point at a time, by Givens rotations without roots (Gentleman, 1973). */
export class GrowingFit {
  /** The sum of squared errors with each number of terms. */
  readonly errors = new Float64Array(MOST_TERMS + 1);
  weight = 0;
  private readonly scales = new Float64Array(MOST_TERMS);
  /** The unit triangle by rows, each ending with its right-hand side. */
  private readonly rows = new Float64Array(MOST_TERMS * (MOST_TERMS + 1));
  private readonly row = new Float64Array(MOST_TERMS + 1);

  clear(): void {
    this.errors.fill(0);
    this.scales.fill(0);
    this.rows.fill(0);
    this.weight = 0;
  }

  add(at: number, value: number, weight: number): void {
    const { errors, scales, rows, row } = this;
    this.weight += weight;
    for (let k = 0, power = 1; k < MOST_TERMS; k++, power *= at) row[k] = power;
    row[MOST_TERMS] = value;
    let left = weight;
    for (let k = 0; k < MOST_TERMS && left > 0; k++) {
      const lead = row[k];
      const scale = scales[k] + left * lead * lead;
      if (scale > 0) {
        const share = (left * lead) / scale;
        left *= scales[k] / scale;
        scales[k] = scale;
        for (let j = k + 1, cell = k * (MOST_TERMS + 1) + j; j <= MOST_TERMS; j++, cell++) {
          row[j] -= lead * rows[cell];
          rows[cell] += share * row[j];
        }
      }
      errors[k + 1] += left * row[MOST_TERMS] * row[MOST_TERMS];
    }
  }

  coefficients(terms: number): number[] {
    const found = [0, 0, 0, 0, 0];
    for (let k = terms - 1; k >= 0; k--) {
      const first = k * (MOST_TERMS + 1);
      found[k] = this.rows[first + MOST_TERMS];
      for (let j = k + 1; j < terms; j++) found[k] -= this.rows[first + j] * found[j];
    }
    return found;
  }
}

/** What the profile says of one stretch. */
export class Trend {
  readonly length: number;
  readonly weight: number;
  /** By number of terms. */
  readonly errors: readonly number[];
  private readonly byKind: Record<Kind, number[]>;

  constructor(samples: readonly Sample[], stride = Math.ceil(samples.length / 192)) {
    const profile = new Profile();
    FIT.clear();
    for (let i = 0; i < samples.length + stride - 1; i += stride) {
      const sample = samples[Math.min(i, samples.length - 1)];
      profile.add(sample);
      const at = profile.sums.length - 1;
      FIT.add(profile.stations[at], profile.sums[at], sample.weight);
    }
    this.length = profile.stations[profile.stations.length - 1];
    this.weight = FIT.weight;
    this.errors = Array.from(FIT.errors);
    const of = (kind: Kind): number[] => FIT.coefficients(Math.min(TERMS[kind], samples.length));
    this.byKind = { line: of("line"), arc: of("arc"), free: of("free") };
  }

  /** At a share of the length. */
  angle(kind: Kind, share: number): number {
    const [c, s] = [this.byKind[kind], share * this.length];
    return c[1] + s * (2 * c[2] + s * (3 * c[3] + s * 4 * c[4]));
  }

  curvature(kind: Kind, share: number): number {
    const [c, s] = [this.byKind[kind], share * this.length];
    return 2 * c[2] + s * (6 * c[3] + s * 12 * c[4]);
  }
}

const FIT = new GrowingFit();

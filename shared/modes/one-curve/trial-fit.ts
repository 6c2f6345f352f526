/**
 * One round of parameter correction on a polyline, in O(s·m) where the paper's merge takes O(s·m²). The curve is a
 * Legendre series, so its coefficients are the polyline's moments, and those follow from the jumps in its velocity.
 * Trial fits only choose a degree and a partition for the paper's merge.
 */
import { compositeEnd } from "../../merge/composite";
import { conditionCount, MAX_DEGREE } from "../../merge/continuity";
import { type Feet, footStep, inOrder } from "../../merge/correction";
import { tangentOf } from "../../merge/end-conditions";
import type { MergeProblem } from "../../merge/merged-curve";
import type { Steps } from "../../steps";
import type { StandIn } from "./stand-in";

/** Joints between pauses: about a millisecond in the sandbox. */
const JOINTS_PER_STEP = 128;
/** Bonnet's recurrence: Lₙ₊₁ = GROWTH[n]·x·Lₙ − DECAY[n]·Lₙ₋₁, for x = 2t − 1. */
const GROWTH = Float64Array.from({ length: MAX_DEGREE + 3 }, (_, n) => (2 * n + 1) / (n + 1));
const DECAY = GROWTH.map((_, n) => n / (n + 1));

/** A series has its coefficients for x and y in turn. This demands that its dot product with `row` be `value`. */
interface EndDemand {
  readonly row: number[];
  value: number;
}

export class TrialFit {
  private readonly size: number;
  /** Orthonormal, so that each can be met without undoing the others. */
  private readonly demands: EndDemand[] = [];
  /** The last curve, its derivative by t, and the sums from which it came. */
  private readonly series: number[];
  private readonly velocity: number[];
  private readonly sums: number[];
  /** By joint, the gap from the curve and the velocity there. */
  private readonly gaps: number[];

  /** Of what an end keeps, only its place and its direction count here. */
  constructor(
    private readonly standIn: StandIn,
    problem: MergeProblem,
  ) {
    const { parts, plain, joints } = standIn;
    // A negative zero is no integer, so the engine stores these lists as doubles from the start.
    const zeros = (length: number): number[] => new Array<number>(length).fill(-0);
    this.size = 2 * (problem.degree + 1);
    [this.series, this.velocity, this.sums] = [zeros(this.size), zeros(this.size + 4), zeros(this.size + 4)];
    this.gaps = zeros(2 * joints.length);
    for (const [side, sign] of [
      ["start", -1],
      ["end", 1],
    ] as const) {
      const count = conditionCount(problem[side]);
      const at = sign < 0 ? 0 : joints.length - 2;
      // At an end Lₙ is ±1, and its derivative is n(n + 1) times that, up to a factor that all n share.
      const valueOf = (n: number): number => (n & 1 ? sign : 1);
      if (count > 0) this.demand(valueOf, 1, 0, joints[at]);
      if (count > 0) this.demand(valueOf, 0, 1, joints[at + 1]);
      if (count < 2) continue;
      const composite = { segments: parts, dimension: 2, partition: plain };
      const tangent = tangentOf(compositeEnd(composite, side, problem.tangents?.[sign < 0 ? 0 : 1]));
      if (tangent) this.demand((n) => valueOf(n) * n * (n + 1), -tangent[1], tangent[0], 0);
    }
  }

  /** Adds a demand on the sum of the coefficients times `weight`, along x, y. Gram–Schmidt keeps all orthonormal. */
  private demand(weight: (n: number) => number, x: number, y: number, value: number): void {
    const row: number[] = [];
    for (let n = 0; 2 * n < this.size; n++) row.push(x * weight(n), y * weight(n));
    for (const other of this.demands) {
      const share = productOf(row, other.row);
      for (let i = 0; i < row.length; i++) row[i] -= share * other.row[i];
      value -= share * other.value;
    }
    const length = Math.sqrt(productOf(row, row));
    // At a low degree a demand may follow from the others, and then nothing is left of it.
    if (length > 1e-6) this.demands.push({ row: row.map((entry) => entry / length), value: value / length });
  }

  /** Its distances are first-order estimates, which are too low where the curve turns back. See `gapsAt`. */
  *roundWith(partition: readonly number[]): Steps<Feet> {
    this.sums.fill(0);
    for (let from = 0; from < partition.length; from += JOINTS_PER_STEP) {
      this.addJumps(partition, from);
      yield;
    }
    this.solve(partition);
    yield* this.measure(partition);
    const { gaps } = this;
    const moved = partition.slice();
    for (let i = 1, at = 4; i + 1 < moved.length; i++, at += 4) {
      const ahead = gaps[at] * gaps[at + 2] + gaps[at + 1] * gaps[at + 3];
      moved[i] += footStep(ahead, gaps[at + 2] * gaps[at + 2] + gaps[at + 3] * gaps[at + 3]);
    }
    return this.feetAfter(partition, inOrder(moved, this.standIn.plain));
  }

  /** The true distances of the joints from the last curve. */
  *gapsAt(partition: readonly number[]): Steps<Feet> {
    yield* this.measure(partition);
    return this.feetAfter(partition, partition);
  }

  /**
   * Adds the jump in velocity at each of some vertices, times each Legendre polynomial there. Each step of the
   * recurrence waits for the one before it, so two vertices go through it side by side.
   */
  private addJumps(partition: readonly number[], from: number): void {
    const { sums } = this;
    const { vertices } = this.standIn;
    const last = partition.length - 1;
    const slope = (part: number, axis: number): number =>
      part < 0 || part >= last
        ? 0
        : (vertices[2 * part + 2 + axis] - vertices[2 * part + axis]) / (partition[part + 1] - partition[part]);
    let slopeX = slope(from - 1, 0);
    let slopeY = slope(from - 1, 1);
    for (let i = from; i <= last && i < from + JOINTS_PER_STEP; i += 2) {
      const firstX = slope(i, 0) - slopeX;
      const firstY = slope(i, 1) - slopeY;
      const secondX = slope(i + 1, 0) - slopeX - firstX;
      const secondY = slope(i + 1, 1) - slopeY - firstY;
      slopeX += firstX + secondX;
      slopeY += firstY + secondY;
      const u = 2 * partition[i] - 1;
      const v = 2 * partition[Math.min(i + 1, last)] - 1;
      for (let n = 0, atU = 1, atV = 1, beforeU = 0, beforeV = 0; 2 * n < sums.length; n++) {
        sums[2 * n] += firstX * atU + secondX * atV;
        sums[2 * n + 1] += firstY * atU + secondY * atV;
        const nextU = GROWTH[n] * u * atU - DECAY[n] * beforeU;
        const nextV = GROWTH[n] * v * atV - DECAY[n] * beforeV;
        beforeU = atU;
        beforeV = atV;
        atU = nextU;
        atV = nextV;
      }
    }
  }

  private solve(partition: readonly number[]): void {
    const { series, velocity, sums, size } = this;
    const { vertices } = this.standIn;
    for (let axis = 0; axis < 2; axis++) {
      let mean = 0;
      for (let i = 1; i < partition.length; i++) {
        mean += (partition[i] - partition[i - 1]) * (vertices[2 * i - 2 + axis] + vertices[2 * i + axis]);
      }
      series[axis] = mean / 2;
      // Integration by parts, twice. The integral of Lₙ is (Lₙ₊₁ − Lₙ₋₁) / (2n + 1).
      for (let n = 1, at = 2 + axis; at < size; n++, at += 2) {
        const below = n > 1 ? sums[at - 4] : 0;
        series[at] = ((sums[at + 4] - sums[at]) / (2 * n + 3) - (sums[at] - below) / (2 * n - 1)) / 4;
      }
    }
    for (const { row, value } of this.demands) {
      let miss = value;
      for (let i = 0; i < size; i++) miss -= row[i] * series[i];
      for (let i = 0; i < size; i++) series[i] += miss * row[i] * orderWeight(i);
    }
    for (let at = size - 3; at >= 0; at--) {
      velocity[at] = orderWeight(at) * (2 * series[at + 2] + velocity[at + 4] / orderWeight(at + 4));
    }
  }

  private *measure(partition: readonly number[]): Steps<void> {
    for (let from = 0; from < partition.length; from += JOINTS_PER_STEP) {
      this.measureFrom(partition, from);
      yield;
    }
  }

  private measureFrom(partition: readonly number[], from: number): void {
    const { series, velocity, size, gaps } = this;
    const { joints } = this.standIn;
    for (let i = from; i < partition.length && i < from + JOINTS_PER_STEP; i++) {
      const x = 2 * partition[i] - 1;
      let gapX = joints[2 * i];
      let gapY = joints[2 * i + 1];
      let slopeX = 0;
      let slopeY = 0;
      for (let n = 0, at = 0, legendre = 1, before = 0; at < size; n++, at += 2) {
        gapX -= series[at] * legendre;
        gapY -= series[at + 1] * legendre;
        slopeX += velocity[at] * legendre;
        slopeY += velocity[at + 1] * legendre;
        const next = GROWTH[n] * x * legendre - DECAY[n] * before;
        before = legendre;
        legendre = next;
      }
      gaps[4 * i] = gapX;
      gaps[4 * i + 1] = gapY;
      gaps[4 * i + 2] = slopeX;
      gaps[4 * i + 3] = slopeY;
    }
  }

  private feetAfter(measured: readonly number[], partition: readonly number[]): Feet {
    const { gaps } = this;
    let largest = 0;
    let squares = 0;
    for (let i = 0, at = 0; i < partition.length; i++, at += 4) {
      const step = partition[i] - measured[i];
      const x = gaps[at] - step * gaps[at + 2];
      const y = gaps[at + 1] - step * gaps[at + 3];
      largest = Math.max(largest, x * x + y * y);
      squares += x * x + y * y;
    }
    return { partition, distance: Math.sqrt(largest), squares };
  }
}

/** 2n + 1 for the entry of a series that belongs to Lₙ: the inverse of the mean of Lₙ². */
function orderWeight(entry: number): number {
  return entry | 1;
}

/** The inner product of two demands, in which the least change of a series is the least change of its curve. */
function productOf(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i] * orderWeight(i);
  return sum;
}

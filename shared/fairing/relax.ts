/**
 * Moves a row until curvature runs on through its matched knots, as near to its marks as it can. The jumps weigh
 * little at first and more with each round: closed at once, they throw the row far off.
 */
import { norm } from "../geometry/cubic";
import type { Workspace } from "../modes/fewest-points/solver/workspace";
import type { Steps } from "../steps";
import { Energy } from "./energy";
import { measure } from "./marks";
import { isLoose, type Row } from "./rows";
import { END, END_HANDLE, START_HANDLE } from "./slopes";

const MOST_RELAXING_ROUNDS = 24;
/** The weight of the jumps: at first, at first if they are small, by what factor it grows, and at most. */
const FIRST_WEIGHT = 0.005;
const WARM_WEIGHT = 1;
const WEIGHT_GROWTH = 3;
const FULL_WEIGHT = 10;
/** Closing a jump this small hardly moves the row, and one of the next size is closed. */
const SMALL_JUMP = 0.2;
const CLOSED_JUMP = 1e-6;
const CLOSING_WEIGHT = 1e7;
const MOST_CLOSING_ROUNDS = 6;
/** Between marks the error is a little larger, so they aim below 1. */
const GOOD_ERROR = 0.95;
/** A round that leaves this share of the energy has stalled. Below the next error, a higher power may still help. */
const STALLED_SHARE = 0.95;
const NEAR_MISS = 1.25;
const MOST_SHARPNESS = 4;
/** A row this far off when the jumps weigh this much does not come back. */
const LOST_ERROR = 2;
const TELLING_WEIGHT = 0.3;
/** The most that a step turns a knot, in radians, or changes the logarithm of a handle or of a chord. */
const LONGEST_STRIDE = 0.5;
/** The shares of a step that are tried. Each failure raises the damping, and a success at once lowers it. */
const SHARES = [1, 0.35, 0.12, 0.04];
const MORE_CAUTION = 3;
const LESS_CAUTION = 0.5;
/** A round costs about as much for each part as visiting this many samples. */
const WORK_PER_PART = 50;

/** Returns the largest error of the marks. Above 1, the jumps may still be open. */
export function* relax(row: Row, workspace: Workspace): Steps<number> {
  const relaxation = new Relaxation(row);
  for (let round = 1; round <= MOST_RELAXING_ROUNDS; round++) {
    if (workspace.isTiredAfter(WORK_PER_PART * row.length)) yield;
    if (!relaxation.goesOn(round)) break;
  }
  return relaxation.error < NEAR_MISS ? relaxation.closed() : relaxation.error;
}

class Relaxation {
  error: number;
  private readonly energy: Energy;
  private weight: number;
  private caution = 1;
  /** The unknowns before the last step, laid out as in the step. */
  private readonly before: number[] = [];

  constructor(private readonly row: Row) {
    this.energy = new Energy(row);
    this.error = measure(row);
    this.energy.measure();
    this.weight = this.energy.jump < SMALL_JUMP / 2 ? WARM_WEIGHT : FIRST_WEIGHT;
  }

  /** Takes one step, and says whether another is of use. */
  goesOn(round: number): boolean {
    const { energy, weight } = this;
    const step = energy.step(weight, 1, this.caution);
    const before = energy.rest + weight * energy.jumpSquares;
    const longest = this.begin(step);
    let now = Infinity;
    for (let i = 0; i < SHARES.length && !(now < before); i++) {
      this.move(step, SHARES[i] * longest);
      this.error = measure(this.row);
      energy.measure();
      now = energy.rest + weight * energy.jumpSquares;
      this.caution *= !(now < before) ? MORE_CAUTION : i === 0 ? LESS_CAUTION : 1;
    }
    if (round > 1 && this.error < GOOD_ERROR && energy.jump < SMALL_JUMP) return false;
    if (weight >= TELLING_WEIGHT && !(this.error < LOST_ERROR)) return false;
    this.weight = Math.min(FULL_WEIGHT, weight * WEIGHT_GROWTH);
    if (weight < FULL_WEIGHT || now < STALLED_SHARE * before) return true;
    return this.error < NEAR_MISS && energy.sharpness++ < MOST_SHARPNESS;
  }

  /** Closes what is left of the jumps by Newton's method, and returns the error. */
  closed(): number {
    const { energy } = this;
    for (let round = 0; round < MOST_CLOSING_ROUNDS && energy.jump > CLOSED_JUMP; round++) {
      const step = energy.step(CLOSING_WEIGHT, 0, 1);
      this.move(step, this.begin(step));
      energy.measure();
    }
    return measure(this.row);
  }

  /** Notes where the row is. Returns the share of the step over which the linear model holds. */
  private begin(step: Float64Array): number {
    const { row, before } = this;
    let stride = LONGEST_STRIDE;
    before[0] = before[1] = before[2] = 0;
    for (let i = 0, at = 0; i < row.length; i++, at += END) {
      const { startHandle, endHandle, end, size } = row[i];
      before[at + START_HANDLE] = startHandle;
      before[at + END_HANDLE] = endHandle;
      before[at + END] = end.x;
      before[at + END + 1] = end.y;
      before[at + END + 2] = end.arriving;
      const stretch = (2 * norm(step[at + END] - step[at], step[at + END + 1] - step[at + 1])) / size;
      const handles = Math.max(Math.abs(step[at + START_HANDLE]), Math.abs(step[at + END_HANDLE]));
      stride = Math.max(stride, stretch, handles, Math.abs(step[at + END + 2]));
    }
    return LONGEST_STRIDE / stride;
  }

  private move(step: Float64Array, share: number): void {
    const { row, before } = this;
    for (let i = 0, at = 0; i < row.length; i++, at += END) {
      const part = row[i];
      part.startHandle = before[at + START_HANDLE] * Math.exp(share * step[at + START_HANDLE]);
      part.endHandle = before[at + END_HANDLE] * Math.exp(share * step[at + END_HANDLE]);
      if (isLoose(row, i + 1)) {
        part.end.x = before[at + END] + share * step[at + END];
        part.end.y = before[at + END + 1] + share * step[at + END + 1];
        part.end.arriving = part.end.leaving = before[at + END + 2] + share * step[at + END + 2];
      }
      part.update();
    }
  }
}

/**
 * What a row is moved to lower: the errors of its marks, the jumps at its matched knots, and a little for unfairness.
 *
 * A jump is measured as the difference of the curvatures times the two handles. That is a length, and is linear in
 * the control points while the handles keep their ratio, so it can be followed even across an inflection.
 */
import { Skyline } from "../numeric/skyline";
import { peakAt } from "./bending";
import { isLoose, isRing, partAt, type Row } from "./rows";
import { END, END_HANDLE, Slopes, START_HANDLE, UNKNOWNS } from "./slopes";
import type { Part } from "./spline";

/** An error counts by its square, with this weight, and from about the knee by a high power: the largest decides. */
const SQUARE_WEIGHT = 0.1;
const KNEE = 0.65;
/** The share of that power's second derivative that a step reckons with. The whole makes steps timid. */
const BOLDNESS = 0.6;
/** The third derivative, squared and over the size. It picks the even one of the many curves that fit alike. */
const JERK_WEIGHT = 3e-4;
/** A handle below this share of its part hides a corner, and is pushed back. One that came so may shrink a little. */
const SHORT_HANDLE = 0.1;
const SHORTER = 0.95;
/** A part that had a spike is pushed down to this share of its ceiling, with this weight. */
const BELOW_CEILING = 0.85;
const SPIKE_WEIGHT = 10;
/** The model of the errors holds over a move of about √(error × size), and that of curvature over a share of a handle. */
const ERROR_DAMPING = 0.05;
const LEAST_ERROR = 0.05;
const HANDLE_DAMPING = 0.03;
const PLACE_DAMPING = 0.3;

export class Energy {
  /** Errors count by the power 2 + 4 × sharpness. */
  sharpness = 1;
  /** As last measured: all but the jumps, the sum of the jumps' squares, and the largest jump. */
  rest = 0;
  jumpSquares = 0;
  jump = 0;
  private readonly system: Skyline;
  private readonly slopes = new Slopes();
  private readonly others = new Slopes();
  /** By handle: the share of its part below which it is short. */
  private readonly shortest: number[] = [];
  /** While a step is sought: the weight of the jumps, and whether the rest pulls (1) or only resists (0). */
  private isGathering = false;
  private jumpWeight = 0;
  private pull = 0;

  constructor(private readonly row: Row) {
    const count = END * (row.length - 1) + UNKNOWNS;
    const firsts: number[] = [];
    for (let unknown = 0; unknown < count; unknown++) {
      // An unknown meets those of its own parts and, through a jump, those of the part before.
      const part = Math.floor((unknown - START_HANDLE) / END);
      firsts.push(isRing(row) && unknown >= count - UNKNOWNS ? 0 : END * Math.max(0, part - 1));
    }
    this.system = new Skyline(firsts);
    for (const { startHandle, endHandle, size } of row) {
      for (const handle of [startHandle, endHandle])
        this.shortest.push(Math.min(SHORT_HANDLE, (SHORTER * handle) / size));
    }
  }

  /** The marks must have been measured. */
  measure(): void {
    this.isGathering = false;
    this.visit(0);
  }

  /** The Gauss–Newton step for each unknown. With a `pull` of 0 it only closes the jumps, changing little else. */
  step(jumpWeight: number, pull: number, caution: number): Float64Array {
    this.isGathering = true;
    this.jumpWeight = jumpWeight;
    this.pull = pull;
    this.system.clear();
    this.visit(caution);
    this.system.solve();
    return this.system.values;
  }

  private visit(caution: number): void {
    const { row } = this;
    this.rest = this.jumpSquares = this.jump = 0;
    for (let i = 0; i < row.length; i++) {
      const part = row[i];
      this.slopes.allow(isLoose(row, i), isLoose(row, i + 1));
      const weight = this.addMarks(part, END * i);
      if (this.isGathering) this.addDamping(part, END * i, weight, caution);
      this.addJerk(part, END * i);
      this.addShortHandle(part, END * i, START_HANDLE, part.startHandle, this.shortest[2 * i]);
      this.addShortHandle(part, END * i, END_HANDLE, part.endHandle, this.shortest[2 * i + 1]);
      if (part.ceiling < Infinity) this.addSpike(part, END * i);
      if (part.start.isMatched) {
        if (i > 0 || isRing(row)) this.addJump((i || row.length) - 1, i);
        else this.addEdge(i, 0, partAt(row, -1) as Part);
      }
      if (i + 1 === row.length && part.end.isMatched && !isRing(row)) this.addEdge(i, 1, partAt(row, i + 1) as Part);
    }
  }

  /** Returns the sum of their weights. */
  private addMarks(part: Part, at: number): number {
    const { sharpness, slopes, system } = this;
    const { marks } = part;
    const perLimit = 1 / (part.origin.limit * part.origin.limit);
    const perKnee = perLimit / (KNEE * KNEE);
    let energy = 0;
    let total = 0;
    for (let i = 0; i < marks.length; i++) {
      const { t, normalX, normalY, error, share } = marks[i];
      const square = error * error * perKnee;
      let steep = square * square;
      for (let k = 1; k < sharpness; k++) steep *= square * square;
      energy += share * error * error * (SQUARE_WEIGHT + steep / (2 * sharpness + 1));
      if (!this.isGathering) continue;
      const weight = SQUARE_WEIGHT + BOLDNESS * (4 * sharpness + 1) * steep;
      slopes.setForPlace(part, t, normalX, normalY);
      system.addRow(
        at,
        slopes.values,
        (this.pull * error * (SQUARE_WEIGHT + steep)) / weight,
        share * weight * perLimit,
      );
      total += share * weight * perLimit;
    }
    this.rest += energy * perLimit;
    return total;
  }

  private addDamping({ size, error, startHandle, endHandle }: Part, at: number, weight: number, caution: number): void {
    const perLength = (ERROR_DAMPING * weight * (error + LEAST_ERROR)) / size;
    for (let unknown = 0; unknown < UNKNOWNS; unknown++) {
      const handle = unknown <= START_HANDLE ? startHandle : endHandle;
      const isPlace = unknown % END < 2;
      const damping = isPlace
        ? perLength + PLACE_DAMPING / (size * size)
        : HANDLE_DAMPING + perLength * handle * handle;
      this.system.pull(at + unknown, 0, caution * damping);
    }
  }

  /** Counts an error whose slopes have been set. */
  private ask(at: number, error: number, weight: number): void {
    this.rest += weight * error * error;
    if (this.isGathering) this.system.addRow(at, this.slopes.values, this.pull * error, weight);
  }

  private addJerk(part: Part, at: number): void {
    const weight = JERK_WEIGHT / part.size;
    if (this.isGathering) this.slopes.set(part, 2, 0, 3, 0, -3, 0);
    this.ask(at, part.powers[3], weight);
    if (this.isGathering) this.slopes.set(part, 0, 2, 0, 3, 0, -3);
    this.ask(at, part.powers[7], weight);
  }

  private addShortHandle(part: Part, at: number, unknown: number, handle: number, shortest: number): void {
    const { size, start, end } = part;
    if (handle >= shortest * size) return;
    const { values } = this.slopes;
    const byChord = 2 / (3 * size * part.chord + 1e-12);
    this.slopes.set(part, byChord * (end.x - start.x), byChord * (end.y - start.y), 0, 0, 0, 0);
    values[START_HANDLE] = -part.startHandle / (2 * size);
    values[END_HANDLE] = -part.endHandle / (2 * size);
    values[unknown]++;
    this.ask(at, Math.log(handle / (shortest * size)), 1);
  }

  private addSpike(part: Part, at: number): void {
    const t = peakAt(part);
    const curvature = part.curvatureAt(t);
    const excess = Math.log(Math.abs(curvature) / (BELOW_CEILING * part.ceiling));
    if (!(excess > 0)) return;
    this.slopes.setForCurvature(part, t, 1 / curvature);
    this.ask(at, excess, SPIKE_WEIGHT);
  }

  private counted(jump: number): boolean {
    this.jumpSquares += jump * jump;
    this.jump = Math.max(this.jump, Math.abs(jump));
    return this.isGathering;
  }

  /** Between two parts of the row. */
  private addJump(i: number, j: number): void {
    const { row, slopes, others } = this;
    const scale = row[i].endHandle * row[j].startHandle;
    const jump = scale * (row[j].curvatureAt(0) - row[i].curvatureAt(1));
    if (!this.counted(jump)) return;
    others.allow(isLoose(row, i), isLoose(row, i + 1));
    others.setForCurvature(row[i], 1, -scale);
    others.values[END_HANDLE] += jump;
    slopes.setForCurvature(row[j], 0, scale);
    slopes.values[START_HANDLE] += jump;
    this.system.addLink(END * i, others.values, END * j, slopes.values, jump, this.jumpWeight);
  }

  /** Between the row, at t = 0 or 1 of a part, and the part beyond it. */
  private addEdge(i: number, t: number, beyond: Part): void {
    const part = this.row[i];
    const scale = (t === 0 ? part.startHandle : part.endHandle) ** 2;
    const jump = scale * (part.curvatureAt(t) - beyond.curvatureAt(1 - t));
    if (!this.counted(jump)) return;
    this.slopes.setForCurvature(part, t, scale);
    this.slopes.values[START_HANDLE + t] += 2 * jump;
    this.system.addRow(END * i, this.slopes.values, jump, this.jumpWeight);
  }
}

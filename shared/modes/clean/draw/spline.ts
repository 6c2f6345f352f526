/**
 * Fits a G1 cubic spline to samples by Levenberg-Marquardt, over the knots, their tangents and the handle lengths. The
 * error is the distance along the normal at each sample's nearest point. The caller chooses the knots.
 */
import { type Cubic, norm } from "../../../geometry/cubic";
import { FlatCubics } from "../../../geometry/flat-cubics";
import { Projection } from "../../../geometry/projection";
import { clamp } from "../../../numeric/clamp";
import { Residuals, Skyline } from "../../../numeric/skyline";
import { RIGHT_ANGLE } from "../../../path/path";
import { BALANCE_WEIGHT, MOST_PER_CUBIC, MOST_STEPS, RESOLUTION, SHORTEST_HANDLE } from "../parameters";
import type { Sample } from "../read/samples";
import { exactCos } from "../support";

/** A point of the spline, with the cubic that starts there. */
export interface SplineKnot {
  x: number;
  y: number;
  angle: number;
  /** The first sample of its cubic. */
  first: number;
  handleOut: number;
  /** The handle at the other end of its cubic. */
  handleIn: number;
  /** The largest distance of a sample from its cubic. */
  error: number;
  /** It moves along its direction, across it, or both. */
  readonly slides: boolean;
  readonly shifts: boolean;
  readonly turns: boolean;
}

/** Unknowns for each knot: along, across, direction, and the two handles of its cubic. */
const STRIDE = 5;
/** The fit ends when its next step promises less than this share of the squared error. */
const SETTLED_GAIN = 0.04;
/** The handle of a quarter ellipse, as a share of the half axis along it. */
const QUARTER_HANDLE = (4 / 3) * Math.tan(Math.PI / 8);

export function copyOf(knot: SplineKnot): SplineKnot {
  const { x, y, angle, first, handleOut, handleIn, error, slides, shifts, turns } = knot;
  return { x, y, angle, first, handleOut, handleIn, error, slides, shifts, turns };
}

export function cubicBetween(a: SplineKnot, b: SplineKnot): Cubic {
  const [outX, outY] = [a.handleOut * exactCos(a.angle), a.handleOut * exactCos(a.angle - RIGHT_ANGLE)];
  const [inX, inY] = [a.handleIn * exactCos(b.angle), a.handleIn * exactCos(b.angle - RIGHT_ANGLE)];
  return [a.x, a.y, a.x + outX, a.y + outY, b.x - inX, b.y - inY, b.x, b.y];
}

/** Gives a cubic the handles of the conic between its ends, or a third of the chord where it has an inflection. */
function balancedHandles(a: SplineKnot, b: SplineKnot): { out: number; into: number } {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const chord = norm(dx, dy);
  const before = dy * Math.cos(a.angle) - dx * Math.sin(a.angle);
  const after = dx * Math.sin(b.angle) - dy * Math.cos(b.angle);
  const cos = Math.cos(b.angle - a.angle);
  const even = (2 * chord) / 3 / (1 + Math.sqrt((1 + cos) / 2));
  const share = before * after > 0 && cos > -0.5 ? clamp(after / (before + after), 0.3, 0.7) : 0.5;
  return { out: 2 * share * even, into: 2 * (1 - share) * even };
}

const CURVE = new FlatCubics(1);
const FEET = new Projection(MOST_PER_CUBIC);
const ERRORS = new Residuals(STRIDE + 3, MOST_PER_CUBIC);
/** By the number of cubics: the equations to work on, and those of the last step that held. */
const SYSTEMS: { readonly system: Skyline; readonly held: Skyline }[] = [];

function systemsFor(cubics: number): (typeof SYSTEMS)[number] {
  if (SYSTEMS[cubics]) return SYSTEMS[cubics];
  const firsts = Array.from({ length: STRIDE * cubics + 3 }, (_, i) =>
    Math.max(0, i - (i % STRIDE) - (i % STRIDE < 3 ? STRIDE : 0)),
  );
  return (SYSTEMS[cubics] = { system: new Skyline(firsts), held: new Skyline(firsts) });
}

export class Spline {
  /** By sample: the length of the way to it, and its parameter on its cubic. */
  readonly arcLengths: Float64Array;
  private readonly parameters: Float64Array;

  readonly knots: SplineKnot[] = [];

  /** Samples within `margin` of either end are not held against the fit. */
  constructor(
    readonly samples: readonly Sample[],
    private readonly margin = 0,
  ) {
    this.arcLengths = new Float64Array(samples.length);
    this.parameters = new Float64Array(samples.length);
    for (let i = 1; i < samples.length; i++) {
      this.arcLengths[i] =
        this.arcLengths[i - 1] + norm(samples[i].x - samples[i - 1].x, samples[i].y - samples[i - 1].y);
    }
  }

  /** Whether a cubic has samples enough, and length enough, to be two. */
  maySplit(index: number): boolean {
    const [from, to] = [this.knots[index].first, this.knots[index + 1].first - 1];
    return to > from && this.arcLengths[to] - this.arcLengths[from] > RESOLUTION;
  }

  /** Gives a cubic balanced handles, and its samples parameters by chord length. */
  reset(index: number): void {
    const { arcLengths, parameters } = this;
    const [a, b] = [this.knots[index], this.knots[index + 1]];
    ({ out: a.handleOut, into: a.handleIn } = balancedHandles(a, b));
    const [start, end] = [arcLengths[a.first], arcLengths[Math.min(b.first, arcLengths.length - 1)]];
    for (let i = a.first; i < b.first; i++) parameters[i] = (arcLengths[i] - start) / (end - start || 1);
  }

  /** Improves the cubics between two knots. Those two stay, unless they end the spline. */
  relax(from: number, to: number): void {
    const { knots } = this;
    const { system, held } = systemsFor(to - from);
    let cost = this.measure(from, to, system);
    for (let step = 0, damping = 1e-3; step < MOST_STEPS && damping < 100; step++) {
      held.copy(system);
      system.damp(damping);
      if (system.solve() < SETTLED_GAIN * cost + 1e-5) break;
      const saved = knots.slice(from, to + 1).map(copyOf);
      this.move(from, to, system.values);
      const next = this.measure(from, to, system);
      if (next <= cost) {
        cost = next;
        damping /= 3;
      } else {
        saved.forEach((knot, i) => (knots[from + i] = knot));
        system.copy(held);
        damping *= 30;
      }
    }
    for (let k = from; k < to; k++) this.findError(knots[k], knots[k + 1]);
  }

  /** Makes a cubic a true quarter of an ellipse, if that takes it no further than `limit` from its samples. */
  tryEllipse(index: number, limit: number): void {
    const [a, b] = [this.knots[index], this.knots[index + 1]];
    if (Math.abs(Math.cos(b.angle - a.angle)) > 1e-6) return;
    const halfAxis = (angle: number): number => (b.x - a.x) * Math.cos(angle) + (b.y - a.y) * Math.sin(angle);
    const quarter = copyOf(a);
    quarter.handleOut = QUARTER_HANDLE * halfAxis(a.angle);
    quarter.handleIn = QUARTER_HANDLE * halfAxis(b.angle);
    this.findError(quarter, b);
    if (quarter.handleOut > 0 && quarter.handleIn > 0 && quarter.error <= limit) this.knots[index] = quarter;
  }

  private isLoose(index: number, from: number, to: number): boolean {
    return (index > from || index === 0) && (index < to || this.knots[index].first === this.samples.length);
  }

  private move(from: number, to: number, values: Float64Array): void {
    const { knots, samples, parameters } = this;
    for (let k = from; k <= to; k++) {
      const knot = knots[k];
      const at = STRIDE * (k - from);
      const cos = exactCos(knot.angle);
      const sin = exactCos(knot.angle - RIGHT_ANGLE);
      knot.x += values[at] * cos - values[at + 1] * sin;
      knot.y += values[at] * sin + values[at + 1] * cos;
      knot.angle += values[at + 2];
      if (k === from) continue;
      const last = knots[k - 1];
      const chord = norm(knot.x - last.x, knot.y - last.y);
      const shortest = SHORTEST_HANDLE * chord;
      last.handleOut = clamp(last.handleOut + values[at - 2], shortest, chord - shortest);
      last.handleIn = clamp(last.handleIn + values[at - 1], shortest, chord - shortest);
      if (k === to) continue;
      const ahead = (i: number): number => (samples[i].x - knot.x) * cos + (samples[i].y - knot.y) * sin;
      while (knot.first > last.first + 1 && ahead(knot.first - 1) > 0) parameters[--knot.first] = 0;
      while (knot.first < knots[k + 1].first - 1 && ahead(knot.first) < 0) parameters[knot.first++] = 1;
    }
  }

  /** Fills in the normal equations, from an even subset of the samples, and returns the squared error. */
  private measure(from: number, to: number, system: Skyline): number {
    const { knots } = this;
    system.clear();
    let cost = 0;
    for (let k = from; k < to; k++) {
      const a = knots[k];
      const b = knots[k + 1];
      const at = STRIDE * (k - from);
      cost += this.gatherErrors(a, b, this.isLoose(k, from, to), this.isLoose(k + 1, from, to));
      system.addRows(at, ERRORS);
      const { out, into } = balancedHandles(a, b);
      system.pull(at + 3, out - a.handleOut, BALANCE_WEIGHT);
      system.pull(at + 4, into - a.handleIn, BALANCE_WEIGHT);
      cost += BALANCE_WEIGHT * ((out - a.handleOut) ** 2 + (into - a.handleIn) ** 2);
    }
    return cost;
  }

  /** Sets the largest distance of all its samples from a cubic. */
  private findError(a: SplineKnot, b: SplineKnot): void {
    const { samples, parameters } = this;
    CURVE.set(0, cubicBetween(a, b));
    const startMargin = a.first === 0 ? this.margin : 0;
    const endMargin = b.first === samples.length ? this.margin : 0;
    let worst = 0;
    for (let i = a.first, t = 0; i < b.first; i++) {
      const { x, y } = samples[i];
      t = parameters[i] = CURVE.foot(0, x, y, Math.max(t, parameters[i]), 0, 1);
      CURVE.evaluate(0, t);
      if (norm(CURVE.x - a.x, CURVE.y - a.y) < startMargin || norm(CURVE.x - b.x, CURVE.y - b.y) < endMargin) continue;
      worst = Math.max(worst, (CURVE.x - x) ** 2 + (CURVE.y - y) ** 2);
    }
    a.error = Math.sqrt(worst);
  }

  /** Puts the errors of one cubic into `ERRORS`, and returns the sum of their squares. */
  private gatherErrors(a: SplineKnot, b: SplineKnot, isALoose: boolean, isBLoose: boolean): number {
    const { samples, parameters } = this;
    const { cells } = ERRORS;
    const cosA = Math.cos(a.angle);
    const sinA = Math.sin(a.angle);
    const cosB = Math.cos(b.angle);
    const sinB = Math.sin(b.angle);
    CURVE.setAxis(0, 0, a.x, a.handleOut * cosA, a.handleIn * cosB, b.x);
    CURVE.setAxis(0, 1, a.y, a.handleOut * sinA, a.handleIn * sinB, b.y);
    const stride = Math.ceil((b.first - a.first) / MOST_PER_CUBIC);
    let cost = 0;
    const first = Math.ceil(a.first / stride) * stride;
    ERRORS.count = 0;
    for (let i = first; i < b.first; i += stride) {
      FEET.xs[ERRORS.count] = samples[i].x;
      FEET.ys[ERRORS.count] = samples[i].y;
      FEET.feet[ERRORS.count++] = parameters[i];
    }
    FEET.project(CURVE, 1, 0, ERRORS.count, false);
    for (let n = 0, i = first; n < ERRORS.count; n++, i += stride) {
      const t = (parameters[i] = FEET.feet[n]);
      const root = Math.sqrt(stride * samples[i].weight);
      const nx = root * FEET.normalXs[n];
      const ny = root * FEET.normalYs[n];
      const u = 1 - t;
      const out = 3 * t * u * u;
      const into = 3 * t * t * u;
      const alongA = nx * cosA + ny * sinA;
      const acrossA = ny * cosA - nx * sinA;
      const alongB = nx * cosB + ny * sinB;
      const acrossB = ny * cosB - nx * sinB;
      const at = (ERRORS.unknowns + 1) * n;
      cells[at] = isALoose && a.slides ? (u * u * u + out) * alongA : 0;
      cells[at + 1] = isALoose && a.shifts ? (u * u * u + out) * acrossA : 0;
      cells[at + 2] = isALoose && a.turns ? out * a.handleOut * acrossA : 0;
      cells[at + 3] = out * alongA;
      cells[at + 4] = -into * alongB;
      cells[at + 5] = isBLoose && b.slides ? (t * t * t + into) * alongB : 0;
      cells[at + 6] = isBLoose && b.shifts ? (t * t * t + into) * acrossB : 0;
      cells[at + 7] = isBLoose && b.turns ? -into * a.handleIn * acrossB : 0;
      cells[at + 8] = root * FEET.errors[n];
      cost += cells[at + 8] * cells[at + 8];
    }
    return cost;
  }
}

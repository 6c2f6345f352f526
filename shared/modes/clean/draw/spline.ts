/**
 * Fits a G1 cubic spline to samples by Levenberg-Marquardt, over the knots, their tangents and the handle lengths. The
 * error is the distance along the normal at each sample's nearest point. The caller chooses the knots.
 */
import { type Cubic, norm } from "../../../geometry/cubic";
import { FlatCubics } from "../../../geometry/flat-cubics";
import type { Vector } from "../../../geometry/point";
import { clamp } from "../../../numeric/clamp";
import { Skyline } from "../../../numeric/skyline";
import { MOST_STEPS, RESOLUTION } from "../parameters";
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
  /** The place toward which it is pulled while it slides. */
  readonly home?: Vector;
}

/** Unknowns for each knot: along, across, direction, and the two handles of its cubic. */
const STRIDE = 5;
/** A step that gains less than this share of the squared error is the last. */
const SETTLED_GAIN = 0.08;
/**
 * Weights, against 1 for a sample, that pull a handle to its balanced length and a knot to its home. They decide only
 * where the samples do not.
 */
const BALANCE_WEIGHT = 0.0002;
const HOME_WEIGHT = 0.005;
/** Handles stay between these shares of the chord, so that no cubic has a hidden corner or a loop. */
const SHORTEST_HANDLE = 0.08;
const LONGEST_HANDLE = 0.95;
/** The handle of a quarter ellipse, as a share of the half axis along it. */
const QUARTER_HANDLE = (4 / 3) * Math.tan(Math.PI / 8);
/** The samples of a cubic that a step uses. More make it slower and no better. The final error is measured on all. */
const MOST_SAMPLES_PER_CUBIC = 16;

export function copyOf(knot: SplineKnot): SplineKnot {
  const { x, y, angle, first, handleOut, handleIn, error, slides, shifts, turns, home } = knot;
  return { x, y, angle, first, handleOut, handleIn, error, slides, shifts, turns, home };
}

export function cubicBetween(a: SplineKnot, b: SplineKnot): Cubic {
  const [outX, outY] = [a.handleOut * exactCos(a.angle), a.handleOut * exactCos(a.angle - Math.PI / 2)];
  const [inX, inY] = [a.handleIn * exactCos(b.angle), a.handleIn * exactCos(b.angle - Math.PI / 2)];
  return [a.x, a.y, a.x + outX, a.y + outY, b.x - inX, b.y - inY, b.x, b.y];
}

/** Gives a cubic the handles of the conic between its ends, or a third of the chord where it has an inflection. */
export function balancedHandles(a: SplineKnot, b: SplineKnot): [number, number] {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const chord = norm(dx, dy);
  const before = dy * Math.cos(a.angle) - dx * Math.sin(a.angle);
  const after = dx * Math.sin(b.angle) - dy * Math.cos(b.angle);
  const cos = Math.cos(b.angle - a.angle);
  const even = (2 * chord) / 3 / (1 + Math.sqrt((1 + cos) / 2));
  const share = before * after > 0 && cos > -0.5 ? clamp(after / (before + after), 0.3, 0.7) : 0.5;
  return [2 * share * even, 2 * (1 - share) * even];
}

const CURVE = new FlatCubics(1);
const JACOBIAN = new Float64Array(8);
const SYSTEMS: Skyline[] = [];

function systemFor(cubics: number): Skyline {
  SYSTEMS[cubics] ??= new Skyline(
    Array.from({ length: STRIDE * cubics + 3 }, (_, i) =>
      Math.max(0, i - (i % STRIDE) - (i % STRIDE < 3 ? STRIDE : 0)),
    ),
  );
  return SYSTEMS[cubics];
}

export class Spline {
  /** By sample: the length of the way to it, and its parameter on its cubic. */
  readonly arcLengths: Float64Array;
  private readonly parameters: Float64Array;

  readonly knots: SplineKnot[] = [];

  constructor(readonly samples: readonly Sample[]) {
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
    [a.handleOut, a.handleIn] = balancedHandles(a, b);
    const [start, end] = [arcLengths[a.first], arcLengths[Math.min(b.first, arcLengths.length - 1)]];
    for (let i = a.first; i < b.first; i++) parameters[i] = (arcLengths[i] - start) / (end - start || 1);
  }

  /** Improves the cubics between two knots. Those two stay, unless they end the spline. */
  relax(from: number, to: number): void {
    const { knots } = this;
    const system = systemFor(to - from);
    let cost = this.measure(from, to, system);
    for (let step = 0, damping = 1e-4; step < MOST_STEPS && damping < 100; step++) {
      const saved = knots.slice(from, to + 1).map(copyOf);
      system.damp(damping);
      system.solve();
      this.move(from, to, system.values);
      const next = this.measure(from, to, system);
      if (next <= cost) {
        if (cost - next < SETTLED_GAIN * cost + 1e-5 && damping < 0.01) break;
        cost = next;
        damping /= 8;
      } else {
        saved.forEach((knot, i) => (knots[from + i] = knot));
        cost = this.measure(from, to, system);
        damping *= 30;
      }
    }
    this.measure(from, to);
  }

  /** Makes a cubic a true quarter of an ellipse, if that takes it no further than `limit` from its samples. */
  tryEllipse(index: number, limit: number): void {
    const [a, b] = [this.knots[index], this.knots[index + 1]];
    if (Math.abs(Math.cos(b.angle - a.angle)) > 1e-6) return;
    const halfAxis = (angle: number): number => (b.x - a.x) * Math.cos(angle) + (b.y - a.y) * Math.sin(angle);
    const quarter = copyOf(a);
    quarter.handleOut = QUARTER_HANDLE * halfAxis(a.angle);
    quarter.handleIn = QUARTER_HANDLE * halfAxis(b.angle);
    this.measureCubic(quarter, b, false, false, 0);
    if (quarter.handleOut > 0 && quarter.handleIn > 0 && quarter.error <= limit) this.knots[index] = quarter;
  }

  private isLoose(index: number, from: number, to: number): boolean {
    return (index > from || index === 0) && (index < to || this.knots[index].first === this.samples.length);
  }

  private move(from: number, to: number, values: Float64Array): void {
    const { knots, samples, parameters } = this;
    for (let k = from; k <= to; k++) {
      const [knot, at] = [knots[k], STRIDE * (k - from)];
      const [cos, sin] = [exactCos(knot.angle), exactCos(knot.angle - Math.PI / 2)];
      knot.x += values[at] * cos - values[at + 1] * sin;
      knot.y += values[at] * sin + values[at + 1] * cos;
      knot.angle += values[at + 2];
      if (k === from) continue;
      const last = knots[k - 1];
      const chord = norm(knot.x - last.x, knot.y - last.y);
      last.handleOut = clamp(last.handleOut + values[at - 2], SHORTEST_HANDLE * chord, LONGEST_HANDLE * chord);
      last.handleIn = clamp(last.handleIn + values[at - 1], SHORTEST_HANDLE * chord, LONGEST_HANDLE * chord);
      if (k === to) continue;
      const ahead = (i: number): number => (samples[i].x - knot.x) * cos + (samples[i].y - knot.y) * sin;
      while (knot.first > last.first + 1 && ahead(knot.first - 1) > 0) parameters[--knot.first] = 0;
      while (knot.first < knots[k + 1].first - 1 && ahead(knot.first) < 0) parameters[knot.first++] = 1;
    }
  }

  /** The squared error. Given a system, it also fills in the normal equations, from an even subset of the samples. */
  private measure(from: number, to: number, system?: Skyline): number {
    const { knots } = this;
    system?.clear();
    let cost = 0;
    for (let k = from; k < to; k++) {
      const [a, b, at] = [knots[k], knots[k + 1], STRIDE * (k - from)];
      cost += this.measureCubic(a, b, this.isLoose(k, from, to), this.isLoose(k + 1, from, to), at, system);
      const [out, into] = balancedHandles(a, b);
      system?.pull(at + 3, out - a.handleOut, BALANCE_WEIGHT);
      system?.pull(at + 4, into - a.handleIn, BALANCE_WEIGHT);
      cost += BALANCE_WEIGHT * ((out - a.handleOut) ** 2 + (into - a.handleIn) ** 2);
    }
    for (let k = from; k <= to; k++) {
      const { home, x, y, angle } = knots[k];
      if (!home || !this.isLoose(k, from, to)) continue;
      const way = (home.x - x) * Math.cos(angle) + (home.y - y) * Math.sin(angle);
      system?.pull(STRIDE * (k - from), way, HOME_WEIGHT);
      cost += HOME_WEIGHT * way * way;
    }
    return cost;
  }

  private measureCubic(
    a: SplineKnot,
    b: SplineKnot,
    isALoose: boolean,
    isBLoose: boolean,
    at: number,
    system?: Skyline,
  ): number {
    const { samples, parameters } = this;
    const cosA = Math.cos(a.angle);
    const sinA = Math.sin(a.angle);
    const cosB = Math.cos(b.angle);
    const sinB = Math.sin(b.angle);
    CURVE.setAxis(0, 0, a.x, a.handleOut * cosA, a.handleIn * cosB, b.x);
    CURVE.setAxis(0, 1, a.y, a.handleOut * sinA, a.handleIn * sinB, b.y);
    const stride = system ? Math.ceil((b.first - a.first) / MOST_SAMPLES_PER_CUBIC) : 1;
    let cost = 0;
    let worst = 0;
    let t = 0;
    for (let i = Math.ceil(a.first / stride) * stride; i < b.first; i += stride) {
      const sample = samples[i];
      t = parameters[i] = CURVE.foot(0, sample.x, sample.y, system ? parameters[i] : Math.max(t, parameters[i]), 0, 1);
      CURVE.evaluate(0, t);
      const dx = CURVE.x - sample.x;
      const dy = CURVE.y - sample.y;
      worst = Math.max(worst, dx * dx + dy * dy);
      if (!system) continue;
      const speed = norm(CURVE.slopeX, CURVE.slopeY) || 1;
      const nx = -CURVE.slopeY / speed;
      const ny = CURVE.slopeX / speed;
      const u = 1 - t;
      const out = 3 * t * u * u;
      const into = 3 * t * t * u;
      const alongA = nx * cosA + ny * sinA;
      const acrossA = ny * cosA - nx * sinA;
      const alongB = nx * cosB + ny * sinB;
      const acrossB = ny * cosB - nx * sinB;
      JACOBIAN[0] = isALoose && a.slides ? (u * u * u + out) * alongA : 0;
      JACOBIAN[1] = isALoose && a.shifts ? (u * u * u + out) * acrossA : 0;
      JACOBIAN[2] = isALoose && a.turns ? out * a.handleOut * acrossA : 0;
      JACOBIAN[3] = out * alongA;
      JACOBIAN[4] = -into * alongB;
      JACOBIAN[5] = isBLoose && b.slides ? (t * t * t + into) * alongB : 0;
      JACOBIAN[6] = isBLoose && b.shifts ? (t * t * t + into) * acrossB : 0;
      JACOBIAN[7] = isBLoose && b.turns ? -into * a.handleIn * acrossB : 0;
      const error = dx * nx + dy * ny;
      system.addRow(at, JACOBIAN, error, stride * sample.weight);
      cost += stride * sample.weight * (t > 0 && t < 1 ? error * error : dx * dx + dy * dy);
    }
    a.error = Math.sqrt(worst);
    return cost;
  }
}

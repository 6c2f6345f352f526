/**
 * Lays one contour on another, or on itself, by point-to-line iterative closest points (ICP). That only refines a pose,
 * so the caller has to guess it to within a few tolerances.
 */
import { norm } from "../../../geometry/cubic";
import { distanceBetween, type Vector } from "../../../geometry/point";
import { clamp } from "../../../numeric/clamp";
import { Skyline } from "../../../numeric/skyline";
import { footOn } from "../../../path/foot";
import type { Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import type { Input } from "../input";
import {
  BLUR_RADIUS,
  EXACT_MISMATCH,
  LENGTH_SHARE,
  MOST_SHIFT,
  MOST_STEPS,
  NOISE_BOUND,
  SHAPE_PROBES,
  SNAP,
} from "../parameters";
import { Isometry } from "./isometry";

/** In tolerances. A point and its image may each shift, and a pose that is off by twice that is wrong. */
const ROUGH_MISMATCH = 4 * MOST_SHIFT;

/** Evenly spaced points of a contour, and the moments by which poses are guessed. */
export class ShapeDescriptor {
  /** Evenly spaced along the track. */
  readonly probes: Vector[] = [];
  readonly centre: Vector;
  /** The mean and the largest distance from the centre. */
  readonly spread: number;
  readonly reach: number;
  /** 1 if it runs toward larger angles, or else -1. */
  readonly winding: number;
  /** The direction of its third moment, which turns as the shape does. */
  readonly lean: number;
  readonly track: Track;

  constructor(readonly input: Input) {
    this.track = input.track;
    const { length } = this.track;
    const { probes } = this;
    while (probes.length < SHAPE_PROBES) probes.push(this.pointAt(((probes.length + 0.5) * length) / SHAPE_PROBES));
    const centre = { x: 0, y: 0 };
    let area = 0;
    probes.forEach((p, i) => {
      const next = probes[(i + 1) % SHAPE_PROBES];
      centre.x += p.x / SHAPE_PROBES;
      centre.y += p.y / SHAPE_PROBES;
      area = area + p.x * next.y - p.y * next.x;
    });
    let [sum, reach, momentX, momentY] = [0, 0, 0, 0];
    for (const p of probes) {
      const radius = distanceBetween(p, centre);
      sum += radius;
      reach = Math.max(reach, radius);
      momentX += (p.x - centre.x) * radius ** 2;
      momentY += (p.y - centre.y) * radius ** 2;
    }
    this.centre = centre;
    this.spread = sum / SHAPE_PROBES;
    this.reach = reach;
    this.lean = Math.atan2(momentY, momentX);
    this.winding = area < 0 ? -1 : 1;
  }

  pointAt(arcLength: number): Vector {
    this.track.moveTo(this.track.positionAt(arcLength));
    return { x: this.track.x, y: this.track.y };
  }

  /** How far along the track a point may be from where it is expected. */
  get drift(): number {
    return ROUGH_MISMATCH + (LENGTH_SHARE / 2) * this.track.length;
  }
}

/** The arc length s of one shape lies near `offset + way × s` on the other. */
export interface Pairing {
  readonly isometry: Isometry;
  readonly offset: number;
  readonly way: number;
}

export interface Registration extends Pairing {
  /** The largest distance that is left. */
  readonly worst: number;
}

const SYSTEM = new Skyline([0, 0, 0]);

/** Refines an isometry's translation and, if it `turns`, its angle. Nothing if the shapes differ by more than noise. */
export function* register(
  a: ShapeDescriptor,
  b: ShapeDescriptor,
  guess: Pairing,
  turns: boolean,
): Steps<Registration | undefined> {
  const { offset, way } = guess;
  const { probes } = a;
  const arcLengths = new Float64Array(probes.length).map(
    (_, i) => offset + (way * (i + 0.5) * b.track.length) / probes.length,
  );
  const noise = Math.max(a.input.noise, b.input.noise);
  let isometry = new Isometry(guess.isometry.angle, guess.isometry.flips, a.centre, guess.isometry.point(a.centre));
  for (let step = 0; ; step++) {
    const reach = step === 0 ? b.drift : ROUGH_MISMATCH;
    let [worst, squares] = [0, 0];
    SYSTEM.clear();
    for (let i = 0; i < probes.length; i++) {
      const image = isometry.point(probes[i]);
      const foot = footOn(b.track, image, arcLengths[i] - reach, arcLengths[i] + reach);
      if (foot.distance > ROUGH_MISMATCH) return undefined;
      arcLengths[i] = foot.arcLength;
      worst = Math.max(worst, foot.distance);
      squares += foot.distance ** 2;
      const speed = norm(foot.slopeX, foot.slopeY) || 1;
      const [nx, ny] = [-foot.slopeY / speed, foot.slopeX / speed];
      const lever = turns ? (image.x - isometry.to.x) * ny - (image.y - isometry.to.y) * nx : 0;
      SYSTEM.addRow(0, [nx, ny, lever], (image.x - foot.x) * nx + (image.y - foot.y) * ny, 1);
    }
    SYSTEM.pull(2, 0, 1);
    SYSTEM.damp(1e-3);
    SYSTEM.solve();
    const [dx, dy, turn] = SYSTEM.values;
    if (step === MOST_STEPS || norm(dx, dy) + Math.abs(turn) * a.reach < noise / 2) {
      const isAlike =
        worst <= clamp(BLUR_RADIUS * noise, SNAP, 2 * MOST_SHIFT) &&
        Math.sqrt(squares / probes.length) <= Math.max(EXACT_MISMATCH, NOISE_BOUND * noise);
      return isAlike ? { isometry, offset, way, worst } : undefined;
    }
    isometry = new Isometry(isometry.angle + turn, isometry.flips, a.centre, {
      x: isometry.to.x + dx,
      y: isometry.to.y + dy,
    });
    yield;
  }
}

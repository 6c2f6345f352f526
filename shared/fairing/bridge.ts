/**
 * Bridges a jump in curvature with one more cubic. The segments on both sides are cut back, and the bridge takes the
 * places, tangents and curvatures at their new ends: geometric Hermite interpolation, after de Boor, Höllig and Sabin.
 * That need not have a solution. The shorter the bridge, the less it strays.
 */
import { norm } from "../geometry/cubic";
import { ceilingOf } from "./bending";
import type { Guide } from "./guide";
import { lastOf, type SplineStretch } from "./stretches";
import { FairingKnot, SplineSegment } from "./spline";

export interface Bridge {
  /** The shares of their parameters that the segments before and after the knot give up. */
  readonly back: number;
  readonly ahead: number;
  readonly segment: SplineSegment;
}

/** What the two sides give up, as shares of the reach. A knot that has to stay is an end of its bridge. */
// prettier-ignore
const ONE_SIDED = [[1, 0], [0, 1]];
// prettier-ignore
const TWO_SIDED = [...ONE_SIDED, [1, 1], [1, 0.5], [0.5, 1], [1, 0.2], [0.2, 1]];
/** Newton's method starts from these handles, as shares of the chord. There are three solutions at most. */
// prettier-ignore
const GUESSES = [[0.35, 0.35], [0.1, 0.6], [0.6, 0.1]];
/** A start that has not converged after this many steps is dropped. */
const MOST_BRIDGE_STEPS = 12;
/** Outside these shares of the chord, one handle hides a corner, or the two together make a bump. */
const LEAST_HANDLE = 0.02;
const MOST_HANDLES = 1.6;
/** The intervals in which curvature is read to compare bridges. */
const PROFILE_STEPS = 10;

/** The fairest bridge that takes `reach` of the parameter on one side, and no more on the other. */
export function bridgeAt(knot: FairingKnot, reach: number): Bridge | undefined {
  const [a, b] = [knot.before as SplineSegment, knot.after as SplineSegment];
  const ceiling = ceilingOf(a, undefined, b);
  const flipsAtKnot = a.curvatureAt(1) * b.curvatureAt(0) < 0 ? 1 : 0;
  let best: Bridge | undefined;
  let least = Infinity;
  for (const shares of knot.isPinned ? ONE_SIDED : TWO_SIDED) {
    const [back, ahead] = [reach * shares[0], reach * shares[1]];
    if ((back > 0 && a.origin.isHeld) || (ahead > 0 && b.origin.isHeld)) continue;
    const [start, end] = [back > 0 ? knotOn(a, 1 - back) : knot, ahead > 0 ? knotOn(b, ahead) : knot];
    const [before, after] = [profileOf(a, 1 - back, 1), profileOf(b, 0, ahead)];
    for (const handles of handlesFor(start, end, a.curvatureAt(1 - back), b.curvatureAt(ahead))) {
      const segment = new SplineSegment(back > 0 ? a.origin : b.origin, start, end, handles[0], handles[1]);
      const { flips, peak, roughness } = profileOf(segment, 0, 1);
      const added = roughness - before.roughness - after.roughness;
      if (flips > before.flips + flipsAtKnot + after.flips || peak > ceiling || !(added < least)) continue;
      best = { back, ahead, segment };
      least = added;
    }
  }
  return best;
}

/** A first guess for relaxing, where no cubic interpolates: the end of the side that bends more, split off as it is. */
export function stubAt(knot: FairingKnot, reach: number): Bridge {
  const [a, b] = [knot.before as SplineSegment, knot.after as SplineSegment];
  const bendsMore = Math.abs(a.curvatureAt(1)) > Math.abs(b.curvatureAt(0));
  if (b.origin.isHeld || (bendsMore && !a.origin.isHeld)) {
    return { back: reach, ahead: 0, segment: portionOf(a, 1 - reach, 1, knotOn(a, 1 - reach), knot) };
  }
  return { back: 0, ahead: reach, segment: portionOf(b, 0, reach, knot, knotOn(b, reach)) };
}

function portionOf(
  segment: SplineSegment,
  from: number,
  to: number,
  start: FairingKnot,
  end: FairingKnot,
): SplineSegment {
  const third = (to - from) / 3;
  return new SplineSegment(segment.origin, start, end, third * segment.speedAt(from), third * segment.speedAt(to));
}

/** New segments for a stretch, with its bridges among them. */
export function bridged(
  stretch: SplineStretch,
  bridges: ReadonlyMap<FairingKnot, Bridge>,
  guide: Guide,
): SplineStretch {
  const segments: SplineSegment[] = [];
  for (const segment of stretch) {
    const [first, last] = [bridges.get(segment.start), bridges.get(segment.end)];
    const [head, tail] = [first?.ahead ? first : undefined, last?.back ? last : undefined];
    const [from, to] = [head?.ahead ?? 0, 1 - (tail?.back ?? 0)];
    const [start, end] = [head?.segment.end ?? segment.start, tail?.segment.start ?? segment.end];
    const rest = portionOf(segment, from, to, start, end);
    rest.lying(guide.positionOf(segment, from), guide.positionOf(segment, to));
    if (head?.back) lastOf(segments).to = rest.from;
    else if (head) segments.push(head.segment.copy().lying(segment.from, rest.from));
    segments.push(rest.copy());
    if (tail) segments.push(tail.segment.copy().lying(rest.to, segment.to));
  }
  return segments;
}

function knotOn(segment: SplineSegment, t: number): FairingKnot {
  segment.evaluate(0, t);
  const angle = Math.atan2(segment.slopeY, segment.slopeX);
  return new FairingKnot(segment.x, segment.y, angle, angle);
}

/** Roughness is the integral of the squared change of curvature along the curve. */
function profileOf(
  segment: SplineSegment,
  from: number,
  to: number,
): { roughness: number; peak: number; flips: number } {
  const step = (to - from) / PROFILE_STEPS;
  let last = segment.curvatureAt(from);
  const profile = { roughness: 0, peak: Math.abs(last), flips: 0 };
  for (let i = 1; i <= PROFILE_STEPS && step > 0; i++) {
    const curvature = segment.curvatureAt(from + i * step);
    profile.roughness += (curvature - last) ** 2 / (step * segment.speedAt(from + (i - 0.5) * step));
    profile.peak = Math.max(profile.peak, Math.abs(curvature));
    if (curvature * last < 0) profile.flips++;
    last = curvature;
  }
  return profile;
}

/** The lengths a and b that solve 3/2·κ₀·a² = u₀×D − b·u₀×u₁ and 3/2·κ₁·b² = D×u₁ − a·u₀×u₁, for the chord D. */
function handlesFor(start: FairingKnot, end: FairingKnot, first: number, last: number): number[][] {
  const chord = norm(end.x - start.x, end.y - start.y);
  const way = Math.atan2(end.y - start.y, end.x - start.x);
  const rise = Math.sin(way - start.leaving);
  const fall = Math.sin(end.arriving - way);
  const turn = Math.sin(end.arriving - start.leaving);
  const [p, q] = [1.5 * first * chord, 1.5 * last * chord];
  const found: number[][] = [];
  for (const guess of GUESSES) {
    for (let step = 0, a = guess[0], b = guess[1]; step < MOST_BRIDGE_STEPS; step++) {
      const f = p * a * a + b * turn - rise;
      const g = q * b * b + a * turn - fall;
      const determinant = 4 * p * q * a * b - turn * turn;
      const da = (2 * q * b * f - turn * g) / determinant;
      const db = (2 * p * a * g - turn * f) / determinant;
      a -= da;
      b -= db;
      if (!(Math.abs(da) + Math.abs(db) < 1e-7)) continue;
      const handle = a * chord;
      const isNew = found.every((other) => Math.abs(other[0] - handle) > 1e-4 * chord);
      if (isNew && Math.min(a, b) > LEAST_HANDLE && a + b < MOST_HANDLES) found.push([handle, b * chord]);
      break;
    }
  }
  return found;
}

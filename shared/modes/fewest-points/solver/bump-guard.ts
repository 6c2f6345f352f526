/** Refuses a cubic with a loop, crossing handles or a bump: more total turning to one side than the track has there. */
import { type Cubic, cubicSlopeAt, isLine, quadraticRoots, turnBetween } from "../../../geometry/cubic";
import { DEGREE } from "../../../path/path";
import type { Track } from "../../../path/track";
import type { Steps } from "../../../steps";

/** A cubic that turns farther curls up, and its handles are far from the curve they shape. */
const CURLING_TURN = 270 * DEGREE;
/** A cubic may turn to either side by this factor more than the track, and by this angle where it does not. */
const EXTRA_SHARE = 1.3;
const EXTRA_TURN = 7 * DEGREE;
/** Handles may pass each other by this share of the chord, as they do on any steep S. */
const MOST_OVERLAP = 0.5;

interface TurnsByWay {
  left: number;
  right: number;
}

/** How far a cubic turns to either side. */
function turningOf(c: Cubic): TurnsByWay {
  const turning = { left: 0, right: 0 };
  if (isLine(c)) return turning;
  // The curvature has the sign of a quadratic in t, whose roots are the inflections.
  const first = legsCross(c, 0, 2);
  const b = legsCross(c, 0, 4) - 2 * first;
  const a = legsCross(c, 2, 4) - b - first;
  const ends = quadraticRoots(a, b, first);
  ends.push(1 - INSIDE);
  let from = INSIDE;
  let angle = angleAt(c, from);
  for (const to of ends) {
    if (to <= from || to > 1 - INSIDE) continue;
    const t = (from + to) / 2;
    const isLeft = first + t * (b + t * a) > 0;
    const next = angleAt(c, to);
    const turn = isLeft ? turnBetween(angle, next) : turnBetween(next, angle);
    const whole = turn < -1e-3 ? turn + 2 * Math.PI : Math.abs(turn);
    if (isLeft) turning.left += whole;
    else turning.right += whole;
    from = to;
    angle = next;
  }
  return turning;
}

/** In t. This far inside the ends, a cubic with a zero handle has a direction too. */
const INSIDE = 1e-6;

/** The cross product of two legs of the control polygon. */
function legsCross(c: Cubic, i: number, j: number): number {
  return (c[i + 2] - c[i]) * (c[j + 3] - c[j + 1]) - (c[i + 3] - c[i + 1]) * (c[j + 2] - c[j]);
}

function angleAt(c: Cubic, t: number): number {
  return Math.atan2(cubicSlopeAt(c[1], c[3], c[5], c[7], t), cubicSlopeAt(c[0], c[2], c[4], c[6], t));
}

export class BumpGuard {
  /** Running sums along the track: entry 2v is before the turn at vertex v, and 2v + 1 after it. */
  private readonly lefts: Float64Array;
  private readonly rights: Float64Array;

  private constructor(count: number) {
    this.lefts = new Float64Array(2 * count + 2);
    this.rights = new Float64Array(2 * count + 2);
  }

  /** A turn at a corner that stays is no excuse for a bend beside it. */
  static *of(track: Track, staysSharp: (vertex: number) => boolean): Steps<BumpGuard> {
    const guard = new BumpGuard(track.count);
    const { lefts, rights } = guard;
    for (let vertex = 0, at = 0; vertex <= track.count; vertex++, at += 2) {
      if ((vertex & 15) === 15) yield;
      const turn = staysSharp(vertex) ? 0 : track.turnAt(vertex);
      lefts[at + 1] = lefts[at] + Math.max(0, turn);
      rights[at + 1] = rights[at] + Math.max(0, -turn);
      if (vertex === track.count) break;
      const { left, right } = turningOf(track.cubics[vertex]);
      lefts[at + 2] = lefts[at + 1] + left;
      rights[at + 2] = rights[at + 1] + right;
    }
    return guard;
  }

  /** Whether a cubic may stand for the track between two positions. */
  allows(cubic: Cubic, from: number, to: number): boolean {
    if (handlesCross(cubic)) return false;
    const { left, right } = turningOf(cubic);
    if (Math.max(left, right) > CURLING_TURN) return false;
    const [first, last] = [2 * Math.floor(from), 2 * Math.ceil(to) + 1];
    const allowed = (sums: Float64Array): number => EXTRA_SHARE * (sums[last] - sums[first]) + EXTRA_TURN;
    return left <= allowed(this.lefts) && right <= allowed(this.rights);
  }
}

/** Whether the handles cross, or pass each other so that the middle leg of the control polygon runs backward. */
export function handlesCross(c: Cubic): boolean {
  const side = (a: number, b: number, p: number): number =>
    (c[b] - c[a]) * (c[p + 1] - c[a + 1]) - (c[b + 1] - c[a + 1]) * (c[p] - c[a]);
  if (side(0, 2, 4) * side(0, 2, 6) < 0 && side(4, 6, 0) * side(4, 6, 2) < 0) return true;
  const [chordX, chordY] = [c[6] - c[0], c[7] - c[1]];
  return (c[4] - c[2]) * chordX + (c[5] - c[3]) * chordY < -MOST_OVERLAP * (chordX * chordX + chordY * chordY);
}

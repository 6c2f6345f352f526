/** Refuses cubics that a designer would: with a loop or spike, crossing handles, or a bend that the track lacks. */
import { type Cubic, cubicSlopeAt, isLine, quadraticRoots, turnBetween } from "../bezier/cubic";
import type { Steps } from "../steps";
import { DEGREE } from "./path";
import type { Track } from "./track";
import { T } from "./tune";

export interface Turning {
  left: number;
  right: number;
}

/** How far a cubic turns to either side. */
export function turningOf(c: Cubic): Turning {
  const turning = { left: 0, right: 0 };
  if (isLine(c)) return turning;
  const legs = (i: number, j: number): number =>
    (c[i + 2] - c[i]) * (c[j + 3] - c[j + 1]) - (c[i + 3] - c[i + 1]) * (c[j + 2] - c[j]);
  const angleAt = (t: number): number =>
    Math.atan2(cubicSlopeAt(c[1], c[3], c[5], c[7], t), cubicSlopeAt(c[0], c[2], c[4], c[6], t));
  // The curvature has the sign of this quadratic. Just inside the ends, a zero handle has a direction too.
  const [first, middle, last] = [legs(0, 2), legs(0, 4), legs(2, 4)];
  const [a, b] = [first - middle + last, middle - 2 * first];
  let from = 1e-6;
  let angle = angleAt(from);
  for (const to of [...quadraticRoots(a, b, first), 1 - 1e-6]) {
    if (to <= from || to > 1 - 1e-6) continue;
    const t = (from + to) / 2;
    const side = first + t * (b + t * a) > 0 ? 1 : -1;
    const next = angleAt(to);
    const turn = side * turnBetween(angle, next);
    turning[side > 0 ? "left" : "right"] += turn < -1e-3 ? turn + 2 * Math.PI : Math.abs(turn);
    [from, angle] = [to, next];
  }
  return turning;
}

export class ShapeGuard {
  /** Running sums along the track: entry 2v is before the turn at vertex v, and 2v + 1 after it. */
  private readonly lefts: Float64Array;
  private readonly rights: Float64Array;

  private constructor(count: number) {
    this.lefts = new Float64Array(2 * count + 2);
    this.rights = new Float64Array(2 * count + 2);
  }

  /** A turn at a corner that stays is no excuse for a bend beside it. */
  static *of(track: Track, staysSharp: (vertex: number) => boolean): Steps<ShapeGuard> {
    const guard = new ShapeGuard(track.count);
    const { lefts, rights } = guard;
    for (let vertex = 0, at = 0; vertex <= track.count; vertex++, at += 2) {
      if ((vertex & 15) === 15) yield;
      const turn = staysSharp(vertex) ? 0 : track.turnAt(vertex);
      lefts[at + 1] = lefts[at] + Math.max(0, turn);
      rights[at + 1] = rights[at] + Math.max(0, -turn);
      if (vertex === track.count) break;
      const { left, right } = turningOf(track.pieces[vertex].cubic);
      lefts[at + 2] = lefts[at + 1] + left;
      rights[at + 2] = rights[at + 1] + right;
    }
    return guard;
  }

  /** Whether a cubic may stand for the track between two positions. */
  allows(cubic: Cubic, from: number, to: number): boolean {
    if (handlesCross(cubic)) return false;
    const { left, right } = turningOf(cubic);
    if (Math.max(left, right) > T.mostTurn * DEGREE) return false;
    const [first, last] = [2 * Math.floor(from), 2 * Math.ceil(to) + 1];
    const allowed = (sums: Float64Array): number => T.turnShare * (sums[last] - sums[first]) + T.turnSlack * DEGREE;
    return left <= allowed(this.lefts) && right <= allowed(this.rights);
  }
}

/** Whether the handles cross, or pass each other so that the middle leg of the control polygon runs backward. */
function handlesCross(c: Cubic): boolean {
  const side = (a: number, b: number, p: number): number =>
    (c[b] - c[a]) * (c[p + 1] - c[a + 1]) - (c[b + 1] - c[a + 1]) * (c[p] - c[a]);
  if (side(0, 2, 4) * side(0, 2, 6) < 0 && side(4, 6, 0) * side(4, 6, 2) < 0) return true;
  const [chordX, chordY] = [c[6] - c[0], c[7] - c[1]];
  return (c[4] - c[2]) * chordX + (c[5] - c[3]) * chordY < -T.overlap * (chordX * chordX + chordY * chordY);
}

/** The curves for a run: one for all of it, or else it is divided at its corners, and between those into few curves. */
import type { Continuity } from "../../merge/continuity";
import type { Tangent } from "../../merge/merged-curve";
import { clamp } from "../../numeric/clamp";
import type { Corner } from "../../path/corners";
import type { Piece } from "../../path/path";
import type { Track } from "../../path/track";
import type { Steps } from "../../steps";
import { smoothAngle } from "../fewest-points/headings";
import { CURVE_SHARE } from "./degree-trial";
import { BRISK, type CurveEnds, CurveSearch, ownCurve, type ProvedCurve, THOROUGH } from "./lowest-curve";

/** The reach of a curve is found to this share of its pieces. */
const REACH_PRECISION = 1 / 8;
/** A curve's distance grows about as this power of its reach, near the tolerance. */
const DISTANCE_POWER = 4;
/** Until the reach is bracketed, each trial is longer or shorter than the last by at least this share. */
const LEAST_PROBE = 1 / 6;

/** A curve for the pieces between two vertices. On a closed track, vertices count on past its end. */
export interface PlacedCurve extends ProvedCurve {
  readonly from: number;
  readonly to: number;
  /** Whether it starts where the curve before it ends, in the same direction. */
  readonly followsSmoothly: boolean;
}

export class Division {
  private readonly first: number;
  private readonly last: number;
  private readonly breaks: number[] = [];
  /**
   * Whether the track is closed and nothing is asked of its ends but their place. It then starts at a corner if it has
   * one, and is otherwise smooth where it closes.
   */
  private readonly isSeam: boolean;

  constructor(
    private readonly track: Track,
    private readonly corners: ReadonlyMap<number, Corner>,
    private readonly ends: CurveEnds,
  ) {
    corners.forEach((corner, vertex) => corner === "sure" && this.breaks.push(vertex));
    this.isSeam = track.closed && ends.start === "C0" && ends.end === "C0";
    this.first = this.isSeam ? (this.breaks[0] ?? 0) : 0;
    this.last = this.first + track.count;
    this.breaks = [...this.breaks.filter((vertex) => vertex > this.first), this.last];
  }

  /** Whether a curve for the whole run has to round a corner off. */
  get hasCorners(): boolean {
    return this.breaks.length > 1;
  }

  /** Nothing, if no one curve will do. */
  *wholeCurve(): Steps<PlacedCurve | undefined> {
    const [from, to] = [this.first, this.last];
    const pieces = this.piecesOf(from, to);
    const search = pieces.length > 1 ? yield* CurveSearch.of(pieces, this.endsOf(from, to), THOROUGH) : undefined;
    const curve = search ? yield* search.lowest() : ownCurve(pieces[0]);
    return curve && { ...curve, from, to, followsSmoothly: false };
  }

  *curves(): Steps<PlacedCurve[]> {
    const curves: PlacedCurve[] = [];
    let from = this.first;
    for (const stop of this.breaks) {
      for (let stride = stop - from; from < stop;) {
        const curve = yield* this.farthestCurve(from, stop, stride);
        curves.push(curve);
        stride = curve.to - from;
        from = curve.to;
        yield (from - this.first) / this.track.count;
      }
    }
    return curves;
  }

  /** The curve from a vertex that reaches farthest toward `stop`. The search starts `stride` pieces on. */
  private *farthestCurve(from: number, stop: number, stride: number): Steps<PlacedCurve> {
    const followsSmoothly = this.tangentAt(from, 1) !== undefined;
    // The trials that were within the tolerance, with the farthest last, and the nearest vertex that was too far.
    const reached: { to: number; search: CurveSearch }[] = [];
    const within = (): number => reached[reached.length - 1]?.to ?? from;
    let beyond = stop + 1;
    let to = Math.min(stop, from + stride);
    while (!(to === from + 1 && to === stop && this.takesOwnDirections(from))) {
      const search = yield* CurveSearch.of(this.piecesOf(from, to), this.endsOf(from, to), BRISK);
      if (search.highest.isWithin || to === stop) reached.push({ to, search });
      else beyond = to;
      while (beyond - within() <= Math.max(1, beyond > stop ? 0 : REACH_PRECISION * (within() - from))) {
        const farthest = reached.pop();
        if (!farthest) break;
        const curve = yield* farthest.search.lowest(farthest.to < stop);
        if (curve) return { ...curve, from, to: farthest.to, followsSmoothly };
        beyond = farthest.to;
      }
      if (beyond === from + 1) break;
      const growth = clamp((CURVE_SHARE / search.highest.distance) ** (1 / DISTANCE_POWER), 0, 2);
      const step = beyond > stop ? Math.max(growth, 1 + LEAST_PROBE) : Math.min(growth, 1 - LEAST_PROBE);
      const isBracketed = within() > from && beyond <= stop;
      const next = isBracketed ? (within() + beyond) / 2 : from + step * (to - from);
      to = clamp(Math.round(next), within() + 1, beyond - 1);
    }
    return { ...ownCurve(this.piecesOf(from, from + 1)[0]), from, to: from + 1, followsSmoothly };
  }

  /** Whether a piece can be its own curve, as no smooth joint gives it a direction. */
  private takesOwnDirections(piece: number): boolean {
    return !this.tangentAt(piece, 1) && !this.tangentAt(piece + 1, -1);
  }

  private piecesOf(from: number, to: number): Piece[] {
    const { pieces, count } = this.track;
    return Array.from({ length: to - from }, (_, i) => pieces[(from + i) % count]);
  }

  private endsOf(from: number, to: number): CurveEnds {
    const tangents = [this.tangentAt(from, 1), this.tangentAt(to, -1)] as const;
    const kept = (tangent: Tangent, chosen: Continuity | false): Continuity => (tangent ? "G1" : chosen || "C0");
    return {
      start: kept(tangents[0], from === this.first && this.ends.start),
      end: kept(tangents[1], to === this.last && this.ends.end),
      tangents,
    };
  }

  /** At a smooth joint, the direction of both curves, or its opposite. */
  private tangentAt(vertex: number, sign: number): Tangent {
    const isEnd = !this.isSeam && (vertex === this.first || vertex === this.last);
    if (isEnd || this.corners.has(vertex % this.track.count)) return undefined;
    const angle = smoothAngle(this.track, vertex % this.track.count);
    return [sign * Math.cos(angle), sign * Math.sin(angle)];
  }
}

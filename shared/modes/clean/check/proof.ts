/**
 * Proves each drawn cubic within the tolerance, by a bound on its Fréchet distance from its stretch of the input. A
 * cubic that fails may be refitted once, to dense samples. One that fails again is reported to the caller.
 */
import { FrechetBound } from "../../../bound/frechet";
import { type Cubic, endAngle, isLine, roughLength, startAngle } from "../../../geometry/cubic";
import { FlatCubics } from "../../../geometry/flat-cubics";
import { startOf } from "../../../geometry/hull";
import { distanceBetween, type Vector } from "../../../geometry/point";
import { FAR_ARM } from "../../../path/corners";
import { footOn } from "../../../path/foot";
import { type Deviation, NO_DEVIATION } from "../../../path/path";
import type { Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import { cubicsOfCurve, type DrawnCurve } from "../draw/drawn-curves";
import { freeCurves } from "../draw/free-curves";
import { MOST_FITTED, SAMPLE_LIMIT } from "../parameters";
import { type Sample, sampleOn } from "../read/samples";

/** A cubic of the result, with its proved distance from the input. */
export interface Proved {
  readonly cubic: Cubic;
  /** Where it starts, on the track. */
  readonly position: number;
  readonly isOnVertex: boolean;
  readonly isOriginal: boolean;
  readonly deviation: Deviation;
  /** If it is drawn as a circular arc, the centre of that. */
  readonly centre: Vector | undefined;
}

/** A cubic and its stretch of path differ in length by at most this factor, due to stairs, jitter or blunt tips. */
const MOST_STRETCH = 2;

export interface ProofOptions {
  readonly hasExtremes: boolean;
  readonly mayRepair: boolean;
  /** Near the start of the first curve, if that is known. */
  readonly arcLength?: number;
}

export interface Proof {
  readonly proved: Proved[];
  /** The arc lengths of the cubics that could not be brought within the tolerance. Without repairs, only the first. */
  readonly failures: number[];
}

export function* prove(curves: readonly DrawnCurve[], track: Track, options: ProofOptions): Steps<Proof> {
  const prover = new Prover(track);
  const proved: Proved[] = [];
  const failures: number[] = [];
  const start = startArcLength(curves[0], track, options.arcLength);
  const finish = track.closed ? start + track.length : track.length;
  let from = start;
  for (let i = 0; i < curves.length; i++) {
    const { vertex, isOriginal = false } = curves[i];
    const cubics = cubicsOfCurve(curves[i], options.hasExtremes);
    const nextVertex = curves[i + 1]?.vertex;
    for (let k = 0; k < cubics.length; k++) {
      const cubic = cubics[k];
      const isLast = k === cubics.length - 1;
      let to = finish;
      if (isLast && nextVertex !== undefined) {
        to = track.arcLengths[nextVertex];
        if (to < from) to += track.length;
      } else if (!isLast || i + 1 < curves.length) to = prover.endOf(cubic, from, finish);
      const parts = isOriginal
        ? [{ cubic, from, deviation: NO_DEVIATION }]
        : yield* prover.proved(cubic, from, to, options.mayRepair);
      if (!parts) failures.push((from + to) / 2);
      if (!parts && !options.mayRepair) return { proved, failures };
      parts?.forEach((part, n) => {
        const isOnVertex = vertex !== undefined && k + n === 0;
        const position = isOnVertex ? vertex : track.positionAt(part.from);
        const centre = part.cubic === cubic ? curves[i].arc?.centre : undefined;
        proved.push({ cubic: part.cubic, position, isOnVertex, isOriginal, deviation: part.deviation, centre });
      });
      from = to;
      yield;
    }
  }
  return { proved, failures };
}

/** The bound for one cubic between two positions on the track, if it is within the tolerance. */
export function deviationBetween(cubic: Cubic, track: Track, from: number, to: number): Deviation | undefined {
  const [start, end] = [track.arcLengthAt(from), track.arcLengthAt(to)];
  return new Prover(track).deviationOf(cubic, start, end > start || !track.closed ? end : end + track.length);
}

function startArcLength(curve: DrawnCurve, track: Track, near: number | undefined): number {
  if (curve.vertex !== undefined) return track.arcLengths[curve.vertex];
  const start = startOf(curve.cubic);
  if (near === undefined) return footOn(track, start, 0, track.length).arcLength;
  track.moveTo(track.positionAt(near));
  const gap = distanceBetween(track, start);
  const reach = gap < FAR_ARM ? FAR_ARM : track.length / 2;
  return footOn(track, start, near - reach, near + reach).arcLength;
}

interface ProvedPart {
  readonly cubic: Cubic;
  readonly from: number;
  readonly deviation: Deviation;
}

class Prover {
  private readonly frechet: FrechetBound;
  private readonly curve = new FlatCubics(1);

  constructor(private readonly track: Track) {
    this.frechet = new FrechetBound(track);
  }

  /** The arc length at which a cubic ends that starts at `from`. */
  endOf(cubic: Cubic, from: number, finish: number): number {
    const length = roughLength(cubic);
    const high = Math.min(finish, from + MOST_STRETCH * length + FAR_ARM);
    const low = Math.min(high, Math.max(from, from + length / MOST_STRETCH - FAR_ARM));
    return footOn(this.track, { x: cubic[6], y: cubic[7] }, low, high, from + length).arcLength;
  }

  *proved(cubic: Cubic, from: number, to: number, mayRepair: boolean): Steps<ProvedPart[] | undefined> {
    const deviation = this.deviationOf(cubic, from, to);
    if (deviation) return [{ cubic, from, deviation }];
    if (!mayRepair || !(to > from)) return undefined;
    const start = { x: cubic[0], y: cubic[1], angle: startAngle(cubic) };
    const end = { x: cubic[6], y: cubic[7], angle: endAngle(cubic) };
    const options = { limit: SAMPLE_LIMIT, noise: 0, hasExtremes: false };
    const cubics = yield* freeCurves(this.samplesBetween(from, to), start, end, options);
    const parts: ProvedPart[] = [];
    let at = from;
    for (const part of cubics) {
      const next = parts.length + 1 < cubics.length ? this.endOf(part, at, to) : to;
      const proof = this.deviationOf(part, at, next);
      if (!proof) return undefined;
      parts.push({ cubic: part, from: at, deviation: proof });
      at = next;
    }
    return parts;
  }

  private samplesBetween(from: number, to: number): Sample[] {
    const { track } = this;
    const count = Math.min(MOST_FITTED, Math.ceil(to - from) + 6);
    return Array.from({ length: count + 1 }, (_, i) =>
      sampleOn(track, track.positionAt(from + ((to - from) * i) / count), 1),
    );
  }

  deviationOf(cubic: Cubic, from: number, to: number): Deviation | undefined {
    const { track, frechet, curve } = this;
    if (!cubic.every(Number.isFinite) || !(to >= from)) return undefined;
    curve.set(0, cubic);
    frechet.begin(curve, 0, 1, 0);
    const first = track.positionAt(from);
    const seam = track.length * (Math.floor(from / track.length) + 1);
    if (!track.closed || to < seam)
      return frechet.covers(first, track.positionAt(to), 0, 1) ? frechet.deviation() : undefined;
    const [x, y] = track.cubics[0];
    const guess = (seam - from) / (to - from);
    const t = curve.foot(0, x, y, isLine(cubic) ? guess : curve.foot(0, x, y, guess, 0, 1), 0, 1);
    const last = to - seam >= track.length ? track.count : track.positionAt(to - seam);
    return frechet.covers(first, track.count, 0, t) && frechet.covers(0, last, t, 1) ? frechet.deviation() : undefined;
  }
}

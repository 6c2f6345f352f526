/** The curve of the lowest degree that stays within the tolerance of some pieces. Lengths are in tolerances. */
import { deviationFrom } from "../../bound/between-paths";
import { type Bezier, withLineAsDegreeOne } from "../../geometry/bernstein";
import { partitionBy } from "../../merge/composite";
import { lowestDegree, MAX_DEGREE } from "../../merge/continuity";
import { PARTS } from "../../merge/correction";
import { integratedError } from "../../merge/merge-errors";
import { mergedCurve, type MergeProblem } from "../../merge/merged-curve";
import { measuredMerge } from "../../merge/refine";
import type { Deviation, Piece } from "../../path/path";
import { intervalsByHandles, rejoinedCubic } from "../../path/rejoin";
import { Track } from "../../path/track";
import type { Steps } from "../../steps";
import { closeCopy, DRAFT_SHARE, type Written } from "./as-cubics";
import { deviationOfMerge } from "./closest-curve";
import { CURVE_SHARE, type DegreeTrial, type Patience, trialOf } from "./degree-trial";
import { type StandIn, standInFor } from "./stand-in";

/** Above degree 3, a curve's proved bound must leave a tenth of the tolerance for writing it as cubics. */
const PROVED_SHARE = 0.9;
/** Jitter may keep the highest degree this far off, where a low degree through its middle is within the tolerance. */
const JITTER_MISS = 2;

/** How hard a search looks for the lowest degree. */
interface SearchEffort extends Patience {
  readonly parts: number;
  /** Up to here each degree is tried, as one may settle far better than the next. Above, the search bisects. */
  readonly eachDegreeUpTo: number;
}

/** For a whole run, whose degree should be the one that a user would find by choosing each in turn. */
export const THOROUGH: SearchEffort = { parts: PARTS, eachDegreeUpTo: 10, mostGain: 60, mostMiss: 1.5 };
/** For one curve of several. A degree more changes little there, unless it is the fourth and so costs a segment. */
export const BRISK: SearchEffort = { parts: PARTS / 2, eachDegreeUpTo: 3, mostGain: 8, mostMiss: 1 };

export type CurveEnds = Pick<MergeProblem, "start" | "end" | "tangents">;

export interface ProvedCurve {
  readonly curve: Bezier;
  readonly l2Error: number;
  readonly copy: Written;
  /** That of the copy from the pieces. */
  readonly deviation: Deviation;
}

/** A piece is a curve of degree 1 or 3 already. */
export function ownCurve({ cubic }: Piece): ProvedCurve {
  const deviation = { distance: 0, x: cubic[0], y: cubic[1] };
  return { curve: withLineAsDegreeOne(cubic, 2), l2Error: 0, copy: { cubics: [cubic], distance: 0 }, deviation };
}

export class CurveSearch {
  private constructor(
    private readonly track: Track,
    private readonly standIn: StandIn,
    private readonly ends: CurveEnds,
    private readonly effort: SearchEffort,
    /** The trial at the highest degree, which tells quickly whether any curve will do. */
    readonly highest: DegreeTrial,
  ) {}

  static *of(pieces: readonly Piece[], ends: CurveEnds, effort: SearchEffort): Steps<CurveSearch> {
    const track = yield* Track.of(pieces, false);
    const standIn = yield* standInFor(track, effort.parts);
    const start = { partition: standIn.plain, patience: effort, settles: false };
    return new CurveSearch(track, standIn, ends, effort, yield* trialOf(standIn, problemAt(MAX_DEGREE, ends), start));
  }

  /**
   * Nothing, if no degree will do. `expectsHigh` says that the pieces are as many as the highest degree can take. If
   * that degree is then near the limit, no lower one is tried.
   */
  *lowest(expectsHigh = false): Steps<ProvedCurve | undefined> {
    const isHigh = expectsHigh && this.highest.distance > CURVE_SHARE / 2;
    let degree = isHigh ? MAX_DEGREE : this.leastDegree;
    for (; degree <= this.effort.eachDegreeUpTo; degree++) {
      let found = degree === 3 ? yield* this.uncut() : undefined;
      if (!found && this.highest.distance <= JITTER_MISS) found = yield* this.provedAt(degree, this.standIn.plain);
      if (found) return found;
    }
    if (!this.highest.isWithin) return undefined;
    // Each trial starts from the partition of the last that was within the limit.
    let best = this.highest;
    while (degree < best.problem.degree) {
      // Low degrees are the commoner and the cheaper, so the middle is the geometric one.
      const next = Math.floor(Math.sqrt(degree * (best.problem.degree - 1)));
      const trial = yield* this.trialAt(next, best.partition, false);
      if (trial.isWithin) best = trial;
      else degree = next + 1;
    }
    for (; degree <= MAX_DEGREE; degree++) {
      const found = yield* this.provedAt(degree, best.partition);
      if (found) return found;
    }
    return undefined;
  }

  private get leastDegree(): number {
    const { track, ends } = this;
    const [first, last] = [track.cubics[0], track.cubics[track.count - 1]];
    // Below degree 3, a curve that ends where it starts encloses nothing.
    const isLoop = last[6] === first[0] && last[7] === first[1];
    return Math.max(isLoop ? 3 : 1, lowestDegree(ends.start, ends.end));
  }

  private trialAt(degree: number, partition: readonly number[], settles: boolean): Steps<DegreeTrial> {
    return trialOf(this.standIn, problemAt(degree, this.ends), { partition, patience: this.effort, settles });
  }

  /** The cubic from which the pieces were cut, if there is one. */
  private *uncut(): Steps<ProvedCurve | undefined> {
    const { cubics } = this.track;
    const intervals = rejoinedCubic(cubics) && intervalsByHandles(cubics);
    if (!intervals) return undefined;
    const asCut = { segments: cubics, dimension: 2, partition: partitionBy(intervals) };
    const merged = yield* measuredMerge(asCut, problemAt(3, this.ends), 1);
    const [{ curve, l2Error }, deviation] = [merged, deviationOfMerge(merged)];
    return deviation.distance <= 1 ? { curve, l2Error, copy: { cubics: [curve], distance: 0 }, deviation } : undefined;
  }

  /** The paper's merge on the partition that a trial settles on, if its bound is within the limit. */
  private *provedAt(degree: number, start: readonly number[]): Steps<ProvedCurve | undefined> {
    const { isWithin, partition, problem, distance: expected } = yield* this.trialAt(degree, start, true);
    if (!isWithin) return undefined;
    const composite = { segments: this.standIn.parts, dimension: 2, partition };
    const curve = yield* mergedCurve(composite, problem);
    const limit = degree > 3 ? PROVED_SHARE : 1;
    // On parts this short the residual is as good as cubic.
    const { l2Error } = yield* integratedError(composite, curve, 3);
    // An end that keeps more than the trial did may throw the curve far off, and its copy would be long.
    if (!(l2Error <= JITTER_MISS * limit)) return undefined;
    const copy = yield* closeCopy(curve, DRAFT_SHARE);
    const deviation = yield* deviationFrom(this.track, copy.cubics, expected);
    return deviation.distance + copy.distance <= limit ? { curve, l2Error, copy, deviation } : undefined;
  }
}

function problemAt(degree: number, { start, end, tangents }: CurveEnds): MergeProblem {
  return { degree, start, end, derivatives: "curve", tangents };
}

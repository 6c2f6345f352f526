/** Bounds the Fréchet distance between a contour and curves that were fitted to another, and says where each starts. */
import { FrechetBound } from "../bound/frechet";
import { type Cubic, roughLength } from "../geometry/cubic";
import { FlatCubics } from "../geometry/flat-cubics";
import { cubicInFrame, inFrame, inNetwork } from "../geometry/frame";
import { endOf, startOf } from "../geometry/hull";
import type { Contour } from "../modes/mode";
import { FAR_ARM } from "../path/corners";
import { footOn, type TrackFoot } from "../path/foot";
import { type Deviation, frameOf, inTolerances, originalPieces } from "../path/path";
import { Track } from "../path/track";
import type { Steps } from "../steps";

export interface Matched {
  /** Where it starts on the contour. The positions rise, and go on beyond the end of a closed one. */
  readonly position: number;
  /** Missing if it is not within the tolerance. */
  readonly deviation: Deviation | undefined;
}

/** The bound is against this share of the tolerance, so that the deviation stays below it. */
const MATCHED_SHARE = 0.9999;
/** Stairs and jitter make a stretch of the contour at most this many times as long as its curve. */
const MOST_DETOUR = 2;

/** The cubics go along the whole contour. On a closed one they start near the position `start`, if that is known. */
export function* matchAlong({ path, tolerance }: Contour, cubics: readonly Cubic[], start?: number): Steps<Matched[]> {
  const frame = frameOf(path, MATCHED_SHARE * tolerance);
  const track = yield* Track.of(originalPieces(yield* inTolerances(path, frame.unit)), path.closed);
  const { count, length } = track;
  const [frechet, curve] = [new FrechetBound(track), new FlatCubics(1)];
  const positionOf = (foot: TrackFoot): number =>
    foot.position + count * Math.round((foot.arcLength - track.arcLengthAt(foot.position)) / length);

  function deviationOf(from: number, to: number): Deviation | undefined {
    const lap = count * Math.floor(from / count);
    frechet.begin(curve, 0, 1, 0);
    const t = to <= lap + count ? 1 : curve.foot(0, 0, 0, (lap + count - from) / (to - from), 0, 1);
    if (!frechet.covers(from - lap, Math.min(count, to - lap), 0, t)) return undefined;
    if (to > lap + count && !frechet.covers(0, to - lap - count, t, 1)) return undefined;
    const worst = frechet.deviation();
    return { ...inNetwork(worst, frame), distance: worst.distance * frame.unit };
  }

  const [near, reach] = start === undefined ? [length / 2, length / 2] : [track.arcLengthAt(start), FAR_ARM];
  const first = path.closed ? footOn(track, inFrame(startOf(cubics[0]), frame), near - reach, near + reach) : undefined;
  let [from, way] = first ? [positionOf(first), first.arcLength] : [0, 0];
  const [last, finish] = [from + count, way + length];
  const matched: Matched[] = [];
  for (const [i, given] of cubics.entries()) {
    yield;
    const cubic = cubicInFrame(given, frame);
    curve.set(0, cubic);
    const expected = Math.min(finish, way + roughLength(cubic));
    const endWithin = (slack: number): { to: number; way: number; deviation: Deviation | undefined } => {
      const foot = footOn(
        track,
        endOf(cubic),
        Math.max(way, expected - slack),
        Math.min(finish, expected + slack),
        expected,
      );
      const to = i + 1 < cubics.length ? Math.min(last, Math.max(from, positionOf(foot))) : last;
      return { to, way: foot.arcLength, deviation: deviationOf(from, to) };
    };
    const nearest = endWithin((MOST_DETOUR - 1) * roughLength(cubic) + FAR_ARM);
    // Beside a thin tip, the nearest point may be on the other side.
    const again = nearest.deviation ? nearest : endWithin(Math.abs(nearest.way - expected) / 2);
    const end = again.deviation ? again : nearest;
    matched.push({ position: from, deviation: end.deviation });
    [from, way] = [end.to, end.way];
  }
  return matched;
}

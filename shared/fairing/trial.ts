/** Replaces a stretch with new segments if they are G2, fair and proved. If not, the spline stays as it was. */
import { handlesCross } from "../modes/fewest-points/solver/bump-guard";
import type { Workspace } from "../modes/fewest-points/solver/workspace";
import type { Steps } from "../steps";
import { ceilingOf, isAsFair, peakCurvatureOf } from "./bending";
import type { Guide } from "./guide";
import { hasEqualCurvature } from "./joints";
import { measureClosely } from "./samples";
import { relax } from "./relax";
import { lastOf, segmentAt, type SplineStretch } from "./stretches";
import type { FairingKnot } from "./spline";

/** The most relaxations of a stretch. Each learns from the last: a spike, or a place that the samples missed. */
const MOST_TRIES = 4;

export interface Replacement {
  readonly old: SplineStretch;
  /** The new segments, between the same two knots. The trial changes them. */
  readonly segments: SplineStretch;
  /** The knots that become matched. */
  readonly knots: readonly FairingKnot[];
}

export class Trials {
  /** The largest error of the last trial, as a share of the limit. */
  error = 0;

  constructor(
    private readonly guide: Guide,
    private readonly workspace: Workspace,
  ) {}

  *adopts(change: Replacement, relaxes: boolean): Steps<boolean> {
    const { segments, knots } = change;
    const poses = segments.map(({ end }) => ({ x: end.x, y: end.y, arriving: end.arriving, leaving: end.leaving }));
    for (const knot of knots) knot.isMatched = true;
    const holds = yield* this.holds(change, relaxes);
    for (const knot of knots) knot.isMatched = holds;
    segments.forEach((segment, i) => {
      segment.samples = [];
      if (holds) segment.link();
      else Object.assign(segment.end, poses[i]);
    });
    return holds;
  }

  private *holds({ old, segments }: Replacement, relaxes: boolean): Steps<boolean> {
    const { guide } = this;
    const mayCross = old.some((segment) => handlesCross(segment.cubic));
    const missed: number[] = [];
    for (let tries = relaxes ? MOST_TRIES : 1; tries > 0; tries--) {
      for (const segment of segments) guide.sample(segment, missed);
      this.error = relaxes ? yield* relax(segments, this.workspace) : measureClosely(segments);
      if (!(this.error <= 1) || hasJump(segments)) return false;
      guide.locate(segments);
      const spikes = capSpikes(segments);
      if (spikes === "stubborn") return false;
      if (spikes === "capped") continue;
      if (!mayCross && segments.some((segment) => handlesCross(segment.cubic))) return false;
      if (!isAsFair(segments, old)) return false;
      for (const segment of segments) {
        if (this.workspace.isTiredAfter(segment.samples.length + 2 * (segment.to - segment.from))) yield;
        segment.deviation = guide.prove(segment, segment.origin.limit, missed);
      }
      if (segments.every((segment) => segment.deviation)) return true;
      // A retry would add the first place at which the proof failed, and that differs in a mirror image.
      if (segments[0].origin.keepsSymmetry) return false;
    }
    return false;
  }
}

function hasJump(stretch: SplineStretch): boolean {
  for (let i = 0; i <= stretch.length; i++) {
    const [before, after] = [segmentAt(stretch, i - 1), segmentAt(stretch, i)];
    const knot = i < stretch.length ? stretch[i].start : lastOf(stretch).end;
    if (knot.isMatched && before && after && !hasEqualCurvature(before.cubic, after.cubic)) return true;
  }
  return false;
}

/**
 * Puts a ceiling on the curvature of each segment that has a spike. "stubborn" means that one had a ceiling already.
 */
function capSpikes(stretch: SplineStretch): "none" | "capped" | "stubborn" {
  let found: "none" | "capped" = "none";
  for (let i = 0; i < stretch.length; i++) {
    const segment = stretch[i];
    const before = segment.start.isMatched ? segmentAt(stretch, i - 1) : undefined;
    const ceiling = ceilingOf(segment, before, segment.end.isMatched ? segmentAt(stretch, i + 1) : undefined);
    if (peakCurvatureOf(segment) <= ceiling) continue;
    if (segment.ceiling < Infinity) return "stubborn";
    segment.ceiling = ceiling;
    found = "capped";
  }
  return found;
}

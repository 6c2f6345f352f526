/**
 * The curve that fairing stays near to: the input, or the mode's own result. It gives samples to fit segments to, and
 * proves a bound on their Fréchet distance from it.
 */
import { FrechetBound } from "../bound/frechet";
import { footBetween } from "../path/foot";
import { SAMPLED, sampleStretch } from "../path/landmarks";
import type { Deviation } from "../path/path";
import type { Track } from "../path/track";
import { measure } from "./samples";
import { isLoose, lastOf, type SplineStretch } from "./stretches";
import type { GuideSample, SplineSegment } from "./spline";

export class Guide {
  private readonly frechet: FrechetBound;

  constructor(private readonly track: Track) {
    this.frechet = new FrechetBound(track);
  }

  /** Samples the guide for a segment, with parameters by arc length. Positions where a proof failed are added. */
  sample(segment: SplineSegment, missed: readonly number[] = []): void {
    const { track } = this;
    const { from, to } = segment;
    const samples: GuideSample[] = [];
    const sampleAt = (position: number, t: number): GuideSample => {
      track.moveTo(position);
      return { position, x: track.x, y: track.y, share: 1, t, error: 0, normalX: 0, normalY: 0 };
    };
    // The last sample is the segment's end, which does not steer it.
    for (let i = 0, count = sampleStretch(track, from, to, segment, 0) - 1; i < count; i++)
      samples.push(sampleAt(SAMPLED.positions[i], SAMPLED.parameters[i]));
    for (const position of missed) {
      if (position <= from || position >= to) continue;
      const at = samples.filter((sample) => sample.position < position).length;
      samples.splice(at, 0, sampleAt(position, ((samples[at - 1]?.t ?? 0) + (samples[at]?.t ?? 1)) / 2));
    }
    for (const sample of samples) sample.share = 1 / samples.length;
    segment.samples = samples;
  }

  /** The position on the guide that corresponds to a parameter of a segment. */
  positionOf(segment: SplineSegment, t: number): number {
    if (t === 0 || t === 1) return t === 0 ? segment.from : segment.to;
    this.sample(segment);
    measure([segment]);
    let [from, to] = [segment.from, segment.to];
    for (const sample of segment.samples) {
      if (sample.t < t) from = sample.position;
      else to = Math.min(to, sample.position);
    }
    segment.evaluate(0, t);
    return footBetween(this.track, { x: segment.x, y: segment.y }, from, to);
  }

  /** Finds the positions of the knots that have moved. */
  locate(stretch: SplineStretch): void {
    for (let i = 1; i < stretch.length; i++) {
      if (!isLoose(stretch, i)) continue;
      const [before, after] = [stretch[i - 1], stretch[i]];
      let sampled = i;
      while (stretch[sampled].samples.length === 0 && isLoose(stretch, sampled + 1)) sampled++;
      const from = before.samples.length > 0 ? lastOf(before.samples).position : before.from;
      const to = stretch[sampled].samples[0]?.position ?? stretch[sampled].to;
      before.to = after.from = footBetween(this.track, { x: after.start.x, y: after.start.y }, from, to);
    }
  }

  /** A bound on the Fréchet distance of a measured segment, if within `limit`. If not, adds the place to `missed`. */
  prove(segment: SplineSegment, limit: number, missed: number[]): Deviation | undefined {
    const { frechet } = this;
    if (!(segment.from <= segment.to)) return undefined;
    frechet.begin(segment, 0, limit, segment.error * segment.origin.limit);
    let [from, start, holds] = [segment.from, 0, true];
    for (const { position, t } of segment.samples) {
      if (position <= from || position >= segment.to) continue;
      const end = Math.max(start, t);
      holds &&= frechet.covers(from, position, start, end);
      from = position;
      start = end;
    }
    if (holds && frechet.covers(from, segment.to, start, 1)) return frechet.deviation();
    missed.push(frechet.worstPosition);
    return undefined;
  }
}

/**
 * The curve that fairing stays near to: the input, or the mode's own result. It gives samples to fit segments to, and
 * proves a bound on their Fréchet distance from it.
 */
import { FrechetBound } from "../bound/frechet";
import { norm } from "../geometry/cubic";
import { MOST_LANDMARKS, pickLandmarks } from "../path/landmarks";
import type { Deviation } from "../path/path";
import type { Track } from "../path/track";
import { measure } from "./samples";
import { nearestOn } from "./positions";
import { isLoose, lastOf, type SplineStretch } from "./stretches";
import type { GuideSample, SplineSegment } from "./spline";

/** The fewest samples of a segment, roughly: two for each wave in the error of a close fit. */
const PER_SEGMENT = 9;
/** A gap between landmarks gets one more sample only if it exceeds the usual spacing by this share of it. */
const SPACING_SLACK = 0.213;

const landmarks = new Float64Array(MOST_LANDMARKS);
/** Scratch space: the arc length of a segment at equal steps of its parameter. */
const lengths = new Float64Array(PER_SEGMENT + 1);

export class Guide {
  private readonly frechet: FrechetBound;

  constructor(private readonly track: Track) {
    this.frechet = new FrechetBound(track);
  }

  /** Samples the guide for a segment, with parameters by arc length. Positions where a proof failed are added. */
  sample(segment: SplineSegment, missed: readonly number[] = []): void {
    const { track } = this;
    const start = track.roughArcLength(segment.from);
    const length = track.roughArcLength(segment.to) - start || 1;
    const positions = this.spreadOver(segment, length);
    for (const position of missed) {
      if (position <= segment.from || position >= segment.to) continue;
      positions.push(position);
      positions.sort((a, b) => a - b);
    }
    segment.evaluate(0, 0);
    for (let step = 1; step <= PER_SEGMENT; step++) {
      const { x, y } = segment;
      segment.evaluate(0, step / PER_SEGMENT);
      lengths[step] = lengths[step - 1] + norm(segment.x - x, segment.y - y) + 1e-9;
    }
    const samples: GuideSample[] = [];
    for (let i = 0, step = 1; i < positions.length; i++) {
      const position = positions[i];
      const along = lengths[PER_SEGMENT] * Math.min(1, (track.roughArcLength(position) - start) / length);
      while (lengths[step] < along) step++;
      const t = (step - (lengths[step] - along) / (lengths[step] - lengths[step - 1])) / PER_SEGMENT;
      track.moveTo(position);
      const share = 1 / positions.length;
      samples.push({ position, x: track.x, y: track.y, share, t, error: 0, normalX: 0, normalY: 0, beyond: 0 });
    }
    segment.samples = samples;
  }

  /** The positions of the landmarks along a segment, and of equal steps across the gaps between them. */
  private spreadOver({ from, to }: SplineSegment, length: number): number[] {
    const { track } = this;
    const count = pickLandmarks(track, from, to, landmarks);
    const positions: number[] = [];
    for (let i = 0, last = from; i < count; last = landmarks[i++]) {
      const arcLength = track.roughArcLength(last);
      const gap = track.roughArcLength(landmarks[i]) - arcLength;
      const steps = Math.ceil((PER_SEGMENT * gap) / length - SPACING_SLACK);
      for (let step = 1; step < steps; step++)
        positions.push(track.roughPositionNear(arcLength + (gap * step) / steps, last));
      if (i + 1 < count) positions.push(landmarks[i]);
    }
    return positions;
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
    return nearestOn(this.track, segment.x, segment.y, Math.atan2(segment.slopeY, segment.slopeX), from, to);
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
      before.to = after.from = nearestOn(this.track, after.start.x, after.start.y, after.start.leaving, from, to);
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

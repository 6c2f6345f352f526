/** What parts are steered by and proved against: the path itself, or the pieces that a mode made of it. */
import { Certificate } from "../bound/frechet";
import { norm } from "../geometry/cubic";
import { MOST_LANDMARKS, pickLandmarks } from "../path/landmarks";
import type { Deviation } from "../path/path";
import type { Track } from "../path/track";
import { measure } from "./marks";
import { nearestOn } from "./positions";
import { isLoose, lastOf, type Row } from "./rows";
import type { Mark, Part } from "./spline";

/** A part gets at least about this many marks: two for each wave in the error of a close fit. */
const PER_PART = 9;
/** A gap between landmarks gets another mark only if it is longer by this share of the usual spacing. */
const SPACING_SLACK = 0.213;

const landmarks = new Float64Array(MOST_LANDMARKS);
/** The length of a part up to each even step of its parameter. */
const lengths = new Float64Array(PER_PART + 1);

export class Guide {
  private readonly certificate: Certificate;

  constructor(private readonly track: Track) {
    this.certificate = new Certificate(track);
  }

  /** Gives a part new marks, with feet in proportion to length. `missed` are positions at which a proof failed. */
  mark(part: Part, missed: readonly number[] = []): void {
    const { track } = this;
    const start = track.arcLengthAt(part.from);
    const length = track.arcLengthAt(part.to) - start || 1;
    const positions = this.spreadOver(part, length);
    for (const position of missed) {
      if (position <= part.from || position >= part.to) continue;
      positions.push(position);
      positions.sort((a, b) => a - b);
    }
    part.evaluate(0, 0);
    for (let step = 1; step <= PER_PART; step++) {
      const { x, y } = part;
      part.evaluate(0, step / PER_PART);
      lengths[step] = lengths[step - 1] + norm(part.x - x, part.y - y) + 1e-9;
    }
    const marks: Mark[] = [];
    for (let i = 0, step = 1; i < positions.length; i++) {
      const position = positions[i];
      const along = lengths[PER_PART] * Math.min(1, (track.arcLengthAt(position) - start) / length);
      while (lengths[step] < along) step++;
      const t = (step - (lengths[step] - along) / (lengths[step] - lengths[step - 1])) / PER_PART;
      track.moveTo(position);
      const share = 1 / positions.length;
      marks.push({ position, x: track.x, y: track.y, share, t, error: 0, normalX: 0, normalY: 0, beyond: 0 });
    }
    part.marks = marks;
  }

  /** The landmarks inside a part's stretch, and even steps across the gaps between them. */
  private spreadOver({ from, to }: Part, length: number): number[] {
    const { track } = this;
    const count = pickLandmarks(track, from, to, landmarks);
    const positions: number[] = [];
    for (let i = 0, last = from; i < count; last = landmarks[i++]) {
      const arcLength = track.arcLengthAt(last);
      const gap = track.arcLengthAt(landmarks[i]) - arcLength;
      const steps = Math.ceil((PER_PART * gap) / length - SPACING_SLACK);
      for (let step = 1; step < steps; step++)
        positions.push(track.positionNear(arcLength + (gap * step) / steps, last));
      if (i + 1 < count) positions.push(landmarks[i]);
    }
    return positions;
  }

  /** The position that a point of a part stands for. */
  positionOf(part: Part, t: number): number {
    if (t === 0 || t === 1) return t === 0 ? part.from : part.to;
    this.mark(part);
    measure([part]);
    let [from, to] = [part.from, part.to];
    for (const mark of part.marks) {
      if (mark.t < t) from = mark.position;
      else to = Math.min(to, mark.position);
    }
    part.evaluate(0, t);
    return nearestOn(this.track, part.x, part.y, Math.atan2(part.slopeY, part.slopeX), from, to);
  }

  /** Finds the positions of the knots that have moved. */
  locate(row: Row): void {
    for (let i = 1; i < row.length; i++) {
      if (!isLoose(row, i)) continue;
      const [before, after] = [row[i - 1], row[i]];
      let marked = i;
      while (row[marked].marks.length === 0 && isLoose(row, marked + 1)) marked++;
      const from = before.marks.length > 0 ? lastOf(before.marks).position : before.from;
      const to = row[marked].marks[0]?.position ?? row[marked].to;
      before.to = after.from = nearestOn(this.track, after.start.x, after.start.y, after.start.leaving, from, to);
    }
  }

  /** A bound on a measured part's distance from the guide, if it is within `limit`. If not, `missed` gets the place. */
  prove(part: Part, limit: number, missed: number[]): Deviation | undefined {
    const { certificate } = this;
    if (!(part.from <= part.to)) return undefined;
    certificate.begin(part, 0, limit, part.error * part.origin.limit);
    let [from, start, holds] = [part.from, 0, true];
    for (const { position, t } of part.marks) {
      if (position <= from || position >= part.to) continue;
      const end = Math.max(start, t);
      holds &&= certificate.covers(from, position, start, end);
      from = position;
      start = end;
    }
    if (holds && certificate.covers(from, part.to, start, 1)) return certificate.deviation();
    missed.push(certificate.worstPosition);
    return undefined;
  }
}

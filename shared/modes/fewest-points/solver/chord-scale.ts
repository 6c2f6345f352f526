/**
 * Measures a track in chords: the sides of a polyline within about a tolerance of it, found by sleeve fitting (cone
 * intersection). A long straight counts little and a tight bend much, so equal steps are about equally hard to fit.
 */
import { isLine, norm } from "../../../geometry/cubic";
import { intervalOf, type Track } from "../../../path/track";
import type { Steps } from "../../../steps";

/** In tolerances: how far the track may be from a chord. */
const SLEEVE = 0.97;
/** The most points taken on one piece, which bounds the work at a very fine tolerance. */
const MOST_PARTS = 32;

export class ChordScale {
  private constructor(
    private readonly track: Track,
    /** The arc length at which each chord starts, and the last one ends. */
    private readonly knots: Float64Array,
  ) {}

  static *of(track: Track): Steps<ChordScale> {
    const knots = [0];
    track.moveTo(0);
    const chord = new ChordStep(track.x, track.y);
    for (let piece = 0, last = 0; piece < track.count; piece++) {
      if ((piece & 15) === 15) yield;
      const parts = isLine(track.cubics[piece]) ? 1 : Math.min(MOST_PARTS, 2 * track.detail[piece] + 1);
      for (let part = 1; part <= parts; part++) {
        track.evaluate(piece, part / parts);
        if (!chord.follows(track.x, track.y)) knots.push(last);
        last = track.arcLengthAt(piece + part / parts);
      }
    }
    knots.push(track.length);
    return new ChordScale(track, new Float64Array(knots));
  }

  at(position: number): number {
    const { knots } = this;
    const arcLength = this.track.arcLengthAt(position);
    const chord = intervalOf(knots, arcLength);
    return chord + (arcLength - knots[chord]) / (knots[chord + 1] - knots[chord] || 1);
  }

  positionAt(count: number): number {
    const { knots } = this;
    const chord = Math.min(knots.length - 2, Math.floor(count));
    return this.track.positionAt(knots[chord] + (count - chord) * (knots[chord + 1] - knots[chord]));
  }
}

/** A chord from a fixed point. It can follow all the points so far as long as it points into a narrowing wedge. */
class ChordStep {
  private lastX: number;
  private lastY: number;
  private axisX = 0;
  private axisY = 0;
  private low = -Infinity;
  private high = Infinity;
  private farthest = 0;

  constructor(
    private x: number,
    private y: number,
  ) {
    this.lastX = x;
    this.lastY = y;
  }

  /** Takes in the next point. If it cannot, it starts anew from the point before, and returns false. */
  follows(x: number, y: number): boolean {
    const hasFollowed = this.narrowTo(x, y);
    if (!hasFollowed) {
      this.x = this.lastX;
      this.y = this.lastY;
      this.low = -Infinity;
      this.high = Infinity;
      this.farthest = 0;
      this.narrowTo(x, y);
    }
    this.lastX = x;
    this.lastY = y;
    return hasFollowed;
  }

  private narrowTo(x: number, y: number): boolean {
    const dx = x - this.x;
    const dy = y - this.y;
    const distance = norm(dx, dy);
    if (this.farthest === 0) {
      if (distance <= SLEEVE) return true;
      this.axisX = dx / distance;
      this.axisY = dy / distance;
    }
    const across = (this.axisX * dy - this.axisY * dx) / distance;
    const isAhead = this.axisX * dx + this.axisY * dy > this.farthest - SLEEVE;
    if (!(isAhead && across >= this.low && across <= this.high)) return false;
    this.low = Math.max(this.low, across - SLEEVE / distance);
    this.high = Math.min(this.high, across + SLEEVE / distance);
    this.farthest = Math.max(this.farthest, distance);
    return true;
  }
}

/**
 * A track is a path prepared for fitting, with its arc lengths, tangent angles and power basis. A position on it is a
 * piece's index plus the parameter on that piece. A piece's length is estimated, to a few percent.
 */
import { endAngle, isLine, norm, roughLength, startAngle, turnBetween } from "../geometry/cubic";
import { FlatCubics } from "../geometry/flat-cubics";
import { isTimeToYield, type Steps } from "../steps";
import type { Piece } from "./path";

export class Track extends FlatCubics {
  readonly count: number;
  /** By vertex, with one more for the end. */
  readonly arcLengths: Float64Array;
  readonly startAngles: Float64Array;
  readonly endAngles: Float64Array;
  /** How many samples each piece needs for its own shape to be seen. */
  readonly detail: Float64Array;

  private constructor(
    readonly pieces: readonly Piece[],
    readonly closed: boolean,
  ) {
    super(pieces.length);
    this.count = pieces.length;
    this.arcLengths = new Float64Array(this.count + 1);
    this.startAngles = new Float64Array(this.count);
    this.endAngles = new Float64Array(this.count);
    this.detail = new Float64Array(this.count);
  }

  static *of(pieces: readonly Piece[], closed: boolean): Steps<Track> {
    const track = new Track(pieces, closed);
    for (let i = 0; i < pieces.length; i++) {
      if (isTimeToYield(i)) yield;
      const { cubic } = pieces[i];
      track.set(i, cubic);
      track.arcLengths[i + 1] = track.arcLengths[i] + roughLength(cubic);
      track.startAngles[i] = startAngle(cubic);
      track.endAngles[i] = endAngle(cubic);
    }
    for (let i = 0; i < pieces.length; i++) {
      if (isTimeToYield(i)) yield;
      track.detail[i] = detailOf(track, i);
    }
    return track;
  }

  get length(): number {
    return this.arcLengths[this.count];
  }

  lengthOf(piece: number): number {
    return this.arcLengths[piece + 1] - this.arcLengths[piece];
  }

  isEnd(vertex: number): boolean {
    return !this.closed && (vertex === 0 || vertex === this.count);
  }

  pieceBefore(vertex: number): number {
    return (vertex || this.count) - 1;
  }

  /** The signed turn between the two pieces at a vertex. */
  turnAt(vertex: number): number {
    if (this.isEnd(vertex)) return 0;
    return turnBetween(this.endAngles[this.pieceBefore(vertex)], this.startAngles[vertex % this.count]);
  }

  /** Takes the speed within a piece as even: exact on a line, and quick. To place a point, use `arcLengthOf`. */
  roughArcLength(position: number): number {
    const piece = Math.min(this.count - 1, position | 0);
    return this.arcLengths[piece] + (position - piece) * this.lengthOf(piece);
  }

  /** The inverse of `roughArcLength`. Beyond its ends, a closed track goes round and an open one stops. */
  roughPosition(arcLength: number): number {
    const { arcLengths, length } = this;
    const wrapped = this.closed && length > 0 ? arcLength - length * Math.floor(arcLength / length) : arcLength;
    if (wrapped <= 0) return 0;
    if (wrapped >= length) return this.count;
    const piece = intervalOf(arcLengths, wrapped);
    return piece + (wrapped - arcLengths[piece]) / this.lengthOf(piece);
  }

  /** As `roughPosition`, for an arc length a little after a known position. */
  roughPositionNear(arcLength: number, known: number): number {
    let piece = Math.min(this.count - 1, known | 0);
    while (piece < this.count - 1 && this.arcLengths[piece + 1] <= arcLength) piece++;
    return piece + (arcLength - this.arcLengths[piece]) / (this.lengthOf(piece) || 1);
  }

  moveTo(position: number): void {
    const piece = Math.min(this.count - 1, position | 0);
    this.evaluate(piece, position - piece);
  }

  /** The direction of the chord between two arc lengths. */
  chordAngle(from: number, to: number): number {
    this.moveTo(this.roughPosition(from));
    const { x, y } = this;
    this.moveTo(this.roughPosition(to));
    return Math.atan2(this.y - y, this.x - x);
  }
}

function detailOf(track: Track, piece: number): number {
  const c = track.pieces[piece].cubic;
  if (isLine(c)) {
    // A curve past both ends of a line stands about length × turn / 16 off its middle.
    const length = track.lengthOf(piece);
    const turn = Math.min(Math.abs(track.turnAt(piece)) + Math.abs(track.turnAt(piece + 1)), length / 4);
    return length * turn > 12.1 ? 3 : length * turn > 2.03 ? 2 : 1;
  }
  // With this many parts, the chords of a cubic keep within a tolerance of it.
  const first = norm(c[0] - 2 * c[2] + c[4], c[1] - 2 * c[3] + c[5]);
  const second = norm(c[2] - 2 * c[4] + c[6], c[3] - 2 * c[5] + c[7]);
  return Math.ceil(Math.sqrt(Math.max(first, second) * 0.97));
}

/** The index of the interval between ascending `bounds` that holds a value, or of the nearest one. */
export function intervalOf(bounds: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = bounds.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (bounds[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

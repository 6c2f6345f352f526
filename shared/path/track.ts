/**
 * A track is a path prepared for fitting, with its arc lengths, tangent angles and power basis. A position on it is a
 * piece's index plus the parameter on that piece. Lengths are estimated from control polygons, to a few percent.
 * That holds within a piece too, as a tracer's long cubics run at very uneven speed.
 */
import { type Cubic, cubicAt, endAngle, isLine, norm, roughLength, startAngle, turnBetween } from "../geometry/cubic";
import { FlatCubics } from "../geometry/flat-cubics";
import { clamp } from "../numeric/clamp";
import { isTimeToYield, type Steps } from "../steps";
import type { Piece } from "./path";

/** Over this part of its parameter, the speed of a cubic is nearly even. */
const EVEN_PART = 1 / 32;
/** A position this near to a vertex is that vertex: the rest of the piece would be too short for the bound to halve. */
const ON_VERTEX = 1e-9;

export class Track extends FlatCubics {
  readonly count: number;
  /** By vertex, with one more for the end. */
  readonly arcLengths: Float64Array;
  /** Those of the pieces. */
  readonly cubics: Cubic[] = [];
  readonly startAngles: number[] = [];
  readonly endAngles: number[] = [];
  /** How many samples each piece needs for its own shape to be seen. */
  readonly detail: number[] = [];
  private readonly turns: number[] = [];
  /** For each piece, the shares of its control polygon that lie before its two handles. -1 for a line. */
  private readonly shares: number[] = [];

  private constructor(
    readonly pieces: readonly Piece[],
    readonly closed: boolean,
  ) {
    super(pieces.length);
    this.count = pieces.length;
    this.arcLengths = new Float64Array(pieces.length + 1);
  }

  static *of(pieces: readonly Piece[], closed: boolean): Steps<Track> {
    const track = new Track(pieces, closed);
    for (let i = 0; i < pieces.length; i++) {
      if (isTimeToYield(i)) yield;
      track.append(pieces[i].cubic);
    }
    track.turns[0] = closed ? turnBetween(track.endAngles[track.count - 1], track.startAngles[0]) : 0;
    track.turns.push(track.turns[0]);
    for (let i = 0; i < pieces.length; i++) {
      if (isTimeToYield(i)) yield;
      track.detail.push(detailOf(track, i));
    }
    return track;
  }

  private append(c: Cubic): void {
    const i = this.turns.length;
    const start = startAngle(c);
    this.set(i, c);
    this.cubics.push(c);
    this.arcLengths[i + 1] = this.arcLengths[i] + roughLength(c);
    this.turns.push(i > 0 ? turnBetween(this.endAngles[i - 1], start) : 0);
    this.startAngles.push(start);
    this.endAngles.push(isLine(c) ? start : endAngle(c));
    if (isLine(c)) return void this.shares.push(-1, -1);
    const first = norm(c[2] - c[0], c[3] - c[1]);
    const second = first + norm(c[4] - c[2], c[5] - c[3]);
    const total = second + norm(c[6] - c[4], c[7] - c[5]);
    this.shares.push(first / total, second / total);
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
    return this.turns[vertex];
  }

  /** The share of a piece's length that lies before a parameter. */
  shareAt(piece: number, t: number): number {
    const first = this.shares[2 * piece];
    return first < 0 ? t : cubicAt(0, first, this.shares[2 * piece + 1], 1, t);
  }

  /** The inverse of `shareAt`, by bisection and then linear interpolation. */
  parameterAt(piece: number, share: number): number {
    const first = this.shares[2 * piece];
    if (share <= 0 || share >= 1 || first < 0) return clamp(share, 0, 1);
    const second = this.shares[2 * piece + 1];
    let low = 0;
    for (let step = 0.5; step >= EVEN_PART; step /= 2)
      if (cubicAt(0, first, second, 1, low + step) <= share) low += step;
    const before = cubicAt(0, first, second, 1, low);
    return low + (EVEN_PART * (share - before)) / (cubicAt(0, first, second, 1, low + EVEN_PART) - before);
  }

  arcLengthAt(position: number): number {
    const piece = Math.min(this.count - 1, position | 0);
    return this.arcLengths[piece] + this.shareAt(piece, position - piece) * this.lengthOf(piece);
  }

  /** The inverse of `arcLengthAt`. Beyond its ends, a closed track goes round and an open one stops. */
  positionAt(arcLength: number): number {
    const { arcLengths, length } = this;
    const wrapped = this.closed && length > 0 ? arcLength - length * Math.floor(arcLength / length) : arcLength;
    if (wrapped <= 0) return 0;
    if (wrapped >= length) return this.count;
    const piece = intervalOf(arcLengths, wrapped);
    const t = this.parameterAt(piece, (wrapped - arcLengths[piece]) / this.lengthOf(piece));
    return piece + (t < ON_VERTEX ? 0 : t > 1 - ON_VERTEX ? 1 : t);
  }

  moveTo(position: number): void {
    const piece = Math.min(this.count - 1, position | 0);
    this.evaluate(piece, position - piece);
  }

  /** The direction of the chord between two arc lengths. */
  chordAngle(from: number, to: number): number {
    this.moveTo(this.positionAt(from));
    const { x, y } = this;
    this.moveTo(this.positionAt(to));
    return Math.atan2(this.y - y, this.x - x);
  }
}

function detailOf(track: Track, piece: number): number {
  const c = track.cubics[piece];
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

/**
 * The index of the interval between ascending `bounds` that holds a value, or of the nearest one. It takes one kind of
 * array, as the engine compiles it and its hot callers again for each new kind.
 */
export function intervalOf(bounds: Float64Array, value: number): number {
  let low = 0;
  for (let high = bounds.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (bounds[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Converts a mode's pieces to a spline, marking what must stay, and the spline back to pieces. */
import { chordLength, type Cubic, endAngle, isLine, kinkBetween, norm, startAngle } from "../geometry/cubic";
import type { LocalFrame } from "../geometry/frame";
import { anchorAt, type Path, type Piece } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import { peakCurvatureOf } from "./bending";
import { hasEqualCurvature, type CubicKind, kindOf, wantsMatch } from "./joints";
import { FairingKnot, SplineSegment } from "./spline";

/** What stays of a mode's pieces, besides lines, anchors and corners. */
export interface Kept {
  readonly arcs: boolean;
  /** Points that stay, with their directions. */
  readonly points: "all" | "extremes" | "none";
  /** In radians. */
  readonly cornerAngle: number;
}

/** In radians: a tangent this near to an axis marks an extreme. The modes make those exact but for rounding. */
const LEVEL_ROUNDING = 1e-6;

/**
 * Builds the spline and returns its knots. By piece: its position on the guide, and its limit, or 0 if it must stay.
 */
export function* splineOf(
  path: Path,
  pieces: readonly Piece[],
  positions: readonly number[],
  limits: readonly number[],
  kept: Kept,
): Steps<FairingKnot[]> {
  const count = pieces.length;
  const kinds: CubicKind[] = [];
  for (const piece of pieces) if (isTimeToYield(kinds.push(kindOf(piece, kept.arcs)))) yield;
  const isHeld = (i: number): boolean => kinds[i] !== "curve" || limits[i] === 0;
  const knots: FairingKnot[] = [];
  for (let i = 0; i < (path.closed ? count : count + 1); i++) {
    if ((i & 31) === 31) yield;
    const [a, b] = [(i || count) - 1, i % count];
    const [before, after] = [pieces[a].cubic, pieces[b].cubic];
    const [x, y] = i < count ? after : before.slice(6);
    const knot = new FairingKnot(x, y, endAngle(before), startAngle(after), i);
    // The guide is cut open at the seam of a closed path, which therefore stays.
    const isEnd = b === 0;
    knot.isSmooth =
      (path.closed || !isEnd) && !(isHeld(a) && isHeld(b)) && wantsMatch(before, after, kinds[a], kinds[b]);
    knot.isMatched = knot.isSmooth && hasEqualCurvature(before, after);
    const isKept =
      kept.points === "extremes" ? Math.abs(Math.sin(2 * knot.leaving)) < LEVEL_ROUNDING : kept.points === "all";
    const isAnchor = isEnd || !!anchorAt(path, pieces[b]) || kinkBetween(before, after) > kept.cornerAngle;
    knot.isPinned = !knot.isSmooth || isKept || isAnchor || isHeld(a) || isHeld(b);
    knots.push(knot);
  }
  for (let i = 0; i < count; i++) {
    if ((i & 15) === 15) yield;
    const [out, into] = handlesOf(pieces[i].cubic);
    const segment = new SplineSegment(
      { piece: i, isHeld: isHeld(i), keepsSymmetry: kept.points === "all", limit: limits[i] || 1, peak: 0 },
      knots[i],
      knots[(i + 1) % knots.length],
      out,
      into,
    );
    segment.origin.peak = peakCurvatureOf(segment);
    segment.lying(positions[i], positions[i + 1]).link();
  }
  return knots;
}

/** The lengths of a cubic's handles. A line gets thirds, for uniform speed. */
function handlesOf(c: Cubic): number[] {
  if (isLine(c)) return [chordLength(c) / 3, chordLength(c) / 3];
  return [norm(c[2] - c[0], c[3] - c[1]), norm(c[6] - c[4], c[7] - c[5])];
}

export function segmentsFrom(first: FairingKnot): SplineSegment[] {
  const segments = [first.after as SplineSegment];
  for (let { end } = segments[0]; end !== first && end.after; end = end.after.end) segments.push(end.after);
  return segments;
}

/** The origin and the unit of a spline's coordinates, in those of the pieces. */
export interface SplineFrame extends LocalFrame {
  /** How far the guide is from the path, in the pieces' units. */
  readonly offset: number;
}

function givenPlaceOf({ piece }: FairingKnot, given: readonly Piece[]): Cubic | undefined {
  return piece < given.length ? given[piece]?.cubic : given[piece - 1].cubic.slice(6);
}

export function staysPut(knot: FairingKnot, given: readonly Piece[], { x, y, unit }: SplineFrame): boolean {
  const place = givenPlaceOf(knot, given);
  return !!place && knot.x === (place[0] - x) / unit && knot.y === (place[1] - y) / unit;
}

/** A segment as a piece. A knot that has not moved keeps its exact coordinates, and a level handle stays level. */
export function pieceOfSegment(
  segment: SplineSegment,
  given: readonly Piece[],
  frame: SplineFrame,
  keepsStart: boolean,
): Piece {
  const { x, y, unit, offset } = frame;
  const own = given[segment.origin.piece];
  if (!segment.deviation) return own;
  const placeOf = (knot: FairingKnot): Cubic =>
    staysPut(knot, given, frame) ? (givenPlaceOf(knot, given) as Cubic) : [x + knot.x * unit, y + knot.y * unit];
  const along = (value: number, handle: number): number => (Math.abs(value) < 1e-12 * handle ? 0 : value * unit);
  const [[x0, y0], [x3, y3]] = [placeOf(segment.start), placeOf(segment.end)];
  const [x1, y1] = [x0 + along(segment.startX, segment.startHandle), y0 + along(segment.startY, segment.startHandle)];
  const [x2, y2] = [x3 - along(segment.endX, segment.endHandle), y3 - along(segment.endY, segment.endHandle)];
  const { deviation } = segment;
  return {
    cubic: [x0, y0, x1, y1, x2, y2, x3, y3],
    source: own.source,
    startsOnVertex: own.startsOnVertex && keepsStart,
    isOriginal: false,
    deviation: { distance: offset + deviation.distance * unit, x: x + deviation.x * unit, y: y + deviation.y * unit },
  };
}

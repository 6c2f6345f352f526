/**
 * Tells edges that were drawn straight from the chords of a polyline that samples a curve. An edge is long, and at
 * both its ends something else plainly begins. A short one counts if it recurs, as the flanks of a gear do.
 */
import { isLine } from "../../geometry/cubic";
import { isStep, JITTER_BAND, DRAWN_LINE } from "../../path/corners";
import type { Track } from "../../path/track";
import { isTimeToYield, type Steps } from "../../steps";

/** In tolerances, as all lengths here. A shorter line cannot be told from a curve. */
const SHORTEST_EDGE = 7.93;
/**
 * Tracers leave short lines between their curves, so an edge beside a curve must also be this long, or this share of
 * the path's size. Chords that sample one curve differ in length by less than the factor `alike`. A line that is
 * exactly horizontal or vertical is more likely to have been drawn so.
 */
const SLANTED_EDGE = { length: 63, share: 0.081, alike: 5.97 };
const LEVEL_EDGE = { length: 23.9, share: 0.051, alike: 3.03 };
/**
 * Lines recur if this many differ in length by less than `bin`, as rounded coordinates make them. Chance and one mirror
 * give fewer. Those that sample a curve recur too, but each is like the next within the factor `alike`.
 */
const RECURRING_EDGE = { count: 5, bin: 0.051, alike: 1.97 };
/** A curve through a polygon's vertices stands length × turn / 8 off its sides: here, two tolerances. */
const POLYGON_BEND = 15.9;
/** Length × turn again. Two lines alone sample no curve, so a bend of half a tolerance is enough. */
const LONE_BEND = 3.97;
/** What follows an edge must leave its line within this share of its length. */
const SOON = 0.33;
/** Up to this many long lines in a row sample no curve. As many treads show whether a stair of pixels is straight. */
const FEW = 3;

/** Forward or backward along the track. */
type Way = 1 | -1;
const WAYS: readonly Way[] = [1, -1];

const opposite = (side: Way): Way => (side > 0 ? -1 : 1);
const vertexOn = (piece: number, side: Way): number => (side > 0 ? piece + 1 : piece);

/** `isBreak` says where the path is known to begin anew: at ends and corners. */
export function* findStraightEdges(
  track: Track,
  size: number,
  isBreak: (vertex: number) => boolean,
): Steps<Set<number>> {
  const lines = new TrackLines(track, isBreak);
  const edges = new Set<number>();
  const distinct: number[] = [];
  for (let i = 0; i < track.count; i++) {
    if ((i & 31) === 31) yield;
    const c = track.cubics[i];
    if (!isLine(c)) continue;
    const { length, share, alike } =
      Math.min(Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1])) < 1e-3 ? LEVEL_EDGE : SLANTED_EDGE;
    const own = track.lengthOf(i);
    if (own < SHORTEST_EDGE) continue;
    if (WAYS.every((side) => lines.endsPlainly(i, side, RECURRING_EDGE.alike))) distinct.push(i);
    if (own < Math.min(length, DRAWN_LINE, share * size)) continue;
    const isDrawnAt = WAYS.map((side) => own >= DRAWN_LINE && lines.meetsDrawn(i, side, alike));
    const isLong = own >= Math.min(length, share * size) || isDrawnAt.includes(true);
    if (isLong && WAYS.every((side, k) => isDrawnAt[k] || lines.endsPlainly(i, side, alike))) edges.add(i);
  }
  yield* addRecurring(track, distinct, edges);
  return edges;
}

/** Lengths are counted in bins, and a line is like those of its own bin and the two beside it. */
function* addRecurring(track: Track, lines: readonly number[], edges: Set<number>): Steps<void> {
  const { count, bin } = RECURRING_EDGE;
  const byLength = new Map<number, number>();
  const binOf = (line: number): number => Math.round(track.lengthOf(line) / bin);
  for (const [turn, line] of lines.entries()) {
    if (isTimeToYield(turn)) yield;
    byLength.set(binOf(line), (byLength.get(binOf(line)) ?? 0) + 1);
  }
  for (const [turn, line] of lines.entries()) {
    if (isTimeToYield(turn)) yield;
    if ([-1, 0, 1].reduce((sum, step) => sum + (byLength.get(binOf(line) + step) ?? 0), 0) >= count) edges.add(line);
  }
}

class TrackLines {
  constructor(
    private readonly track: Track,
    private readonly isBreak: (vertex: number) => boolean,
  ) {}

  /** Whether the track breaks, curves or turns away at one end of a line. */
  endsPlainly(edge: number, side: Way, alike: number): boolean {
    const { track, isBreak } = this;
    const vertex = vertexOn(edge, side);
    if (isBreak(vertex)) return true;
    const next = this.beside(edge, side);
    const length = track.lengthOf(edge);
    const nextLength = track.lengthOf(next);
    const isNextLast = isBreak(vertexOn(next, side));
    if (nextLength < length / alike) return leavesLine(track, edge, side, isNextLast ? nextLength : SOON * length);
    if (!isLine(track.cubics[next])) return true;
    const isLone = isNextLast && isBreak(vertexOn(edge, opposite(side)));
    return Math.min(length, nextLength) * Math.abs(track.turnAt(vertex)) > (isLone ? LONE_BEND : POLYGON_BEND);
  }

  /** Whether a long line meets a stair, or a line that is no part of one curve with it, at however small an angle. */
  meetsDrawn(edge: number, side: Way, alike: number): boolean {
    const { track } = this;
    const next = this.beside(edge, side);
    if (this.isBreak(vertexOn(edge, side)) || !isLine(track.cubics[next])) return false;
    if (isStep(track, vertexOn(edge, side))) return this.endsAtStair(edge, side, alike);
    const isRow = (shortest: number, most: number): boolean =>
      1 + this.linesBeyond(edge, 1, shortest) + this.linesBeyond(edge, -1, shortest) <= most;
    if (track.lengthOf(next) >= DRAWN_LINE) return isRow(DRAWN_LINE, FEW);
    return track.lengthOf(next) * Math.abs(track.turnAt(vertexOn(edge, side))) > LONE_BEND && isRow(SHORTEST_EDGE, 2);
  }

  private beside(piece: number, side: Way): number {
    return (piece + side + this.track.count) % this.track.count;
  }

  /** How many lines follow before something else begins. Infinity if they are many, or one is below `shortest`. */
  private linesBeyond(edge: number, side: Way, shortest: number): number {
    const { track } = this;
    for (let count = 0, piece = edge; count < FEW; count++) {
      const next = this.beside(piece, side);
      if (this.isBreak(vertexOn(piece, side)) || !isLine(track.cubics[next])) return count;
      const length = track.lengthOf(piece);
      const nextLength = track.lengthOf(next);
      if (nextLength < length / SLANTED_EDGE.alike && leavesLine(track, piece, side, SOON * length)) return count;
      if (nextLength < shortest) break;
      piece = next;
    }
    return Infinity;
  }

  /** A line is part of the stair that follows if the treads are like it, or shrink as they do beside an arc's top. */
  private endsAtStair(edge: number, side: Way, alike: number): boolean {
    const { track, isBreak } = this;
    const treads: number[] = [];
    for (let tread = edge; treads.length < FEW;) {
      const riser = this.beside(tread, side);
      if (isBreak(vertexOn(tread, side)) || isBreak(vertexOn(riser, side)) || !isStep(track, vertexOn(tread, side)))
        break;
      tread = this.beside(riser, side);
      treads.push(track.lengthOf(tread));
    }
    if (!(treads[0] < track.lengthOf(edge) / alike)) return false;
    // The treads of a straight slope differ by one pixel at most.
    const isStraight = Math.max(...treads) - Math.min(...treads) < 1.5 * track.lengthOf(this.beside(edge, side));
    return (isStraight && treads.length === FEW) || isBreak(vertexOn(edge, opposite(side)));
  }
}

/** Whether the track turns off an edge's line, or back along it, soon after the edge. */
function leavesLine(track: Track, edge: number, side: Way, reach: number): boolean {
  const vertex = vertexOn(edge, side);
  const [alongX, alongY] = [Math.cos(track.startAngles[edge]), Math.sin(track.startAngles[edge])];
  // The steps beside the flat top of a pixel arc leave its line by twice as much as jitter does.
  const jitter = isStep(track, vertex) ? 2 * JITTER_BAND : JITTER_BAND;
  track.moveTo(vertex);
  const { x, y } = track;
  for (const share of [0.33, 1]) {
    track.moveTo(track.positionAt(track.arcLengths[vertex] + side * share * reach));
    const ahead = side * ((track.x - x) * alongX + (track.y - y) * alongY);
    if (ahead < -jitter || Math.abs((track.y - y) * alongX - (track.x - x) * alongY) > jitter) return true;
  }
  return false;
}

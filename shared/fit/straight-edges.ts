/**
 * Tells edges that were drawn straight from the chords of a polyline that samples a curve. An edge is long, and at
 * both its ends something else plainly begins.
 */
import { isLine, lineCubic, norm } from "../bezier/cubic";
import { isTimeToYield, type Steps } from "../steps";
import { isStep } from "./corners";
import type { Deviation, Piece } from "./path";
import { rejoinedLine } from "./rejoin";
import type { Track } from "./track";

/** A shorter line cannot be told from a curve within the tolerance. */
const SHORTEST_EDGE = 7.93;
/**
 * Tracers leave short lines between their curves, so an edge must also be this long, or this share of the path's
 * size. Chords that sample one curve differ in length by less than the factor `alike`.
 * A line that is exactly horizontal or vertical is more likely to be meant.
 */
const SLANTED_EDGE = { length: 63, share: 0.081, alike: 5.97 };
const LEVEL_EDGE = { length: 23.9, share: 0.051, alike: 3.03 };
/** A curve through a polygon's vertices stands length × turn / 8 off its sides: here, two tolerances. */
const POLYGON_BEND = 15.9;
/** Two lines alone sample no curve, so a bend of half a tolerance is enough. */
const LONE_BEND = 3.97;
/** What follows an edge must leave its line within this share of its length. */
const SOON = 0.33;
/** Jitter leaves a line by less than this. The steps beside the flat top of a pixel arc leave it by twice as much. */
const JITTER = 1.98;

/** `isBreak` says where the path is known to begin anew: at ends and corners. */
export function* findStraightEdges(
  track: Track,
  size: number,
  isBreak: (vertex: number) => boolean,
): Steps<Set<number>> {
  const { count, pieces } = track;
  const endsAt = (edge: number, side: 1 | -1, alike: number): boolean => {
    const vertex = side > 0 ? edge + 1 : edge;
    if (isBreak(vertex)) return true;
    const next = (edge + side + count) % count;
    const length = track.lengthOf(edge);
    const nextLength = track.lengthOf(next);
    if (nextLength < length / alike)
      return leavesLine(track, edge, side, isBreak(side > 0 ? next + 1 : next) ? nextLength : SOON * length);
    if (!isLine(pieces[next].cubic)) return true;
    const isLone = isBreak(side > 0 ? edge : edge + 1) && isBreak(side > 0 ? next + 1 : next);
    return Math.min(length, nextLength) * Math.abs(track.turnAt(vertex)) > (isLone ? LONE_BEND : POLYGON_BEND);
  };
  const edges = new Set<number>();
  for (let i = 0; i < count; i++) {
    if ((i & 31) === 31) yield;
    const c = pieces[i].cubic;
    const { length, share, alike } =
      Math.min(Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1])) < 1e-3 ? LEVEL_EDGE : SLANTED_EDGE;
    const isLong = track.lengthOf(i) >= Math.max(SHORTEST_EDGE, Math.min(length, share * size));
    if (isLong && isLine(c) && endsAt(i, 1, alike) && endsAt(i, -1, alike)) edges.add(i);
  }
  return edges;
}

/** Whether the track turns off an edge's line, or back along it, soon after the edge. */
function leavesLine(track: Track, edge: number, side: 1 | -1, reach: number): boolean {
  const vertex = side > 0 ? edge + 1 : edge;
  const [alongX, alongY] = [Math.cos(track.startAngles[edge]), Math.sin(track.startAngles[edge])];
  const jitter = isStep(track, vertex) ? 2 * JITTER : JITTER;
  track.moveTo(vertex);
  const { x, y } = track;
  for (const share of [0.33, 1]) {
    track.moveTo(track.positionAt(track.stations[vertex] + side * share * reach));
    const ahead = side * ((track.x - x) * alongX + (track.y - y) * alongY);
    if (ahead < -jitter || Math.abs((track.y - y) * alongX - (track.x - x) * alongY) > jitter) return true;
  }
  return false;
}

/** A polyline that bends one way by more than this is an arc, however shallow. */
const FLATTEST_ARC = 0.103;

/** The chord between two vertices, if only lines lie between them and they waver about it within `limit`. */
export function* chordOver(track: Track, from: number, to: number, limit: number): Steps<Piece | undefined> {
  const first = track.pieces[from];
  const [x0, y0] = first.cubic;
  const [x1, y1] = track.pieces[to - 1].cubic.slice(6);
  const length = norm(x1 - x0, y1 - y0);
  if (length === 0) return undefined;
  let deviation: Deviation = { distance: 0, x: x0, y: y0 };
  let reached = 0;
  let thickness = 0;
  let bendsOneWay = to - from > 2;
  for (let i = from; i < to; i++) {
    if (isTimeToYield(i - from)) yield;
    const { cubic } = track.pieces[i];
    const bulge = isLine(cubic) ? 0 : rejoinedLine([cubic])?.deviation.distance;
    if (bulge === undefined) return undefined;
    thickness = Math.max(thickness, bulge);
    const [x, y] = [cubic[6], cubic[7]];
    // The matching point never goes back, which keeps the bound in order along the path.
    reached = Math.min(1, Math.max(reached, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / (length * length)));
    const distance = norm(x0 + reached * (x1 - x0) - x, y0 + reached * (y1 - y0) - y);
    if (distance > deviation.distance) deviation = { distance, x, y };
    if (deviation.distance + thickness > limit) return undefined;
    if (i > from && track.turnAt(i) * track.turnAt(from + 1) < 0) bendsOneWay = false;
  }
  if (bendsOneWay && deviation.distance > FLATTEST_ARC) return undefined;
  return {
    ...first,
    cubic: lineCubic(x0, y0, x1, y1),
    isOriginal: false,
    deviation: { ...deviation, distance: deviation.distance + thickness },
  };
}

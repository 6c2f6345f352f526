/**
 * Tells edges that were drawn straight from the chords of a polyline that samples a curve. An edge is long, and at
 * both its ends something else plainly begins.
 */
import { isLine } from "../bezier/cubic";
import type { Steps } from "../steps";
import { isStep } from "./corners";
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

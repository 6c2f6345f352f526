/** Tells corners from jitter: a corner is a turn above the corner angle that is still there a few tolerances away. */
import { turnBetween } from "../bezier/cubic";
import { isTimeToYield, type Steps } from "../steps";
import { DEGREE, type Heading } from "./path";
import type { Track } from "./track";

/** "sure" corners stay. A "faint" one is blurred by the detail around it, and stays where that saves points. */
export type Corner = "sure" | "faint";

/** The arms over which a turn is measured: just clear of jitter, and well clear of it. */
const NEAR = 3.97;
const FAR = 7.93;
/** Arm × turn at which a vertex stands out from any smooth curve nearby: 45° with far arms. */
const SURE_BEND = 6.2;
/** Turns closer than this are one corner. */
const SAME_CORNER = 1.97;
/** A path that keeps within a band this wide is straight, as far as the tolerance can tell. */
const JITTER_BAND = 1.98;
/** The arms of a clean corner are straight enough that its turn differs by less than this share between scales. */
const CLEAN_SHARE = 0.103;
/** A path that turns back by this much within its near arms has a tip, however ragged. */
const TIP_TURN = 118 * DEGREE;

/** The corners of a track, by vertex. */
export function* findCorners(track: Track, cornerAngle: number): Steps<Map<number, Corner>> {
  const corners = new Map<number, Corner>();
  let examined = 0;
  let rival: { vertex: number; turn: number } | undefined;
  for (let vertex = track.closed ? 0 : 1; vertex < track.count; vertex++) {
    if (isTimeToYield(vertex)) yield;
    const turn = Math.abs(track.turnAt(vertex));
    if (turn <= cornerAngle) continue;
    if ((examined++ & 7) === 7) yield;
    const corner = cornerAt(track, vertex, cornerAngle);
    if (!corner) continue;
    corners.set(vertex, corner);
    if (corner === "faint") continue;
    if (rival && track.stations[vertex] - track.stations[rival.vertex] < SAME_CORNER) {
      const isSharper = turn > rival.turn + 1e-6;
      corners.set(isSharper ? rival.vertex : vertex, "faint");
      if (!isSharper) continue;
    }
    rival = { vertex, turn };
  }
  return corners;
}

function cornerAt(track: Track, vertex: number, cornerAngle: number): Corner | undefined {
  if (
    Math.min(track.lengthOf(track.pieceBefore(vertex)), track.lengthOf(vertex)) >=
    Math.max(FAR, SURE_BEND / Math.abs(track.turnAt(vertex)))
  )
    return "sure";
  const station = track.stations[vertex];
  const near = turnOver(track, station, NEAR);
  if (Math.abs(near) <= cornerAngle) return undefined;
  const own = track.turnAt(vertex);
  const far = turnOver(track, station, FAR);
  const room = track.closed ? track.length / 3 : Math.min(station, track.length - station);
  const agrees = (turn: number): boolean => Math.abs(turnBetween(own, turn)) < CLEAN_SHARE * Math.abs(own);
  if (
    room >= NEAR &&
    Math.abs(far) > cornerAngle &&
    agrees(near) &&
    agrees(far) &&
    agrees(turnOver(track, station, 2 * FAR))
  )
    return "sure";
  if (bandWidth(track, station) < JITTER_BAND && Math.abs(far) < TIP_TURN) return undefined;
  return room >= NEAR && Math.abs(turnOver(track, station, SAME_CORNER)) > TIP_TURN ? "sure" : "faint";
}

function turnOver(track: Track, station: number, arm: number): number {
  // On a tiny loop, longer arms would meet on the other side.
  const reach = Math.min(arm, track.length / 4.1);
  return turnBetween(track.chordAngle(station - reach, station), track.chordAngle(station, station + reach));
}

/** How wide the track is around a station, across its chord over the far arms. */
function bandWidth(track: Track, station: number): number {
  const angle = track.chordAngle(station - FAR, station + FAR);
  const [alongX, alongY] = [Math.cos(angle), Math.sin(angle)];
  let low = Infinity;
  let high = -Infinity;
  for (let step = -4; step <= 4; step++) {
    track.moveTo(track.positionAt(station + (step * FAR) / 4));
    const across = track.y * alongX - track.x * alongY;
    low = Math.min(low, across);
    high = Math.max(high, across);
  }
  return high - low;
}

/** How far a fit may swing from the track's direction at a free end, and at most at a corner. */
const MOST_SLACK = 35 * DEGREE;
const LEAST_SLACK = 3 * DEGREE;

/** The ways in which fits may arrive at a corner or a free end, and leave it. The corner stays about as sharp. */
export function cornerHeadings(track: Track, vertex: number): { arriving: Heading; leaving: Heading } {
  const station = track.stations[vertex];
  const before = track.pieceBefore(vertex);
  const after = vertex % track.count;
  const arm = Math.min(NEAR, track.length / 4.1);
  // A short piece may be jitter, and a chord then says more about the direction.
  const arriving = track.lengthOf(before) >= arm ? track.endAngles[before] : track.chordAngle(station - arm, station);
  const leaving = track.lengthOf(after) >= arm ? track.startAngles[after] : track.chordAngle(station, station + arm);
  const turn = Math.abs(turnBetween(arriving, leaving));
  const slack = track.isEnd(vertex)
    ? MOST_SLACK
    : Math.min(MOST_SLACK, turn / 3, Math.max(LEAST_SLACK, (Math.PI - turn) / 2));
  return { arriving: { angle: arriving, slack }, leaving: { angle: leaving, slack } };
}

/** The direction of a smooth curve through a vertex that is no corner. */
export function smoothAngle(track: Track, vertex: number): number {
  const before = track.pieceBefore(vertex);
  const [arm, after] = [track.lengthOf(before), track.lengthOf(vertex)];
  const turn = track.turnAt(vertex);
  if (Math.min(arm, after) >= NEAR || Math.abs(turn) < DEGREE) {
    return track.endAngles[before] + (turn * arm) / (arm + after || 1);
  }
  const reach = Math.min(FAR, track.length / 8.1);
  return track.chordAngle(track.stations[vertex] - reach, track.stations[vertex] + reach);
}

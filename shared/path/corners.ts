/**
 * Corner detection at several scales: a corner is a turn above the corner angle that is still there between chords
 * (arms) a few tolerances long. Only vertices are candidates. Lengths are in tolerances, and turns in radians.
 */
import { isLine, turnBetween } from "../geometry/cubic";
import { isTimeToYield, type Steps } from "../steps";
import { cornerTurn, DEGREE } from "./path";
import type { Track } from "./track";

/** "sure" corners stay. A "faint" one is blurred by the detail around it, and stays where that saves points. */
export type Corner = "sure" | "faint";

/** The lengths of the arms: just clear of jitter, and well clear of it. */
export const NEAR_ARM = 3.97;
export const FAR_ARM = 7.93;
/** Arm × turn at which a vertex stands out from any smooth curve nearby: 45° with far arms. */
const SURE_BEND = 6.2;
/** Jitter of a tolerance to each side fills a band this wide, so a path within it may be straight. */
export const JITTER_BAND = 1.98;
/** The arms of a clean corner are straight enough that its turn differs by less than this share between scales. */
const CLEAN_SHARE = 0.103;
/** A turn this far above the corner angle shows even between rough arms, and may differ by the larger share. */
const BOLD_TURN = 44 * DEGREE;
const BOLD_SHARE = 0.243;
/** On a round bend the turn doubles with the arms. Jitter may hide some of that, so this factor is enough. */
const ROUND_GROWTH = 1.37;
/** The highest step of a pixel outline: a curve through its middle is still within the tolerance. */
const LONGEST_STEP = 2.13;
/** A path that turns back by this much within its near arms has a tip, however ragged. */
const TIP_TURN = 133 * DEGREE;
/** A polyline that samples a round bend turns by less than this at each vertex: an octagon does not. */
const SAMPLED_TURN = 44 * DEGREE;
/** Rounding its coordinates may turn it back by this much. */
const ROUNDING_TURN = 10.3 * DEGREE;

/** Between two segments as long as the far arms, a corner of 45° is promised to stay. This leaves a margin. */
export const SURE_CORNER_TURN = 44 * DEGREE;

/** A turn up to the default corner angle is a slight bend. If a lower angle makes it a corner, it stays slight. */
export const SLIGHT_TURN = cornerTurn(30);

/** An exact line this long was drawn as one, unless it is plainly a chord of a curve or a tread of a stair. */
export const DRAWN_LINE = 39.7;

/** The corners of a track, by vertex. */
export function* findCorners(track: Track, cornerAngle: number): Steps<Map<number, Corner>> {
  const corners = new Map<number, Corner>();
  let examined = 0;
  let rival: { vertex: number; sharpness: number } | undefined;
  for (let vertex = track.closed ? 0 : 1; vertex < track.count; vertex++) {
    if (isTimeToYield(vertex)) yield;
    const turn = Math.abs(track.turnAt(vertex));
    if (turn <= cornerAngle) continue;
    if ((examined++ & 7) === 7) yield;
    const corner = cornerAt(track, vertex, cornerAngle);
    if (!corner) continue;
    corners.set(vertex, corner);
    if (corner === "faint") continue;
    const sharpness = Math.abs(turnOver(track, track.arcLengths[vertex], NEAR_ARM)) + turn / 8;
    // Turns that are closer than the near arms are one corner.
    if (rival && track.arcLengths[vertex] - track.arcLengths[rival.vertex] < NEAR_ARM) {
      const isSharper = sharpness > rival.sharpness + 1e-6;
      corners.set(isSharper ? rival.vertex : vertex, "faint");
      if (!isSharper) continue;
    }
    rival = { vertex, sharpness };
  }
  for (const [vertex, corner] of corners) {
    if (isTimeToYield(examined++)) yield;
    const end = corner === "sure" ? longLineEndNear(track, vertex) : vertex;
    if (end !== vertex && corners.has(end)) corners.set(vertex, "faint").set(end, "sure");
  }
  return corners;
}

/** Of the turns that make one corner, that at the end of a long line is the one to keep: any other would bend it. */
function longLineEndNear(track: Track, vertex: number): number {
  const isLong = (piece: number): boolean => track.lengthOf(piece) >= DRAWN_LINE && isLine(track.cubics[piece]);
  if (isLong(vertex) || isLong(track.pieceBefore(vertex))) return vertex;
  for (const isForward of [true, false]) {
    for (let at = vertex, way = 0; way < Math.min(NEAR_ARM, track.length) && !track.isEnd(at);) {
      const piece = isForward ? at : track.pieceBefore(at);
      if (isLong(piece)) return at;
      way += track.lengthOf(piece);
      at = isForward ? (piece + 1) % track.count : piece;
    }
  }
  return vertex;
}

/** Whether the two pieces at a vertex are long enough for its turn to stand out by themselves. */
function isPlainCorner(track: Track, vertex: number): boolean {
  const arm = Math.min(track.lengthOf(track.pieceBefore(vertex)), track.lengthOf(vertex));
  return arm >= FAR_ARM && arm * Math.abs(track.turnAt(vertex)) >= SURE_BEND;
}

function cornerAt(track: Track, vertex: number, cornerAngle: number): Corner | undefined {
  if (isPlainCorner(track, vertex)) return "sure";
  const arcLength = track.arcLengths[vertex];
  const near = turnOver(track, arcLength, NEAR_ARM);
  if (Math.abs(near) <= cornerAngle) return undefined;
  // A slight bend beside a sharp one is not what makes the turn.
  const own = Math.abs(track.turnAt(vertex));
  if (own <= SLIGHT_TURN && own < Math.abs(near) / 2) return undefined;
  const far = turnOver(track, arcLength, FAR_ARM);
  const hasArms = (track.closed ? track.length / 3 : Math.min(arcLength, track.length - arcLength)) >= NEAR_ARM;
  if (hasArms && Math.abs(far) > cornerAngle) {
    // On a round bend the turn grows with the arms. At a corner it is the same at every scale, the more so the cleaner.
    const share = Math.abs(far) > cornerAngle + BOLD_TURN ? BOLD_SHARE : CLEAN_SHARE;
    const agrees = (turn: number): boolean => Math.abs(turnBetween(far, turn)) < share * Math.abs(far);
    if (agrees(track.turnAt(vertex)) && agrees(near) && agrees(turnOver(track, arcLength, 2 * FAR_ARM))) return "sure";
  }
  if (isStep(track, vertex) && Math.abs(far) < TIP_TURN) {
    // Steps make any small bend look like a corner from near by, so only longer arms can tell.
    const isRound =
      track.length < 8.2 * FAR_ARM || Math.abs(turnOver(track, arcLength, 2 * FAR_ARM)) > ROUND_GROWTH * Math.abs(far);
    if (isRound || Math.abs(far) <= cornerAngle) return undefined;
  }
  if (isOnRoundBend(track, vertex)) return undefined;
  if (bandWidth(track, arcLength) < JITTER_BAND && Math.abs(far) < TIP_TURN) return undefined;
  return hasArms && Math.abs(turnOver(track, arcLength, NEAR_ARM / 2)) > TIP_TURN ? "sure" : "faint";
}

/** Whether the vertices around one all turn gently to its side, and together by more than it does. */
function isOnRoundBend(track: Track, vertex: number): boolean {
  const own = track.turnAt(vertex);
  if (Math.abs(own) > SAMPLED_TURN) return false;
  const reach = Math.min(2 * FAR_ARM, track.length / 2);
  let others = 0;
  for (const isForward of [true, false]) {
    for (let at = vertex, way = 0; ;) {
      const piece = isForward ? at : track.pieceBefore(at);
      way += track.lengthOf(piece);
      at = isForward ? (piece + 1) % track.count : piece;
      if (way > reach || track.isEnd(at)) break;
      const turn = Math.sign(own) * track.turnAt(at);
      if (turn < -ROUNDING_TURN || turn > SAMPLED_TURN) return false;
      others += turn;
    }
  }
  return others > Math.abs(own);
}

/** Whether a vertex is one of two sharp turns, close together, that undo each other: a step in a pixel outline. */
export function isStep(track: Track, vertex: number): boolean {
  const before = track.pieceBefore(vertex);
  const turn = track.turnAt(vertex);
  const undoes = (piece: number, other: number): boolean =>
    track.lengthOf(piece) < LONGEST_STEP && Math.abs(turn + track.turnAt(other)) < Math.abs(turn) / 3;
  return (
    Math.abs(turn) > 40 * DEGREE && (undoes(before, before) || undoes(vertex % track.count, (vertex % track.count) + 1))
  );
}

/** On a tiny loop, arms longer than a quarter of it would meet on the other side. */
export function armOn(track: Track, arm: number): number {
  return Math.min(arm, track.length / 4.1);
}

function turnOver(track: Track, arcLength: number, arm: number): number {
  const reach = armOn(track, arm);
  return turnBetween(track.chordAngle(arcLength - reach, arcLength), track.chordAngle(arcLength, arcLength + reach));
}

/** How wide the track is around an arc length, across its chord over the far arms. */
function bandWidth(track: Track, arcLength: number): number {
  const angle = track.chordAngle(arcLength - FAR_ARM, arcLength + FAR_ARM);
  const [alongX, alongY] = [Math.cos(angle), Math.sin(angle)];
  let low = Infinity;
  let high = -Infinity;
  for (let step = -4; step <= 4; step++) {
    track.moveTo(track.positionAt(arcLength + (step * FAR_ARM) / 4));
    const across = track.y * alongX - track.x * alongY;
    low = Math.min(low, across);
    high = Math.max(high, across);
  }
  return high - low;
}

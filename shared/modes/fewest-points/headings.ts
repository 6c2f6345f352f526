/** The directions in which a fit may meet a vertex that stays. */
import { turnBetween } from "../../geometry/cubic";
import { armOn, type Corner, FAR_ARM, NEAR_ARM, SLIGHT_TURN } from "../../path/corners";
import { DEGREE, type Heading } from "../../path/path";
import type { Track } from "../../path/track";

/** How far a fit may swing from the track's direction at a free end, and at most at a corner. */
const MOST_SLACK = 35 * DEGREE;
/** At a tip the two sides may come close, but not pass each other. */
const LEAST_SLACK = 3 * DEGREE;
/** A piece that points farther from the chord than this is a step back, not a hook. */
const MOST_HOOK = 75 * DEGREE;

/** The ways in which fits may arrive at a corner or a free end, and leave it. The corner stays about as sharp. */
export function cornerHeadings(track: Track, vertex: number): { arriving: Heading; leaving: Heading } {
  const arcLength = track.arcLengths[vertex];
  const before = track.pieceBefore(vertex);
  const after = vertex % track.count;
  if (isSlightBend(track, vertex)) {
    const own = track.turnAt(vertex);
    // Each side may swing by a third of the turn, but only so as to soften it.
    const slack = Math.abs(own) / 6;
    return {
      arriving: { angle: track.endAngles[before] + own / 6, slack },
      leaving: { angle: track.startAngles[after] - own / 6, slack },
    };
  }
  const arm = armOn(track, NEAR_ARM);
  // A short piece may be jitter, and a chord then says more about the direction.
  const arriving =
    track.lengthOf(before) >= arm ? track.endAngles[before] : track.chordAngle(arcLength - arm, arcLength);
  const leaving =
    track.lengthOf(after) >= arm ? track.startAngles[after] : track.chordAngle(arcLength, arcLength + arm);
  const turn = Math.abs(turnBetween(arriving, leaving));
  const slack = track.isEnd(vertex)
    ? MOST_SLACK
    : Math.min(MOST_SLACK, turn / 3, Math.max(LEAST_SLACK, (Math.PI - turn) / 2));
  return {
    arriving: widened(arriving, slack, track.endAngles[before]),
    leaving: widened(leaving, slack, track.startAngles[after]),
  };
}

function isSlightBend(track: Track, vertex: number): boolean {
  return !track.isEnd(vertex) && Math.abs(track.turnAt(vertex)) <= SLIGHT_TURN;
}

/** Whether a line between two corners swings by at most a third of the turn at those that are slight. */
export function keepsSlightBends(track: Track, from: number, to: number, angle: number): boolean {
  const keeps = (vertex: number, own: number): boolean =>
    !isSlightBend(track, vertex) || Math.abs(turnBetween(own, angle)) <= Math.abs(track.turnAt(vertex)) / 3;
  return keeps(from, track.startAngles[from]) && keeps(to, track.endAngles[to - 1]);
}

/** A fit must be free to follow a hook at the very end, or it may find no way there. */
function widened(angle: number, slack: number, own: number): Heading {
  const off = turnBetween(angle, own);
  const extra = Math.max(0, Math.min(Math.abs(off), MOST_HOOK) - slack) / 2;
  return { angle: angle + Math.sign(off) * extra, slack: slack + extra };
}

/** The direction of a smooth curve through a vertex that is no corner. */
export function smoothAngle(track: Track, vertex: number): number {
  const before = track.pieceBefore(vertex);
  const [arm, after] = [track.lengthOf(before), track.lengthOf(vertex)];
  const turn = track.turnAt(vertex);
  if (Math.min(arm, after) >= NEAR_ARM || Math.abs(turn) < DEGREE) {
    return track.endAngles[before] + (turn * arm) / (arm + after || 1);
  }
  const reach = Math.min(FAR_ARM, track.length / 8.1);
  return track.chordAngle(track.arcLengths[vertex] - reach, track.arcLengths[vertex] + reach);
}

/** How a fit may meet a piece that stays: freely at a corner, and otherwise in that piece's direction. */
export function headingBeside(
  track: Track,
  corners: ReadonlyMap<number, Corner>,
  vertex: number,
  side: "arriving" | "leaving",
): Heading {
  if (corners.has(vertex)) return cornerHeadings(track, vertex)[side];
  return { angle: side === "arriving" ? track.startAngles[vertex] : track.endAngles[vertex - 1], slack: 0 };
}

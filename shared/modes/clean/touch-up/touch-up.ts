/**
 * Mends small flaws in place, without fitting: handles and points along a straight edge, stubs and slight kinks. No
 * point of a cubic moves farther than its control points do, which bounds the error. Lengths are in tolerances.
 */
import { circleOf } from "../../../geometry/arc";
import { curveShift, endAngle, isLine, norm, startAngle, turnBetween } from "../../../geometry/cubic";
import { nearestLevel, NO_DEVIATION, RIGHT_ANGLE, SMOOTH_TURN, VISIBLE_TURN } from "../../../path/path";
import { rejoinedLine } from "../../../path/rejoin";
import { isTimeToYield, type Steps } from "../../../steps";
import { slightKinks } from "../check/joint-promises";
import type { Proved } from "../check/proof";
import { addedWiggles } from "../check/wiggles";
import type { Input } from "../input";
import { PLAIN_CORNER } from "../parameters";
import type { ScaledContour } from "../scaled-contour";
import { exactCos } from "../support";
import { withEdgesJoined } from "./edges";
import { moved, startStays } from "./parts";
import { withoutStubs } from "./stubs";

/** A contour as it is, but for its repeated points. */
export function asDrawn({ track }: ScaledContour): Proved[] {
  return track.pieces.map(({ cubic }, position) => ({
    cubic,
    position,
    isOnVertex: true,
    isOriginal: true,
    deviation: NO_DEVIATION,
    centre: undefined,
  }));
}

export function* touchedUp(given: readonly Proved[], scaled: ScaledContour, input: Input): Steps<readonly Proved[]> {
  let mended = given;
  for (const mend of [withLines, withoutStubs, withEdgesJoined, withoutKinks]) mended = yield* mend(mended, scaled);
  const isSame = mended.length === given.length && mended.every((part, i) => part === given[i]);
  if (isSame) return given;
  const { track } = scaled;
  if ((yield* slightKinks(mended, track)).length + (yield* addedWiggles(mended, input)).length === 0) return mended;
  const joined = yield* withEdgesJoined(given, scaled, SMOOTH_TURN);
  return (yield* slightKinks(joined, track)).length === 0 ? joined : given;
}

/** A cubic that is straight but for rounding loses its handles, unless it stands alone between two anchors. */
function* withLines(given: readonly Proved[], scaled: ScaledContour): Steps<Proved[]> {
  const parts = given.slice();
  for (let at = 0; at < parts.length; at++) {
    if (isTimeToYield(at)) yield;
    const line = !isLine(given[at].cubic) && rejoinedLine([given[at].cubic]);
    if (!line || (startStays(given, at, scaled) && startStays(given, at + 1, scaled))) continue;
    parts[at] = moved([given[at]], line.cubic, line.deviation.distance, line.deviation) ?? given[at];
  }
  return parts;
}

/** The handles of free curves turn until the joint is smooth. Lines and true arcs keep their directions. */
function* withoutKinks(given: readonly Proved[], scaled: ScaledContour): Steps<Proved[]> {
  const parts = given.slice();
  for (let at = 0; at < parts.length && parts.length > 1; at++) {
    if (isTimeToYield(at)) yield;
    const previous = (at || parts.length) - 1;
    const [a, b] = [parts[previous].cubic, parts[at].cubic];
    const turn = turnBetween(endAngle(a), startAngle(b));
    if (
      Math.abs(turn) < VISIBLE_TURN ||
      Math.abs(turn) > Math.min(PLAIN_CORNER, scaled.cornerAngle) ||
      startStays(parts, at, scaled)
    )
      continue;
    const arms = [norm(a[6] - a[4], a[7] - a[5]), norm(b[2] - b[0], b[3] - b[1])];
    const turns = [a, b].map((cubic, side) => arms[side] > 0 && !circleOf(cubic));
    if (!turns[0] && !turns[1]) continue;
    // The shorter handle turns more, so that both move as far.
    let angle = endAngle(a) + turn * (turns[0] && turns[1] ? arms[1] / (arms[0] + arms[1]) : Number(turns[0]));
    const level = nearestLevel(angle);
    if (turns[0] && turns[1] && Math.abs(level - angle) < Math.abs(turn) / 2) angle = level;
    const first = turns[0] ? withHandle(given[previous], parts[previous], 6, 4, -arms[0], angle) : parts[previous];
    const second = turns[1] ? withHandle(given[at], parts[at], 0, 2, arms[1], angle) : parts[at];
    if (first && second) [parts[previous], parts[at]] = [first, second];
  }
  return parts;
}

function withHandle(
  given: Proved,
  part: Proved,
  end: number,
  handle: number,
  length: number,
  angle: number,
): Proved | undefined {
  const cubic = part.cubic.slice();
  const tip = { x: cubic[end] + length * exactCos(angle), y: cubic[end + 1] + length * exactCos(angle - RIGHT_ANGLE) };
  [cubic[handle], cubic[handle + 1]] = [tip.x, tip.y];
  const [first, second] = [2, 4].map((k) => norm(cubic[k] - given.cubic[k], cubic[k + 1] - given.cubic[k + 1]));
  return moved([given], cubic, curveShift(first, second), { x: cubic[end], y: cubic[end + 1] });
}

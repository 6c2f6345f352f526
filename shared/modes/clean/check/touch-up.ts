/**
 * Mends small flaws in place, without fitting: handles and points along a straight edge, stubs and slight kinks. No
 * point of a cubic moves farther than its control points do, which bounds the error. Lengths are in tolerances.
 */
import { circleOf } from "../../../geometry/arc";
import {
  chordLength,
  type Cubic,
  curveShift,
  endAngle,
  isLine,
  kinkBetween,
  norm,
  roughLength,
  startAngle,
  turnBetween,
} from "../../../geometry/cubic";
import { distanceToChord, endOf, lineBetween, startOf, withEnds } from "../../../geometry/hull";
import type { Vector } from "../../../geometry/point";
import {
  anchorAt,
  larger,
  nearestLevel,
  NO_DEVIATION,
  RIGHT_ANGLE,
  rotated,
  SMOOTH_TURN,
  VISIBLE_TURN,
} from "../../../path/path";
import { rejoinedLine } from "../../../path/rejoin";
import { isTimeToYield, type Steps } from "../../../steps";
import type { Input } from "../input";
import { MOST_MOVE, PLAIN_CORNER, SAME_DIRECTION } from "../parameters";
import type { ScaledContour } from "../scaled-contour";
import { exactCos } from "../support";
import { slightKinks } from "./joint-promises";
import type { Proved } from "./proof";
import { addedWiggles } from "./wiggles";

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

/** Whether the start of a part has to stay as it is. */
function startStays(parts: readonly Proved[], at: number, { path, track }: ScaledContour): boolean {
  if (!path.closed && at % parts.length === 0) return true;
  const { isOnVertex, position } = parts[at % parts.length];
  return isOnVertex && !!anchorAt(path, track.pieces[position]);
}

/** One part in place of several, with `move` added to their deviation. Nothing if that exceeds the tolerance. */
function moved(parts: readonly Proved[], cubic: Cubic, move: number, at: Vector): Proved | undefined {
  const distance = move + parts.reduce((worst, { deviation }) => larger(worst, deviation), NO_DEVIATION).distance;
  if (!(distance <= MOST_MOVE)) return undefined;
  return { ...parts[0], cubic, isOriginal: false, deviation: { distance, x: at.x, y: at.y }, centre: undefined };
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

/** The rows of lines, by index, that are all but straight from one corner or curve to the next. */
export function* straightRows(
  parts: readonly { readonly cubic: Cubic }[],
  closed: boolean,
  widest = SAME_DIRECTION,
  isHeldAt: (index: number) => boolean = () => false,
): Steps<number[][]> {
  const goesOn = (at: number): boolean => {
    const [before, after] = [parts[(at || parts.length) - 1].cubic, parts[at].cubic];
    if (!isLine(before) || !isLine(after) || (at === 0 && !closed) || isHeldAt(at)) return false;
    return kinkBetween(before, after) < (widest < SAME_DIRECTION ? widest : PLAIN_CORNER);
  };
  const first = parts.findIndex((_, at) => !goesOn(at));
  const order = rotated(Array.from(parts.keys()), Math.max(0, first));
  const rows: number[][] = [];
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && goesOn(order[to])) if (isTimeToYield(to++)) yield;
    if (isTimeToYield(from)) yield;
    if (to - from < 2) continue;
    const row = order.slice(from, to);
    const chord = lineThrough(parts, row);
    const keepsTo = (at: number): boolean =>
      kinkBetween(chord, parts[at].cubic) < widest / 2 &&
      distanceToChord(chord, parts[at].cubic[0], parts[at].cubic[1]) < MOST_MOVE;
    if (row.every(keepsTo)) rows.push(row);
  }
  return rows;
}

function lineThrough(parts: readonly { readonly cubic: Cubic }[], row: readonly number[]): Cubic {
  return lineBetween(startOf(parts[row[0]].cubic), endOf(parts[row[row.length - 1]].cubic));
}

function* withEdgesJoined(
  given: readonly Proved[],
  scaled: ScaledContour,
  widest = SAME_DIRECTION,
): Steps<readonly Proved[]> {
  const { path, track } = scaled;
  const parts: (Proved | undefined)[] = given.slice();
  const keepsDirection = ({ isOnVertex, position }: Proved): boolean =>
    isOnVertex && anchorAt(path, track.pieces[position]) === "direction";
  const rows = yield* straightRows(given, path.closed, widest, (at) => startStays(given, at, scaled));
  for (const row of rows) {
    const edge = row.map((at) => given[at]);
    const line = lineThrough(given, row);
    const after = row[row.length - 1] + 1;
    const endIsHeld =
      after === given.length && !path.closed
        ? path.anchors.get(path.cubics.length) === "direction"
        : keepsDirection(given[after % given.length]);
    if ((keepsDirection(edge[0]) || endIsHeld) && edge.some(({ cubic }) => kinkBetween(line, cubic) > SMOOTH_TURN))
      continue;
    const offset = ({ cubic }: Proved): number => distanceToChord(line, cubic[0], cubic[1]);
    const farthest = edge.reduce((known, part) => (offset(part) > offset(known) ? part : known));
    const whole = moved(edge, line, offset(farthest), startOf(farthest.cubic));
    if (whole) row.forEach((at, i) => (parts[at] = i === 0 ? whole : undefined));
  }
  const kept = parts.filter((part): part is Proved => !!part);
  return widest > SMOOTH_TURN ? yield* withEdgesJoined(kept, scaled, SMOOTH_TURN) : kept;
}

/** A stub is shorter than the tolerance, and is neither a fillet nor a step between two lines. */
function* withoutStubs(given: readonly Proved[], scaled: ScaledContour): Steps<Proved[]> {
  const parts = given.slice();
  const { closed } = scaled.path;
  const kept: Proved[] = [];
  for (let at = 0; at < parts.length; at++) {
    if (isTimeToYield(at)) yield;
    const stub = parts[at];
    const isLast = at === parts.length - 1;
    const mayGo =
      stub.isOriginal &&
      roughLength(stub.cubic) < MOST_MOVE &&
      kept.length + parts.length - at > (closed ? 3 : 2) &&
      !startStays(parts, at, scaled) &&
      !startStays(parts, at + 1, scaled);
    const pair =
      mayGo && closedOver(stub, kept[kept.length - 1] ?? parts[parts.length - 1], isLast ? kept[0] : parts[at + 1]);
    if (!pair) {
      kept.push(stub);
      continue;
    }
    if (kept.length > 0) kept[kept.length - 1] = pair[0];
    else parts[parts.length - 1] = pair[0];
    if (isLast) kept[0] = pair[1];
    else parts[at + 1] = pair[1];
  }
  return kept;
}

/** The neighbours of a stub, made to meet. A line keeps its direction, so the curve beside it comes to it. */
function closedOver(stub: Proved, before: Proved, after: Proved): [Proved, Proved] | undefined {
  const [a, s, b] = [before.cubic, stub.cubic, after.cubic];
  const length = roughLength(s);
  const isFillet =
    !isLine(s) && kinkBetween(a, s) + kinkBetween(s, b) < kinkBetween(a, b) / 2 && kinkBetween(a, b) > PLAIN_CORNER;
  if (isFillet || 3 * length > Math.min(chordLength(a), chordLength(b))) return undefined;
  const [start, end] = [startOf(s), endOf(s)];
  let place = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
  if (isLine(a) && isLine(b)) {
    const [ax, ay, bx, by] = [a[6] - a[0], a[7] - a[1], b[6] - b[0], b[7] - b[1]];
    const share = ((b[0] - a[0]) * by - (b[1] - a[1]) * bx) / (ax * by - ay * bx);
    place = { x: a[0] + share * ax, y: a[1] + share * ay };
  } else if (isLine(a) || isLine(b)) place = isLine(a) ? start : end;
  const move = Math.max(...[0, 2, 4, 6].map((k) => norm(s[k] - place.x, s[k + 1] - place.y)));
  const first = place === start ? before : moved([before, stub], withEnds(a, startOf(a), place), move, start);
  const second = moved([stub, after], withEnds(b, place, endOf(b)), move, end);
  if (!first || !second) return undefined;
  return [
    first,
    place === end
      ? { ...second, position: after.position, isOnVertex: after.isOnVertex }
      : { ...second, isOnVertex: place === start && stub.isOnVertex },
  ];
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

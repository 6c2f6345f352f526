/** Makes one line of a row of lines that is all but straight. Lengths are in tolerances. */
import { type Cubic, isLine, kinkBetween, norm, startAngle } from "../../../geometry/cubic";
import { distanceToChord, endOf, lineBetween, startOf, withEnds } from "../../../geometry/hull";
import type { Vector } from "../../../geometry/point";
import { anchorAt, rotated, SMOOTH_TURN } from "../../../path/path";
import { isTimeToYield, type Steps } from "../../../steps";
import type { Proved } from "../check/proof";
import { MOST_MOVE, PLAIN_CORNER, SAME_DIRECTION } from "../parameters";
import type { ScaledContour } from "../scaled-contour";
import { Support } from "../support";
import { moved, startStays } from "./parts";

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
      distanceToChord(chord, parts[at].cubic[0], parts[at].cubic[1]) < 2 * MOST_MOVE;
    if (row.every(keepsTo)) rows.push(row);
  }
  return rows;
}

function lineThrough(parts: readonly { readonly cubic: Cubic }[], row: readonly number[]): Cubic {
  return lineBetween(startOf(parts[row[0]].cubic), endOf(parts[row[row.length - 1]].cubic));
}

export function* withEdgesJoined(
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
    const [before, next] = [(row[0] || given.length) - 1, after % given.length];
    const isLoose = before !== next && !startStays(given, row[0], scaled) && !startStays(given, after, scaled);
    const shifted =
      !whole && isLoose
        ? shiftedToMiddle(edge, line, [given[before], given[next]], [parts[before], parts[next]])
        : undefined;
    if (shifted) [parts[before], parts[next]] = [shifted[0], shifted[2]];
    if (whole || shifted) row.forEach((at, i) => (parts[at] = i === 0 ? (whole ?? shifted?.[1]) : undefined));
  }
  const kept = parts.filter((part): part is Proved => !!part);
  return widest > SMOOTH_TURN ? yield* withEdgesJoined(kept, scaled, SMOOTH_TURN) : kept;
}

/**
 * An edge that bows too far from its chord may still be within the tolerance of a parallel through its middle. The
 * curves on both sides then come along. Gives those and the line, in order. `given` are the curves before any edge moved.
 */
function shiftedToMiddle(
  edge: readonly Proved[],
  chord: Cubic,
  given: readonly Proved[],
  [before, after]: readonly (Proved | undefined)[],
): Proved[] | undefined {
  if (!before || !after || isLine(before.cubic) || isLine(after.cubic)) return undefined;
  const support = Support.line(startOf(chord), startAngle(chord));
  const offsets = edge.map(({ cubic }) => support.offset(startOf(cubic)));
  const [low, high] = [Math.min, Math.max].map((pick) => offsets.reduce((a, b) => pick(a, b)));
  const shift = (low + high) / 2;
  const [start, end] = [startOf(chord), endOf(chord)].map(({ x, y }) => ({
    x: x - shift * support.alongY,
    y: y + shift * support.alongX,
  }));
  // The other end of a curve may have come along with another edge, so the move is measured from the given curve.
  const following = (part: Proved, own: Proved, cubic: Cubic, at: Vector): Proved | undefined => {
    const moves = [0, 6].map((k) => norm(cubic[k] - own.cubic[k], cubic[k + 1] - own.cubic[k + 1]));
    return moved([{ ...part, deviation: own.deviation }], cubic, Math.max(...moves), at);
  };
  const parts = [
    following(before, given[0], withEnds(before.cubic, startOf(before.cubic), start), start),
    moved(edge, lineBetween(start, end), (high - low) / 2, start),
    following(after, given[1], withEnds(after.cubic, end, endOf(after.cubic)), end),
  ];
  if (!parts.every((part): part is Proved => !!part)) return undefined;
  return parts.map((part, i) => (i === 0 ? part : { ...part, isOnVertex: false }));
}

/** Takes out the points along straight edges, which do nothing. */
import { isLine, kinkBetween } from "../../../bezier/cubic";
import { isTimeToYield, type Steps } from "../../../steps";
import { anchorAt, larger, NO_DEVIATION, rotated, SMOOTH_TURN } from "../../../survey/path";
import { rejoinedLine } from "../../../survey/rejoin";
import type { Sheet } from "../sheet";
import type { Proved } from "./proof";

/** A contour as it is, but for its repeated points. */
export function asDrawn({ track }: Sheet): Proved[] {
  return track.pieces.map(({ cubic }, position) => ({
    cubic,
    deviation: NO_DEVIATION,
    position,
    isOnVertex: true,
    isOriginal: true,
  }));
}

export function* withoutIdlePoints(given: readonly Proved[], { path, track }: Sheet): Steps<Proved[]> {
  const isIdle = (at: number): boolean => {
    const { cubic, isOnVertex, position } = given[at];
    const before = given[(at || given.length) - 1].cubic;
    if ((at === 0 && !path.closed) || (isOnVertex && anchorAt(path, track.pieces[position]))) return false;
    return isLine(before) && isLine(cubic) && kinkBetween(before, cubic) < SMOOTH_TURN;
  };
  const first = given.findIndex((_, at) => !isIdle(at));
  const order = rotated(Array.from(given.keys()), Math.max(0, first));
  const kept: Proved[] = [];
  for (let from = 0, to = 1; from < order.length; from = to++) {
    if (isTimeToYield(from)) yield;
    while (to < order.length && isIdle(order[to])) to++;
    const edge = order.slice(from, to).map((at) => given[at]);
    for (const part of (edge.length > 1 && asOneLine(edge)) || edge) kept.push(part);
  }
  return kept;
}

function asOneLine(edge: readonly Proved[]): Proved[] | undefined {
  const whole = rejoinedLine(edge.map(({ cubic }) => cubic));
  if (!whole) return undefined;
  const worst = edge.reduce((known, { deviation }) => larger(known, deviation), whole.deviation);
  const distance = whole.deviation.distance + edge.reduce((most, part) => Math.max(most, part.deviation.distance), 0);
  if (distance > 1) return undefined;
  return [{ ...edge[0], cubic: whole.cubic, isOriginal: false, deviation: { ...worst, distance } }];
}

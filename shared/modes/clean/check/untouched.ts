/** A finished contour stays as it is, but for the points that do nothing: repeated ones, and those along a straight edge. */
import { isLine } from "../../../bezier/cubic";
import { isTimeToYield, type Steps } from "../../../steps";
import { anchorAt, NO_DEVIATION, rotated, SMOOTH_TURN } from "../../../survey/path";
import { rejoinedLine } from "../../../survey/rejoin";
import type { Sheet } from "../sheet";
import type { Proved } from "./proof";

export function* withoutIdlePoints({ path, track }: Sheet): Steps<Proved[]> {
  const { pieces } = track;
  const isIdle = (vertex: number): boolean =>
    !track.isEnd(vertex) &&
    !anchorAt(path, pieces[vertex]) &&
    isLine(pieces[vertex].cubic) &&
    isLine(pieces[track.pieceBefore(vertex)].cubic) &&
    Math.abs(track.turnAt(vertex)) < SMOOTH_TURN;
  const all = pieces.map((_, vertex) => vertex);
  const order = rotated(
    all,
    Math.max(
      0,
      all.findIndex((vertex) => !isIdle(vertex)),
    ),
  );
  const kept: Proved[] = [];
  for (let from = 0, to = 1; from < order.length; from = to++) {
    if (isTimeToYield(from)) yield;
    while (to < order.length && isIdle(order[to])) to++;
    const edge = order.slice(from, to);
    const whole = edge.length > 1 ? rejoinedLine(edge.map((vertex) => pieces[vertex].cubic)) : undefined;
    if (whole) kept.push({ ...whole, position: edge[0], isOnVertex: true, isOriginal: false });
    for (const position of whole ? [] : edge) {
      kept.push({
        cubic: pieces[position].cubic,
        deviation: NO_DEVIATION,
        position,
        isOnVertex: true,
        isOriginal: true,
      });
    }
  }
  return kept;
}

/**
 * Removes the points that change nothing: repeated ones, those along a straight edge, and the cuts in what was once
 * one cubic. Later stages then see the edges and curves that were drawn.
 */
import { isPoint } from "../geometry/bernstein";
import { type Cubic, isLine, kinkBetween } from "../geometry/cubic";
import { isTimeToYield, type Steps } from "../steps";
import { anchorAt, originalPiece, type Path, type Piece, rotated, SMOOTH_TURN } from "./path";
import { rejoinedCubic, rejoinedLine } from "./rejoin";
import { withoutSlivers } from "./slivers";

/** A closed path may come back starting at another of its vertices. */
export function* tidy(path: Path, cornerAngle: number): Steps<Piece[]> {
  const pieces = yield* withoutRepeatedPoints(path);
  const joinsPrevious: boolean[] = [];
  for (let i = 0; i < pieces.length; i++) {
    if ((i & 15) === 15) yield;
    const previous = pieces[(i || pieces.length) - 1];
    joinsPrevious.push(
      (i > 0 || path.closed) && !anchorAt(path, pieces[i]) && mayBeOne(previous.cubic, pieces[i].cubic),
    );
  }
  const first = Math.max(0, joinsPrevious.indexOf(false));
  const inOrder = rotated(pieces, first);
  const joins = rotated(joinsPrevious, first);
  const result: Piece[] = [];
  for (let from = 0, to = 1; to <= inOrder.length; to++) {
    if (joins[to]) continue;
    if (to - from === 1) result.push(inOrder[from]);
    else yield* rejoin(inOrder.slice(from, to), result);
    from = to;
  }
  return yield* withoutSlivers(path, result, cornerAngle);
}

export function* withoutRepeatedPoints(path: Path): Steps<Piece[]> {
  const pieces: Piece[] = [];
  for (let i = 0; i < path.cubics.length; i++) {
    if (isTimeToYield(i)) yield;
    const cubic = path.cubics[i];
    const last = pieces[pieces.length - 1];
    if (i > 0 && !path.anchors.has(i) && (isPoint(cubic, 2) || isPoint(last.cubic, 2))) {
      pieces[pieces.length - 1] = { ...last, cubic: isPoint(cubic, 2) ? last.cubic : cubic, isOriginal: false };
    } else pieces.push(originalPiece(path, i));
  }
  return pieces;
}

function mayBeOne(a: Cubic, b: Cubic): boolean {
  if (kinkBetween(a, b) > SMOOTH_TURN) return false;
  return (isLine(a) && isLine(b)) || (!isLine(a) && !isLine(b) && rejoinedCubic([a, b]) !== undefined);
}

/** Makes the group one piece, or else tries each of its halves. */
function* rejoin(group: readonly Piece[], result: Piece[]): Steps<void> {
  if (group.length === 1) return void result.push(group[0]);
  yield;
  const cubics = group.map((piece) => piece.cubic);
  const whole = isLine(cubics[0]) ? rejoinedLine(cubics) : rejoinedCubic(cubics);
  if (whole) return void result.push({ ...group[0], ...whole, isOriginal: false });
  yield* rejoin(group.slice(0, group.length >> 1), result);
  yield* rejoin(group.slice(group.length >> 1), result);
}

/** Removes slivers: a tiny line between two long ones, as rounding leaves, is one corner. Its sharper end stays. */
import { chordLength, isLine, kinkBetween, lineCubic } from "../geometry/cubic";
import { isTimeToYield, type Steps } from "../steps";
import { anchorAt, type Path, type Piece, SMOOTH_TURN } from "./path";

/** In tolerances. The line that takes a sliver's place may be fitted further, and this leaves it half. */
const LONGEST_SLIVER = 0.51;

export function* withoutSlivers(path: Path, given: readonly Piece[], cornerAngle: number): Steps<Piece[]> {
  const pieces = given.slice();
  const count = pieces.length;
  const gone = new Set<Piece>();
  for (let i = path.closed ? 0 : 1; i < (path.closed ? count : count - 1) && count > (path.closed ? 3 : 2); i++) {
    if (isTimeToYield(i)) yield;
    const sliver = pieces[i];
    const length = chordLength(sliver.cubic);
    if (length > LONGEST_SLIVER || !isLine(sliver.cubic)) continue;
    const [before, after] = [(i || count) - 1, (i + 1) % count];
    const [a, b] = [pieces[before].cubic, pieces[after].cubic];
    // The line that grows must not tilt visibly, as its far end may be smooth.
    if (!isLine(a) || !isLine(b) || !(length < SMOOTH_TURN * Math.min(chordLength(a), chordLength(b)))) continue;
    const [first, second] = [kinkBetween(a, sliver.cubic), kinkBetween(sliver.cubic, b)];
    const keepsFirst = first > second + 1e-6;
    if (Math.max(first, second) < Math.min(kinkBetween(a, b), cornerAngle)) continue;
    if (anchorAt(path, keepsFirst ? pieces[after] : sliver)) continue;
    const grown = keepsFirst ? after : before;
    const distance = length + sliver.deviation.distance + pieces[grown].deviation.distance;
    if (distance > LONGEST_SLIVER) continue;
    const cubic = keepsFirst ? lineCubic(a[6], a[7], b[6], b[7]) : lineCubic(a[0], a[1], b[0], b[1]);
    const deviation = { distance, x: b[0], y: b[1] };
    pieces[grown] = { ...(keepsFirst ? sliver : pieces[before]), cubic, isOriginal: false, deviation };
    gone.add(sliver);
  }
  return pieces.filter((piece) => !gone.has(piece));
}

/** Takes out the tiny segments that boolean operations and rounding leave. Lengths are in tolerances. */
import { chordLength, isLine, kinkBetween, norm, roughLength } from "../../../geometry/cubic";
import { endOf, startOf, withEnds } from "../../../geometry/hull";
import { VISIBLE_TURN } from "../../../path/path";
import type { Track } from "../../../path/track";
import { isTimeToYield, type Steps } from "../../../steps";
import { deviationBetween, type Proved } from "../check/proof";
import { MOST_MOVE, PLAIN_CORNER, RESOLUTION } from "../parameters";
import type { ScaledContour } from "../scaled-contour";
import { moved, startStays } from "./parts";

/** A stub is too short to have a direction, and is neither a fillet nor a step between two lines. */
export function* withoutStubs(given: readonly Proved[], scaled: ScaledContour): Steps<Proved[]> {
  const parts = given.slice();
  const { closed } = scaled.path;
  const kept: Proved[] = [];
  for (let at = 0; at < parts.length; at++) {
    if (isTimeToYield(at)) yield;
    const stub = parts[at];
    const isLast = at === parts.length - 1;
    const mayGo =
      stub.isOriginal &&
      roughLength(stub.cubic) < RESOLUTION &&
      kept.length + parts.length - at > (closed ? 3 : 2) &&
      !startStays(parts, at, scaled) &&
      !startStays(parts, at + 1, scaled);
    const [before, after] = [kept[kept.length - 1] ?? parts[parts.length - 1], isLast ? kept[0] : parts[at + 1]];
    const beyond = at + 2 < parts.length ? parts[at + 2] : closed ? kept[at + 2 - parts.length] : undefined;
    const pair =
      mayGo && (closedOver(stub, before, after) ?? takenIntoCurve(stub, before, after, beyond?.position, scaled.track));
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
  if (isFillet || length > MOST_MOVE || 3 * length > Math.min(chordLength(a), chordLength(b))) return undefined;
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

/**
 * A curve takes in a stub that is no corner and no chamfer. Its end moves along its own way, so it stays far nearer to the
 * path than its control points say, and is proved anew. `end` is the position at which `after` ends.
 */
function takenIntoCurve(
  stub: Proved,
  before: Proved,
  after: Proved,
  end: number | undefined,
  track: Track,
): [Proved, Proved] | undefined {
  const [a, s, b] = [before.cubic, stub.cubic, after.cubic];
  if (isLine(a) === isLine(b)) return undefined;
  const runsOn = isLine(s) && (isLine(a) ? kinkBetween(s, b) : kinkBetween(a, s)) < VISIBLE_TURN;
  if (!runsOn && kinkBetween(a, b) > PLAIN_CORNER) return undefined;
  const [first, cubic, to] = isLine(a)
    ? [stub, withEnds(b, startOf(s), endOf(b)), end ?? track.count]
    : [before, withEnds(a, startOf(a), endOf(s)), after.position];
  const deviation = deviationBetween(cubic, track, first.position, to);
  if (!deviation || deviation.distance > MOST_MOVE) return undefined;
  const curve = { ...first, cubic, deviation, isOriginal: false, centre: undefined };
  return isLine(a) ? [before, curve] : [curve, after];
}

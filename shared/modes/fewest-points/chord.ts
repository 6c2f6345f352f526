/** Replaces lines that waver about a straight line by that line. */
import { isLine, lineCubic, norm } from "../../geometry/cubic";
import type { Deviation, Piece } from "../../path/path";
import { rejoinedLine } from "../../path/rejoin";
import type { Track } from "../../path/track";
import { isTimeToYield, type Steps } from "../../steps";

/** In tolerances. A polyline that bends one way by more than this is an arc, however shallow. */
const FLATTEST_ARC = 0.103;

/** The chord between two vertices, if only lines lie between them and they waver about it within `limit`. */
export function* chordOver(track: Track, from: number, to: number, limit: number): Steps<Piece | undefined> {
  const first = track.pieces[from];
  const [x0, y0] = first.cubic;
  const [x1, y1] = track.cubics[to - 1].slice(6);
  const length = norm(x1 - x0, y1 - y0);
  if (length === 0) return undefined;
  let deviation: Deviation = { distance: 0, x: x0, y: y0 };
  let reached = 0;
  let thickness = 0;
  let bendsOneWay = to - from > 2;
  for (let i = from; i < to; i++) {
    if (isTimeToYield(i - from)) yield;
    const cubic = track.cubics[i];
    const bulge = isLine(cubic) ? 0 : rejoinedLine([cubic])?.deviation.distance;
    if (bulge === undefined) return undefined;
    thickness = Math.max(thickness, bulge);
    const [x, y] = [cubic[6], cubic[7]];
    // The matching point never goes back, which keeps the bound in order along the path.
    reached = Math.min(1, Math.max(reached, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / (length * length)));
    const distance = norm(x0 + reached * (x1 - x0) - x, y0 + reached * (y1 - y0) - y);
    if (distance > deviation.distance) deviation = { distance, x, y };
    if (deviation.distance + thickness > limit) return undefined;
    if (i > from && track.turnAt(i) * track.turnAt(from + 1) < 0) bendsOneWay = false;
  }
  if (bendsOneWay && deviation.distance > FLATTEST_ARC) return undefined;
  return {
    ...first,
    cubic: lineCubic(x0, y0, x1, y1),
    isOriginal: false,
    deviation: { ...deviation, distance: deviation.distance + thickness },
  };
}

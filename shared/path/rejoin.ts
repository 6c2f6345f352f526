/** Undoes subdivision: finds the one line or cubic from which a row of cubics was cut. It fits nothing. */
import { type Cubic, cubicAt, cubicSlopeAt, lineCubic, norm } from "../geometry/cubic";
import { type Deviation, NO_DEVIATION, SMOOTH_TURN } from "./path";

/** In tolerances, how far a cut may be off: enough for coordinates that were rounded when they were saved. */
const CUT_ROUNDING = 0.0103;

export interface Rejoined {
  readonly cubic: Cubic;
  readonly deviation: Deviation;
}

export function rejoinedLine(cubics: readonly Cubic[]): Rejoined | undefined {
  const x0 = cubics[0][0];
  const y0 = cubics[0][1];
  const last = cubics[cubics.length - 1];
  const length = norm(last[6] - x0, last[7] - y0);
  if (length === 0) return undefined;
  const alongX = (last[6] - x0) / length;
  const alongY = (last[7] - y0) / length;
  let deviation = NO_DEVIATION;
  for (const c of cubics) {
    for (let at = 2; at < 8; at += 2) {
      // Every leg of the control polygon goes the line's way, so the curve never turns back.
      const legX = c[at] - c[at - 2];
      const legY = c[at + 1] - c[at - 1];
      if (Math.abs(legX * alongY - legY * alongX) > SMOOTH_TURN * (legX * alongX + legY * alongY)) return undefined;
      const distance = Math.abs((c[at] - x0) * alongY - (c[at + 1] - y0) * alongX);
      if (distance > CUT_ROUNDING) return undefined;
      if (distance > deviation.distance) deviation = { distance, x: c[at], y: c[at + 1] };
    }
  }
  return { cubic: lineCubic(x0, y0, last[6], last[7]), deviation };
}

/** Where a cubic was cut, the handles on the two sides are in the ratio of the two intervals. */
export function intervalsByHandles(cubics: readonly Cubic[]): number[] | undefined {
  const intervals = [1];
  let total = 1;
  for (let i = 1; i < cubics.length; i++) {
    const a = cubics[i - 1];
    const b = cubics[i];
    intervals.push((intervals[i - 1] * norm(b[2] - b[0], b[3] - b[1])) / norm(a[6] - a[4], a[7] - a[5]));
    total += intervals[i];
    if (!(intervals[i] > 0 && total < Infinity)) return undefined;
  }
  return intervals.map((interval) => interval / total);
}

export function rejoinedCubic(cubics: readonly Cubic[]): Rejoined | undefined {
  const intervals = intervalsByHandles(cubics);
  if (!intervals) return undefined;
  const a = cubics[0];
  const z = cubics[cubics.length - 1];
  const first = intervals[0];
  const last = intervals[cubics.length - 1];
  const cubic = [a[0], a[1], 0, 0, 0, 0, z[6], z[7]];
  for (let axis = 0; axis < 2; axis++) {
    cubic[2 + axis] = a[axis] + (a[2 + axis] - a[axis]) / first;
    cubic[4 + axis] = z[6 + axis] + (z[4 + axis] - z[6 + axis]) / last;
  }
  let deviation = NO_DEVIATION;
  for (let i = 0, t = 0; i < cubics.length; t += intervals[i++]) {
    const distance = Math.max(
      endGap(cubic, t, intervals[i], cubics[i], 0, 2),
      endGap(cubic, t + intervals[i], -intervals[i], cubics[i], 6, 4),
    );
    if (!(distance <= CUT_ROUNDING)) return undefined;
    if (distance > deviation.distance) deviation = { distance, x: cubics[i][0], y: cubics[i][1] };
  }
  return { cubic, deviation };
}

/** How far one end of `part` and its handle lie from those of `whole`, cut at t. Two cubics are no farther apart. */
function endGap(whole: Cubic, t: number, interval: number, part: Cubic, end: number, handle: number): number {
  const x = cubicAt(whole[0], whole[2], whole[4], whole[6], t);
  const y = cubicAt(whole[1], whole[3], whole[5], whole[7], t);
  const handleX = x + (interval / 3) * cubicSlopeAt(whole[0], whole[2], whole[4], whole[6], t);
  const handleY = y + (interval / 3) * cubicSlopeAt(whole[1], whole[3], whole[5], whole[7], t);
  return Math.max(norm(x - part[end], y - part[end + 1]), norm(handleX - part[handle], handleY - part[handle + 1]));
}

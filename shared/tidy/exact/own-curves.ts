/** Gives the polygons that a boolean operation returns the curves back that they came from. */
import { BoxIndex } from "../../geometry/box-index";
import { type Cubic, lineCubic } from "../../geometry/cubic";
import type { LocalFrame } from "../../geometry/frame";
import { boxAround, distanceToChord, hullBox } from "../../geometry/hull";
import { distanceBetween, type Vector } from "../../geometry/point";
import { isTimeToYield, type Steps } from "../../steps";
import { curvesBetween, type CubicRing, type RingPoint, welded } from "../rings";
import { type Area, CHORD_UNITS, wholePolygon } from "./booleans";

/** In the polygons' units: how far rounding moves a crossing off its edges. */
const CROSSING_ERROR = 3;

interface RingChord {
  readonly ring: CubicRing;
  readonly from: RingPoint;
  readonly to: RingPoint;
  readonly line: Cubic;
}

/** A stretch of a ring between two positions. */
interface RingStretch {
  readonly ring: CubicRing;
  from: number;
  to: number;
}

/** Undefined if an edge of the area lies on none of the rings. */
export function* ringsOfArea(
  area: Area,
  sources: readonly CubicRing[],
  frame: LocalFrame,
): Steps<CubicRing[] | undefined> {
  const chords: RingChord[] = [];
  for (const ring of sources) {
    const points = wholePolygon(ring, frame);
    points.slice(1).forEach((to, i) => {
      const from = points[i];
      if (distanceBetween(from, to) > 0) chords.push({ ring, from, to, line: lineCubic(from.x, from.y, to.x, to.y) });
    });
    yield;
  }
  const index = yield* BoxIndex.of(chords.length, (i) => hullBox(chords[i].line));
  const rings: CubicRing[] = [];
  for (const polygon of area) {
    const stretches: RingStretch[] = [];
    for (const [i, start] of polygon.entries()) {
      if (isTimeToYield(i)) yield;
      const end = polygon[(i + 1) % polygon.length];
      const last = stretches[stretches.length - 1];
      const holders = index
        .all(boxAround(start, CROSSING_ERROR))
        .map((at) => chords[at])
        .filter(({ line }) => [start, end].every(({ x, y }) => distanceToChord(line, x, y) <= CROSSING_ERROR));
      const chord = holders.find(({ ring }) => ring === last?.ring) ?? holders[0];
      if (!chord) return undefined;
      const next = { ring: chord.ring, from: positionOnChord(chord, start), to: positionOnChord(chord, end) };
      if (!last || !extend(last, next)) stretches.push(next);
    }
    if (stretches.length > 1 && extend(stretches[stretches.length - 1], stretches[0])) stretches.shift();
    const curves: Cubic[] = [];
    for (const { ring, from, to } of stretches) {
      const start = Math.abs(Math.abs(to - from) - ring.length) < 1e-9 ? Math.round(from) : from;
      for (const cubic of curvesBetween(ring, start, start + to - from)) curves.push(cubic);
    }
    const ring = welded(CHORD_UNITS * frame.unit, curves);
    if (ring) rings.push(ring);
  }
  return rings;
}

function positionOnChord({ from, to }: RingChord, point: Vector): number {
  const share = distanceBetween(from, point) / distanceBetween(from, to);
  return share >= 1 ? to.position : from.position + share * (to.position - from.position);
}

/** Lengthens a stretch by the next, if that goes on where it ends. */
function extend(stretch: RingStretch, next: RingStretch): boolean {
  const laps = (stretch.to - next.from) / next.ring.length;
  if (stretch.ring !== next.ring || Math.abs(laps - Math.round(laps)) > 1e-9) return false;
  stretch.to = next.to + Math.round(laps) * next.ring.length;
  return true;
}

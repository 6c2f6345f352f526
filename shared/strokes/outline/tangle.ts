/**
 * Clipper cannot pause, and its time grows with the square of a tangle's size. This tells beforehand what it would
 * take.
 */
import type { Vector } from "../../geometry/point";
import type { Ring, RingGroup } from "../polygons";

/** Its sweep passes every edge that is level with each vertex. So many such steps take about a second. */
const MOST_SWEEP_STEPS = 5e7;
/** Crossings cost far more, most of all where many lie in one place. A hatch of 100 by 100 strokes has 40,000. */
const MOST_EDGE_CROSSINGS = 50_000;
/** So many edges are tried against all others, and stand for the rest. */
const TRIED_EDGES = 31;

export function isTooTangled(groups: readonly RingGroup[]): boolean {
  const rings: Ring[] = [];
  for (const group of groups) for (const ring of group.rings) rings.push(ring);
  const count = rings.reduce((sum, { length }) => sum + length, 0);
  if ((count * count) / 2 <= MOST_EDGE_CROSSINGS) return false;
  const [starts, ends]: Vector[][] = [[], []];
  for (const ring of rings) ring.forEach((point, i) => (ends[starts.push(point) - 1] = ring[(i + 1) % ring.length]));
  let [steps, crossings] = [0, 0];
  for (let tried = 0; tried < TRIED_EDGES; tried++) {
    // An irrational share keeps the choice out of step with a pattern.
    const own = Math.floor(((tried * Math.SQRT2) % 1) * count);
    const [a, b] = [starts[own], ends[own]];
    const [top, bottom] = [Math.min(a.y, b.y), Math.max(a.y, b.y)];
    for (let i = 0; i < count; i++) {
      const c = starts[i];
      const d = ends[i];
      if ((c.y < top && d.y < top) || (c.y > bottom && d.y > bottom)) continue;
      if (c.y > a.y !== d.y > a.y) steps++;
      if (sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0) crossings++;
    }
  }
  const share = TRIED_EDGES / count;
  return steps > share * MOST_SWEEP_STEPS || crossings / 2 > share * MOST_EDGE_CROSSINGS;
}

function sideOf(from: Vector, to: Vector, point: Vector): number {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

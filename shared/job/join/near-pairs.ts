/** The few nearest neighbours of each point within a distance, by a plane sweep. A BoxIndex would list them all. */
import TinyQueue from "tinyqueue";
import { norm } from "../../geometry/cubic";
import { OBLIQUE, type Vector } from "../../geometry/point";
import { isTimeToYield, type Steps } from "../../steps";

export interface NearPair {
  readonly a: number;
  readonly b: number;
  readonly gap: number;
}

/** Enough for the ends around any one joint, and it keeps a wide join distance from pairing all with all. */
const MOST_NEAR_ENDS = 6;

/** Pairs of indices into `points`, to be taken from the queue nearest first. */
export function* findNearPairs(points: readonly Vector[], distance: number): Steps<TinyQueue<NearPair>> {
  const ahead = new TinyQueue<{ index: number; at: number }>([], (p, q) => p.at - q.at || p.index - q.index);
  for (const [index, { x, y }] of points.entries()) {
    ahead.push({ index, at: x * OBLIQUE.x + y * OBLIQUE.y });
    if (isTimeToYield(index)) yield;
  }

  const pairs = new TinyQueue<NearPair>([], (p, q) => p.gap - q.gap || p.a - q.a || p.b - q.b);
  const passed: { index: number; at: number }[] = [];
  for (let next = ahead.pop(), turn = 0; next; passed.push(next), next = ahead.pop()) {
    const point = points[next.index];
    const nearest: NearPair[] = [];
    for (let i = passed.length - 1; i >= 0; i--) {
      const lead = next.at - passed[i].at;
      if (lead > distance || (nearest.length === MOST_NEAR_ENDS && lead >= nearest[MOST_NEAR_ENDS - 1].gap)) break;
      const other = points[passed[i].index];
      const gap = norm(point.x - other.x, point.y - other.y);
      if (isTimeToYield(turn++)) yield;
      if (!(gap <= distance)) continue;
      nearest.push({ a: passed[i].index, b: next.index, gap });
      nearest.sort((p, q) => p.gap - q.gap).splice(MOST_NEAR_ENDS);
    }
    for (const pair of nearest) pairs.push(pair);
    yield;
  }
  return pairs;
}

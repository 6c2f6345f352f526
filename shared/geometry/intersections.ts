/**
 * Where two cubics cross or come near, by subdivision with fat-line rejection, until the parts are as flat as lines.
 */
import { type Bounds, type Cubic, crossings, cubicAt, norm } from "./cubic";
import { boxesMeet, bulgeOf, distanceToChord, halvesOf, hullBox, MOST_HALVINGS } from "./hull";
import { OBLIQUE, type Vector } from "./point";

export interface Intersection extends Vector {
  /** Otherwise the two only come near. */
  readonly crosses: boolean;
}

export interface IntersectionOptions {
  /** A length: cubics that are closer than this touch, which counts as an intersection. */
  readonly near: number;
  /** A length: parts this flat are taken as their chords, so a shallower crossing may go unseen. */
  readonly flat: number;
  /** Whether an end that the two have in common is left out. */
  readonly areJoined: boolean;
  /** Intersections outside this box may be left out. */
  readonly region?: Bounds;
}

export function intersectionsOf(a: Cubic, b: Cubic, options: IntersectionOptions): Intersection[] {
  const found: Intersection[] = [];
  search(a, b, options, found, 0);
  return found;
}

/** The loops of one cubic. */
export function selfIntersectionsOf(
  c: Cubic,
  options: IntersectionOptions,
  found: Intersection[] = [],
): Intersection[] {
  const onward = (at: number): boolean =>
    (c[at + 2] - c[at]) * (c[6] - c[0]) + (c[at + 3] - c[at + 1]) * (c[7] - c[1]) >= 0;
  const isClosed = c[0] === c[6] && c[1] === c[7];
  if ((!isClosed && onward(0) && onward(2) && onward(4)) || !(bulgeOf(c) > options.flat)) return found;
  const halves = halvesOf(c);
  search(halves[0], halves[1], { ...options, near: 0, areJoined: true }, found, 0);
  for (const half of halves) selfIntersectionsOf(half, options, found);
  return found;
}

function search(a: Cubic, b: Cubic, options: IntersectionOptions, found: Intersection[], halvings: number): void {
  const { near, flat, areJoined, region } = options;
  if (areJoined && divergeFromJoint(a, b)) return;
  const box = hullBox(a, near);
  if (!boxesMeet(box, hullBox(b)) || (region && !boxesMeet(box, region))) return;
  if (liesBeside(a, b, near) || liesBeside(b, a, near)) return;
  const bulgeA = bulgeOf(a);
  const bulgeB = bulgeOf(b);
  if (!(Math.max(bulgeA, bulgeB) > flat) || halvings === 2 * MOST_HALVINGS) return intersectChords(a, b, near, found);
  for (const half of halvesOf(bulgeA > bulgeB ? a : b)) {
    search(bulgeA > bulgeB ? half : a, bulgeA > bulgeB ? b : half, options, found, halvings + 1);
  }
}

/** Whether two cubics have an end in common, and a line through it has one on each side. */
function divergeFromJoint(a: Cubic, b: Cubic): boolean {
  for (let i = 0; i <= 6; i += 6) {
    for (let j = 0; j <= 6; j += 6) {
      const x = a[i];
      const y = a[i + 1];
      if (x !== b[j] || y !== b[j + 1]) continue;
      const lengthA = norm(a[6 - i] - x, a[7 - i] - y);
      const lengthB = norm(b[6 - j] - x, b[7 - j] - y);
      const dx = (a[6 - i] - x) / lengthA - (b[6 - j] - x) / lengthB;
      const dy = (a[7 - i] - y) / lengthA - (b[7 - j] - y) / lengthB;
      let parts = dx !== 0 || dy !== 0;
      for (let k = 0; parts && k < 8; k += 2) {
        parts = (a[k] - x) * dx + (a[k + 1] - y) * dy >= 0 && (b[k] - x) * dx + (b[k + 1] - y) * dy <= 0;
      }
      return parts;
    }
  }
  return false;
}

/** The distance of a point from the line of a chord, times the chord's length, with a sign for the side. */
function across(c: Cubic, x: number, y: number): number {
  return (c[6] - c[0]) * (y - c[1]) - (c[7] - c[1]) * (x - c[0]);
}

/** Whether `b` keeps clear of the fat line of `a`: the band along its chord that holds it. */
function liesBeside(a: Cubic, b: Cubic, near: number): boolean {
  const margin = near * norm(a[6] - a[0], a[7] - a[1]);
  const first = across(a, a[2], a[3]);
  const second = across(a, a[4], a[5]);
  let low = Infinity;
  let high = -Infinity;
  for (let k = 0; k < 8; k += 2) {
    const distance = across(a, b[k], b[k + 1]);
    low = Math.min(low, distance);
    high = Math.max(high, distance);
  }
  // The two inner weights of a cubic add up to 3/4 at most.
  return low > 0.75 * Math.max(0, first, second) + margin || high < 0.75 * Math.min(0, first, second) - margin;
}

/**
 * Whether the ends of `b` lie on opposite sides of the chord of `a`. A tie goes as if one chord were shifted a little
 * (symbolic perturbation), so a path through a vertex crosses once, and one that only touches it twice or not at all.
 */
function straddles(a: Cubic, b: Cubic, sign: number): boolean {
  const tie = sign * ((a[6] - a[0]) * OBLIQUE.y - (a[7] - a[1]) * OBLIQUE.x);
  return (across(a, b[0], b[1]) || tie) > 0 !== (across(a, b[6], b[7]) || tie) > 0;
}

function intersectChords(a: Cubic, b: Cubic, near: number, found: Intersection[]): void {
  if (straddles(a, b, 1) && straddles(b, a, -1)) {
    const share = across(b, a[0], a[1]) / (across(b, a[0], a[1]) - across(b, a[6], a[7]));
    found.push({ x: a[0] + share * (a[6] - a[0]), y: a[1] + share * (a[7] - a[1]), crosses: true });
    return;
  }
  const approach = (to: Cubic, x: number, y: number): void => {
    if (distanceToChord(to, x, y) < near) found.push({ x, y, crosses: false });
  };
  approach(b, a[0], a[1]);
  // Chords that lie on each other may have both ends in common.
  approach(b, (a[0] + a[6]) / 2, (a[1] + a[7]) / 2);
  approach(b, a[6], a[7]);
  approach(a, b[0], b[1]);
  approach(a, b[6], b[7]);
}

/** How often a cubic crosses the ray from a point to the right. An end on the ray counts as below it. */
export function passesRightOf(c: Cubic, { x, y }: Vector): number {
  const passes = crossings(c[1] - y, c[3] - y, c[5] - y, c[7] - y);
  return passes.filter((t) => cubicAt(c[0], c[2], c[4], c[6], t) > x).length;
}

/** Parts of a cubic, bounds from the convex hull of its control points, and its nearest point by subdivision. */
import { restricted } from "./bernstein";
import { type Bounds, type Cubic, cubicAt, isLine, lineCubic, norm } from "./cubic";
import { type Vector, distanceBetween } from "./point";

export function startOf(c: Cubic): Vector {
  return { x: c[0], y: c[1] };
}

export function endOf(c: Cubic): Vector {
  return { x: c[6], y: c[7] };
}

export function lineBetween(from: Vector, to: Vector): Cubic {
  return lineCubic(from.x, from.y, to.x, to.y);
}

/** A line is read with even speed, here and in all that follows. */
export function placeOn(c: Cubic, t: number): Vector {
  if (isLine(c)) return { x: (1 - t) * c[0] + t * c[6], y: (1 - t) * c[1] + t * c[7] };
  return { x: cubicAt(c[0], c[2], c[4], c[6], t), y: cubicAt(c[1], c[3], c[5], c[7], t) };
}

export function partOf(c: Cubic, from: number, to: number): Cubic {
  if (!isLine(c)) return restricted(c, 2, from, to);
  return lineBetween(placeOn(c, from), placeOn(c, to));
}

/** The same as two parts, but fast, and both have the very same middle. */
export function halvesOf(c: Cubic): [Cubic, Cubic] {
  if (isLine(c)) {
    const x = (c[0] + c[6]) / 2;
    const y = (c[1] + c[7]) / 2;
    return [lineCubic(c[0], c[1], x, y), lineCubic(x, y, c[6], c[7])];
  }
  const ax = (c[0] + c[2]) / 2;
  const ay = (c[1] + c[3]) / 2;
  const bx = (c[2] + c[4]) / 2;
  const by = (c[3] + c[5]) / 2;
  const cx = (c[4] + c[6]) / 2;
  const cy = (c[5] + c[7]) / 2;
  const dx = (ax + bx) / 2;
  const dy = (ay + by) / 2;
  const ex = (bx + cx) / 2;
  const ey = (by + cy) / 2;
  const x = (dx + ex) / 2;
  const y = (dy + ey) / 2;
  return [
    [c[0], c[1], ax, ay, dx, dy, x, y],
    [x, y, ex, ey, cx, cy, c[6], c[7]],
  ];
}

export function backwards(c: Cubic): Cubic {
  return [c[6], c[7], c[4], c[5], c[2], c[3], c[0], c[1]];
}

/** Each handle moves with its end, so that the directions stay, and a line stays a line. */
export function withEnds(c: Cubic, start: Vector, end: Vector): Cubic {
  if (c[0] === start.x && c[1] === start.y && c[6] === end.x && c[7] === end.y) return c;
  const out = [start.x + (c[2] - c[0]), start.y + (c[3] - c[1])];
  return [start.x, start.y, out[0], out[1], end.x + (c[4] - c[6]), end.y + (c[5] - c[7]), end.x, end.y];
}

export function boxAround({ x, y }: Vector, reach: number): Bounds {
  return { minX: x - reach, minY: y - reach, maxX: x + reach, maxY: y + reach };
}

export function hullBox(c: Cubic, margin = 0): Bounds {
  return {
    minX: Math.min(c[0], c[2], c[4], c[6]) - margin,
    minY: Math.min(c[1], c[3], c[5], c[7]) - margin,
    maxX: Math.max(c[0], c[2], c[4], c[6]) + margin,
    maxY: Math.max(c[1], c[3], c[5], c[7]) + margin,
  };
}

export function boxesMeet(a: Bounds, b: Bounds): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

/** How far along its chord a cubic comes nearest to a point, from 0 to 1. */
function shareOfChord(c: Cubic, x: number, y: number): number {
  const dx = c[6] - c[0];
  const dy = c[7] - c[1];
  return Math.max(0, Math.min(1, ((x - c[0]) * dx + (y - c[1]) * dy) / (dx * dx + dy * dy) || 0));
}

export function distanceToChord(c: Cubic, x: number, y: number): number {
  const share = shareOfChord(c, x, y);
  return norm(c[0] + share * (c[6] - c[0]) - x, c[1] + share * (c[7] - c[1]) - y);
}

/** Flatness: a bound on the Fréchet distance between a cubic and its chord. */
export function bulgeOf(c: Cubic): number {
  return Math.max(distanceToChord(c, c[2], c[3]), distanceToChord(c, c[4], c[5]));
}

export interface CubicFoot {
  readonly t: number;
  readonly distance: number;
}

/** Parts this flat, as a share of the reach, are taken as their chords. */
const FOOT_FLATNESS = 1 / 256;
/** Halving makes a part four times as flat, so only numbers that have overflowed get this deep. */
export const MOST_HALVINGS = 24;

/** The nearest point of a cubic, if within `reach`. Branch and bound: it needs no guess, unlike `FlatCubics.foot`. */
export function footOnCubic(cubic: Cubic, place: Vector, reach: number): CubicFoot | undefined {
  let best: CubicFoot | undefined;
  const visit = (c: Cubic, from: number, to: number, halvings: number): void => {
    const bulge = bulgeOf(c);
    if (!(distanceToChord(c, place.x, place.y) - bulge <= (best?.distance ?? reach))) return;
    if (bulge > FOOT_FLATNESS * reach && halvings < MOST_HALVINGS) {
      const [head, tail] = halvesOf(c);
      visit(head, from, (from + to) / 2, halvings + 1);
      return visit(tail, (from + to) / 2, to, halvings + 1);
    }
    const t = parameterAlongChord(c, shareOfChord(c, place.x, place.y));
    const distance = distanceBetween(placeOn(c, t), place);
    if (distance <= (best?.distance ?? reach)) best = { t: from + t * (to - from), distance };
  };
  visit(cubic, 0, 1, 0);
  return best;
}

/** Where a flat cubic has come a share of the way along its chord. Its speed need not be even. */
function parameterAlongChord(c: Cubic, share: number): number {
  if (isLine(c) || share === 0 || share === 1) return share;
  const [first, second] = [shareOfChord(c, c[2], c[3]), shareOfChord(c, c[4], c[5])];
  let t = 0.5;
  for (let step = 0.25; step > 2 ** -30; step /= 2) t += cubicAt(0, first, second, 1, t) < share ? step : -step;
  return t;
}

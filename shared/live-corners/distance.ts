/**
 * Bounds the Fréchet distance between two short paths that nearly coincide. They are cut into matching parts. The
 * difference of two parts is a cubic, which stays inside the hull of its control points wherever the cuts are made.
 */
import { restricted } from "../geometry/bernstein";
import { chordLength, type Cubic, cubicAt, cubicSlopeAt, norm } from "../geometry/cubic";

/** Each halving quarters what the hull adds to the distance. */
const MOST_HALVINGS = 4;
const GAUSS_NEWTON_STEPS = 3;

/** A bound below `fine` is not sharpened. Lines must have their handles at their thirds, so that their speed is even. */
export function distanceBound(first: readonly Cubic[], second: readonly Cubic[], fine: number): number {
  // A true arc usually has the very cubics that it is compared with.
  const asCut = first.reduce((most, c, i) => (second[i] ? Math.max(most, hullBound(c, second[i])) : Infinity), 0);
  if (first.length === second.length && asCut <= fine) return asCut;
  const paths = [first.slice().reverse(), second.slice().reverse()];
  let bound = 0;
  for (;;) {
    const [a, b] = paths.map((path) => path.pop() as Cubic);
    const left = paths.map(({ length }) => length > 0);
    if (!left[0] && !left[1]) return Math.max(bound, partBound(a, b, Math.max(fine, bound), 0));
    const isFirstCut = !left[0] || (left[1] && chordLength(a) > chordLength(b));
    const [long, short] = isFirstCut ? [a, b] : [b, a];
    const t = footOn(long, short[6], short[7], chordLength(short) / chordLength(long));
    paths[isFirstCut ? 0 : 1].push(restricted(long, 2, t, 1));
    bound = Math.max(bound, partBound(short, restricted(long, 2, 0, t), Math.max(fine, bound), 0));
  }
}

function hullBound(a: Cubic, b: Cubic): number {
  let hull = 0;
  for (let at = 0; at < 8; at += 2) hull = Math.max(hull, norm(a[at] - b[at], a[at + 1] - b[at + 1]));
  return hull;
}

function partBound(a: Cubic, b: Cubic, fine: number, halvings: number): number {
  const hull = hullBound(a, b);
  if (hull <= fine || halvings === MOST_HALVINGS) return hull;
  const head = restricted(a, 2, 0, 0.5);
  const t = footOn(b, head[6], head[7], 0.5);
  const first = partBound(head, restricted(b, 2, 0, t), fine, halvings + 1);
  const second = partBound(restricted(a, 2, 0.5, 1), restricted(b, 2, t, 1), Math.max(fine, first), halvings + 1);
  return Math.min(hull, Math.max(first, second));
}

function footOn(c: Cubic, x: number, y: number, guess: number): number {
  let t = Math.min(1, guess || 0);
  for (let step = 0; step < GAUSS_NEWTON_STEPS; step++) {
    const dx = cubicSlopeAt(c[0], c[2], c[4], c[6], t);
    const dy = cubicSlopeAt(c[1], c[3], c[5], c[7], t);
    const along = (x - cubicAt(c[0], c[2], c[4], c[6], t)) * dx + (y - cubicAt(c[1], c[3], c[5], c[7], t)) * dy;
    t = Math.max(0, Math.min(1, t + (along / (dx * dx + dy * dy) || 0)));
  }
  return t;
}

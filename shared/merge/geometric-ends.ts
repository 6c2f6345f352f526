/**
 * Chooses the free parameters of G1 and G2 ends, which the paper leaves open.
 * The inner control points are linear in the outer ones, so the squared error is a quadratic in α, α² and β of each end.
 * The β are solved for exactly. The α descend from their C values, so a G end is never worse than its C end.
 */
import { quadraticRoots } from "../geometry/cubic";
import type { DualBasis } from "./dual-basis";
import type { Freedom } from "./end-conditions";

/** As a share of the handle that even speed would give. A shorter one would keep its direction in name only. */
const LEAST_SPEED_SHARE = 0.02;
/** The same where the original has a zero handle: just long enough to have a direction. */
const SHORTEST_AT_ZERO_HANDLE = 1e-4;
/** Two handles are coupled weakly, so taking turns converges in a few dozen rounds. */
const MOST_ALTERNATIONS = 200;
/** Enough for all 53 bits of a double. */
const BISECTIONS = 60;

/** A curve as one list of numbers for each axis: its coefficients, or its values at the nodes. */
type Axes = number[][];

interface Handle {
  readonly freedom: Freedom;
  /** Indices of r₁ and r₂, counted from this end. */
  readonly first: number;
  readonly second: number;
  readonly shortest: number;
  /** What a unit of α, and of α², adds to the residual. */
  readonly linear: Axes;
  readonly square: Axes;
  length: number;
}

/** Moves the outer coefficients in `ends` to where the freedoms of the start and the end give the least error. */
export function chooseGeometricEnds(
  basis: DualBasis,
  target: Axes,
  ends: Axes,
  freedoms: readonly [Freedom | null, Freedom | null],
): void {
  const { m } = basis;
  const dot = (f: Axes, g: Axes): number =>
    f.reduce((sum, values, axis) => sum + basis.innerProduct(values, g[axis]), 0);
  const plus = (f: Axes, scale: number, g: Axes): Axes =>
    f.map((values, axis) => values.map((value, node) => value + scale * g[axis][node]));
  const response = (index: number, vector: readonly number[] | null): Axes => {
    const values = basis.responseTo(index);
    return target.map((_, axis) => values.map((value) => value * (vector?.[axis] ?? 0)));
  };

  const evenHandle = polygonLength(target) / m;
  const handles: Handle[] = [];
  freedoms.forEach((freedom, side) => {
    if (!freedom) return;
    const [first, second] = side === 0 ? [1, 2] : [m - 1, m - 2];
    const { parametricHandle } = freedom;
    const shortest = Math.min(LEAST_SPEED_SHARE * evenHandle, parametricHandle || SHORTEST_AT_ZERO_HANDLE * evenHandle);
    const [linear, square] = [response(first, freedom.tangent), response(second, freedom.bend)];
    handles.push({ freedom, first, second, shortest, linear, square, length: Math.max(parametricHandle, shortest) });
  });
  const fixed = target.map((values, axis) => basis.residual(values, basis.closest(values, ends[axis])));

  // Gram–Schmidt takes the directions that the β can cancel out of every other term.
  const slides: { handle: Handle; raw: Axes; orthogonal: Axes }[] = [];
  const beyondSlides = (f: Axes): Axes =>
    slides.reduce(
      (rest, { orthogonal }) => plus(rest, -dot(rest, orthogonal) / dot(orthogonal, orthogonal), orthogonal),
      f,
    );
  for (const handle of handles.filter(({ freedom }) => freedom.bend)) {
    const raw = response(handle.second, handle.freedom.tangent);
    slides.push({ handle, raw, orthogonal: beyondSlides(raw) });
  }
  const terms = [fixed];
  for (const { linear, square } of handles) terms.push(linear, square);
  const reduced = terms.map(beyondSlides);
  const gram = reduced.map((f) => reduced.map((g) => dot(f, g)));
  descend(handles, gram);

  const move = (index: number, scale: number, vector: readonly number[]): void =>
    ends.forEach((coefficients, axis) => (coefficients[index] += scale * vector[axis]));
  let residual = fixed;
  for (const { freedom, first, second, linear, square, length } of handles) {
    move(first, length, freedom.tangent);
    if (freedom.bend) move(second, length ** 2, freedom.bend);
    residual = plus(plus(residual, length, linear), length ** 2, square);
  }
  for (const { handle, raw, orthogonal } of slides.reverse()) {
    const beta = -dot(residual, orthogonal) / dot(orthogonal, orthogonal);
    move(handle.second, beta, handle.freedom.tangent);
    residual = plus(residual, beta, raw);
  }
}

function polygonLength(axes: Axes): number {
  let length = 0;
  for (let i = 1; i < axes[0].length; i++) length += Math.hypot(...axes.map((values) => values[i] - values[i - 1]));
  return length;
}

/** Minimises vᵀ·gram·v over v = (1, α₀, α₀², α₁, α₁²), one handle at a time. */
function descend(handles: readonly Handle[], gram: readonly number[][]): void {
  for (let round = 0; round < MOST_ALTERNATIONS; round++) {
    let hasMoved = false;
    handles.forEach((handle, side) => {
      const own = 1 + 2 * side;
      const other = 3 - 2 * side;
      const alpha = handles[1 - side]?.length;
      const rest = (row: readonly number[]): number =>
        alpha === undefined ? row[0] : row[0] + alpha * row[other] + alpha ** 2 * row[other + 1];
      const quartic = [
        2 * rest(gram[own]),
        gram[own][own] + 2 * rest(gram[own + 1]),
        2 * gram[own][own + 1],
        gram[own + 1][own + 1],
      ];
      const length = lowestPoint(quartic, handle.shortest, handle.length);
      if (Math.abs(length - handle.length) > 1e-12 * length) hasMoved = true;
      handle.length = length;
    });
    if (!hasMoved) return;
  }
}

/** Where a·x + b·x² + c·x³ + d·x⁴ is least for x ≥ `least`; `current` if nothing is better. */
function lowestPoint([a, b, c, d]: readonly number[], least: number, current: number): number {
  const value = (x: number): number => x * (a + x * (b + x * (c + x * d)));
  const slope = (x: number): number => a + x * (2 * b + x * (3 * c + x * 4 * d));
  if (d === 0) return b > 0 ? Math.max(least, -a / (2 * b)) : current;
  // The slope is monotonic between the points of inflection, so each stretch holds one minimum at most.
  const brackets = [least, ...quadraticRoots(12 * d, 6 * c, 2 * b).filter((x) => x > least)];
  let far = Math.max(current, brackets[brackets.length - 1]);
  for (let i = 0; i < BISECTIONS && slope(far) < 0; i++) far *= 2;
  brackets.push(far);
  let best = value(least) < value(current) ? least : current;
  for (let i = 1; i < brackets.length; i++) {
    let low = brackets[i - 1];
    let high = brackets[i];
    if (!(slope(low) < 0 && slope(high) >= 0)) continue;
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (slope(middle) < 0) low = middle;
      else high = middle;
    }
    if (value(high) < value(best)) best = high;
  }
  return best;
}

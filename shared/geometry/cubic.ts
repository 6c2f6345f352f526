/** Cubic Béziers in the plane, the only curves that Figma holds: closed formulas for boxes, tangents and area. */

/** x0, y0, x1, y1, x2, y2, x3, y3. A line has its handles on its ends, as in Figma. */
export type Cubic = readonly number[];

export interface Bounds {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/** Math.hypot guards against overflow, which makes it several times slower. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** One coordinate of a cubic at t. */
export function cubicAt(p0: number, p1: number, p2: number, p3: number, t: number): number {
  const u = 1 - t;
  return u * u * (u * p0 + 3 * t * p1) + t * t * (3 * u * p2 + t * p3);
}

/** One coordinate of a cubic's derivative at t. */
export function cubicSlopeAt(p0: number, p1: number, p2: number, p3: number, t: number): number {
  const u = 1 - t;
  return 3 * (u * u * (p1 - p0) + 2 * u * t * (p2 - p1) + t * t * (p3 - p2));
}

/** The real roots of a·t² + b·t + c, ascending, in the form that does not cancel. */
export function quadraticRoots(a: number, b: number, c: number): number[] {
  const discriminant = b * b - 4 * a * c;
  if (discriminant < 0) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  const roots = q / a > c / q ? [c / q, q / a] : [q / a, c / q];
  return Number.isFinite(roots[0] + roots[1]) ? roots : roots.filter(Number.isFinite);
}

/** Where one coordinate of a cubic stands still, strictly between its ends. */
export function stationaryPoints(p0: number, p1: number, p2: number, p3: number): number[] {
  return quadraticRoots(p3 - p0 + 3 * (p1 - p2), 2 * (p0 - 2 * p1 + p2), p1 - p0).filter((t) => t > 0 && t < 1);
}

/** The tight box of cubics laid end to end in one array, 8 numbers each. Given a box, it enlarges that one. */
export function cubicBounds(
  cubics: ArrayLike<number>,
  box: Bounds = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity },
): Bounds {
  for (let at = 0; at < cubics.length; at += 8) {
    box.minX = -farthest(cubics, at, -1, -box.minX);
    box.maxX = farthest(cubics, at, 1, box.maxX);
    box.minY = -farthest(cubics, at + 1, -1, -box.minY);
    box.maxY = farthest(cubics, at + 1, 1, box.maxY);
  }
  return box;
}

/** The largest value of one coordinate times `sign`, or `known` if that is larger. */
function farthest(cubics: ArrayLike<number>, at: number, sign: number, known: number): number {
  const p0 = sign * cubics[at];
  const p1 = sign * cubics[at + 2];
  const p2 = sign * cubics[at + 4];
  const p3 = sign * cubics[at + 6];
  let most = Math.max(known, p0, p3);
  if (p1 <= most && p2 <= most) return most;
  for (const t of stationaryPoints(p0, p1, p2, p3)) most = Math.max(most, cubicAt(p0, p1, p2, p3, t));
  return most;
}

export function longerSide({ minX, minY, maxX, maxY }: Bounds): number {
  return Math.max(0, maxX - minX, maxY - minY);
}

export function lineCubic(x0: number, y0: number, x1: number, y1: number): Cubic {
  return [x0, y0, x0, y0, x1, y1, x1, y1];
}

export function isLine(c: Cubic): boolean {
  return c[0] === c[2] && c[1] === c[3] && c[4] === c[6] && c[5] === c[7];
}

export function chordLength(c: Cubic): number {
  return norm(c[6] - c[0], c[7] - c[1]);
}

/** The mean of chord and control polygon: exact for a line, and within a few percent for a gentle curve. */
export function roughLength(c: Cubic): number {
  const polygon = norm(c[2] - c[0], c[3] - c[1]) + norm(c[4] - c[2], c[5] - c[3]) + norm(c[6] - c[4], c[7] - c[5]);
  return (polygon + chordLength(c)) / 2;
}

/** The most that a cubic moves when its handles move by a and b: the peak of 3t(1−t)²·a + 3t²(1−t)·b. */
export function curveShift(a: number, b: number): number {
  const [most, least] = [Math.max(a, b), Math.min(a, b)];
  const t = most / (2 * most - least + Math.sqrt(a * a - a * b + b * b)) || 0;
  return 3 * t * (1 - t) * ((1 - t) * most + t * least);
}

/** The direction of travel at the start, in radians. At a zero handle, that of the first derivative that is not zero. */
export function startAngle(c: Cubic): number {
  const toward = c[2] !== c[0] || c[3] !== c[1] ? 2 : c[4] !== c[0] || c[5] !== c[1] ? 4 : 6;
  return Math.atan2(c[toward + 1] - c[1], c[toward] - c[0]);
}

/** The direction of travel at the end, in radians. */
export function endAngle(c: Cubic): number {
  const from = c[4] !== c[6] || c[5] !== c[7] ? 4 : c[2] !== c[6] || c[3] !== c[7] ? 2 : 0;
  return Math.atan2(c[7] - c[from + 1], c[6] - c[from]);
}

/** The signed turn from one direction to another, between -π and π. */
export function turnBetween(from: number, to: number): number {
  const turn = to - from;
  return Math.abs(turn) < Math.PI ? turn : turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
}

/** How sharply a path turns where one cubic ends and the next begins, from 0 to π. */
export function kinkBetween(a: Cubic, b: Cubic): number {
  return Math.abs(turnBetween(endAngle(a), startAngle(b)));
}

/** The signed area between a cubic and a point. Over a closed path these add up to the area inside. */
export function sweptArea(c: Cubic, x = 0, y = 0): number {
  const cross = (i: number, j: number): number => (c[i] - x) * (c[j + 1] - y) - (c[j] - x) * (c[i + 1] - y);
  return (6 * cross(0, 2) + 3 * cross(0, 4) + cross(0, 6) + 3 * cross(2, 4) + 3 * cross(2, 6) + 6 * cross(4, 6)) / 20;
}

/** Where one coordinate of a cubic changes its sign: by Newton's method, kept in a bracket by bisection. */
export function crossings(p0: number, p1: number, p2: number, p3: number): number[] {
  const found: number[] = [];
  if (Math.min(p0, p1, p2, p3) > 0 || Math.max(p0, p1, p2, p3) < 0) return found;
  const bounds = stationaryPoints(p0, p1, p2, p3);
  for (let i = 0; i <= bounds.length; i++) {
    let low = i > 0 ? bounds[i - 1] : 0;
    let high = i < bounds.length ? bounds[i] : 1;
    const startsAbove = cubicAt(p0, p1, p2, p3, low) > 0;
    if (startsAbove === cubicAt(p0, p1, p2, p3, high) > 0) continue;
    let t = (low + high) / 2;
    for (let move = high - low; move > ROOT_PRECISION;) {
      const value = cubicAt(p0, p1, p2, p3, t);
      if (value > 0 === startsAbove) low = t;
      else high = t;
      const newton = t - value / cubicSlopeAt(p0, p1, p2, p3, t);
      // A step has to halve the last, so that this is never much slower than bisection.
      const next = newton >= low && newton <= high && Math.abs(newton - t) <= move / 2 ? newton : (low + high) / 2;
      move = Math.abs(next - t);
      t = next;
    }
    found.push(t);
  }
  return found;
}

/** In t: some hundred times the rounding of a double. */
const ROOT_PRECISION = 2 ** -44;

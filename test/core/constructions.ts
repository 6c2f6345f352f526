/** Drawings whose construction is known, and the ways in which files spoil them. */
import { type Curve, cutAt, flatten, gap, isLine, mix, type Place, pointAt } from "../../support/measure";
import type { Random } from "../../support/random";
import { lines, polar, TURN } from "../fixtures/shapes";

export interface Construction {
  readonly loops: Curve[][];
  readonly lines: number;
  /** Of its arcs, each once. */
  readonly radii: number[];
  /** How often it repeats in a turn. */
  readonly order: number;
}

/** An arc as cubics of at most a quarter turn. */
export function arc(centre: Place, radius: number, from: number, turn: number): Curve[] {
  const count = Math.ceil(Math.abs(turn) / (TURN / 4) - 1e-9);
  const handle = (4 / 3) * Math.tan(turn / count / 4) * radius;
  return Array.from({ length: count }, (_, i) => {
    const [a, b] = [from + (turn * i) / count, from + (turn * (i + 1)) / count];
    const [start, end] = [polar(radius, a, centre), polar(radius, b, centre)];
    return [start, polar(handle, a + TURN / 4, start), polar(-handle, b + TURN / 4, end), end];
  });
}

/** Arcs with a line from each to the next. */
const linked = (arcs: Curve[][]) =>
  arcs.flatMap((curves, i) => [...curves, ...lines([curves.at(-1)![3], arcs[(i + 1) % arcs.length][0][0]])]);

/** The hull of equal circles round the corners of a convex polygon. */
function rounded(corners: Place[], radius: number): Curve[] {
  const outward = (a: Place, b: Place) => Math.atan2(b[1] - a[1], b[0] - a[0]) - TURN / 4;
  return linked(
    corners.map((corner, i) => {
      const from = outward(corners.at(i - 1)!, corner);
      return arc(corner, radius, from, (outward(corner, corners[(i + 1) % corners.length]) - from + 2 * TURN) % TURN);
    }),
  );
}

const regular = (count: number, radius: number) =>
  Array.from({ length: count }, (_, i) => polar(radius, (TURN * i) / count));

/** Each is about 300 across. */
export const CONSTRUCTIONS: Record<string, (random: Random) => Construction> = {
  "a rounded polygon": (random) => {
    const [count, radius] = [random.whole(3, 6), random.between(20, 45)];
    return { loops: [rounded(regular(count, 130), radius)], lines: count, radii: [radius], order: count };
  },
  "an uneven rounded polygon": (random) => {
    const [count, radius] = [random.whole(3, 4), random.between(20, 45)];
    const corners = [100, 150, 120, 170]
      .slice(0, count)
      .map((r, i) => polar(r, (TURN * i) / count + random.signed(0.1)));
    return { loops: [rounded(corners, radius)], lines: count, radii: [radius], order: 1 };
  },
  "a slot": (random) => {
    const radius = random.between(20, 60);
    return { loops: [rounded(regular(2, random.between(40, 120)), radius)], lines: 2, radii: [radius], order: 2 };
  },
  "a gear": (random) => {
    const [teeth, root] = [random.whole(5, 9), random.between(100, 115)];
    const pitch = TURN / teeth;
    const arcs = Array.from({ length: teeth }, (_, i) => [
      arc([0, 0], root, i * pitch, 0.42 * pitch),
      arc([0, 0], 160, (i + 0.53) * pitch, 0.36 * pitch),
    ]);
    return { loops: [linked(arcs.flat())], lines: 2 * teeth, radii: [root, 160], order: teeth };
  },
  "a ring": (random) => {
    const inner = random.between(30, 130);
    return {
      loops: [arc([0, 0], 150, 0, TURN), arc([0, 0], inner, 1, -TURN)],
      lines: 0,
      radii: [150, inner],
      order: 4,
    };
  },
};

const polygon = (places: Place[]) => lines([...places, places[0]]);

/** Each takes a loop whose tolerance will be 1. */
export const SPOILERS: Record<string, (loop: Curve[], random: Random) => Curve[]> = {
  flattened: (loop) => polygon(loop.flatMap((curve) => flatten(curve, 0.1).slice(1))),
  "cut up": (loop, random) =>
    loop.flatMap((curve) => {
      const cuts = [0.25, 0.5, 0.75].map((t) => t + random.signed(0.1));
      return isLine(curve) ? lines([0, ...cuts, 1].map((t) => mix(curve[0], curve[3], t))) : cutAt(curve, cuts);
    }),
  noisy: (loop, random) =>
    polygon(
      loop.flatMap((curve) => {
        const count = Math.ceil(gap(curve[0], curve[3]) / 3);
        const at = (t: number) => (isLine(curve) ? mix(curve[0], curve[3], t) : pointAt(curve, t));
        return Array.from({ length: count }, (_, i) => at(i / count).map((value) => value + random.signed(0.15)));
      }),
    ),
};

/** At any angle, size and place, and with any seam. */
export function placed(loops: Curve[][], random: Random, scale: number): Curve[][] {
  const [angle, origin] = [random.between(0, TURN), [random.signed(500) * scale, random.signed(500) * scale]];
  const move = ([x, y]: Place) => polar(scale * y, angle + TURN / 4, polar(scale * x, angle, origin));
  return loops.map((loop) => {
    const seam = random.whole(0, loop.length - 1);
    return [...loop.slice(seam), ...loop.slice(0, seam)].map((curve) => curve.map(move));
  });
}

/** The circle that a cubic follows to 0.2 % of its radius. */
export function circleThrough(curve: Curve) {
  const [a, b, c] = [0, 0.5, 1].map((t) => pointAt(curve, t));
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [u, v, twice] = [ux * ux + uy * uy, vx * vx + vy * vy, 2 * (ux * vy - uy * vx)];
  const centre = [a[0] + (vy * u - uy * v) / twice, a[1] + (ux * v - vx * u) / twice];
  const radius = gap(a, centre);
  const isRound = [0.2, 0.8].every((t) => Math.abs(gap(pointAt(curve, t), centre) / radius - 1) < 0.002);
  return !isLine(curve) && isRound ? { centre, radius } : undefined;
}

/** How far the points and handles are from being laid on themselves by a map about their middle. */
export function asymmetry(curves: readonly Curve[], map: (offset: Place) => Place): number {
  const points = curves.flat();
  const middle = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const offsets = points.map(([x, y]) => [x - middle[0], y - middle[1]]);
  return Math.max(...offsets.map((offset) => Math.min(...offsets.map((other) => gap(map(offset), other)))));
}

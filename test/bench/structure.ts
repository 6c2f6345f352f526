/** How much of a designer's construction a result has, for drawings about 400 px wide. It uses no code of the product. */
import type { VectorNetwork } from "../../shared";
import {
  type Curve,
  curvesOf,
  flatten,
  gap,
  gapToChord,
  jointsOf,
  leaving,
  mix,
  type Place,
  pointAt,
} from "../../support/measure";
import { percent } from "./tables";

/** Pixels: what counts as the same place, the shortest side that a tolerance of 1 must keep, and as exact. */
const SAME_PLACE = 3;
const SHORTEST = 12;
const EXACT = 0.02;
/** Pixels. Icon files round their numbers, and are no more symmetric than this. */
const MIRROR_SLACK = 0.3;
/** Degrees: the least turn of a corner, by how much it may differ, and what counts as no turn or no tilt. */
const CORNER = 40;
const SAME_TURN = 10;
const NONE = 1;
/** Shares of the radius: how round an arc is, and how alike two radii are. */
const ROUND = 0.002;
const SAME_RADIUS = 0.03;
/** An arc whose chord is less than this share of its radius turns by under 30°, as any curve does somewhere. */
const SHORTEST_CHORD = 0.52;

export const FEATURES = ["corners", "lines", "arcs", "extremes", "mirrors"] as const;
export type Tally = Record<(typeof FEATURES)[number], { kept: number; of: number }>;

const chordOf = (curve: Curve) => gap(curve[0], curve[3]);
const isStraight = (curve: Curve) => curve.every((point) => gapToChord(point, curve[0], curve[3]) <= EXACT);
const isLevel = ([a, , , b]: Curve) => [0, 1].some((axis) => Math.abs(a[axis] - b[axis]) <= EXACT);

/** The radius of a cubic whose points are all equally far from where the normals at its ends meet. */
function radiusOf(curve: Curve): number {
  const [from, to] = [curve[0], curve[3]];
  const [ux, uy] = leaving(curve) ?? [0, 0];
  const signed = chordOf(curve) ** 2 / (2 * (ux * (to[1] - from[1]) - uy * (to[0] - from[0])));
  const [centre, radius] = [[from[0] - signed * uy, from[1] + signed * ux], Math.abs(signed)];
  const isRound = [0.2, 0.35, 0.5, 0.65, 0.8].every(
    (t) => Math.abs(gap(pointAt(curve, t), centre) / radius - 1) <= ROUND,
  );
  return isRound ? radius : NaN;
}

function passes(curve: Curve, place: Place): boolean {
  const points = flatten(curve, 0.1);
  return points.slice(1).some((point, i) => gapToChord(place, points[i], point) <= SAME_PLACE / 2);
}

type Joint = ReturnType<typeof jointsOf>[number];

const hasLevelHandles = ({ turn, curves }: Joint) =>
  turn <= NONE && leaving(curves[0])!.some((part) => Math.abs(part) <= Math.sin((NONE * Math.PI) / 180));

/** Both curves bend away to the same side of their level handles. */
function isExtreme(joint: Joint): boolean {
  if (!hasLevelHandles(joint)) return false;
  const across = Math.abs(leaving(joint.curves[0])![0]) > 0.5 ? 1 : 0;
  const [a, b] = joint.curves.map((curve) => curve[3][across] - curve[0][across]);
  return a * b > 0 && Math.min(Math.abs(a), Math.abs(b)) >= SHORTEST / 2;
}

/** Whether the points and handles are their own mirror image, left to right (0) or top to bottom (1). */
function isMirrored(curves: readonly Curve[], axis: number): boolean {
  const points = curves.flat();
  const sum = (2 * points.reduce((total, point) => total + point[axis], 0)) / points.length;
  const image = (point: Place) => point.map((value, at) => (at === axis ? sum - value : value));
  return points.map(image).every((twin) => points.some((point) => gap(point, twin) <= MIRROR_SLACK));
}

export function structureKept(design: VectorNetwork, result: VectorNetwork): Tally {
  const [drawn, made] = [design, result].map(curvesOf);
  const [drawnJoints, madeJoints] = [design, result].map((network) =>
    jointsOf(network).filter(({ turn }) => turn >= 0),
  );
  const tally = <Item>(items: readonly Item[], isKept: (item: Item) => boolean) => ({
    kept: items.filter(isKept).length,
    of: items.length,
  });
  const near = ({ curves }: Joint) => madeJoints.filter((other) => gap(curves[0][0], other.curves[0][0]) <= SAME_PLACE);
  const long = drawn.filter((curve) => chordOf(curve) >= SHORTEST);

  return {
    corners: tally(
      drawnJoints.filter(({ turn, curves }) => turn >= CORNER && curves.every((side) => chordOf(side) >= SHORTEST)),
      (corner) => near(corner).some(({ turn }) => Math.abs(turn - corner.turn) <= SAME_TURN),
    ),
    lines: tally(long.filter(isStraight), (line) => {
      const inset = SAME_PLACE / chordOf(line);
      const ends = [inset, 1 - inset].map((t) => mix(line[0], line[3], t));
      const isAlike = (curve: Curve) => isStraight(curve) && (isLevel(curve) || !isLevel(line));
      return made.some((curve) => isAlike(curve) && ends.every((end) => passes(curve, end)));
    }),
    arcs: tally(
      long.filter((curve) => chordOf(curve) >= SHORTEST_CHORD * radiusOf(curve)),
      (arc) => {
        const [radius, middle] = [radiusOf(arc), pointAt(arc, 0.5)];
        const isAlike = (curve: Curve) => Math.abs(radiusOf(curve) - radius) <= Math.max(1, SAME_RADIUS * radius);
        return made.some((curve) => isAlike(curve) && passes(curve, middle));
      },
    ),
    extremes: tally(drawnJoints.filter(isExtreme), (extreme) => near(extreme).some(hasLevelHandles)),
    mirrors: tally(
      [0, 1].filter((axis) => isMirrored(drawn, axis)),
      (axis) => isMirrored(made, axis),
    ),
  };
}

/** The share of these features that is kept, over all drawings. */
export function shareKept(tallies: readonly Tally[], features: readonly (keyof Tally)[] = FEATURES): number {
  const counts = tallies.flatMap((tally) => features.map((feature) => tally[feature]));
  return counts.reduce((sum, { kept }) => sum + kept, 0) / counts.reduce((sum, { of }) => sum + of, 0);
}

/** The columns of a table: the share of each feature that is given back, and of all together. */
export function givenBack(designs: readonly VectorNetwork[], results: readonly VectorNetwork[]) {
  const tallies = designs.map((design, i) => structureKept(design, results[i]));
  const each = FEATURES.map((name) => [name[0].toUpperCase() + name.slice(1), percent(shareKept(tallies, [name]))]);
  return { each: Object.fromEntries(each), all: percent(shareKept(tallies)) };
}

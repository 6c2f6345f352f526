/** Finds the fillets of a network: circular arcs, of one cubic or several, that run into a line at both ends. */
import { boundBetween } from "../bound/between-paths";
import {
  chordLength,
  type Cubic,
  cubicBounds,
  endAngle,
  kinkBetween,
  startAngle,
  turnBetween,
} from "../geometry/cubic";
import { endOf, lineBetween, startOf } from "../geometry/hull";
import { distanceBetween, type Vector } from "../geometry/point";
import { cubicFrom, type Graph, otherEnd, segmentOf } from "../graph/graph";
import { DEGREE } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import { filletCubic, toward, trimPerRadius } from "./as-drawn";

export interface Fillet {
  /** The end by which each segment is entered: a line, the arc's cubics, and a line. */
  readonly entries: readonly number[];
  readonly cubics: readonly Cubic[];
  /** Where the lines meet. A round end has two corners, with a new edge between them. */
  readonly corners: readonly Vector[];
  readonly radius: number;
  /** At each corner, in radians. */
  readonly turn: number;
  /** A bound on how far the arc is from what Figma draws for this radius. */
  readonly misfit: number;
}

/** Every curve that turns less than this is close to some arc. */
const BLUNTEST_FILLET = 10 * DEGREE;
/** A sharper corner lies more than three radii beyond its arc, as far as Figma lets a miter go. */
const SHARPEST_FILLET = 151 * DEGREE;
/** Lines this near to parallel can have a round end. */
const PARALLEL = 1 * DEGREE;
/** Rounded coordinates kink a small arc by up to this. Clean's corners turn by twice as much. */
const MOST_KINK = 5 * DEGREE;
/**
 * A curve this close to a circle, as a share of its radius, was drawn as an arc and then rounded. A parabola is ten
 * times as far.
 */
const ARC_SLACK = 0.006;
/** No program needs more cubics for half a circle. */
const MOST_FILLET_CUBICS = 8;

/**
 * `isArc` tells what Clean drew a segment as. A curve that Clean did not draw counts as an arc if it lies within
 * `slack` of a circle.
 */
export function* filletsOf(
  graph: Graph,
  isArc: ((segment: number) => boolean | undefined) | undefined,
  slack: number,
  tolerance: number,
): Steps<Fillet[]> {
  const { network } = graph;
  const fillets: Fillet[] = [];
  const isStraight = (entry: number): boolean => {
    const { tangentStart, tangentEnd } = network.segments[segmentOf(entry)];
    return !(tangentStart?.x || tangentStart?.y || tangentEnd?.x || tangentEnd?.y);
  };
  for (let first = 0; first < 2 * network.segments.length; first++) {
    if (isTimeToYield(first)) yield;
    const second = graph.partnerOf(otherEnd(first));
    if (second < 0 || !isStraight(first) || isStraight(second)) continue;
    const entries = [first];
    do {
      const next = graph.partnerOf(otherEnd(entries[entries.length - 1]));
      if (next < 0) break;
      entries.push(next);
    } while (!isStraight(entries[entries.length - 1]) && entries.length < MOST_FILLET_CUBICS + 2);
    const last = entries.length - 1;
    // Each is met from both of its lines.
    if (!isStraight(entries[last]) || segmentOf(entries[last]) <= segmentOf(first)) continue;
    if (entries.slice(1, -1).some((entry) => isArc?.(segmentOf(entry)) === false)) continue;
    const cubics = entries.map((entry) => cubicFrom(network, entry));
    const fillet = filletOf(entries, cubics, slack, tolerance);
    if (fillet) fillets.push(fillet);
    yield;
  }
  return fillets;
}

/** The far ends of the two lines, with the corners between them. */
export function polygonOf({ cubics, corners }: Pick<Fillet, "cubics" | "corners">): Vector[] {
  return [startOf(cubics[0]), ...corners, endOf(cubics[cubics.length - 1])];
}

/** Where the arc leaves the first line, and where it meets the second. */
export function arcEndsOf({ cubics }: Pick<Fillet, "cubics">): Vector[] {
  return [endOf(cubics[0]), startOf(cubics[cubics.length - 1])];
}

/** How far the drawn shape moves when the radius changes by 1: farthest in the middle, by sec(θ/2) − 1. */
export function movePerRadius({ turn }: Pick<Fillet, "turn">): number {
  return 1 / Math.cos(turn / 2) - 1;
}

function filletOf(entries: number[], cubics: Cubic[], slack: number, tolerance: number): Fillet | undefined {
  const [first, last, arcs] = [cubics[0], cubics[cubics.length - 1], cubics.slice(1, -1)];
  if (cubics.some((c, i) => chordLength(c) === 0 || (i > 0 && kinkBetween(cubics[i - 1], c) > MOST_KINK))) return;
  const along = arcs.reduce((sum, c) => sum + wholeTurnOf(c), 0);
  const signed = along + turnBetween(along, startAngle(last) - endAngle(first));
  const isRoundEnd = Math.abs(Math.abs(signed) - Math.PI) <= PARALLEL;
  if (!isRoundEnd && !(Math.abs(signed) >= BLUNTEST_FILLET && Math.abs(signed) <= SHARPEST_FILLET)) return;

  const ends = arcEndsOf({ cubics });
  const ways = [directionOf(first), directionOf(last)];
  const corners = isRoundEnd
    ? roundEndCorners(ends, ways, arcs)
    : [intersectionOfLines(ends[0], ways[0], ends[1], ways[1])];
  const polygon = polygonOf({ cubics, corners });
  const turn = Math.abs(signed) / corners.length;
  const trims = [distanceBetween(ends[0], polygon[1]), distanceBetween(ends[1], polygon[corners.length])];
  const trim = isRoundEnd ? distanceBetween(corners[0], corners[1]) / 2 : (trims[0] + trims[1]) / 2;
  const radius = trim / trimPerRadius(polygon[0], polygon[1], polygon[2]);
  if (!(radius > 0 && radius < Infinity)) return;

  // Both paths are taken from the same place on one line to the same on the other.
  const from = toward(polygon[1], polygon[0], Math.max(trim, trims[0]));
  const to = toward(polygon[corners.length], polygon[corners.length + 1], Math.max(trim, trims[1]));
  const between = (curves: readonly Cubic[]): Cubic[] => {
    return [lineBetween(from, startOf(curves[0])), ...curves, lineBetween(endOf(curves[curves.length - 1]), to)];
  };
  const drawn = corners.map((corner, i) => filletCubic(polygon[i], corner, polygon[i + 2], radius));
  const misfit = boundBetween(between(arcs), between(drawn), tolerance);
  // Figma's one cubic is itself out of round, by (2/27)·sin⁶(θ/4)/cos²(θ/4) of the radius.
  const outOfRound = ((2 / 27) * Math.sin(turn / 4) ** 6) / Math.cos(turn / 4) ** 2;
  const isArc = misfit <= Math.max(slack, ARC_SLACK * radius) + outOfRound * radius;
  return isArc ? { entries, cubics, corners, radius, turn, misfit } : undefined;
}

/** By way of the chord, so that half a circle in one cubic has a sign. */
function wholeTurnOf(c: Cubic): number {
  const chord = Math.atan2(c[7] - c[1], c[6] - c[0]);
  return turnBetween(startAngle(c), chord) + turnBetween(chord, endAngle(c));
}

function directionOf(line: Cubic): Vector {
  return { x: (line[6] - line[0]) / chordLength(line), y: (line[7] - line[1]) / chordLength(line) };
}

/** Where two lines cross. A level or upright one keeps its coordinate exactly. */
function intersectionOfLines(p: Vector, u: Vector, q: Vector, v: Vector): Vector {
  const along = ((q.x - p.x) * v.y - (q.y - p.y) * v.x) / (u.x * v.y - u.y * v.x);
  return { x: v.x === 0 ? q.x : p.x + along * u.x, y: v.y === 0 ? q.y : p.y + along * u.y };
}

/** The new edge is square to the axis between the lines, and touches the arc at its tip. */
function roundEndCorners(ends: readonly Vector[], ways: readonly Vector[], arcs: readonly Cubic[]): Vector[] {
  const axis = toward({ x: 0, y: 0 }, { x: ways[0].x - ways[1].x, y: ways[0].y - ways[1].y }, 1);
  let height = -Infinity;
  for (const c of arcs) {
    const along = (at: number): number => c[at] * axis.x + c[at + 1] * axis.y;
    height = Math.max(height, cubicBounds([along(0), 0, along(2), 0, along(4), 0, along(6), 0]).maxX);
  }
  const tip = { x: height * axis.x, y: height * axis.y };
  return ends.map((end, i) => intersectionOfLines(end, ways[i], tip, { x: -axis.y, y: axis.x }));
}

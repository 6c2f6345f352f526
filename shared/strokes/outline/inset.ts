/**
 * Moves the outline inward by half the weight. Where the stroke fits there, that is its centre line: once from each
 * side, and from one side where another stroke hides the other. A round cap or join shrinks to a point, its pivot.
 */
import { norm, turnBetween } from "../../geometry/cubic";
import { angleFrom, distanceBetween, type Vector } from "../../geometry/point";
import { isTimeToYield, type Steps } from "../../steps";
import { polylineLength, type Spine, type SpinePoint, unbrokenStretches } from "../lines/spine";
import {
  EXACT_GRAIN,
  FACING_TURN,
  MOST_EXCESS,
  MOST_STROKE_TOLERANCE,
  PARALLEL_TURN,
  REFLEX_CURVATURE,
  SHORTEST_SPINE,
  SIDE_SPACING,
} from "../parameters";
import { perimeterOf, type Ring } from "../polygons";
import type { Ink } from "./ink";

export interface Inset {
  readonly spines: Spine[];
  readonly pivots: Vector[];
  /** Points in the ink just beyond the stroke along one side. Those that no other stroke covers are in a solid part. */
  readonly beyond: Vector[];
}

interface SideSample extends SpinePoint {
  /** Positive where the ink is convex. */
  curvature: number;
  /** Whether it is on a corner between two strokes, and so has no direction. */
  isReflex: boolean;
  /** Whether it is on the face of a bevel join or of a flat cap, which is no side of a stroke. */
  isOnFace: boolean;
  /** How far the ink reaches along the normal. */
  width: number;
  /** Whether the far side is that of the same stroke. */
  isPaired: boolean;
  /** How far inside the centre line lies. */
  depth: number;
}

/** A side that turns inward by this much more than its neighbours, for each half-weight, has a shallow corner. */
const REFLEX_PEAK = 0.6;
/** A stroke whose width is off keeps that width for so many samples past a junction's edge: across a T. */
const CARRIED_SAMPLES = 8;
/** A pivot takes so many samples, which is a turn of some 25°. */
const LEAST_PIVOT_SAMPLES = 2;
/** The points of a spine are at least this far apart, so that noise does not give them a wrong order. */
const LEAST_ADVANCE = 0.1;

export function* insetOf(ink: Ink): Steps<Inset> {
  const sides: SideSample[][] = [];
  /** For each edge of the ink, the samples of its ring and the places of its ends among them. */
  const places: { side: SideSample[]; from: number; to: number }[] = [];
  for (const ring of ink.rings) {
    const { side, positions } = sampledSide(ring, ink.grain.window);
    sides.push(side);
    for (let i = 0; i < ring.length; i++) places.push({ side, from: positions[i], to: positions[i + 1] });
    yield;
  }
  const inset: Inset = { spines: [], pivots: [], beyond: [] };
  const { grid, grain } = ink;
  for (const side of sides) {
    for (let i = 0; i < side.length; i++) {
      if (isTimeToYield(i)) yield;
      const sample = side[i];
      if (sample.isReflex) continue;
      sample.width = ink.depth(sample, -sample.wayY, sample.wayX, 2 + MOST_EXCESS);
      if (grid.edge < 0) continue;
      const { side: far, from, to } = places[grid.edge];
      sample.isPaired = facesAcross(sample, far, from + grid.share * (to - from), grain.slack);
      if (sample.isPaired) sample.depth = sample.width / 2;
    }
    carryDepths(side, grain.slack);
    yield* addCentres(side, ink, inset);
  }
  return inset;
}

/** Even samples of a ring, and the position of each vertex among them. */
function sampledSide(ring: Ring, window: number): { side: SideSample[]; positions: number[] } {
  const length = perimeterOf(ring);
  const count = Math.max(3, Math.round(length / SIDE_SPACING));
  const spacing = length / count;
  const points: Vector[] = [];
  const positions = [0];
  ring.forEach((a, i) => {
    const b = ring[(i + 1) % ring.length];
    const from = positions[i];
    const span = distanceBetween(a, b) / spacing;
    while (points.length < from + span && points.length < count) {
      const share = (points.length - from) / span;
      points.push({ x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) });
    }
    positions.push(from + span);
  });
  const side = points.map(({ x, y }, i): SideSample => {
    const before = points[(i + count - window) % count];
    const after = points[(i + window) % count];
    const chord = distanceBetween(before, after) || 1;
    const cross = (x - before.x) * (after.y - y) - (y - before.y) * (after.x - x);
    const turn = Math.atan2(cross, (x - before.x) * (after.x - x) + (y - before.y) * (after.y - y));
    const wayX = (after.x - before.x) / chord;
    const wayY = (after.y - before.y) / chord;
    return {
      x,
      y,
      wayX,
      wayY,
      curvature: turn / (window * spacing),
      isReflex: false,
      isOnFace: false,
      width: 0,
      isPaired: false,
      depth: 1,
    };
  });
  side.forEach((sample, i) => {
    const around = Math.min(
      side[(i + 2 * count - 2 * window) % count].curvature,
      side[(i + 2 * window) % count].curvature,
      0,
    );
    sample.isReflex = sample.curvature < Math.max(-REFLEX_CURVATURE, around - REFLEX_PEAK);
  });
  const faces = ring.map((_, i) => isBevelFace(ring, i));
  faces.forEach((isFace, i) => {
    // The chords of a bend with the weight as its radius pass the test too, but they come in a row.
    if (!isFace || faces[(i || ring.length) - 1] || faces[(i + 1) % ring.length]) return;
    for (let at = Math.ceil(positions[i]); at < Math.min(count, positions[i + 1]); at++) side[at].isOnFace = true;
  });
  return { side, positions };
}

/** A bevel turns by the same angle at each end of its face, which is twice the sine of that angle long. */
function isBevelFace(ring: Ring, edge: number): boolean {
  const a = ring[edge];
  const b = ring[(edge + 1) % ring.length];
  const length = distanceBetween(a, b);
  if (length < 2 * SHORTEST_SPINE || length > 2 + EXACT_GRAIN.slack) return false;
  const along = angleFrom(a, b);
  const turns = [
    turnBetween(angleFrom(ring[(edge || ring.length) - 1], a), along),
    turnBetween(along, angleFrom(b, ring[(edge + 2) % ring.length])),
  ];
  // Beside a curve, the turn to its first chord is a little off.
  return turns.every((turn) => Math.abs(2 * Math.sin(turn) - length) < 3 * EXACT_GRAIN.slack);
}

/** Whether a sample and the far side, at a position among its samples, are the two sides of one stroke. */
function facesAcross(sample: SideSample, far: readonly SideSample[], position: number, slack: number): boolean {
  const a = far[Math.floor(position) % far.length];
  const b = far[Math.ceil(position) % far.length];
  const share = position % 1;
  const x = a.wayX + share * (b.wayX - a.wayX);
  const y = a.wayY + share * (b.wayY - a.wayY);
  const cosine = -(x * sample.wayX + y * sample.wayY) / norm(x, y);
  const excess = sample.width - 2;
  // Beside a corner, the far side's direction says nothing, and the width has to do.
  if (Math.abs(excess) <= slack) return cosine > Math.cos(FACING_TURN) || (cosine > 0 && (a.isReflex || b.isReflex));
  return excess > -2 * MOST_STROKE_TOLERANCE && cosine > Math.cos(PARALLEL_TURN);
}

/** A stroke that is wider or narrower than the weight stays so where a junction hides its far side. */
function carryDepths(side: readonly SideSample[], slack: number): void {
  const count = side.length;
  for (const step of [1, count - 1]) {
    side.forEach(({ isPaired, depth }, i) => {
      if (!isPaired || Math.abs(depth - 1) <= slack / 2) return;
      for (let ahead = 1; ahead <= CARRIED_SAMPLES; ahead++) {
        const next = side[(i + ahead * step) % count];
        if (next.isPaired || next.isReflex || next.curvature > REFLEX_CURVATURE) break;
        next.depth = depth;
      }
    });
  }
}

function* addCentres(side: readonly SideSample[], ink: Ink, { spines, pivots, beyond }: Inset): Steps<void> {
  const { slack, capCurvature } = ink.grain;
  const count = side.length;
  const moving: (SpinePoint | undefined)[] = [];
  const resting: (SpinePoint | undefined)[] = [];
  const paired = new Set<SpinePoint>();
  const firstPivot = pivots.length;
  for (let i = 0; i < count; i++) {
    if (isTimeToYield(i)) yield;
    const { x, y, wayX, wayY, depth, width, isPaired, isOnFace, curvature } = side[i];
    const centre = { x: x - depth * wayY, y: y + depth * wayX, wayX, wayY };
    const room = depth - slack;

    const bend = (side[(i || count) - 1].curvature + 2 * curvature + side[(i + 1) % count].curvature) / 4;
    const rests = depth * bend > capCurvature;
    // Before a flat cap only the cross-section fits, and not the whole disc.
    const fits =
      (isPaired && !rests) ||
      (!isOnFace && width >= depth + room && ink.grid.nearest(centre.x, centre.y, room) >= room);
    moving.push(fits && !rests ? centre : undefined);
    resting.push(fits && rests ? centre : undefined);
    if (isPaired) paired.add(centre);
    if (fits && width > 2 + 2 * slack) beyond.push({ x: x - (2 + slack) * wayY, y: y + (2 + slack) * wayX });
  }
  for (const centres of unbrokenStretches(resting, true)) {
    if (centres.length >= LEAST_PIVOT_SAMPLES) pivots.push(meanPlace(centres));
  }
  for (const centres of unbrokenStretches(moving, true)) {
    const points = advancing(centres);
    if (polylineLength(points) >= SHORTEST_SPINE) spines.push({ points, closed: centres.length === count });
    else {
      // The two sides of a stub vouch for it, however short it is. Beside a pivot it is only the edge of a cap.
      const sure = centres.filter((centre) => paired.has(centre));
      const middle = sure[sure.length >> 1];
      const isOnCap = (pivot: Vector): boolean => distanceBetween(pivot, middle) < SHORTEST_SPINE;
      if (middle && !pivots.slice(firstPivot).some(isOnCap)) spines.push(stubThrough(middle));
    }
  }
}

function stubThrough({ x, y, wayX, wayY }: SpinePoint): Spine {
  const points = [-LEAST_ADVANCE, LEAST_ADVANCE].map((by) => ({ x: x + by * wayX, y: y + by * wayY, wayX, wayY }));
  return { points, closed: false };
}

function meanPlace(points: readonly Vector[]): Vector {
  const sum = points.reduce((a, b) => ({ x: a.x + b.x, y: a.y + b.y }));
  return { x: sum.x / points.length, y: sum.y / points.length };
}

/** Without the points that get no further along the line. */
function advancing(centres: readonly SpinePoint[]): SpinePoint[] {
  const points = [centres[0]];
  for (const centre of centres) {
    const last = points[points.length - 1];
    if ((centre.x - last.x) * centre.wayX + (centre.y - last.y) * centre.wayY >= LEAST_ADVANCE) points.push(centre);
  }
  return points;
}

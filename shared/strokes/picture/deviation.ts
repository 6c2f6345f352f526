/**
 * Bounds the distance between two painted shapes, each way: every point of one boundary is that close to the other. A
 * gap that one shape has and the other closes counts by its width, as its tip can be far from any edge of the other.
 */
import { distanceBetween, type Vector } from "../../geometry/point";
import { isTimeToYield, type Steps } from "../../steps";
import type { CentreLines } from "../lines/centre-lines";
import { ringAlong } from "../outline/blots";
import { Ink } from "../outline/ink";
import { HAIRLINE_GAP, POLYGON_ERROR, POLYGON_STEP } from "../parameters";
import { type Ring, type RingGroup, unitedRings } from "../polygons";
import { strokeRings } from "./stroker";
import type { StyledLine } from "./styles";

/** The bound is at most this far above the distance. */
const BOUND_PRECISION = 0.01;

/** Above `most`, it stops and gives Infinity. It counts the error of its own polygons, but not that of the ink's. */
export function* strokeDeviation(
  ink: Ink,
  { lines, solids }: CentreLines<StyledLine>,
  miterLimit: number,
  most: number,
): Steps<number> {
  const strokes: Ring[] = [];
  for (const line of lines) {
    strokes.push(...strokeRings(line, miterLimit));
    yield;
  }
  const fills = solids.map((rims): RingGroup => ({
    rings: rims.map((i) => ringAlong(lines[i].cubics)),
    windingRule: "EVENODD",
  }));
  const result = new Ink(unitedRings([{ rings: strokes, windingRule: "NONZERO" }, ...fills], POLYGON_STEP), ink.grain);
  const gained = yield* farthestFrom(result, ink, 0, most, (gap) => gap < HAIRLINE_GAP);
  if (gained > most) return Infinity;
  const lost = yield* farthestFrom(ink, result, gained, most, (gap, known) => gap <= known);
  return lost > most ? Infinity : lost + POLYGON_ERROR + POLYGON_STEP;
}

/**
 * The largest distance from the boundary of `own` to that of `other`, if above `known`. An edge is excused where only
 * a gap that `isSlight` parts it from more of its own ink.
 */
function* farthestFrom(
  own: Ink,
  other: Ink,
  known: number,
  most: number,
  isSlight: (gap: number, known: number) => boolean,
): Steps<number> {
  const { grid } = other;
  let bound = known + BOUND_PRECISION;
  const reach = most + BOUND_PRECISION;
  // The distance to one edge is convex along another, so it is largest at an end. Else the edge is halved.
  const visit = (a: Vector, b: Vector, edge: number): void => {
    if (bound > most) return;
    if (grid.edge >= 0 && Math.max(grid.distanceTo(grid.edge, a.x, a.y), grid.distanceTo(grid.edge, b.x, b.y)) <= bound)
      return;
    const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    const half = distanceBetween(a, b) / 2;
    const distance = grid.nearest(middle.x, middle.y, reach);
    if (grid.edge >= 0 && distance + half <= bound) return;
    if (grid.edge >= 0 && Math.max(grid.distanceTo(grid.edge, a.x, a.y), grid.distanceTo(grid.edge, b.x, b.y)) <= bound)
      return;
    if (distance + BOUND_PRECISION > bound) {
      const { x, y } = own.grid.directionOf(edge);
      const gap = own.grid.entry(middle.x, middle.y, y, -x, reach);
      if (!(own.grid.edge >= 0 && isSlight(gap, bound))) bound = distance + BOUND_PRECISION;
    }
    if (half <= BOUND_PRECISION) return;
    visit(a, middle, edge);
    visit(middle, b, edge);
  };
  let edge = 0;
  for (const ring of own.rings) {
    for (let i = 0; i < ring.length; i++) {
      if (isTimeToYield(edge)) yield;
      visit(ring[i], ring[(i + 1) % ring.length], edge++);
    }
  }
  return bound;
}

/**
 * Bounds the distance between two painted shapes, each way: every point of one boundary is that close to the other. A
 * gap that one shape has and the other closes counts by its width, as its tip can be far from any edge of the other.
 */
import { distanceBetween, type Vector } from "../../geometry/point";
import { isTimeToYield, type Steps } from "../../steps";
import type { CentreLines } from "../lines/centre-lines";
import { Ink } from "../outline/ink";
import { HAIRLINE_GAP, POLYGON_STEP } from "../parameters";
import { polygonErrorAt, type Ring, ringAlong, type RingGroup, unitedRings } from "../polygons";
import { strokeRings } from "./stroker";
import type { StyledLine } from "./styles";

/** It stops early above `most`. It counts the error of its own polygons, but not that of the ink's. */
export function* strokeDeviation(
  ink: Ink,
  { lines, solids }: CentreLines<StyledLine>,
  miterLimit: number,
  most: number,
): Steps<number> {
  const error = polygonErrorAt(most);
  const strokes: Ring[] = [];
  for (const line of lines) {
    strokes.push(...strokeRings(line, miterLimit, error));
    yield;
  }
  const fills = solids.map((rims): RingGroup => ({
    rings: rims.map((i) => ringAlong(lines[i].cubics, error)),
    windingRule: "EVENODD",
  }));
  const result = new Ink(unitedRings([{ rings: strokes, windingRule: "NONZERO" }, ...fills], POLYGON_STEP), ink.grain);
  // A gap that the result opens shows unless it is a hairline. One that it closes has moved by its width.
  const fromResult = yield* farthestFrom(result, ink, 2 * error, most, () => HAIRLINE_GAP);
  return (yield* farthestFrom(ink, result, fromResult, most, (bound) => bound)) + error + POLYGON_STEP;
}

/**
 * A bound, from `known` up, on the distance from the boundary of `own` to that of `other`. An edge is excused where no
 * more than a slight gap parts it from more of its own ink.
 */
function* farthestFrom(
  own: Ink,
  { grid }: Ink,
  known: number,
  most: number,
  slightGap: (bound: number) => number,
): Steps<number> {
  const precision = polygonErrorAt(most);
  let bound = known;
  // The distance from one edge is convex along another, so it is largest at an end.
  const isNearLastFound = (a: Vector, b: Vector): boolean =>
    grid.edge >= 0 && grid.distanceTo(grid.edge, a.x, a.y) <= bound && grid.distanceTo(grid.edge, b.x, b.y) <= bound;
  const visit = (a: Vector, b: Vector, edge: number): void => {
    if (bound > most || isNearLastFound(a, b)) return;
    const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    const half = distanceBetween(a, b) / 2;
    const distance = grid.nearest(middle.x, middle.y, most);
    if (distance + half <= bound || isNearLastFound(a, b)) return;
    if (distance + precision > bound) {
      const { x, y } = own.grid.directionOf(edge);
      if (own.grid.entry(middle.x, middle.y, y, -x, slightGap(bound)) >= slightGap(bound)) bound = distance + precision;
    }
    if (half <= precision) return;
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

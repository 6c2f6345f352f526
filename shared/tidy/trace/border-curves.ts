/** Turns a row of cracks into curves: a layer's own where the border still follows them, and lines elsewhere. */
import { type Cubic, lineCubic } from "../../geometry/cubic";
import { distanceToChord, endOf, startOf } from "../../geometry/hull";
import type { Vector } from "../../geometry/point";
import { curvesBetween, linesThrough } from "../rings";
import { type CellGrid, inCells, onCanvas, PIXEL } from "./cell-map";
import { middleOfCrack, plainCrack } from "./cracks";
import type { EdgeMark } from "./source-edges";

/** In cells. From one crack to the next a ring may go this far, round a tip that is too sharp to hold a cell. */
const LONGEST_TIP = 8 * PIXEL;
/** In cracks. A shorter stretch of a ring is not worth the two joints that it costs. */
const SHORTEST_KEPT = 16 * PIXEL;
/** The lines stay this close to the cracks' middles, in cells, once those are averaged with their neighbours. */
const LINE_ERROR = 0.35;
const SMOOTHING_PASSES = 2;

/** The cracks from `first` to `last` follow one ring, between two positions on it. */
interface FollowedEdge {
  readonly first: number;
  readonly last: number;
  readonly from: number;
  readonly to: number;
}

/** On the canvas. A closed border ends on its start. */
export function borderCurves(
  grid: CellGrid,
  allMarks: ReadonlyMap<number, EdgeMark>,
  border: readonly number[],
  isClosed: boolean,
): Cubic[] {
  const markOf = (crack: number): EdgeMark | undefined => allMarks.get(plainCrack(grid, crack));
  let cracks = border;
  if (isClosed) {
    const start = border.findIndex((crack, i) => !isOnward(markOf(border[(i || border.length) - 1]), markOf(crack)));
    cracks = border.slice(Math.max(0, start)).concat(border.slice(0, Math.max(0, start) + 1));
  }
  const marks = cracks.map(markOf);
  const points = cracks.map((crack, i) => marks[i] ?? middleOfCrack(grid, crack));
  const curves: Cubic[] = [];
  let reached = 0;
  const addLinesTo = (last: number): void => {
    const corners = simplified(smoothed(points.slice(reached, last + 1)));
    for (const line of linesThrough(corners.map((point) => onCanvas(grid, point)))) curves.push(line);
  };
  for (const { first, last, from, to } of followedEdges(marks)) {
    const { ring } = (marks[first] as EdgeMark).edge;
    const turns = (to - from) / ring.length;
    const isWhole = isClosed && last - first === cracks.length - 1 && Math.round(turns) !== 0;
    if (isWhole) return curvesBetween(ring, 0, Math.sign(turns) * ring.length);
    const own = last - first >= SHORTEST_KEPT ? curvesBetween(ring, from, to) : [];
    if (own.length === 0) continue;
    points[first] = inCells(grid, startOf(own[0]));
    points[last] = inCells(grid, endOf(own[own.length - 1]));
    addLinesTo(first);
    for (const cubic of own) curves.push(cubic);
    reached = last;
  }
  addLinesTo(cracks.length - 1);
  return curves;
}

/** How often a ring's start is passed from one mark to the next: 1 forward, -1 backward. */
function lapsBetween(a: EdgeMark, b: EdgeMark): number {
  return Math.round((a.along - b.along) / a.edge.length);
}

function isOnward(a: EdgeMark | undefined, b: EdgeMark | undefined): boolean {
  if (!a || !b || a.edge !== b.edge) return false;
  return Math.abs(b.along + lapsBetween(a, b) * a.edge.length - a.along) < LONGEST_TIP;
}

function followedEdges(marks: readonly (EdgeMark | undefined)[]): FollowedEdge[] {
  const followed: FollowedEdge[] = [];
  for (let first = 0; first < marks.length; first++) {
    const start = marks[first];
    if (!start) continue;
    let [last, end, laps] = [first, start, 0];
    for (let next = marks[last + 1]; next && isOnward(end, next); next = marks[++last + 1]) {
      laps += lapsBetween(end, next);
      end = next;
    }
    followed.push({ first, last, from: start.position, to: end.position + laps * start.edge.ring.length });
    first = last;
  }
  return followed;
}

/** Takes the stairs out of a row of points. Its ends stay. */
function smoothed(points: Vector[]): Vector[] {
  let row = points;
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    row = row.map((point, i, all) => {
      const [before, after] = [all[i - 1], all[i + 1]];
      if (!before || !after) return point;
      return { x: (before.x + 2 * point.x + after.x) / 4, y: (before.y + 2 * point.y + after.y) / 4 };
    });
  }
  return row;
}

/** Ramer, Douglas and Peucker. */
function simplified(points: readonly Vector[]): Vector[] {
  const kept = [points[0]];
  const ends = points.length > 1 ? [points.length - 1] : [];
  for (let from = 0; ends.length > 0;) {
    const to = ends[ends.length - 1];
    const chord = lineCubic(points[from].x, points[from].y, points[to].x, points[to].y);
    let [farthest, most] = [to, LINE_ERROR];
    for (let i = from + 1; i < to; i++) {
      const distance = distanceToChord(chord, points[i].x, points[i].y);
      if (distance > most) [farthest, most] = [i, distance];
    }
    if (farthest < to) ends.push(farthest);
    else {
      kept.push(points[to]);
      from = ends.pop() as number;
    }
  }
  return kept;
}

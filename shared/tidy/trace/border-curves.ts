/** Turns a row of cracks into curves: a layer's own if the border is still all of them, and short lines otherwise. */
import type { Cubic } from "../../geometry/cubic";
import { backwards } from "../../geometry/hull";
import { distanceBetween, type Vector } from "../../geometry/point";
import { linesThrough } from "../rings";
import { type CellGrid, onCanvas, PIXEL } from "./cell-map";
import { middleOfCrack, plainCrack } from "./cracks";
import { smoothBorder } from "./smooth-border";
import type { EdgeMark } from "./source-edges";

/** In cells. From one crack to the next a ring may go this far, round a tip that is too sharp to hold a cell. */
const LONGEST_TIP = 8 * PIXEL;
/** The smoothing reaches this many times the picture's blur along a border. */
const SMOOTHING_REACH = 0.8;
/** In cells. With more blur than this, the tracer's own curves are ragged, and are smoothed like the rest. */
const RAGGED_BLUR = 4.5 * PIXEL;
/** That is, unless its segments are on average this many times as long as the blur. */
const LONG_SEGMENT = 8;

/** What the borders of one picture are drawn from. */
export interface BorderSource {
  readonly grid: CellGrid;
  readonly marks: ReadonlyMap<number, EdgeMark>;
  /** In cells: the thickest that a halo of the picture can be. */
  readonly blur: number;
}

/** On the canvas. A closed border ends on its start. */
export function borderCurves(
  { grid, marks, blur }: BorderSource,
  border: readonly number[],
  isClosed: boolean,
): readonly Cubic[] {
  const cracks = isClosed ? border.concat(border[0]) : border;
  const own = cracks.map((crack) => marks.get(plainCrack(grid, crack)));
  const whole = isClosed ? wholeRing(own) : undefined;
  if (whole && (blur <= RAGGED_BLUR || border.length > LONG_SEGMENT * blur * whole.length)) return whole;
  const points: Vector[] = [];
  cracks.forEach((crack, i) => {
    const corner = cornerBetween(own[i - 1], own[i]);
    if (corner) points.push(corner);
    points.push(own[i] ?? middleOfCrack(grid, crack));
  });
  return linesThrough(smoothBorder(points, SMOOTHING_REACH * blur, isClosed).map((point) => onCanvas(grid, point)));
}

/** The cells cut each corner off. It lies where the edges of two marks meet, if they turn by 30 degrees or more. */
function cornerBetween(a: EdgeMark | undefined, b: EdgeMark | undefined): Vector | undefined {
  if (!a || !b) return undefined;
  const sine = a.heading.x * b.heading.y - a.heading.y * b.heading.x;
  const way = ((b.x - a.x) * b.heading.y - (b.y - a.y) * b.heading.x) / sine;
  const corner = { x: a.x + way * a.heading.x, y: a.y + way * a.heading.y };
  return Math.abs(sine) >= 1 / 2 && distanceBetween(a, corner) + distanceBetween(b, corner) < 2 * PIXEL
    ? corner
    : undefined;
}

/** The ring that the marks go once round, in their direction, if there is one. */
function wholeRing(marks: readonly (EdgeMark | undefined)[]): readonly Cubic[] | undefined {
  const edge = marks[0]?.edge;
  let laps = 0;
  for (let i = 1; i < marks.length; i++) {
    const [from, to] = [marks[i - 1], marks[i]];
    if (!from || !to || to.edge !== edge) return undefined;
    const lap = Math.round((from.along - to.along) / edge.length);
    if (Math.abs(to.along + lap * edge.length - from.along) > LONGEST_TIP) return undefined;
    laps += lap;
  }
  return laps === 0 ? undefined : laps > 0 ? edge?.ring : edge?.ring.map(backwards).reverse();
}

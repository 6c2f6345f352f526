/** Circular arcs as cubics, by the usual (4/3)·tan(θ/4) handles, and back. Ellipses are not recognised. */
import { chordLength, type Cubic, endAngle, isLine, norm, startAngle, turnBetween } from "./cubic";

export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** Handles this close to the true ones, as a share of the chord, were drawn as an arc and then rounded. */
const HANDLE_SLACK = 0.004;
/** In radians (10°). Any curve that turns less passes for an arc within that slack, so none counts as one. */
const LEAST_ARC_TURN = 0.17;
/** In radians (126°). Beyond this turn one cubic is visibly out of round. */
const MOST_ARC_TURN = 2.2;

/** The arc between two points that turns by `turn`, clockwise on screen when that is positive. */
export function arcCubic(x0: number, y0: number, x1: number, y1: number, turn: number): Cubic {
  // (4/3)·tan(θ/4)·r, as a share of the chord.
  const share = 1 / (3 * Math.cos(turn / 4) ** 2);
  const along = share * Math.cos(turn / 2);
  const across = share * Math.sin(turn / 2);
  const dx = x1 - x0;
  const dy = y1 - y0;
  const [ax, ay, bx, by] = [along * dx, along * dy, across * dy, -across * dx];
  return [x0, y0, x0 + ax + bx, y0 + ay + by, x1 - ax + bx, y1 - ay + by, x1, y1];
}

/** The circle of which a cubic is a true arc, if there is one. */
export function circleOf(cubic: Cubic): Circle | undefined {
  if (isLine(cubic)) return undefined;
  const turn = turnBetween(startAngle(cubic), endAngle(cubic));
  const chord = chordLength(cubic);
  if (!(Math.abs(turn) >= LEAST_ARC_TURN && Math.abs(turn) <= MOST_ARC_TURN && chord > 0)) return undefined;
  const arc = arcCubic(cubic[0], cubic[1], cubic[6], cubic[7], turn);
  const gap = Math.max(norm(arc[2] - cubic[2], arc[3] - cubic[3]), norm(arc[4] - cubic[4], arc[5] - cubic[5]));
  if (gap > HANDLE_SLACK * chord) return undefined;
  const toCentre = 0.5 / Math.tan(turn / 2);
  return {
    x: (cubic[0] + cubic[6]) / 2 - toCentre * (cubic[7] - cubic[1]),
    y: (cubic[1] + cubic[7]) / 2 + toCentre * (cubic[6] - cubic[0]),
    radius: chord / (2 * Math.abs(Math.sin(turn / 2))),
  };
}

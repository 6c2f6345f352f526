/** A polyline that runs one way in x is a plot. If it zigzags, its vertices are data, and not noise. */
import { chordLength, type Cubic, isLine, startAngle, turnBetween } from "../geometry/cubic";
import { SMOOTH_TURN } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";

/** So many segments may go back or be curved: those that close an area chart along its base. */
const CLOSING_SEGMENTS = 3;
/** A polyline with fewer steps forward is a shape. */
const LEAST_STEPS = 8;
/** A plot that changes the side to which it turns at more than this share of its turns samples no smooth curve. */
const JAGGED_SHARE = 1 / 5;

export function* isJaggedPlot(cubics: readonly Cubic[]): Steps<boolean> {
  let [right, left, upright, slanted, curved, turns, reversals, lastTurn] = [0, 0, 0, 0, 0, 0, 0, 0];
  let last: Cubic | undefined;
  for (let i = 0; i < cubics.length; i++) {
    if (isTimeToYield(i)) yield;
    const cubic = cubics[i];
    if (chordLength(cubic) === 0) continue;
    const step = cubic[6] - cubic[0];
    if (!isLine(cubic)) curved++;
    else if (step > 0) right++;
    else if (step < 0) left++;
    else upright++;
    if (Math.min(left, right) + curved > CLOSING_SEGMENTS) return false;
    if (step !== 0 && cubic[7] !== cubic[1]) slanted++;
    const turn = last ? turnBetween(startAngle(last), startAngle(cubic)) : 0;
    last = cubic;
    if (Math.abs(turn) < SMOOTH_TURN) continue;
    turns++;
    if (turn * lastTurn < 0) reversals++;
    lastTurn = turn;
  }
  // A line chart never goes straight up, and a step chart never at a slant. A slow pointer does both.
  const isPointer = Math.min(upright, slanted) > CLOSING_SEGMENTS;
  return Math.max(left, right) >= LEAST_STEPS && reversals > JAGGED_SHARE * turns && !isPointer;
}

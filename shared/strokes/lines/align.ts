/**
 * Clean holds the ends of a line where they are, but these were only measured. So an end that is level with its
 * neighbour but for noise is made so, and art that was drawn on a grid goes back onto it.
 */
import { chordLength, type Cubic, endAngle, isLine, startAngle } from "../../geometry/cubic";
import type { LocalFrame } from "../../geometry/frame";
import { backwards } from "../../geometry/hull";
import { SAME_DIRECTION } from "../../modes/clean/parameters";
import { DOT_LENGTH } from "../parameters";
import type { DrawnLine } from "./draw";

/** Art is on a grid if this share of its coordinates is. By chance a fifth would be at most. */
const LEAST_GRID_SHARE = 0.5;

/** A curve that would stretch by a larger share along an axis hardly extends along it. */
const MOST_HANDLE_CHANGE = 0.1;

/** An end moves by no more than `shift`, and a lone line by half of that. */
export function withLevelEnds(line: DrawnLine, shift: number): DrawnLine {
  if (line.closed) return line;
  const cubics = line.cubics.slice();
  const last = cubics.length - 1;
  cubics[0] = levelledStart(cubics[0], shift, last === 0 ? 0.5 : 1);
  cubics[last] = backwards(levelledStart(backwards(cubics[last]), shift, 1));
  return { ...line, cubics };
}

/** A line whose start has gone a share of the way to being level with its end, or upright. */
function levelledStart(c: Cubic, shift: number, share: number): Cubic {
  const most = Math.min(shift, 2 * SAME_DIRECTION * chordLength(c));
  const axis = [0, 1].find((own) => Math.abs(c[6 + own] - c[own]) <= most);
  if (!isLine(c) || axis === undefined) return c;
  const value = (1 - share) * c[axis] + share * c[6 + axis];
  return c.map((own, i) => (i === axis || i === axis + 2 ? value : own));
}

/** The lines with each coordinate that is within `shift` of the grid on it, if most are. The grid is the network's. */
export function onDrawingGrid(lines: readonly DrawnLine[], frame: LocalFrame, shift: number): readonly DrawnLine[] {
  // A power of two from an eighth to a sixteenth of the weight: quarters for a stroke of 2.
  const step = 2 ** Math.floor(Math.log2(frame.unit / 4));
  let [hits, count] = [0, 0];
  const snapped = (value: number, axis: number): number => {
    const origin = axis === 0 ? frame.x : frame.y;
    const onGrid = (Math.round((origin + value * frame.unit) / step) * step - origin) / frame.unit;
    const isNear = Math.abs(onGrid - value) <= shift;
    [hits, count] = [hits + Number(isNear), count + 1];
    return isNear ? onGrid : value;
  };
  const moved = lines.map((line) => {
    const isDot = line.cubics.length === 1 && chordLength(line.cubics[0]) < 2 * DOT_LENGTH;
    const cubics = line.cubics.map((c) => {
      const start = [0, 1].map((axis) => snapped(c[axis], axis));
      const end = [0, 1].map((axis) => (isDot ? c[6 + axis] + start[axis] - c[axis] : snapped(c[6 + axis], axis)));
      return stretchedBetween(c, start, end);
    });
    return { ...line, cubics };
  });
  return hits >= LEAST_GRID_SHARE * count ? moved : lines;
}

/** Each handle keeps its direction. A level one also keeps its share of the way, so a quarter circle stays one. */
function stretchedBetween(c: Cubic, start: readonly number[], end: readonly number[]): Cubic {
  const handle = (from: number, to: number, angle: number): number[] => {
    const axis = Math.abs(Math.cos(angle)) > Math.SQRT1_2 ? 0 : 1;
    const stretch = (end[axis] - start[axis]) / (c[6 + axis] - c[axis]);
    const factor = Math.abs(stretch - 1) < MOST_HANDLE_CHANGE ? stretch : 1;
    return [0, 1].map((own) => (from === 0 ? start : end)[own] + factor * (c[to + own] - c[from + own]));
  };
  return [...start, ...handle(0, 2, startAngle(c)), ...handle(6, 4, endAngle(c)), ...end];
}

/** Keeps the marks of parts matched with their feet while the parts move. */
import { norm } from "../geometry/cubic";
import { isLoose, lastOf, type Row } from "./rows";
import type { Mark, Part } from "./spline";

/** Off its foot by d, a mark's distance is wrong by about d² / speed. This much is allowed. */
const FOOT_SLIP = 0.02;
/** A foot that moves farther in one step may jump to another stretch of the curve. */
const LONGEST_MOVE = 0.2;
const MOST_MOVES = 5;

/** Moves each foot to the nearest point of the row, in order. Returns the largest error, as a share of its limit. */
export function measure(row: Row): number {
  for (let i = 0; i < row.length; i++) projectAll(row[i]);
  for (let i = 1; i < row.length; i++) if (isLoose(row, i)) passMarks(row[i - 1], row[i]);
  let largest = 0;
  for (const part of row) {
    let error = 0;
    for (const mark of part.marks) error = Math.max(error, Math.abs(mark.error));
    part.error = error / part.origin.limit;
    largest = Math.max(largest, part.error);
  }
  return largest;
}

/** New marks have only rough feet, which one pass may not bring home. */
export function measureClosely(row: Row): number {
  measure(row);
  return measure(row);
}

function projectAll(part: Part): void {
  const { marks, origin } = part;
  for (let i = 0, lowest = 0; i < marks.length; i++) {
    const foot = project(part, marks[i], lowest);
    // Keeping the feet in order favours one direction. The proof still sees to the order.
    if (!origin.isEvenHanded) lowest = foot;
  }
}

/** Hands the marks that a sliding knot has passed to the part on its other side. */
function passMarks(a: Part, b: Part): void {
  const count = b.marks.length;
  while (a.marks.length > 0 && lastOf(a.marks).beyond > 0) {
    const mark = a.marks.pop() as Mark;
    mark.t = 0;
    project(b, mark, 0);
    b.marks.unshift(mark);
  }
  if (b.marks.length > count) return;
  while (b.marks.length > 0 && b.marks[0].beyond < 0) {
    const mark = b.marks.shift() as Mark;
    mark.t = 1;
    project(a, mark, 0);
    a.marks.push(mark);
  }
}

/** Returns the foot, which is not before `lowest`. */
function project({ powers: p }: Part, mark: Mark, lowest: number): number {
  for (let moves = 0, t = mark.t > lowest ? mark.t : lowest; ; moves++) {
    const dx = p[0] + t * (p[1] + t * (p[2] + t * p[3])) - mark.x;
    const dy = p[4] + t * (p[5] + t * (p[6] + t * p[7])) - mark.y;
    const slopeX = p[1] + t * (2 * p[2] + 3 * t * p[3]);
    const slopeY = p[5] + t * (2 * p[6] + 3 * t * p[7]);
    const slowness = 1 / Math.sqrt(slopeX * slopeX + slopeY * slopeY + 1e-18);
    const past = (dx * slopeX + dy * slopeY) * slowness;
    const back = past * slowness;
    const wanted = t - (back > LONGEST_MOVE ? LONGEST_MOVE : back < -LONGEST_MOVE ? -LONGEST_MOVE : back);
    const next = wanted < lowest ? lowest : wanted > 1 ? 1 : wanted;
    if (next === wanted && past * back < FOOT_SLIP) {
      mark.normalX = -slopeY * slowness;
      mark.normalY = slopeX * slowness;
      mark.error = dx * mark.normalX + dy * mark.normalY;
      mark.beyond = 0;
      return (mark.t = next);
    }
    if (next === t || moves === MOST_MOVES) {
      // A foot that cannot get there leaves the whole distance as the error.
      mark.error = norm(dx, dy) + 1e-12;
      mark.normalX = dx / mark.error;
      mark.normalY = dy / mark.error;
      mark.beyond = t === 0 || t === 1 ? wanted - next : 0;
      return (mark.t = t);
    }
    t = next;
  }
}

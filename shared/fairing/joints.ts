/** Which joints G2 is about, and whether curvature runs on through them. */
import { circleOf } from "../geometry/arc";
import { chordLength, type Cubic, isLine, kinkBetween, norm } from "../geometry/cubic";
import { type Piece, VISIBLE_TURN } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";

export const JOINTS = ["G1", "G2"] as const;
export type JointContinuity = (typeof JOINTS)[number];

/** Curvatures are equal if they differ by no more than rounding does: this share, or this much over a chord. */
const EQUAL_SHARE = 0.002;
const EQUAL_TURN = 1e-5;
/** A cubic whose handles are this close to its chord, as a share of it, is a line. */
const STRAIGHT = 1e-4;

/** Lines stay what they are, and so do arcs in a mode that makes true ones. */
export type CubicKind = "line" | "arc" | "curve";

export function kindOf(c: Cubic, keepsArcs: boolean): CubicKind {
  const [chordX, chordY] = [c[6] - c[0], c[7] - c[1]];
  const across = (at: number): number => Math.abs((c[at] - c[0]) * chordY - (c[at + 1] - c[1]) * chordX);
  if (isLine(c) || Math.max(across(2), across(4)) < STRAIGHT * (chordX * chordX + chordY * chordY)) return "line";
  return keepsArcs && circleOf(c) ? "arc" : "curve";
}

/** Whether two cubics meet smoothly, with no line among them and at least one free curve. */
export function wantsMatch(a: Cubic, b: Cubic, kindA: CubicKind, kindB: CubicKind): boolean {
  if (kindA === "line" || kindB === "line" || (kindA === "arc" && kindB === "arc")) return false;
  return kinkBetween(a, b) < VISIBLE_TURN;
}

/** Not finite where the handle has no length. */
function curvatureAtEnd(c: Cubic, end: number, handle: number, other: number): number {
  const [x, y] = [c[handle] - c[end], c[handle + 1] - c[end + 1]];
  return ((2 / 3) * (x * (c[other + 1] - c[end + 1]) - y * (c[other] - c[end]))) / norm(x, y) / (x * x + y * y);
}

export function hasEqualCurvature(a: Cubic, b: Cubic): boolean {
  const [before, after] = [-curvatureAtEnd(a, 6, 4, 2), curvatureAtEnd(b, 0, 2, 4)];
  const flat = EQUAL_TURN / (chordLength(a) + chordLength(b));
  return Math.abs(before - after) <= flat + EQUAL_SHARE * Math.min(Math.abs(before), Math.abs(after));
}

/** How many joints should be G2 and are not. One between two frozen segments is not the merge's. */
export function* countG1Joints(
  pieces: readonly Piece[],
  closed: boolean,
  keepsArcs: boolean,
  isFrozen: (cubic: number) => boolean,
): Steps<number> {
  let count = 0;
  for (let i = closed ? 0 : 1; i < pieces.length; i++) {
    if (isTimeToYield(i)) yield;
    const pair = [pieces[(i || pieces.length) - 1], pieces[i]];
    const [a, b] = [pair[0].cubic, pair[1].cubic];
    if (
      isLine(a) ||
      isLine(b) ||
      hasEqualCurvature(a, b) ||
      !wantsMatch(a, b, kindOf(a, keepsArcs), kindOf(b, keepsArcs))
    )
      continue;
    if (!pair.every(({ isOriginal, source }) => isOriginal && isFrozen(source))) count++;
  }
  return count;
}

/** Decides which joints should be G2, and tests whether they are: smooth joints with a free curve and no line. */
import { chordLength, type Cubic, isLine, kinkBetween, norm } from "../geometry/cubic";
import { centreOf, type Piece, VISIBLE_TURN } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";

export const JOINTS = ["G1", "G2"] as const;
export type JointContinuity = (typeof JOINTS)[number];

/** Curvatures are equal within this share of the smaller, which covers the rounding of stored coordinates. */
const CURVATURE_SHARE = 0.002;
/** In radians. Near zero curvature, a difference is allowed that turns the two chords by this much. */
const EQUAL_TURN = 1e-5;
/** A cubic whose handles are this close to its chord, as a share of it, is a line. */
const STRAIGHT = 1e-4;

/** Lines are never changed, nor are circular arcs in a mode that keeps structure. */
export type CubicKind = "line" | "arc" | "curve";

export function kindOf(piece: Piece, keepsArcs: boolean): CubicKind {
  const c = piece.cubic;
  const [chordX, chordY] = [c[6] - c[0], c[7] - c[1]];
  const across = (at: number): number => Math.abs((c[at] - c[0]) * chordY - (c[at + 1] - c[1]) * chordX);
  if (isLine(c) || Math.max(across(2), across(4)) < STRAIGHT * (chordX * chordX + chordY * chordY)) return "line";
  return keepsArcs && centreOf(piece) ? "arc" : "curve";
}

/** Whether two cubics meet smoothly, with no line among them and at least one free curve. */
export function wantsMatch(a: Cubic, b: Cubic, kindA: CubicKind, kindB: CubicKind): boolean {
  if (kindA === "line" || kindB === "line" || (kindA === "arc" && kindB === "arc")) return false;
  return kinkBetween(a, b) < VISIBLE_TURN;
}

/** The curvature at one end, from the offsets in `c` of three control points. Not finite if the handle is zero. */
function curvatureAtEnd(c: Cubic, end: number, handle: number, other: number): number {
  const [x, y] = [c[handle] - c[end], c[handle + 1] - c[end + 1]];
  return ((2 / 3) * (x * (c[other + 1] - c[end + 1]) - y * (c[other] - c[end]))) / norm(x, y) / (x * x + y * y);
}

export function hasEqualCurvature(a: Cubic, b: Cubic): boolean {
  const [before, after] = [-curvatureAtEnd(a, 6, 4, 2), curvatureAtEnd(b, 0, 2, 4)];
  const flat = EQUAL_TURN / (chordLength(a) + chordLength(b));
  return Math.abs(before - after) <= flat + CURVATURE_SHARE * Math.min(Math.abs(before), Math.abs(after));
}

/** How many joints should be G2 and are not. A joint between two frozen segments does not count. */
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
      !wantsMatch(a, b, kindOf(pair[0], keepsArcs), kindOf(pair[1], keepsArcs))
    )
      continue;
    if (!pair.every(({ isOriginal, source }) => isOriginal && isFrozen(source))) count++;
  }
  return count;
}

/** What an end of the merged curve keeps of the original, and what that costs in control points. */

export const CONTINUITIES = ["free", "C0", "C1", "C2", "C3", "G1", "G2"] as const;
export type Continuity = (typeof CONTINUITIES)[number];

/** Above this degree the c-table is too ill-conditioned for refinement to converge in double precision. */
export const MAX_DEGREE = 24;

/** The paper's k or l: how many control points an end takes. */
export function conditionCount(continuity: Continuity): number {
  return continuity === "free" ? 0 : Number(continuity[1]) + 1;
}

export function isGeometric(continuity: Continuity): boolean {
  return continuity === "G1" || continuity === "G2";
}

/** The lowest degree that has control points enough for both ends. */
export function lowestDegree(start: Continuity, end: Continuity): number {
  return Math.max(1, conditionCount(start) + conditionCount(end) - 1);
}

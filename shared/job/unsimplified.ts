/** Adds up what a merge left though it is not clean, and puts that into words for the panel and the SVGO plugin. */
import { type Hindrance, HINDRANCES, type Unsimplified } from "../scene/hindrance";
import { counted, formatCount, listed } from "./notes/summary";

const REASONS: Readonly<Record<Hindrance, string>> = {
  crossing: "so that no paths come to cross",
  border: "so that neighbours still meet along their border",
  width: "so that thin parts and narrow gaps keep their width",
  shape: "so that small shapes keep their area",
  box: "so that a box stays the same",
  text: "because a simpler path would take more text",
  name: "because a script or a style sheet may need a polygon to stay one",
};

/** Undefined if nothing was left. */
export function allUnsimplified(each: readonly (Unsimplified | undefined)[]): Unsimplified | undefined {
  const total: Partial<Record<Hindrance, number>> = {};
  for (const hindrance of HINDRANCES) {
    const count = each.reduce((sum, left) => sum + (left?.[hindrance] ?? 0), 0);
    if (count > 0) total[hindrance] = count;
  }
  return Object.keys(total).length > 0 ? total : undefined;
}

/** Such as "Not simplified: 120 segments so that no paths come to cross and 8 so that a box stays the same." */
export function unsimplifiedSentence(unsimplified: Unsimplified): string {
  const clauses = HINDRANCES.filter((hindrance) => unsimplified[hindrance]).map((hindrance, i) => {
    const count = unsimplified[hindrance] ?? 0;
    return `${i === 0 ? counted(count, "segment") : formatCount(count)} ${REASONS[hindrance]}`;
  });
  return `Not simplified: ${listed(clauses)}.`;
}

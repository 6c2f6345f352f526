/** Finds where a small move of many curves, such as the rounding of their numbers, makes two cross that were apart. */
import type { Steps } from "../steps";
import { type PaddedCubic, visitClosePairs } from "./close-pairs";
import { type Cubic, norm } from "./cubic";
import { footOnCubic, placeOn } from "./hull";
import { intersectionsOf } from "./intersections";

export interface MovedCubic {
  readonly before: Cubic;
  readonly after: Cubic;
  /** A length: curves that were closer than this touched already. */
  readonly contact: number;
}

/** In lengths of contact: the smallest cell of the search for close pairs. */
const GRAIN_PER_CONTACT = 2000;

/** The curves that take part in a new crossing. A curve that lies in a crowd too dense to check is left out. */
export function* newlyCrossing<Curve extends MovedCubic>(curves: readonly Curve[]): Steps<Set<Curve>> {
  const items = curves.map((curve): PaddedCubic & { curve: Curve } => ({
    curve,
    cubic: curve.after,
    margin: 0,
    grain: GRAIN_PER_CONTACT * curve.contact,
    isNew: curve.after.some((value, at) => value !== curve.before[at]),
  }));
  const crossing = new Set<Curve>();
  yield* visitClosePairs(items, {
    pair({ curve: a }, { curve: b }) {
      const near = Math.min(a.contact, b.contact);
      // Two copies of a border lie on each other, and are slow to intersect.
      if (runsAlong(a.before, b.before, near) || runsAlong(b.before, a.before, near)) return undefined;
      const options = { flat: near / 2, areJoined: true };
      const crosses = intersectionsOf(a.after, joinedTo(a.after, b.after, near), { ...options, near: 0 }).length > 0;
      if (crosses && intersectionsOf(a.before, b.before, { ...options, near }).length === 0) crossing.add(a).add(b);
      return undefined;
    },
    overwhelmed: (item) => void (item.isNew = false),
  });
  return crossing;
}

function runsAlong(cubic: Cubic, other: Cubic, near: number): boolean {
  return footOnCubic(other, placeOn(cubic, 0.5), near) !== undefined;
}

/** A cubic with each end exactly on an end of the other that it is near. Paths in different frames meet only nearly. */
function joinedTo(other: Cubic, cubic: Cubic, near: number): Cubic {
  const joined = [...cubic];
  for (const own of [0, 6]) {
    for (const at of [0, 6]) {
      if (norm(cubic[own] - other[at], cubic[own + 1] - other[at + 1]) > near) continue;
      for (const axis of [0, 1]) {
        // The handle goes along, so that a line stays one.
        if (cubic[(own ^ 2) + axis] === cubic[own + axis]) joined[(own ^ 2) + axis] = other[at + axis];
        joined[own + axis] = other[at + axis];
      }
    }
  }
  return joined;
}

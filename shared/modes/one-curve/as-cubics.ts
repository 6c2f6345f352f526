/** Writes a plane Bézier curve of any degree as cubics: a close copy in Hermite cubics, then Fewest points on that. */
import { type Bezier, degreeOf, elevated, restricted } from "../../geometry/bernstein";
import { type Cubic, lineCubic } from "../../geometry/cubic";
import { separation } from "../../geometry/separation";
import type { Anchor } from "../../path/path";
import type { Steps } from "../../steps";
import { fewestPieces } from "../fewest-points/fewest-points";
import type { Workspace } from "../fewest-points/solver/workspace";

/** The share of the tolerance that goes to the first, close copy in many cubics. */
const DRAFT_SHARE = 0.03;
/** Each halving brings the copy 16 times closer, so this many reach any tolerance that float32 can hold. */
const MOST_DRAFT_HALVINGS = 12;

export interface Written {
  readonly cubics: readonly Cubic[];
  /** A bound on their distance from the curve. */
  readonly distance: number;
}

/** Exact up to degree 3. Above it, the fewest within the tolerance that keep the end points and end directions. */
export function* asCubics(curve: Bezier, tolerance: number, workspace: Workspace): Steps<Written> {
  const degree = degreeOf(curve, 2);
  if (degree === 1) return { cubics: [lineCubic(curve[0], curve[1], curve[2], curve[3])], distance: 0 };
  if (degree <= 3) return { cubics: [elevated(curve, 2, 3)], distance: 0 };

  const copy: Cubic[] = [];
  let copyDistance = 0;
  function* copyPart(part: Bezier, halvings: number): Steps<void> {
    yield;
    const cubic = hermite(part);
    const { distance } = separation(part, cubic, 2, 0.5);
    if (distance > DRAFT_SHARE * tolerance && halvings < MOST_DRAFT_HALVINGS) {
      yield* copyPart(restricted(part, 2, 0, 0.5), halvings + 1);
      yield* copyPart(restricted(part, 2, 0.5, 1), halvings + 1);
    } else {
      copy.push(cubic);
      copyDistance = Math.max(copyDistance, distance);
    }
  }
  yield* copyPart(curve, 0);

  const anchors = new Map<number, Anchor>([0, copy.length].map((vertex) => [vertex, "direction"]));
  const options = { tolerance: (1 - DRAFT_SHARE) * tolerance, cornerAngle: Math.PI / 2, keepExtremes: false };
  const pieces = yield* fewestPieces({ cubics: copy, closed: false, anchors }, options, workspace);
  const distance = pieces.reduce((most, piece) => Math.max(most, piece.deviation.distance), 0);
  return { cubics: pieces.map((piece) => piece.cubic), distance: copyDistance + distance };
}

/** The cubic with the same ends and end derivatives. */
function hermite(curve: Bezier): Cubic {
  const stretch = degreeOf(curve, 2) / 3;
  const last = curve.length - 2;
  const handle = (end: number, next: number): number => curve[end] + stretch * (curve[next] - curve[end]);
  const inner = [handle(0, 2), handle(1, 3), handle(last, last - 2), handle(last + 1, last - 1)];
  return [...curve.slice(0, 2), ...inner, ...curve.slice(last)];
}

/** Writes a plane Bézier curve of any degree as cubics: a close copy in Hermite cubics, then Fewest points on that. */
import { type Bezier, degreeOf, elevated } from "../../geometry/bernstein";
import { type Cubic, cubicAt, lineCubic, norm } from "../../geometry/cubic";
import { separation } from "../../geometry/separation";
import type { Anchor } from "../../path/path";
import type { Steps } from "../../steps";
import { fewestPieces } from "../fewest-points/fewest-points";
import type { Workspace } from "../fewest-points/solver/workspace";

/** The share of the tolerance that goes to the first, close copy in many cubics. */
export const DRAFT_SHARE = 0.03;
/** Each halving brings the copy 16 times closer, so this many reach any tolerance that float32 can hold. */
const MOST_DRAFT_HALVINGS = 12;

export interface Written {
  readonly cubics: readonly Cubic[];
  /** A bound on their distance from the curve. */
  readonly distance: number;
}

/** Exact up to degree 3. Above it, as many cubics as it takes to stay within `limit`. */
export function* closeCopy(curve: Bezier, limit: number): Steps<Written> {
  const degree = degreeOf(curve, 2);
  if (degree === 1) return { cubics: [lineCubic(curve[0], curve[1], curve[2], curve[3])], distance: 0 };
  if (degree <= 3) return { cubics: [elevated(curve, 2, 3)], distance: 0 };

  const cubics: Cubic[] = [];
  let farthest = 0;
  function* copyPart(part: Bezier, halvings: number): Steps<void> {
    yield;
    const cubic = hermite(part);
    let distance = polygonGap(part, cubic);
    if (distance > limit) {
      const [first, second] = bisected(part);
      const middleGap = norm(second[0] - middleOf(cubic, 0), second[1] - middleOf(cubic, 1));
      // The exact bound is slow, and is needed only where neither of the two quick measures decides.
      if (middleGap <= limit) distance = separation(part, cubic, 2, 0.5).distance;
      if (distance > limit && halvings < MOST_DRAFT_HALVINGS) {
        yield* copyPart(first, halvings + 1);
        return yield* copyPart(second, halvings + 1);
      }
    }
    cubics.push(cubic);
    farthest = Math.max(farthest, distance);
  }
  yield* copyPart(curve, 0);
  return { cubics, distance: farthest };
}

/** The fewest cubics within `tolerance` of a close copy that keep its end points and end directions. */
export function* fewestCubics({ cubics, distance }: Written, tolerance: number, workspace: Workspace): Steps<Written> {
  const anchors = new Map<number, Anchor>([0, cubics.length].map((vertex) => [vertex, "direction"]));
  const options = { tolerance, cornerAngle: Math.PI / 2, keepExtremes: false };
  const pieces = yield* fewestPieces({ cubics, closed: false, anchors }, options, workspace);
  const farthest = pieces.reduce((most, piece) => Math.max(most, piece.deviation.distance), 0);
  return { cubics: pieces.map((piece) => piece.cubic), distance: distance + farthest };
}

/** The cubic with the same ends and end derivatives. */
function hermite(curve: Bezier): Cubic {
  const stretch = degreeOf(curve, 2) / 3;
  const z = curve.length - 2;
  const handle = (end: number, next: number): number => curve[end] + stretch * (curve[next] - curve[end]);
  return [
    curve[0],
    curve[1],
    handle(0, 2),
    handle(1, 3),
    handle(z, z - 2),
    handle(z + 1, z - 1),
    curve[z],
    curve[z + 1],
  ];
}

function middleOf(c: Cubic, axis: number): number {
  return cubicAt(c[axis], c[2 + axis], c[4 + axis], c[6 + axis], 0.5);
}

/** The largest gap between the control points of a curve and of a cubic at its degree. They are no farther apart. */
function polygonGap(curve: Bezier, c: Cubic): number {
  const n = degreeOf(curve, 2);
  const scale = 1 / (n * (n - 1) * (n - 2));
  let largest = 0;
  for (let j = 2, k = n - 2; k >= 2; j++, k--) {
    const w0 = scale * k * (k - 1) * (k - 2);
    const w1 = scale * 3 * j * k * (k - 1);
    const w2 = scale * 3 * j * (j - 1) * k;
    const w3 = scale * j * (j - 1) * (j - 2);
    const x = curve[2 * j] - (w0 * c[0] + w1 * c[2] + w2 * c[4] + w3 * c[6]);
    const y = curve[2 * j + 1] - (w0 * c[1] + w1 * c[3] + w2 * c[5] + w3 * c[7]);
    largest = Math.max(largest, x * x + y * y);
  }
  return Math.sqrt(largest);
}

/** Both halves from one pass of de Casteljau's algorithm. */
function bisected(curve: Bezier): [Bezier, Bezier] {
  const [first, second] = [curve.slice(), curve.slice()];
  for (let level = 2; level < curve.length; level += 2) {
    for (let i = 0; i < curve.length - level; i++) second[i] = 0.5 * (second[i] + second[i + 2]);
    first[level] = second[0];
    first[level + 1] = second[1];
  }
  return [first, second];
}

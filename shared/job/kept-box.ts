/**
 * Merges a layer whose place or paint goes by its box so that the box stays. A point on each side is pinned, and what
 * bulges out is drawn in. Nothing is stretched, so ends, pins and all outside a picked stretch stay where they are.
 */
import { type Bounds, norm } from "../bezier/cubic";
import { networkBounds } from "../network/bounds";
import type { Vector, VectorVertex } from "../network/types";
import { isTimeToYield, type Steps } from "../steps";
import type { Assembly } from "./assemble";
import { isSameBox, slackOf, withBoxAnchors } from "./box-anchors";
import { withoutBulges } from "./bulges";
import { withLevelAnchors, withoutLentRadii } from "./level-anchors";
import type { Fit } from "./merge-group";
import { hasArrowhead } from "./parts";
import type { Transform } from "./types";

/** Drawing a bulge in adds to the deviation. If the sum is too much, the fit is tried again within these shares. */
const TOLERANCE_SHARES = [1, 0.8, 0.6, 0.4, 0.2, 0.05];

/** The share of the tolerance by which a handle may move to be level. Enough to give it a direction. */
const NUDGE_SHARE = 0.01;

export interface BoxedMerge {
  readonly assembly: Assembly;
  readonly toCanvas: Transform;
  readonly tolerance: number;
  readonly finestTolerance: number;
  readonly fit: (assembly: Assembly, tolerance: number) => Steps<Fit>;
}

/** The vertices where a picked stretch meets the rest. */
function* stretchEnds({ network, only }: Assembly): Steps<Vector[]> {
  if (!only) return [];
  const picked = new Set(only);
  const [inside, outside] = [new Set<number>(), new Set<number>()];
  for (const [index, { start, end }] of network.segments.entries()) {
    (picked.has(index) ? inside : outside).add(start).add(end);
    if (isTimeToYield(index)) yield;
  }
  return [...inside].filter((vertex) => outside.has(vertex)).map((vertex) => network.vertices[vertex]);
}

function keepsDirection(vertex: VectorVertex, held: readonly Vector[], box: Bounds): boolean {
  const isHeld = held.some(({ x, y }) => norm(x - vertex.x, y - vertex.y) <= slackOf(box));
  return isHeld || hasArrowhead(vertex) || (vertex.cornerRadius ?? 0) > 0;
}

export function* fitInBox({ assembly, toCanvas, tolerance, finestTolerance, fit }: BoxedMerge): Steps<Fit> {
  const box = yield* networkBounds(assembly.network);
  const free = yield* fit(assembly, tolerance);
  if (!free.changed || isSameBox(box, yield* networkBounds(free.network))) return free;

  const pinned = yield* withBoxAnchors(assembly, box);
  const hasFewerSegments = ({ network }: Fit): boolean => network.segments.length < assembly.network.segments.length;
  const first = yield* fit(pinned, tolerance);
  if (hasFewerSegments(first) && isSameBox(box, yield* networkBounds(first.network))) return first;

  const nudge = NUDGE_SHARE * tolerance;
  const levelled = yield* withLevelAnchors(pinned, first.network, box, nudge);
  const held = yield* stretchEnds(assembly);
  for (const share of TOLERANCE_SHARES) {
    if (share < 1 && share * tolerance < finestTolerance) break;
    const fitted = yield* fit(levelled, share * tolerance - nudge);
    if (!hasFewerSegments(fitted)) break;
    const merged = withoutLentRadii(fitted.network);
    const { network, moved } = yield* withoutBulges(merged, box, toCanvas, (at) => keepsDirection(at, held, box));
    const deviation = fitted.deviation + nudge + moved;
    if (deviation <= tolerance && isSameBox(box, yield* networkBounds(network)))
      return { ...fitted, network, deviation };
  }
  return { network: assembly.network, changed: false, deviation: 0, deviationAt: null, curves: [] };
}

/**
 * Merges a layer whose place or paint goes by its box so that the box stays. It is fitted free, then pinned, and
 * each result is moved onto the box. Nothing is stretched, so ends, corners, pins and all that is not picked stay.
 */
import { invert, largestScale, type Transform } from "../../geometry/transform";
import { networkBounds } from "../../graph/bounds";
import type { Steps } from "../../steps";
import { keepsCrossingCount } from "../../topology/crossing-count";
import { cubicsOfNetwork } from "../../topology/indexed-curves";
import type { OwnNetwork } from "../job-layer";
import type { JobNetwork } from "../protocol/types";
import { isSameBox } from "./box-sides";
import { heldPoints } from "./held-points";
import { pinnedToBox, withFrozenRim } from "./holds";
import { ontoBox } from "./onto-box";

/** The shares of the tolerance that are tried in turn, since moving a result onto the box adds to its deviation. */
const TOLERANCE_SHARES = [1, 0.7, 0.4];

/** In points. Pins hide symmetry from Clean, so they are tried only if going without costs more than this. */
const STRUCTURE_WORTH = 4;

/** What is read of a fit here. Its other fields are passed through. */
interface Boxable {
  readonly network: JobNetwork;
  readonly deviation: number;
  readonly changed: boolean;
  readonly found?: unknown;
}

export interface BoxedMerge<Fit> {
  readonly own: OwnNetwork;
  readonly toCanvas: Transform;
  readonly cornerAngle: number;
  readonly tolerance: number;
  readonly finestTolerance: number;
  readonly fit: (own: OwnNetwork, tolerance: number) => Steps<Fit>;
}

const pointsOf = ({ network }: Pick<Boxable, "network">): number => network.vertices.length;

export function* fitInBox<Fit extends Boxable>(merge: BoxedMerge<Fit>): Steps<Fit> {
  const { own, toCanvas, cornerAngle, tolerance, finestTolerance, fit } = merge;
  const box = yield* networkBounds(own.network);
  const free = yield* fit(own, tolerance);
  if (!free.changed || isSameBox(box, yield* networkBounds(free.network))) return free;

  /** The first fit of `source` that can be put on the box with fewer than `toBeat` points. */
  function* boxed(source: OwnNetwork, toBeat: number): Steps<Fit | null> {
    const held = yield* heldPoints(source, box, cornerAngle);
    for (const share of TOLERANCE_SHARES) {
      if (share < 1 && share * tolerance < finestTolerance) break;
      const fitted = share === 1 && source === own ? free : yield* fit(source, share * tolerance);
      if (pointsOf(fitted) >= toBeat) break;
      const placed = yield* ontoBox(fitted.network, box, toCanvas, held);
      if (!placed || fitted.deviation + placed.moved > tolerance || pointsOf(placed) >= toBeat) continue;
      if (
        !(yield* keepsCrossingCount(
          yield* cubicsOfNetwork(fitted.network),
          yield* cubicsOfNetwork(placed.network),
          tolerance,
        ))
      )
        continue;
      return { ...fitted, network: placed.network, deviation: fitted.deviation + placed.moved };
    }
    return null;
  }

  // Clean may add points to a drawing that lacks them at its extremes.
  const tooMany = Math.max(pointsOf(own), pointsOf(free) + 1);
  const unpinned = yield* boxed(own, tooMany);
  if (unpinned && pointsOf(unpinned) <= pointsOf(free) + (unpinned.found ? STRUCTURE_WORTH : 0)) return unpinned;
  const pinned = yield* boxed(yield* pinnedToBox(own, box), unpinned ? pointsOf(unpinned) : tooMany);
  const reach = tolerance * largestScale(invert(toCanvas));
  return pinned ?? unpinned ?? (yield* fit(yield* withFrozenRim(own, box, reach), tolerance));
}

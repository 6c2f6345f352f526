/**
 * Merges a layer whose place or paint goes by its box so that the box stays. It climbs the ladder of holds.ts, and
 * moves each result onto the box. Nothing is stretched, so ends, corners, pins and all that is not picked stay.
 */
import type { Transform } from "../../geometry/transform";
import { networkBounds } from "../../graph/bounds";
import type { Steps } from "../../steps";
import { keepsCrossingCount } from "../../topology/crossing-count";
import { cubicsOfNetwork } from "../../topology/indexed-curves";
import type { JoinedNetwork } from "../join/assemble";
import type { JobNetwork } from "../protocol/types";
import { isSameBox } from "./box-sides";
import { heldPoints } from "./held-points";
import { type Hold, underHold } from "./holds";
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
  readonly assembly: JoinedNetwork;
  readonly toCanvas: Transform;
  readonly cornerAngle: number;
  readonly tolerance: number;
  readonly finestTolerance: number;
  readonly fit: (assembly: JoinedNetwork, tolerance: number) => Steps<Fit>;
}

const pointsOf = ({ network }: Pick<Boxable, "network">): number => network.vertices.length;

export function* fitInBox<Fit extends Boxable>(merge: BoxedMerge<Fit>): Steps<Fit> {
  const { assembly, toCanvas, cornerAngle, tolerance, finestTolerance, fit } = merge;
  const under = (hold: Hold): Steps<JoinedNetwork> => underHold(hold, assembly, toCanvas, tolerance);
  const box = yield* networkBounds(assembly.network);
  const free = yield* fit(assembly, tolerance);
  if (!free.changed || isSameBox(box, yield* networkBounds(free.network))) return free;

  /** The first fit of `source` that can be put on the box with fewer than `toBeat` points. */
  function* boxed(source: JoinedNetwork, toBeat: number): Steps<Fit | null> {
    const held = yield* heldPoints(source, box, cornerAngle);
    for (const share of TOLERANCE_SHARES) {
      if (share < 1 && share * tolerance < finestTolerance) break;
      const fitted = share === 1 && source === assembly ? free : yield* fit(source, share * tolerance);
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
  const tooMany = Math.max(pointsOf(assembly), pointsOf(free) + 1);
  const unpinned = yield* boxed(assembly, tooMany);
  if (unpinned && pointsOf(unpinned) <= pointsOf(free) + (unpinned.found ? STRUCTURE_WORTH : 0)) return unpinned;
  const pinned = yield* boxed(yield* under("pinned to its box"), unpinned ? pointsOf(unpinned) : tooMany);
  return pinned ?? unpinned ?? (yield* fit(yield* under("frozen at its rim"), tolerance));
}

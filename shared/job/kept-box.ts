/** Stretches a result back into the box of its original, for a layer whose place or paint goes by that box. */
import { type Bounds, norm } from "../bezier/cubic";
import type { Steps } from "../steps";
import { networkBounds } from "../network/bounds";
import { boxTransform, transformNetwork, transformPoint, withoutShift } from "./transform";
import type { JobNetwork, Transform } from "./types";

/** A side that has shrunk to less than this share is gone: stretching it would only magnify rounding. */
const LEAST_SIDE_SHARE = 1e-3;

function fitAxis(
  low: number,
  high: number,
  toLow: number,
  toHigh: number,
): Record<"scale" | "shift" | "moved", number> {
  const moved = Math.max(Math.abs(toLow - low), Math.abs(toHigh - high));
  // Where a side is gone, the layout decides where within the old one the art lies.
  if (high - low <= LEAST_SIDE_SHARE * (toHigh - toLow)) return { scale: 1, shift: 0, moved };
  const scale = (toHigh - toLow) / (high - low);
  return { scale, shift: toLow - scale * low, moved };
}

/** `moved` bounds how far this moves any point on the canvas. */
export function* fitToBox(
  network: JobNetwork,
  box: Bounds,
  toCanvas: Transform,
): Steps<{ network: JobNetwork; moved: number }> {
  const { minX, minY, maxX, maxY } = yield* networkBounds(network);
  const across = fitAxis(minX, maxX, box.minX, box.maxX);
  const down = fitAxis(minY, maxY, box.minY, box.maxY);
  const moves = [down.moved, -down.moved].map((y) => transformPoint(withoutShift(toCanvas), { x: across.moved, y }));
  return {
    network: yield* transformNetwork(network, boxTransform(across.shift, down.shift, across.scale, down.scale)),
    moved: Math.max(...moves.map(({ x, y }) => norm(x, y))),
  };
}

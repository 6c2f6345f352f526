/** How much of the tolerance a fit may use, so that the bound still holds once Figma has rounded the result. */
import { MergeError } from "../errors";
import { longerSide } from "../geometry/cubic";
import { float32Reserve } from "../geometry/float32";
import type { Vector } from "../geometry/point";
import { networkBounds } from "../graph/bounds";
import type { VectorNetwork } from "../graph/types";
import type { Steps } from "../steps";
import { defaultTolerance } from "./options";

/**
 * The least share of the tolerance that is kept for float32 rounding. Being fixed, it makes the result independent of
 * position, unless the art lies very far from the origin.
 */
const LEAST_RESERVE = 0.01;

/**
 * A `wanted` tolerance is used, or refused if too fine. Else `suggested` or the default is raised to what can be
 * stored.
 */
export function* toleranceOf(
  network: VectorNetwork,
  wanted: number | undefined,
  suggested: number | undefined,
  { x, y }: Vector = { x: 0, y: 0 },
): Steps<{ tolerance: number; usable: number }> {
  const box = yield* networkBounds(network);
  const size = longerSide(box);
  const rounding = float32Reserve(Math.max(x - box.minX, y - box.minY, box.maxX - x, box.maxY - y), size);
  const tolerance = wanted ?? (Math.max(suggested ?? defaultTolerance(size), 2 * rounding) || 1);
  if (tolerance < 2 * rounding) {
    throw new MergeError(
      "tolerance-too-fine",
      `The tolerance ${tolerance} is finer than Figma can store these coordinates. ` +
        `Use at least ${Number((2.2 * rounding).toPrecision(2))}, or move the path nearer to the origin.`,
    );
  }
  return { tolerance, usable: tolerance - Math.max(LEAST_RESERVE * tolerance, rounding) };
}

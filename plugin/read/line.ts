/** A line's stroke may lie beside its box, and its caps within it. The outline of the stroke shows where it runs. */
import { networkBounds } from "../../shared/graph/bounds";
import type { Steps } from "../../shared/steps";
import { networkOfPaths, type PlainNetwork } from "./path-data";

export function* centreLine(line: LineNode): Steps<PlainNetwork> {
  const { width, strokeWeight, strokeCap, strokeGeometry } = line;
  const { minX, minY, maxY } = yield* networkBounds(yield* networkOfPaths(strokeGeometry));
  const isDrawn = minY <= maxY;
  const half = strokeWeight === figma.mixed ? 0 : strokeWeight / 2;
  // Only these places are possible, and taking the nearest drops the rounding of the outline.
  const nearest = (value: number): number => (isDrawn && half > 0 ? half * Math.round(value / half) + 0 : 0);
  const y = nearest((minY + maxY) / 2);
  const inset =
    strokeCap === "ROUND" || strokeCap === "SQUARE" ? Math.max(0, Math.min(nearest(minX + half), half, width / 2)) : 0;
  return { vertices: [inset, width - inset].map((x) => ({ x, y })), segments: [{ start: 0, end: 1 }], regions: [] };
}

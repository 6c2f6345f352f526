/** A cubic taken through an affine map, which is the map of its control points. */
import type { Cubic } from "./cubic";
import type { Transform } from "./transform";

export function transformCubic([[a, c, e], [b, d, f]]: Transform, cubic: Cubic): Cubic {
  return cubic.map((value, at) => (at & 1 ? b * cubic[at - 1] + d * value + f : a * value + c * cubic[at + 1] + e));
}

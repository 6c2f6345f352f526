/** Specks, slivers and halos as evidence: a picture with many of them is a trace, whatever its curves look like. */
import type { FlatPicture } from "./pictures";

/** In pixels. A layer that is thinner on average may be a speck, a sliver or a halo. */
const WIDEST_SLIVER = 3;
/** A trace has at least so many, and they are this share of its layers. */
const FEWEST_SLIVERS = 4;
const SLIVER_SHARE = 1 / 3;

/** The layers in `meant`, by their index in the picture, do not count. Without it, the answer is only "it may be". */
export function isRiddled({ layers, pixel }: FlatPicture, meant?: ReadonlySet<number>): boolean {
  const slivers = layers.filter(({ meanWidth }, i) => meanWidth < WIDEST_SLIVER * pixel && !meant?.has(i));
  return slivers.length >= Math.max(FEWEST_SLIVERS, SLIVER_SHARE * layers.length);
}

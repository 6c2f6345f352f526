/** A quick look at whether Tidy layers is worth trying on a scene. */
import type { Scene } from "../scene/scene";
import type { Steps } from "../steps";
import { inkDifference } from "./colors";
import { type FlatPicture, picturesOf } from "./pictures";
import { isRiddled } from "./slivers";
import { SAME_SHADE } from "./trace/palette";

/** The first so many colours of a picture are compared with each other. */
const MOST_SHADES_COMPARED = 32;

/** True for a picture with many thin layers, or with shades that look alike. Only `tidyLayers` can tell for sure. */
export function* wouldTidyHelp(scene: Scene): Steps<boolean> {
  const pictures = yield* picturesOf(scene);
  return pictures.some((picture) => isRiddled(picture) || hasLikeShades(picture));
}

function hasLikeShades({ layers }: FlatPicture): boolean {
  const inks = Array.from(new Map(layers.map(({ ink }) => [ink.hex, ink])).values()).slice(0, MOST_SHADES_COMPARED);
  return inks.some((ink, i) => inks.slice(0, i).some((other) => inkDifference(ink, other) < SAME_SHADE));
}

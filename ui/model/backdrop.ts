/** Black art cannot be judged on a dark backdrop, nor white art on a light one. */
import type { SourceLayer } from "../../shared/job/protocol/types";

export type Backdrop = "light" | "dark";

/** Of the brightness from 0 to 1: a colour this near to black or white is lost on a backdrop of that kind. */
const LOST_WITHIN = { dark: 0.3, light: 0.12 };

/** Rec. 601 luma of "#rrggbbaa". */
function brightness(color: string): number {
  const [r, g, b] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16) / 255);
  return 0.299 * r + 0.587 * g + 0.114 * b;
}

/** The theme's own, unless fewer of the art's colours are lost on the other. */
export function backdropFor(layers: readonly SourceLayer[], theme: Backdrop): Backdrop {
  const colors = layers.flatMap(({ look }) =>
    look ? [look.fill, look.stroke?.color, ...Object.values(look.regionFills)] : [],
  );
  const levels = [...new Set(colors)].flatMap((color) => (color ? [brightness(color)] : []));
  const lostOnDark = levels.filter((level) => level < LOST_WITHIN.dark).length;
  const lostOnLight = levels.filter((level) => 1 - level < LOST_WITHIN.light).length;
  return lostOnDark === lostOnLight ? theme : lostOnDark > lostOnLight ? "light" : "dark";
}

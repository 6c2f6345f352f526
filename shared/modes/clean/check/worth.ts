/** Tells a drawing with too many points from one that a designer finished, which stays as it is. */
import { isLine } from "../../../bezier/cubic";
import type { Piece } from "../../../survey/path";
import { isQuadratic } from "../read/noise";
import type { Sheet } from "../sheet";

/** Designers spend up to this share of their points on what a tolerance would not miss. */
const DESIGNERS_SHARE = 0.4;
/** No designer draws with this many segments what one can do. */
const CROWD = 5;

export function isWorthRedrawing(pieces: readonly Piece[], { path }: Sheet): boolean {
  const { cubics, closed } = path;
  if (pieces.length >= cubics.length) return false;
  if (pieces.length <= (1 - DESIGNERS_SHARE) * cubics.length) return true;
  return pieces.some(({ source, cubic }, i) => {
    const next = pieces[i + 1]?.source ?? (closed ? pieces[0].source : cubics.length);
    const span = next - source + (next < source ? cubics.length : 0);
    if (span >= CROWD || span < 2) return span >= CROWD;
    // A machine's chords and quadratics give it away sooner.
    const replaced = Array.from({ length: span }, (_, step) => cubics[(source + step) % cubics.length]);
    return replaced.every(isQuadratic) || (span > 2 && !isLine(cubic) && replaced.every(isLine));
  });
}

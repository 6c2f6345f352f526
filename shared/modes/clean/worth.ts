/** Tells a drawing with too many points from one that a designer finished, which stays as it is. */
import { isLine } from "../../bezier/cubic";
import type { Track } from "../../survey/track";
import { isQuadratic } from "./noise";
import type { Proved } from "./proof";

/** Designers spend up to this share of their points on what a tolerance would not miss. */
const DESIGNERS_SHARE = 1 / 3;
/** No designer draws with this many segments what one can do. */
const CROWD = 3.5;

export function isWorthRedrawing(proved: readonly Proved[], track: Track, before: number): boolean {
  if (proved.length >= before) return false;
  if (proved.length <= (1 - DESIGNERS_SHARE) * before || track.count < before) return true;
  return proved.some(({ position, cubic }, i) => {
    const next = proved[i + 1]?.position ?? (track.closed ? proved[0].position : track.count);
    const span = next - position + (next < position ? track.count : 0);
    if (span < 1.5) return false;
    // A machine's chords and quadratics give it away sooner.
    const replaced = [0.5, 1.5].map((step) => track.pieces[Math.floor(position + step) % track.count].cubic);
    return span >= CROWD || replaced.every(isQuadratic) || (!isLine(cubic) && replaced.every(isLine));
  });
}

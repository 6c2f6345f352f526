/**
 * Tells organic outlines, such as a coast or a pencil line, from constructed art, by the share of their length that
 * lies in long lines and arcs. Clean leaves the organic ones to Fewest points.
 */
import { DRAWN_LINE } from "../../../path/corners";
import { type Input, isExact } from "../input";
import {
  BOLD_ARC,
  CONSTRUCTED_SHARE,
  LONG_LINE,
  PLAIN_PARTS,
  SAME_DIRECTION,
  SHARPEST_CHORD_TURN,
} from "../parameters";
import type { Joint, Primitive, PrimitiveChain } from "../primitives";
import { kinkAt } from "./joints";

export function isOrganic({ primitives, closed }: PrimitiveChain, input: Input): boolean {
  const { noise, track } = input;
  if (closed && primitives.length <= PLAIN_PARTS) return false;
  const isSure = ({ kind, fit, start, end }: Primitive): boolean => {
    if (kind === "free") return false;
    if (kind === "arc") return Math.abs(fit.curvature(kind, 0)) * fit.length ** 2 > BOLD_ARC * noise;
    const isLevel = Math.abs(Math.sin(2 * fit.angle(kind, 0))) < 2 * SAME_DIRECTION;
    // The chords of a coast are exact lines too, but meet at slight angles.
    const isSlight = ({ isCorner, sample }: Joint): boolean => isCorner && kinkAt(input, sample) < SHARPEST_CHORD_TURN;
    if (isExact(input) && !isLevel && fit.length < DRAWN_LINE && (isSlight(start) || isSlight(end))) return false;
    return fit.length > (LONG_LINE * noise) / (isLevel ? 3 : 1);
  };
  const sure = primitives.filter(isSure);
  // In a traced shape, a line between two corners is no chance, however short it is. A scribble has many.
  const lines = (isExact(input) || !closed ? sure : primitives).filter(({ kind }) => kind === "line");
  const edges = lines.filter(({ start, end }) => start.isCorner && end.isCorner);
  const share = sure.reduce((sum, { fit }) => sum + fit.length, 0) / track.length;
  return share < CONSTRUCTED_SHARE && edges.length < (CONSTRUCTED_SHARE * primitives.length) / 2;
}

/**
 * Tells organic outlines, such as a coast or a pencil line, from constructed art, by the share of their length that
 * lies in long lines and arcs. Clean leaves the organic ones to Fewest points.
 */
import { type Input, isExact } from "../input";
import { BOLD_ARC, CONSTRUCTED_SHARE, LONG_LINE, PLAIN_PARTS, SAME_DIRECTION } from "../parameters";
import type { Primitive, PrimitiveChain } from "../primitives";

export function isOrganic({ primitives, closed }: PrimitiveChain, input: Input): boolean {
  const { noise, track } = input;
  if (closed && primitives.length <= PLAIN_PARTS) return false;
  const isSure = ({ kind, fit }: Primitive): boolean => {
    if (kind === "free") return false;
    if (kind === "arc") return Math.abs(fit.curvature(kind, 0)) * fit.length ** 2 > BOLD_ARC * noise;
    const isLevel = Math.abs(Math.sin(2 * fit.angle(kind, 0))) < 2 * SAME_DIRECTION;
    return fit.length > (LONG_LINE * noise) / (isLevel ? 3 : 1);
  };
  const sure = primitives.filter(isSure);
  // Every chord of an exact polyline lies between two corners. In a trace that is no chance, however short the line.
  const lines = (isExact(input) ? sure : primitives).filter(({ kind }) => kind === "line");
  const edges = lines.filter(({ start, end }) => start.isCorner && end.isCorner);
  const share = sure.reduce((sum, { fit }) => sum + fit.length, 0) / track.length;
  return share < CONSTRUCTED_SHARE && edges.length < (CONSTRUCTED_SHARE * primitives.length) / 2;
}

/**
 * Tells organic outlines, such as a coast or a pencil line, from constructed art, by the share of their length that
 * lies in long lines and arcs. Clean leaves the organic ones to Fewest points.
 */
import { DEGREE } from "../../../path/path";
import type { PrimitiveChain, Primitive } from "../primitives";
import { isExact, type Input } from "../input";

/** A line this many times as long as the noise is no chance, nor a level one a third as long. */
const SURE_LINE = 250;
const LEVEL = 2 * DEGREE;
/** Nor is an arc whose length × turn is this many times the noise. */
const SURE_ARC = 600;
/** Constructed art has at least this share of its length in such lines and arcs, or a sure line between corners. */
const LEAST_SHARE = 0.2;
/** A plain bowl or leaf has no more parts than this, and is drawn best from its extremes. */
const PLAIN_PARTS = 4;
/** An exact outline with this many corners was drawn with the pen, as a script letter is. */
const PEN_CORNERS = 3;

export function isOrganic({ primitives, closed }: PrimitiveChain, input: Input): boolean {
  const { noise, track } = input;
  if (closed && primitives.length <= PLAIN_PARTS) return false;
  if (isExact(input) && primitives.filter(({ end }) => end.isCorner).length >= PEN_CORNERS) return false;
  const isSure = ({ kind, fit }: Primitive): boolean => {
    if (kind === "free") return false;
    if (kind === "arc") return Math.abs(fit.curvature(kind, 0)) * fit.length ** 2 > SURE_ARC * noise;
    const isLevel = Math.abs(Math.sin(2 * fit.angle(kind, 0))) < 2 * LEVEL;
    return fit.length > (SURE_LINE * noise) / (isLevel ? 3 : 1);
  };
  const sure = primitives.filter(isSure);
  const edges = sure.filter(({ kind, start, end }) => kind === "line" && start.isCorner && end.isCorner);
  const share = sure.reduce((sum, { fit }) => sum + fit.length, 0) / track.length;
  return share < LEAST_SHARE && edges.length < (LEAST_SHARE * primitives.length) / 2;
}

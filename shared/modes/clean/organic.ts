/** Tells a coast or a pencil line, whose lines and arcs are chance, from art that was constructed. */
import { DEGREE } from "../../survey/path";
import type { Chain, Element } from "./elements";
import type { Source } from "./source";

/** A line this many times as long as the noise is no chance, nor a level one a third as long. */
const SURE_LINE = 250;
const LEVEL = 2 * DEGREE;
/** Nor is an arc whose length × turn is this many times the noise. */
const SURE_ARC = 600;
/** Constructed art has at least this share of its length in such lines and arcs, or a sure line between corners. */
const LEAST_SHARE = 0.2;
/** A plain bowl or leaf has fewer segments than this, and is drawn best from its extremes. */
const FEWEST_TURNS = 1.6;

export function isOrganic({ elements }: Chain, { noise, track }: Source): boolean {
  const isSure = ({ kind, trend }: Element): boolean => {
    if (kind === "free") return false;
    if (kind === "arc") return Math.abs(trend.curvature(kind, 0)) * trend.length ** 2 > SURE_ARC * noise;
    const isLevel = Math.abs(Math.sin(2 * trend.angle(kind, 0))) < 2 * LEVEL;
    return trend.length > (SURE_LINE * noise) / (isLevel ? 3 : 1);
  };
  const sure = elements.filter(isSure);
  const edges = sure.filter(({ kind, start, end }) => kind === "line" && start.isCorner && end.isCorner);
  const share = sure.reduce((sum, { trend }) => sum + trend.length, 0) / track.length;
  return share < LEAST_SHARE && edges.length < LEAST_SHARE * elements.length / 2 && (elements.length > 4 || !track.closed);
}

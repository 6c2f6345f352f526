/** Tells a coast or a pencil line, whose lines and arcs are chance, from art that was constructed. */
import { turnBetween } from "../../../bezier/cubic";
import { DEGREE } from "../../../survey/path";
import type { Chain, Element } from "../elements";
import { isExact, type Source } from "../source";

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

/** No drawing has this many segments in one contour, and this share of its points on tips and bold bends. */
const LONGEST_TANGLE = 5000;
const TANGLE_SHARE = 0.6;
const BOLD_TURN = 45 * DEGREE;
/** Shorter pieces that turn as much are stairs or jitter. */
const BOLD_LENGTH = 8;

/** Whether a contour is so long and so intricate that reading it would cost much and find nothing to save. */
export function isTangle({ track }: Source): boolean {
  if (track.count <= LONGEST_TANGLE) return false;
  let bold = 0;
  for (let i = 1; i < track.count; i++) {
    const turn = Math.abs(turnBetween(track.startAngles[i - 1], track.startAngles[i]));
    if (turn > BOLD_TURN && track.lengthOf(i - 1) > BOLD_LENGTH) bold++;
  }
  return bold > TANGLE_SHARE * track.count;
}

export function isOrganic({ elements, closed }: Chain, source: Source): boolean {
  const { noise, track } = source;
  if (closed && elements.length <= PLAIN_PARTS) return false;
  if (isExact(source) && elements.filter(({ end }) => end.isCorner).length >= PEN_CORNERS) return false;
  const isSure = ({ kind, trend }: Element): boolean => {
    if (kind === "free") return false;
    if (kind === "arc") return Math.abs(trend.curvature(kind, 0)) * trend.length ** 2 > SURE_ARC * noise;
    const isLevel = Math.abs(Math.sin(2 * trend.angle(kind, 0))) < 2 * LEVEL;
    return trend.length > (SURE_LINE * noise) / (isLevel ? 3 : 1);
  };
  const sure = elements.filter(isSure);
  const edges = sure.filter(({ kind, start, end }) => kind === "line" && start.isCorner && end.isCorner);
  const share = sure.reduce((sum, { trend }) => sum + trend.length, 0) / track.length;
  return share < LEAST_SHARE && edges.length < (LEAST_SHARE * elements.length) / 2;
}

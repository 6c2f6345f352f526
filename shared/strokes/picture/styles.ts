/** Gives each corner its join and each end its cap. Where the ink does not tell, the layer's commonest is taken. */
import { type Cubic, endAngle, startAngle, turnBetween } from "../../geometry/cubic";
import { backwards, endOf, startOf } from "../../geometry/hull";
import type { VectorVertex } from "../../graph/types";
import { VISIBLE_TURN } from "../../path/path";
import type { DrawnLine } from "../lines/draw";
import type { LineCap } from "../lines/spine";
import type { Ink } from "../outline/ink";

export type LineJoin = NonNullable<VectorVertex["strokeJoin"]>;

export interface StyledLine {
  readonly cubics: readonly Cubic[];
  readonly closed: boolean;
  /** At its start and its end. */
  readonly caps: readonly LineCap[];
  /** At the start of each cubic. */
  readonly joins: readonly LineJoin[];
}

export interface StrokeStyle {
  /** The commonest. Each vertex has its own. */
  readonly cap: LineCap;
  readonly join: LineJoin;
  readonly miterLimit: number;
}

/** How far the ink reaches from a corner along its outer bisector, and how far each join would. */
interface JoinReading {
  readonly depth: number;
  readonly reaches: Readonly<Record<LineJoin, number>>;
}

/** The default of Figma and SVG, and the most that Figma takes. */
const USUAL_MITER_LIMIT = 4;
const MOST_MITER_LIMIT = 16;

/** `inks` has the blot of each line. With `isUniform`, all lines get the commonest cap and join. */
export function styledLines(
  lines: readonly DrawnLine[],
  inks: readonly Ink[],
  isUniform: boolean,
): StrokeStyle & { lines: StyledLine[] } {
  const { slack } = inks[0].grain;
  const readings = lines.map((line, i) => line.cubics.map((_, at) => joinReading(line, at, inks[i])));
  const capVotes = { ROUND: 0, NONE: 0, SQUARE: 0 };
  for (const { caps = [] } of lines) for (const cap of caps) if (cap) capVotes[cap]++;
  // A join scores where it explains the ink. One that stays inside it may be hidden by another stroke.
  const joinVotes = { ROUND: 0, MITER: 0, BEVEL: 0 };
  const choices: LineJoin[] =
    capVotes.NONE > capVotes.ROUND ? ["MITER", "ROUND", "BEVEL"] : ["ROUND", "MITER", "BEVEL"];
  for (const line of readings) {
    for (const reading of line) {
      if (reading) for (const join of choices) joinVotes[join] += Number(missOf(reading, join) <= 2 * slack);
    }
  }
  const join = choices.reduce((most, next) => (joinVotes[next] > joinVotes[most] ? next : most));
  const isFlat = capVotes.NONE === capVotes.ROUND ? join !== "ROUND" : capVotes.NONE > capVotes.ROUND;
  const cap: LineCap = isFlat ? "NONE" : "ROUND";
  let miterLimit = USUAL_MITER_LIMIT;
  const joinAt = (reading: JoinReading | undefined): LineJoin => {
    if (!reading) return join;
    const own = isUniform ? join : ownJoin(reading, join, choices, slack);
    const { MITER, BEVEL } = reading.reaches;
    if (own === "MITER" && reading.depth > (MITER + BEVEL) / 2) miterLimit = Math.max(miterLimit, Math.ceil(MITER));
    return own;
  };
  const styled = lines.map(({ cubics, closed, caps }, i) => ({
    cubics,
    closed,
    caps: [0, 1].map((end) =>
      isUniform
        ? cap
        : (caps?.[end] ?? hiddenCap(end ? cubics[cubics.length - 1] : backwards(cubics[0]), cap, inks[i])),
    ),
    joins: readings[i].map(joinAt),
  }));
  return { lines: styled, cap, join, miterLimit };
}

/** An end inside another stroke gets the usual cap, unless that is round and would stick out where a flat one does not. */
function hiddenCap(last: Cubic, usual: LineCap, ink: Ink): LineCap {
  const { x, y } = endOf(last);
  const room = 1 - 2 * ink.grain.slack;
  return ink.grid.nearest(x, y, room) < room ? "NONE" : usual;
}

function joinReading({ cubics, closed }: DrawnLine, at: number, ink: Ink): JoinReading | undefined {
  if (at === 0 && !closed) return undefined;
  const arriving = endAngle(cubics[(at || cubics.length) - 1]);
  const turn = turnBetween(arriving, startAngle(cubics[at]));
  if (Math.abs(turn) < VISIBLE_TURN) return undefined;
  const outward = arriving + (turn - Math.sign(turn) * Math.PI) / 2;
  const bevel = Math.cos(turn / 2);
  const miter = 1 / bevel <= MOST_MITER_LIMIT ? 1 / bevel : bevel;
  const depth = ink.depth(startOf(cubics[at]), Math.cos(outward), Math.sin(outward), Math.max(1, miter) + 1);
  return { depth, reaches: { ROUND: 1, MITER: miter, BEVEL: bevel } };
}

function missOf({ depth, reaches }: JoinReading, join: LineJoin): number {
  return Math.abs(depth - reaches[join]);
}

function ownJoin(reading: JoinReading, usual: LineJoin, choices: readonly LineJoin[], slack: number): LineJoin {
  const best = choices.reduce((most, next) => (missOf(reading, next) < missOf(reading, most) ? next : most));
  const isHidden = choices.every((join) => reading.depth > reading.reaches[join] + 2 * slack);
  return isHidden || missOf(reading, usual) <= missOf(reading, best) + slack ? usual : best;
}

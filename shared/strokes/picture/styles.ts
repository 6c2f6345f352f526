/** Gives each corner its join and each end its cap. Where the ink does not tell, the layer's commonest is taken. */
import { chordLength, type Cubic, endAngle, isLine, startAngle, turnBetween } from "../../geometry/cubic";
import { backwards, endOf, partOf, startOf } from "../../geometry/hull";
import type { VectorVertex } from "../../graph/types";
import { DEGREE, RIGHT_ANGLE, VISIBLE_TURN } from "../../path/path";
import type { Steps } from "../../steps";
import type { DrawnLine } from "../lines/draw";
import type { LineCap } from "../lines/spine";
import type { Ink } from "../outline/ink";
import { DOT_LENGTH } from "../parameters";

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
/** The ink falls away from the corner of a square cap by a tenth of a half-weight within this angle. */
const CORNER_PROBE = 5 * DEGREE;

/** `inks` has the blot of each line. With `isUniform`, all lines get the commonest cap and join. */
export function* styledLines(
  lines: readonly DrawnLine[],
  inks: readonly Ink[],
  isUniform: boolean,
): Steps<StrokeStyle & { lines: StyledLine[] }> {
  const { slack } = inks[0].grain;
  const readings: (JoinReading | undefined)[][] = [];
  for (const [i, line] of lines.entries()) {
    readings.push(line.cubics.map((_, at) => joinReading(line, at, inks[i])));
    yield;
  }
  const capVotes = { ROUND: 0, NONE: 0, SQUARE: 0 };
  for (const { caps = [] } of lines) for (const cap of caps) if (cap) capVotes[cap]++;
  // A join scores where it explains the ink. One that stays inside it may be hidden by another stroke.
  const joinVotes = { ROUND: 0, MITER: 0, BEVEL: 0 };
  const flat: LineCap = capVotes.SQUARE > capVotes.NONE ? "SQUARE" : "NONE";
  const choices: LineJoin[] =
    capVotes[flat] > capVotes.ROUND ? ["MITER", "ROUND", "BEVEL"] : ["ROUND", "MITER", "BEVEL"];
  for (const line of readings) {
    for (const reading of line) {
      if (reading) for (const join of choices) joinVotes[join] += Number(missOf(reading, join) <= 2 * slack);
    }
  }
  const join = choices.reduce((most, next) => (joinVotes[next] > joinVotes[most] ? next : most));
  const isFlat = capVotes[flat] === capVotes.ROUND ? join !== "ROUND" : capVotes[flat] > capVotes.ROUND;
  const cap: LineCap = isFlat ? flat : "ROUND";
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
  return {
    lines: isUniform ? styled : styled.map((line, i) => (isSquareDash(lines[i], slack) ? asSquareDot(line) : line)),
    cap,
    join,
    miterLimit,
  };
}

/** A flat dash as long as it is wide is a dot, which stays square at any weight. */
function isSquareDash({ cubics: [dash, next], caps }: DrawnLine, slack: number): boolean {
  return (
    !next && isLine(dash) && caps?.[0] === "NONE" && caps[1] === "NONE" && Math.abs(chordLength(dash) - 2) <= slack
  );
}

function asSquareDot(dash: StyledLine): StyledLine {
  return { ...dash, cubics: [partOf(dash.cubics[0], 1 / 2, (1 + DOT_LENGTH) / 2)], caps: ["SQUARE", "SQUARE"] };
}

/**
 * An end inside another stroke gets the usual cap, or none if that would stick out. A square one may show by a
 * corner.
 */
function hiddenCap(last: Cubic, usual: LineCap, ink: Ink): LineCap {
  const end = endOf(last);
  const { slack } = ink.grain;
  const depthAt = (turn: number): number =>
    ink.depth(end, Math.cos(endAngle(last) + turn), Math.sin(endAngle(last) + turn), 2);
  const corners = [-RIGHT_ANGLE / 2, RIGHT_ANGLE / 2];
  const holdsSquare = corners.every((turn) => depthAt(turn) >= Math.SQRT2 - 2 * slack);
  const showsCorner = (turn: number): boolean =>
    Math.max(depthAt(turn - CORNER_PROBE), depthAt(turn + CORNER_PROBE)) < depthAt(turn) - slack;
  if (holdsSquare && (usual === "SQUARE" || corners.some(showsCorner))) return "SQUARE";
  const room = 1 - 2 * slack;
  return usual === "ROUND" && ink.grid.nearest(end.x, end.y, room) >= room ? "ROUND" : "NONE";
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

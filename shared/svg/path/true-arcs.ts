/** Writes each cubic that draws a circular arc as one A command, where that is shorter. */
import { chordLength, type Cubic, endAngle, kinkBetween, norm, startAngle, turnBetween } from "../../geometry/cubic";
import { placeOn } from "../../geometry/hull";
import type { Vector } from "../../geometry/point";
import { type Transform, transformPoint } from "../../geometry/transform";
import { arcError, handleFor } from "./arc";
import { coincidences, type PathPoint } from "./coincidences";
import { decimalsFor } from "./precision";
import { ADDED_TURN, type Command, cubicsOfSubpath, isSmoothJoint, roundTo, type Subpath } from "./subpath";
import { spell } from "./write";

/** A path before and after rounding. `budget` and `room` are in its own coordinates. */
interface PathInRounding {
  readonly subpaths: readonly Subpath[];
  readonly rounded: readonly Subpath[];
  readonly transform: Transform;
  readonly keepsBox: boolean;
  readonly budget: number;
  readonly room: number;
}

/** The handles of a cubic for a true arc lie within this share of its chord of the usual ones. */
const TRUE_ARC = 1e-3;
/** A radius gets at most this many more decimals than the budget asks for. */
const SPARE_DECIMALS = 2;
/** A reader that adds up relative coordinates gets a chord wrong by less than this share. */
const SUM_NOISE = 1e-9;

/** The usual cubic for an arc between the ends of `c`, and how far its handles lie from those of `exact`. */
function arcAlong(c: Cubic, radius: number, angle: number, exact: Cubic): { cubic: Cubic; moved: number } {
  const [heading, handle] = [Math.atan2(c[7] - c[1], c[6] - c[0]), radius * handleFor(Math.abs(angle))];
  const [from, to] = [heading - angle / 2, heading + angle / 2];
  const handles = [
    c[0] + handle * Math.cos(from),
    c[1] + handle * Math.sin(from),
    c[6] - handle * Math.cos(to),
    c[7] - handle * Math.sin(to),
  ];
  const moved = Math.max(...[0, 2].map((at) => norm(handles[at] - exact[at + 2], handles[at + 1] - exact[at + 3])));
  return { cubic: [c[0], c[1], ...handles, c[6], c[7]], moved };
}

/**
 * Readers cut an arc into quarters, and give one that is larger by a hair another point. So the radius keeps the arc
 * under a quarter, unless the numbers are exact in binary.
 */
function radiusFor(c: Cubic, radius: number, decimals: number): number {
  const [nearest, least] = [roundTo(radius, decimals), chordLength(c) / Math.SQRT2];
  const isExact = [c[0], c[1], c[6], c[7]].every((value) => Number.isInteger(4 * value));
  if (isExact && Math.abs(c[6] - c[0]) === nearest && Math.abs(c[7] - c[1]) === nearest) return nearest;
  return Math.max(
    nearest,
    roundTo((Math.floor(least * (1 + SUM_NOISE) * 10 ** decimals) + 1) / 10 ** decimals, decimals),
  );
}

/**
 * For each command of `rounded`, the arc that can take its place, if there is one. Its handles lie within `budget` of
 * those of `exact`, and the true arc within `room` of that curve. Its `error` counts from there. Smooth joints stay
 * smooth, whichever of the arcs are taken.
 */
function arcsFor(exact: Subpath, rounded: Subpath, budget: number, room: number): (Command | undefined)[] {
  const [before, after] = [exact, rounded].map(cubicsOfSubpath);
  const fewest = decimalsFor(budget);
  let next = 0;
  return rounded.commands.map(({ letter, cubics }) => {
    const i = next;
    next += cubics.length;
    if (letter !== "C") return undefined;
    const [c, [own]] = [before[i], cubics];
    const angle = turnBetween(startAngle(c), endAngle(c));
    const radius = chordLength(c) / (2 * Math.abs(Math.sin(angle / 2)));
    if (!(arcAlong(c, radius, angle, c).moved <= TRUE_ARC * chordLength(c))) return undefined;

    const [last, following] = [(i || before.length) - 1, (i + 1) % before.length];
    // Two arcs may meet, so each may take only half of the turn that rounding may add.
    const keepsJoint = (a: Cubic, b: Cubic, turn: number, kink: number): boolean =>
      !isSmoothJoint(a, b) || (Math.abs(turn) <= ADDED_TURN / 2 && kink <= kinkBetween(a, b) + ADDED_TURN);
    const isSmooth = (arc: Cubic): boolean =>
      keepsJoint(before[last], c, turnBetween(startAngle(c), startAngle(arc)), kinkBetween(after[last], arc)) &&
      keepsJoint(c, before[following], turnBetween(endAngle(c), endAngle(arc)), kinkBetween(arc, after[following]));
    const handles = own.slice(2, 6).map((value, at) => spell(roundTo(value - own[at & 1], fewest + SPARE_DECIMALS)));
    for (let decimals = fewest; decimals <= fewest + SPARE_DECIMALS; decimals++) {
      const r = radiusFor(own, radius, decimals);
      const sweep = 2 * Math.sign(angle) * Math.asin(chordLength(own) / (2 * r));
      const { cubic, moved } = arcAlong(own, r, sweep, c);
      const [shape, error] = [[r, r, 0, 0, Number(angle > 0)], moved + r * arcError(sweep)];
      if (shape.map(spell).join().length > handles.join().length) break;
      if (moved <= budget && error <= room && isSmooth(cubic))
        return { letter: "A", values: [...shape, own[6], own[7]], cubics: [cubic], error };
    }
    return undefined;
  });
}

function bulges({ cubics: [c] }: Command): boolean {
  return [2, 3, 4, 5].some((at) => (c[at] - c[at & 1]) * (c[at] - c[6 + (at & 1)]) > 0);
}

/**
 * By the command that it replaces, each arc to be written. A curve on a border becomes one only where it becomes the
 * same arc on all sides, and a path that keeps its box takes none that bulges past its ends. `noArcs` holds, as text,
 * the exact curves that must stay cubics.
 */
export function chosenArcs(
  paths: readonly PathInRounding[],
  slackOf: (path: number) => number,
  noArcs: ReadonlySet<string>,
): Map<Command, Command> {
  const arcs = new Map<Command, Command>();
  const middles: (PathPoint & { command: Command })[] = [];
  const middleOf = (path: number, { cubics }: Command): Vector =>
    transformPoint(paths[path].transform, placeOn(cubics[0], 0.5));
  for (const [path, { subpaths, rounded, budget, room, keepsBox }] of paths.entries()) {
    for (const [i, exact] of subpaths.entries()) {
      const found = rounded[i] === exact ? [] : arcsFor(exact, rounded[i], budget, room);
      for (const [at, command] of rounded[i].commands.entries()) {
        const arc = found[at] && !noArcs.has(String(exact.commands[at].cubics[0])) && found[at];
        if (arc && !(keepsBox && (bulges(arc) || bulges(command)))) arcs.set(command, arc);
        if (command.letter === "C") middles.push({ path, command, ...middleOf(path, exact.commands[at]) });
      }
    }
  }
  for (const sides of arcs.size > 0 ? coincidences(middles, slackOf) : []) {
    const places = sides.map(({ path, command }) => arcs.has(command) && middleOf(path, arcs.get(command) as Command));
    const [[first], slack] = [places, slackOf(sides[0].path)];
    if (!places.every((place) => place && first && norm(place.x - first.x, place.y - first.y) <= slack))
      for (const { command } of sides) arcs.delete(command);
  }
  return arcs;
}

/** Strokes a line with a half-weight of 1, as SVG and Figma do. The polygons overlap, and are to be filled nonzero. */
import { type Cubic, cubicSlopeAt, endAngle, roughLength, startAngle, turnBetween } from "../../geometry/cubic";
import { endOf, partOf, placeOn, startOf } from "../../geometry/hull";
import { distanceBetween, type Vector } from "../../geometry/point";
import { chordsFor } from "../../geometry/polyline";
import { RIGHT_ANGLE } from "../../path/path";
import type { LineCap } from "../lines/spine";
import type { Ring } from "../polygons";
import type { LineJoin, StyledLine } from "./styles";

/** A place on the line with its direction. Two at one place are a corner, and the second has the join. */
interface Station extends Vector {
  readonly angle: number;
  readonly join: LineJoin | undefined;
}

/** The polygons lie within `error` of the true outline. */
export function strokeRings({ cubics, closed, caps, joins }: StyledLine, miterLimit: number, error: number): Ring[] {
  const stations: Station[] = [];
  cubics.forEach((cubic, i) => addStations(stations, cubic, joins[i], error));
  if (closed) stations.push(stations[0]);
  const back = stations
    .map(({ x, y, angle }, i) => ({ x, y, angle: angle + Math.PI, join: stations[i + 1]?.join }))
    .reverse();
  const [right, left] = [stations, back].map((way) => rightSideOf(way, miterLimit, error));
  if (closed) return [right, left];
  return [
    right.concat(
      capPoints(stations[stations.length - 1], caps[1], error),
      left,
      capPoints(back[back.length - 1], caps[0], error),
    ),
  ];
}

function addStations(stations: Station[], c: Cubic, join: LineJoin, error: number): void {
  stations.push({ ...startOf(c), angle: startAngle(c), join });
  const stationAt = (t: number): Station => {
    if (t === 1) return { ...endOf(c), angle: endAngle(c), join: undefined };
    const { x, y } = placeOn(c, t);
    const angle = Math.atan2(cubicSlopeAt(c[1], c[3], c[5], c[7], t), cubicSlopeAt(c[0], c[2], c[4], c[6], t));
    return { x, y, angle, join: undefined };
  };
  const add = (from: number, to: number): void => {
    const next = stationAt(to);
    const turn = Math.abs(turnBetween(stations[stations.length - 1].angle, next.angle));
    // The line's own chords get the other half of the error.
    if (turn <= turnPerChord(error / 2)) stations.push(next);
    // What turns this far in next to no length is a cusp, round which the pen swings.
    else if (roughLength(partOf(c, from, to)) < error / 2) stations.push({ ...next, join: "ROUND" });
    else {
      add(from, (from + to) / 2);
      add((from + to) / 2, to);
    }
  };
  const chords = chordsFor(c, error / 2);
  for (let i = 0; i < chords; i++) add(i / chords, (i + 1) / chords);
}

/** The side that keeps the ink on its left. */
function rightSideOf(stations: readonly Station[], miterLimit: number, error: number): Vector[] {
  const side = [pointToward(stations[0], stations[0].angle - RIGHT_ANGLE)];
  for (let i = 1; i < stations.length; i++) {
    const [before, station] = [stations[i - 1], stations[i]];
    const last = side[side.length - 1];
    const next = pointToward(station, station.angle - RIGHT_ANGLE);
    const turn = turnBetween(before.angle, station.angle);
    const goesBack = (next.x - last.x) * Math.cos(station.angle) + (next.y - last.y) * Math.sin(station.angle) < 0;
    if (station.join && Math.abs(turn) < error / 2) continue;
    if (station.join && turn > 0) side.push(...joinPoints(station, before.angle, turn, miterLimit, error));
    else if (station.join) side.push(station);
    else if (goesBack && turn < 0) {
      // In a bend tighter than the stroke, the normals cross. What they sweep beyond that is wound once more.
      const radius = distanceBetween(before, station) / -turn;
      const centre = pointToward(station, station.angle - RIGHT_ANGLE, Math.min(1, radius));
      side.push(centre, next, last, centre);
    }
    side.push(next);
  }
  return side;
}

function joinPoints(corner: Station, arriving: number, turn: number, miterLimit: number, error: number): Vector[] {
  if (corner.join === "ROUND") return arcPoints(corner, arriving - RIGHT_ANGLE, turn, error);
  const miter = 1 / Math.cos(turn / 2);
  return corner.join === "MITER" && miter <= miterLimit
    ? [pointToward(corner, arriving - RIGHT_ANGLE + turn / 2, miter)]
    : [];
}

function capPoints(end: Station, cap: LineCap, error: number): Vector[] {
  if (cap === "ROUND") return arcPoints(end, end.angle - RIGHT_ANGLE, Math.PI, error);
  return cap === "SQUARE" ? [-1, 1].map((side) => pointToward(end, end.angle + (side * Math.PI) / 4, Math.SQRT2)) : [];
}

/** Strictly between the ends of an arc of radius 1. */
function arcPoints(centre: Vector, from: number, turn: number, error: number): Vector[] {
  const chords = Math.ceil(turn / turnPerChord(error));
  return Array.from({ length: chords - 1 }, (_, i) => pointToward(centre, from + ((i + 1) * turn) / chords));
}

/** The turn over which an arc of radius 1 stays within `error` of its chord. */
function turnPerChord(error: number): number {
  return Math.sqrt(8 * error);
}

function pointToward({ x, y }: Vector, angle: number, distance = 1): Vector {
  return { x: x + distance * Math.cos(angle), y: y + distance * Math.sin(angle) };
}

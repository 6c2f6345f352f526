/** Cuts a track into runs: at anchors, at corners that stay, and around straight edges. */
import { turnBetween } from "../../geometry/cubic";
import { type Corner, findCorners } from "../../path/corners";
import { anchorAt, type Path, type Piece, rotated } from "../../path/path";
import { Track } from "../../path/track";
import { isTimeToYield, type Steps } from "../../steps";
import { cornerHeadings } from "./headings";
import { findStraightEdges } from "./straight-edges";

export interface Plan {
  readonly track: Track;
  readonly corners: ReadonlyMap<number, Corner>;
  /** The vertices at which runs start, ascending. A smooth closed track may have none. */
  readonly starts: readonly number[];
  /** The starts that are extremes, each with its level direction. */
  readonly levels: ReadonlyMap<number, number>;
}

export function* planOf(path: Path, pieces: readonly Piece[], size: number, cornerAngle: number): Steps<Plan> {
  const track = yield* Track.of(pieces, path.closed);
  const corners = yield* findCorners(track, cornerAngle);
  const isBreak = (vertex: number): boolean => track.isEnd(vertex) || corners.get(vertex % track.count) === "sure";
  const edges = yield* findStraightEdges(track, size, isBreak);
  const starts: number[] = [];
  for (let vertex = 0; vertex < track.count; vertex++) {
    if (isTimeToYield(vertex)) yield;
    const endsEdge = edges.has(vertex) || edges.has(track.pieceBefore(vertex));
    if (endsEdge || isBreak(vertex) || anchorAt(path, pieces[vertex])) starts.push(vertex);
  }
  return { track, corners, starts, levels: new Map() };
}

/** The plan with a run that starts at vertex 0. A closed track is turned so, to its sharpest corner if need be. */
export function* withSeam(plan: Plan): Steps<Plan> {
  const { track } = plan;
  const starts = plan.starts.length > 0 ? plan.starts : [yield* sharpestCorner(plan)];
  if (starts[0] === 0) return { ...plan, starts };
  const moved = (vertex: number): number => (vertex - starts[0] + track.count) % track.count;
  return yield* renumbered({ ...plan, starts }, rotated(track.pieces, starts[0]), moved);
}

/** The same plan on other pieces. */
export function* renumbered(plan: Plan, pieces: readonly Piece[], moved: (vertex: number) => number): Steps<Plan> {
  const rekeyed = <Value>(map: ReadonlyMap<number, Value>): Map<number, Value> => {
    const copy = new Map<number, Value>();
    map.forEach((value, vertex) => copy.set(moved(vertex), value));
    return copy;
  };
  const track = yield* Track.of(pieces, plan.track.closed);
  return { track, corners: rekeyed(plan.corners), starts: plan.starts.map(moved), levels: rekeyed(plan.levels) };
}

function* sharpestCorner({ track, corners }: Plan): Steps<number> {
  let best = 0;
  let sharpest = 0;
  for (const vertex of corners.keys()) {
    yield;
    const { arriving, leaving } = cornerHeadings(track, vertex);
    const turn = Math.abs(turnBetween(arriving.angle, leaving.angle));
    if (turn > sharpest + 1e-6) [best, sharpest] = [vertex, turn];
  }
  return best;
}

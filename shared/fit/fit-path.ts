/**
 * The fewest cubics within a tolerance of a path. It is cut into runs at anchors, corners and straight edges, and
 * each run is fitted. Where two runs meet without a corner they agree on one direction.
 */
import { turnBetween } from "../bezier/cubic";
import { isTimeToYield, type Steps } from "../steps";
import { type Corner, cornerHeadings, findCorners, smoothAngle } from "./corners";
import { fitRun } from "./fit-run";
import { Fitter, type Workspace } from "./fitter";
import {
  anchorAt,
  type Heading,
  inTolerances,
  originalPiece,
  originalPieces,
  type Path,
  type Piece,
  rotated,
} from "./path";
import { ShapeGuard } from "./shape";
import { findStraightEdges } from "./straight-edges";
import { tidy } from "./tidy";
import { Track } from "./track";

export interface FitOptions {
  readonly tolerance: number;
  /** In degrees. */
  readonly cornerAngle: number;
  readonly keepExtremes: boolean;
}

/** Never more pieces than the path has cubics; if no fewer, its own. A closed path may start at another place. */
export function* fitPath(path: Path, options: FitOptions, workspace: Workspace): Steps<Piece[]> {
  if (path.cubics.length < 2) return originalPieces(path);
  const { tolerance } = options;
  const origin = path.cubics[0];
  const fitted = yield* fitInTolerances(yield* inTolerances(path, tolerance), options, workspace);
  if (fitted.length >= path.cubics.length) return originalPieces(path);
  const pieces: Piece[] = [];
  for (const piece of fitted) {
    if (isTimeToYield(pieces.length)) yield;
    if (piece.isOriginal) {
      pieces.push(originalPiece(path, piece.source));
      continue;
    }
    const { distance, x, y } = piece.deviation;
    const deviation = { distance: distance * tolerance, x: origin[0] + x * tolerance, y: origin[1] + y * tolerance };
    pieces.push({ ...piece, cubic: piece.cubic.map((value, i) => origin[i & 1] + value * tolerance), deviation });
  }
  return pieces;
}

/** A vertex at which one run ends and the next begins. */
interface Stop {
  readonly vertex: number;
  /** Whether fits on the two sides must share a direction. */
  readonly isSmooth: boolean;
  arriving: Heading;
  leaving: Heading;
  /** Whether the piece on that side is known to stay as it is. */
  keepsBefore: boolean;
  keepsAfter: boolean;
}

function* fitInTolerances(path: Path, options: FitOptions, workspace: Workspace): Steps<Piece[]> {
  const track = yield* Track.of(yield* tidy(path), path.closed);
  let plan = yield* planOf(path, track, options.cornerAngle);
  if (path.closed && plan.vertices[0] !== 0) {
    const seam = plan.vertices[0] ?? seamOf(track, plan.corners);
    if (seam > 0) plan = yield* turned(plan, seam);
  }
  return yield* fitRuns(path, plan, workspace);
}

interface Plan {
  readonly track: Track;
  readonly corners: ReadonlyMap<number, Corner>;
  readonly edges: ReadonlySet<number>;
  /** Where runs end, ascending. */
  readonly vertices: readonly number[];
}

function* planOf(path: Path, track: Track, cornerAngle: number): Steps<Plan> {
  const corners = yield* findCorners(track, cornerAngle);
  const isBreak = (vertex: number): boolean => track.isEnd(vertex) || corners.get(vertex % track.count) === "sure";
  const edges = new Set(yield* findStraightEdges(track, isBreak));
  const vertices: number[] = [];
  for (let vertex = 0; vertex < track.count; vertex++) {
    if (isTimeToYield(vertex)) yield;
    const endsEdge = edges.has(vertex) || edges.has(track.pieceBefore(vertex));
    if (endsEdge || isBreak(vertex) || anchorAt(path, track.pieces[vertex])) vertices.push(vertex);
  }
  return { track, corners, edges, vertices };
}

function seamOf(track: Track, corners: ReadonlyMap<number, Corner>): number {
  let seam = 0;
  let sharpest = 0;
  corners.forEach((_, vertex) => {
    const { arriving, leaving } = cornerHeadings(track, vertex);
    const turn = Math.abs(turnBetween(arriving.angle, leaving.angle));
    if (turn > sharpest + 1e-6) [seam, sharpest] = [vertex, turn];
  });
  return seam;
}

function* turned({ track, corners, edges, vertices }: Plan, seam: number): Steps<Plan> {
  const moved = (index: number): number => (index - seam + track.count) % track.count;
  return {
    track: yield* Track.of(rotated(track.pieces, seam), true),
    corners: new Map(Array.from(corners, ([vertex, corner]) => [moved(vertex), corner])),
    edges: new Set(Array.from(edges, moved)),
    vertices: vertices.map(moved),
  };
}

function stopAt(path: Path, { track, corners }: Plan, vertex: number): Stop {
  const anchor = vertex < track.count ? anchorAt(path, track.pieces[vertex]) : path.anchors.get(path.cubics.length);
  const stop = { vertex, isSmooth: false, keepsBefore: false, keepsAfter: false };
  if (anchor === "direction") {
    const arriving = { angle: track.endAngles[track.pieceBefore(vertex)], slack: 0 };
    return { ...stop, arriving, leaving: { angle: track.startAngles[vertex % track.count], slack: 0 } };
  }
  if (track.isEnd(vertex) || corners.has(vertex)) return { ...stop, ...cornerHeadings(track, vertex) };
  const heading = { angle: smoothAngle(track, vertex), slack: 0 };
  return { ...stop, isSmooth: true, arriving: heading, leaving: heading };
}

function* fitRuns(path: Path, plan: Plan, workspace: Workspace): Steps<Piece[]> {
  const { track, corners } = plan;
  const { pieces } = track;
  const stops: Stop[] = [];
  for (const vertex of plan.vertices.length > 0 ? plan.vertices : [0]) {
    if ((stops.length & 15) === 15) yield;
    stops.push(stopAt(path, plan, vertex));
  }
  const runCount = stops.length;
  stops.push(track.closed ? stops[0] : stopAt(path, plan, track.count));
  const endOf = (run: number): number => stops[run + 1].vertex || track.count;

  const tidied = pieces.reduce((most, piece) => Math.max(most, piece.deviation.distance), 0);
  const guard = yield* ShapeGuard.of(track, (vertex) => corners.get(vertex % track.count) === "sure");
  const fitter = new Fitter(track, guard, 1 - tidied, workspace);

  const results: (Piece[] | undefined)[] = [];
  const waiting = stops.slice(1).map((_, i) => runCount - 1 - i);
  const redo = (run: number): void => {
    if (results[run]) waiting.push(run);
    results[run] = undefined;
  };
  // A piece that stays gives its direction to the run beside it, which is then fitted again. Each side of a stop
  // does so at most once, so this ends.
  const keepStart = (run: number): void => {
    const stop = stops[run];
    if (!stop.isSmooth || stop.keepsAfter) return;
    const angle = track.startAngles[stop.vertex];
    if (!stop.keepsBefore && Math.abs(turnBetween(angle, stop.arriving.angle)) > 1e-9) redo((run || runCount) - 1);
    stop.keepsAfter = true;
    stop.arriving = { angle, slack: 0 };
  };
  const keepEnd = (run: number): void => {
    const stop = stops[run + 1];
    if (!stop.isSmooth || stop.keepsBefore) return;
    const angle = track.endAngles[endOf(run) - 1];
    if (!stop.keepsAfter && Math.abs(turnBetween(angle, stop.leaving.angle)) > 1e-9) redo((run + 1) % runCount);
    stop.keepsBefore = true;
    stop.leaving = { angle, slack: 0 };
  };
  for (let run = 0; run < runCount; run++) {
    if (endOf(run) - stops[run].vertex > 1) continue;
    keepStart(run);
    keepEnd(run);
  }
  for (let run = waiting.pop(), turn = 0; run !== undefined; run = waiting.pop(), turn++) {
    if ((turn & 31) === 31) yield;
    const [first, last] = [stops[run], stops[run + 1]];
    const [head, tail] = [first.vertex, endOf(run)];
    const from = first.keepsAfter ? head + 1 : head;
    const to = Math.max(from, last.keepsBefore ? tail - 1 : tail);
    const beside = (vertex: number, angle: number, side: "arriving" | "leaving"): Heading =>
      corners.has(vertex) ? cornerHeadings(track, vertex)[side] : { angle, slack: 0 };
    const start = first.keepsAfter ? beside(from, track.endAngles[head], "leaving") : first.leaving;
    const end = last.keepsBefore ? beside(to, track.startAngles[tail - 1], "arriving") : last.arriving;
    const fitted = yield* fitRun(fitter, { from, to, start, end }, corners);
    const result = (results[run] = pieces.slice(head, from).concat(fitted, pieces.slice(to, tail)));
    if (result[0] === pieces[head]) keepStart(run);
    if (result[result.length - 1] === pieces[tail - 1]) keepEnd(run);
  }

  const all: Piece[] = [];
  for (const result of results) {
    for (const piece of result ?? []) {
      if (isTimeToYield(all.length)) yield;
      const deviation = { ...piece.deviation, distance: Math.min(1, piece.deviation.distance + tidied) };
      all.push(piece.isOriginal ? piece : { ...piece, deviation });
    }
  }
  return all;
}

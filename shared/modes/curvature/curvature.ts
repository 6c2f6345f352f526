/** G2: a stage after any mode that keeps shapes, which makes curvature run on through the smooth joints of its pieces. */
import type { Workspace } from "../../solve/workspace";
import { asPart, isTimeToYield, type Steps } from "../../steps";
import { inTolerances, type Piece, sizeOf, toleranceAtSize } from "../../survey/path";
import { eachContour } from "../each-contour";
import type { Contour, ModeEntry, Outcome } from "../mode";
import { Guide } from "./guide";
import { countUneven } from "./joints";
import { measureClosely } from "./marks";
import { type Kept, partsFrom, pieceOf, splineOf } from "./pieces";
import { onPath, onThemselves } from "./positions";
import { Repair } from "./repair";
import { roomsOf, worstOf } from "./room";
import type { Part } from "./spline";

/** The share of the progress that the mode itself takes. */
const MODE_SHARE = 0.45;
/** In less of the tolerance than this, a change would be lost in rounding. */
const LEAST_ROOM = 1e-3;

/** A mode that finds structure wants it kept. */
function keepsArcs(entry: ModeEntry): boolean {
  return entry.findings !== undefined;
}

export function withG2(entry: ModeEntry): ModeEntry {
  const arcs = keepsArcs(entry);
  return {
    ...entry,
    *merge(contours, settings, workspace) {
      const outcomes = yield* asPart(entry.merge(contours, settings, workspace), 0, MODE_SHARE);
      const rooms = arcs ? yield* roomsOf(contours, outcomes) : [];
      const steps = eachContour(contours, function* (contour, i) {
        const { pieces } = outcomes[i];
        if ((yield* countUneven(pieces, contour.path.closed, arcs, contour.isFrozen)) === 0) return outcomes[i];
        const points = rooms[i] !== undefined ? "all" : arcs || settings.keepExtremes ? "extremes" : "none";
        const kept: Kept = { arcs, points, cornerAngle: settings.cornerAngle, isFrozen: contour.isFrozen };
        return { ...outcomes[i], pieces: yield* evenPieces({ contour, pieces, kept, workspace }, rooms[i]) };
      });
      return yield* asPart(steps, MODE_SHARE, 1);
    },
  };
}

/** How many smooth joints of a mode's outcomes are only G1. */
export function* unevenJointsOf<Result extends Outcome>(
  entry: ModeEntry,
  results: readonly Result[],
  isClosed: (result: Result) => boolean,
  isFrozen: (result: Result, cubic: number) => boolean,
): Steps<number> {
  let count = 0;
  for (const [i, result] of results.entries()) {
    if ((i & 15) === 15) yield;
    count += yield* countUneven(result.pieces, isClosed(result), keepsArcs(entry), (cubic) => isFrozen(result, cubic));
  }
  return count;
}

interface Task {
  readonly contour: Contour;
  readonly pieces: readonly Piece[];
  readonly kept: Kept;
  readonly workspace: Workspace;
}

/** Guided by the pieces themselves, within `room` of them, or without any by the path. */
function* evenPieces(task: Task, room: number | undefined): Steps<readonly Piece[]> {
  const { contour, pieces } = task;
  const worst = worstOf(pieces);
  const tolerance = Math.max(worst, toleranceAtSize(contour.tolerance, yield* sizeOf(contour.path.cubics)));
  const byPath = room === undefined ? yield* repaired(task, tolerance, undefined) : undefined;
  const unit = room === undefined ? tolerance - worst : Math.min(room, tolerance);
  return byPath ?? (unit > LEAST_ROOM * tolerance ? yield* repaired(task, unit, worst) : undefined) ?? pieces;
}

/** Parts stay within `unit` of the path or, given their `offset` from it, of the pieces. Nothing if that is unproved. */
function* repaired(task: Task, unit: number, offset: number | undefined): Steps<Piece[] | undefined> {
  const { contour, pieces, kept, workspace } = task;
  const { path } = contour;
  const [x, y] = path.cubics[0];
  const scaled: Piece[] = [];
  for (const piece of pieces) {
    if (isTimeToYield(scaled.length)) yield;
    scaled.push({ ...piece, cubic: piece.cubic.map((value, i) => (value - (i & 1 ? y : x)) / unit) });
  }
  const { track, positions } =
    offset === undefined ? yield* onPath(yield* inTolerances(path, unit), scaled) : yield* onThemselves(scaled);
  const guide = new Guide(track);
  const knots = yield* splineOf(path, scaled, positions, kept);
  yield* new Repair(guide, path.cubics.length - pieces.length, kept.points === "all", workspace).run(knots);

  const frame = { x, y, unit, offset: offset ?? 0 };
  const result: Piece[] = [];
  for (const part of partsFrom(knots[0])) {
    if (workspace.isTiredAfter(4)) yield;
    const piece = pieceOf(part, pieces, frame);
    const next = pieces[(part.origin.piece + 1) % pieces.length];
    if (part.deviation || offset !== undefined || (piece.startsOnVertex && next.startsOnVertex)) result.push(piece);
    else {
      const distance = unit * provedAgain(part, guide);
      if (distance === Infinity) return undefined;
      result.push({ ...piece, deviation: { ...piece.deviation, distance } });
    }
  }
  return result;
}

/** Between vertices, a piece's own proof may have ended at another position than its new neighbour's begins. */
function provedAgain(part: Part, guide: Guide): number {
  guide.mark(part);
  measureClosely([part]);
  return guide.prove(part, [])?.distance ?? Infinity;
}

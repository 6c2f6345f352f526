/** One-curve mode: each run of a path becomes one Bézier curve or, at the automatic degree, as few as will do. */
import { isPoint } from "../../geometry/bernstein";
import type { Continuity } from "../../merge/continuity";
import { findCorners } from "../../path/corners";
import { inTolerances, originalPieces, type Path, type Piece, rotated } from "../../path/path";
import { withoutRepeatedPoints } from "../../path/tidy";
import { Track } from "../../path/track";
import { asPart, type Steps } from "../../steps";
import { eachContour } from "../each-contour";
import type { Workspace } from "../fewest-points/solver/workspace";
import type { Contour, ExactCurve, ModeEntry, Outcome } from "../mode";
import { runAtAutoDegree } from "./auto-degree";
import { runAtDegree } from "./chosen-degree";
import type { MergedRun, RunSettings } from "./merged-run";

export const ONE_CURVE: ModeEntry = {
  // Mending a shape or a crossing would cut up the curves that were asked for.
  keepsShapes: false,
  merge: (contours, settings, workspace) =>
    eachContour(contours, (contour) => oneCurvePath(contour, { ...settings, tolerance: contour.tolerance }, workspace)),
};

function* oneCurvePath(contour: Contour, settings: RunSettings, workspace: Workspace): Steps<Outcome> {
  const { path } = contour;
  const count = path.cubics.length;
  const stops = yield* stopsOf(path, settings);
  const cubics = rotated(path.cubics, stops[0] ?? 0);
  const held = (continuity: Continuity, vertex: number): Continuity =>
    continuity === "free" && !contour.isLoose(vertex) ? "C0" : continuity;
  const pieces: Piece[] = [];
  const curves: ExactCurve[] = [];
  let movesEnd = false;
  for (let i = 0, from = 0; from < count; i++) {
    const [first, to] = [stops[i] ?? 0, i + 1 < stops.length ? stops[i + 1] - stops[0] : count];
    const run = { cubics: cubics.slice(from, to), closed: stops.length === 0, anchors: new Map() };
    const last = (first + run.cubics.length - 1) % count;
    const own = { ...settings, start: held(settings.start, first), end: held(settings.end, last + 1) };
    const merged = yield* asPart(mergeRun(run, contour.isFrozen(first), own, workspace), from / count, to / count);
    for (const curve of merged.curves) curves.push(curve);
    for (const piece of merged.pieces) pieces.push({ ...piece, source: (first + piece.source) % count });
    movesEnd = own.end === "free" && !pieces[pieces.length - 1].isOriginal;
    from = to;
    yield;
  }
  return { pieces, curves, movesEnd };
}

function* mergeRun(run: Path, isFrozen: boolean, settings: RunSettings, workspace: Workspace): Steps<MergedRun> {
  if (isFrozen || run.cubics.every((cubic) => isPoint(cubic, 2))) return { curves: [], pieces: originalPieces(run) };
  if (settings.degree === "auto") return yield* runAtAutoDegree(run, settings, workspace);
  return yield* runAtDegree(run, settings.degree, settings, workspace);
}

/** The vertices at which runs start, ascending. A closed path may have none. */
function* stopsOf(path: Path, { keepCorners, cornerAngle, tolerance }: RunSettings): Steps<number[]> {
  const stops = new Set(path.closed ? [] : [0]);
  path.anchors.forEach((_, vertex) => vertex < path.cubics.length && stops.add(vertex));
  if (keepCorners) {
    const track = yield* Track.of(yield* withoutRepeatedPoints(yield* inTolerances(path, tolerance)), path.closed);
    const corners = yield* findCorners(track, cornerAngle);
    corners.forEach((corner, vertex) => corner === "sure" && stops.add(track.pieces[vertex].source));
  }
  return Array.from(stops).sort((a, b) => a - b);
}

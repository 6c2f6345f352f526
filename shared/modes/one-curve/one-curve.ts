/** One-curve mode: each run of a path becomes one Bézier curve, however far that strays. */
import { MergeError } from "../../errors";
import { type Bezier, degreeOf, evaluate, isPoint } from "../../geometry/bernstein";
import { type Cubic, isLine } from "../../geometry/cubic";
import { type Continuity, lowestDegree } from "../../merge/continuity";
import { findCorners } from "../../path/corners";
import { inTolerances, originalPiece, type Path, type Piece, rotated } from "../../path/path";
import { withoutRepeatedPoints } from "../../path/tidy";
import { Track } from "../../path/track";
import { asPart, type Steps } from "../../steps";
import { eachContour } from "../each-contour";
import type { Workspace } from "../fewest-points/solver/workspace";
import type { Contour, ExactCurve, ModeEntry, ModeSettings, Outcome } from "../mode";
import { asCubics } from "./as-cubics";
import { closestCurve, CURVE_SHARE } from "./closest-curve";

type OneCurveSettings = ModeSettings & { readonly tolerance: number };

export const ONE_CURVE: ModeEntry = {
  // The user decides how far a shape may change.
  keepsShapes: false,
  merge: (contours, settings, workspace) =>
    eachContour(contours, (contour) => oneCurvePath(contour, { ...settings, tolerance: contour.tolerance }, workspace)),
};

function* oneCurvePath(contour: Contour, settings: OneCurveSettings, workspace: Workspace): Steps<Outcome> {
  const { path } = contour;
  const count = path.cubics.length;
  const stops = yield* stopsOf(path, settings);
  const sources = rotated(Array.from(path.cubics.keys()), stops[0]);
  const held = (continuity: Continuity, vertex: number): Continuity =>
    continuity === "free" && !contour.isLoose(vertex) ? "C0" : continuity;
  const pieces: Piece[] = [];
  const curves: ExactCurve[] = [];
  let movesEnd = false;
  for (const [i, first] of stops.entries()) {
    const [from, to] = [first - stops[0], i + 1 < stops.length ? stops[i + 1] - stops[0] : count];
    const run = sources.slice(from, to);
    const ends = { start: held(settings.start, first), end: held(settings.end, run[run.length - 1] + 1) };
    const steps = mergeRun(path, run, { ...settings, ...ends }, workspace);
    const merged = contour.isFrozen(first) ? undefined : yield* asPart(steps, from / count, to / count);
    if (merged) curves.push(merged.curve);
    for (const piece of merged?.pieces ?? run.map((source) => originalPiece(path, source))) pieces.push(piece);
    movesEnd = ends.end === "free" && merged?.pieces !== undefined;
    yield;
  }
  return { pieces, curves, movesEnd };
}

/** The vertices at which runs start, ascending. */
function* stopsOf(path: Path, { keepCorners, cornerAngle, tolerance }: OneCurveSettings): Steps<number[]> {
  const stops = new Set(path.closed ? [] : [0]);
  path.anchors.forEach((_, vertex) => vertex < path.cubics.length && stops.add(vertex));
  if (keepCorners) {
    const track = yield* Track.of(yield* withoutRepeatedPoints(yield* inTolerances(path, tolerance)), path.closed);
    const corners = yield* findCorners(track, cornerAngle);
    corners.forEach((corner, vertex) => corner === "sure" && stops.add(track.pieces[vertex].source));
  }
  return stops.size > 0 ? Array.from(stops).sort((a, b) => a - b) : [0];
}

interface MergedRun {
  readonly curve: ExactCurve;
  /** Left out if the run already is that curve. */
  readonly pieces?: Piece[];
}

/** Nothing, if no curve of that degree can stand for the run. */
function* mergeRun(
  path: Path,
  run: readonly number[],
  settings: OneCurveSettings,
  workspace: Workspace,
): Steps<MergedRun | undefined> {
  const { degree, start, end, tolerance } = settings;
  checkHeldEnds(settings);
  const [x, y] = path.cubics[run[0]];
  const shifted = (curve: Bezier, sign: number): Cubic => curve.map((value, i) => value + sign * (i & 1 ? y : x));
  const cubics = run.map((source) => shifted(path.cubics[source], -1)).filter((cubic) => !isPoint(cubic, 2));
  if (cubics.length === 0) return undefined;
  // Below degree 3, a curve that ends where it starts encloses nothing.
  const [endX, endY] = cubics[cubics.length - 1].slice(6);
  const lowest = endX === 0 && endY === 0 ? 3 : run.length === 1 && degree === "auto" && !isLine(cubics[0]) ? 3 : 1;
  if (degree !== "auto" && degree < lowest) return undefined;

  const { curve, l2Error, maxError } = yield* closestCurve(cubics, { degree, lowest, start, end, tolerance });
  const placed = shifted(curve, 1);
  const controlPoints = placed.filter((_, i) => i % 2 === 0).map((value, j) => ({ x: value, y: placed[2 * j + 1] }));
  const exact = { controlPoints, l2Error };
  if (run.length === 1 && (degreeOf(curve, 2) >= 3 || isLine(cubics[0]))) return { curve: exact };

  const isWithin = degree === "auto" && maxError.distance <= CURVE_SHARE * tolerance;
  const written = yield* asPart(asCubics(curve, isWithin ? tolerance - maxError.distance : tolerance, workspace), 1, 1);
  const worst: number[] = [];
  evaluate(placed, 2, maxError.t, worst);
  const deviation = { distance: maxError.distance + written.distance, x: worst[0], y: worst[1] };
  const pieces = written.cubics.map((cubic, i) => {
    const startsOnVertex = i === 0 && start !== "free";
    return { cubic: shifted(cubic, 1), source: run[0], startsOnVertex, isOriginal: false, deviation };
  });
  return { curve: exact, pieces };
}

function checkHeldEnds({ degree, start, end }: OneCurveSettings): void {
  const lowest = lowestDegree(start, end);
  if (degree === "auto" || degree >= lowest) return;
  throw new MergeError(
    "degree-too-low",
    `An end that is shared with another run cannot be free, and degree ${degree} has too few control points for ` +
      `${start} at the start and ${end} at the end. Raise the degree to ${lowest}, or ask for less continuity.`,
  );
}

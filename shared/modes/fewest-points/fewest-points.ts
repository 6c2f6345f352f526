/** Fewest points: tidy a path, cut it into runs, and search each for few cubics. The count is low, not proven least. */
import { kinkBetween, norm } from "../../geometry/cubic";
import { GRID_ERROR, pieceInNetwork, snapToGrid } from "../../path/grid";
import {
  frameOf,
  inTolerances,
  originalPiece,
  originalPieces,
  type Path,
  type Piece,
  sizeOf,
  SMOOTH_TURN,
  toleranceAtSize,
} from "../../path/path";
import { tidy } from "../../path/tidy";
import { intervalOf } from "../../path/track";
import { isTimeToYield, type Steps } from "../../steps";
import { eachContour } from "../each-contour";
import type { ModeEntry } from "../mode";
import { findExtremes, withExtremes } from "./extremes";
import { type Plan, planOf, withSeam } from "./plan";
import type { Workspace } from "./solver/workspace";
import { fitBetweenStops } from "./stops";

/** Leaving one run alone may cost its neighbour a point. That seldom goes on for more than this many rounds. */
const MOST_EXTREME_ROUNDS = 4;

export interface FitOptions {
  readonly tolerance: number;
  /** In radians. */
  readonly cornerAngle: number;
  readonly keepExtremes: boolean;
}

/** In tolerances, the shortest retraced stretch to get anchors. A curve passes a shorter one without a point. */
const LEAST_ANCHORED_RETRACE = 31.3;

export const FEWEST_POINTS: ModeEntry = {
  keepsShapes: true,
  leastRetrace: LEAST_ANCHORED_RETRACE,
  merge: (contours, settings, workspace) =>
    eachContour(contours, function* ({ path, tolerance }) {
      return { pieces: yield* fewestPieces(path, { ...settings, tolerance }, workspace) };
    }),
};

/** Fewer pieces than the path has cubics, or else its own. A closed path may start at another place. */
export function* fewestPieces(path: Path, options: FitOptions, workspace: Workspace): Steps<Piece[]> {
  if (path.cubics.length < 2 || isEllipse(path)) return originalPieces(path);
  const { cornerAngle } = options;
  const size = yield* sizeOf(path.cubics);
  const tolerance = toleranceAtSize(options.tolerance, size) / (1 + GRID_ERROR);
  const scaled = yield* inTolerances(path, tolerance);
  const tidied = yield* tidy(scaled, cornerAngle);
  yield* snapToGrid(tidied);
  const plan = yield* planOf(scaled, tidied, size / tolerance, cornerAngle);
  const runs = options.keepExtremes
    ? yield* fitWithExtremes(scaled, plan, workspace)
    : yield* fitBetweenStops(scaled, yield* withSeam(plan), new Set(), workspace);

  const frame = frameOf(path, tolerance);
  const pieces: Piece[] = [];
  for (const run of runs) {
    for (const piece of run) {
      if (isTimeToYield(pieces.length)) yield;
      pieces.push(piece.isOriginal ? originalPiece(path, piece.source) : pieceInNetwork(piece, frame));
    }
  }
  return pieces.length > 0 && pieces.length < path.cubics.length ? pieces : originalPieces(path);
}

/** Four smooth curves, each opposite its twin, are how an ellipse is drawn. Three would be lopsided for little gain. */
function isEllipse({ closed, cubics }: Path): boolean {
  if (!closed || cubics.length !== 4) return false;
  const [first, , third] = cubics;
  const slack = 1e-3 * norm(third[0] - first[0], third[1] - first[1]);
  return cubics.every((cubic, i) => {
    const twin = cubics[(i + 2) % 4];
    const isSmooth = kinkBetween(cubic, cubics[(i + 1) % 4]) < SMOOTH_TURN;
    return isSmooth && cubic.every((value, k) => Math.abs(value + twin[k] - first[k & 1] - third[k & 1]) < slack);
  });
}

/** Extremes cost points. A run that then has no fewer than before is left alone. Gives no runs if that never ends. */
function* fitWithExtremes(path: Path, given: Plan, workspace: Workspace): Steps<Piece[][]> {
  const plan = given.starts.length > 0 ? yield* withSeam(given) : given;
  const extremes = yield* findExtremes(plan);
  const untouched = new Set<Piece>();
  if (plan.starts.length === 0) {
    return yield* fitBetweenStops(path, yield* withSeam(yield* withExtremes(plan, extremes)), untouched, workspace);
  }
  const { pieces } = plan.track;
  const total = path.cubics.length;
  const firsts = plan.starts.map((start) => pieces[start]);
  const offsetOf = (piece: Piece): number => (piece.source - firsts[0].source + total) % total;
  const offsets = new Float64Array([...firsts.map(offsetOf), total]);
  const bounds = new Float64Array([...plan.starts, pieces.length]);
  for (let round = 0; round < MOST_EXTREME_ROUNDS; round++) {
    const wanted = extremes.filter(({ position }) => !untouched.has(firsts[intervalOf(bounds, position)]));
    const runs = yield* fitBetweenStops(path, yield* withExtremes(plan, wanted), untouched, workspace);
    const counts = firsts.map(() => 0);
    const changed = new Set<number>();
    for (const run of runs) {
      const whole = intervalOf(offsets, offsetOf(run[0]));
      counts[whole] += run.length;
      if (run.some((piece) => !piece.isOriginal)) changed.add(whole);
    }
    const failed = Array.from(changed).filter((run) => counts[run] >= offsets[run + 1] - offsets[run]);
    if (failed.length === 0) return runs;
    for (const run of failed) untouched.add(firsts[run]);
  }
  return [];
}

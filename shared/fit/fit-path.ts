/** The fewest cubics within a tolerance of a path: tidy it, cut it into runs, and fit each run. */
import { isTimeToYield, type Steps } from "../steps";
import { findExtremes, withExtremes } from "./extremes";
import { fitRuns } from "./fit-runs";
import { inTolerances, originalPiece, originalPieces, type Path, type Piece } from "./path";
import { type Plan, planOf, withSeam } from "./plan";
import { tidy } from "./tidy";
import { intervalOf } from "./track";
import type { Workspace } from "./workspace";

/** Leaving one run alone may cost its neighbour a point. That seldom goes on for more than this many rounds. */
const MOST_ROUNDS = 4;

/**
 * The search is chaotic: a change in the last digit can move a joint. On a grid this fine, the same art at another
 * scale or place has the very same numbers. A handle too short for the grid would lose its direction, and stays off it.
 */
const GRID = 2 ** -22;
const SHORTEST_ON_GRID = 1e-3;

export interface FitOptions {
  readonly tolerance: number;
  /** In radians. */
  readonly cornerAngle: number;
  readonly keepExtremes: boolean;
}

/** Fewer pieces than the path has cubics, or else its own. A closed path may start at another place. */
export function* fitPath(path: Path, options: FitOptions, workspace: Workspace): Steps<Piece[]> {
  if (path.cubics.length < 2) return originalPieces(path);
  const { cornerAngle } = options;
  const tolerance = options.tolerance / (1 + 4 * GRID);
  const scaled = yield* inTolerances(path, tolerance);
  const plan = yield* planOf(scaled, yield* onGrid(yield* tidy(scaled, cornerAngle)), cornerAngle);
  const runs = options.keepExtremes
    ? yield* fitWithExtremes(scaled, plan, workspace)
    : yield* fitRuns(scaled, yield* withSeam(plan), new Set(), workspace);

  const [x, y] = path.cubics[0];
  const restored = ({ cubic, source, startsOnVertex, deviation: d }: Piece): Piece => ({
    cubic: cubic.map((value, i) => (i & 1 ? y : x) + value * tolerance),
    source,
    startsOnVertex,
    isOriginal: false,
    deviation: { distance: (d.distance + 4 * GRID) * tolerance, x: x + d.x * tolerance, y: y + d.y * tolerance },
  });
  const pieces: Piece[] = [];
  for (const run of runs) {
    for (const piece of run) {
      if (isTimeToYield(pieces.length)) yield;
      pieces.push(piece.isOriginal ? originalPiece(path, piece.source) : restored(piece));
    }
  }
  return pieces.length > 0 && pieces.length < path.cubics.length ? pieces : originalPieces(path);
}

function* onGrid(pieces: readonly Piece[]): Steps<Piece[]> {
  // Adding 0 turns -0 into 0, which has another angle.
  const snap = (value: number): number => Math.round(value / GRID) * GRID + 0;
  const snapped: Piece[] = [];
  for (const { cubic: c, source, startsOnVertex, isOriginal, deviation } of pieces) {
    if ((snapped.length & 63) === 63) yield;
    const cubic = [snap(c[0]), snap(c[1]), 0, 0, 0, 0, snap(c[6]), snap(c[7])];
    for (let handle = 2, end = 0; handle < 6; handle += 2, end += 6) {
      const x = c[handle] - c[end];
      const y = c[handle + 1] - c[end + 1];
      const isShort = Math.abs(x) + Math.abs(y) < SHORTEST_ON_GRID;
      cubic[handle] = cubic[end] + (isShort ? x : snap(x));
      cubic[handle + 1] = cubic[end + 1] + (isShort ? y : snap(y));
    }
    const { x, y } = deviation;
    const distance = snap(deviation.distance);
    snapped.push({ cubic, source, startsOnVertex, isOriginal, deviation: { distance, x, y } });
  }
  return snapped;
}

/** Extremes cost points. A run that then has no fewer than before is left alone. Gives no runs if that never ends. */
function* fitWithExtremes(path: Path, given: Plan, workspace: Workspace): Steps<Piece[][]> {
  const plan = given.starts.length > 0 ? yield* withSeam(given) : given;
  const extremes = yield* findExtremes(plan);
  const untouched = new Set<Piece>();
  if (plan.starts.length === 0) {
    return yield* fitRuns(path, yield* withSeam(yield* withExtremes(plan, extremes)), untouched, workspace);
  }
  const { pieces } = plan.track;
  const total = path.cubics.length;
  const firsts = plan.starts.map((start) => pieces[start]);
  const offsetOf = (piece: Piece): number => (piece.source - firsts[0].source + total) % total;
  const offsets = [...firsts.map(offsetOf), total];
  const bounds = [...plan.starts, pieces.length];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const wanted = extremes.filter(({ position }) => !untouched.has(firsts[intervalOf(bounds, position)]));
    const runs = yield* fitRuns(path, yield* withExtremes(plan, wanted), untouched, workspace);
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

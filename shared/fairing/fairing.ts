/**
 * Fairing: makes the smooth joints of a mode's result G2. The pieces become a spline, which is repaired joint by joint
 * against a guide, and every change is proved by the Fréchet bound. A joint that cannot be matched stays G1.
 */
import { cubicInFrame } from "../geometry/frame";
import { eachContour } from "../modes/each-contour";
import type { Workspace } from "../modes/fewest-points/solver/workspace";
import type { ModeEntry, ModeSettings } from "../modes/mode";
import { frameOf, inTolerances, type Piece, sizeOf, toleranceAtSize } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";
import type { Draft, FairedPiece } from "./draft";
import { Guide } from "./guide";
import { countG1Joints } from "./joints";
import { type Kept, segmentsFrom, pieceOfSegment, splineOf, staysPut } from "./pieces";
import { onPath, onThemselves } from "./positions";
import { Repair } from "./repair";
import { errorBudgetsOf, worstOf } from "./error-budget";
import type { SplineSegment } from "./spline";

/** The smallest error budget that is used, as a share of the tolerance. A smaller change would be lost in rounding. */
const LEAST_BUDGET = 1e-3;

/** The faired pieces of each draft that `entry` made, or undefined for one that stays as it is. */
export function* fairJoints(
  drafts: readonly Draft[],
  entry: ModeEntry,
  { cornerAngle, keepExtremes }: ModeSettings,
  workspace: Workspace,
): Steps<(FairedPiece[] | undefined)[]> {
  const arcs = entry.keepsStructure ?? false;
  const budgets = arcs ? yield* errorBudgetsOf(drafts) : [];
  const contours = drafts.map(({ contour }) => contour);
  return yield* eachContour(contours, function* ({ path, isFrozen }, i) {
    const [draft, budget] = [drafts[i], budgets[i]];
    const g1JointsIn = (result?: readonly FairedPiece[]): Steps<number> =>
      countG1Joints(result?.map(({ piece }) => piece) ?? draft.outcome.pieces, path.closed, arcs, isFrozen);
    const keeping = (points: Kept["points"]): Task => ({ draft, kept: { arcs, points, cornerAngle }, workspace });
    if ((yield* g1JointsIn()) === 0) return undefined;
    if (!arcs) return yield* faired(keeping(keepExtremes ? "extremes" : "none"), undefined);

    // Moving only handles is tried first. A symmetric shape or a copy never moves its points, so that they still match.
    const pinned = budget.isTight ? undefined : yield* faired(keeping("all"), budget.size);
    const left = yield* g1JointsIn(pinned);
    if (left === 0) return pinned;
    if (budget.hasCopy || draft.outcome.symmetries)
      return budget.isTight ? yield* faired(keeping("all"), budget.size) : pinned;
    const loose = yield* faired(keeping("extremes"), undefined);
    return budget.isTight || (yield* g1JointsIn(loose)) < left ? loose : pinned;
  });
}

interface Task {
  readonly draft: Draft;
  readonly kept: Kept;
  readonly workspace: Workspace;
}

/**
 * With a `budget`, the guide is the mode's result. Without, it is the input, or the result if that cannot be proved.
 */
function* faired(task: Task, budget: number | undefined): Steps<FairedPiece[] | undefined> {
  const { contour, outcome } = task.draft;
  const worst = worstOf(outcome.pieces);
  const tolerance = Math.max(worst, toleranceAtSize(contour.tolerance, yield* sizeOf(contour.path.cubics)));
  const byPath = budget === undefined ? yield* repaired(task, tolerance, undefined) : undefined;
  const unit = budget === undefined ? tolerance - worst : Math.min(budget, tolerance);
  if (byPath || !(unit > LEAST_BUDGET * tolerance)) return byPath;
  return yield* repaired(task, unit, worst);
}

/**
 * Repairs the spline within `unit` of its guide. That is the input or, if `offset` is given, the mode's pieces, which
 * are `offset` from the input. Returns undefined if the bound cannot be proved.
 */
function* repaired(
  { draft, kept, workspace }: Task,
  unit: number,
  offset: number | undefined,
): Steps<FairedPiece[] | undefined> {
  const { path, isFrozen } = draft.contour;
  const { pieces } = draft.outcome;
  const frame = { ...frameOf(path, unit), offset: offset ?? 0 };
  const scaled: Piece[] = [];
  const limits: number[] = [];
  for (const [i, piece] of pieces.entries()) {
    if (isTimeToYield(i)) yield;
    scaled.push({ ...piece, cubic: cubicInFrame(piece.cubic, frame) });
    const limit = Math.min(1, (draft.toleranceOf(i) - (offset ?? 0)) / unit);
    limits.push(limit < LEAST_BUDGET || (piece.isOriginal && isFrozen(piece.source)) ? 0 : limit);
  }
  const { track, positions, sources } =
    offset === undefined ? yield* onPath(yield* inTolerances(path, unit), scaled) : yield* onThemselves(scaled);
  const guide = new Guide(track);
  const knots = yield* splineOf(path, scaled, positions, limits, kept);
  const wanted = knots.filter(
    (knot, i) => knot.isSmooth && !knot.isMatched && (draft.isNew(i) || draft.isNew((i || pieces.length) - 1)),
  );
  const repair = new Repair(guide, path.cubics.length - pieces.length, kept.points === "all", workspace);
  yield* repair.run(wanted, knots[0]);

  // A piece that does not end on a vertex was proved up to a position that may differ from where its new neighbour's
  // proof begins, so it is proved again.
  const bounds = new Map<SplineSegment, number>();
  for (const segment of offset === undefined ? segmentsFrom(knots[0]) : []) {
    const { piece } = segment.origin;
    if (segment.deviation || (pieces[piece].startsOnVertex && pieces[(piece + 1) % pieces.length].startsOnVertex))
      continue;
    const bound = yield* repair.provedAgain(segment);
    if (bound === undefined) return undefined;
    bounds.set(segment, bound);
  }

  const sourceOf = (segment: SplineSegment): number => track.pieces[cubicUnder(segment, sources)].source;
  const result: FairedPiece[] = [];
  for (const segment of segmentsFrom(knots[0])) {
    if (workspace.isTiredAfter(4)) yield;
    const origin = segment.origin.piece;
    const keepsStart = segment.start.piece === origin && staysPut(segment.start, pieces, frame);
    let piece = pieceOfSegment(segment, pieces, frame, keepsStart);
    if (offset === undefined && !keepsStart) piece = { ...piece, source: sourceOf(segment) };
    const distance = unit * (bounds.get(segment) ?? 0);
    if (distance > piece.deviation.distance) piece = { ...piece, deviation: { ...piece.deviation, distance } };
    result.push({ piece, origin, keepsStart });
  }
  return result;
}

/** The guide's cubic on which a segment starts, clamped so that the pieces' sources stay in order. */
function cubicUnder(segment: SplineSegment, sources: readonly number[]): number {
  const { piece } = segment.origin;
  return Math.max(sources[piece], Math.min(Math.floor(segment.from), sources[piece + 1] - 1));
}

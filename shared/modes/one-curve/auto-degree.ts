/** A run at the automatic degree: one curve if one stays within the tolerance, and else the few that do. */
import { cubicInNetwork, inNetwork, type LocalFrame } from "../../geometry/frame";
import { findCorners } from "../../path/corners";
import { frameOf, inTolerances, originalPiece, type Path, type Piece, sizeOf, toleranceAtSize } from "../../path/path";
import { withoutRepeatedPoints } from "../../path/tidy";
import { Track } from "../../path/track";
import type { Steps } from "../../steps";
import type { Workspace } from "../fewest-points/solver/workspace";
import { fewestCubics } from "./as-cubics";
import { Division, type PlacedCurve } from "./division";
import type { CurveEnds } from "./lowest-curve";
import { exactCurve, type MergedRun, type RunSettings } from "./merged-run";

/** The pieces count their sources from the start of the run. A closed run may start at another place. */
export function* runAtAutoDegree(run: Path, settings: RunSettings, workspace: Workspace): Steps<MergedRun> {
  const frame = frameOf(run, toleranceAtSize(settings.tolerance, yield* sizeOf(run.cubics)));
  const track = yield* Track.of(yield* withoutRepeatedPoints(yield* inTolerances(run, frame.unit)), run.closed);
  const writer = new RunWriter(run, track, frame, settings, workspace);
  const division = new Division(track, yield* findCorners(track, settings.cornerAngle), settings);
  const whole = yield* division.wholeCurve();
  const asOne = whole && (yield* writer.written([whole]));
  // A curve that rounds a corner off, and saves no point by it, will not do.
  if (asOne && (asOne.pieces.length < run.cubics.length || !division.hasCorners)) return asOne;
  return yield* writer.written(yield* division.curves());
}

class RunWriter {
  constructor(
    private readonly run: Path,
    private readonly track: Track,
    private readonly frame: LocalFrame,
    private readonly ends: CurveEnds,
    private readonly workspace: Workspace,
  ) {}

  /** Curves that meet smoothly are written together. Where that saves no segment, the run's own segments stay. */
  *written(curves: readonly PlacedCurve[]): Steps<MergedRun> {
    const { run, track } = this;
    const sourceAt = (vertex: number): number =>
      track.pieces[vertex % track.count].source + run.cubics.length * Math.floor(vertex / track.count);
    const pieces: Piece[] = [];
    for (let first = 0, next = 1; next <= curves.length; next++) {
      if (curves[next]?.followsSmoothly) continue;
      const [from, to] = [sourceAt(curves[first].from), sourceAt(curves[next - 1].to)];
      const fitted: Piece[] = [];
      for (; first < next; first++) yield* this.write(curves[first], fitted);
      if (fitted.length < to - from) for (const piece of fitted) pieces.push(piece);
      else for (let source = from; source < to; source++) pieces.push(originalPiece(run, source % run.cubics.length));
      yield;
    }
    return { pieces, curves: curves.map(({ curve, l2Error }) => exactCurve(curve, l2Error, this.frame)) };
  }

  private *write({ copy, deviation, from }: PlacedCurve, pieces: Piece[]): Steps<void> {
    const { track, frame } = this;
    const { cubics, distance } = yield* fewestCubics(copy, 1 - deviation.distance - copy.distance, this.workspace);
    const { x, y } = inNetwork(deviation, frame);
    const moved = { distance: (deviation.distance + distance) * frame.unit, x, y };
    const { source } = track.pieces[from % track.count];
    cubics.forEach((cubic, i) => {
      const startsOnVertex = i === 0 && (from > 0 || this.ends.start !== "free");
      pieces.push({ cubic: cubicInNetwork(cubic, frame), source, startsOnVertex, isOriginal: false, deviation: moved });
    });
  }
}

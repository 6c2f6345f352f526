/** Fits every run of a plan, from a work list. Where two runs meet without a corner, they agree on one direction. */
import { turnBetween } from "../../geometry/cubic";
import { anchorAt, type Heading, type Path, type Piece } from "../../path/path";
import type { Steps } from "../../steps";
import { cornerHeadings, headingBeside, smoothAngle } from "./headings";
import type { Plan } from "./plan";
import { searchRun } from "./search";
import { BumpGuard } from "./solver/bump-guard";
import { ChordScale } from "./solver/chord-scale";
import { StretchSolver } from "./solver/stretch-solver";
import type { Workspace } from "./solver/workspace";

/** A vertex at which one run ends and the next begins. */
interface Stop {
  /** Whether fits on the two sides must share a direction. */
  readonly isSmooth: boolean;
  arriving: Heading;
  leaving: Heading;
  /** Whether the piece on that side is known to stay as it is. */
  keepsBefore: boolean;
  keepsAfter: boolean;
}

/** The pieces of each run. A run whose first piece is in `untouched` is left as it is. */
export function* fitBetweenStops(
  path: Path,
  plan: Plan,
  untouched: ReadonlySet<Piece>,
  workspace: Workspace,
): Steps<Piece[][]> {
  const { track, corners, starts } = plan;
  const { pieces } = track;
  const count = starts.length;
  const endOfRun = (run: number): number => starts[run + 1] ?? track.count;
  const isFixed = (run: number): boolean => endOfRun(run) - starts[run] === 1 || untouched.has(pieces[starts[run]]);
  const results = starts.map((start, run) => pieces.slice(start, endOfRun(run)));
  const waiting = new Set(Array.from(starts.keys()).filter((run) => !isFixed(run)));
  if (waiting.size === 0) return results;

  // Most stops of a jagged path lie between runs that cannot change, and are never asked for.
  const stops = new Map<number, Stop>();
  const stopBefore = (run: number): Stop => {
    const vertex = starts[run] ?? (track.closed ? 0 : track.count);
    const stop = stops.get(vertex) ?? stopAt(path, plan, vertex);
    stops.set(vertex, stop);
    return stop;
  };

  // A piece that stays gives its direction to the run beside it, which is then fitted again. That happens at most
  // once on each side of a stop, so it ends.
  const steer = (run: number, heading: Heading, angle: number): Heading => {
    if (!isFixed(run) && Math.abs(turnBetween(angle, heading.angle)) > 1e-9) waiting.add(run);
    return { angle, slack: 0 };
  };
  const passOnDirections = (run: number): void => {
    const [first, last, result] = [stopBefore(run), stopBefore(run + 1), results[run]];
    if (first.isSmooth && !first.keepsAfter && result[0] === pieces[starts[run]]) {
      first.keepsAfter = true;
      if (!first.keepsBefore)
        first.arriving = steer((run || count) - 1, first.arriving, track.startAngles[starts[run]]);
    }
    if (last.isSmooth && !last.keepsBefore && result[result.length - 1] === pieces[endOfRun(run) - 1]) {
      last.keepsBefore = true;
      if (!last.keepsAfter) last.leaving = steer((run + 1) % count, last.leaving, track.endAngles[endOfRun(run) - 1]);
    }
  };
  for (let run = 0; run < count; run++) {
    if ((run & 63) === 63) yield;
    if (!isFixed(run) || (isFixed((run || count) - 1) && isFixed((run + 1) % count))) continue;
    if (workspace.isTiredAfter(16)) yield;
    passOnDirections(run);
  }

  const guard = yield* BumpGuard.of(track, (vertex) => corners.get(vertex % track.count) === "sure");
  const solver = new StretchSolver(track, yield* ChordScale.of(track), guard, workspace);
  for (const run of waiting) {
    waiting.delete(run);
    if (workspace.isTiredAfter(16)) yield;
    const [first, last, head, tail] = [stopBefore(run), stopBefore(run + 1), starts[run], endOfRun(run)];
    const from = first.keepsAfter ? head + 1 : head;
    const to = last.keepsBefore ? tail - 1 : tail;
    const start = first.keepsAfter ? headingBeside(track, corners, from, "leaving") : first.leaving;
    const end = last.keepsBefore ? headingBeside(track, corners, to, "arriving") : last.arriving;
    const fitted = yield* searchRun(solver, { from, to, start, end }, corners);
    results[run] = pieces.slice(head, from).concat(fitted, pieces.slice(to, tail));
    passOnDirections(run);
  }
  return results;
}

function stopAt(path: Path, { track, corners, levels }: Plan, vertex: number): Stop {
  const stop = (arriving: Heading, leaving = arriving): Stop => {
    return { isSmooth: arriving === leaving, arriving, leaving, keepsBefore: false, keepsAfter: false };
  };
  const anchor = vertex < track.count ? anchorAt(path, track.pieces[vertex]) : path.anchors.get(path.cubics.length);
  if (anchor === "direction") {
    const arriving = { angle: track.endAngles[track.pieceBefore(vertex)], slack: 0 };
    return stop(arriving, { angle: track.startAngles[vertex % track.count], slack: 0 });
  }
  if (!track.isEnd(vertex) && !corners.has(vertex)) {
    return stop({ angle: levels.get(vertex) ?? smoothAngle(track, vertex), slack: 0 });
  }
  const { arriving, leaving } = cornerHeadings(track, vertex);
  return stop(arriving, leaving);
}

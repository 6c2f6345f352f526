/**
 * The fewest cubics for one run, by a breadth-first search that keeps two candidates for each count of segments: the
 * farthest that ends on a vertex, and the farthest that ends anywhere. The first can always go on with the track's own
 * next piece, so the search ends within as many rounds as the run has pieces.
 */
import { startAngle } from "../../geometry/cubic";
import type { Corner } from "../../path/corners";
import type { Deviation, Heading, Piece } from "../../path/path";
import { intervalOf } from "../../path/track";
import type { Steps } from "../../steps";
import { chordOver } from "./chord";
import { cornerHeadings, headingBeside, keepsSlightBends } from "./headings";
import { jointOn } from "./solver/guess";
import { type Goal, land, type FitStart, reach, tipOf } from "./solver/reach";
import type { Attempt, StretchSolver } from "./solver/stretch-solver";
import { cubicOfJoints, type TrialJoint } from "./solver/trial-spline";

/** In chords (see ChordScale): how far a cubic usually goes, and the least that is worth trying first. */
const USUAL_STRIDE = 5;
const LEAST_STRIDE = 3;
/** In chords. A candidate that twice gains less than this is stuck before a place that it cannot pass. */
const CREEPING = 0.2;
/** To land is to end on a vertex. This many are tried, up to this share beyond a cubic's reach, which is inexact. */
const MOST_LANDINGS = 3;
const OVERSHOOT = 0.15;
/** Vertices tried for each cubic when backtracking: more, as failing costs every piece since the last landing. */
const RETREAT_VERTICES = 5;

interface Run {
  readonly from: number;
  readonly to: number;
  readonly start: Heading;
  readonly end: Heading;
}

/** The pieces chosen so far, last first. Candidates share their beginnings. */
interface PieceList {
  readonly piece: Piece;
  readonly before: PieceList | undefined;
}

interface Candidate extends FitStart {
  readonly list: PieceList | undefined;
}

/** A candidate that ends between vertices, with a last cubic that may still change. */
interface OpenCandidate extends Candidate {
  readonly parent: OpenCandidate | undefined;
  /** The bound of that last cubic. */
  readonly deviation: Deviation;
  /** How much farther it reached than the candidate it came from, in chords. */
  readonly stride: number;
}

/** Pieces that stay are the track's own objects. Yields how far along the track it is, from 0 to 1. */
export function* searchRun(solver: StretchSolver, run: Run, corners: ReadonlyMap<number, Corner>): Steps<Piece[]> {
  const own = solver.track.pieces.slice(run.from, run.to);
  if (own.length < 2) return own;
  solver.limit = 1 - own.reduce((most, piece) => Math.max(most, piece.deviation.distance), 0);
  const pieces: Piece[] = [];
  const last = yield* new Search(solver, run, corners).search();
  for (let list = last; list; list = list.before) pieces.push(list.piece);
  return pieces.length < own.length ? pieces.reverse() : own;
}

class Search {
  constructor(
    private readonly solver: StretchSolver,
    private readonly run: Run,
    private readonly corners: ReadonlyMap<number, Corner>,
  ) {}

  *search(): Steps<PieceList | undefined> {
    const { solver, run } = this;
    const goal = { vertex: run.to, heading: run.end };
    let onVertex = this.candidateAt(run.from, undefined, run.start);
    let open: OpenCandidate | undefined;
    for (;;) {
      let nextOnVertex = this.keepingUpTo(onVertex, tipOf(onVertex.joints) + 1);
      if (tipOf(nextOnVertex.joints) === run.to) return nextOnVertex.list;
      let nextOpen: OpenCandidate | undefined;
      const stride = Math.max(LEAST_STRIDE, open?.stride ?? USUAL_STRIDE);
      const isCompetitive: boolean = !open || this.hasCaughtUp(onVertex, open);
      const line = isCompetitive ? yield* this.lineTo(onVertex, goal) : undefined;
      if (line) return line;
      for (const given of [isCompetitive ? onVertex : undefined, open]) {
        if (!given) continue;
        let candidate: Candidate = given;
        let found: Attempt | undefined = yield* reach(solver, candidate, goal, stride);
        if (!found && open && given === open) {
          // A joint at the very edge of the tolerance may suit no other cubic than the one it was made for.
          candidate = this.settled(open);
          found = yield* reach(solver, candidate, goal, LEAST_STRIDE);
        }
        if (!found) continue;
        const reached = tipOf(found.joints);
        if (reached === run.to) return this.extended(candidate, found, candidate.joints.length);
        if (!nextOpen || reached > tipOf(nextOpen.joints)) {
          nextOpen = this.openCandidate(candidate, found, given === open ? open : undefined);
        }
        nextOnVertex = (yield* this.landing(candidate, found, tipOf(nextOnVertex.joints))) ?? nextOnVertex;
      }
      if (open && !isCompetitive && (!nextOpen || (open.stride < CREEPING && nextOpen.stride < CREEPING))) {
        // No smooth curve gets past this place, so the track's own pieces have to.
        const past = Math.min(run.to, Math.floor(tipOf(open.joints)) + 1);
        nextOnVertex = this.keepingUpTo((yield* this.retreat(open, tipOf(nextOnVertex.joints))) ?? nextOnVertex, past);
        if (tipOf(nextOnVertex.joints) === run.to) return nextOnVertex.list;
        nextOpen = undefined;
      }
      onVertex = nextOnVertex;
      open = nextOpen;
      yield tipOf((open ?? onVertex).joints) / solver.track.count;
    }
  }

  /** A candidate that has not got halfway along the open candidate's last cubic will not overtake it. */
  private hasCaughtUp(onVertex: Candidate, open: OpenCandidate): boolean {
    const { chords } = this.solver;
    const halfway = (chords.at(open.joints[0].position) + chords.at(tipOf(open.joints))) / 2;
    return chords.at(tipOf(onVertex.joints)) > halfway;
  }

  /** Tries to end on one of the last faint corners within reach or, if that was less than a piece, on any vertex. */
  private *landing(candidate: Candidate, near: Attempt, beyond: number): Steps<Candidate | undefined> {
    const { track } = this.solver;
    const from = tipOf(candidate.joints);
    const to = tipOf(near.joints);
    const hoped = (1 + OVERSHOOT) * track.arcLengthAt(to) - OVERSHOOT * track.arcLengthAt(from);
    const farthest = Math.min(this.run.to - 1, intervalOf(track.arcLengths, hoped));
    const nearest = Math.max(beyond, from);
    for (let vertex = farthest, tries = 0; vertex > nearest && tries < MOST_LANDINGS; vertex--) {
      if (to - from >= 1 && !this.corners.has(vertex)) continue;
      tries++;
      const landed = yield* this.landedOn(candidate, vertex, near);
      if (landed) return landed;
    }
    return undefined;
  }

  /** Goes back along a candidate that is stuck, to the last place from which it can end on a vertex. */
  private *retreat(stuck: OpenCandidate, beyond: number): Steps<Candidate | undefined> {
    for (
      let candidate: OpenCandidate | undefined = stuck;
      candidate && tipOf(candidate.joints) > beyond;
      candidate = candidate.parent
    ) {
      const last = Math.min(this.run.to - 1, Math.floor(tipOf(candidate.joints)) + 1);
      const first = Math.max(beyond, candidate.joints[0].position, last - RETREAT_VERTICES);
      // The parent's landing takes one cubic less, so a candidate that gained next to nothing is not worth landing.
      for (let vertex = last; vertex > first && (candidate.stride >= CREEPING || !candidate.parent); vertex--) {
        const landed = yield* this.landedOn(candidate, vertex);
        if (landed) return landed;
      }
    }
    return undefined;
  }

  private *landedOn(candidate: Candidate, vertex: number, near?: Attempt): Steps<Candidate | undefined> {
    const { track } = this.solver;
    const smooth = { angle: track.startAngles[vertex], slack: 0 };
    const corner = this.corners.has(vertex) ? cornerHeadings(track, vertex) : undefined;
    const goal = { vertex, heading: corner?.arriving ?? smooth };
    let list = candidate.joints.length === 1 ? yield* this.lineTo(candidate, goal) : undefined;
    if (!list) {
      const attempt = yield* land(this.solver, candidate, goal, near);
      list = attempt.deviations && this.extended(candidate, attempt, candidate.joints.length);
    }
    return list && this.candidateAt(vertex, list, corner?.leaving ?? smooth);
  }

  /** A line takes whatever direction it has, so it needs a corner or a free end on both sides. */
  private *lineTo(candidate: Candidate, goal: Goal): Steps<PieceList | undefined> {
    if (candidate.heading.slack === 0 || goal.heading.slack === 0) return undefined;
    const [{ track, limit }, from] = [this.solver, tipOf(candidate.joints)];
    const piece = yield* chordOver(track, from, goal.vertex, limit);
    if (!piece || !keepsSlightBends(track, from, goal.vertex, startAngle(piece.cubic))) return undefined;
    return { piece: { ...piece, deviation: this.withTidying(piece.deviation) }, before: candidate.list };
  }

  private candidateAt(vertex: number, list: PieceList | undefined, heading: Heading): Candidate {
    return { list, heading, joints: [jointOn(this.solver.track, vertex, heading.angle, 0)] };
  }

  private keepingUpTo(candidate: Candidate, vertex: number): Candidate {
    const { track } = this.solver;
    if (vertex <= tipOf(candidate.joints)) return candidate;
    let { list } = candidate;
    for (let i = tipOf(candidate.joints); i < vertex; i++) list = { piece: track.pieces[i], before: list };
    return this.candidateAt(vertex, list, headingBeside(track, this.corners, vertex, "leaving"));
  }

  private openCandidate(candidate: Candidate, attempt: Attempt, parent: OpenCandidate | undefined): OpenCandidate {
    const { chords } = this.solver;
    const settled = attempt.joints.length - 2;
    const joints = attempt.joints.slice(settled);
    const heading = settled > 0 ? { angle: joints[0].angle, slack: 0 } : candidate.heading;
    const stride = chords.at(tipOf(joints)) - chords.at(tipOf(candidate.joints));
    const deviation = (attempt.deviations ?? [])[settled];
    return { list: this.extended(candidate, attempt, settled), heading, joints, parent, deviation, stride };
  }

  /** The candidate with its last cubic fixed as it is. */
  private settled({ joints: [from, to], deviation, list }: OpenCandidate): Candidate {
    const piece = this.pieceBetween(from, to, deviation);
    return { list: { piece, before: list }, heading: { angle: to.angle, slack: 0 }, joints: [to] };
  }

  /** The candidate's list with the first `count` cubics of a successful attempt. */
  private extended(candidate: Candidate, { joints, deviations = [] }: Attempt, count: number): PieceList | undefined {
    let { list } = candidate;
    for (let k = 0; k < count; k++)
      list = { piece: this.pieceBetween(joints[k], joints[k + 1], deviations[k]), before: list };
    return list;
  }

  private pieceBetween(a: TrialJoint, b: TrialJoint, deviation: Deviation): Piece {
    const own = this.solver.track.pieces[Math.floor(a.position)];
    const startsOnVertex =
      own.startsOnVertex && Number.isInteger(a.position) && a.x === own.cubic[0] && a.y === own.cubic[1];
    const [cubic, { source }] = [cubicOfJoints(a, b), own];
    return { cubic, source, startsOnVertex, isOriginal: false, deviation: this.withTidying(deviation) };
  }

  private withTidying({ distance, x, y }: Deviation): Deviation {
    return { distance: Math.min(1, distance + 1 - this.solver.limit), x, y };
  }
}

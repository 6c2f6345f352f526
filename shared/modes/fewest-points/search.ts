/**
 * The fewest cubics for one run, by a breadth-first search that keeps two routes for each count of segments: the
 * farthest that ends on a vertex, and the farthest that ends anywhere. The first can always go on with the track's
 * own next piece, so the search ends within as many rounds as the run has pieces.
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
import { cubicBetween, type TrialJoint } from "./solver/trial-spline";

/** The effort that a cubic usually covers, and the least that is worth trying first. */
const USUAL_STRIDE = 5;
const LEAST_STRIDE = 3;
/** A route that twice gains less effort than this is creeping up on a place that it cannot pass. */
const CREEPING = 0.2;
/** A cubic is tried to this many vertices, and to those this share beyond its reach, which is known only roughly. */
const MOST_LANDINGS = 3;
const OVERSHOOT = 0.15;
/** Failing to land costs every piece since the last landing, so a retreat tries more vertices. */
const RETREAT_VERTICES = 5;

interface Run {
  readonly from: number;
  readonly to: number;
  readonly start: Heading;
  readonly end: Heading;
}

/** The pieces chosen so far, last first. Routes share their beginnings. */
interface Trail {
  readonly piece: Piece;
  readonly before: Trail | undefined;
}

interface Route extends FitStart {
  readonly trail: Trail | undefined;
}

/** A route that ends between vertices, with a last cubic that may still change. */
interface OpenRoute extends Route {
  readonly parent: OpenRoute | undefined;
  /** The bound of that last cubic. */
  readonly deviation: Deviation;
  /** How much farther it reached than the route it came from, in effort. */
  readonly stride: number;
}

/** Pieces that stay are the track's own objects. Yields how far along the track it is, from 0 to 1. */
export function* searchRun(solver: StretchSolver, run: Run, corners: ReadonlyMap<number, Corner>): Steps<Piece[]> {
  const own = solver.track.pieces.slice(run.from, run.to);
  if (own.length < 2) return own;
  solver.limit = 1 - own.reduce((most, piece) => Math.max(most, piece.deviation.distance), 0);
  const pieces: Piece[] = [];
  const last = yield* new Search(solver, run, corners).trail();
  for (let trail = last; trail; trail = trail.before) pieces.push(trail.piece);
  return pieces.length < own.length ? pieces.reverse() : own;
}

class Search {
  constructor(
    private readonly solver: StretchSolver,
    private readonly run: Run,
    private readonly corners: ReadonlyMap<number, Corner>,
  ) {}

  *trail(): Steps<Trail | undefined> {
    const { solver, run } = this;
    const goal = { vertex: run.to, heading: run.end };
    let onVertex = this.routeAt(run.from, undefined, run.start);
    let open: OpenRoute | undefined;
    for (;;) {
      let nextOnVertex = this.keepingUpTo(onVertex, tipOf(onVertex.joints) + 1);
      if (tipOf(nextOnVertex.joints) === run.to) return nextOnVertex.trail;
      let nextOpen: OpenRoute | undefined;
      const stride = Math.max(LEAST_STRIDE, open?.stride ?? USUAL_STRIDE);
      const isInTheRace: boolean = !open || this.hasCaughtUp(onVertex, open);
      const line = isInTheRace ? yield* this.lineTo(onVertex, goal) : undefined;
      if (line) return line;
      for (const given of [isInTheRace ? onVertex : undefined, open]) {
        if (!given) continue;
        let route: Route = given;
        let found: Attempt | undefined = yield* reach(solver, route, goal, stride);
        if (!found && open && given === open) {
          // A joint at the very edge of the tolerance may suit no other cubic than the one it was made for.
          route = this.settled(open);
          found = yield* reach(solver, route, goal, LEAST_STRIDE);
        }
        if (!found) continue;
        const reached = tipOf(found.joints);
        if (reached === run.to) return this.extended(route, found, route.joints.length);
        if (!nextOpen || reached > tipOf(nextOpen.joints)) {
          nextOpen = this.openRoute(route, found, given === open ? open : undefined);
        }
        nextOnVertex = (yield* this.landing(route, found, tipOf(nextOnVertex.joints))) ?? nextOnVertex;
      }
      if (open && !isInTheRace && (!nextOpen || (open.stride < CREEPING && nextOpen.stride < CREEPING))) {
        // No smooth curve gets past this place, so the track's own pieces have to.
        const past = Math.min(run.to, Math.floor(tipOf(open.joints)) + 1);
        nextOnVertex = this.keepingUpTo((yield* this.retreat(open, tipOf(nextOnVertex.joints))) ?? nextOnVertex, past);
        if (tipOf(nextOnVertex.joints) === run.to) return nextOnVertex.trail;
        nextOpen = undefined;
      }
      onVertex = nextOnVertex;
      open = nextOpen;
      yield tipOf((open ?? onVertex).joints) / solver.track.count;
    }
  }

  /** A route that has not got halfway along the open route's last cubic will not overtake it. */
  private hasCaughtUp(onVertex: Route, open: OpenRoute): boolean {
    const { effort } = this.solver;
    const halfway = (effort.at(open.joints[0].position) + effort.at(tipOf(open.joints))) / 2;
    return effort.at(tipOf(onVertex.joints)) > halfway;
  }

  /** Tries to end on one of the last faint corners within reach or, if that was less than a piece, on any vertex. */
  private *landing(route: Route, near: Attempt, beyond: number): Steps<Route | undefined> {
    const { track } = this.solver;
    const from = tipOf(route.joints);
    const to = tipOf(near.joints);
    const hoped = (1 + OVERSHOOT) * track.arcLengthAt(to) - OVERSHOOT * track.arcLengthAt(from);
    const farthest = Math.min(this.run.to - 1, intervalOf(track.arcLengths, hoped));
    const nearest = Math.max(beyond, from);
    for (let vertex = farthest, tries = 0; vertex > nearest && tries < MOST_LANDINGS; vertex--) {
      if (to - from >= 1 && !this.corners.has(vertex)) continue;
      tries++;
      const landed = yield* this.landedOn(route, vertex, near);
      if (landed) return landed;
    }
    return undefined;
  }

  /** Goes back along a route that is stuck, to the last place from which it can end on a vertex. */
  private *retreat(stuck: OpenRoute, beyond: number): Steps<Route | undefined> {
    for (let route: OpenRoute | undefined = stuck; route && tipOf(route.joints) > beyond; route = route.parent) {
      const last = Math.min(this.run.to - 1, Math.floor(tipOf(route.joints)) + 1);
      const first = Math.max(beyond, route.joints[0].position, last - RETREAT_VERTICES);
      // The parent's landing takes one cubic less, so a route that gained next to nothing is not worth landing.
      for (let vertex = last; vertex > first && (route.stride >= CREEPING || !route.parent); vertex--) {
        const landed = yield* this.landedOn(route, vertex);
        if (landed) return landed;
      }
    }
    return undefined;
  }

  private *landedOn(route: Route, vertex: number, near?: Attempt): Steps<Route | undefined> {
    const { track } = this.solver;
    const smooth = { angle: track.startAngles[vertex], slack: 0 };
    const corner = this.corners.has(vertex) ? cornerHeadings(track, vertex) : undefined;
    const goal = { vertex, heading: corner?.arriving ?? smooth };
    let trail = route.joints.length === 1 ? yield* this.lineTo(route, goal) : undefined;
    if (!trail) {
      const attempt = yield* land(this.solver, route, goal, near);
      trail = attempt.deviations && this.extended(route, attempt, route.joints.length);
    }
    return trail && this.routeAt(vertex, trail, corner?.leaving ?? smooth);
  }

  /** A line takes whatever direction it has, so it needs a corner or a free end on both sides. */
  private *lineTo(route: Route, goal: Goal): Steps<Trail | undefined> {
    if (route.heading.slack === 0 || goal.heading.slack === 0) return undefined;
    const [{ track, limit }, from] = [this.solver, tipOf(route.joints)];
    const piece = yield* chordOver(track, from, goal.vertex, limit);
    if (!piece || !keepsSlightBends(track, from, goal.vertex, startAngle(piece.cubic))) return undefined;
    return { piece: { ...piece, deviation: this.withTidying(piece.deviation) }, before: route.trail };
  }

  private routeAt(vertex: number, trail: Trail | undefined, heading: Heading): Route {
    return { trail, heading, joints: [jointOn(this.solver.track, vertex, heading.angle, 0)] };
  }

  private keepingUpTo(route: Route, vertex: number): Route {
    const { track } = this.solver;
    if (vertex <= tipOf(route.joints)) return route;
    let { trail } = route;
    for (let i = tipOf(route.joints); i < vertex; i++) trail = { piece: track.pieces[i], before: trail };
    return this.routeAt(vertex, trail, headingBeside(track, this.corners, vertex, "leaving"));
  }

  private openRoute(route: Route, attempt: Attempt, parent: OpenRoute | undefined): OpenRoute {
    const { effort } = this.solver;
    const settled = attempt.joints.length - 2;
    const joints = attempt.joints.slice(settled);
    const heading = settled > 0 ? { angle: joints[0].angle, slack: 0 } : route.heading;
    const stride = effort.at(tipOf(joints)) - effort.at(tipOf(route.joints));
    const deviation = (attempt.deviations ?? [])[settled];
    return { trail: this.extended(route, attempt, settled), heading, joints, parent, deviation, stride };
  }

  /** The route with its last cubic fixed as it is. */
  private settled({ joints: [from, to], deviation, trail }: OpenRoute): Route {
    const piece = this.pieceBetween(from, to, deviation);
    return { trail: { piece, before: trail }, heading: { angle: to.angle, slack: 0 }, joints: [to] };
  }

  /** The route's trail with the first `count` cubics of a successful attempt. */
  private extended(route: Route, { joints, deviations = [] }: Attempt, count: number): Trail | undefined {
    let { trail } = route;
    for (let k = 0; k < count; k++)
      trail = { piece: this.pieceBetween(joints[k], joints[k + 1], deviations[k]), before: trail };
    return trail;
  }

  private pieceBetween(a: TrialJoint, b: TrialJoint, deviation: Deviation): Piece {
    const own = this.solver.track.pieces[Math.floor(a.position)];
    const startsOnVertex =
      own.startsOnVertex && Number.isInteger(a.position) && a.x === own.cubic[0] && a.y === own.cubic[1];
    const { source } = own;
    return {
      cubic: cubicBetween(a, b),
      source,
      startsOnVertex,
      isOriginal: false,
      deviation: this.withTidying(deviation),
    };
  }

  private withTidying({ distance, x, y }: Deviation): Deviation {
    return { distance: Math.min(1, distance + 1 - this.solver.limit), x, y };
  }
}

/**
 * The fewest cubics for one run, by a breadth-first search that keeps two routes for each count of segments: the
 * farthest that ends on a vertex, and the farthest that ends anywhere. The first can always go on with the track's
 * own next piece, so the search ends within as many rounds as the run has pieces.
 */
import type { Steps } from "../steps";
import { type Corner, cornerHeadings } from "./corners";
import type { Attempt, Fitter } from "./fitter";
import type { Deviation, Heading, Piece } from "./path";
import { type Goal, jointOn, land, type Origin, reach, tipOf } from "./reach";
import { cubicBetween, type Joint } from "./spline";
import { chordOver } from "./straight-edges";
import { S, T } from "./tune";

export interface Run {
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

interface Route extends Origin {
  readonly trail: Trail | undefined;
}

interface VertexRoute extends Route {
  readonly vertex: number;
}

interface OpenRoute extends Route {
  readonly parent: OpenRoute | undefined;
  /** How much farther it reached than its parent. */
  readonly stride: number;
}

/** Pieces that stay are the track's own objects. Yields how far along the track it is, from 0 to 1. */
export function* fitRun(fitter: Fitter, run: Run, corners: ReadonlyMap<number, Corner>): Steps<Piece[]> {
  const own = fitter.track.pieces.slice(run.from, run.to);
  if (own.length < 2) return own;
  const pieces: Piece[] = [];
  for (let trail = yield* new Search(fitter, run, corners).trail(); trail; trail = trail.before)
    pieces.push(trail.piece);
  return pieces.length < own.length ? pieces.reverse() : own;
}

class Search {
  constructor(
    private readonly fitter: Fitter,
    private readonly run: Run,
    private readonly corners: ReadonlyMap<number, Corner>,
  ) {}

  *trail(): Steps<Trail | undefined> {
    const { fitter, run } = this;
    const { track } = fitter;
    const goal = { vertex: run.to, heading: run.end };
    let onVertex = this.routeAt(run.from, undefined, run.start);
    let open: OpenRoute | undefined;
    let stride = T.firstGuess;
    for (;;) {
      let nextOnVertex = this.keepingUpTo(onVertex, onVertex.vertex + 1);
      if (nextOnVertex.vertex === run.to) return nextOnVertex.trail;
      let nextOpen: OpenRoute | undefined;
      const isInTheRace = !open || onVertex.vertex > open.joints[0].position;
      for (const route of [isInTheRace ? onVertex : undefined, open]) {
        if (!route) continue;
        const line = route === onVertex ? yield* this.lineTo(onVertex, goal) : undefined;
        if (line) return line;
        const tip = tipOf(route.joints);
        const least = route === onVertex ? 1.5 * track.lengthOf(tip) : 0;
        const found = yield* reach(fitter, route, goal, Math.max(stride, least));
        if (found?.isAtGoal) return this.extended(route, found.attempt, route.joints.length);
        if (!found) continue;
        const reached = tipOf(found.attempt.joints);
        if (!nextOpen || reached > tipOf(nextOpen.joints)) {
          nextOpen = this.openRoute(route, found.attempt, route === open ? open : undefined);
        }
        const beyond = Math.max(nextOnVertex.vertex, Math.floor(tip));
        nextOnVertex = (yield* this.landing(route, found.attempt, beyond, reached - tip < 1)) ?? nextOnVertex;
      }
      if (open && !nextOpen && !isInTheRace) {
        S.stuck++;
        // No smooth curve gets past this place, so the track's own pieces have to.
        const past = Math.min(run.to, Math.floor(tipOf(open.joints)) + 1);
        nextOnVertex = this.keepingUpTo((yield* this.retreat(open, nextOnVertex.vertex)) ?? nextOnVertex, past);
        if (nextOnVertex.vertex === run.to) return nextOnVertex.trail;
      }
      [onVertex, open] = [nextOnVertex, nextOpen];
      stride = open ? T.advance * open.stride : stride;
      yield (open ? tipOf(open.joints) : onVertex.vertex) / track.count;
    }
  }

  /** Tries to end on one of the last faint corners within reach or, if `anyVertex`, on one of the last vertices. */
  private *landing(route: Route, near: Attempt, beyond: number, anyVertex: boolean): Steps<VertexRoute | undefined> {
    const { fitter } = this;
    const { track } = fitter;
    const reached = track.stationAt(tipOf(near.joints));
    const farthest = track.positionAt(reached + T.over * (reached - track.stationAt(tipOf(route.joints))));
    let tries = 0;
    for (
      let vertex = Math.min(this.run.to - 1, Math.floor(farthest));
      vertex > beyond && tries < T.landings;
      vertex--
    ) {
      if (!anyVertex && !this.corners.has(vertex)) continue;
      tries++;
      const landed = yield* this.landedOn(route, vertex, near);
      if (landed) return landed;
    }
    return undefined;
  }

  /** Goes back along a route that is stuck, to the last place from which it can end on a vertex. */
  private *retreat(stuck: OpenRoute, beyond: number): Steps<VertexRoute | undefined> {
    for (let route: OpenRoute | undefined = stuck; route; route = route.parent) {
      const vertex = Math.min(this.run.to - 1, Math.floor(tipOf(route.joints)));
      if (vertex <= beyond) break;
      const landed = vertex > route.joints[0].position ? yield* this.landedOn(route, vertex) : undefined;
      if (landed) return landed;
    }
    return undefined;
  }

  private *landedOn(route: Route, vertex: number, near?: Attempt): Steps<VertexRoute | undefined> {
    const { track } = this.fitter;
    const smooth = { angle: track.startAngles[vertex], slack: 0 };
    const corner = this.corners.has(vertex) ? cornerHeadings(track, vertex) : undefined;
    const goal = { vertex, heading: corner?.arriving ?? smooth };
    let trail = route.joints.length === 1 ? yield* this.lineTo(route, goal) : undefined;
    if (!trail) {
      const attempt = yield* land(this.fitter, route, goal, near);
      trail = attempt.deviations && this.extended(route, attempt, route.joints.length);
    }
    return trail && this.routeAt(vertex, trail, corner?.leaving ?? smooth);
  }

  private *lineTo(route: Route, goal: Goal): Steps<Trail | undefined> {
    if (route.heading.slack === 0 || goal.heading.slack === 0) return undefined;
    const piece = yield* chordOver(this.fitter.track, tipOf(route.joints), goal.vertex, this.fitter.limit);
    return piece && { piece, before: route.trail };
  }

  private routeAt(vertex: number, trail: Trail | undefined, heading: Heading): VertexRoute {
    return { vertex, trail, heading, joints: [jointOn(this.fitter.track, vertex, heading.angle, 0)] };
  }

  private keepingUpTo(route: VertexRoute, vertex: number): VertexRoute {
    const { track } = this.fitter;
    if (vertex <= route.vertex) return route;
    let { trail } = route;
    for (let i = route.vertex; i < vertex; i++) trail = { piece: track.pieces[i], before: trail };
    const smooth = { angle: track.endAngles[vertex - 1], slack: 0 };
    return this.routeAt(vertex, trail, this.corners.has(vertex) ? cornerHeadings(track, vertex).leaving : smooth);
  }

  /** The route after an attempt. All its cubics but the last are settled. */
  private openRoute(route: Route, attempt: Attempt, parent: OpenRoute | undefined): OpenRoute {
    const { track } = this.fitter;
    const joints = attempt.joints.slice(-2);
    const settled = attempt.joints.length - 2;
    const heading = settled > 0 ? { angle: joints[0].angle, slack: 0 } : route.heading;
    const stride = track.stationAt(tipOf(joints)) - track.stationAt(tipOf(route.joints));
    return { joints, heading, parent, stride, trail: this.extended(route, attempt, settled) };
  }

  /** The route's trail with the first `count` cubics of a successful attempt. */
  private extended(route: Route, { joints, deviations = [] }: Attempt, count: number): Trail | undefined {
    let { trail } = route;
    for (let k = 0; k < count; k++)
      trail = { piece: this.pieceBetween(joints[k], joints[k + 1], deviations[k]), before: trail };
    return trail;
  }

  private pieceBetween(a: Joint, b: Joint, deviation: Deviation): Piece {
    const { source, startsOnVertex, cubic } = this.fitter.track.pieces[Math.floor(a.position)];
    const isOnVertex = startsOnVertex && a.x === cubic[0] && a.y === cubic[1];
    return { cubic: cubicBetween(a, b), source, startsOnVertex: isOnVertex, isOriginal: false, deviation };
  }
}

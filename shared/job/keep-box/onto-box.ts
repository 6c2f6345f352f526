/** Puts the outermost points of a merged network on the sides of a box, each with its handles. No other point moves. */
import { type Bounds, norm } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";
import { type Transform, transformPoint, withoutShift } from "../../geometry/transform";
import { networkBounds } from "../../graph/bounds";
import { cubicFrom, Graph, turnThrough, vertexAt } from "../../graph/graph";
import { VISIBLE_TURN } from "../../path/path";
import { isTimeToYield, type Steps } from "../../steps";
import type { JobNetwork } from "../protocol/types";
import { farthestPeak, isSameBox, peakOf, type Side, sidesOf, slackOf } from "./box-sides";
import { withoutBulges } from "./bulges";
import type { Held } from "./held-points";
import { splitSegment } from "./split-segment";

/** How far each vertex is to move out across a side, by its index. */
type Shifts = Map<number, number>;

class Rim {
  /** For each segment, the most that it has moved along each axis. */
  private readonly moves: Vector[];

  constructor(
    public network: JobNetwork,
    private readonly slack: number,
    private readonly held: Held,
  ) {
    this.moves = network.segments.map(() => ({ x: 0, y: 0 }));
  }

  /** A curve that bulges out moves in as a whole, or gets a point at its peak if one of its ends is held. */
  *drawIn(side: Side): Steps<void> {
    const shifts: Shifts = new Map();
    const bringIn = (vertex: number, by: number): void => {
      if (by > this.slack && this.isFree(vertex)) shifts.set(vertex, Math.min(shifts.get(vertex) ?? 0, -by));
    };
    for (let segment = 0, count = this.network.segments.length; segment < count; segment++) {
      if (isTimeToYield(4 * segment + 3)) yield;
      const { start, end } = this.network.segments[segment];
      for (const vertex of [start, end]) bringIn(vertex, side.beyond(this.network.vertices[vertex][side.axis]));
      const { t, beyond } = peakOf(cubicFrom(this.network, 2 * segment), side);
      if (beyond <= this.slack) continue;
      if (this.isFree(start) && this.isFree(end)) {
        for (const vertex of [start, end]) bringIn(vertex, beyond);
        continue;
      }
      bringIn(yield* this.split(segment, t), beyond);
      for (const outer of [2 * segment, 2 * this.network.segments.length - 1]) {
        const handle = cubicFrom(this.network, outer)[side.axis === "x" ? 2 : 3];
        bringIn(vertexAt(this.network, outer), side.beyond(handle));
      }
    }
    yield* this.shift(side, shifts);
  }

  /** All the outermost points move out together, so that a level edge stays level. */
  *reach(side: Side): Steps<void> {
    const { minX, minY, maxX, maxY } = yield* networkBounds(this.network);
    const gap = -Math.max(...(side.axis === "x" ? [minX, maxX] : [minY, maxY]).map(side.beyond));
    if (gap <= this.slack) return;
    const outermost = new Set<number>();
    for (let end = 0; end < 2 * this.network.segments.length; end++) {
      const vertex = vertexAt(this.network, end);
      if (side.beyond(this.network.vertices[vertex][side.axis]) >= -gap - this.slack) outermost.add(vertex);
      if (isTimeToYield(end)) yield;
    }
    if (outermost.size === 0) {
      const { segment, t } = yield* farthestPeak(this.network, side);
      outermost.add(yield* this.split(segment, t));
    }
    const vertices = [...outermost];
    if (vertices.every((vertex) => this.isFree(vertex))) {
      yield* this.shift(side, new Map(vertices.map((vertex) => [vertex, gap])));
    }
  }

  farthestMove(toCanvas: Transform): number {
    const lengthOf = (move: Vector): number => {
      const { x, y } = transformPoint(withoutShift(toCanvas), move);
      return norm(x, y);
    };
    const moved = this.moves.filter(({ x, y }) => x + y > 0);
    return moved.reduce((most, { x, y }) => Math.max(most, lengthOf({ x, y }), lengthOf({ x, y: -y })), 0);
  }

  private isFree(vertex: number): boolean {
    return !this.held.keepsPlace(this.network.vertices[vertex]);
  }

  /** Returns the new vertex. */
  private *split(segment: number, t: number): Steps<number> {
    this.network = yield* splitSegment(this.network, segment, t);
    this.moves.push(this.moves[segment]);
    return this.network.vertices.length - 1;
  }

  /** Each point of a curve moves by a blend of the shifts of its two ends. */
  private *shift({ axis, beyond }: Side, shifts: Shifts): Steps<void> {
    const outward = Math.sign(beyond(1) - beyond(0));
    const vertices = this.network.vertices.slice();
    for (const [index, by] of shifts)
      vertices[index] = { ...vertices[index], [axis]: vertices[index][axis] + outward * by };
    this.network = { ...this.network, vertices };
    for (const [index, { start, end }] of this.network.segments.entries()) {
      const most = Math.max(Math.abs(shifts.get(start) ?? 0), Math.abs(shifts.get(end) ?? 0));
      if (most > 0) this.moves[index] = { ...this.moves[index], [axis]: this.moves[index][axis] + most };
      if (isTimeToYield(index)) yield;
    }
  }
}

/** A straight segment has no handle to keep its direction when one of its ends moves. */
function* hasNewKink(before: JobNetwork, after: JobNetwork): Steps<boolean> {
  const graphs = [yield* Graph.of(before), yield* Graph.of(after)];
  for (let vertex = 0; vertex < before.vertices.length; vertex++) {
    if (isTimeToYield(4 * vertex + 3)) yield;
    if (graphs[0].valences[vertex] !== 2) continue;
    const [was, is] = graphs.map((graph) => {
      const [arriving, leaving] = graph.endsAt(vertex);
      return turnThrough(graph.network, arriving, leaving);
    });
    if (was < VISIBLE_TURN && is >= VISIBLE_TURN) return true;
  }
  return false;
}

/** Null if a held point or a smooth joint is in the way. `moved` bounds the change on the canvas. */
export function* ontoBox(
  merged: JobNetwork,
  box: Bounds,
  toCanvas: Transform,
  held: Held,
): Steps<{ network: JobNetwork; moved: number } | null> {
  const rim = new Rim(merged, slackOf(box) / 2, held);
  for (const side of sidesOf(box)) yield* rim.drawIn(side);
  // What still bulges does so from the handle of a held point.
  const { network, moved } = yield* withoutBulges(rim.network, box, toCanvas, held.keepsDirection);
  rim.network = network;
  for (const side of sidesOf(box)) yield* rim.reach(side);
  if (!isSameBox(box, yield* networkBounds(rim.network)) || (yield* hasNewKink(merged, rim.network))) return null;
  return { network: rim.network, moved: rim.farthestMove(toCanvas) + moved };
}

/** Draws curves that bulge out of a box back into it by their handles. No point moves, and smooth points stay smooth. */
import { type Bounds, curveShift, norm } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";
import { type Transform, transformPoint, withoutShift } from "../../geometry/transform";
import { cubicFrom, Graph, isBackward, segmentOf, turnThrough, vertexAt } from "../../graph/graph";
import { NO_TANGENT } from "../../graph/transform-network";
import type { VectorSegment, VectorVertex } from "../../graph/types";
import { VISIBLE_TURN } from "../../path/path";
import { isTimeToYield, type Steps } from "../../steps";
import type { JobNetwork } from "../protocol/types";
import { liesOn, peakOf, type Side, sidesOf, slackOf } from "./box-sides";

/** Halving this often finds a handle's share to well below float32. */
const HANDLE_BISECTIONS = 30;
/** Turning a handle also turns its partner, whose curve may then bulge. That is rare, and dies out at once. */
const MOST_BULGE_ROUNDS = 3;

function handleAt(segments: readonly VectorSegment[], end: number): Vector {
  return segments[segmentOf(end)][isBackward(end) ? "tangentEnd" : "tangentStart"] ?? NO_TANGENT;
}

function setHandle(segments: VectorSegment[], end: number, handle: Vector): void {
  segments[segmentOf(end)] = { ...segments[segmentOf(end)], [isBackward(end) ? "tangentEnd" : "tangentStart"]: handle };
}

class Handles {
  readonly network: JobNetwork & { readonly segments: VectorSegment[] };

  constructor(
    private readonly graph: Graph,
    private readonly box: Bounds,
    private readonly keepsDirection: (vertex: VectorVertex) => boolean,
  ) {
    this.network = { ...graph.network, segments: graph.network.segments.slice() };
  }

  bulges(segment: number, side: Side, slack = slackOf(this.box) / 2): boolean {
    return peakOf(cubicFrom(this.network, 2 * segment), side).beyond > slack;
  }

  /** A handle on the side itself must lie along it. The others give way as little as will do. */
  drawIn(segment: number, side: Side): void {
    const outside = [2 * segment, 2 * segment + 1].filter(
      (end) => side.beyond(this.vertexAt(end)[side.axis] + handleAt(this.network.segments, end)[side.axis]) > 0,
    );
    const inner = outside.filter((end) => !liesOn(side, this.vertexAt(end), this.box));
    for (const end of outside) if (!inner.includes(end)) this.scaler(end, side)(0);
    if (!this.bulges(segment, side)) return;
    const scalers = inner.map((end) => this.scaler(end, side));
    let [fits, bulges] = [0, 1];
    for (let step = 0; step < HANDLE_BISECTIONS; step++) {
      const share = (fits + bulges) / 2;
      for (const scale of scalers) scale(share);
      if (this.bulges(segment, side, 0)) bulges = share;
      else fits = share;
    }
    for (const scale of scalers) scale(fits);
  }

  private vertexAt(end: number): VectorVertex {
    return this.network.vertices[vertexAt(this.network, end)];
  }

  /** Scales a handle across the side, with its partner at a smooth point, or as a whole where it may not turn. */
  private scaler(end: number, { axis }: Side): (share: number) => void {
    const { network, graph } = this;
    const partner = graph.partnerOf(end);
    const isSmooth = partner >= 0 && turnThrough(network, partner, end) < VISIBLE_TURN;
    const { x, y } = isSmooth ? handleAt(network.segments, partner) : { x: 1, y: 1 };
    const isJunction = graph.valences[vertexAt(network, end)] > 2;
    const mayTurn = !isJunction && (x !== 0 || y !== 0) && !this.keepsDirection(this.vertexAt(end));
    const ends = mayTurn && isSmooth ? [end, partner] : [end];
    const handles = ends.map((at) => handleAt(network.segments, at));
    return (share) =>
      handles.forEach((handle, i) => {
        const scaled = mayTurn
          ? { ...handle, [axis]: share * handle[axis] }
          : { x: share * handle.x, y: share * handle.y };
        setHandle(network.segments, ends[i], scaled);
      });
  }
}

/** `moved` bounds how far this moves the path on the canvas. */
export function* withoutBulges(
  merged: JobNetwork,
  box: Bounds,
  toCanvas: Transform,
  keepsDirection: (vertex: VectorVertex) => boolean,
): Steps<{ network: JobNetwork; moved: number }> {
  const handles = new Handles(yield* Graph.of(merged), box, keepsDirection);
  const { network } = handles;
  const sides = sidesOf(box);
  for (let round = 0, isClean = false; round < MOST_BULGE_ROUNDS && !isClean; round++) {
    isClean = true;
    for (let segment = 0; segment < network.segments.length; segment++) {
      for (const side of sides) {
        if (!handles.bulges(segment, side)) continue;
        handles.drawIn(segment, side);
        isClean = false;
      }
      yield;
    }
  }
  const handleShift = (end: number): number => {
    const [before, after] = [handleAt(merged.segments, end), handleAt(network.segments, end)];
    const { x, y } = transformPoint(withoutShift(toCanvas), { x: after.x - before.x, y: after.y - before.y });
    return norm(x, y);
  };
  let moved = 0;
  for (const [index, segment] of network.segments.entries()) {
    if (isTimeToYield(index)) yield;
    if (segment === merged.segments[index]) continue;
    moved = Math.max(moved, curveShift(handleShift(2 * index), handleShift(2 * index + 1)));
  }
  return { network, moved };
}

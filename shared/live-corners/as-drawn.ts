/**
 * Draws corner radii as Figma was measured to: a radius r at a turn θ trims r·tan(θ/2) from both lines, and puts one
 * cubic between them. How Figma draws a radius beside a curve or at a junction is unknown, so those stay sharp here.
 */
import { arcCubic } from "../geometry/arc";
import { chordLength, type Cubic, isLine, norm, turnBetween } from "../geometry/cubic";
import { endOf } from "../geometry/hull";
import type { Vector } from "../geometry/point";
import { cubicFrom, Graph, isBackward, otherEnd, segmentOf, vertexAt } from "../graph/graph";
import type { VectorNetwork } from "../graph/types";
import { isTimeToYield, type Steps } from "../steps";

/** The place at a distance from `from`, on the way to `to`. */
export function toward(from: Vector, to: Vector, distance: number): Vector {
  const share = distance / norm(to.x - from.x, to.y - from.y);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** tan(θ/2) for the turn θ at `corner`, in a form that gives exactly 1 for a right angle. */
export function trimPerRadius(before: Vector, corner: Vector, after: Vector): number {
  const [ax, ay, bx, by] = [corner.x - before.x, corner.y - before.y, after.x - corner.x, after.y - corner.y];
  return Math.abs(ax * by - ay * bx) / Math.max(0, norm(ax, ay) * norm(bx, by) + ax * bx + ay * by);
}

/** The cubic that rounds a corner, from the side of `before`. */
export function filletCubic(before: Vector, corner: Vector, after: Vector, radius: number): Cubic {
  const trim = radius * trimPerRadius(before, corner, after);
  const [from, to] = [toward(corner, before, trim), toward(corner, after, trim)];
  const arriving = Math.atan2(corner.y - before.y, corner.x - before.x);
  return arcCubic(
    from.x,
    from.y,
    to.x,
    to.y,
    turnBetween(arriving, Math.atan2(after.y - corner.y, after.x - corner.x)),
  );
}

/** What the radius of a vertex asks of each of its edges, if they are two lines; otherwise undefined. */
export function measuredTrim(graph: Graph, vertex: number): number | undefined {
  const { network } = graph;
  const sides = graph.endsAt(vertex).map((end) => cubicFrom(network, end));
  if (sides.length !== 2 || !sides.every((side) => isLine(side) && chordLength(side) > 0)) return undefined;
  const corner = network.vertices[vertex];
  const trim = trimPerRadius(endOf(sides[0]), corner, endOf(sides[1]));
  return trim < Infinity ? (corner.cornerRadius ?? 0) * trim : undefined;
}

/** The network with its radii as curves. Segments keep their indices, and the arcs come after them. */
export function* withRadiiDrawn<Network extends VectorNetwork>(network: Network): Steps<Network> {
  if (!network.vertices.some(({ cornerRadius }) => cornerRadius)) return network;
  const graph = yield* Graph.of(network);
  const trims = new Map<number, number>();
  for (const [vertex, { cornerRadius }] of network.vertices.entries()) {
    if ((vertex & 31) === 31) yield;
    const trim = cornerRadius && measuredTrim(graph, vertex);
    if (trim && trim > 0) trims.set(vertex, trim);
  }

  const [vertices, segments] = [network.vertices.slice(), network.segments.slice()];
  const arcs = new Map<string, number>();
  for (const [vertex, trim] of trims) {
    if ((segments.length & 15) === 15) yield;
    const ends = graph.endsAt(vertex);
    const far = ends.map((end) => vertexAt(network, otherEnd(end)));
    // Where the two trims of an edge exceed it, both radii shrink in proportion.
    const shares = ends.map((end, i) => chordLength(cubicFrom(network, end)) / (trim + (trims.get(far[i]) ?? 0)));
    const corner = network.vertices[vertex];
    const radius = (corner.cornerRadius ?? 0) * Math.min(1, ...shares);
    const c = filletCubic(network.vertices[far[0]], corner, network.vertices[far[1]], radius);
    vertices[vertex] = { ...corner, x: c[0], y: c[1], cornerRadius: 0 };
    const added = vertices.push({ ...corner, x: c[6], y: c[7], cornerRadius: 0 }) - 1;
    const [first, second] = ends.map(segmentOf);
    segments[second] = { ...segments[second], [isBackward(ends[1]) ? "end" : "start"]: added };
    const [tangentStart, tangentEnd] = [0, 6].map((at) => ({ x: c[at ^ 2] - c[at], y: c[(at ^ 2) + 1] - c[at + 1] }));
    const arc = segments.push({ start: vertex, end: added, tangentStart, tangentEnd }) - 1;
    arcs.set(`${first} ${second}`, arc).set(`${second} ${first}`, arc);
  }

  const regions = [];
  for (const region of network.regions ?? []) {
    const loops: number[][] = [];
    for (const old of region.loops) {
      const loop: number[] = [];
      for (const [i, segment] of old.entries()) {
        if (isTimeToYield(i + loops.length)) yield;
        // An open loop of two lines has one corner, and not a second on the way back to its start.
        const arc = old.length === 2 && i === 1 ? undefined : arcs.get(`${segment} ${old[(i + 1) % old.length]}`);
        loop.push(segment, ...(arc === undefined ? [] : [arc]));
      }
      loops.push(loop);
    }
    regions.push({ ...region, loops });
  }
  return { ...network, vertices, segments, regions };
}

/** Pins a point on each side of a network's box, so that a merge cannot fall short of the box. */
import { restricted } from "../bezier/bernstein";
import { type Bounds, type Cubic, cubicAt, longerSide, stationaryPoints } from "../bezier/cubic";
import { mostCommonJoin } from "../network/anchors";
import { cubicFrom, Graph, isBackward, segmentOf, turnThrough } from "../network/graph";
import { walksOf } from "../network/loops";
import type { Vector, VectorSegment } from "../network/types";
import { isTimeToYield, type Steps } from "../steps";
import type { Assembly } from "./assemble";

export interface Side {
  readonly axis: "x" | "y";
  /** How far a coordinate lies outside this side; negative if it is inside. */
  readonly beyond: (coordinate: number) => number;
}

/** Boxes that differ by less than this share of their size are the same in float32, give or take a few roundings. */
const SAME_BOX = 2 ** -22;

export function slackOf(box: Bounds): number {
  return SAME_BOX * longerSide(box);
}

export function isSameBox(a: Bounds, b: Bounds): boolean {
  return [a.minX - b.minX, a.minY - b.minY, a.maxX - b.maxX, a.maxY - b.maxY].every(
    (gap) => Math.abs(gap) <= slackOf(a),
  );
}

export function sidesOf({ minX, minY, maxX, maxY }: Bounds): Side[] {
  return [
    { axis: "x", beyond: (x) => minX - x },
    { axis: "x", beyond: (x) => x - maxX },
    { axis: "y", beyond: (y) => minY - y },
    { axis: "y", beyond: (y) => y - maxY },
  ];
}

export function liesOn({ axis, beyond }: Side, point: Vector, box: Bounds): boolean {
  return beyond(point[axis]) >= -slackOf(box) / 2;
}

/** The turning point of a cubic that lies farthest towards a side, and how far beyond it that is. */
export function peakOf(cubic: Cubic, { axis, beyond }: Side): { t: number; beyond: number } {
  const [p0, p1, p2, p3] = [0, 2, 4, 6].map((at) => beyond(cubic[axis === "x" ? at : at + 1]));
  return stationaryPoints(p0, p1, p2, p3)
    .map((t) => ({ t, beyond: cubicAt(p0, p1, p2, p3, t) }))
    .reduce((peak, next) => (next.beyond > peak.beyond ? next : peak), { t: 0, beyond: -Infinity });
}

/** Of the vertices on a side, the one most likely to stay in any case: a pin, an end, or else the sharpest corner. */
function* vertexOn(side: Side, box: Bounds, { network, pinned }: Assembly): Steps<number | null> {
  const graph = yield* Graph.of(network);
  const pins = new Set(pinned);
  let [best, bestTurn]: [number | null, number] = [null, -1];
  for (const [index, vertex] of network.vertices.entries()) {
    if (isTimeToYield(index)) yield;
    if (graph.valences[index] === 0 || !liesOn(side, vertex, box)) continue;
    const ends = graph.endsAt(index);
    const turn = pins.has(index) || ends.length !== 2 ? Infinity : turnThrough(network, ends[0], ends[1]);
    if (turn > bestTurn) [best, bestTurn] = [index, turn];
  }
  return best;
}

function segmentLike(c: Cubic, start: number, end: number): VectorSegment {
  return {
    start,
    end,
    tangentStart: { x: c[2] - c[0], y: c[3] - c[1] },
    tangentEnd: { x: c[4] - c[6], y: c[5] - c[7] },
  };
}

/** The new vertex and the segment after it come last, so that all indices stay. */
function* withPinInside(assembly: Assembly, index: number, t: number): Steps<Assembly> {
  const { network, pinned, only } = assembly;
  const { start, end } = network.segments[index];
  const [head, tail] = [
    restricted(cubicFrom(network, 2 * index), 2, 0, t),
    restricted(cubicFrom(network, 2 * index), 2, t, 1),
  ];
  const [vertex, added] = [network.vertices.length, network.segments.length];
  const strokeJoin = yield* mostCommonJoin(network);
  const vertices = network.vertices.concat({
    x: tail[0],
    y: tail[1],
    ...(strokeJoin && { strokeJoin }),
    cornerRadius: 0,
    handleMirroring: "NONE",
  });
  const segments = network.segments.concat(segmentLike(tail, vertex, end));
  segments[index] = segmentLike(head, start, vertex);

  const regions = network.regions.map((region) => ({ ...region, loops: [] as number[][] }));
  const walks = yield* walksOf(network, []);
  for (const { entries, region } of walks) {
    const loop: number[] = [];
    for (const entry of entries) {
      if (segmentOf(entry) !== index) loop.push(segmentOf(entry));
      else loop.push(...(isBackward(entry) ? [added, index] : [index, added]));
    }
    regions[region].loops.push(loop);
    yield;
  }
  return {
    ...assembly,
    network: { vertices, segments, regions },
    pinned: [...pinned, vertex],
    only: only && [...only, added],
  };
}

function* anchoredOn(side: Side, box: Bounds, assembly: Assembly): Steps<Assembly> {
  const vertex = yield* vertexOn(side, box, assembly);
  if (vertex !== null) return { ...assembly, pinned: [...assembly.pinned, vertex] };
  let farthest = { index: 0, t: 0, beyond: -Infinity };
  for (let index = 0; index < assembly.network.segments.length; index++) {
    const peak = peakOf(cubicFrom(assembly.network, 2 * index), side);
    if (peak.beyond > farthest.beyond) farthest = { index, ...peak };
    if (isTimeToYield(4 * index + 3)) yield;
  }
  const mayChange = assembly.only?.includes(farthest.index) ?? true;
  return mayChange ? yield* withPinInside(assembly, farthest.index, farthest.t) : assembly;
}

/** `box` is that of the assembly's network. A curve that touches a side between its ends is split there. */
export function* withBoxAnchors(assembly: Assembly, box: Bounds): Steps<Assembly> {
  let anchored = assembly;
  for (const side of sidesOf(box)) anchored = yield* anchoredOn(side, box, anchored);
  return anchored;
}

/** Puts the parts of a group together as one network in the survivor's coordinates, with each joint one vertex. */
import { norm } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";
import { changeOfFrame, invert, transformPoint } from "../../geometry/transform";
import { chainsOf } from "../../graph/chains";
import { Graph, isBackward, reversedSegment, segmentOf, turnThrough, vertexAt } from "../../graph/graph";
import { transformNetwork } from "../../graph/transform-network";
import type { VectorSegment, VectorVertex } from "../../graph/types";
import { mostCommonJoin } from "../../network/anchors";
import { isTimeToYield, type Steps } from "../../steps";
import type { JobNetwork } from "../protocol/types";
import { gatherRegions } from "./fill-regions";
import type { Group } from "./groups";

export interface JoinedNetwork {
  readonly network: Required<JobNetwork>;
  readonly pinned: readonly number[];
  readonly only: readonly number[] | null;
  /** The farthest that an end moved to its joint, and the place of that joint, both on the canvas. */
  readonly moved: number;
  readonly movedAt: Vector | null;
}

/** The parts side by side, the survivor first, and where each starts, by its index. */
interface Concatenation {
  readonly vertices: VectorVertex[];
  readonly segments: VectorSegment[];
  readonly firstVertices: Map<number, number>;
  readonly firstSegments: Map<number, number>;
}

function* concatenate({ survivor, parts }: Group): Steps<Concatenation> {
  const whole: Concatenation = { vertices: [], segments: [], firstVertices: new Map(), firstSegments: new Map() };
  const strokeJoin = yield* mostCommonJoin(survivor.network);
  for (const part of [survivor, ...parts.filter((other) => other !== survivor)]) {
    const first = whole.vertices.length;
    whole.firstVertices.set(part.index, first);
    whole.firstSegments.set(part.index, whole.segments.length);
    const network = yield* transformNetwork(
      part.network,
      changeOfFrame(part.layer.transform, survivor.layer.transform),
    );
    // A join that came from the absorbed layer's style goes with that style.
    const oldJoin = part === survivor ? strokeJoin : yield* mostCommonJoin(part.network);
    for (const vertex of network.vertices) {
      const isRestyled = oldJoin !== strokeJoin && vertex.strokeJoin === oldJoin;
      if (isTimeToYield(whole.vertices.push(isRestyled ? { ...vertex, strokeJoin } : vertex))) yield;
    }
    for (const { start, end, tangentStart, tangentEnd } of network.segments) {
      whole.segments.push({ start: start + first, end: end + first, tangentStart, tangentEnd });
      if (isTimeToYield(whole.segments.length)) yield;
    }
    yield;
  }
  return whole;
}

/** Round caps that meet at a corner look like a round join. A radius or mirroring did nothing at an end, and would now. */
function jointVertex(whole: Concatenation, ends: readonly number[], place: Vector, cornerAngle: number): VectorVertex {
  const turn = turnThrough(whole, ends[0], ends[1]);
  const isCorner = ends.length > 2 || turn > (cornerAngle * Math.PI) / 180;
  const vertices = ends.map((end) => whole.vertices[vertexAt(whole, end)]);
  const isRound = isCorner && vertices.every(({ strokeCap }) => strokeCap === "ROUND");
  return {
    ...vertices[0],
    ...place,
    cornerRadius: 0,
    handleMirroring: "NONE",
    ...(isRound && { strokeJoin: "ROUND" }),
  };
}

/** Turns each joined path the way of its first segment, which is the survivor's wherever that is part of it. */
function* orient(network: Required<JobNetwork> & { segments: VectorSegment[] }, joined: Set<number>): Steps<void> {
  const { segments } = network;
  // A short loop takes its winding from the way its segments point.
  const inShortLoop = new Set<number>();
  for (const [turn, { loops }] of network.regions.entries()) {
    for (const loop of loops) if (loop.length <= 2) loop.forEach((segment) => inShortLoop.add(segment));
    if (isTimeToYield(turn)) yield;
  }
  let turn = 0;
  const chains = yield* chainsOf(yield* Graph.of(network));
  for (const { entries } of chains) {
    if (isTimeToYield(turn++)) yield;
    if (!entries.some((entry) => joined.has(segmentOf(entry)))) continue;
    const first = lowestOf(entries);
    for (const entry of entries) {
      if (isBackward(entry) === isBackward(first) || inShortLoop.has(segmentOf(entry))) continue;
      segments[segmentOf(entry)] = reversedSegment(segments[segmentOf(entry)]);
      if (isTimeToYield(turn++)) yield;
    }
  }
}

function lowestOf(entries: readonly number[]): number {
  return entries.reduce((lowest, entry) => Math.min(lowest, entry));
}

export function* joinGroup(group: Group, cornerAngle: number): Steps<JoinedNetwork> {
  const { survivor, parts, joints } = group;
  const whole = yield* concatenate(group);
  const toSurvivor = invert(survivor.layer.transform);

  const standIns = new Map<number, number>();
  const joined = new Set<number>();
  let moved = 0;
  let movedAt: Vector | null = null;
  for (const joint of joints) {
    const ends = joint.ends.map(({ part, end }) => end + 2 * (whole.firstSegments.get(part) ?? 0));
    const [kept, ...others] = ends.map((end) => vertexAt(whole, end)).sort((a, b) => a - b);
    whole.vertices[kept] = jointVertex(whole, ends, transformPoint(toSurvivor, joint), cornerAngle);
    for (const vertex of others) standIns.set(vertex, kept);
    for (const end of ends) joined.add(segmentOf(end));
    for (const { x, y } of joint.ends) {
      const gap = norm(x - joint.x, y - joint.y);
      if (gap >= moved) [moved, movedAt] = [gap, { x: joint.x, y: joint.y }];
    }
    yield;
  }

  const vertices: VectorVertex[] = [];
  const numbers = new Uint32Array(whole.vertices.length);
  for (let i = 0; i < numbers.length; i++) {
    const standIn = standIns.get(i);
    numbers[i] = standIn === undefined ? vertices.push(whole.vertices[i]) - 1 : numbers[standIn];
    if (isTimeToYield(i)) yield;
  }
  const segments: VectorSegment[] = [];
  for (const { start, end, tangentStart, tangentEnd } of whole.segments) {
    if (isTimeToYield(segments.push({ start: numbers[start], end: numbers[end], tangentStart, tangentEnd }))) yield;
  }
  const network = { vertices, segments, regions: yield* gatherRegions(parts, whole.firstSegments, joined) };
  if (joints.length > 0) yield* orient(network, joined);

  const pinned: number[] = [];
  const only: number[] = [];
  for (const part of parts) {
    for (const pin of part.pinned) pinned.push(numbers[pin + (whole.firstVertices.get(part.index) ?? 0)]);
    for (const segment of part.only ?? []) only.push(segment + (whole.firstSegments.get(part.index) ?? 0));
    yield;
  }
  // Dashes, a width profile and a brush all count from the start of a closed path.
  if (survivor.traits.stroke !== "plain") {
    const chains = yield* chainsOf(yield* Graph.of(network));
    for (const { closed, entries } of chains) {
      if (closed) pinned.push(segments[segmentOf(lowestOf(entries))].start);
    }
  }
  return { network, pinned, only: survivor.only && only, moved, movedAt };
}

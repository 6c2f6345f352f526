/** Puts the parts of a group together as one network in the survivor's coordinates, with each joint one vertex. */
import { endAngle, norm, startAngle, turnBetween } from "../bezier/cubic";
import type { Vector, VectorSegment, VectorVertex } from "../network/types";
import { isTimeToYield, type Steps } from "../steps";
import { segmentCubic } from "./bounds";
import { findChains } from "./chains";
import { gatherRegions } from "./fill-regions";
import type { Group } from "./groups";
import type { Joint } from "./joints";
import type { Part } from "./parts";
import { between, invert, transformNetwork, transformPoint } from "./transform";
import type { JobNetwork } from "./types";

export interface Assembly {
  readonly network: Required<JobNetwork>;
  readonly pinned: readonly number[];
  readonly only: readonly number[] | null;
  /** The farthest that an end moved to its joint, and the place of that joint, both on the canvas. */
  readonly moved: number;
  readonly movedAt: Vector | null;
}

type StrokeJoin = VectorVertex["strokeJoin"];

/** The parts side by side, the survivor first, and where each starts, by its index. */
interface Concatenation {
  readonly vertices: VectorVertex[];
  readonly segments: VectorSegment[];
  readonly firstVertices: Map<number, number>;
  readonly firstSegments: Map<number, number>;
}

function* commonJoin({ network }: Part): Steps<StrokeJoin> {
  const counts = new Map<StrokeJoin, number>();
  for (let i = 0; i < network.vertices.length; i++) {
    const { strokeJoin } = network.vertices[i];
    counts.set(strokeJoin, (counts.get(strokeJoin) ?? 0) + 1);
    if (isTimeToYield(i)) yield;
  }
  return [...counts].reduce((most, entry) => (entry[1] > most[1] ? entry : most), [undefined, 0])[0];
}

function* concatenate({ survivor, parts }: Group): Steps<Concatenation> {
  const whole: Concatenation = { vertices: [], segments: [], firstVertices: new Map(), firstSegments: new Map() };
  const strokeJoin = yield* commonJoin(survivor);
  for (const part of [survivor, ...parts.filter((other) => other !== survivor)]) {
    const first = whole.vertices.length;
    whole.firstVertices.set(part.index, first);
    whole.firstSegments.set(part.index, whole.segments.length);
    const network = yield* transformNetwork(part.network, between(part.layer.transform, survivor.layer.transform));
    // A join that came from the absorbed layer's style goes with that style.
    const oldJoin = yield* commonJoin(part);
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

/** The ends of a joint, as indices into the whole. */
function endsOf({ ends }: Joint, whole: Concatenation): { vertex: number; segment: number }[] {
  return ends.map(({ part, vertex, segment }) => ({
    vertex: vertex + (whole.firstVertices.get(part) ?? 0),
    segment: segment + (whole.firstSegments.get(part) ?? 0),
  }));
}

/** Round caps that meet at a corner look like a round join. A radius or mirroring did nothing at an end, and would now. */
function jointVertex(joint: Joint, whole: Concatenation, place: Vector, cornerAngle: number): VectorVertex {
  const ends = endsOf(joint, whole);
  const [leaving, otherLeaving] = ends.map(({ vertex, segment }) => {
    const cubic = segmentCubic(whole, whole.segments[segment]);
    return whole.segments[segment].start === vertex ? startAngle(cubic) : endAngle(cubic) + Math.PI;
  });
  const turn = Math.abs(turnBetween(leaving + Math.PI, otherLeaving));
  const isCorner = ends.length > 2 || turn > (cornerAngle * Math.PI) / 180;
  const isRound = isCorner && ends.every(({ vertex }) => whole.vertices[vertex].strokeCap === "ROUND");
  const first = whole.vertices[ends[0].vertex];
  return { ...first, ...place, cornerRadius: 0, handleMirroring: "NONE", ...(isRound && { strokeJoin: "ROUND" }) };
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
  for (const chain of (yield* findChains(network)).chains) {
    const runsForward = new Map<number, boolean>();
    let [at, first, isJoined] = [chain.from, Infinity, false];
    for (const index of chain.segments) {
      const { start, end } = segments[index];
      runsForward.set(index, start === at);
      at = start === at ? end : start;
      first = Math.min(first, index);
      isJoined ||= joined.has(index);
      if (isTimeToYield(turn++)) yield;
    }
    for (const index of isJoined ? chain.segments : []) {
      if (runsForward.get(index) === runsForward.get(first) || inShortLoop.has(index)) continue;
      const { start, end, tangentStart, tangentEnd } = segments[index];
      segments[index] = { start: end, end: start, tangentStart: tangentEnd, tangentEnd: tangentStart };
      if (isTimeToYield(turn++)) yield;
    }
  }
}

export function* assemble(group: Group, cornerAngle: number): Steps<Assembly> {
  const { survivor, parts, joints } = group;
  const whole = yield* concatenate(group);
  const toSurvivor = invert(survivor.layer.transform);

  const standIns = new Map<number, number>();
  const joined = new Set<number>();
  let moved = 0;
  let movedAt: Vector | null = null;
  for (const joint of joints) {
    const ends = endsOf(joint, whole).sort((a, b) => a.vertex - b.vertex);
    whole.vertices[ends[0].vertex] = jointVertex(joint, whole, transformPoint(toSurvivor, joint), cornerAngle);
    for (const { vertex } of ends.slice(1)) standIns.set(vertex, ends[0].vertex);
    for (const { segment } of ends) joined.add(segment);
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
    for (const { isRing, from } of (yield* findChains(network)).chains) if (isRing) pinned.push(from);
  }
  return { network, pinned, only: survivor.only && only, moved, movedAt };
}

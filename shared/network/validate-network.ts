/** Turns a bad network or bad options into a MergeError that names the cause and the way out. */
import { MergeError } from "../errors";
import { JOINTS } from "../fairing/joints";
import type { Vector } from "../geometry/point";
import type { VectorNetwork } from "../graph/types";
import { MAX_DEGREE } from "../merge/continuity";
import { checkChoice, checkDegree, isCoordinate, isList, notFinite } from "../merge/validate";
import { isTimeToYield, type Steps } from "../steps";
import { type MergeNetworkOptions, MODES, SOURCES } from "./options";

/** The most segments in a network, a selection or a file. This many take minutes, and fit in a heap of 2 GB. */
export const MAX_SEGMENTS = 300_000;

/** `whole` is what has the segments, such as "file". A reader may call this with its count so far. */
export function checkSegmentCount(count: number, whole: string): void {
  if (count <= MAX_SEGMENTS) return;
  const message = `The ${whole} has more than ${MAX_SEGMENTS} segments, which is the limit. Merge it in parts.`;
  throw new MergeError("too-many-segments", message);
}

export function* checkNetwork(network: VectorNetwork): Steps<void> {
  if (!isList(network?.vertices) || !isList(network.segments) || !isList(network.regions ?? [])) {
    throw malformed("The network", "Pass an object with the lists vertices and segments, and optionally regions.");
  }
  const { vertices, segments } = network;
  if (segments.length === 0) {
    throw new MergeError("no-segments", "The network has no segments to merge. Pass a path with at least one.");
  }
  checkSegmentCount(segments.length, "network");
  for (let i = 0; i < vertices.length; i++) {
    if (isTimeToYield(i)) yield;
    checkVector(vertices[i], "Vertex", i);
  }
  for (let i = 0; i < segments.length; i++) {
    if (isTimeToYield(i)) yield;
    if (!segments[i]) throw malformed(`Segment ${i}`, "Give it a start and an end.");
    const { start, end, tangentStart, tangentEnd } = segments[i];
    if (!isIndex(start, vertices.length)) throw outOfRange(`Segment ${i}`, "vertex", start, vertices.length);
    if (!isIndex(end, vertices.length)) throw outOfRange(`Segment ${i}`, "vertex", end, vertices.length);
    if (tangentStart) checkVector(tangentStart, "The start tangent of segment", i);
    if (tangentEnd) checkVector(tangentEnd, "The end tangent of segment", i);
  }
  for (const [r, region] of (network.regions ?? []).entries()) {
    if (isTimeToYield(r)) yield;
    if (!isList(region?.loops) || !region.loops.every(isList)) {
      throw malformed(`Region ${r}`, "Give it loops, each a list of segment indices.");
    }
    for (const loop of region.loops) checkIndices(loop, `A loop of region ${r}`, "segment", segments.length);
  }
}

export function checkOptions(options: MergeNetworkOptions, { vertices, segments }: VectorNetwork): void {
  const { mode = "fewest-points", tolerance = 1, cornerAngle = 0, degree = "auto", start = "C0", end = "C0" } = options;
  checkChoice("mode", mode, MODES);
  checkChoice("source", options.source ?? "auto", SOURCES);
  checkChoice("joints", options.joints ?? "G1", JOINTS);
  if (tolerance !== "auto" && !(Number.isFinite(tolerance) && tolerance > 0)) {
    throw new MergeError("invalid-option", `The tolerance is ${String(tolerance)}. Use a number above 0, or "auto".`);
  }
  if (!(Number.isFinite(cornerAngle) && cornerAngle >= 0 && cornerAngle <= 180)) {
    throw new MergeError("invalid-option", `The corner angle is ${String(cornerAngle)}. Use 0 to 180 degrees.`);
  }
  if (mode === "one-curve") checkDegree(degree === "auto" ? MAX_DEGREE : degree, start, end);
  checkIndices(options.pinned ?? [], 'The option "pinned"', "vertex", vertices.length);
  checkIndices(options.only ?? [], 'The option "only"', "segment", segments.length);
}

function checkVector(vector: Vector, name: string, index: number): void {
  if (!vector) throw malformed(`${name} ${index}`, "Give it an x and a y.");
  if (!isCoordinate(vector.x)) throw notFinite(`${name} ${index}`, vector.x);
  if (!isCoordinate(vector.y)) throw notFinite(`${name} ${index}`, vector.y);
}

function checkIndices(indices: readonly number[], where: string, kind: string, count: number): void {
  if (!isList(indices)) throw new MergeError("invalid-option", `${where} is not a list. Give a list of indices.`);
  for (const index of indices) if (!isIndex(index, count)) throw outOfRange(where, kind, index, count);
}

function isIndex(index: number, count: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < count;
}

function outOfRange(where: string, kind: string, index: number, count: number): MergeError {
  const advice = count > 0 ? `Use an index from 0 to ${count - 1}.` : `Add the ${kind}.`;
  return new MergeError(
    "index-out-of-range",
    `${where} names ${kind} ${String(index)}, which does not exist. ${advice}`,
  );
}

function malformed(where: string, advice: string): MergeError {
  return new MergeError("invalid-network", `${where} has the wrong form. ${advice}`);
}

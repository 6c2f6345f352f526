/** Networks as bytes and back, without loss, and views of the bytes for drawing. */
import type { Transform } from "../../geometry/transform";
import type { VectorSegment, VectorVertex } from "../../graph/types";
import { isTimeToYield, runToEnd, type Steps } from "../../steps";
import { aligned, blankNetwork, fieldsOf, SEGMENT_FIELDS, STYLE_FIELDS } from "./packed-fields";
import type { JobNetwork, JobRegion, PackedNetwork } from "./types";

const CAPS = [
  "NONE",
  "ROUND",
  "SQUARE",
  "ARROW_LINES",
  "ARROW_EQUILATERAL",
  "DIAMOND_FILLED",
  "TRIANGLE_FILLED",
  "CIRCLE_FILLED",
] as const;
const JOINS = ["MITER", "BEVEL", "ROUND"] as const;
const MIRRORINGS = ["NONE", "ANGLE", "ANGLE_AND_LENGTH"] as const;
const ABSENT = -1;

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

function codeOf(names: readonly string[], name: string | undefined): number {
  if (name === undefined) return ABSENT;
  const code = names.indexOf(name);
  // Dropping a value that Figma has added since would change the art.
  if (code < 0) throw new Error(`The point style ${name} is not known.`);
  return code;
}

function* packRegions(network: JobNetwork): Steps<number[]> {
  const regions: number[] = [];
  let turn = 0;
  for (const { windingRule, layer, source, blank, loops } of network.regions ?? []) {
    regions.push(Number(windingRule === "EVENODD"), layer ?? ABSENT, source ?? ABSENT, blank ? 1 : 0, loops.length);
    for (const loop of loops) {
      regions.push(loop.length);
      for (const segment of loop) {
        regions.push(segment);
        if (isTimeToYield(turn++)) yield;
      }
    }
  }
  return regions;
}

export function* packNetworkInSteps(network: JobNetwork): Steps<PackedNetwork> {
  const regionCodes = yield* packRegions(network);
  const packed = blankNetwork(network.vertices.length, network.segments.length, regionCodes.length);
  const { places, styles, segments, regions } = fieldsOf(packed);
  regions.set(regionCodes);
  for (let i = 0; i < network.vertices.length; i++) {
    const vertex = network.vertices[i];
    places[2 * i] = vertex.x;
    places[2 * i + 1] = vertex.y;
    styles[STYLE_FIELDS * i] = codeOf(CAPS, vertex.strokeCap);
    styles[STYLE_FIELDS * i + 1] = codeOf(JOINS, vertex.strokeJoin);
    styles[STYLE_FIELDS * i + 2] = codeOf(MIRRORINGS, vertex.handleMirroring);
    styles[STYLE_FIELDS * i + 3] = vertex.cornerRadius ?? ABSENT;
    if (isTimeToYield(i)) yield;
  }
  for (let i = 0; i < network.segments.length; i++) {
    const { start, end, tangentStart: from, tangentEnd: to } = network.segments[i];
    segments.set([start, end, from?.x ?? 0, from?.y ?? 0, to?.x ?? 0, to?.y ?? 0], SEGMENT_FIELDS * i);
    if (isTimeToYield(i)) yield;
  }
  return packed;
}

export function packNetwork(network: JobNetwork): PackedNetwork {
  return runToEnd(packNetworkInSteps(network));
}

function* unpackRegions(codes: Int32Array): Steps<JobRegion[]> {
  const regions: JobRegion[] = [];
  for (let at = 0, turn = 0; at < codes.length;) {
    const [evenOdd, layer, source, blank, loopCount] = codes.subarray(at, (at += 5));
    const loops: number[][] = [];
    while (loops.length < loopCount) {
      const loop: number[] = [];
      for (const length = codes[at++]; loop.length < length;) {
        loop.push(codes[at++]);
        if (isTimeToYield(turn++)) yield;
      }
      loops.push(loop);
    }
    const region: Writable<JobRegion> = { windingRule: evenOdd ? "EVENODD" : "NONZERO", loops };
    if (layer !== ABSENT) region.layer = layer;
    if (source !== ABSENT) region.source = source;
    if (blank) region.blank = true;
    regions.push(region);
  }
  return regions;
}

export function* unpackNetworkInSteps(packed: PackedNetwork): Steps<Required<JobNetwork>> {
  const { places, styles, segments: fields, regions } = fieldsOf(packed);
  const vertices: VectorVertex[] = [];
  for (let i = 0, at = 0; 2 * i < places.length; i++, at += STYLE_FIELDS) {
    const vertex: Writable<VectorVertex> = { x: places[2 * i], y: places[2 * i + 1] };
    if (styles[at] !== ABSENT) vertex.strokeCap = CAPS[styles[at]];
    if (styles[at + 1] !== ABSENT) vertex.strokeJoin = JOINS[styles[at + 1]];
    if (styles[at + 2] !== ABSENT) vertex.handleMirroring = MIRRORINGS[styles[at + 2]];
    if (styles[at + 3] !== ABSENT) vertex.cornerRadius = styles[at + 3];
    vertices.push(vertex);
    if (isTimeToYield(i)) yield;
  }
  const segments: VectorSegment[] = [];
  for (let at = 0; at < fields.length; at += SEGMENT_FIELDS) {
    segments.push({
      start: fields[at],
      end: fields[at + 1],
      tangentStart: { x: fields[at + 2], y: fields[at + 3] },
      tangentEnd: { x: fields[at + 4], y: fields[at + 5] },
    });
    if (isTimeToYield(segments.length)) yield;
  }
  return { vertices, segments, regions: yield* unpackRegions(regions) };
}

export function* isSameNetwork(a: PackedNetwork, b: PackedNetwork): Steps<boolean> {
  if (a.length !== b.length) return false;
  const [left, right] = [a, b]
    .map(aligned)
    .map((bytes) => new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4));
  for (let i = 0; i < left.length; i++) {
    if (left[i] !== right[i]) return false;
    // A comparison is far lighter than the usual turn of a loop.
    if ((i & 4095) === 4095) yield;
  }
  return true;
}

export function vertexCount(network: PackedNetwork): number {
  return fieldsOf(network).places.length / 2;
}

export function segmentCount(network: PackedNetwork): number {
  return fieldsOf(network).segments.length / SEGMENT_FIELDS;
}

/** Start and end vertex for each segment. */
export function segmentEnds(network: PackedNetwork): Uint32Array {
  const fields = fieldsOf(network).segments;
  const ends = new Uint32Array((2 * fields.length) / SEGMENT_FIELDS);
  for (let i = 0; i < ends.length; i++) ends[i] = fields[SEGMENT_FIELDS * (i >> 1) + (i & 1)];
  return ends;
}

function transformInPlace(points: Float64Array, [[a, c, e], [b, d, f]]: Transform): Float64Array {
  for (let i = 0; i < points.length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    points[i] = a * x + c * y + e;
    points[i + 1] = b * x + d * y + f;
  }
  return points;
}

/** x, y for each vertex. */
export function canvasVertices(network: PackedNetwork, transform: Transform): Float64Array {
  return transformInPlace(fieldsOf(network).places.slice(), transform);
}

/** The four control points of each segment, 8 numbers, in segment order. */
export function canvasCubics(network: PackedNetwork, transform: Transform): Float64Array {
  const { places, segments: fields } = fieldsOf(network);
  const cubics = new Float64Array((8 * fields.length) / SEGMENT_FIELDS);
  for (let from = 0, to = 0; from < fields.length; from += SEGMENT_FIELDS, to += 8) {
    for (let axis = 0; axis < 2; axis++) {
      const start = places[2 * fields[from] + axis];
      const end = places[2 * fields[from + 1] + axis];
      cubics[to + axis] = start;
      cubics[to + 2 + axis] = start + fields[from + 2 + axis];
      cubics[to + 4 + axis] = end + fields[from + 4 + axis];
      cubics[to + 6 + axis] = end;
    }
  }
  return transformInPlace(cubics, transform);
}

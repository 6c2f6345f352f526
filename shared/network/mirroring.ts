/** Marks the smooth joints of a result, so that Figma keeps them smooth when a handle is dragged. */
import { norm } from "../bezier/cubic";
import type { Steps } from "../steps";
import { type Anchors, VISIBLE_TURN } from "./anchors";
import { cubicFrom, Graph, segmentOf, turnThrough } from "./graph";
import type { VectorNetwork, VectorVertex } from "./types";

interface Result {
  readonly network: VectorNetwork;
  /** For each vertex and segment, its index in the input, or -1 if it is new or has moved. */
  readonly vertexOrigins: readonly number[];
  readonly segmentOrigins: readonly number[];
}

export function* withMirroring(before: Graph, anchors: Anchors, result: Result): Steps<VectorVertex[]> {
  const after = yield* Graph.of(result.network);
  const vertices = result.network.vertices.slice();
  for (let index = 0; index < vertices.length; index++) {
    if ((index & 31) === 31) yield;
    const ends = after.valences[index] === 2 ? after.endsAt(index) : [];
    if (ends.every((end) => result.segmentOrigins[segmentOf(end)] >= 0)) continue;
    const origin = result.vertexOrigins[index];
    const marked = vertices[index].handleMirroring ?? "NONE";
    const holds = mirroringAt(after, index);
    let mirroring = marked;
    if (origin < 0) mirroring = holds === "NONE" ? "NONE" : "ANGLE";
    else if (holds !== "NONE" && !anchors.vertices.has(origin) && marked === "NONE") mirroring = "ANGLE";
    // A mark that was true and no longer is would make Figma move a handle at the first touch.
    else if (RANK[marked] > RANK[holds] && RANK[marked] <= RANK[mirroringAt(before, origin)]) mirroring = holds;
    if (mirroring !== marked) vertices[index] = { ...vertices[index], handleMirroring: mirroring };
  }
  return vertices;
}

const RANK = { NONE: 0, ANGLE: 1, ANGLE_AND_LENGTH: 2 } as const;

/** The most that is true of the two handles at a vertex. */
function mirroringAt(graph: Graph, vertex: number): keyof typeof RANK {
  const ends = graph.endsAt(vertex);
  if (turnThrough(graph.network, ends[0], ends[1]) > VISIBLE_TURN) return "NONE";
  const [first, second] = ends.map((end) => cubicFrom(graph.network, end)).map((c) => norm(c[2] - c[0], c[3] - c[1]));
  return Math.abs(first - second) <= 1e-3 * first ? "ANGLE_AND_LENGTH" : "ANGLE";
}

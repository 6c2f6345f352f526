/** Sets `handleMirroring` on a result, so that Figma keeps smooth joints smooth when a handle is dragged. */
import { norm } from "../geometry/cubic";
import { Graph, isBackward, segmentOf, turnThrough } from "../graph/graph";
import type { VectorNetwork, VectorVertex } from "../graph/types";
import { VISIBLE_TURN } from "../path/path";
import type { Steps } from "../steps";
import type { Anchors } from "./anchors";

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
    // A setting that the handles no longer satisfy would make Figma move one at the first touch.
    else if (RANK[marked] > RANK[holds] && RANK[marked] <= RANK[mirroringAt(before, origin)]) mirroring = holds;
    if (mirroring !== marked) vertices[index] = { ...vertices[index], handleMirroring: mirroring };
  }
  return vertices;
}

const RANK = { NONE: 0, ANGLE: 1, ANGLE_AND_LENGTH: 2 } as const;
type Mirroring = keyof typeof RANK;

/** The share of a handle's length by which it may miss its mirror image: a few roundings to float32. */
const MIRROR_SLACK = 1e-5;

/** The strongest setting that the handles at a vertex satisfy. Figma may move them to fit a stronger one. */
function mirroringKept(graph: Graph, vertex: number): Mirroring {
  if (graph.valences[vertex] !== 2) return graph.valences[vertex] < 2 ? "ANGLE_AND_LENGTH" : "NONE";
  const [a, b] = graph.endsAt(vertex).map((end) => {
    const segment = graph.network.segments[segmentOf(end)];
    return (isBackward(end) ? segment.tangentEnd : segment.tangentStart) ?? { x: 0, y: 0 };
  });
  const [lengthA, lengthB] = [norm(a.x, a.y), norm(b.x, b.y)];
  const misses = norm(a.x * lengthB + b.x * lengthA, a.y * lengthB + b.y * lengthA);
  if (misses > MIRROR_SLACK * lengthA * lengthB) return "NONE";
  return Math.abs(lengthA - lengthB) > MIRROR_SLACK * lengthA ? "ANGLE" : "ANGLE_AND_LENGTH";
}

/** The same, but "NONE" at a corner, where zero handles would satisfy any setting. */
function mirroringAt(graph: Graph, vertex: number): Mirroring {
  const ends = graph.endsAt(vertex);
  return turnThrough(graph.network, ends[0], ends[1]) > VISIBLE_TURN ? "NONE" : mirroringKept(graph, vertex);
}

/** The network with each vertex's setting lowered to what its handles satisfy. */
export function* withTrueMirroring<Network extends VectorNetwork>(network: Network): Steps<Network> {
  const graph = yield* Graph.of(network);
  const vertices = network.vertices.slice();
  for (let index = 0; index < vertices.length; index++) {
    if ((index & 31) === 31) yield;
    const claimed = vertices[index].handleMirroring ?? "NONE";
    const kept = claimed === "NONE" ? claimed : mirroringKept(graph, index);
    if (RANK[claimed] > RANK[kept]) vertices[index] = { ...vertices[index], handleMirroring: kept };
  }
  return { ...network, vertices };
}

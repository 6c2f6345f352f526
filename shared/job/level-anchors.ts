/**
 * A smooth curve through a point on the side of a box stays inside only if it runs along that side there. The core
 * keeps the directions at a rounded point, so such a point is given level handles and lent a radius for the fit.
 */
import { type Bounds, norm } from "../bezier/cubic";
import { VISIBLE_TURN } from "../network/anchors";
import { cubicFrom, Graph, segmentOf, turnThrough } from "../network/graph";
import type { Vector, VectorVertex } from "../network/types";
import { isTimeToYield, type Steps } from "../steps";
import type { Assembly } from "./assemble";
import { liesOn, sidesOf, slackOf } from "./box-anchors";
import { handleAt, setHandle } from "./bulges";
import type { JobNetwork } from "./types";

/** Float32 cannot hold it, so no radius from a document is mistaken for it. */
const LENT_RADIUS = 1e-100;

function* smoothPointsOn(box: Bounds, network: JobNetwork): Steps<Vector[]> {
  const graph = yield* Graph.of(network);
  const sides = sidesOf(box);
  const points: Vector[] = [];
  for (const [index, vertex] of network.vertices.entries()) {
    if (isTimeToYield(index)) yield;
    if (graph.valences[index] !== 2 || !sides.some((side) => liesOn(side, vertex, box))) continue;
    const [one, other] = graph.endsAt(index);
    if (turnThrough(network, one, other) < VISIBLE_TURN) points.push(vertex);
  }
  return points;
}

/** Levels the pins on the box that `fitted` passes smoothly. No handle moves by more than `nudge`. */
export function* withLevelAnchors(assembly: Assembly, fitted: JobNetwork, box: Bounds, nudge: number): Steps<Assembly> {
  const { network, pinned, only } = assembly;
  const smooth = yield* smoothPointsOn(box, fitted);
  const graph = yield* Graph.of(network);
  const [vertices, segments] = [network.vertices.slice(), network.segments.slice()];
  for (const index of new Set(pinned)) {
    yield;
    const vertex = vertices[index];
    const ends = graph.endsAt(index);
    const side = sidesOf(box).find((side) => liesOn(side, vertex, box));
    if (!side || vertex.cornerRadius || !smooth.some(({ x, y }) => norm(x - vertex.x, y - vertex.y) <= slackOf(box)))
      continue;
    if (ends.length !== 2 || (only && !ends.every((end) => only.includes(segmentOf(end))))) continue;
    const along = side.axis === "x" ? "y" : "x";
    const handles = ends.map((end) => {
      const way = Math.sign(cubicFrom(network, end)[along === "x" ? 6 : 7] - vertex[along]);
      return { x: 0, y: 0, [along]: handleAt(segments, end)[along] || way * nudge };
    });
    const isNearLevel = ends.every((end) => Math.abs(handleAt(segments, end)[side.axis]) <= nudge);
    if (!isNearLevel || handles[0][along] * handles[1][along] >= 0) continue;
    ends.forEach((end, i) => setHandle(segments, end, handles[i]));
    vertices[index] = { ...vertex, cornerRadius: LENT_RADIUS };
  }
  return { ...assembly, network: { ...network, vertices, segments } };
}

export function withoutLentRadii(network: JobNetwork): JobNetwork {
  const plain = (vertex: VectorVertex): VectorVertex =>
    vertex.cornerRadius === LENT_RADIUS ? { ...vertex, cornerRadius: 0 } : vertex;
  return { ...network, vertices: network.vertices.map(plain) };
}

/** A network taken through an affine map. Its indices, regions and vertex styles stay. */
import type { Vector } from "../geometry/point";
import type { Transform } from "../geometry/transform";
import { isTimeToYield, type Steps } from "../steps";
import type { VectorNetwork, VectorSegment, VectorVertex } from "./types";

export const NO_TANGENT: Vector = { x: 0, y: 0 };

export function* transformNetwork<Network extends VectorNetwork>(
  network: Network,
  transform: Transform,
): Steps<Network> {
  const [[a, c, e], [b, d, f]] = transform;
  if (a === 1 && b === 0 && c === 0 && d === 1 && e === 0 && f === 0) return network;
  const turn = ({ x, y }: Vector = NO_TANGENT): Vector => ({ x: a * x + c * y + 0, y: b * x + d * y + 0 });
  const vertices: VectorVertex[] = [];
  for (const vertex of network.vertices) {
    const place = { x: a * vertex.x + c * vertex.y + e, y: b * vertex.x + d * vertex.y + f };
    if (isTimeToYield(vertices.push(Object.assign({}, vertex, place)))) yield;
  }
  const segments: VectorSegment[] = [];
  for (const { start, end, tangentStart, tangentEnd } of network.segments) {
    segments.push({ start, end, tangentStart: turn(tangentStart), tangentEnd: turn(tangentEnd) });
    if (isTimeToYield(segments.length)) yield;
  }
  return { ...network, vertices, segments };
}

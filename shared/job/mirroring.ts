/** Figma may turn the handles of a vertex to fit its mirroring, so no vertex may claim more than its handles keep. */
import { norm } from "../bezier/cubic";
import type { Vector, VectorNetwork, VectorVertex } from "../network/types";
import { isTimeToYield, type Steps } from "../steps";
import { NO_TANGENT } from "./transform";

/** The share of a handle's length by which it may miss its mirror image: a few roundings to float32. */
const MIRROR_SLACK = 1e-5;

function mirroringKept(claimed: VectorVertex["handleMirroring"], handles: Vector[]): VectorVertex["handleMirroring"] {
  if (handles.length < 2) return claimed;
  if (handles.length > 2) return "NONE";
  const [a, b] = handles;
  const [lengthA, lengthB] = [norm(a.x, a.y), norm(b.x, b.y)];
  const misses = norm(a.x * lengthB + b.x * lengthA, a.y * lengthB + b.y * lengthA);
  if (misses > MIRROR_SLACK * lengthA * lengthB) return "NONE";
  return Math.abs(lengthA - lengthB) > MIRROR_SLACK * lengthA ? "ANGLE" : claimed;
}

export function* withTrueMirroring<Network extends VectorNetwork>(network: Network): Steps<Network> {
  const handles = new Map<number, Vector[]>();
  const add = (vertex: number, handle = NO_TANGENT): void => {
    if ((network.vertices[vertex].handleMirroring ?? "NONE") === "NONE") return;
    handles.set(vertex, [handle, ...(handles.get(vertex) ?? []).slice(0, 2)]);
  };
  for (const [turn, { start, end, tangentStart, tangentEnd }] of network.segments.entries()) {
    add(start, tangentStart);
    add(end, tangentEnd);
    if (isTimeToYield(turn)) yield;
  }
  const vertices = network.vertices.slice();
  let turn = 0;
  for (const [index, around] of handles) {
    const handleMirroring = mirroringKept(vertices[index].handleMirroring, around);
    if (handleMirroring !== vertices[index].handleMirroring) vertices[index] = { ...vertices[index], handleMirroring };
    if (isTimeToYield(turn++)) yield;
  }
  return { ...network, vertices };
}

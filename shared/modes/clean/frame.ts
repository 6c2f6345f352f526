/** Clean works in tolerances from a contour's first point. This converts to and from the network's coordinates. */
import type { Cubic } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";

/** Where a path's own coordinates, in tolerances, lie in the network. */
export interface LocalFrame extends Vector {
  readonly unit: number;
}

export function inNetwork({ x, y }: Vector, frame: LocalFrame): Vector {
  return { x: frame.x + x * frame.unit, y: frame.y + y * frame.unit };
}

export function inFrame({ x, y }: Vector, frame: LocalFrame): Vector {
  return { x: (x - frame.x) / frame.unit, y: (y - frame.y) / frame.unit };
}

export function cubicInFrame(cubic: Cubic, { x, y, unit }: LocalFrame): Cubic {
  return cubic.map((value, i) => (value - (i & 1 ? y : x)) / unit);
}

/** The modes work in tolerances from a contour's first point. This converts to and from the network's coordinates. */
import type { Cubic } from "./cubic";
import type { Vector } from "./point";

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

export function cubicInFrame(c: Cubic, { x, y, unit }: LocalFrame): Cubic {
  // Written out, as `map` gives an array of another layout, and whatever reads cubics would be slower for it.
  // prettier-ignore
  return [
    (c[0] - x) / unit, (c[1] - y) / unit, (c[2] - x) / unit, (c[3] - y) / unit,
    (c[4] - x) / unit, (c[5] - y) / unit, (c[6] - x) / unit, (c[7] - y) / unit,
  ];
}

export function cubicInNetwork(c: Cubic, { x, y, unit }: LocalFrame): Cubic {
  // prettier-ignore
  return [
    x + c[0] * unit, y + c[1] * unit, x + c[2] * unit, y + c[3] * unit,
    x + c[4] * unit, y + c[5] * unit, x + c[6] * unit, y + c[7] * unit,
  ];
}

/** The change to an element that gives it new geometry. */
import type { Subpath } from "../path/subpath";
import { writePathData, writePoints } from "../path/write";
import type { SvgElement } from "./tree";

export interface Edit {
  /** The element's name from now on, without a prefix. */
  readonly name: string;
  /** The attribute that takes the place of `replaced`. */
  readonly attribute: "d" | "points";
  readonly value: string;
  readonly replaced: readonly string[];
}

const GEOMETRY: Readonly<Record<string, readonly string[]>> = {
  path: ["d"],
  polyline: ["points"],
  polygon: ["points"],
  line: ["x1", "y1", "x2", "y2"],
  circle: ["cx", "cy", "r"],
  ellipse: ["cx", "cy", "rx", "ry"],
  rect: ["x", "y", "width", "height", "rx", "ry"],
};

/** A polygon or polyline stays one as long as it has only lines. */
export function editFor({ name }: SvgElement, subpaths: readonly Subpath[]): Edit {
  const replaced = GEOMETRY[name];
  const points = name === (subpaths[0].closed ? "polygon" : "polyline") ? writePoints(subpaths) : undefined;
  if (points !== undefined) return { name, attribute: "points", value: points, replaced };
  return { name: "path", attribute: "d", value: writePathData(subpaths), replaced };
}

/** The change to an element that gives it new geometry. */
import type { Subpath } from "../path/subpath";
import { writePathData, writePoints } from "../path/write";
import { GEOMETRY } from "./rewrite";
import type { SvgElement } from "./tree";

export interface Edit {
  /** The element's name from now on, without a prefix. */
  readonly name: string;
  /** The attribute that takes the place of `replaced`. */
  readonly attribute: "d" | "points";
  readonly value: string;
  readonly replaced: readonly string[];
}

/** A polygon or polyline stays one as long as it has only lines. */
export function editFor({ name }: SvgElement, subpaths: readonly Subpath[]): Edit {
  const replaced = GEOMETRY[name];
  const points = name === (subpaths[0].closed ? "polygon" : "polyline") ? writePoints(subpaths) : undefined;
  if (points !== undefined) return { name, attribute: "points", value: points, replaced };
  return { name: "path", attribute: "d", value: writePathData(subpaths), replaced };
}

/** Path data as a vector network, as Figma imports it: arcs and quadratics become cubics, and each subpath a loop. */
import type { VectorNetwork } from "../../shared/graph/types";
import { networkOf, type PathPaint } from "../../shared/svg/path/network";
import { readPathData } from "../../shared/svg/path/read";

export function networkOfPath(data: string, fill: PathPaint["fill"] = null): VectorNetwork {
  return networkOf(readPathData(data), { fill, mayBeStroked: true });
}

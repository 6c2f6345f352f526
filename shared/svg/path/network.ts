/** Subpaths as a vector network and back. Each subpath is a chain of its own, so that their order survives a merge. */
import { type Cubic, isLine } from "../../geometry/cubic";
import type { Vector } from "../../geometry/point";
import { chainsOf } from "../../graph/chains";
import { cubicFrom, Graph, otherEnd, segmentFrom, vertexAt } from "../../graph/graph";
import type { VectorNetwork, VectorRegion, VectorSegment } from "../../graph/types";
import { runToEnd } from "../../steps";
import { type Command, cubicsOfSubpath, endsOnStart, hasLength, type Subpath } from "./subpath";

export interface PathPaint {
  /** The fill rule, or null if nothing is known to fill the path. */
  readonly fill: VectorRegion["windingRule"] | null;
  readonly mayBeStroked: boolean;
}

const ORIGIN: Vector = { x: 0, y: 0 };
/** An arc whose cubics would use up more than this share of the tolerance is not merged. */
const MOST_FOR_ARCS = 1 / 4;

/** The network's coordinates are measured from `origin`. */
export function networkOf(
  subpaths: readonly Subpath[],
  { fill, mayBeStroked }: PathPaint,
  origin = ORIGIN,
): VectorNetwork {
  const vertices: Vector[] = [];
  const segments: VectorSegment[] = [];
  const loops: number[][] = [];
  for (const subpath of subpaths) {
    // Only a stroke shows whether a contour that ends on its start is closed.
    const isRing = subpath.closed || (!mayBeStroked && endsOnStart(subpath));
    const first = vertices.length;
    const loop = cubicsOfSubpath(subpath).map((c, i, { length }) => {
      const start = vertices.push({ x: c[0] - origin.x, y: c[1] - origin.y }) - 1;
      const isLast = i === length - 1;
      if (isLast && !isRing) vertices.push({ x: c[6] - origin.x, y: c[7] - origin.y });
      return segments.push(segmentFrom(c, start, isLast && isRing ? first : start + 1)) - 1;
    });
    if (loop.length > 0) loops.push(loop);
  }
  return { vertices, segments, regions: fill && loops.length > 0 ? [{ windingRule: fill, loops }] : [] };
}

/**
 * Cubics only come close to an arc, which takes from the tolerance. Gives the most that it takes, and the segments of
 * the arcs that must stay since they would take too much.
 */
export function arcAllowance(subpaths: readonly Subpath[], tolerance: number): { error: number; frozen: Set<number> } {
  const frozen = new Set<number>();
  let [most, first] = [0, 0];
  for (const subpath of subpaths.filter(hasLength)) {
    let segment = first;
    for (const { cubics, error = 0 } of subpath.commands) {
      if (error > MOST_FOR_ARCS * tolerance) cubics.forEach((_, i) => frozen.add(segment + i));
      else most = Math.max(most, error);
      segment += cubics.length;
    }
    first += cubicsOfSubpath(subpath).length;
  }
  return { error: most, frozen };
}

/** The value of the option `only` that freezes these segments. */
export function allBut(frozen: ReadonlySet<number>, { segments }: VectorNetwork): number[] | undefined {
  return frozen.size > 0 ? segments.map((_, index) => index).filter((index) => !frozen.has(index)) : undefined;
}

export function subpathFrom(cubics: readonly Cubic[], closed: boolean): Subpath {
  const commands = cubics.map((cubic): Command =>
    isLine(cubic)
      ? { letter: "L", values: cubic.slice(6), cubics: [cubic] }
      : { letter: "C", values: cubic.slice(2), cubics: [cubic] },
  );
  return { x: cubics[0][0], y: cubics[0][1], commands, closed };
}

export function subpathAlong(network: VectorNetwork, entries: readonly number[], { x, y } = ORIGIN): Subpath {
  const cubics = entries.map((entry) => cubicFrom(network, entry).map((value, at) => value + (at & 1 ? y : x)));
  const closed = vertexAt(network, entries[0]) === vertexAt(network, otherEnd(entries[entries.length - 1]));
  return subpathFrom(cubics, closed);
}

export function subpathsOf(network: VectorNetwork, origin = ORIGIN): Subpath[] {
  return runToEnd(chainsOf(runToEnd(Graph.of(network)))).map(({ entries }) => subpathAlong(network, entries, origin));
}

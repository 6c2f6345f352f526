/** The outlines of a layer, and the sizes of the shapes that they make. */
import { type Bounds, chordLength, type Cubic, cubicBounds, isLine, longerSide, roughLength } from "../geometry/cubic";
import { NO_BOUNDS, unite } from "../graph/bounds";
import { chainsOf, chainVertex } from "../graph/chains";
import { cubicFrom, Graph } from "../graph/graph";
import type { VectorNetwork } from "../graph/types";
import { DisjointSets } from "../numeric/disjoint-sets";
import { quantile } from "../numeric/quantile";
import type { Path } from "../path/path";
import { isTimeToYield, type Steps } from "../steps";

/** A chain of a network, without its lines of no length. */
export interface Outline extends Path {
  readonly length: number;
  /** The longer side of the box around all that hangs together with it. */
  readonly shapeSize: number;
}

export interface LayerOutlines {
  readonly outlines: readonly Outline[];
  readonly bounds: Bounds;
}

/** The typical shape is larger than this share of the outline, so holes and dots do not count. */
const SHAPE_RANK = 0.7;

const NO_ANCHORS: Path["anchors"] = new Map();

export function* outlinesOf(network: VectorNetwork): Steps<LayerOutlines> {
  const graph = yield* Graph.of(network);
  const chains = yield* chainsOf(graph);
  const shapes = new DisjointSets(network.vertices.length);
  const found: { cubics: Cubic[]; closed: boolean; vertex: number; length: number; bounds: Bounds }[] = [];
  let turn = 0;
  for (const chain of chains) {
    const [cubics, bounds, vertex] = [[] as Cubic[], cubicBounds([]), chainVertex(graph, chain, 0)];
    let length = 0;
    for (const entry of chain.entries) {
      if (isTimeToYield(turn++)) yield;
      const cubic = cubicFrom(network, entry);
      if (!isLine(cubic) || chordLength(cubic) > 0) cubics.push(cubic);
      cubicBounds(cubic, bounds);
      length += roughLength(cubic);
    }
    shapes.unite(vertex, chainVertex(graph, chain, chain.entries.length));
    found.push({ cubics, closed: chain.closed, vertex, length, bounds });
  }
  const boxes = new Map<number, Bounds>();
  for (const { vertex, bounds } of found) {
    if (isTimeToYield(turn++)) yield;
    boxes.set(shapes.find(vertex), unite(boxes.get(shapes.find(vertex)) ?? NO_BOUNDS, bounds));
  }
  const outlines = found.map(({ cubics, closed, vertex, length }) => {
    const shapeSize = longerSide(boxes.get(shapes.find(vertex)) ?? NO_BOUNDS);
    return { cubics, closed, anchors: NO_ANCHORS, length, shapeSize };
  });
  return { outlines, bounds: Array.from(boxes.values()).reduce(unite, NO_BOUNDS) };
}

export function typicalShapeSize(outlines: readonly Outline[]): number {
  const sizes = outlines.map(({ shapeSize, length }) => ({ value: shapeSize, weight: length }));
  return quantile(sizes, SHAPE_RANK);
}

/** So many segments stand for all of a layer or a picture, which bounds the time that its reading takes. */
const MOST_SAMPLED = 512;

/** Calls `visit` for all segments, or for an even choice of them. */
export function* visitSample(outlines: readonly Outline[], visit: (outline: Outline, at: number) => void): Steps<void> {
  const total = outlines.reduce((sum, { cubics }) => sum + cubics.length, 0);
  // An even stride would see only every other segment of a path that alternates between two kinds.
  const stride = Math.ceil(total / MOST_SAMPLED) | 1;
  let [at, visits] = [0, 0];
  for (const outline of outlines) {
    for (; at < outline.cubics.length; at += stride) {
      if ((visits++ & 15) === 15) yield;
      visit(outline, at);
    }
    at -= outline.cubics.length;
  }
}

export function* sampleOfCubics(outlines: readonly Outline[]): Steps<Cubic[]> {
  const sample: Cubic[] = [];
  yield* visitSample(outlines, ({ cubics }, at) => sample.push(cubics[at]));
  return sample;
}

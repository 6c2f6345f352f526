/** Layers as one drawing on the canvas, with their points and segments numbered straight through. */
import { type Bounds, cubicBounds, longerSide, roughLength } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";
import {
  canvasCubics,
  canvasVertices,
  segmentCount,
  segmentEnds,
  vertexCount,
} from "../../shared/job/protocol/packed-network";
import type { SourceLayer } from "../../shared/job/protocol/types";
import { isTimeToYield, runToEnd, type Steps } from "../../shared/steps";
import { drawnLayer } from "./drawn-layer";

export interface LayerSpan {
  readonly id: string;
  readonly firstPoint: number;
  readonly firstSegment: number;
}

export interface Artwork {
  /** x, y for each point. */
  readonly points: Float64Array;
  /** x, y of four control points for each segment. */
  readonly cubics: Float64Array;
  /** The start and end point of each segment. */
  readonly ends: Uint32Array;
  readonly layers: readonly LayerSpan[];
  /** The same with its corner radii as curves, if it has any. Points and segments are numbered otherwise there. */
  readonly rounded?: Artwork;
}

type DrawnLayer = Pick<SourceLayer, "id" | "network" | "transform">;

export function artworkOf(layers: readonly DrawnLayer[]): Artwork {
  return runToEnd(artworkInSteps(layers));
}

export function* artworkInSteps(layers: readonly DrawnLayer[]): Steps<Artwork> {
  const drawn: DrawnLayer[] = [];
  for (const layer of layers) if (isTimeToYield(drawn.push(yield* drawnLayer(layer)))) yield;
  const artwork = yield* gathered(layers);
  return drawn.some((layer, i) => layer !== layers[i]) ? { ...artwork, rounded: yield* gathered(drawn) } : artwork;
}

/** What shows of the artwork. */
export function outlineOf(artwork: Artwork): Artwork {
  return artwork.rounded ?? artwork;
}

function* gathered(layers: readonly DrawnLayer[]): Steps<Artwork> {
  const spans: LayerSpan[] = [];
  let firstPoint = 0;
  let firstSegment = 0;
  for (const { id, network } of layers) {
    spans.push({ id, firstPoint, firstSegment });
    firstPoint += vertexCount(network);
    firstSegment += segmentCount(network);
    yield;
  }

  const points = new Float64Array(firstPoint * 2);
  const cubics = new Float64Array(firstSegment * 8);
  const ends = new Uint32Array(firstSegment * 2);
  for (const [index, { network, transform }] of layers.entries()) {
    const span = spans[index];
    points.set(canvasVertices(network, transform), span.firstPoint * 2);
    cubics.set(canvasCubics(network, transform), span.firstSegment * 8);
    segmentEnds(network).forEach((point, end) => (ends[span.firstSegment * 2 + end] = point + span.firstPoint));
    yield;
  }
  return { points, cubics, ends, layers: spans };
}

export function boundsOf({ cubics }: Artwork): Bounds {
  return cubics.length > 0 ? cubicBounds(cubics) : { minX: 0, minY: 0, maxX: 0, maxY: 0 };
}

export function segmentLengths({ cubics }: Artwork): Float64Array {
  const lengths = new Float64Array(cubics.length / 8);
  const cubic = new Array<number>(8).fill(0);
  for (let segment = 0; segment < lengths.length; segment++) {
    for (let at = 0; at < 8; at++) cubic[at] = cubics[8 * segment + at];
    lengths[segment] = roughLength(cubic);
  }
  return lengths;
}

export function meanSegmentLength(artwork: Artwork): number {
  const lengths = segmentLengths(artwork);
  return lengths.reduce((sum, length) => sum + length, 0) / (lengths.length || 1);
}

/** The segments of each of these layers that is in the artwork and has any, as cubics. */
export function cubicsOfLayers({ cubics, layers }: Artwork, ids: readonly string[]): Float64Array[] {
  const wanted = new Set(ids);
  return layers
    .flatMap(({ id, firstSegment }, index) =>
      wanted.has(id) ? [cubics.subarray(8 * firstSegment, 8 * (layers[index + 1]?.firstSegment ?? Infinity))] : [],
    )
    .filter(({ length }) => length > 0);
}

export function pointOf({ points }: Artwork, point: number): Vector {
  return { x: points[2 * point], y: points[2 * point + 1] };
}

/** The nearest of the points that count, or null if none is within `reach`. */
export function nearestPoint(
  { points }: Artwork,
  { x, y }: Vector,
  reach: number,
  counts: (point: number) => boolean = () => true,
): number | null {
  let nearest: number | null = null;
  let least = reach * reach;
  for (let at = 0; at < points.length; at += 2) {
    const squared = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2;
    if (squared < least && counts(at / 2)) {
      least = squared;
      nearest = at / 2;
    }
  }
  return nearest;
}

/** Whether each number means the same point or segment in both, though the layers may have moved. */
export function isNumberedAlike(a: Artwork, b: Artwork): boolean {
  if (a === b) return true;
  return (
    a.points.length === b.points.length &&
    a.ends.length === b.ends.length &&
    a.layers.length === b.layers.length &&
    a.layers.every((layer, index) => layer.id === b.layers[index].id) &&
    a.ends.every((point, index) => point === b.ends[index])
  );
}

/** Whether two boxes are so alike, as they are before and after a merge, that they can hold the same art. */
export function isSamePlace(a: Bounds, b: Bounds): boolean {
  const slack = longerSide(a) / 10;
  return (["minX", "minY", "maxX", "maxY"] as const).every((side) => Math.abs(a[side] - b[side]) <= slack);
}

/** Reads the layers that can take part in tidying: one flat fill, with at most a hairline stroke of the same colour. */
import { type Bounds, longerSide, roughLength, sweptArea } from "../geometry/cubic";
import { networkBounds } from "../graph/bounds";
import { chainsOf } from "../graph/chains";
import { cubicFrom, Graph } from "../graph/graph";
import { walksOf } from "../graph/loops";
import type { SceneLayer } from "../scene/scene";
import type { Steps } from "../steps";
import { type FlatColor, inkOfColor } from "./colors";
import { type CubicRing, ringThrough } from "./rings";

/** What one region of a network fills. */
export interface FilledRings {
  readonly rings: readonly CubicRing[];
  readonly isEvenOdd: boolean;
}

export interface FlatLayer {
  /** Among the scene's layers. */
  readonly index: number;
  readonly source: SceneLayer;
  readonly fills: readonly FilledRings[];
  /** With the layer's opacity. */
  readonly ink: FlatColor;
  /** 0 if it has no stroke. */
  readonly strokeWidth: number;
  readonly bounds: Bounds;
  readonly perimeter: number;
  /** Twice its area over its perimeter, which for a long strip is the width. */
  readonly meanWidth: number;
}

/** A hairline is at most this share of the picture wide: one pixel of a small bitmap. */
const WIDEST_HAIRLINE = 1 / 200;

export function paintsNothing({ look, mayBeTidied }: SceneLayer): boolean {
  const colors = [look.fill, look.stroke?.color, ...Object.values(look.regionFills)];
  return !!mayBeTidied && (look.opacity === 0 || colors.every((color) => !color || color.endsWith("00")));
}

/** Undefined for a layer that stays as it is. */
export function* flatLayerOf(source: SceneLayer, index: number, shown: Bounds): Steps<FlatLayer | undefined> {
  const { network, look, mayBeTidied } = source;
  const { fill, stroke, regionFills, opacity } = look;
  if (!mayBeTidied || !fill || Object.values(regionFills).some((color) => color !== fill)) return undefined;
  if (stroke && (stroke.color !== fill || stroke.width > WIDEST_HAIRLINE * longerSide(shown))) return undefined;
  if (network.vertices.some(({ cornerRadius }) => cornerRadius)) return undefined;

  const regions = network.regions ?? [];
  const walks = yield* walksOf(network, regions.length > 0 ? [] : yield* chainsOf(yield* Graph.of(network)));
  // Segments outside every loop would be lost. How Figma fills several contours without regions is not known.
  const walked = new Set<number>();
  for (const { entries } of walks) for (const entry of entries) walked.add(entry >> 1);
  if (walked.size === 0 || walked.size < network.segments.length) return undefined;
  if (regions.length === 0 && walks.length > 1) return undefined;

  const fills = Array.from({ length: Math.max(1, regions.length) }, (_, region) => ({
    rings: [] as CubicRing[],
    isEvenOdd: regions[region]?.windingRule === "EVENODD",
  }));
  let [area, perimeter] = [0, 0];
  for (const { entries, region } of walks.filter(({ entries }) => entries.length > 0)) {
    const ring = ringThrough(entries.map((entry) => cubicFrom(network, entry)));
    fills[Math.max(0, region)].rings.push(ring);
    for (const cubic of ring) {
      area += sweptArea(cubic, ring[0][0], ring[0][1]);
      perimeter += roughLength(cubic);
    }
    yield;
  }
  const [ink, strokeWidth] = [inkOfColor(fill, opacity), stroke?.width ?? 0];
  const [bounds, meanWidth] = [yield* networkBounds(network), (2 * Math.abs(area)) / perimeter || 0];
  // A wide translucent layer, such as a shadow, shows another colour over each shape.
  if (ink.alpha < 1 && meanWidth > WIDEST_HAIRLINE * longerSide(shown)) return undefined;
  return { index, source, fills, ink, strokeWidth, bounds, perimeter, meanWidth };
}

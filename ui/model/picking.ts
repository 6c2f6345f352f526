/** What the user has picked in the preview. Figma does not tell plugins which points are selected, so this does. */
import type { Picks } from "../../shared/job/protocol/types";
import { isNumberedAlike, type LayerSpan, nearestPoint, pointOf } from "./artwork";
import type { PickedStretch } from "./path-graph";
import { withSharedSegments } from "./shared-borders";
import { isSameArt, type PreviewSource } from "./source";

/** In the numbers of an Artwork. */
export interface Picking {
  readonly pins: readonly number[];
  readonly stretch: PickedStretch | null;
  /** The first end of a stretch whose second is still to be picked. */
  readonly begunAt: number | null;
}

export const NOTHING_PICKED: Picking = { pins: [], stretch: null, begunAt: null };

export function hasPicks({ pins, stretch }: Picking): boolean {
  return pins.length > 0 || stretch !== null;
}

export function togglePin(picking: Picking, point: number): Picking {
  const { pins } = picking;
  return { ...picking, pins: pins.includes(point) ? pins.filter((pin) => pin !== point) : [...pins, point] };
}

/** What is left of a picking once its art has been merged or edited: the pins whose places still have a point. */
export function carriedOver(picking: Picking, from: PreviewSource, to: PreviewSource): Picking {
  if (isNumberedAlike(from.artwork, to.artwork)) return picking;
  if (!isSameArt(from, to)) return NOTHING_PICKED;
  const pins = picking.pins.flatMap((pin) => nearestPoint(to.artwork, pointOf(from.artwork, pin), to.touch) ?? []);
  return pins.length > 0 ? { ...NOTHING_PICKED, pins: [...new Set(pins)] } : NOTHING_PICKED;
}

export function picksOf({ pins, stretch }: Pick<Picking, "pins" | "stretch">, source: PreviewSource): Picks {
  const { layers } = source.artwork;
  const segments = stretch && withSharedSegments(source.graph, stretch.segments, source.touch);
  return {
    pinned: byLayer(pins, layers, "firstPoint"),
    only: segments && byLayer(segments, layers, "firstSegment"),
  };
}

function byLayer(
  numbers: readonly number[],
  layers: readonly LayerSpan[],
  first: "firstPoint" | "firstSegment",
): Record<string, number[]> {
  const indices: Record<string, number[]> = {};
  let layer = 0;
  for (const number of Uint32Array.from(numbers).sort()) {
    while (layer + 1 < layers.length && layers[layer + 1][first] <= number) layer++;
    (indices[layers[layer].id] ??= []).push(number - layers[layer][first]);
  }
  return indices;
}

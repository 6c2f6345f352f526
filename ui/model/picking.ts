/** What the user has picked in the preview. Figma does not tell plugins which points are selected, so this does. */
import type { Picks } from "../../shared/job/protocol/types";
import type { Artwork, LayerSpan } from "./artwork";

export interface PickedStretch {
  readonly from: number;
  readonly to: number;
  readonly segments: readonly number[];
}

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

export function picksOf({ pins, stretch }: Pick<Picking, "pins" | "stretch">, { layers }: Artwork): Picks {
  return {
    pinned: byLayer(pins, layers, "firstPoint"),
    only: stretch && byLayer(stretch.segments, layers, "firstSegment"),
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

/** A part is a selected layer, unpacked and measured, with what the user picked in it. */
import { type Bounds, roughLength } from "../bezier/cubic";
import type { Vector, VectorVertex } from "../network/types";
import { isTimeToYield, type Steps } from "../steps";
import { networkBounds, segmentCubic } from "./bounds";
import { type Chains, findChains } from "./chains";
import { hasUncertainFill } from "./fill-regions";
import { unpackNetworkInSteps } from "./packed-network";
import { transformNetwork } from "./transform";
import type { JobNetwork, LayerTraits, Picks, SourceLayer } from "./types";

export interface Part extends Chains {
  /** Its place in the selection, from back to front. */
  readonly index: number;
  readonly layer: SourceLayer;
  readonly traits: LayerTraits;
  readonly network: Required<JobNetwork>;
  readonly pinned: readonly number[];
  readonly only: readonly number[] | null;
  /** On the canvas, as is `length`. */
  readonly bounds: Bounds;
  readonly length: number;
  /** The free ends that may be joined. */
  readonly ends: readonly OpenEnd[];
}

/** Its place is on the canvas. */
export interface OpenEnd extends Vector {
  readonly part: number;
  readonly vertex: number;
  readonly segment: number;
  /** Index into the part's chains. */
  readonly chain: number;
  readonly chainLength: number;
  readonly isPinned: boolean;
}

export const PLAIN_TRAITS: LayerTraits = {
  shape: null,
  style: {},
  filled: false,
  opacity: 1,
  enclosure: null,
  clip: null,
  keepsBox: false,
  stroke: "plain",
  offset: 0,
};

/** Figma draws a cap only at a free end, so joining would take an arrowhead away. */
function hasArrowhead({ strokeCap = "NONE" }: VectorVertex): boolean {
  return strokeCap !== "NONE" && strokeCap !== "ROUND" && strokeCap !== "SQUARE";
}

export function* measurePart(layer: SourceLayer, index: number, picks: Picks): Steps<Part> {
  const network = yield* unpackNetworkInSteps(layer.network);
  const onCanvas = yield* transformNetwork(network, layer.transform);
  const { chains, degrees } = yield* findChains(network);
  const pinned = picks.pinned[layer.id] ?? [];
  const only = picks.only && (picks.only[layer.id] ?? []);
  let traits = layer.traits ?? PLAIN_TRAITS;
  if (traits.filled && !traits.enclosure && (yield* hasUncertainFill(network, { chains, degrees }))) {
    traits = { ...traits, enclosure: { id: layer.id, reason: "has no regions to say which areas are filled" } };
  }

  const pins = new Set(pinned);
  const picked = only && new Set(only);
  const ends: OpenEnd[] = [];
  let length = 0;
  let turn = 0;
  for (const [chain, { from, to, segments }] of chains.entries()) {
    let chainLength = 0;
    for (const segment of segments) {
      chainLength += roughLength(segmentCubic(onCanvas, onCanvas.segments[segment]));
      if (isTimeToYield(turn++)) yield;
    }
    length += chainLength;
    // A width profile or a brush is spread over the whole path, and would spread anew over a longer one.
    if (traits.stroke === "stretched") continue;
    for (const vertex of [from, to]) {
      const segment = segments[vertex === from ? 0 : segments.length - 1];
      if (degrees[vertex] !== 1 || hasArrowhead(network.vertices[vertex]) || picked?.has(segment) === false) continue;
      const { x, y } = onCanvas.vertices[vertex];
      ends.push({ x, y, part: index, vertex, segment, chain, chainLength, isPinned: pins.has(vertex) });
    }
  }
  const bounds = yield* networkBounds(onCanvas);
  return { index, layer, traits, network, chains, degrees, pinned, only, bounds, length, ends };
}

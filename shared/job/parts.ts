/** A part is a selected layer, unpacked and measured, with what the user picked in it. */
import { type Bounds, type Cubic, roughLength } from "../geometry/cubic";
import type { Vector } from "../geometry/point";
import { networkBounds } from "../graph/bounds";
import { type Chain, chainsOf } from "../graph/chains";
import { cubicFrom, Graph, otherEnd, segmentOf, vertexAt } from "../graph/graph";
import { transformNetwork } from "../graph/transform-network";
import type { VectorVertex } from "../graph/types";
import { isTimeToYield, type Steps } from "../steps";
import { hasUncertainFill } from "./join/uncertain-fill";
import { liesOn, sidesOf } from "./keep-box/box-sides";
import { unpackNetworkInSteps } from "./protocol/packed-network";
import type { JobNetwork, LayerTraits, Picks, SourceLayer } from "./protocol/types";

export interface Part {
  /** Its place in the selection, from back to front. */
  readonly index: number;
  readonly layer: SourceLayer;
  readonly traits: LayerTraits;
  readonly network: Required<JobNetwork>;
  readonly onCanvas: JobNetwork;
  readonly chains: readonly Chain[];
  readonly pinned: readonly number[];
  readonly only: readonly number[] | null;
  /** On the canvas, as is `length`. */
  readonly bounds: Bounds;
  readonly length: number;
  /** The free ends, but for those outside a picked stretch. */
  readonly ends: readonly OpenEnd[];
}

/** Its place is on the canvas. */
export interface OpenEnd extends Vector {
  readonly part: number;
  /** Which end of which segment, as the graph of the part numbers them. */
  readonly end: number;
  /** Index into the part's chains. */
  readonly chain: number;
  readonly chainLength: number;
  /** The segment that leaves it. */
  readonly cubic: Cubic;
  /** By the user, or by lying on a box that must stay. */
  readonly isPinned: boolean;
  /** Figma draws a cap only at a free end, so joining would take it away. */
  readonly hasArrowhead: boolean;
  /** A width profile or a brush is spread over the whole path, and would spread anew over a longer one. */
  readonly isStretched: boolean;
}

export const PLAIN_TRAITS: LayerTraits = {
  shape: null,
  style: {},
  filled: false,
  opacity: 1,
  enclosure: null,
  clip: null,
  keepsBox: false,
  isPlacedByLayout: false,
  isInComponent: false,
  attachments: [],
  frame: null,
  groups: [],
  between: [],
  ink: "",
  reach: 0,
  stroke: "plain",
  offset: 0,
};

export function hasArrowhead({ strokeCap = "NONE" }: VectorVertex): boolean {
  return strokeCap !== "NONE" && strokeCap !== "ROUND" && strokeCap !== "SQUARE";
}

export function* measurePart(layer: SourceLayer, index: number, picks: Picks): Steps<Part> {
  const network = yield* unpackNetworkInSteps(layer.network);
  const onCanvas = yield* transformNetwork(network, layer.transform);
  const graph = yield* Graph.of(network);
  const chains = yield* chainsOf(graph);
  const pinned = picks.pinned[layer.id] ?? [];
  const only = picks.only && (picks.only[layer.id] ?? []);
  let traits = layer.traits ?? PLAIN_TRAITS;
  if (traits.filled && !traits.enclosure && (yield* hasUncertainFill(graph, chains))) {
    traits = { ...traits, enclosure: { id: layer.id, reason: "has no regions to say which areas are filled" } };
  }

  const isStretched = traits.stroke === "stretched";
  const pins = new Set(pinned);
  const box = traits.keepsBox ? yield* networkBounds(network) : null;
  const holdsBox = (vertex: Vector): boolean => box !== null && sidesOf(box).some((side) => liesOn(side, vertex, box));
  const picked = only && new Set(only);
  const ends: OpenEnd[] = [];
  let length = 0;
  let turn = 0;
  for (const [chain, { entries }] of chains.entries()) {
    let chainLength = 0;
    for (const entry of entries) {
      chainLength += roughLength(cubicFrom(onCanvas, entry));
      if (isTimeToYield(turn++)) yield;
    }
    length += chainLength;
    for (const end of [entries[0], otherEnd(entries[entries.length - 1])]) {
      const vertex = vertexAt(network, end);
      const isLeftOut = picked !== null && !picked.has(segmentOf(end));
      if (graph.valences[vertex] !== 1 || isLeftOut) continue;
      const { x, y } = onCanvas.vertices[vertex];
      ends.push({
        x,
        y,
        part: index,
        end,
        chain,
        chainLength,
        cubic: cubicFrom(onCanvas, end),
        isPinned: pins.has(vertex) || holdsBox(network.vertices[vertex]),
        hasArrowhead: hasArrowhead(network.vertices[vertex]),
        isStretched,
      });
    }
  }
  const bounds = yield* networkBounds(onCanvas);
  return { index, layer, traits, network, onCanvas, chains, pinned, only, bounds, length, ends };
}

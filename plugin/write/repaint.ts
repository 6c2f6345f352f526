/** The paints and stroke that a layer gets from Tidy layers or Live strokes. */
import type { VectorNetwork } from "../../shared/graph/types";
import type { Recolouring, Repaint, Restroking } from "../../shared/scene/edits";
import type { Paints } from "../paints";
import type { ReadLayer } from "../read/layer";
import type { PathNode } from "../read/targets";

export type StrokeSettings = Partial<
  Pick<PathNode, "strokeWeight" | "strokeAlign" | "strokeMiterLimit" | "strokeCap" | "strokeJoin">
>;

export interface Repainted {
  /** The layer as it was read, but with its new paints, which are placed by its old box. */
  readonly layer: ReadLayer;
  readonly strokeSettings: StrokeSettings;
}

const NO_PAINTS: Paints = { paints: [], styleId: "" };

/** A tracer's hairline stroke only hid the seams, so it goes. */
function recoloured(layer: ReadLayer, { color }: Recolouring): Repainted {
  const [r, g, b, opacity] = [1, 3, 5, 7].map((at) => parseInt(color.slice(at, at + 2), 16) / 255);
  const fills: Paints = {
    paints: [{ type: "SOLID", visible: true, opacity, blendMode: "NORMAL", color: { r, g, b } }],
    styleId: "",
  };
  return { layer: { ...layer, fills, strokes: NO_PAINTS }, strokeSettings: {} };
}

function restroked(layer: ReadLayer, { width, miterLimit }: Restroking, network: VectorNetwork): Repainted {
  const paints = layer.fills ?? NO_PAINTS;
  // Without regions, a fill would show in all that the lines enclose.
  const fills = network.regions?.length ? paints : NO_PAINTS;
  // Setting the layer's cap or join sets that of every vertex, so it is set only where they all agree.
  const [{ strokeCap, strokeJoin }] = network.vertices;
  const strokeSettings: StrokeSettings = {
    strokeWeight: width,
    strokeAlign: "CENTER",
    strokeMiterLimit: miterLimit,
    ...(network.vertices.every((vertex) => vertex.strokeCap === strokeCap) && { strokeCap }),
    ...(network.vertices.every((vertex) => vertex.strokeJoin === strokeJoin) && { strokeJoin }),
  };
  return { layer: { ...layer, fills, strokes: paints }, strokeSettings };
}

/** `network` is the layer's new one, with the styles of its vertices spelled out. */
export function repainted(layer: ReadLayer, repaint: Repaint, network: VectorNetwork): Repainted {
  return repaint.kind === "stroke" ? restroked(layer, repaint, network) : recoloured(layer, repaint);
}

/** What the layer now has for these settings, to put back later. A mixed value comes back with the vertices. */
export function currentStrokeSettings(node: PathNode, like: StrokeSettings): StrokeSettings {
  const names = (Object.keys(like) as (keyof StrokeSettings)[]).filter((name) => node[name] !== figma.mixed);
  return names.reduce((all, name) => ({ ...all, [name]: node[name] }), {});
}

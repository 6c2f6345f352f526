/** Reads the geometry of a layer without editing the document. */
import type { Bounds } from "../../shared/geometry/cubic";
import { networkBounds } from "../../shared/graph/bounds";
import type { VectorNetwork, VectorVertex } from "../../shared/graph/types";
import { packNetworkInSteps } from "../../shared/job/protocol/packed-network";
import type { JobRegion, PackedNetwork } from "../../shared/job/protocol/types";
import { isTimeToYield, type Steps } from "../../shared/steps";
import { isInherited, isVisible, type Paints } from "../paints";
import { centreLine } from "./line";
import { networkOfPaths } from "./path-data";
import { shapePaths } from "./shape-paths";
import { isPathNode, type ShapeNode, type Target } from "./targets";

export interface LayerOutline {
  readonly network: PackedNetwork;
  /** In the layer's coordinates. */
  readonly bounds: Bounds;
  /** For each region, its own paints, or null where it shows the layer's. */
  readonly regionPaints: readonly (Paints | null)[];
  /** A corner is rounded by a radius, so what is painted differs from the network. */
  readonly hasRadii: boolean;
}

function* shapeNetwork(node: ShapeNode): Steps<VectorNetwork<Paint>> {
  const { vertices, segments, regions } = yield* node.type === "LINE"
    ? centreLine(node)
    : networkOfPaths(shapePaths(node));
  // The outline has its corners rounded already.
  const style = { strokeCap: node.strokeCap, strokeJoin: node.strokeJoin, cornerRadius: 0, handleMirroring: "NONE" };
  const styled: VectorVertex[] = [];
  for (const vertex of vertices) if (isTimeToYield(styled.push({ ...vertex, ...style } as VectorVertex))) yield;
  return { vertices: styled, segments, regions: regions.map(({ windingRule, loops }) => ({ windingRule, loops })) };
}

/** The radius that a vector gives to all its vertices, or 0 if they differ. A shape's is in its outline already. */
export function ownRadiusOf({ node }: Target): number {
  return isPathNode(node) && "cornerRadius" in node && typeof node.cornerRadius === "number" ? node.cornerRadius : 0;
}

/** `fills` are the layer's, and null where Figma calls them mixed. Throws if Figma cannot give the geometry. */
export function* readOutline(target: Target, fills: Paints | null): Steps<LayerOutline> {
  const { node } = target;
  const network: VectorNetwork<Paint> = isPathNode(node) ? node.vectorNetwork : yield* shapeNetwork(node);
  yield;
  const regions: JobRegion[] = [];
  const regionPaints: (Paints | null)[] = [];
  for (const region of network.regions ?? []) {
    const own = region.fills && { paints: region.fills, styleId: region.fillStyleId ?? "" };
    // Figma spells out inherited fills too. Written back, they might stop following the layer's.
    regionPaints.push(own && !(fills && isInherited(own, fills)) ? own : null);
    const blank = !(own ?? fills)?.paints.some(isVisible);
    regions.push({ windingRule: region.windingRule, loops: region.loops, blank });
    yield;
  }
  const { segments } = network;
  // A vertex that names no radius has the layer's, which it would lose when it is written with none.
  const cornerRadius = ownRadiusOf(target);
  const vertices =
    cornerRadius > 0 ? network.vertices.map((vertex) => ({ cornerRadius, ...vertex })) : network.vertices;
  const bounds = yield* networkBounds(network);
  const hasRadii = vertices.some((vertex) => vertex.cornerRadius);
  return { network: yield* packNetworkInSteps({ vertices, segments, regions }), bounds, regionPaints, hasRadii };
}

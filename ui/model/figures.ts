/** What there is to paint of each layer: its filled regions and its stroke, as walks along an Artwork's outline. */
import { determinant } from "../../shared/geometry/transform";
import { chainsOf } from "../../shared/graph/chains";
import { Graph } from "../../shared/graph/graph";
import { walksOf } from "../../shared/graph/loops";
import { lookAfter } from "../../shared/scene/edits";
import type { Look, StrokeLook } from "../../shared/scene/look";
import { UNKNOWN_LOOK } from "../../shared/scene/scene";
import { unpackNetworkInSteps } from "../../shared/job/protocol/packed-network";
import type { JobRegion, MergedLayer, SourceLayer } from "../../shared/job/protocol/types";
import type { Steps } from "../../shared/steps";
import { drawnLayer } from "./drawn-layer";
import { type StrokePiece, strokePieces } from "./stroke-pieces";

/** The end by which each segment is entered, in the layer's own numbers. */
export type Entries = readonly number[];

export interface Area {
  /** Null for an area that is not filled, which still tells a stroke's inside from its outside. */
  readonly color: string | null;
  readonly opacity: number;
  readonly rule: CanvasFillRule;
  readonly loops: Entries[];
}

export interface PaintedFigure {
  readonly areas: readonly Area[];
  /** Those of one cap and join follow each other, so that they can be stroked together. */
  readonly paths: readonly StrokePiece[];
  /** Its width is on the canvas. */
  readonly stroke: StrokeLook | null;
  readonly opacity: number;
}

const ROUND = { cap: "round", join: "round" } as const;

function strokeOnCanvas({ look, transform }: Pick<SourceLayer, "look" | "transform">): StrokeLook | null {
  const stroke = look?.stroke;
  return stroke ? { ...stroke, width: stroke.width * Math.sqrt(Math.abs(determinant(transform))) } : null;
}

/** How far the widest stroke reaches beyond its path, miters aside. */
export function strokeReach(layers: readonly SourceLayer[]): number {
  const shares = { inside: 0, center: 1 / 2, outside: 1 };
  return layers.reduce((reach, layer) => {
    const stroke = strokeOnCanvas(layer);
    return stroke ? Math.max(reach, stroke.width * shares[stroke.align]) : reach;
  }, 0);
}

/** A merged layer's regions keep the fill that they had in the layer that they came from. */
function areaOf(region: JobRegion, index: number, own: Look, sources: readonly SourceLayer[]): Area {
  const { fill, regionFills, opacity } =
    region.layer === undefined ? own : (sources[region.layer].look ?? UNKNOWN_LOOK);
  const source = region.layer === undefined ? index : region.source;
  const color = source !== undefined && source in regionFills ? regionFills[source] : fill;
  return { color, opacity, rule: region.windingRule === "EVENODD" ? "evenodd" : "nonzero", loops: [] };
}

/** `layer` is `source` itself, or what a merge of `sources` makes of it. */
export function* figureOf(
  layer: SourceLayer | MergedLayer,
  source: SourceLayer,
  sources: readonly SourceLayer[],
): Steps<PaintedFigure> {
  const repaint = "repaint" in layer ? layer.repaint : undefined;
  const before = source.look ?? UNKNOWN_LOOK;
  const look = repaint ? lookAfter(before, repaint) : before;
  const network = yield* unpackNetworkInSteps((yield* drawnLayer(layer)).network);
  const graph = yield* Graph.of(network);
  const chains = yield* chainsOf(graph);
  // Without regions, Figma fills every closed path.
  const isImplied = network.regions.length === 0;
  const regions: readonly JobRegion[] = isImplied ? [{ windingRule: "NONZERO", loops: [] }] : network.regions;
  // A repainted layer has one colour. A centre line shows it as a fill only in the regions that are its solid parts.
  const newFill = repaint && {
    color: isImplied && repaint.kind === "stroke" ? null : look.fill,
    opacity: look.opacity,
  };
  const areas = regions.map((region, index) => ({ ...areaOf(region, index, look, sources), ...newFill }));
  const walks = yield* walksOf(network, chains);
  for (const { entries, region } of walks) areas[isImplied ? 0 : region]?.loops.push(entries);
  const stroke = strokeOnCanvas({ look, transform: source.transform });
  const paths = chains.flatMap((chain) => (stroke ? strokePieces(graph, chain, stroke) : { ...chain, ...ROUND }));
  paths.sort((a, b) => a.cap.localeCompare(b.cap) || a.join.localeCompare(b.join));
  return { areas: areas.filter(({ loops }) => loops.length > 0), paths, stroke, opacity: look.opacity };
}

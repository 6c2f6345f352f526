/** Reads one layer: what the job gets, and what the sandbox keeps for writing the result. */
import type { Bounds } from "../../shared/geometry/cubic";
import { determinant } from "../../shared/geometry/transform";
import { segmentCount } from "../../shared/job/protocol/packed-network";
import type { SourceLayer } from "../../shared/job/protocol/types";
import type { Steps } from "../../shared/steps";
import { hasMissingFont } from "../fonts";
import { type PaintBox, type Paints, paintsOf } from "../paints";
import { hasBoundRadius, lossAsVector } from "./attachments";
import { importMarkOf } from "./import-mark";
import { readLook } from "./look";
import { type LayerOutline, readOutline } from "./outline";
import { isPlain, mayBeTidied, reasonToKeepOutline } from "./repaintable";
import type { LayerSurroundings } from "./surroundings";
import type { Target } from "./targets";
import { hasBrush, type LayerPaints, readTraits, reasonForFixedBox, widthProfileOf } from "./traits";

export interface ReadLayer extends LayerPaints {
  readonly node: Target["node"];
  readonly source: Required<SourceLayer>;
  readonly outline: LayerOutline;
  readonly box: PaintBox;
  readonly relativeTransform: Transform;
  readonly widthProfile: VariableWidthStrokeProperties | null;
  /** Null where they are mixed. */
  readonly strokeCap: StrokeCap | null;
  readonly strokeJoin: StrokeJoin | null;
  /** The layer beside which a kept copy lies, if not this one. */
  readonly closedHolder: SceneNode | null;
}

/** Axes closer to parallel than this cannot be told apart in float32. */
const LEAST_AREA = 1e-6;
/** An outline this near to each side of its layer's box fills the box. */
const BOX_SLACK = 0.01;

function fillsBox({ minX, minY, maxX, maxY }: Bounds, { width, height }: PaintBox): boolean {
  return [minX, minY, maxX - width, maxY - height].every((gap) => Math.abs(gap) <= BOX_SLACK);
}

/** Where fills are mixed, only a region itself can tell that it follows the layer's style or variable. */
function hidesLinkedFill(
  { fillStyleId, boundVariables }: Target["node"],
  regions: LayerOutline["regionPaints"],
): boolean {
  const hasStyle = fillStyleId !== figma.mixed && fillStyleId !== "";
  if (hasStyle && !regions.some((own) => own?.styleId === fillStyleId)) return true;
  return (boundVariables?.fills ?? []).some(({ id }) => !JSON.stringify(regions).includes(JSON.stringify(id)));
}

/** A vector has one style, and gets it by copying, which Figma does not allow for every brush. */
function reasonToStayShape({ node, around }: Target, fills: Paints | null): string | null {
  const { strokeWeight, strokeCap, strokeJoin } = node;
  const isMixed = !fills || [strokeWeight, strokeCap, strokeJoin].some((value) => value === figma.mixed);
  if (isMixed) return "has mixed styles: flatten it first";
  if (hasMissingFont(node)) return "has a missing font: install or replace it first";
  if (hasBrush(node)) return "has a brush: flatten it first";
  // A new layer would get another cell.
  return around.isGrid ? "is in a grid: flatten it first" : lossAsVector(node);
}

/**
 * The layer, or words that can follow its name and say why it is skipped. `shared` is as for `isPlain`, and
 * `known` saves reading the geometry.
 */
export function* readLayer(target: Target, shared: LayerSurroundings, known?: LayerOutline): Steps<ReadLayer | string> {
  const { node, shape } = target;
  const fills = paintsOf(node, "fills");
  const strokes = { paints: node.strokes, styleId: node.strokeStyleId };
  const { id, name, width, height, relativeTransform, absoluteTransform: transform } = node;
  const box = { width, height, transform };
  if (!(Math.abs(determinant(transform)) > LEAST_AREA)) return "is skewed flat";
  // A write gives each vertex a radius of its own, which is reported to beat the layer's and its variable.
  if (!shape && hasBoundRadius(node)) return "has a radius variable, which its corners would stop following";
  const refusal = shape && reasonToStayShape(target, fills);
  if (refusal) return refusal;

  const outline = known ?? (yield* readOutline(target, fills));
  const { network, bounds, regionPaints } = outline;
  if (segmentCount(network) === 0) return shape ? "has no outline to read: flatten it first" : "has no path";
  if (!Number.isFinite(bounds.maxX - bounds.minX + bounds.maxY - bounds.minY)) return "has a path that cannot be read";
  if (!fills && hidesLinkedFill(node, regionPaints))
    return "has mixed fills, and its style or variable would be detached from them";
  const paints = { fills, strokes, regionPaints };
  const fixed = shape && !fillsBox(bounds, box) && reasonForFixedBox(target, paints);
  if (fixed) return `${fixed}, and would shift as a vector`;

  const mark = importMarkOf(node);
  const facts = { target, paints, outline, mark, traits: readTraits(target, paints, relativeTransform, mark) };
  const look = { ...readLook(target, paints), isPlain: isPlain(facts, shared) };
  const traits = {
    ...facts.traits,
    mayBeTidied: look.isPlain && mayBeTidied(facts),
    keepsOutline: reasonToKeepOutline(facts),
  };
  const source = { id, name, network, transform, look, traits };
  const { strokeCap, strokeJoin } = node;
  return {
    node,
    source,
    outline,
    box,
    relativeTransform,
    widthProfile: widthProfileOf(node),
    strokeCap: strokeCap === figma.mixed ? null : strokeCap,
    strokeJoin: strokeJoin === figma.mixed ? null : strokeJoin,
    closedHolder: target.around.closedHolder?.node ?? null,
    ...paints,
  };
}

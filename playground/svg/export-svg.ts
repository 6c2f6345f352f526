/** Layers as SVG elements: what the playground's canvas shows, and the files that it makes of its samples. */
import { cubicBounds } from "../../shared/geometry/cubic";
import type { VectorNetwork, VectorRegion } from "../../shared/graph/types";
import type { Restroking } from "../../shared/scene/edits";
import type { StrokeLook } from "../../shared/scene/look";
import { elementPiecesOf } from "../../shared/svg/document/pieces";
import { SVG_NAMESPACE } from "../../shared/svg/document/tree";
import { writePathData } from "../../shared/svg/path/write";
import { cubicOf } from "../host/geometry";

export interface CssColor {
  r: number;
  g: number;
  b: number;
  a: number;
}

/** A path on the canvas, with as much of its style as the playground draws. */
export interface ArtLayer {
  name: string;
  network: VectorNetwork;
  fill?: CssColor;
  stroke?: Omit<StrokeLook, "color" | "align"> & { color: CssColor };
  opacity?: number;
}

/** Figma stores float32, which has about seven digits. */
const write = (value: number) => String(Number(value.toPrecision(7)));

export function svgElement(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS(SVG_NAMESPACE, name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, String(value));
  return element;
}

/** x, y of four control points for each segment. */
export function cubicsOf(network: VectorNetwork): number[] {
  return network.segments.flatMap((segment) => cubicOf(network, segment).flatMap(({ x, y }) => [x, y]));
}

/** Follows a list of segments in its order, whichever way each points, and lifts the pen where they do not meet. */
function pathData(network: VectorNetwork, list: readonly number[] = network.segments.map((_, index) => index)): string {
  const { segments } = network;
  const touches = (index: number | undefined, vertex: number) =>
    index !== undefined && (segments[index].start === vertex || segments[index].end === vertex);
  let [data, first, pen] = ["", -1, -1];
  list.forEach((index, place) => {
    const { start, end } = segments[index];
    const next = list[place + 1];
    const isBackward = touches(index, pen) ? start !== pen : touches(next, start) && !touches(next, end);
    const points = cubicOf(network, segments[index]);
    const [from, a, b, to] = (isBackward ? points.reverse() : points).map(({ x, y }) => `${write(x)} ${write(y)}`);
    if (!touches(index, pen)) [data, first] = [`${data}M${from}`, isBackward ? end : start];
    data += from === a && b === to ? `L${to}` : `C${a} ${b} ${to}`;
    pen = isBackward ? start : end;
    if (pen === first) [data, pen] = [`${data}Z`, -1];
  });
  return data;
}

function paintAttributes(name: "fill" | "stroke", { r, g, b, a }: CssColor): Record<string, string> {
  const hex = [r, g, b].map((channel) =>
    Math.round(255 * channel)
      .toString(16)
      .padStart(2, "0"),
  );
  return { [name]: `#${hex.join("")}`, ...(a < 1 && { [`${name}-opacity`]: String(Number(a.toFixed(3))) }) };
}

function strokeAttributes({
  width,
  cap,
  join,
  miterLimit,
}: Omit<StrokeLook, "color" | "align">): Record<string, string> {
  const limit = miterLimit && { "stroke-miterlimit": write(miterLimit) };
  return { "stroke-width": write(width), "stroke-linecap": cap, "stroke-linejoin": join, ...(limit || {}) };
}

export function restrokingOf(
  { width, cap, join, miterLimit = 4 }: NonNullable<ArtLayer["stroke"]>,
  scale = 1,
): Restroking {
  return { kind: "stroke", width: width * scale, cap, join, miterLimit };
}

export function filledRegionsOf({ network, fill }: ArtLayer): (VectorRegion & { color: CssColor })[] {
  return (network.regions ?? []).flatMap((region) => {
    const color = region.fills ? (region.fills[0] as CssColor | undefined) : fill;
    return color ? [{ ...region, color }] : [];
  });
}

/** One path where one can do, and otherwise a path for each filled region under one for the stroke. */
export function layerElement(layer: ArtLayer): SVGElement {
  const { name, network, stroke, opacity = 1 } = layer;
  const regions = filledRegionsOf(layer).map(({ windingRule, loops, color }) => {
    const d = loops.map((loop) => pathData(network, loop)).join("");
    return { d, ...paintAttributes("fill", color), "fill-rule": windingRule.toLowerCase() };
  });
  const line = stroke && { ...paintAttributes("stroke", stroke.color), ...strokeAttributes(stroke) };
  const hasOwnEnds = network.vertices.some(({ strokeCap, strokeJoin }) => strokeCap || strokeJoin);
  const pieces = stroke && hasOwnEnds && elementPiecesOf({ ...network, regions: [] }, false, restrokingOf(stroke));
  const lines = pieces
    ? pieces.map(({ subpaths, repaint }) => ({
        d: writePathData(subpaths),
        ...line,
        ...strokeAttributes(repaint as Restroking),
      }))
    : line || regions.length === 0
      ? [{ d: pathData(network), ...line }]
      : [];
  const isAllOneRegion = regions.length === 1 && network.regions?.[0].loops.flat().length === network.segments.length;
  const paths =
    isAllOneRegion && !pieces
      ? [{ ...regions[0], ...line }]
      : [...regions, ...lines.map((own) => ({ fill: "none", ...own }))];

  const elements = paths.map((attributes) => svgElement("path", attributes));
  const element = elements.length === 1 ? elements[0] : svgElement("g", {});
  if (elements.length > 1) element.append(...elements);
  if (name) element.setAttribute("data-name", name);
  if (opacity < 1) element.setAttribute("opacity", write(opacity));
  return element;
}

/** The box of the art with its strokes, as x, y, width and height. */
export function boxOf(layers: readonly ArtLayer[]): number[] {
  const cubics = layers.flatMap(({ network }) => cubicsOf(network));
  if (cubics.length === 0) return [0, 0, 1, 1];
  const { minX, minY, maxX, maxY } = cubicBounds(cubics);
  const margin = layers.reduce((widest, { stroke }) => Math.max(widest, stroke?.width ?? 0), 0);
  return [minX - margin, minY - margin, maxX - minX + 2 * margin || 1, maxY - minY + 2 * margin || 1];
}

export function markupOf(layers: readonly ArtLayer[]): string {
  const serializer = new XMLSerializer();
  return layers
    .map((layer) => serializer.serializeToString(layerElement(layer)).replace(/ xmlns="[^"]*"/, ""))
    .join("\n");
}

/** A file whose page just holds the art. */
export function framed(markup: string, layers: readonly ArtLayer[]): string {
  const box = boxOf(layers).map(write);
  return `<svg xmlns="${SVG_NAMESPACE}" width="${box[2]}" height="${box[3]}" viewBox="${box.join(" ")}">\n${markup}\n</svg>\n`;
}

/** Layers as SVG elements: what the playground's canvas shows, and what its download holds. */
import { cubicBounds } from "../../shared/geometry/cubic";
import type { VectorNetwork } from "../../shared/graph/types";
import type { Viewport } from "../../shared/svg/document/coordinates";
import { cubicOf } from "../host/geometry";
import type { ArtLayer } from "./import-svg";
import type { CssColor } from "./styles";

const SVG = "http://www.w3.org/2000/svg";
/** Figma stores float32, which has about seven digits. */
const write = (value: number) => String(Number(value.toPrecision(7)));
const rounded = (value: number, decimals?: number) =>
  decimals === undefined ? write(value) : Number(value.toFixed(decimals));

export function svgElement(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS(SVG, name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, String(value));
  return element;
}

/** x, y of four control points for each segment. */
export function cubicsOf(network: VectorNetwork): number[] {
  return network.segments.flatMap((segment) => cubicOf(network, segment).flatMap(({ x, y }) => [x, y]));
}

/** Follows a list of segments in its order, whichever way each points, and lifts the pen where they do not meet. */
function pathData(
  network: VectorNetwork,
  decimals: number | undefined,
  list: readonly number[] = network.segments.map((_, index) => index),
): string {
  const { segments } = network;
  const touches = (index: number | undefined, vertex: number) =>
    index !== undefined && (segments[index].start === vertex || segments[index].end === vertex);
  let [data, first, pen] = ["", -1, -1];
  list.forEach((index, place) => {
    const { start, end } = segments[index];
    const next = list[place + 1];
    const isBackward = touches(index, pen) ? start !== pen : touches(next, start) && !touches(next, end);
    const points = cubicOf(network, segments[index]);
    const [from, a, b, to] = (isBackward ? points.reverse() : points).map(
      ({ x, y }) => `${rounded(x, decimals)} ${rounded(y, decimals)}`,
    );
    if (!touches(index, pen)) [data, first] = [`${data}M${from}`, isBackward ? end : start];
    data += from === a && b === to ? `L${to}` : `C${a} ${b} ${to}`;
    pen = isBackward ? start : end;
    if (pen === first) [data, pen] = [`${data}Z`, -1];
  });
  return data;
}

function paint(name: "fill" | "stroke", { r, g, b, a }: CssColor): Record<string, string> {
  const hex = [r, g, b].map((channel) =>
    Math.round(255 * channel)
      .toString(16)
      .padStart(2, "0"),
  );
  return { [name]: `#${hex.join("")}`, ...(a < 1 && { [`${name}-opacity`]: String(Number(a.toFixed(3))) }) };
}

/** One path where one can do, and otherwise a path for each filled region under one for the stroke. */
export function layerElement({ name, network, fill, stroke }: ArtLayer, decimals?: number): SVGElement {
  const regions = (network.regions ?? []).flatMap(({ windingRule, loops, fills }) => {
    const color = fills ? (fills[0] as CssColor | undefined) : fill;
    if (!color) return [];
    const d = loops.map((loop) => pathData(network, decimals, loop)).join("");
    return [{ d, ...paint("fill", color), "fill-rule": windingRule.toLowerCase() }];
  });
  const line = stroke && {
    ...paint("stroke", stroke.color),
    "stroke-width": write(stroke.width),
    "stroke-linecap": stroke.cap === "NONE" ? "butt" : stroke.cap.toLowerCase(),
    "stroke-linejoin": stroke.join.toLowerCase(),
  };
  const isAllOneRegion = regions.length === 1 && network.regions?.[0].loops.flat().length === network.segments.length;
  const paths = isAllOneRegion
    ? [{ ...regions[0], ...line }]
    : [
        ...regions,
        ...(line || regions.length === 0 ? [{ d: pathData(network, decimals), fill: "none", ...line }] : []),
      ];

  const elements = paths.map((attributes) => svgElement("path", attributes));
  const element = elements.length === 1 ? elements[0] : svgElement("g", {});
  if (elements.length > 1) element.append(...elements);
  if (name) element.setAttribute("data-name", name);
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

/** On a page of the given size, or else on one that just holds the art. The group can take a style that all share. */
export function exportSvg(layers: readonly ArtLayer[], size?: Viewport, decimals?: number): string {
  const box = (size ? [0, 0, size.width, size.height] : boxOf(layers)).map(write);
  const root = svgElement("svg", { width: box[2], height: box[3], viewBox: box.join(" ") });
  const group = root.appendChild(svgElement("g", {}));
  for (const layer of layers) group.append(layerElement(layer, decimals));
  return `${new XMLSerializer().serializeToString(root)}\n`;
}

/** Whole pictures of many layers that overlap and share borders, read from the development dependencies. */
import { createRequire } from "node:module";
import { Resvg } from "@resvg/resvg-js";
import { formatHex } from "culori";
import svgpath from "svgpath";
import { networkOfPath } from "../../playground/svg/path-network";
import { countryRings } from "./drawings";
import { pathsIn, traceAsCutOuts, traceInColour } from "./tracers";

/** The longer side of each, in pixels. */
export const ILLUSTRATION_SIZE = 1000;
/** The side of an emoji's own canvas. */
const EMOJI_SIZE = 32;

/** A filled path. A picture is a list of them, from back to front. */
export interface PaintedPath {
  readonly data: string;
  /** As "#rrggbb". */
  readonly fill: string;
  readonly isEvenOdd: boolean;
}

const require = createRequire(import.meta.url);

export const networkOfPainted = ({ data, isEvenOdd }: PaintedPath) =>
  networkOfPath(data, isEvenOdd ? "EVENODD" : "NONZERO");

export function svgOf(picture: readonly PaintedPath[], size = ILLUSTRATION_SIZE): string {
  const paths = picture.map(
    ({ data, fill, isEvenOdd }) =>
      `<path fill="${fill}"${isEvenOdd ? ' fill-rule="evenodd"' : ""} d="${svgpath(data).round(2)}"/>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size} ${size}">${paths.join("")}</svg>`;
}

/** A path without a fill of its own has that of the group that was last opened. */
export function paintedPathsIn(markup: string, transform = ""): PaintedPath[] {
  let inherited = "black";
  return (markup.match(/<(?:path|g)\b[^>]*>/g) ?? []).flatMap((element) => {
    const own = / fill="([^"]*)"/.exec(element)?.[1];
    if (element.startsWith("<g")) inherited = own ?? inherited;
    const fill = formatHex(own ?? inherited) ?? "#000000";
    return pathsIn(element, transform).map((data) => ({ data, fill, isEvenOdd: element.includes("evenodd") }));
  });
}

/** The markup of the most detailed emoji, the longest first, and of each only one skin tone. */
function detailedEmoji(count: number): string[] {
  const { icons } = require("@iconify-json/fluent-emoji-flat/icons.json");
  return Object.entries<{ body: string }>(icons)
    .flatMap(([name, { body }]) => (/-(light|medium|dark)$/.test(name) || /transform|<defs/.test(body) ? [] : [body]))
    .sort((a, b) => b.length - a.length)
    .slice(0, count);
}

/** In a square of so many columns and pixels. */
function drawnEmoji(columns: number, size = ILLUSTRATION_SIZE): PaintedPath[] {
  const scale = size / (columns * EMOJI_SIZE);
  return detailedEmoji(columns ** 2).flatMap((body, i) => {
    const place = [i % columns, Math.floor(i / columns)].map((cell) => cell * EMOJI_SIZE);
    return paintedPathsIn(body, `scale(${scale}) translate(${place})`);
  });
}

/** VTracer's trace of a bitmap of `drawnEmoji`, on white. */
export function tracedEmoji(columns: number, size = ILLUSTRATION_SIZE, trace = traceInColour): PaintedPath[] {
  const { pixels, width, height } = new Resvg(svgOf(drawnEmoji(columns, size), size), {
    background: "white",
    font: { loadSystemFonts: false },
  }).render();
  return paintedPathsIn(trace({ data: pixels, width, height }));
}

/** A layer for each country. One across the date line has an edge round the world, and is left out. */
function worldMap(): PaintedPath[] {
  const scale = ILLUSTRATION_SIZE / 360;
  return countryRings(110).flatMap(({ rings }, index) => {
    if (rings.some((ring) => ring.some(([x], i) => Math.abs(x - ring.at(i - 1)![0]) > 180))) return [];
    const data = rings.map((ring) => `M${ring.map(([x, y]) => [scale * (x + 180), scale * (90 - y)]).join("L")}Z`);
    return [{ data: data.join(""), fill: formatHex({ mode: "hsl", h: 137 * index, s: 0.5, l: 0.6 }), isEvenOdd: true }];
  });
}

export const ILLUSTRATIONS: Record<string, () => PaintedPath[]> = {
  "One emoji, as drawn": () => drawnEmoji(1),
  "25 emoji, as drawn": () => drawnEmoji(5),
  "4 emoji, stacked colour trace": () => tracedEmoji(2),
  "4 emoji, cut-out colour trace": () => tracedEmoji(2, ILLUSTRATION_SIZE, traceAsCutOuts),
  "Map of the world": worldMap,
};

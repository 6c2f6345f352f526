/** Whole pictures of many layers that overlap and share borders, read from the development dependencies. */
import { createRequire } from "node:module";
import { Resvg } from "@resvg/resvg-js";
import { feature } from "topojson-client";
import type { VectorNetwork } from "../../shared";
import { networkOfPath } from "../../playground/svg/path-network";
import { pathsIn, traceInColour } from "./tracers";

/** The longer side of each, in pixels. */
export const ILLUSTRATION_SIZE = 1000;
/** The side of an emoji's own canvas. */
const EMOJI_SIZE = 32;

const require = createRequire(import.meta.url);

/** The markup of the most detailed emoji, the longest first, and of each only one skin tone. */
function detailedEmoji(count: number): string[] {
  const { icons } = require("@iconify-json/fluent-emoji-flat/icons.json");
  return Object.entries<{ body: string }>(icons)
    .flatMap(([name, { body }]) => (/-(light|medium|dark)$/.test(name) || /transform|<defs/.test(body) ? [] : [body]))
    .sort((a, b) => b.length - a.length)
    .slice(0, count);
}

/** In a square of so many columns. Each path is a layer. */
function drawnEmoji(columns: number): VectorNetwork[] {
  const scale = ILLUSTRATION_SIZE / (columns * EMOJI_SIZE);
  return detailedEmoji(columns ** 2).flatMap((body, i) => {
    const place = [i % columns, Math.floor(i / columns)].map((cell) => cell * EMOJI_SIZE);
    return pathsIn(body, `scale(${scale}) translate(${place})`).map((data) => networkOfPath(data, "NONZERO"));
  });
}

function tracedEmoji(): VectorNetwork[] {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${EMOJI_SIZE} ${EMOJI_SIZE}">${detailedEmoji(1)}</svg>`;
  const fitTo = { mode: "width", value: ILLUSTRATION_SIZE } as const;
  const { pixels, width, height } = new Resvg(svg, {
    fitTo,
    background: "white",
    font: { loadSystemFonts: false },
  }).render();
  return pathsIn(traceInColour({ data: pixels, width, height })).map((data) => networkOfPath(data, "NONZERO"));
}

/** A layer for each country. One across the date line has an edge round the world, and is left out. */
function worldMap(): VectorNetwork[] {
  const atlas = require("world-atlas/countries-110m.json");
  const scale = ILLUSTRATION_SIZE / 360;
  return feature(atlas, atlas.objects.countries).features.flatMap(({ geometry }) => {
    const rings: number[][][] = geometry.coordinates.flat(geometry.type === "Polygon" ? 0 : 1);
    if (rings.some((ring) => ring.some(([x], i) => Math.abs(x - ring.at(i - 1)![0]) > 180))) return [];
    const data = rings.map((ring) => `M${ring.map(([x, y]) => [scale * (x + 180), scale * (90 - y)]).join("L")}Z`);
    return [networkOfPath(data.join(""), "EVENODD")];
  });
}

export const ILLUSTRATIONS: Record<string, () => VectorNetwork[]> = {
  "One emoji, as drawn": () => drawnEmoji(1),
  "The same, traced in colour": tracedEmoji,
  "25 emoji, as drawn": () => drawnEmoji(5),
  "Map of the world": worldMap,
};

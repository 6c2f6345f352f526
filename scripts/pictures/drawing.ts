/** What the pictures are made of: art before and after the plugin's own merge, words, and a PNG of it all. */
import { Resvg } from "@resvg/resvg-js";
import type { VectorNetwork } from "../../shared";
import { DEFAULT_SETTINGS } from "../../shared/job/settings";
import { lettering } from "../../support/artwork/drawings";
import { construction, painted, PLAIN_COLOURS } from "../../support/artwork/picture";
import type { Network } from "../../playground/host";
import { tightBox } from "../../playground/host/geometry";
import { onCanvas, resultOf } from "../../support/jobs";
import { writeProjectFile } from "../build/files.mjs";

export const INK = "#1e1e1e";
export const FILL = "#dfe6ee";

/** What a new user gets from a click on Merge. */
export const merged = (network: VectorNetwork): VectorNetwork =>
  onCanvas(resultOf([{ network: network as Network }], DEFAULT_SETTINGS))[0].network;

/** Filled and with its points and handles, centred on (x, y) in a square of this side. */
export function art(network: VectorNetwork, x: number, y: number, side: number, weight: number): string {
  const box = tightBox(network);
  const scale = side / Math.max(box.width, box.height);
  const centred = `translate(${x} ${y}) scale(${scale}) translate(${-box.x - box.width / 2} ${-box.y - box.height / 2})`;
  return `<g transform="${centred}">${painted(network, FILL)}${construction(network, weight / scale, PLAIN_COLOURS)}</g>`;
}

/** As outlines, so that no font of the machine plays a part. Centred on x, and standing on y. */
export function words(text: string, x: number, y: number, size: number, style = "400-normal"): string {
  const network = lettering(text, size, style);
  const box = tightBox(network);
  return `<g transform="translate(${x - box.x - box.width / 2} ${y - size})">${painted(network, INK)}</g>`;
}

export const arrow = (x: number, y: number, size: number) =>
  `<path d="M-1 0H1M.4 -.6L1 0L.4 .6" transform="translate(${x} ${y}) scale(${size})" fill="none" stroke="${INK}" stroke-width=".12" stroke-linecap="round" stroke-linejoin="round"/>`;

export function writePng(path: string, width: number, height: number, content: string, background = "white"): void {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${content}</svg>`;
  writeProjectFile(path, new Resvg(svg, { background, font: { loadSystemFonts: false } }).render().asPng());
  console.log(`Wrote ${path}`);
}

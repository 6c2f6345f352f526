/** Flat designs from the development dependencies, and their traces in colour at the tracers' default settings. */
import { createRequire } from "node:module";
import { Resvg } from "@resvg/resvg-js";
import ImageTracer from "imagetracerjs";
import Jimp from "jimp-compact";
import { traceInColour } from "./tracers";

const SETS = ["fluent-emoji-flat", "emojione", "fxemoji"];
/** As a share of a design's side. */
const MARGIN = 1 / 20;
const JPEG_QUALITY = 75;

const require = createRequire(import.meta.url);

/** On white, as an SVG file that is `size` pixels wide. */
export function flatDesign(set: string, name: string, size: number): string {
  const { icons, width = 16 } = require(`@iconify-json/${set}/icons.json`);
  const place = `translate(${MARGIN * size} ${MARGIN * size}) scale(${((1 - 2 * MARGIN) * size) / width})`;
  const art = `<path fill="#fff" d="M0 0H${size}V${size}H0Z"/><g transform="${place}">${icons[name].body}</g>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size} ${size}">${art}</svg>`;
}

/** So many from each set, evenly spread over those of four or more flat paths, and from 500 to 1,000 pixels wide. */
export function flatDesigns(countPerSet: number): { svg: string; size: number }[] {
  return SETS.flatMap((set) => {
    const { icons } = require(`@iconify-json/${set}/icons.json`);
    const names = Object.keys(icons).filter((name) => {
      const { body, width } = icons[name];
      const isFlat =
        !/transform|opacity|stroke|url\(|<(?!\/?(path|g)\b)/.test(body) && body.split('fill="#').length > 4;
      return isFlat && !width && body.length < 4000 && !/tone|light|medium|dark|flag/.test(name);
    });
    return Array.from({ length: countPerSet }, (_, i) => {
      const size = 500 + 2 * Math.round((250 * (i + 0.5)) / countPerSet);
      return { svg: flatDesign(set, names[Math.floor(((i + 0.5) * names.length) / countPerSet)], size), size };
    });
  });
}

/** Four bytes for each pixel. Without a background, what is not painted is transparent. */
export function bitmapOf(svg: string, size: number, background?: string) {
  const options = { fitTo: { mode: "width" as const, value: size }, background, font: { loadSystemFonts: false } };
  const { pixels, width, height } = new Resvg(svg, options).render();
  return { data: pixels, width, height };
}

/** Each turns an SVG file into the trace of its bitmap. */
export const COLOUR_TRACERS = {
  VTracer: async (svg: string, size: number): Promise<string> => traceInColour(bitmapOf(svg, size, "white")),
  ImageTracer: async (svg: string, size: number): Promise<string> =>
    ImageTracer.imagedataToSVG(bitmapOf(svg, size, "white")),
  async "VTracer, enlarged JPEG"(svg: string, size: number): Promise<string> {
    const jpeg = await new Jimp(bitmapOf(svg, size / 2, "white")).quality(JPEG_QUALITY).getBufferAsync("image/jpeg");
    return traceInColour((await Jimp.read(jpeg)).resize(size, size, Jimp.RESIZE_BICUBIC).bitmap);
  },
};

/** The tracers that people use, at their default settings. Each turns a black and white picture into an SVG file. */
import { Potrace } from "@gatsbyjs/potrace";
import { ColorMode, Hierarchical, PathSimplifyMode, vectorizeRawSync } from "@neplex/vectorizer";
import ImageTracer from "imagetracerjs";
import Jimp from "jimp-compact";
import svgpath from "svgpath";
import type { VectorNetwork } from "../../shared";
import { networkOfPath } from "../../playground/svg/path-network";
import type { Raster } from "./raster";

/** Four bytes for each pixel, row by row. */
type Picture = { data: Buffer; width: number; height: number };

/** The binding has no defaults of its own. These are those of VTracer's command, with `--colormode bw`. */
const VTRACER_DEFAULTS = {
  colorMode: ColorMode.Binary,
  hierarchical: Hierarchical.Stacked,
  mode: PathSimplifyMode.Spline,
  filterSpeckle: 4,
  colorPrecision: 6,
  layerDifference: 16,
  cornerThreshold: 60,
  lengthThreshold: 4,
  maxIterations: 10,
  spliceThreshold: 45,
  pathPrecision: 2,
};
const BLACK_AND_WHITE = [0, 255].map((grey) => ({ r: grey, g: grey, b: grey, a: 255 }));

const vtracer =
  (changes = {}) =>
  ({ data, width, height }: Picture) =>
    vectorizeRawSync(data, { width, height }, { ...VTRACER_DEFAULTS, ...changes });

export const traceInColour = vtracer({ colorMode: ColorMode.Color });
/** Each colour is cut out of the ones below it, so that neighbours meet edge to edge. */
export const traceAsCutOuts = vtracer({ colorMode: ColorMode.Color, hierarchical: Hierarchical.Cutout });

export const TRACERS = {
  potrace(picture: Picture): string {
    const tracer = new Potrace();
    // A picture that is already decoded is loaded at once.
    tracer.loadImage(new Jimp(picture), () => {});
    return tracer.getSVG();
  },
  vtracer: vtracer(),
  "vtracer-polygons": vtracer({ mode: PathSimplifyMode.Polygon }),
  imagetracer(picture: Picture): string {
    // It traces the paper too.
    return ImageTracer.imagedataToSVG(picture, { pal: BLACK_AND_WHITE }).replace(/<path fill="rgb\(255[^>]*>/g, "");
  },
};
export type TracerName = keyof typeof TRACERS;

/** The trace of the pixels that are at least half covered, back in the place and at the size of the drawing. */
export function traceOf({ cover, width, height, left, top }: Raster, scale: number, tracer: TracerName): VectorNetwork {
  const data = Buffer.alloc(4 * cover.length, 255);
  cover.forEach((share, i) => {
    if (share >= 0.5) data[4 * i] = data[4 * i + 1] = data[4 * i + 2] = 0;
  });
  const paths = pathsIn(TRACERS[tracer]({ data, width, height }), `scale(${1 / scale}) translate(${left} ${top})`);
  return networkOfPath(paths.join(""), "EVENODD");
}

/** The data of each path in SVG markup, through its own transform and then this one, with every contour closed. */
export function pathsIn(markup: string, transform = ""): string[] {
  return (markup.match(/<path[^>]*>/g) ?? []).map((element: string) => {
    const attribute = (name: string) => new RegExp(` ${name}="([^"]*)"`).exec(element)?.[1] ?? "";
    return svgpath(attribute("d"))
      .transform(attribute("transform"))
      .transform(transform)
      .abs()
      .toString()
      .replace(/Z/gi, "")
      .replace(/(?<=.)(?=M)|(?<=.)$/g, "Z");
  });
}

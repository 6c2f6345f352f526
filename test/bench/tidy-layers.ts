/** How close Tidy layers brings colour traces to their designs, and how its time and memory grow. */
import { optimize } from "svgo";
import svgpath from "svgpath";
import type * as Plugin from "../../shared/svg/svgo";
import { bitmapOf, COLOUR_TRACERS, flatDesigns } from "../../support/artwork/colour-traces";
import { networkOfPainted, type PaintedPath, paintedPathsIn, svgOf } from "../../support/artwork/illustrations";
import { sum } from "./inputs";
import { SVGO_PLUGIN_URL } from "./library";
import { inNewProcess } from "./new-process";
import { IS_SAMPLE, sampled } from "./sample";
import type { Tables } from "./tables";
import { rounded } from "./timing";

/** A pixel is wrong if a channel differs from the design's by more than this, of 255. */
const UNLIKE = 40;
/** The large picture is made of as many traces as have this many layers. */
const LARGE_LAYERS = 1500;

const { bezierMerge }: typeof Plugin = await import(SVGO_PLUGIN_URL.href);

const segmentsIn = (paths: readonly PaintedPath[]) => sum(paths.map((path) => networkOfPainted(path).segments.length));

function countsIn(svg: string): number[] {
  const paths = paintedPathsIn(svg);
  const contours = sum(paths.map((path) => networkOfPainted(path).regions?.[0]?.loops.length ?? 0));
  return [contours, new Set(paths.map(({ fill }) => fill)).size, segmentsIn(paths)];
}

function wrongPixels(design: string, svg: string, size: number): number {
  const [wanted, got] = [design, svg].map((text) => bitmapOf(text, size, "white").data);
  let wrong = 0;
  for (let at = 0; at < wanted.length; at += 4) {
    if ([at, at + 1, at + 2].some((i) => Math.abs(wanted[i] - got[i]) > UNLIKE)) wrong++;
  }
  return wrong;
}

/** The traces side by side without a gap, over and over, until there are so many layers. */
function mosaicOf(traces: readonly { paths: PaintedPath[]; size: number }[], layers: number): PaintedPath[] {
  const side = Math.min(...traces.map(({ size }) => size));
  const columns = Math.ceil(Math.sqrt((layers * traces.length) / sum(traces.map(({ paths }) => paths.length))));
  const mosaic: PaintedPath[] = [];
  for (let i = 0; mosaic.length < layers; i++) {
    const { paths, size } = traces[i % traces.length];
    const place = `translate(${side * (i % columns)} ${side * Math.floor(i / columns)}) scale(${side / size})`;
    mosaic.push(...paths.map((path) => ({ ...path, data: svgpath(path.data).transform(place).toString() })));
  }
  return mosaic.slice(0, layers);
}

export async function benchTidyLayers(): Promise<Tables> {
  const designs = flatDesigns(sampled(4));
  const quality: Tables[string] = [];
  let traces: string[] = [];
  for (const [Tracer, trace] of Object.entries(COLOUR_TRACERS)) {
    traces = [];
    for (const { svg, size } of designs) traces.push(await trace(svg, size));
    const results = traces.map((svg) => optimize(svg, { plugins: [bezierMerge({ tidyLayers: true })] }).data);
    const [wanted, before, after] = [designs.map(({ svg }) => svg), traces, results].map((files) =>
      files.map(countsIn),
    );
    const overDesigns = (measure: number) =>
      [before, after]
        .map((counts) => rounded(sum(counts.map((own) => own[measure])) / sum(wanted.map((own) => own[measure]))))
        .join(" → ");
    const wrongIn = (files: string[]) => sum(designs.map(({ svg, size }, i) => wrongPixels(svg, files[i], size)));
    quality.push({
      Tracer,
      Contours: overDesigns(0),
      Colours: overDesigns(1),
      Segments: overDesigns(2),
      "Wrong pixels": rounded(wrongIn(results) / wrongIn(traces)),
    });
  }

  // The last tracer leaves the most layers.
  const tiles = traces.map((svg, i) => ({ paths: paintedPathsIn(svg), size: designs[i].size }));
  const growth = (IS_SAMPLE ? [1] : [1, 10]).map((times) => {
    const mosaic = mosaicOf(tiles, times * LARGE_LAYERS);
    const text = svgOf(mosaic).replace(/ viewBox="[^"]*"/, "");
    const { ms, megabytes } = inNewProcess("svgo", { url: SVGO_PLUGIN_URL.href, text, options: { tidyLayers: true } });
    return {
      Layers: mosaic.length,
      Segments: segmentsIn(mosaic),
      Seconds: rounded(ms / 1000),
      MB: Math.round(megabytes),
    };
  });
  return { "tidy-layers": quality, "tidy-growth": growth };
}

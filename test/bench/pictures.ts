/** Whole pictures at the defaults, through the panel's job and through SVGO: time, memory and what touching costs. */
import svgpath from "svgpath";
import {
  ILLUSTRATION_SIZE,
  ILLUSTRATIONS,
  networkOfPainted,
  type PaintedPath,
  svgOf,
  tracedEmoji,
} from "../../support/artwork/illustrations";
import { SVGO_PLUGIN_URL } from "./library";
import { inNewProcess } from "./new-process";
import { sampled } from "./sample";
import type { Tables } from "./tables";
import { rounded } from "./timing";

/** A stacked trace of 4 × 4 emoji this wide has about 12,000 segments, and three times three of them over 100,000. */
const TRACE = { columns: 4, size: 1200 };
const TILES = [1, 3];

/** Each tile is a little smaller than the last, so that none is a copy of another. */
function tiled(picture: readonly PaintedPath[], size: number, columns: number): PaintedPath[] {
  return Array.from({ length: columns ** 2 }).flatMap((_, i) => {
    const [x, y] = [size * (i % columns), size * Math.floor(i / columns)];
    return picture.map((path) => ({
      ...path,
      data: svgpath(path.data)
        .scale(1 - i / 200)
        .translate(x, y)
        .toString(),
    }));
  });
}

function jobOn(picture: readonly PaintedPath[], size: number) {
  return { networks: picture.map(networkOfPainted), fills: picture.map(({ fill }) => fill), size, settings: {} };
}

function throughBoth(picture: readonly PaintedPath[], size: number) {
  const job = inNewProcess("job", jobOn(picture, size));
  const text = svgOf(picture, size);
  const svgo = inNewProcess("svgo", { url: SVGO_PLUGIN_URL.href, text });
  return {
    Layers: picture.length,
    Points: job.pointsBefore,
    "Points left": job.pointsAfter,
    "Panel, ms": rounded(job.ms),
    "Panel, MB": rounded(job.megabytes),
    "SVGO, ms": rounded(svgo.ms),
    "SVGO, MB": rounded(svgo.megabytes),
    "Bytes left": `${Math.round((100 * svgo.bytes) / text.length)}%`,
  };
}

export function benchPictures(): Tables {
  const tables: Tables = { pictures: [], "layer-by-layer": [] };
  for (const [Picture, pathsOf] of Object.entries(ILLUSTRATIONS)) {
    const all = pathsOf();
    const picture = all.slice(0, sampled(all.length));
    tables.pictures.push({ Picture, ...throughBoth(picture, ILLUSTRATION_SIZE) });
    const { whole, apart } = inNewProcess("wholeAndApart", jobOn(picture, ILLUSTRATION_SIZE));
    tables["layer-by-layer"].push({
      Picture,
      "Whole, ms": rounded(whole.ms),
      "One at a time, ms": rounded(apart.ms),
      Ratio: (whole.ms / apart.ms).toFixed(2),
      "Whole, points left": whole.pointsAfter,
      "One at a time, points left": apart.pointsAfter,
    });
  }
  const trace = tracedEmoji(sampled(TRACE.columns), TRACE.size);
  tables["picture-growth"] = TILES.map((columns) => ({
    Tiles: columns ** 2,
    ...throughBoth(tiled(trace, TRACE.size, columns), columns * TRACE.size),
  }));
  return tables;
}

/** The ways in which a finished, filled drawing reaches a designer. */
import { spawnSync } from "node:child_process";
import { contours } from "d3-contour";
import svgpath from "svgpath";
import type { VectorNetwork } from "../../shared";
import { flatten, loopsOf, type Place } from "../fixtures/measure";
import { networkOfPath } from "../playground/svg/path-network";
import { rasterOf } from "./raster";

/** How far a chord may lie from its curve, in pixels. */
const FLATNESS = 0.1;

const polygon = (places: readonly Place[]) => `M${places.map((place) => place.map((v) => v.toFixed(2))).join("L")}Z`;

/** As CAD programs and polygon clippers leave it: chords, rounded numbers, and a seam that no designer chose. */
export function flattened(network: VectorNetwork): VectorNetwork {
  const rings = loopsOf(network).map((curves) => {
    const places = curves.flatMap((curve) => flatten(curve, FLATNESS).slice(1));
    const seam = places.length >> 1;
    return polygon([...places.slice(seam), ...places.slice(0, seam)]);
  });
  return networkOfPath(rings.join(""), network.regions![0].windingRule);
}

/** As potrace leaves it without its curve optimiser, from a black and white picture `scale` times as large. */
export function traced(network: VectorNetwork, scale = 2): VectorNetwork {
  const { cover, width, height, left, top } = rasterOf(network, scale);
  const greys = Uint8Array.from(cover, (share) => (share < 0.5 ? 255 : 0));
  const input = Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), greys]);
  const { stdout, error } = spawnSync("potrace", ["--svg", "--longcurve", "--flat"], { input, encoding: "utf8" });
  if (error) throw new Error("A traced copy needs the program potrace. Install it.", { cause: error });
  // Potrace writes tenths of a pixel, from the bottom up.
  const path = svgpath(/ d="([^"]*)"/.exec(stdout)?.[1] ?? "")
    .matrix([0.1, 0, 0, -0.1, left, top + height])
    .scale(1 / scale);
  return networkOfPath(path.toString(), "EVENODD");
}

/** As marching squares leave it, from a grey picture `scale` times as large: a point on every pixel's edge. */
export function contoured(network: VectorNetwork, scale = 1): VectorNetwork {
  const { cover, width, height, left, top } = rasterOf(network, scale);
  const rings: Place[][] = contours().size([width, height]).contour(cover, 0.5).coordinates.flat();
  const placed = rings.map((ring) => ring.map(([x, y]) => [(x + left) / scale, (y + top) / scale]));
  return networkOfPath(placed.map(polygon).join(""), "EVENODD");
}

export const FORMS = { drawn: (network: VectorNetwork) => network, flattened, traced, contoured };
export type FormName = keyof typeof FORMS;

/** The ways in which a finished, filled drawing reaches a designer. */
import { contours } from "d3-contour";
import type { VectorNetwork } from "../../shared";
import { flatten, loopsOf, type Place } from "../measure";
import { networkOfPath } from "../../playground/svg/path-network";
import { rasterOf, scanOf } from "./raster";
import { traceOf, type TracerName } from "./tracers";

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

/** As a tracer leaves it at its default settings, from a black and white picture `scale` times as large. */
export function traced(network: VectorNetwork, scale = 2, tracer: TracerName = "potrace"): VectorNetwork {
  return traceOf(rasterOf(network, scale), scale, tracer);
}

/** As `traced`, from a blurred and grainy scan: corners are rounded off, and edges are ragged. */
export function scanned(network: VectorNetwork, scale = 2, tracer: TracerName = "potrace"): VectorNetwork {
  return traceOf(scanOf(rasterOf(network, scale)), scale, tracer);
}

/** As marching squares leave it, from a grey picture `scale` times as large: a point on every pixel's edge. */
export function contoured(network: VectorNetwork, scale = 1): VectorNetwork {
  const { cover, width, height, left, top } = rasterOf(network, scale);
  const rings: Place[][] = contours().size([width, height]).contour(Array.from(cover), 0.5).coordinates.flat();
  const placed = rings.map((ring) => ring.map(([x, y]) => [(x + left) / scale, (y + top) / scale]));
  return networkOfPath(placed.map(polygon).join(""), "EVENODD");
}

/** The traced forms, each from a picture `scale` times as large as the drawing. */
export const TRACES = {
  potrace: (network: VectorNetwork, scale?: number) => traced(network, scale),
  vtracer: (network: VectorNetwork, scale?: number) => traced(network, scale, "vtracer"),
  "vtracer-polygons": (network: VectorNetwork, scale?: number) => traced(network, scale, "vtracer-polygons"),
  imagetracer: (network: VectorNetwork, scale?: number) => traced(network, scale, "imagetracer"),
  scan: (network: VectorNetwork, scale?: number) => scanned(network, scale),
};

/** A scale from 1 to 2.75 for each drawing of a set. Steps of the golden ratio keep pixels off a designer's grid. */
export const scaleFor = (index: number) => 1 + 1.75 * (((index + 1) * 0.618034) % 1);

export const FORMS = { drawn: (network: VectorNetwork) => network, flattened, traced, contoured, ...TRACES };
export type FormName = keyof typeof FORMS;

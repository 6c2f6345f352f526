/** Strokes as their designers drew them, and their outlines. Lucide is by its contributors (ISC). */
import { createRequire } from "node:module";
import { EndType, inflatePaths, JoinType } from "clipper2-ts";
import svgpath from "svgpath";
import { networkOfPath } from "../../playground/svg/path-network";
import type { VectorNetwork } from "../../shared";
import { pathDataOfShape } from "../../shared/svg/document/shapes";
import { type Curve, curvesOf, flatten, type Place } from "../measure";
import { SIZE } from "./drawings";

export interface Pen {
  readonly weight: number;
  readonly cap: "butt" | "round" | "square";
  readonly join: "miter" | "round" | "bevel";
}

export interface LineIcon {
  readonly name: string;
  /** The path data of the centre lines. */
  readonly data: string;
  readonly pen: Pen;
}

const require = createRequire(import.meta.url);
const CANVAS = 24;
const END_TYPES = { butt: EndType.Butt, round: EndType.Round, square: EndType.Square };
const JOIN_TYPES = { miter: JoinType.Miter, round: JoinType.Round, bevel: JoinType.Bevel };
/** In weights: how far the chords of an outline lie from its curves, and the grid of their ends. */
const [FLATNESS, STEP] = [1 / 1000, 1 / 20000];

/** `count` icons spread evenly over Lucide, or over those whose name matches, at the size of the other drawings. */
export function lineIcons(count: number, match = /./): LineIcon[] {
  const all = Object.entries<{ body: string; hidden?: boolean }>(
    require("@iconify-json/lucide/icons.json").icons,
  ).filter(([name, { body, hidden }]) => !hidden && match.test(name) && !/fill="currentColor"|transform/.test(body));
  const taken = Math.min(count, all.length);
  return Array.from({ length: taken }, (_, i) => {
    const [name, { body }] = all[Math.floor(((i + 0.5) * all.length) / taken)];
    const shapes = [...body.matchAll(/<(path|circle|ellipse|rect) ([^>]*)>/g)].map(([, kind, text]) => {
      const attributes = Object.fromEntries([...text.matchAll(/([\w-]+)="([^"]*)"/g)].map((pair) => pair.slice(1)));
      const data = pathDataOfShape(kind, attributes, { width: CANVAS, height: CANVAS }) ?? "";
      return svgpath(data)
        .abs()
        .scale(SIZE / CANVAS)
        .toString();
    });
    return { name, data: shapes.join(""), pen: { weight: (2 * SIZE) / CANVAS, cap: "round", join: "round" } };
  });
}

export const curvesOfData = (data: string): Curve[] => curvesOf(networkOfPath(data));

/**
 * What Outline stroke leaves, as polygons by Clipper. Each subpath is outlined alone, and their overlaps are left
 * in.
 */
export function outlinedStroke(data: string, { weight, cap, join }: Pen): VectorNetwork {
  const step = STEP * weight;
  const rings = data.split(/(?=M)/).flatMap((subpath) => {
    // A flat cap stands square to the last chord, which must then follow its curve more closely.
    const flatness = FLATNESS * weight * (cap === "round" ? 1 : 1 / 16);
    const places = curvesOfData(subpath).flatMap((curve) => flatten(curve, flatness));
    const points = places.map(([x, y]: Place) => ({ x: Math.round(x / step), y: Math.round(y / step) }));
    const end = /Z/i.test(subpath) ? EndType.Joined : END_TYPES[cap];
    return inflatePaths([points], weight / 2 / step, JOIN_TYPES[join], end, 4, FLATNESS / STEP);
  });
  return networkOfPath(
    rings.map((ring) => `M${ring.map(({ x, y }) => [x * step, y * step]).join("L")}Z`).join(""),
    "NONZERO",
  );
}

/** SVG markup of centre lines with one cap and one join, at any weight. */
export function strokeMarkup(network: VectorNetwork, { weight, cap, join }: Pen, colour = "#111"): string {
  const data = curvesOf(network).map((curve, i) => {
    const { start, end } = network.segments[i];
    const move = network.segments[i - 1]?.end === start ? "" : `M${curve[0]}`;
    return `${move}C${curve.slice(1)}${end <= start ? "Z" : ""}`;
  });
  return `<path d="${data.join("")}" fill="none" stroke="${colour}" stroke-width="${weight}" stroke-linecap="${cap}" stroke-linejoin="${join}"/>`;
}

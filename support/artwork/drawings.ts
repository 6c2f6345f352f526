/** Finished drawings by others, read from the development dependencies. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { FeatureCollection, MultiPolygon, Polygon } from "geojson";
import opentype from "opentype.js";
import svgpath from "svgpath";
import { feature } from "topojson-client";
import type { VectorNetwork } from "../../shared";
import { networkOfPath } from "../../playground/svg/path-network";

/** The side of an icon's canvas, of a font's em and of a map, in pixels. */
export const SIZE = 400;

export interface Drawing {
  readonly name: string;
  readonly network: VectorNetwork;
}

type Outline = { name: string; data: string; scale?: number; isEvenOdd?: boolean };

type GlyphCommand = { type: string } & Partial<Record<"x" | "y" | "x1" | "y1" | "x2" | "y2", number>>;

const require = createRequire(import.meta.url);

/** The icons that are one filled path, or with `largest` the longest path of each icon. */
function icons(set: string, { largest = false } = {}): Outline[] {
  const { icons, height = 16 } = require(`@iconify-json/${set}/icons.json`);
  return Object.entries<{ body: string; hidden?: boolean }>(icons).flatMap(([name, { body, hidden }]) => {
    const paths = [...body.matchAll(/ d="([^"]+)"/g)].map(([, data]) => data).sort((a, b) => b.length - a.length);
    if (hidden || /transform|stroke/.test(body) || paths.length === 0 || (paths.length > 1 && !largest)) return [];
    return [{ name, data: paths[0], scale: SIZE / height, isEvenOdd: body.includes("evenodd") }];
  });
}

function font(style = "400-normal", family = "source-serif-4") {
  const file = readFileSync(require.resolve(`@fontsource/${family}/files/${family}-latin-${style}.woff`));
  return opentype.parse(file.buffer.slice(file.byteOffset, file.byteOffset + file.length));
}

/** Path data of a glyph that stands at `x`. The reader adds lines of no length, which are left out. */
function glyphData(glyph: opentype.Glyph, x: number, size: number): string {
  const commands: GlyphCommand[] = glyph.getPath(x, size, size).commands;
  return commands
    .filter((to, i) => to.type !== "L" || to.x !== commands[i - 1].x || to.y !== commands[i - 1].y)
    .map(({ type, x1, y1, x2, y2, x, y }) => type + [x1, y1, x2, y2, x, y].filter((v) => v !== undefined).join(" "))
    .join("");
}

const CHARACTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789&?@§";

function glyphs(): Outline[] {
  return ["400-normal", "700-normal", "400-italic"].flatMap((style) => {
    const face = font(style);
    return [...CHARACTERS].map((one) => ({ name: `${one}-${style}`, data: glyphData(face.charToGlyph(one), 0, SIZE) }));
  });
}

/** Natural Earth's countries at 1:50 or 1:110 million, as rings of longitudes and latitudes. */
export function countryRings(millions: 50 | 110): { name: string; rings: number[][][] }[] {
  const atlas = require(`world-atlas/countries-${millions}m.json`);
  const { features } = feature(atlas, atlas.objects.countries) as unknown as FeatureCollection<Polygon | MultiPolygon>;
  return features.map(({ properties, geometry }) => ({
    name: properties?.name,
    rings: geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat(),
  }));
}

/** The largest piece of each country. */
function countries(): Outline[] {
  return countryRings(50).flatMap(({ name, rings }) => {
    const ring = rings.reduce((a, b) => (b.length > a.length ? b : a));
    const [[west, east], [south, north]] = [0, 1].map((axis) =>
      [Math.min, Math.max].map((pick) => pick(...ring.map((place) => place[axis]))),
    );
    // A country across the date line has an edge round the world.
    if (ring.length < 60 || east - west > 180) return [];
    const scale = SIZE / Math.max(east - west, north - south);
    const data = `M${ring.map(([x, y]) => [scale * (x - west), scale * (north - y)]).join("L")}Z`;
    return [{ name, data }];
  });
}

export const SETS = {
  material: { credit: "Material Design Icons, by Pictogrammers (Apache 2.0)", read: () => icons("mdi") },
  bootstrap: { credit: "Bootstrap Icons, by The Bootstrap Authors (MIT)", read: () => icons("bi") },
  glyphs: { credit: "Source Serif 4, by Adobe (OFL 1.1)", read: glyphs },
  emoji: { credit: "Fluent Emoji, by Microsoft (MIT)", read: () => icons("fluent-emoji-flat", { largest: true }) },
  maps: { credit: "Natural Earth (public domain), through world-atlas", read: countries },
};
export type SetName = keyof typeof SETS;

/** SVG fills an open contour as if it were closed. */
const closed = (data: string, scale = 1) =>
  svgpath(data)
    .scale(scale)
    .abs()
    .toString()
    .replace(/Z/gi, "")
    .replace(/(?<=.)(?=M)|$/g, "Z");

/** `count` drawings spread evenly over the set, or over those of it whose name matches. */
export function drawingsOf(set: SetName, count = Infinity, match = /./): Drawing[] {
  const all = SETS[set].read().filter(({ name }) => match.test(name));
  const taken = Math.min(count, all.length);
  return Array.from({ length: taken }, (_, i) => {
    const { name, data, scale, isEvenOdd } = all[Math.floor(((i + 0.5) * all.length) / taken)];
    return { name, network: networkOfPath(closed(data, scale), isEvenOdd ? "EVENODD" : "NONZERO") };
  });
}

/** A word as path data. Its baseline is at y = `size`. */
export function wordData(text: string, size: number, style: string, family?: string): { data: string; width: number } {
  const face = font(style, family);
  let width = 0;
  const letters = [...text].map((letter) => {
    const glyph = face.charToGlyph(letter);
    const data = glyphData(glyph, width, size);
    width += ((glyph.advanceWidth ?? 0) * size) / face.unitsPerEm;
    return data;
  });
  return { data: closed(letters.join("")), width };
}

/** A word set in Source Serif, as one path. */
export function lettering(text: string, size = SIZE, style = "700-normal"): VectorNetwork {
  return networkOfPath(wordData(text, size, style).data, "NONZERO");
}

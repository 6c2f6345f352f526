/** A layer's paints and stroke as plain colours, which the fit goes by and the preview shows. */
import type { Color, Look, StrokeLook } from "../../shared/scene/look";
import { isVisible, type Paints } from "../paints";
import type { Target } from "./targets";
import type { LayerPaints } from "./traits";

/** For images, videos and patterns: it shows on a light backdrop and on a dark one. */
const STAND_IN: RGBA = { r: 0.6, g: 0.6, b: 0.6, a: 1 };
const ALIGNS = { CENTER: "center", INSIDE: "inside", OUTSIDE: "outside" } as const;

/** Each colour counts by its `a`, and the blend's is their sum. */
function blend(colors: readonly RGBA[]): RGBA {
  const a = colors.reduce((sum, color) => sum + color.a, 0);
  const level = (channel: keyof RGB): number => colors.reduce((sum, color) => sum + color[channel] * color.a, 0) / a;
  return a > 0 ? { r: level("r"), g: level("g"), b: level("b"), a } : { r: 0, g: 0, b: 0, a: 0 };
}

function faded(color: RGBA, share: number): RGBA {
  return { ...color, a: color.a * share };
}

function plainColor(paint: Paint): RGBA {
  if (paint.type === "SOLID") return { ...paint.color, a: 1 };
  if (!("gradientStops" in paint)) return STAND_IN;
  return blend(paint.gradientStops.map(({ color }) => faded(color, 1 / paint.gradientStops.length)));
}

function colorOf(paints: Paints | null): Color {
  let below = blend([]);
  for (const paint of paints?.paints.filter(isVisible) ?? []) {
    const above = faded(plainColor(paint), paint.opacity ?? 1);
    below = blend([above, faded(below, 1 - above.a)]);
  }
  const hex = (level: number): string => (256 + Math.round(255 * level)).toString(16).slice(1);
  return below.a > 0 ? `#${hex(below.r)}${hex(below.g)}${hex(below.b)}${hex(below.a)}` : null;
}

function strokeOf({ node }: Target, strokes: Paints): StrokeLook | null {
  const color = colorOf(strokes);
  if (!color) return null;
  const { strokeWeight, strokeAlign, strokeCap, strokeJoin, strokeMiterLimit } = node;
  if (strokeWeight === 0) return null;
  return {
    color,
    width: strokeWeight === figma.mixed ? 1 : strokeWeight,
    align: ALIGNS[strokeAlign],
    cap: strokeCap === "ROUND" ? "round" : strokeCap === "SQUARE" ? "square" : "butt",
    join: strokeJoin === "ROUND" ? "round" : strokeJoin === "BEVEL" ? "bevel" : "miter",
    miterLimit: strokeMiterLimit,
  };
}

export function readLook(target: Target, { fills, strokes, regionPaints }: LayerPaints): Look {
  const { node, around } = target;
  // A mask's paints say what shows of other layers, and do not show themselves.
  if (node.isMask) return { fill: null, regionFills: {}, stroke: null, opacity: 1 };
  const regionFills: Record<number, Color> = {};
  regionPaints.forEach((own, region) => own && (regionFills[region] = colorOf(own)));
  return {
    fill: colorOf(fills),
    regionFills,
    stroke: strokeOf(target, strokes),
    opacity: around.opacity * node.opacity,
  };
}

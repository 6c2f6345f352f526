/** The inherited properties of a shape, and the look that they give it. */
import { formatHex8, parse } from "culori";
import { determinant, type Transform } from "../../geometry/transform";
import { clamp } from "../../numeric/clamp";
import type { Color, Look, StrokeLook } from "../../scene/look";
import type { PathPaint } from "../path/network";
import { diagonalOf, isLength, readLength, type Viewport } from "./coordinates";

export const ROOT_STYLE = {
  color: ["black"],
  fill: ["black"],
  "fill-opacity": ["1"],
  "fill-rule": ["nonzero"],
  stroke: ["none"],
  "stroke-opacity": ["1"],
  "stroke-width": ["1"],
  "stroke-linecap": ["butt"],
  "stroke-linejoin": ["miter"],
  "stroke-miterlimit": ["4"],
  "stroke-dasharray": ["none"],
  "marker-start": ["none"],
  "marker-mid": ["none"],
  "marker-end": ["none"],
  "paint-order": ["normal"],
  "pointer-events": ["auto"],
  visibility: ["visible"],
};
/** The values that each inherited property may have. */
export type Inherited = Readonly<Record<keyof typeof ROOT_STYLE, readonly string[]>>;

/** A paint that is no colour by itself. */
const INDIRECT_PAINT = /url\(|var\(|^context-|^currentcolor$/i;

export function isSet(values: readonly string[]): boolean {
  return values.some((value) => value !== "none" && !/^(none|initial)$/i.test(value));
}

export function isSettled(values: readonly string[]): boolean {
  return values.length === 1 && !/var\(|calc\(/i.test(values[0]);
}

/** Of the values that a property may have, the one that holds while no rule of a state or a medium does. */
export function restingValue(values: readonly string[]): string {
  return values[values.length - 1];
}

/** A renderer may drop a paint that is not known here, and take the one declared before it. */
export function isKnownPaint(text: string): boolean {
  return !isSet([text]) || INDIRECT_PAINT.test(text) || parse(text.toLowerCase()) !== undefined;
}

export function readOpacity(values: readonly string[]): number {
  const text = restingValue(values);
  return isLength(text) ? clamp(readLength(text, 1), 0, 1) : 1;
}

export function paintOf(style: Inherited): PathPaint {
  const rule = /^evenodd$/i.test(restingValue(style["fill-rule"])) ? "EVENODD" : "NONZERO";
  return { fill: style.fill.some((value) => !/^none$/i.test(value)) ? rule : null, mayBeStroked: isSet(style.stroke) };
}

/** Whether the shape is always painted alike, in colours that the file spells out. */
export function hasPlainPaint(style: Inherited): boolean {
  return (
    Object.values(style).every(isSettled) &&
    !INDIRECT_PAINT.test(style.fill[0]) &&
    !INDIRECT_PAINT.test(style.stroke[0])
  );
}

/** `standIn` gives the colour that stands for a gradient or a pattern. Black stands for one that is not known. */
function colorOf(style: Inherited, name: "fill" | "stroke", standIn: (paint: string) => string): Color {
  const paint = restingValue(style[name]);
  if (/^none$/i.test(paint) || (name === "stroke" && !isSet([paint]))) return null;
  const text = /^currentcolor$/i.test(paint) ? restingValue(style.color) : standIn(paint);
  const color = parse(text.toLowerCase()) ?? { mode: "rgb", r: 0, g: 0, b: 0 };
  const alpha = (color.alpha ?? 1) * readOpacity(style[`${name}-opacity`]);
  return alpha > 0 ? formatHex8({ ...color, alpha }) : null;
}

/** `unscaled` is the transform of a shape whose stroke keeps its width in the file's pixels. */
export function paintsOf(
  style: Inherited,
  viewport: Viewport,
  standIn: (paint: string) => string,
  unscaled?: Transform,
): Pick<Look, "fill" | "stroke"> {
  const [fill, color] = [colorOf(style, "fill", standIn), colorOf(style, "stroke", standIn)];
  const stated = restingValue(style["stroke-width"]);
  const width = isLength(stated) ? readLength(stated, diagonalOf(viewport)) : 1;
  if (!color || width <= 0) return { fill, stroke: null };
  const [cap, join] = [style["stroke-linecap"], style["stroke-linejoin"]].map((all) => restingValue(all).toLowerCase());
  const limit = Number(restingValue(style["stroke-miterlimit"]));
  const stroke: StrokeLook = {
    color,
    width: unscaled ? width / Math.sqrt(Math.abs(determinant(unscaled))) : width,
    align: "center",
    cap: cap === "round" || cap === "square" ? cap : "butt",
    join: join === "round" || join === "bevel" ? join : "miter",
    miterLimit: limit >= 1 ? limit : undefined,
  };
  return { fill, stroke };
}

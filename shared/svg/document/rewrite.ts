/** Turns a change of a figure's geometry or paint into the elements that take the place of its own. */
import type { Repaint } from "../../scene/edits";
import type { Subpath } from "../path/subpath";
import { spell, writePathData, writePoints } from "../path/write";
import type { Attributes } from "./coordinates";
import type { SvgFigure } from "./figures";
import { type Inherited, restingValue } from "./paint";

export interface Tag {
  /** Without a prefix. */
  readonly name: string;
  /** All of them, in their order. */
  readonly attributes: Attributes;
}

/** Subpaths and the width of a stroke are in the element's coordinates. What is left out stays. */
export interface FigureChange {
  readonly subpaths?: readonly Subpath[];
  readonly repaint?: Repaint;
  /** Further properties to set, such as the fill rule. */
  readonly paint?: PaintProperties;
}

type PaintProperties = Partial<Record<keyof Inherited, string>>;

const GEOMETRY: Readonly<Record<string, readonly string[]>> = {
  path: ["d"],
  polyline: ["points"],
  polygon: ["points"],
  line: ["x1", "y1", "x2", "y2"],
  circle: ["cx", "cy", "r"],
  ellipse: ["cx", "cy", "rx", "ry"],
  rect: ["x", "y", "width", "height", "rx", "ry"],
};
/** The significant digits of an opacity, a stroke's width and a miter limit. */
const PAINT_DIGITS = 4;

function spellPaint(value: number): string {
  return spell(Number(value.toPrecision(PAINT_DIGITS)));
}

/** A polygon or polyline stays one as long as it has only lines. */
function reshaped({ name, attributes }: Tag, subpaths: readonly Subpath[]): Tag {
  const points = name === (subpaths[0].closed ? "polygon" : "polyline") ? writePoints(subpaths) : undefined;
  const [key, value] = points === undefined ? ["d", writePathData(subpaths)] : ["points", points];
  const result: Record<string, string | undefined> = {};
  for (const old of Object.keys(attributes)) result[GEOMETRY[name].includes(old) ? key : old] = attributes[old];
  result[key] = value;
  return { name: points === undefined ? "path" : name, attributes: result };
}

/** For a colour "#rrggbbaa". One that the file has keeps its spelling, so that editors list it once. */
export function fillProperties({ spellings }: SvgFigure, color: string): PaintProperties {
  const opacity = spellings.has(color) ? 1 : parseInt(color.slice(7), 16) / 255;
  return { fill: spellings.get(color) ?? color.slice(0, 7), "fill-opacity": spellPaint(opacity) };
}

function propertiesFor(figure: SvgFigure, repaint: Repaint): PaintProperties {
  const [{ style }] = figure.copies;
  if (repaint.kind === "fill")
    return { ...fillProperties(figure, repaint.color), ...(figure.look.stroke && { stroke: "none" }) };
  return {
    fill: "none",
    stroke: restingValue(style.fill),
    "stroke-opacity": restingValue(style["fill-opacity"]),
    "stroke-width": spellPaint(repaint.width),
    "stroke-linecap": repaint.cap,
    "stroke-linejoin": repaint.join,
    ...(repaint.join === "miter" && { "stroke-miterlimit": spellPaint(repaint.miterLimit) }),
  };
}

/** A property goes into the `style` attribute if that sets it already, since an attribute would lose to it. */
function repainted({ name, attributes }: Tag, style: Inherited, properties: PaintProperties): Tag {
  const result = { ...attributes };
  for (const [property, value = ""] of Object.entries(properties)) {
    if (restingValue(style[property as keyof Inherited]) === value) continue;
    const declaration = new RegExp(`((?:^|;|\\*/)\\s*${property}\\s*:\\s*)[^;]*`, "gi");
    const inline = result.style?.replace(declaration, (_, start: string) => start + value);
    if (inline === result.style) result[property] = value;
    else result.style = inline;
  }
  return { name, attributes: result };
}

/** One element for each change, from back to front, so none removes the figure. The first keeps the id. */
export function tagsFor(figure: SvgFigure, changes: readonly FigureChange[]): Tag[] {
  const { name, attributes } = figure.element;
  return changes.map(({ subpaths, repaint, paint }, index) => {
    const own = { ...attributes };
    if (index > 0) delete own.id;
    const tag = subpaths ? reshaped({ name, attributes: own }, subpaths) : { name, attributes: own };
    return repainted(tag, figure.copies[0].style, { ...(repaint && propertiesFor(figure, repaint)), ...paint });
  });
}

/** Why the element cannot take these subpaths: it would need a name that it may not have, or more text. */
export function misfitOf(
  { element, mayBeRenamed }: SvgFigure,
  subpaths: readonly Subpath[],
): "name" | "text" | undefined {
  const tag = reshaped(element, subpaths);
  const lengthOf = ({ name, attributes }: Tag): number => attributes[GEOMETRY[name][0]]?.length ?? 0;
  if (!mayBeRenamed && tag.name !== element.name) return "name";
  return lengthOf(tag) > lengthOf(element) ? "text" : undefined;
}

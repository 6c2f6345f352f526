/** An element's style, from attributes, style sheets and its parents. No sheet is ever attached, so none can load anything. */
import { Cascade } from "../../shared/svg/document/cascade";
import type { SvgElement } from "../../shared/svg/document/tree";
import { ImportError } from "./decode";
import type { AdaptedFile } from "./source-file";

export type Style = Readonly<Record<string, string>>;

export interface CssColor {
  r: number;
  g: number;
  b: number;
  a: number;
}

/** The properties that children inherit, with the values that they start from. */
export const INITIAL_STYLE: Style = {
  color: "black",
  fill: "black",
  "fill-opacity": "1",
  "fill-rule": "nonzero",
  stroke: "none",
  "stroke-opacity": "1",
  "stroke-width": "1",
  "stroke-linecap": "butt",
  "stroke-linejoin": "miter",
  "stroke-dasharray": "none",
  "marker-start": "none",
  "marker-mid": "none",
  "marker-end": "none",
  visibility: "visible",
};

const NOT_INHERITED: Style = {
  display: "inline",
  opacity: "1",
  transform: "none",
  "transform-origin": "none",
  "clip-path": "none",
  mask: "none",
  filter: "none",
  "stop-color": "black",
};

export function styleReader({ tree, adapted }: AdaptedFile): (element: Element, parent: Style) => Style {
  const cascade = new Cascade(tree);
  return (element, parent) => {
    const style: Record<string, string> = { ...parent, ...NOT_INHERITED };
    for (const name of Object.keys(style)) {
      const value = cascade.restingValueOf(adapted.get(element) as SvgElement, name, (text) =>
        CSS.supports(name, text),
      );
      // Keywords may be written in any case, and ids may not.
      if (value && !/^inherit$/i.test(value)) style[name] = /^[a-z]+$/i.test(value) ? value.toLowerCase() : value;
    }
    return style;
  };
}

export function readOpacity(text: string): number {
  const value = parseFloat(text) / (text.endsWith("%") ? 100 : 1);
  return Number.isNaN(value) ? 1 : Math.min(Math.max(value, 0), 1);
}

let swatch: OffscreenCanvasRenderingContext2D | undefined;

/** Any colour that the browser knows, read back from a painted pixel. */
export function readColor(text: string): CssColor {
  if (!CSS.supports("color", text)) throw new ImportError(`"${text}" is not a colour`);
  const pen = (swatch ??= new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })!);
  pen.reset();
  pen.fillStyle = text;
  pen.fillRect(0, 0, 1, 1);
  const [r, g, b, a] = [...pen.getImageData(0, 0, 1, 1).data].map((channel) => channel / 255);
  return { r, g, b, a };
}

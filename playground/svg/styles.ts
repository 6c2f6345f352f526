/** An element's style, from attributes, style sheets and its parents. No sheet is ever attached, so none can load anything. */
import { specificity } from "../../shared/svg/document/cascade";
import { ImportError } from "./decode";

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

export type StyleReader = (element: Element, parent: Style) => Style;

export function styleReader(file: Document): StyleReader {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([...file.querySelectorAll("style")].map((style) => style.textContent).join("\n"));
  const rules = [...sheet.cssRules]
    .filter((rule) => rule instanceof CSSStyleRule)
    .flatMap(({ selectorText, style }) =>
      selectorText.split(/,(?![^([]*[)\]])/).map((selector) => ({ selector, style })),
    )
    .sort((a, b) => specificity(a.selector) - specificity(b.selector));
  const inline = document.createElement("div").style;

  return (element, parent) => {
    inline.cssText = element.getAttribute("style") ?? "";
    const blocks = [...rules.filter(({ selector }) => matches(element, selector)).map(({ style }) => style), inline];
    blocks.reverse();
    const style: Record<string, string> = { ...parent, ...NOT_INHERITED };
    for (const name of Object.keys(style)) {
      const block =
        blocks.find((candidate) => candidate.getPropertyPriority(name)) ??
        blocks.find((candidate) => candidate.getPropertyValue(name));
      const value = block?.getPropertyValue(name) ?? element.getAttribute(name)?.trim();
      if (value && value !== "inherit") style[name] = value;
    }
    return style;
  };
}

function matches(element: Element, selector: string): boolean {
  try {
    return element.matches(selector);
  } catch {
    // A namespace prefix, which only a style sheet can resolve.
    return false;
  }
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

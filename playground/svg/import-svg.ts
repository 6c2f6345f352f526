/**
 * Reads an SVG file or bare path data into layers, and names what it leaves out. The file is parsed into a document
 * of its own that is never shown, so nothing in it runs and nothing that it links to is fetched.
 */
import { MergeError } from "../../shared/errors";
import { compose, determinant, IDENTITY, type Transform, translation } from "../../shared/geometry/transform";
import { transformNetwork } from "../../shared/graph/transform-network";
import type { VectorNetwork } from "../../shared/graph/types";
import { runToEnd } from "../../shared/steps";
import {
  diagonalOf,
  enterViewport,
  lengthOf,
  readLength,
  readTransform,
  type Viewport,
} from "../../shared/svg/document/coordinates";
import { pathDataOfShape } from "../../shared/svg/document/shapes";
import { decodeFile, ImportError, type RawText, rawTextOf } from "./decode";
import { networkOfPath } from "./path-network";
import { adaptedFile, attributesOf, type Drawn, isSvg, type SourceFile, sourceFileOf } from "./source-file";
import { type CssColor, readColor, readOpacity, INITIAL_STYLE, type Style, styleReader } from "./styles";

/** A path on the canvas, with as much of its style as the playground draws. */
export interface ArtLayer {
  name: string;
  network: VectorNetwork;
  fill?: CssColor;
  stroke?: { color: CssColor; width: number; cap: "NONE" | "ROUND" | "SQUARE"; join: "MITER" | "ROUND" | "BEVEL" };
}

export interface Imported {
  layers: ArtLayer[];
  leftOut: string[];
  /** The file's page in pixels, if it states one. */
  size?: Viewport;
  /** Absent for path data and loose elements, which are no file. */
  source?: SourceFile;
}

interface Context {
  matrix: Transform;
  /** The clips, masks and filters around it, as text to compare. */
  effects: string;
  viewport: Viewport | null;
  style: Style;
  opacity: number;
  /** The use elements that led here, the last one last. */
  uses: Element[];
}

const GROUPS = new Set(["svg", "g", "a", "switch", "symbol"]);
/** These draw nothing where they stand. */
const UNDRAWN =
  /^(defs|style|title|desc|metadata|symbol|clipPath|mask|filter|marker|pattern|\w+Gradient|view|font|font-face)$/;
const ELEMENT_WORDS = new Map(
  Object.entries({
    text: "text",
    flowRoot: "text",
    image: "images",
    script: "scripts",
    foreignObject: "embedded content",
  }),
);
const PROPERTY_WORDS = Object.entries({
  "clip-path": "clipping",
  mask: "masks",
  filter: "filters",
  "stroke-dasharray": "dashes",
  "marker-start": "markers",
  "marker-mid": "markers",
  "marker-end": "markers",
});
/** Nested use elements multiply, so a small file could otherwise ask for billions of layers. */
const MOST_ELEMENTS = 100_000;
const MOST_DEPTH = 200;
/** Figma stores coordinates as float32. */
const LARGEST_COORDINATE = 3e38;
const TOO_LARGE = "a coordinate is too large";
const INK: CssColor = { r: 0, g: 0, b: 0, a: 1 };

export function importFile(bytes: Uint8Array): Imported {
  const leftOut: string[] = [];
  const imported = importText(
    decodeFile(bytes, (what) => leftOut.push(what)),
    bytes,
  );
  return { ...imported, leftOut: [...leftOut, ...imported.leftOut] };
}

export function importText(untrimmed: string, bytes?: Uint8Array): Imported {
  // Old editors end a file with a Ctrl-Z or with zeros.
  const text = untrimmed.replace(/\p{Cc}+$/u, "").trim();
  if (text === "") throw new ImportError("There is nothing to read: it is empty.");
  // Elements that are pasted from a page come without a root.
  const hasRoot = /^<[?!]|^<(\w+:)?svg[\s>]/.test(text);
  const raw = hasRoot ? rawTextOf(bytes ?? new TextEncoder().encode(asUtf8(text))) : undefined;
  const imported = text.startsWith("<")
    ? importDocument(parse(hasRoot ? text : `<svg>${text}</svg>`), raw)
    : importPathData(text);
  if (imported.layers.length > 0) return imported;
  throw new ImportError(
    `It holds no path.${imported.leftOut.length > 0 ? ` Left out: ${imported.leftOut.join("; ")}.` : ""}`,
  );
}

/** Pasted text is saved as UTF-8, whatever it was copied from. */
function asUtf8(text: string): string {
  return text.replace(/^(<\?xml[^>]*\sencoding\s*=\s*["'])(?!utf-8)[^"']+/i, "$1UTF-8");
}

/** In words that can follow "as". */
function causeOf(error: unknown): string {
  if (!(error instanceof ImportError || error instanceof MergeError)) throw error;
  if (error instanceof MergeError && error.code === "not-finite") return TOO_LARGE;
  return error.message.replace(/^The /, "its ").replace(/\.$/, "");
}

function importPathData(text: string): Imported {
  const data = /^(?:d\s*=\s*)?["'](.*)["']$/s.exec(text)?.[1] ?? text;
  if (!/^\s*m\s*[\d.+-]/i.test(data))
    throw new ImportError("It is neither SVG nor path data, which starts with M and a point.");
  try {
    const network = networkOfPath(data);
    const stroke = { color: INK, width: 1, cap: "NONE", join: "MITER" } as const;
    return { layers: network.segments.length > 0 ? [{ name: "Path", network, stroke }] : [], leftOut: [] };
  } catch (error) {
    throw new ImportError(`It cannot be read, as ${causeOf(error)}.`);
  }
}

function parse(text: string): Document {
  const file = new DOMParser().parseFromString(text, "image/svg+xml");
  const fault = file.querySelector("parsererror");
  if (fault)
    throw new ImportError(`It is not well-formed XML: ${(fault.querySelector("div") ?? fault).textContent?.trim()}`);
  const root = file.documentElement.localName;
  if (root !== "svg") throw new ImportError(`It is not SVG: its root element is <${root}>.`);
  return file;
}

function importDocument(file: Document, raw: RawText | undefined): Imported {
  const layers: ArtLayer[] = [];
  const drawn: Drawn[] = [];
  const leftOut = new Set<string>();
  const adapted = adaptedFile(file);
  const styleOf = styleReader(adapted);
  let visited = 0;
  let size: Viewport | undefined;

  function linked(element: Element): Element | null {
    const link = element.getAttribute("href") ?? element.getAttributeNS("http://www.w3.org/1999/xlink", "href");
    return link?.startsWith("#") ? file.getElementById(link.slice(1)) : null;
  }

  function paintOf(name: "fill" | "stroke", { style, opacity }: Context): CssColor | undefined {
    let text = /^currentcolor$/i.test(style[name]) ? style.color : style[name];
    if (text === "none") return undefined;
    if (text.startsWith("url(")) {
      leftOut.add("gradients and patterns (one colour stands in)");
      const server = file.getElementById(/#([^"')]+)/.exec(text)?.[1] ?? "");
      const stop = server && (server.querySelector("stop") ?? linked(server)?.querySelector("stop"));
      text = stop ? styleOf(stop, INITIAL_STYLE)["stop-color"] : "gray";
    }
    let color = INK;
    try {
      color = readColor(text);
    } catch {
      leftOut.add(`the colour "${text}" (black stands in)`);
    }
    return { ...color, a: color.a * opacity * readOpacity(style[`${name}-opacity`]) };
  }

  function addShape(element: Element, data: string, context: Context, viewport: Viewport): void {
    const { style, matrix } = context;
    const fill = element.localName === "line" ? undefined : paintOf("fill", context);
    const rule = style["fill-rule"] === "evenodd" ? "EVENODD" : "NONZERO";
    const network = runToEnd(transformNetwork(networkOfPath(data, fill ? rule : null), matrix));
    if (network.segments.length === 0) return;
    if (!network.vertices.every(({ x, y }) => Math.hypot(x, y) < LARGEST_COORDINATE)) throw new ImportError(TOO_LARGE);
    const color = paintOf("stroke", context);
    const scale = Math.sqrt(Math.abs(determinant(matrix)));
    const stroke: ArtLayer["stroke"] = color && {
      color,
      width: Math.max(0, readLength(style["stroke-width"], diagonalOf(viewport))) * scale,
      cap: style["stroke-linecap"] === "round" ? "ROUND" : style["stroke-linecap"] === "square" ? "SQUARE" : "NONE",
      join: style["stroke-linejoin"] === "round" ? "ROUND" : style["stroke-linejoin"] === "bevel" ? "BEVEL" : "MITER",
    };
    layers.push({ name: nameOf(element), network, fill, stroke });
    const servers = [style.fill, style.stroke].map((paint) => (paint.startsWith("url(") ? `${paint} ${matrix}` : ""));
    drawn.push({ element, transform: matrix, setting: `${context.effects} ${servers} ${fill ? rule : ""}` });
  }

  function draw(element: Element, outer: Context, depth: number): void {
    const style = styleOf(element, outer.style);
    if (style.display === "none") return void leftOut.add("hidden elements");
    for (const [name, words] of PROPERTY_WORDS) if (style[name] !== "none") leftOut.add(words);
    const own = readTransform(style.transform, style["transform-origin"], outer.viewport ?? { width: 0, height: 0 });
    const matrix = compose(outer.matrix, own);
    const hasEffect = ["clip-path", "mask", "filter"].some((name) => style[name] !== "none");
    const effects = hasEffect ? `${outer.effects} ${visited}` : outer.effects;
    const context = { ...outer, style, matrix, effects, opacity: outer.opacity * readOpacity(style.opacity) };
    const [kind, attributes] = [element.localName, attributesOf(element)];

    if (kind === "svg" || kind === "symbol") {
      const use = outer.uses.at(-1);
      const sizes = use && linked(use) === element ? attributesOf(use) : undefined;
      const { placed, inner, area } = enterViewport(attributes, sizes, outer.viewport);
      // A viewport clips its content.
      Object.assign(context, { matrix: compose(matrix, placed), viewport: inner, effects: `${effects} ${visited}` });
      if (depth === 0 && (element.hasAttribute("viewBox") || element.hasAttribute("width"))) size = area;
    }
    const viewport = context.viewport!;

    if (kind === "use") {
      const target = linked(element);
      if (!target) return void leftOut.add("links to other files or to missing elements");
      if (outer.uses.includes(element) || target.contains(element)) throw new ImportError("it refers to itself");
      const shift = translation(lengthOf(attributes, "x", viewport.width), lengthOf(attributes, "y", viewport.height));
      visit(target, { ...context, matrix: compose(matrix, shift), uses: [...outer.uses, element] }, depth + 1);
    } else if (GROUPS.has(kind)) {
      const children = [...element.children].filter((child) => isSvg(child) && !UNDRAWN.test(child.localName));
      // Illustrator puts its private data first in a switch, behind an extension that only it has.
      const chosen =
        kind === "switch"
          ? children.filter((child) => !child.hasAttribute("requiredExtensions")).slice(0, 1)
          : children;
      for (const child of chosen) visit(child, context, depth + 1);
    } else {
      const data = pathDataOfShape(kind, attributes, viewport);
      if (data === null) leftOut.add(ELEMENT_WORDS.get(kind) ?? `<${kind}> elements`);
      else if (style.visibility !== "visible") leftOut.add("hidden elements");
      else addShape(element, data, context, viewport);
    }
  }

  /** A fault costs only the element that has it. */
  function visit(element: Element, context: Context, depth: number): void {
    if (++visited > MOST_ELEMENTS) throw new RangeError(`It draws more than ${MOST_ELEMENTS} elements.`);
    if (depth > MOST_DEPTH) throw new RangeError(`Its elements are nested more than ${MOST_DEPTH} deep.`);
    try {
      draw(element, context, depth);
    } catch (error) {
      leftOut.add(`“${nameOf(element)}”, as ${causeOf(error)}`);
    }
  }

  try {
    visit(
      file.documentElement,
      { matrix: IDENTITY, effects: "", viewport: null, style: INITIAL_STYLE, opacity: 1, uses: [] },
      0,
    );
  } catch (error) {
    throw error instanceof RangeError ? new ImportError(`${error.message} Export a smaller part.`) : error;
  }
  if (file.querySelector("animate, animateTransform, animateMotion, set")) leftOut.add("animation");
  return { layers, leftOut: [...leftOut], size, source: raw && sourceFileOf(adapted, raw, drawn) };
}

function nameOf(element: Element): string {
  const named = ["inkscape:label", "data-name", "id"].map((name) => element.getAttribute(name)).find(Boolean);
  return named ?? element.localName;
}

/** Reads an SVG file, loose elements or bare path data into layers, and names what it leaves out. */
import { MergeError } from "../../shared/errors";
import type { Bounds } from "../../shared/geometry/cubic";
import { determinant } from "../../shared/geometry/transform";
import { transformNetwork } from "../../shared/graph/transform-network";
import { checkSegmentCount } from "../../shared/network/validate-network";
import { runToEnd } from "../../shared/steps";
import { figuresIn, type SvgFigure } from "../../shared/svg/document/figures";
import { SVG_NAMESPACE, type SvgElement } from "../../shared/svg/document/tree";
import { withUnseenBorders } from "../../shared/svg/document/unseen-borders";
import type { DrawnCopy } from "../../shared/svg/document/walk-tree";
import { networkOf } from "../../shared/svg/path/network";
import { readPathData } from "../../shared/svg/path/read";
import { cubicsOfSubpath, hasLength } from "../../shared/svg/path/subpath";
import { decodeFile, ImportError, type RawText, rawTextOf } from "./decode";
import { type ArtLayer, type CssColor, framed } from "./export-svg";
import { leftOutOf } from "./left-out";
import { parseFile, type SourceFile, sourceFileOf, treeOfFile } from "./source-file";

/** The copy of a figure that a layer shows. */
export interface Origin {
  readonly figure: SvgFigure;
  readonly copy: DrawnCopy;
}

export interface Imported {
  layers: ArtLayer[];
  /** One for each layer. */
  origins: Origin[];
  leftOut: string[];
  source: SourceFile;
  /** What the file's viewBox or size frames. */
  shown?: Bounds;
}

/** Figma stores coordinates as float32. */
const LARGEST_COORDINATE = 3e38;
const TOO_LARGE = "a coordinate is too large";
const NAMESPACES = { xmlns: SVG_NAMESPACE, "xmlns:xlink": "http://www.w3.org/1999/xlink" };

export function importFile(bytes: Uint8Array): Imported {
  const { text, raw } = decodeFile(bytes);
  const imported = importText(text, raw);
  // Markup and numbers are ASCII in any code page, so only names can suffer.
  if (text.includes("\ufffd")) imported.leftOut.unshift("letters that are not valid UTF-8");
  return imported;
}

export function importText(untrimmed: string, raw?: RawText): Imported {
  // Old editors end a file with a Ctrl-Z or with zeros.
  const text = untrimmed.replace(/\p{Cc}+$/u, "").trim();
  if (text === "") throw new ImportError("There is nothing to read: it is empty.");
  if (/^<[?!]|^<(\w+:)?svg[\s>]/.test(text)) {
    const whole = raw ? text : standalone(text);
    return importDocument(whole, () => raw ?? rawTextOf(whole));
  }
  const content = text.startsWith("<") ? text : elementFor(text);
  // The art stays where it is on the canvas, and the download gets a page that just holds it.
  return importDocument(standalone(`<svg>${content}</svg>`), (layers) =>
    rawTextOf(standalone(framed(content, layers))),
  );
}

/** Text from a web page needs no namespaces, and a file does. It is saved as UTF-8, whatever it was copied from. */
function standalone(text: string): string {
  const missing = Object.entries(NAMESPACES).filter(([name]) => name === "xmlns" || text.includes("xlink:"));
  const declared = (root: string): string =>
    missing.reduceRight(
      (tag, [name, uri]) => (new RegExp(`\\s${name}\\s*=`).test(tag) ? tag : `<svg ${name}="${uri}"${tag.slice(4)}`),
      root,
    );
  return text
    .replace(/^(<\?xml[^>]*\sencoding\s*=\s*["'])(?!utf-8)[^"']+/i, "$1UTF-8")
    .replace(/<svg(\s[^>]*)?>/, declared);
}

/** In words that can follow "as". */
function causeOf(message: string): string {
  return /too large/.test(message) ? TOO_LARGE : message.replace(/^The /, "its ").replace(/\.$/, "");
}

function refusing<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof MergeError)) throw error;
    throw new ImportError(
      error.code === "too-many-segments" ? error.message : `It cannot be read, as ${causeOf(error.message)}.`,
    );
  }
}

function elementFor(text: string): string {
  const data = /^(?:d\s*=\s*)?["'](.*)["']$/s.exec(text)?.[1] ?? text;
  if (!/^\s*m\s*[\d.+-]/i.test(data))
    throw new ImportError("It is neither SVG nor path data, which starts with M and a point.");
  refusing(() => readPathData(data));
  return `<path fill="none" stroke="#000" d="${data}"/>`;
}

function nameOf({ name, attributes }: SvgElement): string {
  return attributes["inkscape:label"] || attributes["data-name"] || attributes.id || name;
}

function colorOf(hex: string): CssColor {
  const [r, g, b, a] = [1, 3, 5, 7].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
  return { r, g, b, a };
}

function layerOf({ figure, copy }: Origin): ArtLayer {
  const { fill, stroke, opacity } = copy.look;
  const network = networkOf(figure.subpaths.filter(hasLength), { ...copy, fill: fill ? copy.fill : null });
  return {
    name: nameOf(figure.element),
    network: runToEnd(transformNetwork(network, copy.transform)),
    opacity,
    fill: fill ? colorOf(fill) : undefined,
    stroke: stroke
      ? {
          ...stroke,
          color: colorOf(stroke.color),
          width: stroke.width * Math.sqrt(Math.abs(determinant(copy.transform))),
        }
      : undefined,
  };
}

function importDocument(text: string, rawFor: (layers: readonly ArtLayer[]) => RawText): Imported {
  const file = parseFile(text);
  const tree = treeOfFile(file);
  const faults = new Set<string>();
  const warn = (element: SvgElement, cause: string): void =>
    void faults.add(`“${nameOf(element)}”, as ${causeOf(cause)}`);
  const figures = refusing(() => withUnseenBorders(figuresIn(tree, warn)));
  const drawn = figures.flatMap((figure) =>
    figure.copies.flatMap((copy) => (copy.role === "drawn" ? [{ figure, copy }] : [])),
  );

  const counts = new Map(figures.map((figure) => [figure, figure.subpaths.flatMap(cubicsOfSubpath).length]));
  const segments = drawn.reduce((sum, { figure }) => sum + counts.get(figure)!, 0);
  refusing(() => checkSegmentCount(segments, "file"));

  const [layers, origins]: [ArtLayer[], Origin[]] = [[], []];
  for (const origin of drawn.sort((a, b) => a.copy.order - b.copy.order)) {
    const layer = layerOf(origin);
    if (layer.network.vertices.every(({ x, y }) => Math.hypot(x, y) < LARGEST_COORDINATE))
      origins[layers.push(layer) - 1] = origin;
    else warn(origin.figure.element, TOO_LARGE);
  }
  const leftOut = [...leftOutOf(tree, figures), ...faults];
  if (layers.length === 0)
    throw new ImportError(`It holds no path.${leftOut.length > 0 ? ` Left out: ${leftOut.join("; ")}.` : ""}`);
  const shown = origins.find(({ copy }) => copy.shown)?.copy.shown;
  return { layers, origins, leftOut, shown, source: sourceFileOf(file, tree, rawFor(layers)) };
}

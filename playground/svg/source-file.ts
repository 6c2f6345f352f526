/** The user's own file, kept beside its layers so that the download can put their changes back into it. */
import { SVG_NAMESPACE, type SvgElement, SvgTree } from "../../shared/svg/document/tree";
import { ImportError, type RawText, rawTextOf } from "./decode";
import { type ElementSpan, spansIn } from "./markup";

export interface SourceFile {
  readonly raw: RawText;
  readonly spans: ReadonlyMap<SvgElement, ElementSpan>;
}

/** The document is never shown, so nothing in it runs and nothing that it links to is fetched. */
export function parseFile(text: string): Document {
  const file = new DOMParser().parseFromString(text, "image/svg+xml");
  const fault = file.querySelector("parsererror");
  if (fault)
    throw new ImportError(`It is not well-formed XML: ${(fault.querySelector("div") ?? fault).textContent?.trim()}`);
  const root = file.documentElement.localName;
  if (root !== "svg") throw new ImportError(`It is not SVG: its root element is <${root}>.`);
  return file;
}

function adapt(node: Element, parent: SvgElement | null): SvgElement {
  const children: SvgElement[] = [];
  const element = {
    name: node.localName,
    isSvg: (node.namespaceURI ?? SVG_NAMESPACE) === SVG_NAMESPACE,
    attributes: Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value])),
    parent,
    children,
    text: node.localName === "style" ? (node.textContent ?? "") : "",
  };
  for (const child of node.children) children.push(adapt(child, element));
  return element;
}

export function treeOfFile(file: Document): SvgTree {
  const linksSheet = [...file.childNodes].some(({ nodeName }) => nodeName === "xml-stylesheet");
  return new SvgTree(adapt(file.documentElement, null), linksSheet);
}

export function sourceFileOf(file: Document, { elements }: SvgTree, given: RawText): SourceFile {
  let [raw, spans] = [given, spansIn(given.text)];
  if (spans.length !== elements.length) {
    // Entities that hold elements have to be spelled out.
    raw = rawTextOf(new XMLSerializer().serializeToString(file.documentElement));
    spans = spansIn(raw.text);
  }
  return { raw, spans: new Map(elements.map((element, index) => [element, spans[index]])) };
}

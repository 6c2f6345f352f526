/** Reads and edits xast, the tree that SVGO gives its plugins. */
import type { Tag } from "./document/rewrite";
import { SVG_NAMESPACE, type SvgElement, SvgTree } from "./document/tree";

export interface XastNode {
  readonly type: string;
  readonly name?: string;
  readonly value?: string;
  children?: readonly XastNode[];
}

interface XastElement extends XastNode {
  readonly name: string;
  readonly attributes: Record<string, string>;
}

type Rewritten = ReadonlyMap<SvgElement, readonly Tag[]>;

/** So many characters are quoted on each side of a damaged one. */
const QUOTED_AROUND = 16;

function isElement(node: XastNode): node is XastElement {
  return node.type === "element";
}

function adapt(node: XastElement, parent: SvgElement | null, nodes: Map<SvgElement, XastElement>): SvgElement {
  const { attributes, children: content = [] } = node;
  const colon = node.name.indexOf(":");
  const declaration = colon < 0 ? "xmlns" : `xmlns:${node.name.slice(0, colon)}`;
  let namespace: string | undefined = attributes[declaration];
  for (let at = parent; at && namespace === undefined; at = at.parent) namespace = at.attributes[declaration];
  const children: SvgElement[] = [];
  const element = {
    name: node.name.slice(colon + 1),
    // A snippet from a web page has no namespace at all.
    isSvg: (namespace ?? SVG_NAMESPACE) === SVG_NAMESPACE,
    attributes,
    parent,
    children,
    text: (node.name.endsWith("style") ? content : [])
      .map(({ type, value }) => (type === "text" || type === "cdata" ? value : ""))
      .join(""),
  };
  nodes.set(element, node);
  for (const child of content) if (isElement(child)) children.push(adapt(child, element, nodes));
  return element;
}

/** The first tag of each element keeps its content. The nodes are new, so no plugin of SVGO finds old path data on them. */
function rewrite(nodes: ReadonlyMap<SvgElement, XastElement>, rewritten: Rewritten): void {
  const replacements = new Map<XastNode | undefined, XastNode[]>();
  for (const [element, tags] of rewritten) {
    const { name, children } = nodes.get(element) as XastElement;
    replacements.set(
      nodes.get(element),
      tags.map((tag, i) => ({
        ...tag,
        type: "element",
        name: name.replace(/[^:]+$/, tag.name),
        children: i === 0 ? children : [],
      })),
    );
  }
  for (const parent of new Set(Array.from(rewritten.keys(), (element) => nodes.get(element.parent as SvgElement)))) {
    const children: XastNode[] = [];
    for (const child of parent?.children ?? []) children.push(...(replacements.get(child) ?? [child]));
    if (parent) parent.children = children;
  }
}

/**
 * A text or a value that SVGO would write back damaged, since it reads and writes all files as UTF-8. Bytes that are
 * not UTF-8 have become U+FFFD by now, and a letter from an entity would be written against the declared encoding.
 */
export function damagedTextIn(root: XastNode): string | undefined {
  const declaration = root.children?.find(({ name, type }) => type === "instruction" && name === "xml")?.value ?? "";
  const damaged = /encoding\s*=\s*["'](?!utf-?8)/i.test(declaration) ? /[\u0080-\uffff]/ : /\ufffd/;
  const nodes = [root];
  for (const node of nodes) {
    const text = [node.value ?? "", ...Object.values(isElement(node) ? node.attributes : {})].find((each) =>
      damaged.test(each),
    );
    if (text)
      return text.slice(Math.max(0, text.search(damaged) - QUOTED_AROUND), text.search(damaged) + QUOTED_AROUND);
    for (const child of node.children ?? []) nodes.push(child);
  }
  return undefined;
}

/** Undefined for a file without an element. */
export function treeOf(root: XastNode): { tree: SvgTree; rewrite: (tags: Rewritten) => void } | undefined {
  const top = root.children?.find(isElement);
  if (!top) return undefined;
  const nodes = new Map<SvgElement, XastElement>();
  const linksSheet = root.children?.some(({ name }) => name === "xml-stylesheet");
  return { tree: new SvgTree(adapt(top, null, nodes), linksSheet), rewrite: (tags) => rewrite(nodes, tags) };
}

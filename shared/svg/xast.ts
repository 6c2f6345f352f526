/** Reads and edits xast, the tree that SVGO gives its plugins. */
import type { Edit } from "./document/edit";
import { SVG_NAMESPACE, type SvgElement, SvgTree } from "./document/tree";

export interface XastNode {
  readonly type: string;
  readonly name?: string;
  readonly value?: string;
  readonly children?: readonly XastNode[];
}

interface XastElement extends XastNode {
  name: string;
  attributes: Record<string, string>;
  /** Where SVGO's own plugins keep the parsed path data. */
  pathJS?: unknown;
}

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

function applyTo(node: XastElement, { name, attribute, value, replaced }: Edit): void {
  const attributes: Record<string, string> = {};
  for (const [key, old] of Object.entries(node.attributes)) {
    if (replaced.includes(key)) attributes[attribute] = value;
    else if (key !== attribute) attributes[key] = old;
  }
  node.name = node.name.replace(/[^:]+$/, name);
  node.attributes = attributes;
  delete node.pathJS;
}

/** Undefined for a file without an element. */
export function treeOf(
  root: XastNode,
): { tree: SvgTree; apply: (element: SvgElement, edit: Edit) => void } | undefined {
  const top = root.children?.find(isElement);
  if (!top) return undefined;
  const nodes = new Map<SvgElement, XastElement>();
  return {
    tree: new SvgTree(
      adapt(top, null, nodes),
      root.children?.some(({ name }) => name === "xml-stylesheet"),
    ),
    apply: (element, edit) => applyTo(nodes.get(element) as XastElement, edit),
  };
}

/** The user's own file, kept beside its layers so that the download can put their geometry back into it. */
import { MergeError } from "../../shared/errors";
import { compose, invert, largestScale, type Transform } from "../../shared/geometry/transform";
import { type SvgFigure, figuresIn } from "../../shared/svg/document/figures";
import { SVG_NAMESPACE, type SvgElement, SvgTree } from "../../shared/svg/document/tree";
import { withUnseenBorders } from "../../shared/svg/document/unseen-borders";
import { type RawText, rawTextOf } from "./decode";
import { type TextRange, spansIn } from "./markup";

/** A layer as the importer drew it. */
export interface Drawn {
  readonly element: Element;
  readonly transform: Transform;
  /** Equal where layers have the same gradients, clips, masks and filters, which the canvas does not show. */
  readonly setting: string;
}

export interface Origin extends Omit<Drawn, "element"> {
  /** Absent if the layer is a lesser copy of its element, whose geometry comes from another layer. */
  readonly figure?: SvgFigure;
  readonly span: TextRange;
  /** Merging it would change more than points. */
  readonly isLocked: boolean;
}

export interface SourceFile {
  readonly raw: RawText;
  /** One for each layer. */
  readonly origins: readonly Origin[];
}

/** A copy that is larger than the one on the canvas by this share is as large, but for rounding. */
const SAME_SCALE = 1e-6;

/** A pasted snippet has no namespace at all. */
export function isSvg({ namespaceURI }: Element): boolean {
  return namespaceURI === SVG_NAMESPACE || namespaceURI === null;
}

export function attributesOf(element: Element): SvgElement["attributes"] {
  return Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
}

function adapt(node: Element, parent: SvgElement | null, adapted: Map<Element, SvgElement>): SvgElement {
  const children: SvgElement[] = [];
  const text = node.localName === "style" ? (node.textContent ?? "") : "";
  const element = { name: node.localName, isSvg: isSvg(node), attributes: attributesOf(node), parent, children, text };
  adapted.set(node, element);
  for (const child of node.children) children.push(adapt(child, element, adapted));
  return element;
}

/** A parsed file as the library's tree, with the element of that for each of its own. */
export interface AdaptedFile {
  readonly file: Document;
  readonly tree: SvgTree;
  readonly adapted: ReadonlyMap<Element, SvgElement>;
}

export function adaptedFile(file: Document): AdaptedFile {
  const adapted = new Map<Element, SvgElement>();
  return { file, adapted, tree: new SvgTree(adapt(file.documentElement, null, adapted)) };
}

function figuresByElement(tree: SvgTree): Map<SvgElement | undefined, SvgFigure> {
  try {
    // The importer names what cannot be read.
    return new Map(withUnseenBorders(figuresIn(tree, () => {})).map((figure) => [figure.element, figure]));
  } catch (error) {
    if (error instanceof MergeError) return new Map();
    throw error;
  }
}

export function sourceFileOf(
  { file, tree, adapted }: AdaptedFile,
  given: RawText,
  layers: readonly Drawn[],
): SourceFile {
  const figures = figuresByElement(tree);
  let [raw, spans] = [given, spansIn(given.text)];
  if (spans.length !== adapted.size) {
    // Entities that hold elements have to be spelled out.
    raw = rawTextOf(new TextEncoder().encode(new XMLSerializer().serializeToString(file.documentElement)));
    spans = spansIn(raw.text);
  }
  const spanOf = new Map([...adapted.keys()].map((element, index) => [element, spans[index]]));

  const origins = layers.map(({ element, transform, setting }): Origin => {
    const figure = figures.get(adapted.get(element));
    const span = spanOf.get(element) as TextRange;
    const toCanvas = invert(transform);
    const isLargest = figure?.copies.every((copy) => largestScale(compose(copy.transform, toCanvas)) <= 1 + SAME_SCALE);
    if (!figure || !(isLargest || figure.copies.length === 1)) return { transform, setting, span, isLocked: true };
    figures.delete(figure.element);
    return {
      transform,
      setting,
      span,
      figure,
      isLocked: figure.isFixed || figure.frozen.size > 0 || !figure.mayBeRenamed,
    };
  });
  return { raw, origins };
}
